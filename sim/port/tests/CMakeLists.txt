oledsim_add_test(port SOURCES suite.c test_limits.c test_bytes.c LIBRARIES oledsim_bus_rig)
