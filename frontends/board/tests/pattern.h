/* What the test programs draw, and the set-up that shows it upright. pattern.py says the same. */
#ifndef OLEDSIM_BOARD_TESTS_PATTERN_H
#define OLEDSIM_BOARD_TESTS_PATTERN_H

#include <stdint.h>

enum { PATTERN_COLUMNS = 128, PATTERN_PAGES = 8 };

static const uint8_t pattern_setup[] = {0xAE, 0x20, 0x00, 0xA1, 0xC8, 0x8D, 0x14};
static const uint8_t pattern_show[] = {0xAF};

static inline uint8_t pattern_byte(unsigned page, unsigned column)
{
    return (uint8_t)((column * 7 + page * 29) ^ column / 4);
}

#endif
