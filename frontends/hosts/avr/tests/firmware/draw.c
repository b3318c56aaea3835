/* Draws the pattern and returns, which halts the processor. */
#include "pattern.h"
#include "transport.h"

static void command(const uint8_t *bytes, uint8_t count)
{
    bus_begin(false);
    while (count-- > 0) {
        bus_send(*bytes++);
    }
    bus_end();
}

int main(void)
{
    bus_open();
    command(pattern_setup, sizeof pattern_setup);
    for (int page = 0; page < PATTERN_PAGES; page++) {
        bus_begin(true);
        for (int column = 0; column < PATTERN_COLUMNS; column++) {
            bus_send(pattern_byte(page, column));
        }
        bus_end();
    }
    command(pattern_show, sizeof pattern_show);
    return 0;
}
