oledsim_add_frontend(oledsim_no_platform no_files.c no_processes.c)
target_link_libraries(oledsim_no_platform PUBLIC oledsim_base)

oledsim_add_test(no_platform SOURCES tests/test_no_platform.c LIBRARIES oledsim_playback)
if(OLEDSIM_BUILD_TESTS)
  set_target_properties(test_no_platform PROPERTIES OLEDSIM_NO_PLATFORM ON)
endif()
