/* The ATmega328P's SPI at half its clock, or the same pins bit-banged. */
#include "transport.h"

enum { RES = _BV(PB0), DC = _BV(PB1), CS = _BV(PB2), SDIN = _BV(PB3), SCLK = _BV(PB5) };

#ifndef MODE
#define MODE 0
#endif

void bus_open(void)
{
    PORTB = CS;
    DDRB = RES | DC | CS | SDIN | SCLK;
    _delay_us(10);
    PORTB |= RES;
    _delay_us(10);
#ifndef BIT_BANGED
    SPCR = _BV(SPE) | _BV(MSTR) | MODE << CPHA;
    SPSR = _BV(SPI2X);
#endif
}

void bus_begin(bool is_data)
{
    PORTB = (PORTB & ~DC) | (is_data ? DC : 0);
    PORTB &= ~CS;
}

void bus_send(uint8_t byte)
{
#ifdef BIT_BANGED
    for (uint8_t bit = 0x80; bit != 0; bit >>= 1) {
        PORTB = (PORTB & ~SDIN) | (byte & bit ? SDIN : 0);
        /* Each write to PINB toggles, so SCLK is high for exactly one cycle. */
        __asm__ volatile("out %0, %1\n out %0, %1" : : "I"(_SFR_IO_ADDR(PINB)), "r"((uint8_t)SCLK));
    }
#else
    SPDR = byte;
    loop_until_bit_is_set(SPSR, SPIF);
#endif
}

void bus_end(void)
{
#ifdef DESELECTS_EARLY
    SPDR = 0xE3;
    __builtin_avr_delay_cycles(5);
#endif
#ifdef DESELECTS_BEFORE_THE_CLOCK
    uint8_t fast = SPCR;
    SPCR = fast | 1 << SPR1; /* The first edge is now at least 16 cycles away. */
    SPDR = 0xE3;
    PORTB |= 1 << PB2;
    loop_until_bit_is_set(SPSR, SPIF);
    SPCR = fast;
#endif
    PORTB |= CS;
}
