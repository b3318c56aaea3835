/* Lines are read until one is a row of samples, which also settles the separator. Any line on the
 * way may state a sample rate or the channels' names. The last two of them that are not blank are
 * the candidates for labels: names over units if the lower one holds only units, and otherwise the
 * lower one alone, unless it is a title or a comment. */
#include "readers/csv/preamble.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/units.h"
#include "readers/csv/cells.h"
#include "readers/csv/labels.h"
#include "readers/shared/caseless.h"

static bool is_value(const char *cell)
{
    double number = 0;
    return cell_to_number(cell, &number) || cell_to_level(cell) != NOT_A_LEVEL ||
           cell_is_date(cell) || cell_is_missing(cell);
}

/* A row of samples starts with a value. If `strict`, it holds nothing else; otherwise it may also
 * have notes or a word in hex. */
static bool holds_samples(const csv_row *row, bool strict)
{
    size_t first = 0;
    while (first < row->used && row->cells[first][0] == '\0') {
        first++;
    }
    /* X alone is a level, but here it is an oscilloscope's label. */
    if (row->used < first + 2 || !is_value(row->cells[first]) ||
        same_word(row->cells[first], "x")) {
        return false;
    }
    size_t values = 0;
    for (size_t i = first + 1; i < row->used; i++) {
        uint64_t word = 0;
        const char *digits = row->cells[i] + (starts_with(row->cells[i], "0x") ? 2 : 0);
        values += is_value(row->cells[i]) || (!strict && parse_unsigned(digits, 16, &word));
    }
    size_t others = row->used - first - 1;
    return strict ? values == others : 2 * values >= others;
}

char line_as_samples(const char *line, kept_row *scratch)
{
    failure unused;
    for (int strict = 1; strict >= 0; strict--) {
        for (const char *separator = SEPARATORS; *separator != '\0'; separator++) {
            if ((strict || *separator != ' ') && strchr(line, *separator) != NULL &&
                row_keep(scratch, line, *separator, &unused) &&
                holds_samples(&scratch->row, strict)) {
                return *separator;
            }
        }
    }
    return '\0';
}

static bool has_time_label(const csv_row *row)
{
    for (size_t i = 0; i < row->used; i++) {
        if (label_says_time(row->cells[i])) {
            return true;
        }
    }
    return row->used > 0 &&
           (label_time_unit(row->cells[0]) >= 0 || label_says_count(row->cells[0]));
}

bool line_is_time_header(const char *line, kept_row *scratch)
{
    failure unused;
    for (const char *separator = SEPARATORS; *separator != '\0'; separator++) {
        if (row_keep(scratch, line, *separator, &unused) && scratch->row.used >= 2 &&
            has_time_label(&scratch->row) &&
            (*separator != ' ' || label_says_time(scratch->row.cells[0]))) {
            return true;
        }
    }
    return false;
}

/* A spreadsheet splits comments at their commas and may quote the pieces. */
#define FILLER " \t,;|\""

typedef struct {
    char text[48];
} setting;

/* What follows the key on a line such as "; Sample rate: 25 MHz" or "Sample Rate,1e8,". */
static bool find_setting(const char *line, const char *key, setting *value)
{
    const char *at = line + strspn(line, FILLER "#%");
    at += starts_with(at, "META ") ? strlen("META ") : 0;
    if (!starts_with(at, key)) {
        return false;
    }
    at += strlen(key);
    at += strspn(at, FILLER ":=");
    size_t length = strlen(at);
    while (length > 0 && strchr(FILLER, at[length - 1]) != NULL) {
        length--;
    }
    snprintf(value->text, sizeof value->text, "%.*s", (int)length, at);
    return true;
}

static void note_rate(csv_preamble *self, const char *line)
{
    setting value;
    double number = 0;
    if (find_setting(line, "samplerate", &value) || find_setting(line, "sample rate", &value) ||
        find_setting(line, "sampling rate", &value)) {
        char *per_second = strcasestr(value.text, "Sa/s");
        per_second = per_second != NULL ? per_second : strcasestr(value.text, "S/s");
        if (per_second != NULL) {
            *per_second = '\0';
        }
        self->hertz = parse_hertz(value.text, &number) ? number : self->hertz;
    } else if ((find_setting(line, "sample interval", &value) ||
                find_setting(line, "sampling period", &value)) &&
               cell_to_number(value.text, &number) && number > 1e-12) {
        self->hertz = 1 / number;
    }
}

/* Finds "KEY = VALUE" in a row of labels, and returns where it begins, or NULL. */
static const char *find_assignment(const char *line, const char *key)
{
    for (const char *at = line; (at = strcasestr(at, key)) != NULL; at++) {
        const char *after = at + strlen(key);
        if (at > line && strchr(FILLER, at[-1]) != NULL && after[strspn(after, " ")] == '=') {
            return at;
        }
    }
    return NULL;
}

bool line_has_rigol_step(const char *line)
{
    return find_assignment(line, "tInc") != NULL;
}

/* Reads the seconds of each "KEY = -2e-03s", and blanks it so that it is no channel's label. */
static bool take_seconds(char *line, const char *key, double *seconds)
{
    bool found = false;
    const char *stops = strpbrk(line, "\t;|") != NULL ? "\t;|\"" : ",\"";
    for (const char *at = NULL; (at = find_assignment(line, key)) != NULL;) {
        const char *value = strchr(at, '=') + 1;
        size_t length = strcspn(value, at[-1] == '"' ? "\"" : stops);
        setting number;
        snprintf(number.text, sizeof number.text, "%.*s", (int)length, value);
        number.text[strcspn(number.text, "sS")] = '\0';
        found = cell_to_number(trim(number.text), seconds);
        memmove(line + (at - line), value + length, strlen(value + length) + 1);
    }
    return found;
}

/* Rigol's MSO5000 and DHO series: "CH1V,CH2V,t0 =-2.0e-03, tInc = 4.0e-07," */
static bool note_rigol_step(csv_preamble *self, const line_reader *lines, failure *error)
{
    if (!line_has_rigol_step(lines->text)) {
        return true;
    }
    double step = 0;
    take_seconds(lines->text, "t0", &self->start);
    self->has_step = take_seconds(lines->text, "tInc", &step) && step >= 1e-13;
    self->hertz = self->has_step ? 1 / step : 0;
    return self->has_step || lines_fail(lines, error, "the value of tInc is not a time");
}

/* "; Channels (2/8): D0, D1" */
static bool note_channels(csv_preamble *self, const char *line, failure *error)
{
    setting value;
    const char *list = strstr(line, "):");
    if (!find_setting(line, "channels (", &value) || list == NULL) {
        return true;
    }
    char *names = strdup(list + 2);
    if (names == NULL) {
        return fail_memory(error);
    }
    for (char *at = names; (at = strpbrk(at, "\t;|\"")) != NULL; at++) {
        *at = *at == '"' ? ' ' : ',';
    }
    bool kept = row_keep(&self->channels, names, ',', error);
    free(names);
    if (self->channels.row.used != strtoul(value.text, NULL, 10)) {
        self->channels.row.count = self->channels.row.used = 0;
    }
    return kept;
}

/* "A0: -10.00 V DC" */
static bool is_sigrok_console_line(const csv_preamble *self, const char *line)
{
    for (size_t i = 0; i < self->channels.row.used; i++) {
        const char *name = self->channels.row.cells[i];
        if (name[0] != '\0' && starts_with(line, name) && starts_with(line + strlen(name), ": ")) {
            return true;
        }
    }
    return false;
}

static bool note_facts(csv_preamble *self, const line_reader *lines, failure *error)
{
    if (is_sigrok_console_line(self, lines->text)) {
        lines_fail(lines, error,
                   "sigrok-cli has printed analog values among the rows, as it does "
                   "when it garbles a CSV of logic and analog channels");
        return fail_hint(error, "save the capture as .sr instead");
    }
    if (strcasestr(lines->text, "generated by libsigrok") != NULL) {
        self->from_dsview = strcasestr(lines->text, "libsigrok4DSL") != NULL;
        self->from_sigrok = !self->from_dsview;
    }
    note_rate(self, lines->text);
    return note_channels(self, lines->text, error);
}

/* Some devices call their channels 0, 1, 2 and so on, so that their labels look like samples. */
static bool repeats_channel_names(const csv_preamble *self, const csv_row *row)
{
    const csv_row *names = &self->channels.row;
    for (size_t i = 0; i < names->used; i++) {
        if (!same_word(row_cell(row, i), names->cells[i])) {
            return false;
        }
    }
    return names->used > 0;
}

static bool is_comment(const char *line)
{
    line += strspn(line, " \t\"");
    return (line[0] != '\0' && strchr(";#%", line[0]) != NULL) || starts_with(line, "META ");
}

static bool has_label(const csv_row *row, const char *choices)
{
    for (size_t i = 0; i < row->used; i++) {
        if (is_one_of(row->cells[i], choices)) {
            return true;
        }
    }
    return false;
}

/* Whether `upper` names the columns whose units `lower` gives. */
static bool are_names_over_units(const csv_row *upper, const csv_row *lower, size_t columns)
{
    /* Rigol writes the values of Start and Increment where their units would be. */
    if (has_label(upper, "start") && has_label(upper, "increment")) {
        return true;
    }
    for (size_t i = 1; i < columns; i++) {
        const char *unit = row_cell(lower, i);
        bool is_unit =
            is_one_of(unit, "|-") || label_is_only_a_unit(unit) || label_time_unit(unit) >= 0;
        if (!is_unit) {
            return false;
        }
    }
    return upper->used >= columns && (is_one_of(upper->cells[0], "|source") ||
                                      has_label(upper, "x|x-axis") || has_time_label(upper));
}

/* A first row whose time is spoilt is no row of samples, but it must not pass for the labels. */
static bool is_spoilt_row(const csv_row *upper, const csv_row *lower)
{
    for (size_t i = 1; i < lower->used; i++) {
        if (!is_value(lower->cells[i])) {
            return false;
        }
    }
    return lower->used > 1 && upper->used >= lower->used && has_time_label(upper) &&
           !has_time_label(lower);
}

/* Some Rigol models leave out the label of the time column. */
static void restore_time_label(csv_row *upper, size_t columns)
{
    if (upper->used + 1 == columns && upper->count < MAX_COLUMNS &&
        starts_with(upper->cells[0], "CH")) {
        memmove((void *)(upper->cells + 1), (void *)upper->cells,
                upper->count++ * sizeof upper->cells[0]);
        upper->cells[0] = "";
        upper->used++;
    }
}

static void clear(kept_row *kept)
{
    kept->row.count = kept->row.used = 0;
}

typedef struct {
    char *upper, *lower; /* the last two lines that were not blank */
    uint64_t lower_line;
    kept_row first; /* of the samples */
} last_lines;

static bool choose_labels(csv_preamble *self, const last_lines *seen, const csv_reader *in,
                          failure *error)
{
    const csv_row *first = &seen->first.row;
    const char *lower = seen->lower != NULL ? seen->lower : "";
    const char *after_mark = lower + strspn(lower, in->separator == ';' ? "#%" : "#%;");
    if (!row_keep(&self->units, after_mark, in->separator, error) ||
        !row_keep(&self->names, seen->upper != NULL ? seen->upper : "", in->separator, error)) {
        return false;
    }
    csv_row *labels = &self->units.row;
    self->column_count = first->used;
    restore_time_label(&self->names.row, first->used);
    bool has_units = are_names_over_units(&self->names.row, labels, first->used);
    if (!has_units && is_spoilt_row(&self->names.row, labels)) {
        return fail(error, "%s:%" PRIu64 ": \"%.40s\" in column 1 is not a time",
                    stream_name(in->lines.in), seen->lower_line, labels->cells[0]);
    }
    bool is_title =
        labels->used < 2 && labels->used < first->used && !(has_units && has_time_label(labels));
    if (is_title || (is_comment(lower) && !has_time_label(labels))) {
        clear(&self->units);
        clear(&self->names);
        return true;
    }
    if (!has_units) {
        restore_time_label(labels, first->used);
        self->names.row = *labels;
        clear(&self->units);
    }
    const csv_row *names = &self->names.row;
    if (names->count < first->used) {
        lines_fail(&in->lines, error, "this row has %zu cells, but there are %zu labels above it",
                   first->used, names->count);
        return fail_hint(error, "numbers with decimal commas need quotes, or semicolons between "
                                "the cells");
    }
    self->column_count = names->used > first->used ? names->used : first->used;
    return true;
}

static char first_row_separator(const csv_preamble *self, last_lines *seen, const char *line)
{
    double number = 0;
    failure unused;
    if (self->channels.row.used == 1 && strchr(line, ',') == NULL &&
        cell_to_number(line, &number) && row_keep(&seen->first, line, ',', &unused)) {
        return ',';
    }
    char separator = line_as_samples(line, &seen->first);
    /* With tInc there may be no time column, so a row can hold one number alone: "3.28,,". */
    for (const char *each = SEPARATORS; self->has_step && separator == '\0' && *each != '\0';
         each++) {
        const csv_row *row = &seen->first.row;
        if ((*each == ',' || strchr(line, *each) != NULL) &&
            row_keep(&seen->first, line, *each, &unused) && row->used == 1 &&
            cell_to_number(row->cells[0], &number)) {
            separator = *each;
        }
    }
    bool expects_labels = seen->lower != NULL && is_comment(seen->lower);
    return (char)(expects_labels && repeats_channel_names(self, &seen->first.row) ? '\0'
                                                                                  : separator);
}

static bool find_first_row(csv_preamble *self, last_lines *seen, csv_reader *in, failure *error)
{
    line_reader *lines = &in->lines;
    source_status status = SOURCE_READY;
    while (lines->number < MAX_PREAMBLE_LINES &&
           (status = lines_next(lines, error)) == SOURCE_READY) {
        if (lines->text[strspn(lines->text, FILLER)] == '\0') {
            continue;
        }
        in->separator = first_row_separator(self, seen, lines->text);
        if (in->separator != '\0') {
            in->first_line = lines->number;
            return true;
        }
        free(seen->upper);
        seen->upper = seen->lower;
        seen->lower_line = lines->number;
        if (!note_rigol_step(self, lines, error)) {
            seen->lower = NULL;
            return false;
        }
        seen->lower = strdup(lines->text);
        if (!(seen->lower != NULL ? note_facts(self, lines, error) : fail_memory(error))) {
            return false;
        }
    }
    if (status == SOURCE_FAILED) {
        return false;
    }
    lines_fail(lines, error, "up to here, the table has no row of samples");
    return fail_hint(error, "each row needs a time and a level or voltage for each channel, as "
                            "plain numbers: export the raw data, over a range that holds some");
}

bool preamble_read(csv_preamble *self, csv_reader *in, failure *error)
{
    last_lines seen = {0};
    bool read = find_first_row(self, &seen, in, error) && choose_labels(self, &seen, in, error);
    free(seen.upper);
    free(seen.lower);
    free(seen.first.text);
    return read;
}

void preamble_free(csv_preamble *self)
{
    free(self->channels.text);
    free(self->names.text);
    free(self->units.text);
}
