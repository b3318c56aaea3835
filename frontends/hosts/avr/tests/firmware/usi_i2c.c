/* An ATtiny85's USI as an I2C master, in the manner of Atmel's note AVR310. It gives up unless its
 * START and STOP are detected and every byte is acknowledged. */
#include <stdlib.h>

#include "transport.h"

enum { SDA = _BV(PB0), SCL = _BV(PB2) };
enum { TWO_WIRE = _BV(USIWM1) | _BV(USICS1) | _BV(USICLK), CLEAR_FLAGS = 0xF0 };

static void require(bool condition)
{
    if (!condition) {
        abort();
    }
}

static uint8_t shift(uint8_t bits)
{
    USISR = CLEAR_FLAGS | ((16 - 2 * bits) & 0x0F);
    do {
        _delay_us(1.3);
        USICR = TWO_WIRE | _BV(USITC);
        loop_until_bit_is_set(PINB, PB2);
        _delay_us(0.6);
        USICR = TWO_WIRE | _BV(USITC);
    } while (bit_is_clear(USISR, USIOIF));
    _delay_us(1.3);
    uint8_t seen = USIDR;
    USIDR = 0xFF;
    DDRB |= SDA;
    return seen;
}

void bus_open(void)
{
    PORTB |= SDA | SCL;
    DDRB |= SDA | SCL;
    USIDR = 0xFF;
    USICR = TWO_WIRE;
    USISR = CLEAR_FLAGS;
}

void bus_begin(bool is_data)
{
    PORTB &= ~SDA;
    _delay_us(0.6);
    PORTB &= ~SCL;
    PORTB |= SDA;
    require(bit_is_set(USISR, USISIF));
    bus_send(0x3C << 1);
    bus_send(is_data ? 0x40 : 0x00);
}

void bus_send(uint8_t byte)
{
    USIDR = byte;
    require(shift(8) == byte);
    DDRB &= ~SDA;
    require((shift(1) & 1) == 0);
}

void bus_end(void)
{
    PORTB &= ~SDA;
    PORTB |= SCL;
    _delay_us(0.6);
    PORTB |= SDA;
    _delay_us(1.3);
    require(bit_is_set(USISR, USIPF));
}
