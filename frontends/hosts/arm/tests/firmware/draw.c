/* Draws the pattern. With -DINTERACTIVE, it then inverts the glass at each press of the button,
 * and answers each typed letter with the next one and with what its ADC reads. With -DFOREVER, it
 * draws again and again, for the benchmark. */
#include "firmware.h"
#include "pattern.h"

static uint8_t frame[PATTERN_PAGES * PATTERN_COLUMNS];

#ifdef INTERACTIVE
static void interact(void)
{
    put_char((char)(get_char() + 1));
    print(" adc ");
    print_number(read_adc());
    for (uint32_t seen = 0;; seen++) {
        while (button_presses == seen) {
        }
        uint32_t now = milliseconds;
        print(" pressed at ");
        print_number(now);
        bus_write(false, &(uint8_t){seen % 2 ? 0xA6 : 0xA7}, 1);
    }
}
#endif

int main(void)
{
    chip_open();
    bus_open();
    for (unsigned i = 0; i < sizeof frame; i++) {
        frame[i] = pattern_byte(i / PATTERN_COLUMNS, i % PATTERN_COLUMNS);
    }
    bus_write(false, pattern_setup, sizeof pattern_setup);
    bus_write(true, frame, sizeof frame);
    bus_write(false, pattern_show, sizeof pattern_show);
#ifdef INTERACTIVE
    interact();
#endif
#ifdef FOREVER
    for (;;) {
        bus_write(true, frame, sizeof frame);
    }
#endif
    return 0;
}
