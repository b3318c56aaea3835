# Not a host, but what the Arduino and MicroPython hosts share: a processor's clock, pins and buses.
oledsim_add_frontend(oledsim_mcu mcu_host.c processors.c)
target_link_libraries(oledsim_mcu PUBLIC oledsim_board)
