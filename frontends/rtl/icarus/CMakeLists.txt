oledsim_add_frontend(oledsim_reserved_names reserved_names.c verilog_tokens.c)

# Only `iverilog -V` does not tell the preprocessor where its own programs are.
execute_process(COMMAND iverilog-vpi --install-dir
  OUTPUT_VARIABLE programs OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)

add_executable(oledsim_ivlpp preprocessor.c)
oledsim_strict(oledsim_ivlpp)
target_compile_definitions(oledsim_ivlpp PRIVATE ICARUS_PROGRAMS="${programs}")
target_link_libraries(oledsim_ivlpp PRIVATE oledsim_reserved_names oledsim_base)
set_target_properties(oledsim_ivlpp PROPERTIES OUTPUT_NAME ivlpp)
oledsim_ship_helper(oledsim_ivlpp)

oledsim_add_test(reserved_names SOURCES tests/test_reserved_names.c LIBRARIES oledsim_reserved_names)
