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
oledsim_add_host(linux call.c ${sources})

# It is loaded into other people's programs, which have no sanitizer runtime.
set(OLEDSIM_SANITIZE OFF)
add_library(oledsim-preload MODULE call.c preload/calls.c preload/files.c preload/listing.c
  preload/paths.c)
oledsim_strict(oledsim-preload)
unset(OLEDSIM_SANITIZE)
set_target_properties(oledsim-preload PROPERTIES PREFIX "")
target_include_directories(oledsim-preload PRIVATE ${PROJECT_SOURCE_DIR}/frontends)
target_compile_definitions(oledsim-preload PRIVATE _GNU_SOURCE)
target_link_libraries(oledsim-preload PRIVATE ${CMAKE_DL_LIBS})
oledsim_ship_helper(oledsim-preload)

# The files of /sys that i2c-tools, libgpiod and py-spidev read.
function(ship_sysfs_file folder name content)
  file(CONFIGURE OUTPUT sys/${name} CONTENT "${content}\n")
  oledsim_ship_data(linux/sys/${folder} ${CMAKE_CURRENT_BINARY_DIR}/sys/${name})
endfunction()
ship_sysfs_file(bus/gpio/devices/gpiochip0 dev "254:0")
ship_sysfs_file(class/i2c-dev/i2c-1 name "oledsim")
ship_sysfs_file(module/spidev/parameters bufsiz "4096")

# An archive, so that Python writes no caches into the installed tree.
set(python_files RPi/__init__.py RPi/GPIO.py)
set(python_archive ${PROJECT_BINARY_DIR}/${OLEDSIM_DATA_DIR}/linux/python.zip)
list(TRANSFORM python_files PREPEND python/ OUTPUT_VARIABLE python_sources)
add_custom_command(OUTPUT ${python_archive}
  COMMAND ${CMAKE_COMMAND} -E tar cf ${python_archive} --format=zip ${python_files}
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/python DEPENDS ${python_sources} VERBATIM)
add_custom_target(oledsim_python_modules ALL DEPENDS ${python_archive})
install(FILES ${python_archive} DESTINATION ${OLEDSIM_DATA_DIR}/linux)

add_dependencies(oledsim-linux oledsim-preload oledsim_python_modules)

if(OLEDSIM_BUILD_TESTS)
  add_executable(linux_calls tests/programs/calls.c)
  oledsim_strict(linux_calls)
  target_include_directories(linux_calls PRIVATE ${PROJECT_SOURCE_DIR}/frontends)
  target_compile_definitions(linux_calls PRIVATE _GNU_SOURCE)
  target_link_libraries(linux_calls PRIVATE Threads::Threads)
  foreach(topic devices runs)
    oledsim_add_live_test(linux_${topic} tests/test_${topic}.py CALLS=$<TARGET_FILE:linux_calls>)
  endforeach()
endif()
