file(GLOB sources CONFIGURE_DEPENDS *.c)
list(FILTER sources EXCLUDE REGEX "/main\\.c$")
oledsim_add_frontend(oledsim_cli ${sources})
target_link_libraries(oledsim_cli PUBLIC
  oledsim_session oledsim_view oledsim_hosts
  oledsim_rtl_config Threads::Threads)

add_executable(oledsim main.c)
oledsim_strict(oledsim)
target_link_libraries(oledsim PRIVATE oledsim_cli)
set_target_properties(oledsim PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
install(TARGETS oledsim DESTINATION ${CMAKE_INSTALL_BINDIR})

if(NOT CMAKE_CROSSCOMPILING)
  add_subdirectory(manual)
endif()

oledsim_add_python_tests(cli)
