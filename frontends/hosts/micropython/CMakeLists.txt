file(GLOB sources CONFIGURE_DEPENDS helper/*.c)
oledsim_add_host(micropython ${sources})
target_link_libraries(oledsim-micropython PRIVATE oledsim_mcu)

file(GLOB modules CONFIGURE_DEPENDS python/*.py)
oledsim_ship_data(micropython ${modules} under_node.mjs)

oledsim_add_live_test(micropython tests/test_programs.py)
