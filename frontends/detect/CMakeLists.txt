oledsim_find_sources(sources)
oledsim_add_frontend(oledsim_detect ${sources})
target_link_libraries(oledsim_detect PUBLIC oledsim_base)

oledsim_add_python_tests(detect)
