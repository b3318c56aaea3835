file(GLOB sources CONFIGURE_DEPENDS helper/*.c)
oledsim_add_host(arduino ${sources})
target_link_libraries(oledsim-arduino PRIVATE oledsim_mcu ${CMAKE_DL_LIBS})
# The sketch calls the functions of mcu.h in the helper that loads it.
set_target_properties(oledsim-arduino PROPERTIES ENABLE_EXPORTS ON)

# The core is installed as source, and built with each sketch for that sketch's processor.
file(GLOB core CONFIGURE_DEPENDS core/*)
oledsim_ship_data(arduino ${core} ../mcu/mcu.h)

function(ship_header name content)
  file(CONFIGURE OUTPUT made/${name} CONTENT "#pragma once\n${content}")
  get_filename_component(folder arduino/${name} DIRECTORY)
  oledsim_ship_data(${folder} ${CMAKE_CURRENT_BINARY_DIR}/made/${name})
endfunction()

# ship_aliases(HEADER NAME...): other names by which sketches include what is in that header.
function(ship_aliases header)
  foreach(name ${ARGN})
    ship_header(${name}.h "#include <${header}>\n")
  endforeach()
endfunction()
ship_aliases(Arduino.h HardwareSerial Printable WProgram pins_arduino wiring_private
  avr/pgmspace avr/interrupt avr/io util/delay esp_system esp_sleep esp_timer esp_random esp_log
  esp_task_wdt freertos/FreeRTOS freertos/task freertos/queue freertos/semphr)
ship_aliases(offline_network.h ArduinoOTA Client DNSServer ESP8266HTTPClient ESP8266WebServer
  ESP8266WiFi ESP8266WiFiMulti ESP8266mDNS ESPmDNS HTTPClient IPAddress Udp WebServer WiFi WiFiAP
  WiFiClient WiFiClientSecure WiFiClientSecureBearSSL WiFiMulti WiFiServer WiFiUdp)

# B0 to B11111111.
set(numerals 0 1)
foreach(length RANGE 1 8)
  set(longer)
  foreach(digits ${numerals})
    string(APPEND binary_macros "#define B${digits} 0b${digits}\n")
    list(APPEND longer ${digits}0 ${digits}1)
  endforeach()
  set(numerals ${longer})
endforeach()
ship_header(binary.h "${binary_macros}")

if(OLEDSIM_BUILD_TESTS)
  # Nothing links this. It puts the core before the compiler's warnings, and before clang-tidy.
  enable_language(CXX)
  file(GLOB sources CONFIGURE_DEPENDS core/*.cpp)
  set(OLEDSIM_SANITIZE OFF)
  add_library(arduino_core OBJECT ${sources} tests/other_headers.cpp)
  oledsim_strict(arduino_core)
  unset(OLEDSIM_SANITIZE)
  set_target_properties(arduino_core PROPERTIES CXX_STANDARD 17 CXX_EXTENSIONS OFF)
  target_include_directories(arduino_core PRIVATE core ../mcu ${CMAKE_CURRENT_BINARY_DIR}/made)
  target_compile_definitions(arduino_core PRIVATE ESP32 F_CPU=240000000L
    OLEDSIM_PIN_NAMES=SDA=21,SCL=22,SCK=18,MOSI=23)

  # The tests share a cache, so that the core is built once for each processor.
  oledsim_add_live_test(arduino tests/test_sketches.py
    XDG_CACHE_HOME=${CMAKE_CURRENT_BINARY_DIR}/cache)
endif()
