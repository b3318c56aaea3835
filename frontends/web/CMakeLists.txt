# scripts/web builds the page, with the Makefile here. If it has, the page is installed too.
install(FILES ${PROJECT_SOURCE_DIR}/build/web/oledsim.html DESTINATION ${OLEDSIM_DATA_DIR} OPTIONAL)

if(OLEDSIM_BUILD_TESTS)
  # Only so that the linters see it.
  oledsim_find_sources(sources)
  oledsim_add_frontend(oledsim_web_engine ${sources})

  oledsim_add_python_test(web_page tests/test_page.py)
  # It builds the page, so it starts early.
  set_tests_properties(web_page PROPERTIES COST 900 TIMEOUT 1200)
endif()
