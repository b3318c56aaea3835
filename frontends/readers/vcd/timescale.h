/* From the ticks of "#123" to picoseconds. */
#ifndef OLEDSIM_READERS_VCD_TIMESCALE_H
#define OLEDSIM_READERS_VCD_TIMESCALE_H

#include "readers/vcd/tokens.h"

typedef struct {
    /* A tick is factor * 10^exponent ps. */
    uint64_t factor;
    int exponent;
    /* The same as a fraction, good for up to most_ticks. */
    uint64_t numerator, denominator, most_ticks;
} timescale;

/* "1ns", "10 ps", "41.667 ns" and so on. */
bool timescale_parse(const char *text, timescale *scale);
/* At least 1 ps. */
oledsim_time timescale_step(const timescale *scale);
/* Any decimal number of ticks. False for anything else, or beyond OLEDSIM_TIME_LIMIT. */
bool timescale_convert(const timescale *scale, word ticks, oledsim_time *time);

/* Sixteen bytes of this, from offset n on, keep the last n of sixteen. */
extern const char timescale_digit_masks[32];

/* The digits before a time's last eight, which seldom change. Start it at zero. */
typedef struct {
    uint64_t digits, value;
} leading_digits;

/* timescale_convert for the usual case of 1 to 16 plain digits; false for any other. */
static inline bool timescale_convert_plain(const timescale *scale, leading_digits *leading,
                                           word ticks, oledsim_time *time)
{
    if (ticks.length - 1 >= 16) {
        return false;
    }
    const char *end = ticks.text + ticks.length;
    const char *masks = timescale_digit_masks + ticks.length;
    uint64_t high = (load_eight(end - 16) ^ EACH_BYTE('0')) & load_eight(masks);
    uint64_t low = (load_eight(end - 8) ^ EACH_BYTE('0')) & load_eight(masks + 8);
    if (__builtin_expect(high != leading->digits, false)) {
        if (!are_digits(high)) {
            return false;
        }
        *leading = (leading_digits){high, digits_value(high) * 100000000};
    }
    uint64_t count = leading->value + digits_value(low);
    uint64_t scaled = count * scale->numerator;
    if (scale->denominator > 1) {
        scaled = (scaled + scale->denominator / 2) / scale->denominator;
    }
    *time = (oledsim_time)scaled;
    return are_digits(low) && count <= scale->most_ticks;
}

#endif
