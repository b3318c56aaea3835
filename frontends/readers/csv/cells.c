#include "readers/csv/cells.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "base/decimal.h"
#include "base/units.h"
#include "readers/shared/caseless.h"
#include "readers/shared/sample_clock.h"

bool cell_to_number(const char *cell, double *number)
{
    static const double tens[] = {1,   1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                  1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
    size_t length = strlen(cell);
    decimal parsed;
    if (!decimal_parse(cell, length, &parsed) || cell[length - 1] == ',') {
        return false;
    }
    int places = abs(parsed.exponent);
    double scale = places < 16 ? tens[places] : pow(10, places);
    double size = (double)parsed.digits;
    size = parsed.exponent < 0 ? size / scale : size * scale;
    *number = parsed.negative ? -size : size;
    return size < 1e38;
}

cell_level cell_to_level(const char *cell)
{
    if ((cell[0] == '0' || cell[0] == '1') && cell[1] == '\0') {
        return cell[0] == '1' ? LEVEL_HIGH : LEVEL_LOW;
    }
    double number = 0;
    if (cell_to_number(cell, &number)) {
        return number == 0 ? LEVEL_LOW : number == 1 ? LEVEL_HIGH : NOT_A_LEVEL;
    }
    static const char *const words[] = {"l|low|false", "h|high|true", "x", "z"};
    cell_level level = LEVEL_LOW;
    while (level < NOT_A_LEVEL && !is_one_of(cell, words[level])) {
        level++;
    }
    return level;
}

bool cell_is_missing(const char *cell)
{
    return cell[0] == '\0' || (isalpha((unsigned char)cell[0]) && same_word(cell, "nan"));
}

typedef struct {
    int64_t seconds;
    oledsim_time fraction;
    int places;
} date;

/* `shape` has a 9 for each digit, and a T for T or a space. */
static bool has_shape(const char *text, const char *shape)
{
    for (; *shape != '\0'; text++, shape++) {
        int letter = toupper((unsigned char)*text);
        if (*shape == '9' ? !isdigit(letter)
                          : letter != *shape && (*shape != 'T' || letter != ' ')) {
            return false;
        }
    }
    return true;
}

static int two_digits(const char *text)
{
    return (text[0] - '0') * 10 + (text[1] - '0');
}

static bool parse_zone(const char *text, int64_t *seconds_ahead)
{
    *seconds_ahead = 0;
    if (is_one_of(text, "|Z")) {
        return true;
    }
    size_t length = strlen(text);
    if ((text[0] != '+' && text[0] != '-') || !((length == 6 && has_shape(text + 1, "99:99")) ||
                                                (length == 5 && has_shape(text + 1, "9999")))) {
        return false;
    }
    int minutes = two_digits(text + 1) * 60 + two_digits(text + length - 2);
    *seconds_ahead = (text[0] == '-' ? -60 : 60) * minutes;
    return true;
}

static bool parse_date(const char *cell, date *parsed)
{
    static const char shape[] = "9999-99-99T99:99:99";
    if (!has_shape(cell, shape)) {
        return false;
    }
    const char *rest = cell + strlen(shape);
    *parsed = (date){0};
    if (*rest == '.' || *rest == ',') {
        size_t places = strspn(rest + 1, "0123456789");
        if (!decimal_to_time(rest, places + 1, DECIMAL_SECONDS, &parsed->fraction)) {
            return false;
        }
        parsed->places = (int)places;
        rest += places + 1;
    }
    struct tm fields = {.tm_year = two_digits(cell) * 100 + two_digits(cell + 2) - 1900,
                        .tm_mon = two_digits(cell + 5) - 1,
                        .tm_mday = two_digits(cell + 8),
                        .tm_hour = two_digits(cell + 11),
                        .tm_min = two_digits(cell + 14),
                        .tm_sec = two_digits(cell + 17)};
    int64_t ahead = 0;
    bool zoned = parse_zone(rest, &ahead);
    parsed->seconds = (int64_t)timegm(&fields) - ahead;
    return zoned;
}

bool cell_is_date(const char *cell)
{
    date parsed;
    return parse_date(cell, &parsed);
}

static bool date_to_time(const date *parsed, time_format *format, oledsim_time *time)
{
    if (!format->has_epoch) {
        format->has_epoch = true;
        format->epoch = parsed->seconds;
    }
    int64_t seconds = parsed->seconds - format->epoch;
    if (llabs(seconds) >= OLEDSIM_TIME_LIMIT / OLEDSIM_S) {
        return false;
    }
    *time = seconds * OLEDSIM_S + parsed->fraction;
    return true;
}

bool cell_to_time(const csv_reader *in, size_t column, time_format *format, oledsim_time *time,
                  failure *error)
{
    const char *cell = row_cell(&in->row, column);
    decimal number;
    date parsed;
    bool in_range = false;
    if (!format->has_epoch && decimal_parse(cell, strlen(cell), &number)) {
        number.exponent += format->exponent;
        in_range = decimal_round(number, time);
    } else if (parse_date(cell, &parsed)) {
        in_range = date_to_time(&parsed, format, time);
    } else {
        lines_fail(&in->lines, error, "\"%.40s\" in column %zu is not a time", cell, column + 1);
        return fail_hint(error, "a time is a plain number or an ISO 8601 date; if a spreadsheet "
                                "has changed it, use the file as it was exported");
    }
    return in_range || lines_fail(&in->lines, error, "\"%.40s\": " TOO_LONG_A_CAPTURE, cell);
}

int cell_time_place(const char *cell, const time_format *format)
{
    decimal number;
    date parsed;
    if (decimal_parse(cell, strlen(cell), &number)) {
        return number.exponent + format->exponent;
    }
    return parse_date(cell, &parsed) ? DECIMAL_SECONDS - parsed.places : 0;
}

bool cell_check_order(const csv_reader *in, oledsim_time previous, oledsim_time time,
                      failure *error)
{
    if (time >= previous) {
        return true;
    }
    lines_fail(&in->lines, error, "time goes backwards, from %s to %s", format_time(previous).text,
               format_time(time).text);
    return fail_hint(error, "the rows must be one capture, sorted by time");
}
