#include "readers/csv/sample_table.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/units.h"
#include "readers/csv/like_rows.h"
#include "readers/shared/block_builder.h"
#include "readers/shared/caseless.h"

enum { ROWS_BETWEEN_LOOKS = 32 };

typedef struct {
    wave base;
    csv_reader in;
    table_layout layout;

    wave_tap taps[WAVE_LANES];
    size_t tap_count;
    uint32_t logic_lanes;
    uint64_t rows;
    lane_levels levels;   /* of the last row */
    bool holding;         /* that row is all X and has not been passed on */
    uint32_t moved_lanes; /* those that have changed at that row's time */
    row_shape shape;      /* of the rows that may come next */
    block_builder builder;
} sample_table;

static bool fail_cell(const sample_table *self, size_t signal, const char *expected, failure *error)
{
    size_t column = self->layout.places[signal].column;
    const char *cell = self->in.row.cells[column];
    const char *name = self->base.signals[signal].name;
    return lines_fail(&self->in.lines, error, "\"%.40s\" in column %zu (%.60s) is not %s", cell,
                      column + 1, name, expected);
}

static cell_level packed_level(const char *cell, const channel_place *place)
{
    uint64_t word = 0;
    bool prefixed = place->radix != 10 && starts_with(cell, place->radix == 16 ? "0x" : "0b");
    if (!parse_unsigned(cell + (prefixed ? 2 : 0), place->radix, &word)) {
        return NOT_A_LEVEL;
    }
    return (word >> place->bit & 1) != 0 ? LEVEL_HIGH : LEVEL_LOW;
}

static bool read_tap(const sample_table *self, const wave_tap *tap, lane_levels *levels,
                     failure *error)
{
    const channel_place *place = &self->layout.places[tap->signal];
    const char *cell = self->in.row.cells[place->column];
    if (self->base.signals[tap->signal].analog) {
        double number = 0;
        if (cell_to_number(cell, &number)) {
            levels->volts[tap->lane] = (float)(number * place->volts_per_unit);
            return true;
        }
        return cell_is_missing(cell) || fail_cell(self, tap->signal, "a voltage", error);
    }
    cell_level level = place->radix != 0 ? packed_level(cell, place) : cell_to_level(cell);
    if (level == NOT_A_LEVEL) {
        return fail_cell(self, tap->signal, place->radix != 0 ? "a word" : "0, 1 or X", error);
    }
    static const uint32_t pins[] = {0, 1, OLEDSIM_X(1), OLEDSIM_Z(1)};
    levels->pins = (levels->pins & ~lane_bits(tap->lane)) | pins[level] << tap->lane;
    return true;
}

/* Rows may share a time, but a channel that changes in two of them has a pulse that is lost. */
static bool check_same_time(sample_table *self, const lane_levels *levels, failure *error)
{
    uint32_t changed = levels->pins ^ self->levels.pins;
    uint32_t moved = (changed | changed >> WAVE_LANES) & self->logic_lanes;
    for (int lane = 0; self->builder.analog && lane < WAVE_LANES; lane++) {
        moved |= (uint32_t)(levels->volts[lane] != self->levels.volts[lane]) << lane;
    }
    uint32_t earlier = levels->time == self->levels.time ? self->moved_lanes : 0;
    self->moved_lanes = self->rows > 0 ? earlier | moved : 0;
    if ((earlier & moved) == 0) {
        return true;
    }
    lines_fail(&self->in.lines, error,
               "a channel changes twice at %s: the times are rounded too "
               "coarsely to tell its edges apart",
               format_time(levels->time).text);
    return fail_hint(error, "use the file as it was exported; a spreadsheet saves only the digits "
                            "that it shows");
}

static void pass_on(sample_table *self, const lane_levels *levels)
{
    oledsim_time period = (oledsim_time)self->base.sample_period;
    if (self->holding) {
        builder_add(&self->builder, &self->levels);
    } else if (self->builder.analog && self->rows > 0 && period > 0 &&
               levels->time - self->levels.time > 3 * period) {
        /* A line drawn across a gap between two sweeps would pass for a slow edge. */
        self->levels.time = levels->time - period;
        builder_add(&self->builder, &self->levels);
    }
    /* Logic 2 marks the end of its data with a row of X, which is no change on the wires. */
    uint32_t unknown = OLEDSIM_X(self->logic_lanes);
    self->holding = self->rows > 0 && !self->builder.analog &&
                    (levels->pins & OLEDSIM_Z(self->logic_lanes)) == unknown;
    if (!self->holding) {
        builder_add(&self->builder, levels);
    }
    self->levels = *levels;
    self->rows++;
}

static bool read_row(sample_table *self, failure *error)
{
    table_layout *layout = &self->layout;
    lane_levels levels = self->levels;
    if (!csv_check_width(&self->in, layout->least_cells, layout->most_cells, error) ||
        !time_base_read(&layout->times, &self->in, self->rows, &levels.time, error) ||
        !cell_check_order(&self->in, self->levels.time, levels.time, error)) {
        return false;
    }
    for (size_t i = 0; i < self->tap_count; i++) {
        if (!read_tap(self, &self->taps[i], &levels, error)) {
            return false;
        }
    }
    if (!check_same_time(self, &levels, error)) {
        return false;
    }
    pass_on(self, &levels);
    return true;
}

/* Takes the next rows for as long as they look alike, and says whether there were any. */
static bool read_like_rows(sample_table *self)
{
    line_reader *lines = &self->in.lines;
    /* The first row, and one after a row of X, need more care. */
    if (self->rows == 0 || self->holding || self->builder.analog) {
        return false;
    }
    stream_window text = lines_peek_buffered(lines);
    oledsim_sample rows[BLOCK_SAMPLES];
    size_t room = builder_room(&self->builder);
    size_t count = row_shape_read(&self->shape, text, self->levels.time, rows, room);
    /* A table whose rows have had no such shape is looked at only now and then. */
    if (count == 0 && (self->shape.length > 0 || self->rows % ROWS_BETWEEN_LOOKS == 1)) {
        row_shape_learn(&self->shape, text.bytes, self->in.separator, &self->layout, self->taps,
                        self->tap_count, self->levels.pins);
        count = row_shape_read(&self->shape, text, self->levels.time, rows, room);
    }
    if (count == 0) {
        return false;
    }
    builder_add_logic(&self->builder, rows, count);
    uint32_t changed =
        rows[count - 1].pins ^ (count > 1 ? rows[count - 2].pins : self->levels.pins);
    self->moved_lanes = (changed | changed >> WAVE_LANES) & self->logic_lanes;
    self->levels.time = rows[count - 1].time;
    self->levels.pins = rows[count - 1].pins;
    self->rows += count;
    csv_pass_over(&self->in, count, self->shape.length, self->shape.cell_count);
    return true;
}

static source_status next_block(wave *base, wave_block *block, failure *error)
{
    sample_table *self = (sample_table *)base;
    while (builder_has_room(&self->builder)) {
        if (read_like_rows(self)) {
            continue;
        }
        source_status status = csv_next(&self->in, error);
        if (status == SOURCE_ENDED) {
            base->cut_line = self->in.cut_line > 0 ? self->in.cut_line : base->cut_line;
            builder_end_pass(&self->builder);
            base->end = self->rows > 0 ? self->levels.time : 0;
            break;
        }
        if (status != SOURCE_READY || !read_row(self, error)) {
            return SOURCE_FAILED;
        }
    }
    return builder_take(&self->builder, block);
}

static bool start_pass(wave *base, const wave_tap *taps, size_t tap_count, uint32_t fixed,
                       bool last_pass, failure *error)
{
    sample_table *self = (sample_table *)base;
    self->levels = (lane_levels){.time = OLEDSIM_NONE, .pins = fixed};
    self->tap_count = tap_count;
    self->logic_lanes = self->moved_lanes = 0;
    self->rows = 0;
    self->holding = false;
    self->shape.length = 0;
    bool analog = false;
    for (size_t i = 0; i < tap_count; i++) {
        self->taps[i] = taps[i];
        if (base->signals[taps[i].signal].analog) {
            analog = true;
            self->levels.volts[taps[i].lane] =
                (float)self->layout.places[taps[i].signal].first_volts;
        } else {
            self->logic_lanes |= 1U << taps[i].lane;
        }
    }
    builder_begin_pass(&self->builder, analog);
    if (!csv_rewind(&self->in, error)) {
        return false;
    }
    if (last_pass) {
        stream_last_pass(self->in.lines.in);
    }
    return true;
}

static double progress(const wave *base)
{
    return stream_progress(((const sample_table *)base)->in.lines.in);
}

static void close_table(wave *base)
{
    sample_table *self = (sample_table *)base;
    csv_close(&self->in);
    channels_free(&self->layout.channels);
    free(self);
}

wave *sample_table_open(stream *in, failure *error)
{
    if (in == NULL) {
        return NULL;
    }
    sample_table *self = calloc(1, sizeof *self);
    if (self == NULL) {
        stream_close(in);
        fail_memory(error);
        return NULL;
    }
    self->base =
        (wave){.start = start_pass, .next = next_block, .progress = progress, .close = close_table};
    if (!lines_open(&self->in.lines, in, error) ||
        !layout_read(&self->layout, &self->in, &self->base, error)) {
        close_table(&self->base);
        return NULL;
    }
    return &self->base;
}
