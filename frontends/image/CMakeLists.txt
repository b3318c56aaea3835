find_package(PNG REQUIRED)
find_package(GIF 5.1 REQUIRED)
find_package(ZLIB REQUIRED)

oledsim_find_sources(sources)
oledsim_add_frontend(oledsim_image ${sources})
target_link_libraries(oledsim_image PUBLIC oledsim_playback PRIVATE PNG::PNG GIF::GIF ZLIB::ZLIB)

if(OLEDSIM_BUILD_TESTS)
  oledsim_add_frontend(oledsim_listed_source tests/listed_source.c)
  target_link_libraries(oledsim_listed_source PUBLIC oledsim_base)
endif()
oledsim_add_test(image
  SOURCES tests/test_animation.c tests/test_expected.c tests/test_image.c tests/test_screenshots.c
  LIBRARIES oledsim_image oledsim_listed_source PNG::PNG GIF::GIF)
