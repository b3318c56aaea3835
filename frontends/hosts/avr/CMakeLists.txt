oledsim_add_frontend(oledsim_avr avr_source.c)
target_link_libraries(oledsim_avr PUBLIC oledsim_live m)

pkg_check_modules(SIMAVR QUIET IMPORTED_TARGET simavr libelf)
if(SIMAVR_FOUND)
  set(simavr_found ON)
else()
  set(simavr_found OFF)
endif()
option(OLEDSIM_WITH_AVR "Build the helper that runs AVR firmware (GPL, through simavr)"
  ${simavr_found})
if(NOT OLEDSIM_WITH_AVR)
  return()
endif()
if(NOT SIMAVR_FOUND)
  message(FATAL_ERROR "OLEDSIM_WITH_AVR needs libsimavr-dev and libelf-dev")
endif()

add_executable(oledsim-avr helper/board.c helper/board_wiring.c helper/firmware.c
  helper/firmware_elf.c helper/firmware_hex.c helper/main.c helper/mcu.c helper/pinout.c
  helper/spi.c helper/twi.c helper/usb_serial.c helper/usi.c)
oledsim_strict(oledsim-avr)
target_link_libraries(oledsim-avr PRIVATE oledsim_link PkgConfig::SIMAVR)
oledsim_ship_helper(oledsim-avr)
add_dependencies(oledsim_avr oledsim-avr)

foreach(topic arduino buses runs)
  oledsim_add_live_test(avr_${topic} tests/test_${topic}.py)
endforeach()
