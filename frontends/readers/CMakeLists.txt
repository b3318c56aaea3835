find_path(JSMN_INCLUDE_DIR jsmn.h REQUIRED)

oledsim_find_sources(sources)
oledsim_add_frontend(oledsim_readers ${sources})
target_include_directories(oledsim_readers SYSTEM PRIVATE ${JSMN_INCLUDE_DIR})
target_link_libraries(oledsim_readers PUBLIC oledsim_base PRIVATE m)

oledsim_add_test(readers_shared SOURCES tests/test_base.c LIBRARIES oledsim_readers)
oledsim_add_python_tests(readers)
add_subdirectory(vcd)
add_subdirectory(../fst_helper fst_helper)
