# The two ends of the wire between oledsim and the helpers that run programs for it.
oledsim_add_frontend(oledsim_live live_source.c wire.c)
target_link_libraries(oledsim_live PUBLIC oledsim_playback)

oledsim_add_frontend(oledsim_link link.c spi_wave.c wiring.c)
target_link_libraries(oledsim_link PUBLIC oledsim_live)

# As oledsim_add_python_test, for a test that is written on tests/live_case.py.
function(oledsim_add_live_test name file)
  oledsim_add_python_test(${name} ${file} ${ARGN}
    PYTHONPATH=${PROJECT_SOURCE_DIR}/test-support:${PROJECT_SOURCE_DIR}/frontends/board/tests)
endfunction()
