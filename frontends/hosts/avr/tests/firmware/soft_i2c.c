/* Open-drain I2C, bit-banged on PB2 and PB0. It gives up unless every byte is acknowledged. */
#include <stdlib.h>

#include "transport.h"

enum { SDA = _BV(PB0), SCL = _BV(PB2) };

#ifndef PAUSE_US
#define PAUSE_US 1
#endif

static inline __attribute__((always_inline)) void set(uint8_t line, bool high)
{
    if (high) {
        DDRB &= ~line;
    } else {
        DDRB |= line;
    }
    _delay_us(PAUSE_US);
}

static inline __attribute__((always_inline)) bool clock_bit(bool bit)
{
    set(SDA, bit);
    set(SCL, true);
    bool seen = PINB & SDA;
    set(SCL, false);
    return seen;
}

void bus_open(void)
{
}

void bus_begin(bool is_data)
{
    set(SDA, false);
    set(SCL, false);
    bus_send(0x3C << 1);
    bus_send(is_data ? 0x40 : 0x00);
}

void bus_send(uint8_t byte)
{
    for (uint8_t bit = 0x80; bit != 0; bit >>= 1) {
        clock_bit(byte & bit);
    }
    if (clock_bit(true)) {
        abort();
    }
}

void bus_end(void)
{
    set(SDA, false);
    set(SCL, true);
    set(SDA, true);
}
