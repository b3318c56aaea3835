#include "readers/analyser/analyser_rows.h"

#include <string.h>

#include "readers/shared/caseless.h"

static void find_columns(analyser_header *header, const csv_row *labels)
{
    static const char *const names[FIELD_COUNT] = {
        [FIELD_TIME] = "time [s]|time[s]|time (s)|time(s)|time|start_time|start time",
        [FIELD_ANALYSER] = "name|analyzer name|analyser name",
        [FIELD_TYPE] = "type",
        [FIELD_PACKET] = "packet id|packet_id",
        [FIELD_ADDRESS] = "address",
        [FIELD_DATA] = "data",
        [FIELD_DIRECTION] = "read/write|read",
        [FIELD_ACK] = "ack/nak|ack",
        [FIELD_RESULT] = "decoded protocol result",
        [FIELD_SPI] = "mosi|miso"};
    for (size_t field = 0; field < FIELD_COUNT; field++) {
        header->columns[field] = NO_COLUMN;
        for (size_t i = labels->used; i-- > 0;) {
            if (is_one_of(labels->cells[i], names[field])) {
                header->columns[field] = i;
            }
        }
    }
    header->width = labels->used;
}

static bool has(const analyser_header *header, table_field field)
{
    return header->columns[field] != NO_COLUMN;
}

bool analyser_header_parse(analyser_header *header, const char *line, kept_row *scratch)
{
    failure unused;
    for (const char *separator = SEPARATORS; *separator != ' '; separator++) {
        if (strchr(line, *separator) == NULL || !row_keep(scratch, line, *separator, &unused)) {
            continue;
        }
        find_columns(header, &scratch->row);
        header->separator = *separator;
        header->kind = has(header, FIELD_RESULT) ? TABLE_RESULTS
                       : has(header, FIELD_TYPE) ? TABLE_DATA
                                                 : TABLE_EXPORT;
        bool decoded = has(header, FIELD_RESULT) || has(header, FIELD_PACKET) ||
                       (has(header, FIELD_TYPE) && has(header, FIELD_ANALYSER)) ||
                       (has(header, FIELD_ADDRESS) && has(header, FIELD_ACK));
        /* People paste tables without their times. Those need labels that no other table has. */
        bool is_unmistakable =
            has(header, FIELD_RESULT) || (has(header, FIELD_ADDRESS) && has(header, FIELD_DATA));
        if (decoded && (has(header, FIELD_TIME) || is_unmistakable)) {
            return true;
        }
    }
    return false;
}

static const char *cell(const frame_reader *self, table_field field)
{
    return row_cell(&self->in.row, self->header.columns[field]);
}

static const char *cell_or_null(const frame_reader *self, table_field field)
{
    return cell(self, field)[0] != '\0' ? cell(self, field) : NULL;
}

static void read_direction(const frame_reader *self, analyser_frame *frame)
{
    const char *direction = cell(self, FIELD_DIRECTION);
    frame->is_read = is_one_of(direction, "read|true|1|r");
    frame->is_garbled |= !frame->is_read && !is_one_of(direction, "write|false|0|w");
}

static void read_export_row(const frame_reader *self, analyser_frame *frame)
{
    frame->is_spi = has(&self->header, FIELD_SPI);
    if (!has(&self->header, FIELD_ADDRESS)) {
        return;
    }
    frame->address = cell(self, FIELD_ADDRESS);
    frame->data = cell_or_null(self, FIELD_DATA);
    frame->is_nak = same_word(cell(self, FIELD_ACK), "NAK");
    read_direction(self, frame);
}

static void read_data_row(const frame_reader *self, analyser_frame *frame)
{
    const char *type = cell(self, FIELD_TYPE);
    frame->is_nak = is_one_of(cell(self, FIELD_ACK), "false|0");
    frame->is_spi = has(&self->header, FIELD_SPI);
    if (same_word(type, "address") && has(&self->header, FIELD_DIRECTION)) {
        frame->address = cell(self, FIELD_ADDRESS);
        read_direction(self, frame);
    } else if (same_word(type, "data")) {
        frame->data = cell(self, FIELD_DATA);
    } else {
        frame->is_stop = same_word(type, "stop");
        frame->is_garbled = !is_one_of(type, "start|stop|error");
    }
}

/* "Setup Write to [0x78] + ACK", "0x40 + NAK" or "MOSI: 17". */
static void read_result_row(const frame_reader *self, analyser_frame *frame)
{
    const char *text = cell(self, FIELD_RESULT);
    const char *plus = strrchr(text, '+');
    frame->is_spi = starts_with(text, "MOSI") || starts_with(text, "MISO");
    const char *answer = plus != NULL ? plus + 1 + strspn(plus + 1, " ") : "";
    if (!is_one_of(answer, "ACK|NAK|Missing ACK/NAK")) {
        frame->is_garbled = true;
        return;
    }
    frame->is_nak = same_word(answer, "NAK");
    const char *opening = strchr(text, '[');
    const char *closing = strrchr(text, ']');
    if (starts_with(text, "Setup ") && opening != NULL && closing != NULL && closing > opening) {
        snprintf(frame->value, sizeof frame->value, "%.*s", (int)(closing - opening - 1),
                 opening + 1);
        frame->address = frame->value;
        frame->is_read = starts_with(text, "Setup Read");
    } else {
        snprintf(frame->value, sizeof frame->value, "%.*s", (int)(plus - text), text);
        frame->data = trim(frame->value);
    }
}

/* Logic 2 leaves out none of a row's cells, but a spreadsheet may drop the empty ones at its end.
 */
static bool check_width(const frame_reader *self, failure *error)
{
    const analyser_header *header = &self->header;
    bool may_be_short = header->kind == TABLE_DATA && !self->in.lines.unended;
    size_t least = may_be_short ? header->columns[FIELD_TYPE] + 1 : header->width;
    /* The text of other analysers' results may hold commas. */
    size_t most = header->kind == TABLE_RESULTS ? MAX_COLUMNS : header->width;
    bool is_mark = is_one_of(cell(self, FIELD_TYPE), "start|stop");
    return csv_check_width(&self->in, is_mark ? 0 : least, most, error);
}

/* For a last line that has all its cells and no ending: whether the last cell is cut short. */
static bool is_cut_off(const frame_reader *self, const analyser_frame *frame)
{
    const analyser_header *header = &self->header;
    size_t last = self->in.row.count - 1;
    const char *text = self->in.row.cells[last];
    if (last == header->columns[FIELD_ACK]) {
        return text[0] != '\0' && !is_one_of(text, "ACK|NAK|Missing ACK/NAK|true|false|0|1");
    }
    if (last == header->columns[FIELD_DATA] && frame->data != NULL) {
        return text[0] == '\0' || (self->has_hex_data && strlen(text) < strlen("0xFF"));
    }
    return frame->is_garbled &&
           (last == header->columns[FIELD_RESULT] || last == header->columns[FIELD_DIRECTION]);
}

source_status frames_next(frame_reader *self, analyser_frame *frame, failure *error)
{
    self->in.may_end_empty = self->header.kind == TABLE_DATA;
    source_status status = csv_next(&self->in, error);
    if (status != SOURCE_READY) {
        return status;
    }
    if (!check_width(self, error)) {
        return SOURCE_FAILED;
    }
    *frame = (analyser_frame){.analyser = cell(self, FIELD_ANALYSER),
                              .packet = cell(self, FIELD_PACKET)};
    switch (self->header.kind) {
    case TABLE_EXPORT:
        read_export_row(self, frame);
        break;
    case TABLE_RESULTS:
        read_result_row(self, frame);
        break;
    case TABLE_DATA:
        read_data_row(self, frame);
        break;
    }
    if (self->in.lines.unended && is_cut_off(self, frame)) {
        self->in.cut_line = self->in.lines.number;
        return SOURCE_ENDED;
    }
    self->has_hex_data |= frame->data != NULL && starts_with(frame->data, "0x");
    return SOURCE_READY;
}

bool frames_time(frame_reader *self, oledsim_time *time, failure *error)
{
    *time = 0;
    return !has(&self->header, FIELD_TIME) ||
           cell_to_time(&self->in, self->header.columns[FIELD_TIME], &self->times, time, error);
}
