oledsim_find_sources(sources)
add_library(oledsim_buses OBJECT ${sources})
oledsim_strict(oledsim_buses)
target_include_directories(oledsim_buses PRIVATE ${PROJECT_SOURCE_DIR})

if(OLEDSIM_BUILD_TESTS)
  add_subdirectory(tests)
endif()
