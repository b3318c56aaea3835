find_package(ZLIB REQUIRED)

oledsim_find_sources(sources)
oledsim_add_frontend(oledsim_base ${sources})
# base/platform.h is implemented by posix/. A program whose OLEDSIM_NO_PLATFORM property is set gets
# no_platform/ instead.
set(absent $<BOOL:$<TARGET_PROPERTY:OLEDSIM_NO_PLATFORM>>)
target_link_libraries(oledsim_base
  INTERFACE $<IF:${absent},oledsim_no_platform,oledsim_posix> PRIVATE ZLIB::ZLIB)

# Where ISA-L is installed, it unpacks gzip and ZIP in place of zlib.
pkg_check_modules(ISAL QUIET IMPORTED_TARGET libisal)
if(ISAL_FOUND)
  target_compile_definitions(oledsim_base PRIVATE OLEDSIM_WITH_ISAL)
  target_link_libraries(oledsim_base PRIVATE PkgConfig::ISAL)
endif()

oledsim_add_test(base SOURCES tests/test_base.c LIBRARIES oledsim_base oledsim_playback)
oledsim_add_test(event_codec SOURCES tests/test_event_codec.c LIBRARIES oledsim_base)
