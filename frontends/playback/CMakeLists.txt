oledsim_find_sources(sources)
oledsim_add_frontend(oledsim_playback ${sources})
target_link_libraries(oledsim_playback PUBLIC oledsim_detect oledsim_readers)

oledsim_add_python_tests(playback)
