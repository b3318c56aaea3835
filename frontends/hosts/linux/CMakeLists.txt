include(CheckSymbolExists)
check_symbol_exists(GPIO_V2_LINES_MAX linux/gpio.h OLEDSIM_HAVE_GPIO_V2)
check_symbol_exists(__GLIBC__ features.h OLEDSIM_HAVE_GLIBC)
if(OLEDSIM_HAVE_GPIO_V2 AND OLEDSIM_HAVE_GLIBC)
  set(headers_found ON)
else()
  set(headers_found OFF)
endif()
option(OLEDSIM_WITH_LINUX "Build the mock I2C, SPI and GPIO devices for Linux programs"
  ${headers_found})
if(NOT OLEDSIM_WITH_LINUX)
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS helper/*.c)
file(GLOB shared_sources CONFIGURE_DEPENDS shared/*.c)
oledsim_add_host(linux ${sources} ${shared_sources})

# It is loaded into other people's programs, which have no sanitizer runtime.
set(OLEDSIM_SANITIZE OFF)
file(GLOB sources CONFIGURE_DEPENDS preload/*.c)
add_library(oledsim-preload MODULE ${sources} ${shared_sources})
oledsim_strict(oledsim-preload)
unset(OLEDSIM_SANITIZE)
set_target_properties(oledsim-preload PROPERTIES PREFIX "")
target_include_directories(oledsim-preload PRIVATE ${PROJECT_SOURCE_DIR}/frontends)
target_compile_definitions(oledsim-preload PRIVATE _GNU_SOURCE)
target_link_libraries(oledsim-preload PRIVATE ${CMAKE_DL_LIBS} Threads::Threads)
oledsim_ship_helper(oledsim-preload)

# The files that stand in for parts of /sys and /proc. shared/mock_paths.c leads to them.
function(ship_stand_in path content)
  get_filename_component(folder ${path} DIRECTORY)
  file(CONFIGURE OUTPUT stand-ins/${path} CONTENT "${content}")
  oledsim_ship_data(linux/${folder} ${CMAKE_CURRENT_BINARY_DIR}/stand-ins/${path})
endfunction()
ship_stand_in(sys/bus/gpio/devices/gpiochip0/dev "254:0\n")
ship_stand_in(sys/class/i2c-dev/i2c-1/name "oledsim\n")
ship_stand_in(sys/module/spidev/parameters/bufsiz "4096\n")
ship_stand_in(sys/class/gpio/gpiochip0/base "0\n")
ship_stand_in(sys/class/gpio/gpiochip0/ngpio "512\n")
ship_stand_in(sys/class/gpio/gpiochip0/label "oledsim\n")
# The helper serves these, so they are only for listings.
foreach(path sys/class/gpio/export sys/class/gpio/unexport gpio-line/value gpio-line/direction
    gpio-line/edge gpio-line/active_low)
  ship_stand_in(${path} "\n")
endforeach()
ship_stand_in(device-tree/model "Raspberry Pi 4 Model B Rev 1.1")
ship_stand_in(device-tree/compatible "brcm,bcm2711")

# An archive, so that Python writes no caches into the installed tree.
set(python_files RPi/__init__.py RPi/GPIO.py RPi/_line.py)
set(python_archive ${PROJECT_BINARY_DIR}/${OLEDSIM_DATA_DIR}/linux/python.zip)
list(TRANSFORM python_files PREPEND python/ OUTPUT_VARIABLE python_sources)
add_custom_command(OUTPUT ${python_archive}
  COMMAND ${CMAKE_COMMAND} -E tar cf ${python_archive} --format=zip ${python_files}
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/python DEPENDS ${python_sources} VERBATIM)
add_custom_target(oledsim_python_modules ALL DEPENDS ${python_archive})
install(FILES ${python_archive} DESTINATION ${OLEDSIM_DATA_DIR}/linux)

add_dependencies(oledsim-linux oledsim-preload oledsim_python_modules)

if(OLEDSIM_BUILD_TESTS)
  function(add_test_program name source)
    add_executable(linux_${name} tests/programs/${source}.c)
    oledsim_strict(linux_${name})
    set_target_properties(linux_${name} PROPERTIES OUTPUT_NAME ${name})
    target_include_directories(linux_${name} PRIVATE ${PROJECT_SOURCE_DIR}/frontends)
    target_compile_definitions(linux_${name} PRIVATE _GNU_SOURCE)
    target_link_libraries(linux_${name} PRIVATE Threads::Threads ${ARGN})
  endfunction()
  add_test_program(i2c_calls i2c_calls)
  add_test_program(kernel_answers kernel_answers)
  add_test_program(sandbox sandbox)
  set(OLEDSIM_SANITIZE OFF) # ASan cannot be linked statically.
  add_test_program(i2c_calls_static i2c_calls -static)
  add_test_program(kernel_answers_static kernel_answers -static)
  unset(OLEDSIM_SANITIZE)
  foreach(topic devices linkage parts runs)
    oledsim_add_live_test(linux_${topic} tests/test_${topic}.py
      BUILT_PROGRAMS=$<TARGET_FILE_DIR:linux_sandbox>)
  endforeach()
endif()
