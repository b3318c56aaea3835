#include "base/decimal.h"

#define TEN_TO_THE_18 UINT64_C(1000000000000000000)
/* Past this, a number is out of range or zero whatever its digits. */
#define HUGE_EXPONENT 100000000

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static bool take_sign(const char **at, const char *end)
{
    bool negative = *at < end && **at == '-';
    *at += negative || (*at < end && **at == '+');
    return negative;
}

static bool parse_exponent(const char *at, const char *end, int *exponent)
{
    bool negative = take_sign(&at, end);
    const char *first = at;
    int value = 0;
    for (; at < end && is_digit(*at); at++) {
        value = value < HUGE_EXPONENT ? value * 10 + (*at - '0') : value;
    }
    *exponent += negative ? -value : value;
    return at > first && at == end;
}

bool decimal_parse(const char *text, size_t length, decimal *number)
{
    const char *at = text;
    const char *end = text + length;
    decimal result = {.negative = take_sign(&at, end)};
    bool has_digit = false;
    bool in_fraction = false;
    for (; at < end; at++) {
        if (is_digit(*at)) {
            bool fits = result.digits < TEN_TO_THE_18;
            result.digits = fits ? result.digits * 10 + (uint64_t)(*at - '0') : result.digits;
            result.exponent += !fits - in_fraction;
            has_digit = true;
        } else if ((*at == '.' || *at == ',') && !in_fraction) {
            in_fraction = true;
        } else {
            break;
        }
    }
    *number = result;
    return has_digit && length < HUGE_EXPONENT &&
           (at == end ||
            ((*at == 'e' || *at == 'E') && parse_exponent(at + 1, end, &number->exponent)));
}

bool decimal_round(decimal picoseconds, oledsim_time *time)
{
    uint64_t value = picoseconds.digits;
    for (int left = picoseconds.exponent; left > 0 && value != 0; left--) {
        if (value > (uint64_t)OLEDSIM_TIME_LIMIT / 10) {
            return false;
        }
        value *= 10;
    }
    for (int left = -picoseconds.exponent; left > 0 && value != 0; left--) {
        value = value / 10 + (left == 1 && value % 10 >= 5);
    }
    if (value > (uint64_t)OLEDSIM_TIME_LIMIT) {
        return false;
    }
    *time = picoseconds.negative ? -(oledsim_time)value : (oledsim_time)value;
    return true;
}

bool decimal_to_time(const char *text, size_t length, int unit_exponent, oledsim_time *time)
{
    decimal number;
    if (!decimal_parse(text, length, &number)) {
        return false;
    }
    number.exponent += unit_exponent;
    return decimal_round(number, time);
}
