/* The EEPROM, the calendar, and the ESP object. */
#include "EEPROM.h"
#include "Esp.h"
#include "mcu.h"
#include "scheduler.h"

using namespace oledsim_core;

/* ---- EEPROM ---- */

EEPROMClass EEPROM;

namespace
{

/* On all but an AVR it is a copy in RAM, which counts only after a commit. */
uint8_t *cells;
size_t cell_count;

} // namespace

bool EEPROMClass::begin(size_t size)
{
    size_t capacity = 0;
    uint8_t *stored = mcu_eeprom(&capacity);
#ifdef OLEDSIM_AVR
    cells = stored;
    size = capacity;
#else
    static uint8_t *const copy = new uint8_t[capacity];
    cells = static_cast<uint8_t *>(memcpy(copy, stored, capacity));
#endif
    cell_count = min(size, capacity);
    return cell_count > 0;
}

bool EEPROMClass::commit()
{
    size_t capacity = 0;
    if (cell_count > 0) {
        memmove(mcu_eeprom(&capacity), cells, cell_count);
    }
    return cell_count > 0;
}

void EEPROMClass::end()
{
    commit();
    cell_count = 0;
}

size_t EEPROMClass::length()
{
#ifdef OLEDSIM_AVR
    begin();
#endif
    return cell_count;
}

uint8_t &EEPROMClass::operator[](int address)
{
    static uint8_t outside;
    static bool has_remarked;
    if (length() == 0 && !has_remarked) {
        has_remarked = true;
        mcu_remark("EEPROM keeps nothing without EEPROM.begin (an Uno's does: --board uno)");
    }
    outside = 0;
    return address >= 0 && static_cast<size_t>(address) < length() ? cells[address] : outside;
}

uint8_t EEPROMClass::read(int address)
{
    return (*this)[address];
}

void EEPROMClass::write(int address, uint8_t value)
{
    (*this)[address] = value;
}

void EEPROMClass::update(int address, uint8_t value)
{
    write(address, value);
}

/* ---- The ESP object ---- */

EspClass ESP;

void EspClass::restart()
{
    mcu_remark("it asked for a restart, which ends the run");
    mcu_halt(nullptr);
}

void EspClass::reset()
{
    restart();
}

/* The panel stays lit through a sleep, so its time passes. */
void EspClass::deepSleep(uint64_t microseconds, int /*mode*/)
{
    mcu_remark("it went into deep sleep, and is not woken");
    mcu_spend(microseconds > 0 ? static_cast<int64_t>(min(microseconds, UINT32_MAX)) * MICROSECOND
                               : FOREVER);
    mcu_halt(nullptr);
}

uint32_t EspClass::getCycleCount()
{
    return static_cast<uint32_t>(micros() * getCpuFreqMHz());
}

uint32_t EspClass::getCpuFreqMHz()
{
    return clockCyclesPerMicrosecond();
}

/* ---- The calendar ----
 * Within the sketch these stand in for the C library's, which would read and set this computer's
 * clock. They get its names only in the object file, so as not to clash with its headers. A sketch
 * for an AVR has no calendar, and may well have a variable called time. */
#ifndef OLEDSIM_AVR

namespace
{
int64_t microseconds_at_power_on;
}

int read_calendar(timeval *now, void *zone) __asm__("gettimeofday");
int set_calendar(const timeval *now, const void *zone) __asm__("settimeofday");
time_t read_calendar_seconds(time_t *into) __asm__("time");

int read_calendar(timeval *now, void * /*zone*/)
{
    int64_t microseconds = microseconds_at_power_on + static_cast<int64_t>(micros());
    *now = {microseconds / 1000000, microseconds % 1000000};
    return 0;
}

int set_calendar(const timeval *now, const void * /*zone*/)
{
    if (now != nullptr) {
        microseconds_at_power_on = now->tv_sec * 1000000 + now->tv_usec - mcu_now() / MICROSECOND;
    }
    return 0;
}

__attribute__((weak)) time_t read_calendar_seconds(time_t *into)
{
    timeval now = {};
    read_calendar(&now, nullptr);
    if (into != nullptr) {
        *into = now.tv_sec;
    }
    return now.tv_sec;
}

/* As on an ESP, a date before 2017 counts as not set. */
bool getLocalTime(tm *moment, uint32_t timeout_ms)
{
    timeval now = {};
    read_calendar(&now, nullptr);
    bool is_set = localtime_r(&now.tv_sec, moment)->tm_year + 1900 >= 2017;
    delay(is_set ? 0 : timeout_ms);
    return is_set;
}

#endif
