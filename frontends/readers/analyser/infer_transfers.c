#include "readers/analyser/infer_transfers.h"

#include <string.h>

#include "readers/shared/caseless.h"

short_text short_text_of(const char *text)
{
    short_text copy;
    snprintf(copy.text, sizeof copy.text, "%s", text);
    return copy;
}

bool conventions_read_byte(const table_conventions *self, const frame_reader *frames,
                           const char *text, uint8_t *byte, failure *error)
{
    if (radix_read(&self->radix, text, byte)) {
        return true;
    }
    lines_fail(&frames->in.lines, error, "\"%.40s\" is not a byte", text);
    return fail_hint(error, "set the analyser's radix to hexadecimal, and export again");
}

static bool refuse_other_bus(const frame_reader *frames, bool is_spi, failure *error)
{
    const char *file = stream_name(frames->in.lines.in);
    if (is_spi) {
        fail(error, "%s: an SPI analyser's table has no D/C#, so commands cannot be told from data",
             file);
    } else {
        fail(error, "%s: this analyser's table holds no I2C transfer", file);
    }
    return fail_hint(error,
                     "export the raw channels instead%s: File > Export Data in Logic 2, or "
                     "Options > Export data in Logic 1.x",
                     is_spi ? ", D/C# among them" : "");
}

/* Other analysers have their own radix, so only one that has given an address counts. */
static bool learn_radix(table_conventions *self, frame_reader *frames, failure *error)
{
    bool is_spi = frames->header.columns[FIELD_SPI] != NO_COLUMN;
    bool is_i2c = false;
    short_text packet = {""};
    analyser_frame frame;
    source_status status = csv_rewind(&frames->in, error) ? SOURCE_READY : SOURCE_FAILED;
    self->lost_boundaries = frames->header.kind == TABLE_EXPORT;
    while (status == SOURCE_READY &&
           (status = frames_next(frames, &frame, error)) == SOURCE_READY) {
        is_spi |= frame.is_spi;
        if (frame.address != NULL) {
            is_i2c = true;
            self->analyser = short_text_of(frame.analyser);
            radix_note(&self->radix, frame.address);
        }
        if (frame.data != NULL && is_i2c &&
            same_word(self->analyser.text, short_text_of(frame.analyser).text)) {
            radix_note(&self->radix, frame.data);
        }
        if (frame.packet[0] != '\0') {
            self->lost_boundaries &= packet.text[0] == '\0' || same_word(packet.text, frame.packet);
            packet = short_text_of(frame.packet);
        }
    }
    return status == SOURCE_ENDED && (is_i2c || refuse_other_bus(frames, is_spi, error));
}

typedef struct {
    bool too_high, odd_write;
    bool seen[2], answered[2]; /* the display's address as 7 bits, and as 8 */
    bool fifteen_places;
    int best_rank;
} address_evidence;

static void note_address(address_evidence *seen, const analyser_frame *frame, unsigned address)
{
    /* In an export, the answer in a row with data is that to the data. */
    bool answered = !frame->is_nak || frame->data != NULL;
    seen->too_high |= address > 0x7F;
    seen->odd_write |= !frame->is_read && address % 2 == 1;
    for (unsigned shift = 0; shift < 2; shift++) {
        seen->seen[shift] |= is_module_address(address >> shift);
        seen->answered[shift] |= is_module_address(address >> shift) && answered;
    }
}

static void choose_analyser(table_conventions *self, address_evidence *seen,
                            const analyser_frame *frame, unsigned address)
{
    bool display = is_module_address(address) || is_module_address(address >> 1);
    int rank = !display ? 1 : frame->is_nak ? 2 : 3;
    if (rank > seen->best_rank) {
        seen->best_rank = rank;
        self->analyser = short_text_of(frame->analyser);
    }
}

/* Logic 2 gives 7 bits, and Logic 1.x gives 8 unless it is told otherwise. No device answers to
 * 78h as 7 bits: I2C reserves it. */
static void choose_width(table_conventions *self, const address_evidence *seen, table_kind kind)
{
    if (seen->too_high || seen->odd_write || kind == TABLE_DATA) {
        self->eight_bit = seen->too_high;
    } else if (seen->answered[1] || seen->seen[0]) {
        self->eight_bit = seen->answered[1];
    } else {
        self->eight_bit = kind == TABLE_RESULTS || seen->fifteen_places;
        self->width_guessed = true;
    }
    self->unanswered = seen->seen[self->eight_bit] && !seen->answered[self->eight_bit];
}

static bool learn_addresses(table_conventions *self, frame_reader *frames, failure *error)
{
    address_evidence seen = {0};
    analyser_frame frame;
    source_status status = csv_rewind(&frames->in, error) ? SOURCE_READY : SOURCE_FAILED;
    while (status == SOURCE_READY &&
           (status = frames_next(frames, &frame, error)) == SOURCE_READY) {
        uint8_t address = 0;
        if (frame.address == NULL) {
            continue;
        }
        if (!conventions_read_byte(self, frames, frame.address, &address, error)) {
            return false;
        }
        const char *written = row_cell(&frames->in.row, frames->header.columns[FIELD_TIME]);
        seen.fifteen_places |= cell_time_place(written, &frames->times) == -3;
        /* In a read, the answer to a byte of data is the host's. */
        self->acknowledges[address] |= !frame.is_nak && !(frame.is_read && frame.data != NULL);
        note_address(&seen, &frame, address);
        choose_analyser(self, &seen, &frame, address);
    }
    choose_width(self, &seen, frames->header.kind);
    return status == SOURCE_ENDED;
}

bool conventions_infer(table_conventions *self, frame_reader *frames, failure *error)
{
    *self = (table_conventions){0};
    if (!learn_radix(self, frames, error)) {
        return false;
    }
    if (radix_loses_bytes(&self->radix)) {
        fail(error, "%s: the bytes are shown as ASCII, with a full stop for any that has no letter",
             stream_name(frames->in.lines.in));
        return fail_hint(error, "set the analyser's radix to hexadecimal, and export again");
    }
    return learn_addresses(self, frames, error);
}
