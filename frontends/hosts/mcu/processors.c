#include "hosts/mcu/processors.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/append.h"
#include "hosts/mcu/mcu.h"

#define MHZ 1000000U
#define ESP_BUS_HERTZ (80 * MHZ)

static const processor processors[] = {
    {"esp32", FAMILY_ESP32, 240 * MHZ, 3.3, 4096,
     "SDA=21,SCL=22,SCK=18,MOSI=23,MISO=19,SS=5,LED_BUILTIN=2,A0=36,A3=39,A4=32,A5=33,A6=34,A7=35"},
    {"esp32s3", FAMILY_ESP32, 240 * MHZ, 3.3, 4096,
     "SDA=8,SCL=9,SCK=12,MOSI=11,MISO=13,SS=10,LED_BUILTIN=48,A0=1,A1=2,A2=3,A3=4,A4=5,A5=6"},
    {"esp32c3", FAMILY_ESP32, 160 * MHZ, 3.3, 4096,
     "SDA=8,SCL=9,SCK=4,MOSI=6,MISO=5,SS=7,LED_BUILTIN=8,A0=0,A1=1,A2=2,A3=3,A4=4,A5=5"},
    {"esp8266", FAMILY_ESP8266, 80 * MHZ, 3.3, 4096,
     "SDA=4,SCL=5,SCK=14,MOSI=13,MISO=12,SS=15,LED_BUILTIN=2,A0=17,"
     "D0=16,D1=5,D2=4,D3=0,D4=2,D5=14,D6=12,D7=13,D8=15"},
    {"rp2040", FAMILY_RP2040, 125 * MHZ, 3.3, 4096,
     "SDA=4,SCL=5,SCK=18,MOSI=19,MISO=16,SS=17,LED_BUILTIN=25,A0=26,A1=27,A2=28,A3=29"},
    {"atmega328p", FAMILY_AVR, 16 * MHZ, 5, 1024,
     "SDA=18,SCL=19,SCK=13,MOSI=11,MISO=12,SS=10,LED_BUILTIN=13,"
     "A0=14,A1=15,A2=16,A3=17,A4=18,A5=19,A6=20,A7=21"},
    {"atmega32u4", FAMILY_AVR, 16 * MHZ, 5, 1024,
     "SDA=2,SCL=3,SCK=15,MOSI=16,MISO=14,SS=17,LED_BUILTIN=13,A0=18,A1=19,A2=20,A3=21,A4=22,A5=23"},
    {"atmega2560", FAMILY_AVR, 16 * MHZ, 5, 4096,
     "SDA=20,SCL=21,SCK=52,MOSI=51,MISO=50,SS=53,LED_BUILTIN=13,A0=54,A1=55,A2=56,A3=57,A4=58,"
     "A5=59,A6=60,A7=61,A8=62,A9=63,A10=64,A11=65,A12=66,A13=67,A14=68,A15=69"},
};

const processor *processor_find(const char *name, failure *error)
{
    char names[256] = "";
    for (size_t i = 0; i < sizeof processors / sizeof processors[0]; i++) {
        if (strcasecmp(name, processors[i].name) == 0) {
            return &processors[i];
        }
        append(names, sizeof names, ", ", "%s", processors[i].name);
    }
    fail(error, "--mcu %s: source code cannot be run as if on that processor", name);
    fail_hint(error, "one of %s", names);
    return NULL;
}

static board_pin numbered_pin(const char *digits)
{
    char *end = NULL;
    long number = strtol(digits, &end, 10);
    bool is_pin = isdigit((unsigned char)digits[0]) && *end == '\0' && number < MCU_PIN_COUNT;
    return is_pin ? (board_pin)number : BOARD_NO_PIN;
}

board_pin processor_pin(const processor *self, const char *name)
{
    size_t length = strlen(name);
    for (const char *entry = self->pin_names; *entry != '\0';) {
        size_t name_length = strcspn(entry, "=");
        char *end = NULL;
        long number = strtol(entry + name_length + 1, &end, 10);
        if (name_length == length && strncasecmp(entry, name, length) == 0) {
            return (board_pin)number;
        }
        entry = end + (*end == ',');
    }
    static const char *const prefixes[] = {"GPIO", "GP", "IO", "D"};
    for (size_t i = 0; i < sizeof prefixes / sizeof prefixes[0]; i++) {
        if (strncasecmp(name, prefixes[i], strlen(prefixes[i])) == 0) {
            return numbered_pin(name + strlen(prefixes[i]));
        }
    }
    return numbered_pin(name);
}

static oledsim_time period_of(uint64_t cycles, uint32_t hertz)
{
    return (oledsim_time)((double)cycles * (double)OLEDSIM_S / hertz + 0.5);
}

/* A program that asks for 0 Hz must still come to an end. */
static uint32_t at_least_1_khz(uint32_t hertz)
{
    return hertz > 1000 ? hertz : 1000;
}

oledsim_time processor_i2c_period(const processor *self, uint32_t wanted_hertz)
{
    uint32_t hertz = at_least_1_khz(wanted_hertz);
    if (self->family == FAMILY_AVR) {
        /* A period is 16 + 2 * TWBR cycles. */
        uint32_t cycles = self->hertz / hertz;
        return period_of(cycles > 16 ? cycles & ~1U : 16, self->hertz);
    }
    if (self->family == FAMILY_ESP8266) {
        /* Its I2C is software, which reaches 400 kHz at 80 MHz and 800 kHz at 160 MHz. */
        uint32_t fastest = at_least_1_khz(self->hertz / 200);
        hertz = hertz < fastest ? hertz : fastest;
    }
    return period_of(1, hertz);
}

oledsim_time processor_spi_period(const processor *self, uint32_t wanted_hertz)
{
    bool is_esp = self->family == FAMILY_ESP32 || self->family == FAMILY_ESP8266;
    uint32_t source = is_esp ? ESP_BUS_HERTZ : self->hertz;
    uint64_t hertz = at_least_1_khz(wanted_hertz);
    /* The least divisor that is not too fast: a power of 2 on an AVR, and even on an RP2040. */
    uint64_t divisor = (source + hertz - 1) / hertz;
    if (self->family == FAMILY_AVR) {
        uint64_t power = 2;
        while (power < divisor && power < 128) {
            power *= 2;
        }
        divisor = power;
    } else if (self->family == FAMILY_RP2040) {
        divisor += divisor % 2;
    }
    return period_of(divisor, source);
}
