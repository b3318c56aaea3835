find_package(ZLIB REQUIRED)

oledsim_find_sources(sources)
oledsim_add_frontend(oledsim_base ${sources})
target_link_libraries(oledsim_base PUBLIC ${CMAKE_DL_LIBS} PRIVATE ZLIB::ZLIB)

oledsim_add_test(base SOURCES tests/test_base.c LIBRARIES oledsim_base oledsim_playback)
oledsim_add_test(base_io SOURCES tests/test_io.c LIBRARIES oledsim_base ZLIB::ZLIB)
