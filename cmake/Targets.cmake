# How every target and test of the project is declared.

# Our language level, warnings and sanitizers.
function(oledsim_strict target)
  set_target_properties(${target} PROPERTIES
    C_STANDARD 11 C_STANDARD_REQUIRED ON C_EXTENSIONS OFF
    C_VISIBILITY_PRESET hidden POSITION_INDEPENDENT_CODE ON)
  if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
    target_compile_options(${target} PRIVATE
      -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wformat=2 -Wundef -Wvla -Wwrite-strings
      $<$<COMPILE_LANGUAGE:C>:-Wstrict-prototypes -Wmissing-prototypes>
      $<$<C_COMPILER_ID:GNU>:-Wno-format-truncation>
      $<$<BOOL:${OLEDSIM_WERROR}>:-Werror>)
  endif()
  if(OLEDSIM_SANITIZE)
    target_compile_options(${target} PRIVATE ${OLEDSIM_SANITIZER_FLAGS})
    target_link_options(${target} PRIVATE ${OLEDSIM_SANITIZER_FLAGS})
  endif()
endfunction()

# oledsim_find_sources(VARIABLE): every C file in and under this folder, tests aside. A new chip or
# format then needs no line in the build.
function(oledsim_find_sources variable)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.c)
  list(FILTER sources EXCLUDE REGEX "(^|/)tests/")
  set(${variable} ${sources} PARENT_SCOPE)
endfunction()

# A static library under frontends/. Its headers are included as "folder/name.h".
function(oledsim_add_frontend target)
  add_library(${target} STATIC ${ARGN})
  oledsim_strict(${target})
  target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR}/frontends)
  target_compile_definitions(${target} PUBLIC _GNU_SOURCE)
  target_link_libraries(${target} PUBLIC oledsim_static)
endfunction()

# oledsim_add_test(NAME SOURCES ... LIBRARIES ...): a Check program. One of its sources defines
# test_suite(); see test-support/test_main.h.
function(oledsim_add_test name)
  if(NOT OLEDSIM_BUILD_TESTS)
    return()
  endif()
  cmake_parse_arguments(ARG "" "" "SOURCES;LIBRARIES" ${ARGN})
  add_executable(test_${name} ${ARG_SOURCES})
  oledsim_strict(test_${name})
  # Check's macros trip these.
  target_compile_options(test_${name} PRIVATE -Wno-conversion -Wno-pedantic -Wno-format-extra-args)
  target_link_libraries(test_${name} PRIVATE oledsim_test_main ${ARG_LIBRARIES})
  add_test(NAME ${name} COMMAND test_${name})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600)
endfunction()

# oledsim_add_python_test(NAME FILE [VARIABLE=value ...]): end-to-end tests of the program, written
# on test-support/harness.py.
function(oledsim_add_python_test name file)
  if(NOT OLEDSIM_BUILD_TESTS)
    return()
  endif()
  add_test(NAME ${name} COMMAND ${Python3_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/${file})
  set(environment OLEDSIM=${PROJECT_BINARY_DIR}/oledsim OLEDSIM_BUILD=${PROJECT_BINARY_DIR}
      PYTHONPATH=${PROJECT_SOURCE_DIR}/test-support ${ARGN})
  set_tests_properties(${name} PROPERTIES
    ENVIRONMENT "${environment}" SKIP_RETURN_CODE 77 TIMEOUT 600)
endfunction()

# oledsim_add_python_tests(PREFIX [VARIABLE=value ...]): each tests/test_TOPIC.py, as PREFIX_TOPIC.
function(oledsim_add_python_tests prefix)
  file(GLOB files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} tests/test_*.py)
  foreach(file ${files})
    string(REGEX REPLACE "tests/test_(.*)\\.py" "\\1" topic ${file})
    oledsim_add_python_test(${prefix}_${topic} ${file} ${ARGN})
  endforeach()
endfunction()

# The build tree mirrors these two installed folders, so one search finds either.
set(OLEDSIM_HELPER_DIR lib/oledsim)
set(OLEDSIM_DATA_DIR share/oledsim)

# A program or library that the main program starts or loads.
function(oledsim_ship_helper target)
  set_target_properties(${target} PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${OLEDSIM_HELPER_DIR}
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${OLEDSIM_HELPER_DIR})
  install(TARGETS ${target} DESTINATION ${OLEDSIM_HELPER_DIR})
endfunction()

# oledsim_ship_data(FOLDER FILE...)
function(oledsim_ship_data folder)
  foreach(file ${ARGN})
    get_filename_component(name ${file} NAME)
    configure_file(${file} ${PROJECT_BINARY_DIR}/${OLEDSIM_DATA_DIR}/${folder}/${name} COPYONLY)
  endforeach()
  install(FILES ${ARGN} DESTINATION ${OLEDSIM_DATA_DIR}/${folder})
endfunction()
