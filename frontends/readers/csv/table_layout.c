/* The labels are asked first. A column whose label does not say whether it holds times, levels or
 * volts is judged by its first rows. The column of times is chosen next, and every other column
 * that has values becomes a channel. */
#include "readers/csv/table_layout.h"

#include <stdlib.h>
#include <string.h>

#include "readers/csv/labels.h"
#include "readers/shared/caseless.h"

enum { PACKED_CHANNELS = 16 };

typedef struct {
    csv_preamble preamble;
    bool in_doubt[MAX_COLUMNS];
    column_facts facts[MAX_COLUMNS];
    const char *file;
} evidence;

static double labelled_volts(const csv_preamble *preamble, size_t column)
{
    const char *unit = row_cell(&preamble->units.row, column);
    const char *label = unit[0] != '\0' ? unit : row_cell(&preamble->names.row, column);
    return same_word(label, "value") && unit[0] != '\0' ? 1 : label_volts(label);
}

static void mark_unlabelled_columns(evidence *seen)
{
    const csv_preamble *preamble = &seen->preamble;
    for (size_t i = 0; i < preamble->column_count; i++) {
        const char *name = row_cell(&preamble->names.row, i);
        seen->in_doubt[i] = !time_base_is_bookkeeping(preamble, i) && !same_word(name, "logic") &&
                            labelled_volts(preamble, i) == 0 && label_packed_radix(name) == 0 &&
                            !is_one_of(name, "start|increment");
    }
}

static bool add_channel(table_layout *self, const evidence *seen, const char *name, bool analog,
                        channel_place place, failure *error)
{
    size_t index = self->channels.count;
    if (!channels_add(&self->channels, seen->file, name, (unsigned)index, analog, error)) {
        return false;
    }
    self->places[index] = place;
    self->least_cells = place.column + 1;
    return true;
}

static bool add_packed(table_layout *self, const evidence *seen, size_t column, unsigned radix,
                       failure *error)
{
    for (unsigned bit = 0; bit < PACKED_CHANNELS; bit++) {
        channel_place place = {.column = column, .radix = radix, .bit = bit};
        if (!add_channel(self, seen, NULL, false, place, error)) {
            return false;
        }
    }
    return true;
}

static bool add_column(table_layout *self, const evidence *seen, size_t column, failure *error)
{
    const char *label = row_cell(&seen->preamble.names.row, column);
    double volts = labelled_volts(&seen->preamble, column);
    const column_facts *facts = &seen->facts[column];
    bool analog = volts != 0 || (seen->in_doubt[column] && column_holds_volts(facts));
    channel_place place = {.column = column, .volts_per_unit = volts != 0 ? volts : 1};
    place.first_volts = facts->first * place.volts_per_unit;

    char name[LIMIT_NAME_BYTES + 2];
    size_t index = self->channels.count;
    const char *commented = row_cell(&seen->preamble.channels.row, index);
    if (label[0] != '\0' && !label_is_only_a_unit(label)) {
        label_parts parts = label_split(label);
        size_t length = volts != 0 && parts.bracketed ? parts.word_length : strlen(label);
        snprintf(name, sizeof name, "%.*s", (int)length, label);
    } else if (commented[0] != '\0') {
        snprintf(name, sizeof name, "%s", commented);
    } else {
        snprintf(name, sizeof name, analog ? "CH%zu" : "D%zu", index + analog);
    }
    return add_channel(self, seen, name, analog, place, error);
}

/* Notes, empty columns and a spreadsheet's row numbers are no channels. */
static bool is_channel(const table_layout *self, const evidence *seen, size_t column)
{
    const column_facts *facts = &seen->facts[column];
    bool unnamed = row_cell(&seen->preamble.names.row, column)[0] == '\0';
    bool numbers_rows = unnamed && column < self->times.column && self->times.column != NO_COLUMN;
    return column != self->times.column && !time_base_is_bookkeeping(&seen->preamble, column) &&
           !numbers_rows && column_has_values(facts);
}

static bool add_channels(table_layout *self, const evidence *seen, failure *error)
{
    for (size_t i = 0; i < seen->preamble.column_count; i++) {
        unsigned radix = label_packed_radix(row_cell(&seen->preamble.names.row, i));
        if (radix != 0 ? !add_packed(self, seen, i, radix, error)
                       : is_channel(self, seen, i) && !add_column(self, seen, i, error)) {
            return false;
        }
    }
    if (self->channels.count == 0) {
        fail(error, "%s: no column of the table holds logic levels or voltages", seen->file);
        return fail_hint(error, "export the raw data, with a column for each channel");
    }
    if (self->times.column != NO_COLUMN && self->times.column >= self->least_cells) {
        self->least_cells = self->times.column + 1;
    }
    self->most_cells = seen->preamble.column_count;
    return true;
}

static bool has_analog(const table_layout *self)
{
    for (size_t i = 0; i < self->channels.count; i++) {
        if (self->channels.signals[i].analog) {
            return true;
        }
    }
    return false;
}

static const char *format_name(const table_layout *self, const csv_preamble *preamble)
{
    const char *time = row_cell(&preamble->names.row, self->times.column);
    if (preamble->from_sigrok) {
        return "sigrok CSV";
    }
    if (preamble->from_dsview || (same_word(time, "Time(s)") && !has_analog(self))) {
        return "DSView CSV";
    }
    if (is_one_of(time, "Time [s]|Time[s]")) {
        return "Saleae CSV";
    }
    return has_analog(self) ? "oscilloscope CSV" : "CSV";
}

static bool assign_columns(table_layout *self, evidence *seen, csv_reader *in, wave *described,
                           failure *error)
{
    const csv_preamble *preamble = &seen->preamble;
    mark_unlabelled_columns(seen);
    if (!scan_columns(in, preamble->column_count, seen->in_doubt, seen->facts, error) ||
        !time_base_choose(&self->times, preamble, seen->facts, in, error) ||
        !add_channels(self, seen, error)) {
        return false;
    }
    described->format = format_name(self, preamble);
    described->signals = self->channels.signals;
    described->signal_count = self->channels.count;
    described->origin = WAVE_SAMPLED;
    return time_base_describe(&self->times, in, has_analog(self), described, error);
}

bool layout_read(table_layout *self, csv_reader *in, wave *described, failure *error)
{
    evidence *seen = calloc(1, sizeof *seen);
    if (seen == NULL) {
        return fail_memory(error);
    }
    seen->file = stream_name(in->lines.in);
    bool read = preamble_read(&seen->preamble, in, error) &&
                assign_columns(self, seen, in, described, error);
    preamble_free(&seen->preamble);
    free(seen);
    return read;
}
