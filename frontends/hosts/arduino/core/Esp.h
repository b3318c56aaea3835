/* What the cores of the ESP32 and the ESP8266 both add to Arduino.h. */
#pragma once

#include <sys/time.h>
#include <time.h>

#include "Stream.h"

#define IRAM_ATTR
#define DRAM_ATTR
#define ARDUINO_ISR_ATTR
#define ICACHE_RAM_ATTR
#define ICACHE_FLASH_ATTR
#define ICACHE_RODATA_ATTR
#define RTC_DATA_ATTR
#define BUILTIN_LED LED_BUILTIN

/* A call that has no effect here takes whatever it is given. */
#define OLEDSIM_IGNORED(Result, name, result)                                                      \
    template <class... Arguments> Result name(const Arguments &...)                                \
    {                                                                                              \
        return result;                                                                             \
    }

/* The figures are those of a typical board, and never change. */
class EspClass
{
  public:
    /* Each ends the run, with the picture as it is. */
    [[noreturn]] void restart();
    [[noreturn]] void reset();
    [[noreturn]] void deepSleep(uint64_t microseconds = 0, int mode = 0);

    uint32_t getCycleCount();
    uint32_t getCpuFreqMHz();
#ifdef ESP32
    OLEDSIM_IGNORED(uint32_t, getFreeHeap, 280000)
    OLEDSIM_IGNORED(uint32_t, getHeapSize, 320000)
    OLEDSIM_IGNORED(uint32_t, getMinFreeHeap, 270000)
    OLEDSIM_IGNORED(uint32_t, getMaxAllocHeap, 110000)
    OLEDSIM_IGNORED(uint32_t, getPsramSize, 0)
    OLEDSIM_IGNORED(uint64_t, getEfuseMac, 0x010000000002)
    OLEDSIM_IGNORED(const char *, getChipModel, "ESP32")
    OLEDSIM_IGNORED(uint8_t, getChipRevision, 3)
    OLEDSIM_IGNORED(uint8_t, getChipCores, 2)
#else
    OLEDSIM_IGNORED(uint32_t, getFreeHeap, 45000)
    OLEDSIM_IGNORED(uint32_t, getChipId, 1)
    OLEDSIM_IGNORED(uint16_t, getVcc, 3300)
    OLEDSIM_IGNORED(String, getResetReason, "Power On")
    OLEDSIM_IGNORED(void, wdtEnable, )
    OLEDSIM_IGNORED(void, wdtDisable, )
    OLEDSIM_IGNORED(void, wdtFeed, )
#endif
    OLEDSIM_IGNORED(uint32_t, getFlashChipSize, 4 << 20)
    OLEDSIM_IGNORED(uint32_t, getSketchSize, 300000)
    OLEDSIM_IGNORED(uint32_t, getFreeSketchSpace, 1000000)
    OLEDSIM_IGNORED(const char *, getSdkVersion, "oledsim")
};
extern EspClass ESP;

/* No time server answers, so the date is 1 January 1970 until settimeofday sets another. */
OLEDSIM_IGNORED(void, configTime, )
OLEDSIM_IGNORED(void, configTzTime, )
bool getLocalTime(tm *moment, uint32_t timeout_ms = 5000);

OLEDSIM_IGNORED(void, analogWriteFreq, )
OLEDSIM_IGNORED(void, analogWriteRange, )
OLEDSIM_IGNORED(void, analogWriteResolution, )
OLEDSIM_IGNORED(void, optimistic_yield, yield())
#ifdef ESP8266
OLEDSIM_IGNORED(bool, system_update_cpu_freq, true)
#endif
