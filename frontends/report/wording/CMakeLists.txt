oledsim_find_sources(sources)
oledsim_add_frontend(oledsim_wording ${sources})
target_link_libraries(oledsim_wording PUBLIC oledsim_config)

oledsim_add_test(wording SOURCES tests/test_wording.c LIBRARIES oledsim_wording)
