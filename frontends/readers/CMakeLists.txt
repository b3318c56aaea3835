pkg_check_modules(LIBZIP REQUIRED IMPORTED_TARGET libzip)
pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)

oledsim_find_sources(sources)
oledsim_add_frontend(oledsim_readers ${sources})
target_link_libraries(oledsim_readers
  PUBLIC oledsim_base PRIVATE PkgConfig::LIBZIP PkgConfig::JANSSON m)

oledsim_add_test(readers_shared SOURCES tests/test_base.c LIBRARIES oledsim_readers)
oledsim_add_python_tests(readers)
add_subdirectory(vcd)
