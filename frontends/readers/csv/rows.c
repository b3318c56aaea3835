#include "readers/csv/rows.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "readers/shared/caseless.h"

static char *skip_spaces(char *text, char separator)
{
    while (*text == ' ' || (*text == '\t' && separator != '\t')) {
        text++;
    }
    return text;
}

/* NULL if the opening quote is only a character, as it is in a table of bytes shown as ASCII. */
static char *closing_quote(char *opening, char separator)
{
    char *quote = strchr(opening + 1, '"');
    while (quote != NULL && quote[1] == '"') {
        quote = strchr(quote + 2, '"');
    }
    if (quote == NULL || quote[1] == separator) {
        return quote;
    }
    char after = *skip_spaces(quote + 1, separator);
    return after == separator || after == '\0' ? quote : NULL;
}

static void unquote(char *opening, const char *closing)
{
    char *to = opening;
    for (const char *from = opening + 1; from < closing; from += *from == '"' ? 2 : 1) {
        *to++ = *from;
    }
    *to = '\0';
}

/* Leaves *rest at the next cell, or NULL after the last. */
static const char *take_cell(char **rest, char separator)
{
    char *cell = skip_spaces(*rest, separator);
    char *closing = *cell == '"' ? closing_quote(cell, separator) : NULL;
    char *end = closing != NULL ? closing : cell;
    while (*end != separator && *end != '\0') {
        end++;
    }
    *rest = *end == separator ? end + 1 : NULL;
    *end = '\0';
    if (closing != NULL) {
        unquote(cell, closing);
        bool only_spaces = cell[strspn(cell, " \t")] == '\0';
        return only_spaces ? cell : trim(cell);
    }
    bool plain = end > cell && (signed char)cell[0] > ' ' && (signed char)end[-1] > ' ';
    return plain ? cell : trim(cell);
}

bool row_split(csv_row *row, char *text, char separator)
{
    row->count = row->used = 0;
    while (text != NULL) {
        const char *cell = take_cell(&text, separator);
        if (row->count < MAX_COLUMNS) {
            row->cells[row->count++] = cell;
            row->used = cell[0] != '\0' ? row->count : row->used;
        } else if (cell[0] != '\0') {
            return false;
        }
    }
    return true;
}

bool row_keep(kept_row *kept, const char *line, char separator, failure *error)
{
    free(kept->text);
    kept->text = strdup(line);
    if (kept->text == NULL) {
        return fail_memory(error);
    }
    row_split(&kept->row, kept->text, separator);
    return true;
}

bool csv_rewind(csv_reader *self, failure *error)
{
    self->usual_cells = 0;
    return lines_rewind(&self->lines, error);
}

/* #N/A, #DIV/0!, #NAME? and their translations stand where a value was. */
static bool is_spreadsheet_error(const char *line)
{
    size_t length = 1 + strspn(line + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");
    length += line[length] == '!' || line[length] == '?';
    return length > 2 && line[length] != '\0' && strchr(",;\t|", line[length]) != NULL &&
           (strchr("!?", line[length - 1]) != NULL || line[1] == 'N');
}

static bool is_comment(const char *line, char separator)
{
    return (line[0] == '#' && !is_spreadsheet_error(line)) || (line[0] == ';' && separator != ';');
}

static size_t exponent_length(const char *cell)
{
    const char *mark = cell;
    while (*mark != '\0' && *mark != 'e' && *mark != 'E') {
        mark++;
    }
    return mark > cell && isdigit((unsigned char)mark[-1]) ? strlen(mark) : 0;
}

/* A file may simply lack its last line ending, so that line counts as cut off only if it lacks
 * something that the row before it has. 1.25E-02 cut to 1.25 would be a hundred times too large. */
static bool is_cut_off(csv_reader *self)
{
    const csv_row *row = &self->row;
    const char *last = row->cells[row->count - 1];
    if (!self->lines.unended) {
        self->usual_cells = row->count;
        self->usual_exponent = exponent_length(last);
        self->usually_filled = last[0] != '\0' && !self->may_end_empty;
        return false;
    }
    if (stream_is_cut_off(self->lines.in)) {
        return true;
    }
    if (row->count != self->usual_cells) {
        return row->count < self->usual_cells;
    }
    bool has_no_value = last[strspn(last, "+-.\"")] == '\0';
    return (self->usually_filled && has_no_value) || exponent_length(last) < self->usual_exponent;
}

source_status csv_next(csv_reader *self, failure *error)
{
    line_reader *lines = &self->lines;
    source_status status = SOURCE_READY;
    while ((status = lines_next(lines, error)) == SOURCE_READY) {
        if (lines->number < self->first_line || is_comment(lines->text, self->separator)) {
            continue;
        }
        if (!row_split(&self->row, lines->text, self->separator)) {
            lines_fail(lines, error, "more than the limit of %d channels", LIMIT_CHANNELS);
            return SOURCE_FAILED;
        }
        if (self->row.used > 0 && is_cut_off(self)) {
            self->cut_line = lines->number;
        } else if (self->row.used > 0) {
            break;
        }
    }
    if (status == SOURCE_ENDED && self->cut_line == 0 && stream_is_cut_off(lines->in)) {
        self->cut_line = lines->number + 1;
    }
    return status;
}

void csv_pass_over(csv_reader *self, size_t rows, size_t row_bytes, size_t cells)
{
    stream_skip(self->lines.in, rows * row_bytes);
    self->lines.number += rows;
    self->lines.after_cr = false;
    self->usual_cells = cells;
    self->usual_exponent = 0;
    self->usually_filled = !self->may_end_empty;
}

bool csv_check_width(const csv_reader *self, size_t least, size_t most, failure *error)
{
    const csv_row *row = &self->row;
    if (row->count < least && self->lines.unended) {
        lines_fail(&self->lines, error, "the file is cut short: its last row has %zu of %zu cells",
                   row->count, least);
        return fail_hint(error, "export it again, or delete that row");
    }
    if (row->count < least) {
        lines_fail(&self->lines, error, "this row, which begins \"%.40s\", has %zu of %zu cells",
                   row->cells[0], row->count, least);
        return fail_hint(error, "delete it, or start it with # if it is a note");
    }
    if (row->used > most) {
        lines_fail(&self->lines, error, "this row has %zu cells, but the table has %zu columns",
                   row->used, most);
        return fail_hint(error, "numbers with decimal commas need quotes, or semicolons between "
                                "the cells");
    }
    return true;
}

void csv_close(csv_reader *self)
{
    stream *in = self->lines.in;
    lines_close(&self->lines);
    stream_close(in);
}
