/* A menu for the Arduboy, as a display list of eight rows. The chosen row is a bar, up and down
 * move it, A marks it with a block on the right, and a digit on the UART marks that row. Each
 * change is also told on the UART. */
#include <avr/io.h>
#include <stdbool.h>
#include <util/delay.h>

enum { DC = _BV(PD4), CS = _BV(PD6), RES = _BV(PD7), ROWS = 8, COLUMNS = 128 };
enum { UP = _BV(PF7), DOWN = _BV(PF4), A = _BV(PE6), BAR_END = 96, MARK_START = 112 };

static void send(uint8_t byte)
{
    SPDR = byte;
    loop_until_bit_is_set(SPSR, SPIF);
}

static void say(char what, uint8_t row)
{
    const char line[] = {what, ' ', (char)('0' + row), '\n'};
    for (unsigned i = 0; i < sizeof line; i++) {
        loop_until_bit_is_set(UCSR1A, UDRE1);
        UDR1 = line[i];
    }
}

static void set_up(void)
{
    static const uint8_t commands[] = {0x20, 0x00, 0xA1, 0xC8, 0x8D, 0x14, 0xAF};
    DDRB = _BV(PB0) | _BV(PB1) | _BV(PB2);
    DDRD = DC | CS | RES;
    SPCR = _BV(SPE) | _BV(MSTR);
    UCSR1B = _BV(TXEN1) | _BV(RXEN1);
    _delay_ms(1);
    PORTD = RES;
    _delay_ms(1);
    for (unsigned i = 0; i < sizeof commands; i++) {
        send(commands[i]);
    }
    PORTD = RES | DC;
}

static void draw(uint8_t chosen, uint8_t marks)
{
    for (int row = 0; row < ROWS; row++) {
        for (int x = 0; x < COLUMNS; x++) {
            bool is_lit = x < BAR_END ? row == chosen : x >= MARK_START && (marks >> row & 1);
            send(is_lit ? 0xFF : 0x00);
        }
    }
}

int main(void)
{
    uint8_t chosen = 0;
    uint8_t marks = 0;
    uint8_t held = 0;
    set_up();
    for (;;) {
        uint8_t down = (~PINF & (UP | DOWN)) | (~PINE & A);
        uint8_t pressed = down & ~held;
        held = down;
        chosen = (chosen + ((pressed & DOWN) != 0) - ((pressed & UP) != 0)) & (ROWS - 1);
        uint8_t marked = (pressed & A) != 0 ? chosen : ROWS;
        if (bit_is_set(UCSR1A, RXC1)) {
            marked = UDR1 - '0';
        }
        marks ^= marked < ROWS ? 1 << marked : 0;
        draw(chosen, marks);
        if (marked < ROWS) {
            say('*', marked);
        } else if (pressed != 0) {
            say('>', chosen);
        }
        _delay_ms(10);
    }
}
