oledsim_add_test(vcd SOURCES tests/test_vcd.c tests/test_header.c tests/test_body.c
  tests/test_scan.c tests/test_instants.c LIBRARIES oledsim_readers)

if(OLEDSIM_BUILD_TESTS)
  add_executable(vcd_probe tests/probe.c)
  oledsim_strict(vcd_probe)
  # From here it finds the helper for FST, as the program does.
  set_target_properties(vcd_probe PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  target_link_libraries(vcd_probe PRIVATE oledsim_readers)
  oledsim_add_python_test(vcd_dialects tests/test_dialects.py VCD_PROBE=$<TARGET_FILE:vcd_probe>)
endif()
