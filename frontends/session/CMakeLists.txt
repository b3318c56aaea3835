oledsim_find_sources(sources)
oledsim_add_frontend(oledsim_session ${sources})
target_link_libraries(oledsim_session PUBLIC oledsim_report oledsim_image oledsim_playback)

oledsim_add_test(session SOURCES tests/test_session.c LIBRARIES oledsim_session)
if(OLEDSIM_BUILD_TESTS)
  set_target_properties(test_session PROPERTIES OLEDSIM_NO_PLATFORM ON)
endif()
