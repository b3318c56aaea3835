oledsim_find_sources(sources)
add_library(oledsim_sim OBJECT ${sources})
oledsim_strict(oledsim_sim)
target_include_directories(oledsim_sim PRIVATE include ${PROJECT_SOURCE_DIR})

set(parts oledsim_core oledsim_buses oledsim_sim)
list(TRANSFORM parts REPLACE ".+" "$<TARGET_OBJECTS:\\0>" OUTPUT_VARIABLE objects)
add_library(oledsim_shared SHARED ${objects})
set_target_properties(oledsim_shared PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

if(WIN32)
  # A DLL exports what a .def file lists. Marking the functions with dllexport instead would also
  # export them from every program that links the static library, which has the same objects.
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS include/oledsim.h)
  file(READ include/oledsim.h header)
  string(REGEX MATCHALL "\nOLEDSIM_API [^(]+" functions "${header}")
  list(TRANSFORM functions REPLACE ".*[ *\n](oledsim_[a-z0-9_]+)$" "\\1")
  list(JOIN functions "\n" functions)
  file(CONFIGURE OUTPUT oledsim.def CONTENT "EXPORTS\n${functions}\n")
  target_sources(oledsim_shared PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/oledsim.def)
  if(MINGW)
    # Otherwise users would have to ship the compiler's own DLL as well.
    target_link_options(oledsim_shared PRIVATE -static-libgcc)
  endif()
elseif(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
  set(versions ${CMAKE_CURRENT_SOURCE_DIR}/liboledsim.map)
  target_link_options(oledsim_shared PRIVATE LINKER:--version-script=${versions})
  set_target_properties(oledsim_shared PROPERTIES LINK_DEPENDS ${versions})
endif()

# Firmware may well have a chip_init of its own. Hidden visibility does not stop that clash in an
# archive, so the objects are joined into one and their hidden names are made local.
if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF" AND CMAKE_OBJCOPY AND NOT OLEDSIM_SANITIZE AND
   NOT CMAKE_C_FLAGS MATCHES "-flto|-fsanitize" AND NOT CMAKE_INTERPROCEDURAL_OPTIMIZATION)
  set(sealed ${CMAKE_CURRENT_BINARY_DIR}/liboledsim.o)
  separate_arguments(flags NATIVE_COMMAND "${CMAKE_C_FLAGS}")
  list(FILTER flags INCLUDE REGEX "^-m|^--target=")
  add_custom_command(OUTPUT ${sealed}
    COMMAND ${CMAKE_C_COMPILER} ${flags} -r -nostdlib ${objects} -o ${sealed}
    COMMAND ${CMAKE_OBJCOPY} --localize-hidden ${sealed}
    DEPENDS ${parts} ${objects} COMMAND_EXPAND_LISTS VERBATIM)
  set(objects ${sealed})
endif()
add_library(oledsim_static STATIC ${objects})

foreach(kind static shared)
  oledsim_strict(oledsim_${kind})
  target_include_directories(oledsim_${kind} PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  if(NOT MSVC)
    target_link_libraries(oledsim_${kind} PUBLIC m)
  endif()
  set_target_properties(oledsim_${kind} PROPERTIES OUTPUT_NAME oledsim LINKER_LANGUAGE C)
endforeach()
set_target_properties(oledsim_static PROPERTIES EXPORT_NAME oledsim)
set_target_properties(oledsim_shared PROPERTIES EXPORT_NAME shared)
add_library(oledsim::oledsim ALIAS oledsim_static)
add_library(oledsim::shared ALIAS oledsim_shared)

oledsim_add_test(optics SOURCES optics/tests/test_optics.c LIBRARIES oledsim_static)
file(GLOB tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/tests tests/test_*.c)
list(TRANSFORM tests REPLACE "test_(.*)\\.c" "\\1" OUTPUT_VARIABLE topics)
foreach(topic ${topics})
  oledsim_add_test(sim_${topic} SOURCES tests/test_${topic}.c tests/rig.c LIBRARIES oledsim_static)
endforeach()

if(OLEDSIM_BUILD_TESTS)
  add_subdirectory(port/tests)
  set(compiler ${CMAKE_C_COMPILER})
  if(OLEDSIM_SANITIZE)
    list(JOIN OLEDSIM_SANITIZER_FLAGS " " sanitizers)
    string(APPEND compiler " ${sanitizers}")
  endif()
  oledsim_add_python_test(released tests/test_released.py
    LIBRARY=$<TARGET_FILE:oledsim_shared> "COMPILER=${compiler}")
  list(TRANSFORM parts REPLACE ".+" "$<JOIN:$<TARGET_OBJECTS:\\0>,\n>\n" OUTPUT_VARIABLE lines)
  list(JOIN lines "" lines)
  file(GENERATE OUTPUT objects.txt CONTENT "${lines}")
  oledsim_add_python_test(new_chip tests/test_new_chip.py
    OBJECT_LIST=${CMAKE_CURRENT_BINARY_DIR}/objects.txt "COMPILER=${compiler}")
  # Only so that the linters see it.
  add_library(oledsim_released_program OBJECT tests/released/1.0.0/program.c)
  oledsim_strict(oledsim_released_program)
endif()
