#include "readers/vcd/timescale.h"

#include <strings.h>

#include "base/decimal.h"

#define FINEST_EXPONENT (-12)
#define LARGEST_FACTOR 1000000000

const char timescale_digit_masks[32] =
    "\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"
    "\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF";

static bool unit_exponent(const char *unit, int *exponent)
{
    static const struct {
        const char *name;
        int exponent;
    } units[] = {{"s", 12}, {"sec", 12}, {"ms", 9},  {"us", 6},  {"\xC2\xB5s", 6}, {"\xCE\xBCs", 6},
                 {"ns", 3}, {"ps", 0},   {"fs", -3}, {"as", -6}, {"zs", -9}};
    for (size_t i = 0; i < sizeof units / sizeof units[0]; i++) {
        if (strcasecmp(unit, units[i].name) == 0) {
            *exponent = units[i].exponent;
            return true;
        }
    }
    return false;
}

bool timescale_parse(const char *text, timescale *scale)
{
    size_t length = strspn(text, "0123456789.,eE+-");
    decimal tick;
    int exponent = 0;
    if (!decimal_parse(text, length, &tick) || tick.negative || tick.digits == 0 ||
        !unit_exponent(text + length + strspn(text + length, " "), &exponent)) {
        return false;
    }
    tick.exponent += exponent;
    while (tick.digits % 10 == 0 || tick.digits > LARGEST_FACTOR) {
        tick.digits = (tick.digits + 5) / 10;
        tick.exponent++;
    }
    oledsim_time whole = 0;
    if (tick.exponent < FINEST_EXPONENT || !decimal_round(tick, &whole)) {
        return false;
    }
    *scale = (timescale){.factor = tick.digits, .exponent = tick.exponent, .denominator = 1};
    scale->numerator = tick.exponent < 0 ? tick.digits : (uint64_t)whole;
    for (int i = tick.exponent; i < 0; i++) {
        scale->denominator *= 10;
    }
    scale->most_ticks = (uint64_t)OLEDSIM_TIME_LIMIT / scale->numerator;
    return true;
}

oledsim_time timescale_step(const timescale *scale)
{
    return (oledsim_time)((scale->numerator + scale->denominator - 1) / scale->denominator);
}

bool timescale_convert(const timescale *scale, word ticks, oledsim_time *time)
{
    decimal number;
    if (!decimal_parse(ticks.text, ticks.length, &number)) {
        return false;
    }
    while (number.digits > UINT64_MAX / scale->factor) {
        number.digits /= 10;
        number.exponent++;
    }
    number.digits *= scale->factor;
    number.exponent += scale->exponent;
    return decimal_round(number, time);
}
