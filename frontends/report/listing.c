#include "report/listing.h"

#include <inttypes.h>
#include <string.h>

#include "report/wording/finding_text.h"

enum { SHOWN_REPEATS = 10, NOTE_COLUMN = 3 * OLEDSIM_MAX_COMMAND };

static void begin_line(const listing *self, oledsim_time time, const char *kind)
{
    uint64_t nanoseconds = (time < 0 ? 0 - (uint64_t)time : (uint64_t)time) / OLEDSIM_NS;
    char text[32];
    snprintf(text, sizeof text, "%s%" PRIu64 ".%03" PRIu64, time < 0 ? "-" : "", nanoseconds / 1000,
             nanoseconds % 1000);
    fprintf(self->out, "%14s  %-7s ", text, kind);
}

static void print_finding(const listing *self, const oledsim_occurrence *place, uint64_t count)
{
    finding_text text;
    finding_describe_in(self->sim, place, &text);
    begin_line(self, place->time, oledsim_severity_name(place->severity));
    fprintf(self->out, "%s  # %s%s\n", place->rule, text.message,
            count == SHOWN_REPEATS ? " (further repeats are only counted)" : "");
}

/* `ending` is the COMMAND event that completes the line, if one does. */
static void print_note(const listing *self, const oledsim_event *ending)
{
    char meaning[400];
    oledsim_chip_info chip = {.size = sizeof chip};
    switch (self->kind) {
    case LINE_COMMAND:
        oledsim_disassemble(oledsim_get_config(self->sim)->module->chip, self->command,
                            self->command_length, meaning, sizeof meaning);
        fprintf(self->out, "%s%s\n", meaning, ending != NULL ? "" : " (so far)");
        break;
    case LINE_DATA:
    case LINE_READ:
        oledsim_get_chip_info(oledsim_get_config(self->sim)->module->chip, &chip);
        fprintf(self->out, "%s %u, column %u\n", chip.rows_per_page > 1 ? "page" : "row",
                self->first.page, self->first.column);
        break;
    case LINE_UNKNOWN_ARGUMENTS:
        fputs("arguments of that opcode\n", self->out);
        break;
    case LINE_STATUS:
        fputs("the status byte\n", self->out);
        break;
    case LINE_CONTROL:
        fprintf(self->out, "%s %s\n", self->bytes[0] & 0x80 ? "one byte of" : "the rest is",
                self->bytes[0] & 0x40 ? "data" : "commands");
        break;
    case LINE_OTHER:
        fprintf(self->out, "%s address %02Xh\n", self->transfer.is_read ? "from" : "to",
                self->transfer.address);
        break;
    }
}

static void print_bytes(const listing *self)
{
    static const char digits[] = "0123456789ABCDEF";
    char text[3 * LISTING_LINE_BYTES + 1] = "";
    for (size_t i = 0; i < self->count; i++) {
        text[3 * i] = digits[self->bytes[i] >> 4];
        text[3 * i + 1] = digits[self->bytes[i] & 15];
        text[3 * i + 2] = ' ';
    }
    fprintf(self->out, "%-*s # ", NOTE_COLUMN, text);
}

static void end_line(listing *self, const oledsim_event *ending)
{
    static const char *const names[] = {"cmd",     "data",  "read", "status",
                                        "control", "other", "data"};
    if (self->count > 0) {
        begin_line(self, self->first.time, names[self->kind]);
        print_bytes(self);
        print_note(self, ending);
    }
    for (size_t i = 0; i < self->held_count; i++) {
        print_finding(self, &self->held_places[i], self->held[i].count);
    }
    self->count = self->held_count = 0;
}

static void add_byte(listing *self, line_kind kind, const oledsim_event *event)
{
    if (kind != self->kind || kind == LINE_CONTROL || self->count == LISTING_LINE_BYTES) {
        end_line(self, NULL);
    }
    if (self->count == 0) {
        self->kind = kind;
        self->first = *event;
    }
    self->bytes[self->count++] = event->value;
    if (kind == LINE_COMMAND && self->command_length < sizeof self->command) {
        self->command[self->command_length++] = event->value;
    }
}

static void hold_finding(listing *self, const oledsim_event *event)
{
    if (event->count > SHOWN_REPEATS) {
        return;
    }
    if (self->held_count == LISTING_HELD_FINDINGS) {
        end_line(self, NULL);
    }
    self->held[self->held_count] = *event;
    self->held_places[self->held_count++] = *event->occurrence;
    if (self->count == 0) {
        end_line(self, NULL);
    }
}

/* A command's arguments may come in later transfers, so its line outlasts them. */
static void end_transfer_line(listing *self)
{
    if (self->kind != LINE_COMMAND || self->with_transfers) {
        end_line(self, NULL);
    }
}

static void note_transfer(listing *self, const oledsim_event *event)
{
    bool is_i2c = oledsim_get_config(self->sim)->bus == OLEDSIM_BUS_I2C;
    end_transfer_line(self);
    if (event->kind == OLEDSIM_EVENT_BEGIN) {
        self->transfer = *event;
    }
    if (!self->with_transfers) {
        return;
    }
    begin_line(self, event->time, event->kind == OLEDSIM_EVENT_BEGIN ? "begin" : "end");
    if (is_i2c && event->kind == OLEDSIM_EVENT_BEGIN) {
        fprintf(self->out, "%02X %s", event->address, event->is_read ? "read" : "write");
    }
    fputc('\n', self->out);
}

static line_kind kind_of(const listing *self, const oledsim_event *byte)
{
    bool is_high_argument = byte->is_data && byte->command_length > 0;
    if (is_high_argument) {
        return self->command_length > 0 ? LINE_COMMAND : LINE_UNKNOWN_ARGUMENTS;
    }
    if (byte->is_read) {
        return byte->is_data ? LINE_READ : LINE_STATUS;
    }
    return byte->is_data ? LINE_DATA : LINE_COMMAND;
}

static void settle_raw_byte(listing *self, oledsim_event_kind next)
{
    if (self->has_raw && next != OLEDSIM_EVENT_FINDING) {
        self->has_raw = false;
        if (next != OLEDSIM_EVENT_BYTE && self->with_transfers) {
            add_byte(self, LINE_CONTROL, &self->raw);
        }
    }
}

static void listen(void *context, const oledsim_event *event)
{
    listing *self = context;
    settle_raw_byte(self, event->kind);
    switch (event->kind) {
    case OLEDSIM_EVENT_BEGIN:
    case OLEDSIM_EVENT_END:
        note_transfer(self, event);
        break;
    case OLEDSIM_EVENT_I2C:
        self->raw = *event;
        self->has_raw = self->transfer.is_ours;
        if (!self->transfer.is_ours) {
            add_byte(self, LINE_OTHER, event);
        }
        break;
    case OLEDSIM_EVENT_BYTE:
        add_byte(self, kind_of(self, event), event);
        break;
    case OLEDSIM_EVENT_COMMAND:
        end_line(self, event);
        self->command_length = 0;
        break;
    case OLEDSIM_EVENT_RESET:
        end_line(self, NULL);
        self->command_length = 0;
        begin_line(self, event->time, "res");
        fputs(event->value != 0 ? "high\n" : "low\n", self->out);
        break;
    case OLEDSIM_EVENT_RAIL:
        end_line(self, NULL);
        begin_line(self, event->time, oledsim_rail_name(event->rail));
        fprintf(self->out, "%.4gV\n", event->volts);
        break;
    case OLEDSIM_EVENT_FINDING:
        hold_finding(self, event);
        break;
    }
}

void listing_begin(listing *self, oledsim *sim, bool with_transfers, FILE *out)
{
    *self = (listing){.sim = sim, .out = out, .with_transfers = with_transfers};
    fprintf(out, "#%13s  %-7s %s\n", "microseconds", "kind", "bytes");
    oledsim_listen(sim, OLEDSIM_ALL_EVENTS, listen, self);
}

void listing_end(listing *self)
{
    settle_raw_byte(self, OLEDSIM_EVENT_END);
    end_line(self, NULL);
    oledsim_listen(self->sim, 0, NULL, NULL);
    oledsim_traffic traffic = oledsim_get_traffic(self->sim);
    fprintf(self->out, "# total: %" PRIu64 " command bytes, %" PRIu64 " data bytes\n",
            traffic.command_bytes, traffic.data_bytes);
    for (size_t i = 0; i < oledsim_finding_count(self->sim); i++) {
        const oledsim_finding *found = oledsim_finding_at(self->sim, i);
        fprintf(self->out, "# total: %" PRIu64 " of %s\n", found->count, found->places[0].rule);
    }
}
