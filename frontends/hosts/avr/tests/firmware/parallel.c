/* The 8080 bus, with its data on port D. It gives up if the display is on at the start, or if the
 * status byte does not come. */
#include <stdlib.h>

#include "transport.h"

enum { WR = _BV(PB0), DC = _BV(PB1), CS = _BV(PB2), RD = _BV(PB3), DISPLAY_IS_OFF = 0x40 };

void bus_open(void)
{
    PORTB = WR | RD | CS;
    DDRB = WR | RD | CS | DC;
    bus_begin(false);
    PORTB &= ~RD;
    _delay_us(1);
    uint8_t status = PIND;
    PORTB |= RD;
    bus_end();
    if (!(status & DISPLAY_IS_OFF)) {
        abort();
    }
    DDRD = 0xFF;
}

void bus_begin(bool is_data)
{
    PORTB = (PORTB & ~DC) | (is_data ? DC : 0);
    PORTB &= ~CS;
}

void bus_send(uint8_t byte)
{
    PORTD = byte;
    PORTB &= ~WR;
    _delay_us(0.2);
    PORTB |= WR;
}

void bus_end(void)
{
    PORTB |= CS;
}
