# The decoders are tested through a panel, which names their faults and logs their bytes.
add_library(oledsim_bus_rig STATIC rig.c printed_tables.c legal_waves.c)
oledsim_strict(oledsim_bus_rig)
# Check's macros trip these.
target_compile_options(oledsim_bus_rig PRIVATE -Wno-conversion -Wno-pedantic -Wno-format-extra-args)
target_compile_definitions(oledsim_bus_rig PRIVATE TABLE_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}")
target_include_directories(oledsim_bus_rig PUBLIC .)
target_link_libraries(oledsim_bus_rig PUBLIC oledsim_test_main oledsim_static)

oledsim_add_test(buses
  SOURCES suite.c test_sampling.c test_spi.c test_i2c.c test_i2c_faults.c test_parallel.c
    test_wire_faults.c test_analog.c test_masters.c
  LIBRARIES oledsim_bus_rig)

# `cmake --build BUILD --target ac_tables` rewrites the tables in docs/buses.
add_executable(write_ac_tables write_ac_tables.c)
oledsim_strict(write_ac_tables)
target_link_libraries(write_ac_tables PRIVATE oledsim_static)
add_custom_target(ac_tables write_ac_tables ${PROJECT_SOURCE_DIR}/docs/buses VERBATIM)
add_test(NAME buses_docs COMMAND write_ac_tables ${PROJECT_SOURCE_DIR}/docs/buses --check)
