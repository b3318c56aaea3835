#include "readers/analyser/i2c_table.h"

#include <stdlib.h>
#include <string.h>

#include "base/append.h"
#include "base/decimal.h"
#include "base/wave.h"
#include "readers/analyser/infer_transfers.h"
#include "readers/shared/caseless.h"

/* A row of the chosen analyser. */
typedef struct {
    oledsim_time time;
    bool has_address, has_data, is_read, is_stop, is_nak;
    bool shows_acks; /* for its address, somewhere in the table */
    uint8_t address, data;
    short_text packet;
} i2c_row;

typedef struct {
    source base;
    frame_reader frames;
    table_conventions conventions;
    char remark[512];

    i2c_row previous, ahead;
    bool has_ahead, in_transfer, reading;
    bool shows_acks;       /* for the address of this transfer */
    oledsim_time byte_gap; /* the last one within this transfer, or OLEDSIM_NEVER */
    source_event events[5];
    size_t event_count, events_given;
} i2c_table;

static bool decode_row(i2c_table *self, const analyser_frame *frame, failure *error)
{
    frame_reader *frames = &self->frames;
    i2c_row row = {.has_address = frame->address != NULL,
                   .has_data = frame->data != NULL,
                   .is_read = frame->is_read,
                   .is_stop = frame->is_stop,
                   .is_nak = frame->is_nak,
                   .packet = short_text_of(frame->packet)};
    if (frame->is_garbled) {
        lines_fail(&frames->in.lines, error, "this row is not an I2C address, byte, START or STOP");
        return fail_hint(error, "use the table as it was exported");
    }
    if (!frames_time(frames, &row.time, error) ||
        !cell_check_order(&frames->in, self->ahead.time, row.time, error) ||
        (row.has_address &&
         !conventions_read_byte(&self->conventions, frames, frame->address, &row.address, error)) ||
        (row.has_data &&
         !conventions_read_byte(&self->conventions, frames, frame->data, &row.data, error))) {
        return false;
    }
    /* An export's cell is empty both for a space shown as ASCII and for no byte at all. */
    if (frames->header.kind == TABLE_EXPORT && !row.has_data && self->conventions.radix.letters &&
        !frame->is_nak && frame->packet[0] != '\0') {
        return conventions_read_byte(&self->conventions, frames, "", &row.data, error);
    }
    row.shows_acks = self->conventions.acknowledges[row.address];
    row.address = (uint8_t)(row.address >> self->conventions.eight_bit);
    self->ahead = row;
    return true;
}

static bool read_ahead(i2c_table *self, failure *error)
{
    analyser_frame frame;
    source_status status = SOURCE_READY;
    do {
        status = frames_next(&self->frames, &frame, error);
    } while (status == SOURCE_READY &&
             !same_word(short_text_of(frame.analyser).text, self->conventions.analyser.text));
    self->has_ahead = status == SOURCE_READY;
    return self->has_ahead ? decode_row(self, &frame, error) : status == SOURCE_ENDED;
}

static bool same_target(const i2c_row *a, const i2c_row *b)
{
    return a->has_data && b->has_data && a->address == b->address && a->is_read == b->is_read;
}

/* A new transfer puts an address byte between two rows, so they are at least twice as far apart as
 * their neighbours. The firmware may also just have paused; but a transfer to the display must
 * begin with a control byte. */
static bool follows_a_lost_start(const i2c_table *self, const i2c_row *row)
{
    oledsim_time usual = self->byte_gap;
    if (self->has_ahead && same_target(row, &self->ahead) && self->ahead.time - row->time < usual) {
        usual = self->ahead.time - row->time;
    }
    bool could_begin = !is_module_address(row->address) || row->is_read || (row->data & 0x3F) == 0;
    return could_begin && (double)(row->time - self->previous.time) >= 1.8 * (double)usual;
}

static bool begins_transfer(const i2c_table *self, const i2c_row *row)
{
    if (self->frames.header.kind != TABLE_EXPORT) {
        return row->has_address;
    }
    if (!self->in_transfer || !same_target(&self->previous, row)) {
        return true;
    }
    return self->conventions.lost_boundaries
               ? follows_a_lost_start(self, row)
               : !same_word(row->packet.text, self->previous.packet.text);
}

static void queue(i2c_table *self, source_event_kind kind, oledsim_time time, uint8_t byte)
{
    self->events[self->event_count++] =
        (source_event){.kind = kind, .time = time, .byte = byte, .is_read = self->reading};
}

/* A NAK is a refusal only from a device that acknowledges at other times. */
static void queue_refusal(i2c_table *self, const i2c_row *row)
{
    if (row->is_nak && self->shows_acks) {
        self->events[self->event_count++] =
            (source_event){.kind = SOURCE_MARK, .time = row->time, .mark = OLEDSIM_MARK_REFUSED};
    }
}

static void end_transfer(i2c_table *self, oledsim_time time)
{
    if (self->in_transfer) {
        queue(self, SOURCE_I2C_STOP, time, 0);
    }
    self->in_transfer = false;
}

static void play_row(i2c_table *self, const i2c_row *row)
{
    if (row->is_stop) {
        end_transfer(self, row->time);
    } else if (begins_transfer(self, row)) {
        /* Only the data table has rows for STOP, so only there does their lack mean something. */
        if (self->frames.header.kind != TABLE_DATA) {
            end_transfer(self, self->previous.time);
        }
        self->in_transfer = true;
        self->reading = row->is_read;
        self->byte_gap = OLEDSIM_NEVER;
        self->shows_acks = row->shows_acks;
        if (!row->has_data) {
            queue_refusal(self, row);
        }
        queue(self, SOURCE_I2C_START, row->time, row->address);
    } else if (self->in_transfer) {
        self->byte_gap = row->time - self->previous.time;
    }
    if (row->has_data && self->in_transfer) {
        if (!self->reading) {
            queue_refusal(self, row);
        }
        queue(self, SOURCE_I2C_BYTE, row->time, row->data);
    }
    self->previous = *row;
}

static bool check_gap(const i2c_table *self, const i2c_row *row, failure *error)
{
    if (!self->conventions.lost_boundaries || !self->has_ahead || self->ahead.time > row->time ||
        !same_target(row, &self->ahead)) {
        return true;
    }
    lines_fail(&self->frames.in.lines, error,
               "neither Packet ID nor the time changes here, so transfers cannot be told apart");
    return fail_hint(error, "export Logic 2's data table or the raw channels instead");
}

static source_status next_event(source *base, source_event *event, failure *error)
{
    i2c_table *self = (i2c_table *)base;
    while (self->events_given == self->event_count) {
        self->events_given = self->event_count = 0;
        if (self->has_ahead) {
            i2c_row row = self->ahead;
            if (!read_ahead(self, error) || !check_gap(self, &row, error)) {
                return SOURCE_FAILED;
            }
            play_row(self, &row);
        } else if (self->in_transfer) {
            end_transfer(self, self->previous.time);
        } else {
            return SOURCE_ENDED;
        }
    }
    *event = self->events[self->events_given++];
    return SOURCE_READY;
}

static double progress(const source *base)
{
    return stream_progress(((const i2c_table *)base)->frames.in.lines.in);
}

static void close_table(source *base)
{
    csv_close(&((i2c_table *)base)->frames.in);
    free(base);
}

static void write_remark(i2c_table *self)
{
    const table_conventions *conventions = &self->conventions;
    const char *width = !conventions->width_guessed ? ""
                        : conventions->eight_bit
                            ? "; its addresses are taken to include the R/W bit"
                            : "; its addresses are taken to have 7 bits";
    snprintf(self->remark, sizeof self->remark,
             "an analyser's table has bytes but no edges, so timing is not measured%s%s%s", width,
             conventions->lost_boundaries
                 ? "; its Packet ID never changes, so transfers are told apart by their pauses"
                 : "",
             conventions->unanswered ? "; it shows that the real display never acknowledged" : "");
    if (self->frames.in.cut_line > 0) {
        append(self->remark, sizeof self->remark, "; ", CUT_OFF_REMARK,
               (unsigned long long)self->frames.in.cut_line);
    }
    self->base.remark = self->remark;
}

static bool check_options(const source_options *options, const char *file, failure *error)
{
    if (options->bus_given && options->config.bus != OLEDSIM_BUS_I2C) {
        fail(error, "%s: this is an I2C analyser's table, but --bus names another bus", file);
        return fail_hint(error, "leave --bus out");
    }
    if ((options->config.module->buses & 1U << OLEDSIM_BUS_I2C) == 0) {
        fail(error, "%s: this is an I2C analyser's table, but %s has no I2C", file,
             options->config.module->id);
        return fail_hint(error, "`oledsim modules` lists each module's buses");
    }
    return true;
}

static bool begin(i2c_table *self, const source_options *options, failure *error)
{
    stream *in = self->frames.in.lines.in;
    if (!conventions_infer(&self->conventions, &self->frames, error) ||
        (options != NULL && !check_options(options, stream_name(in), error)) ||
        !csv_rewind(&self->frames.in, error)) {
        return false;
    }
    stream_last_pass(in);
    self->ahead.time = OLEDSIM_NONE;
    if (!read_ahead(self, error)) {
        return false;
    }
    if (options != NULL) {
        self->base.config = options->config;
    }
    self->base.config.bus = OLEDSIM_BUS_I2C;
    self->base.config.start = self->ahead.time < 0 ? self->ahead.time : 0;
    write_remark(self);
    return true;
}

source *i2c_table_open(line_reader lines, const analyser_header *header,
                       const source_options *options, failure *error)
{
    i2c_table *self = calloc(1, sizeof *self);
    if (self == NULL) {
        csv_close(&(csv_reader){.lines = lines});
        fail_memory(error);
        return NULL;
    }
    self->frames.in.lines = lines;
    self->frames.in.separator = header->separator;
    self->frames.in.first_line = lines.number + 1;
    self->frames.header = *header;
    self->frames.times.exponent = DECIMAL_SECONDS;
    self->base = (source){.name = stream_name(lines.in),
                          .format = "I2C analyser table",
                          .resolution_from = "a table of bytes has no edges",
                          .live = stream_is_pipe(lines.in),
                          .next = next_event,
                          .progress = progress,
                          .close = close_table};
    if (!begin(self, options, error)) {
        close_table(&self->base);
        return NULL;
    }
    return &self->base;
}
