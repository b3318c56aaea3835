#include "base/units.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct {
    const char *name;
    long double factor;
} unit;

/* "1,000" is one or a thousand, depending on the reader. */
static bool may_group_thousands(const char *number)
{
    const char *comma = strchr(number, ',');
    return comma != NULL && number[0] != '0' && strspn(comma + 1, "0123456789") == 3;
}

static bool parse_quantity(const char *text, const unit *units, long double *value)
{
    char number[64];
    text += strspn(text, " \t");
    size_t length = strspn(text, "+-0123456789.,eE");
    if (length == 0 || length >= sizeof number) {
        return false;
    }
    snprintf(number, sizeof number, "%.*s", (int)length, text);
    if (may_group_thousands(number)) {
        return false;
    }
    char *comma = strchr(number, ',');
    if (comma != NULL) {
        *comma = '.';
    }
    char *end = NULL;
    *value = strtold(number, &end);
    if (*end != '\0' || !isfinite(*value)) {
        return false;
    }

    text += length + strspn(text + length, " \t");
    length = strlen(text);
    while (length > 0 && isspace((unsigned char)text[length - 1])) {
        length--;
    }
    for (; units->name != NULL; units++) {
        if (strlen(units->name) == length && strncasecmp(text, units->name, length) == 0) {
            *value *= units->factor;
            return true;
        }
    }
    return length == 0 && *value == 0;
}

bool parse_time(const char *text, oledsim_time *time)
{
    static const unit units[] = {
        {"ps", 1},    {"ns", 1e3L}, {"us", 1e6L},    {"\xC2\xB5s", 1e6L}, {"\xCE\xBCs", 1e6L},
        {"ms", 1e9L}, {"s", 1e12L}, {"min", 60e12L}, {"h", 3600e12L},     {NULL, 0}};
    long double value = 0;
    if (!parse_quantity(text, units, &value) || fabsl(value) > (long double)OLEDSIM_TIME_LIMIT) {
        return false;
    }
    *time = llroundl(value);
    return true;
}

bool parse_hertz(const char *text, double *hertz)
{
    static const unit units[] = {{"", 1},       {"Hz", 1},     {"k", 1e3L},
                                 {"kHz", 1e3L}, {"M", 1e6L},   {"MHz", 1e6L},
                                 {"G", 1e9L},   {"GHz", 1e9L}, {NULL, 0}};
    long double value = 0;
    if (!parse_quantity(text, units, &value) || value < 1e-6L || value > 1e12L) {
        return false;
    }
    *hertz = (double)value;
    return true;
}

bool parse_volts(const char *text, double *volts)
{
    static const unit units[] = {{"", 1}, {"V", 1}, {"mV", 1e-3L}, {NULL, 0}};
    long double value = 0;
    if (!parse_quantity(text, units, &value) || value < 0 || value > 1000) {
        return false;
    }
    *volts = (double)value;
    return true;
}

typedef struct {
    const char *name;
    uint64_t picoseconds;
    int decimals;
} time_unit;

static uint64_t magnitude(oledsim_time time)
{
    return time < 0 ? 0 - (uint64_t)time : (uint64_t)time;
}

static const time_unit *unit_for(oledsim_time time)
{
    static const time_unit units[] = {
        {"s", OLEDSIM_S, 12}, {"ms", OLEDSIM_MS, 9}, {"us", OLEDSIM_US, 6}, {"ns", OLEDSIM_NS, 3}};
    size_t index = 0;
    while (index < 3 && magnitude(time) < units[index].picoseconds) {
        index++;
    }
    return &units[index];
}

unit_text format_time(oledsim_time time)
{
    const time_unit *in = unit_for(time);
    uint64_t fraction = magnitude(time) % in->picoseconds;
    int decimals = in->decimals;
    while (decimals > 0 && fraction % 10 == 0) {
        fraction /= 10;
        decimals--;
    }
    unit_text result;
    /* A zero printed with no digits of precision is empty. */
    snprintf(result.text, sizeof result.text, "%s%" PRIu64 "%s%.*" PRIu64 " %s",
             time < 0 ? "-" : "", magnitude(time) / in->picoseconds, decimals > 0 ? "." : "",
             decimals, fraction, in->name);
    return result;
}

unit_text format_time_short(oledsim_time time)
{
    int64_t step = 1;
    while (magnitude(time) / (uint64_t)step >= 10000 && step < OLEDSIM_S) {
        step *= 10;
    }
    int64_t rest = time % step;
    bool round_away = magnitude(time) <= OLEDSIM_TIME_LIMIT && llabs(rest) * 2 >= step;
    int64_t away = time < 0 ? -step : step;
    return format_time(time - rest + (round_away ? away : 0));
}

unit_text format_hertz(double hertz)
{
    static const char *const names[] = {"Hz", "kHz", "MHz", "GHz"};
    size_t index = 0;
    while (index < 3 && hertz >= 999.995) {
        hertz /= 1000;
        index++;
    }
    unit_text result;
    snprintf(result.text, sizeof result.text, "%.5g %s", hertz, names[index]);
    return result;
}
