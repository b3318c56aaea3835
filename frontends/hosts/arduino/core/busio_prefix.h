/* Read before Adafruit_SPIDevice.cpp. On an ESP, its software SPI stores straight into port
 * registers, which are not there. This turns that off, and leaves the class's layout as it is. */
#pragma once

#include <Adafruit_SPIDevice.h>

#undef BUSIO_USE_FAST_PINIO
