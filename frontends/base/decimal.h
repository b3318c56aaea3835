/* Decimal times, read without the rounding of floating point. */
#ifndef OLEDSIM_BASE_DECIMAL_H
#define OLEDSIM_BASE_DECIMAL_H

#include <stddef.h>

#include "oledsim.h"

#define DECIMAL_SECONDS 12

/* digits * 10^exponent */
typedef struct {
    bool negative;
    uint64_t digits; /* the first 19 */
    int exponent;
} decimal;

/* Reads all of text[0..length), which may have a sign, a point or comma, and an exponent. */
bool decimal_parse(const char *text, size_t length, decimal *number);
/* The nearest whole picosecond; false beyond OLEDSIM_TIME_LIMIT either way. */
bool decimal_round(decimal picoseconds, oledsim_time *time);

/* Reads all of text[0..length), such as "-1.25e-3" or "0,5", in units of 10^unit_exponent ps, to
 * the nearest picosecond. False for anything else, and beyond OLEDSIM_TIME_LIMIT either way. */
bool decimal_to_time(const char *text, size_t length, int unit_exponent, oledsim_time *time);

#endif
