# Both ends of the protocol between oledsim and the helpers that run programs for it.
oledsim_add_frontend(oledsim_protocol protocol.c)
target_link_libraries(oledsim_protocol PUBLIC oledsim_posix)

# oledsim's end.
file(GLOB sources CONFIGURE_DEPENDS launch/*.c)
oledsim_add_frontend(oledsim_launch ${sources})
target_link_libraries(oledsim_launch PUBLIC oledsim_protocol oledsim_config)

# The board, which each host links into its helper.
file(GLOB sources CONFIGURE_DEPENDS *.c)
list(FILTER sources EXCLUDE REGEX "/protocol\\.c$")
oledsim_add_frontend(oledsim_board ${sources})
target_link_libraries(oledsim_board PUBLIC oledsim_protocol oledsim_playback oledsim_config m)

# As oledsim_add_python_test, for a test that is written on tests/live_case.py.
function(oledsim_add_live_test name file)
  oledsim_add_python_test(${name} ${file} ${ARGN}
    PYTHONPATH=${PROJECT_SOURCE_DIR}/test-support:${PROJECT_SOURCE_DIR}/frontends/board/tests)
endfunction()

if(OLEDSIM_BUILD_TESTS)
  add_executable(script_host tests/script_host.c)
  oledsim_strict(script_host)
  target_link_libraries(script_host PRIVATE oledsim_board)
  foreach(topic buses parts)
    oledsim_add_live_test(board_${topic} tests/test_${topic}.py
      SCRIPT_HOST=$<TARGET_FILE:script_host>)
  endforeach()
endif()
