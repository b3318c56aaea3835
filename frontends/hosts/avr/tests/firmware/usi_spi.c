/* An ATtiny85's USI as an SPI master, in the two ways that its datasheet shows. */
#include "transport.h"

enum { SDIN = _BV(PB1), SCLK = _BV(PB2), DC = _BV(PB3), CS = _BV(PB4) };

void bus_open(void)
{
    PORTB = CS;
    DDRB = SDIN | SCLK | DC | CS;
    USICR = _BV(USIWM0);
}

void bus_begin(bool is_data)
{
    PORTB = (PORTB & ~DC) | (is_data ? DC : 0);
    PORTB &= ~CS;
}

void bus_send(uint8_t byte)
{
    USIDR = byte;
#ifdef STROBED
    for (uint8_t bit = 0; bit < 8; bit++) {
        USICR = _BV(USIWM0) | _BV(USITC);
        USICR = _BV(USIWM0) | _BV(USITC) | _BV(USICLK);
    }
#else
    USISR = _BV(USIOIF);
    do {
        USICR = _BV(USIWM0) | _BV(USICS1) | _BV(USICLK) | _BV(USITC);
    } while (bit_is_clear(USISR, USIOIF));
#endif
}

void bus_end(void)
{
    PORTB |= CS;
}
