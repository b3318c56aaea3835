# The file formats that firmware for any processor comes in.
pkg_check_modules(LIBELF QUIET IMPORTED_TARGET GLOBAL libelf)
if(LIBELF_FOUND)
  oledsim_find_sources(sources)
  oledsim_add_frontend(oledsim_loader ${sources})
  target_link_libraries(oledsim_loader PUBLIC oledsim_posix PkgConfig::LIBELF)
endif()
