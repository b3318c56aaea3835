find_package(ZLIB REQUIRED)

oledsim_find_sources(sources)
oledsim_add_frontend(oledsim_posix ${sources})
target_link_libraries(oledsim_posix PUBLIC oledsim_base Threads::Threads ${CMAKE_DL_LIBS})

oledsim_add_test(posix_io SOURCES tests/test_io.c LIBRARIES oledsim_base ZLIB::ZLIB)
