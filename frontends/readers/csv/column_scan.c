#include "readers/csv/column_scan.h"

#include <math.h>
#include <string.h>

#include "readers/csv/cells.h"

static uint64_t common_divisor(uint64_t a, uint64_t b)
{
    while (b != 0) {
        uint64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

static void note_number(column_facts *facts, double number)
{
    if (facts->numbers++ == 0) {
        facts->first = facts->last = number;
    }
    facts->falls |= number < facts->last;
    facts->rises += number > facts->last;
    facts->last = number;
    facts->has_low |= number == 0;
    facts->has_high |= number == 1;
    facts->other_numbers += number != 0 && number != 1;
    if (number == trunc(number) && fabs(number) < 1e18) {
        facts->divisor = common_divisor((uint64_t)fabs(number), facts->divisor);
    } else {
        facts->has_fraction = true;
    }
}

static void note_word(column_facts *facts, const char *cell)
{
    cell_level level = cell_to_level(cell);
    facts->has_low |= level == LEVEL_LOW;
    facts->has_high |= level == LEVEL_HIGH;
    facts->has_unknown |= level == LEVEL_X || level == LEVEL_Z;
    if (level == NOT_A_LEVEL && !cell_is_missing(cell)) {
        *(cell_is_date(cell) ? &facts->has_date : &facts->has_text) = true;
    }
}

/* Where both marks are used, one of them groups thousands, and "3,300" has two readings. */
static bool check_decimal_mark(const csv_reader *in, const char *cell, char *mark, failure *error)
{
    const char *used = strpbrk(cell, ".,");
    if (used == NULL || *mark == '\0' || *used == *mark) {
        *mark = (char)(used != NULL ? *used : *mark);
        return true;
    }
    lines_fail(&in->lines, error, "\"%.40s\" has a '%c', but earlier numbers have a '%c'", cell,
               *used, *mark);
    return fail_hint(error, "use one decimal mark throughout, and no thousands separators");
}

/* A quiet channel is taken for logic once others have shown that the table holds nothing else. */
static bool is_settled(size_t column_count, const bool *in_doubt, const column_facts *facts)
{
    bool undecided = false;
    bool logic = false;
    bool analog = false;
    for (size_t i = 0; i < column_count; i++) {
        if (!in_doubt[i] || column_counts_up(&facts[i])) {
            continue;
        }
        bool toggles = (facts[i].has_low && facts[i].has_high) || facts[i].has_unknown;
        bool volts = column_holds_volts(&facts[i]);
        analog |= volts;
        logic |= toggles && !volts;
        undecided |= !toggles && !volts && !facts[i].has_text;
    }
    return !undecided || (logic && !analog);
}

bool scan_columns(csv_reader *in, size_t column_count, const bool *in_doubt, column_facts *facts,
                  failure *error)
{
    if (!csv_rewind(in, error)) {
        return false;
    }
    char mark = '\0';
    for (uint64_t rows = 1;; rows++) {
        source_status status = csv_next(in, error);
        if (status != SOURCE_READY) {
            return status == SOURCE_ENDED;
        }
        for (size_t i = 0; i < column_count && i < in->row.used; i++) {
            const char *cell = in->row.cells[i];
            double number = 0;
            if (!cell_to_number(cell, &number)) {
                note_word(&facts[i], cell);
            } else if (check_decimal_mark(in, cell, &mark, error)) {
                note_number(&facts[i], number);
            } else {
                return false;
            }
        }
        if (rows % SCAN_ROWS == 0 && is_settled(column_count, in_doubt, facts)) {
            return true;
        }
    }
}
