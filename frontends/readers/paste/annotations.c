/* What an I2C decoder prints, a line for each event:
 *
 *     i2c-1: Address write: 3C                     sigrok-cli
 *     220-380 I²C: Address/data: Data write: 00    PulseView's export of annotations
 *     I2C,Setup Write to [0x78] + ACK              Logic 1.x's results, without their labels
 *     write to 0x3C ack data: 0x00 0xAE            Logic 2's terminal
 *
 * Lines of other kinds, such as single bits and other decoders' rows, are passed over. */
#include <ctype.h>
#include <stdlib.h>

#include "readers/paste/paste.h"
#include "readers/shared/caseless.h"

#define FORMAT_NAME "pasted I2C annotations"

typedef enum {
    NOTE_OTHER,
    NOTE_START,
    NOTE_STOP,
    NOTE_WRITE_ADDRESS,
    NOTE_READ_ADDRESS,
    NOTE_BYTE,
    NOTE_REFUSAL
} note_kind;

typedef struct {
    note_kind kind;
    const char *value; /* where its number begins */
} annotation;

static annotation classify(char *line)
{
    static const struct {
        const char *words;
        note_kind kind;
    } leads[] = {{"Address write: ", NOTE_WRITE_ADDRESS},
                 {"Address read: ", NOTE_READ_ADDRESS},
                 {"Data write: ", NOTE_BYTE},
                 {": AW: ", NOTE_WRITE_ADDRESS},
                 {": AR: ", NOTE_READ_ADDRESS},
                 {": DW: ", NOTE_BYTE},
                 {"Setup Write to [", NOTE_WRITE_ADDRESS},
                 {"Setup Read to [", NOTE_READ_ADDRESS}};
    for (size_t i = 0; i < sizeof leads / sizeof leads[0]; i++) {
        const char *found = strcasestr(line, leads[i].words);
        if (found != NULL) {
            return (annotation){leads[i].kind, found + strlen(leads[i].words)};
        }
    }
    line = trim(line);
    if (starts_with(line, "write to 0x") || starts_with(line, "read to 0x")) {
        return (annotation){starts_with(line, "write") ? NOTE_WRITE_ADDRESS : NOTE_READ_ADDRESS,
                            strchr(line, '0')};
    }
    if (strstr(line, " + ACK") != NULL || strstr(line, " + NAK") != NULL) {
        const char *number = strstr(line, "0x");
        return (annotation){NOTE_BYTE, number != NULL ? number : line};
    }
    char *last = strrchr(line, ':') != NULL ? strrchr(line, ':') + 1 : line;
    last += strspn(last, " \t\"");
    last[strcspn(last, "\"")] = '\0';
    note_kind kind = is_one_of(last, "start|start repeat") ? NOTE_START
                     : same_word(last, "stop")             ? NOTE_STOP
                     : is_one_of(last, "nack|nak")         ? NOTE_REFUSAL
                                                           : NOTE_OTHER;
    return (annotation){kind, NULL};
}

typedef struct {
    line_reader *lines;
    traffic *out;
    bool is_reading;    /* the transfer is a read, which changes nothing on the glass */
    bool has_started;   /* a START has come, and no address yet */
    size_t stray_bytes; /* before the first transfer begins */
} decoder_log;

/* Moves *text past a byte in hex. */
static bool take_byte(const decoder_log *self, const char **text, uint8_t *byte, failure *error)
{
    const char *digits = *text + (starts_with(*text, "0x") ? 2 : 0);
    size_t length = strspn(digits, "0123456789abcdefABCDEF");
    if (length == 0 || length > 2 || isalnum((unsigned char)digits[length]) ||
        (length == 1 && self->lines->unended && digits[1] == '\0')) {
        lines_fail(self->lines, error, "\"%.20s\" is not a byte", *text);
        return fail_hint(error, "have the decoder show its numbers in hexadecimal");
    }
    *byte = (uint8_t)strtoul(digits, NULL, 16);
    *text = digits + length;
    return true;
}

static void mark_refused(const decoder_log *self)
{
    traffic *out = self->out;
    if (out->in_transfer && out->count > 0) {
        out->items[out->count - 1].is_refused = true;
    }
}

/* What may follow a number on its line: "] + NAK", or " ack data: 0x00 0xAE". */
static bool read_rest(const decoder_log *self, const char *rest, failure *error)
{
    if (strcasestr(rest, " nak") != NULL) {
        mark_refused(self);
    }
    const char *data = strstr(rest, "data:");
    for (rest = data != NULL ? data + strlen("data:") : "";
         *(rest += strspn(rest, " \t")) != '\0';) {
        uint8_t byte = 0;
        if (!take_byte(self, &rest, &byte, error)) {
            return false;
        }
        traffic_add(self->out, ITEM_I2C_BYTE, byte);
    }
    return true;
}

static bool add_number(decoder_log *self, annotation note, failure *error)
{
    uint8_t byte = 0;
    if (!take_byte(self, &note.value, &byte, error)) {
        return false;
    }
    if (note.kind == NOTE_WRITE_ADDRESS) {
        traffic_add(self->out, ITEM_I2C_START, seven_bit_address(byte));
    } else if (self->has_started) {
        traffic_note(self->out, "it shows no addresses, so every transfer is taken to go to 3Ch");
        traffic_add(self->out, ITEM_I2C_START, 0x3C);
    }
    self->has_started = false;
    if (!self->out->in_transfer) {
        self->stray_bytes++;
        return true;
    }
    if (note.kind == NOTE_BYTE) {
        traffic_add(self->out, ITEM_I2C_BYTE, byte);
    }
    return read_rest(self, note.value, error);
}

static bool add_line(decoder_log *self, failure *error)
{
    annotation note = classify(self->lines->text);
    switch (note.kind) {
    case NOTE_START:
    case NOTE_STOP:
    case NOTE_READ_ADDRESS:
        traffic_add(self->out, ITEM_I2C_STOP, 0);
        self->has_started = note.kind == NOTE_START;
        self->is_reading = note.kind == NOTE_READ_ADDRESS;
        return true;
    case NOTE_REFUSAL:
        mark_refused(self);
        return true;
    case NOTE_WRITE_ADDRESS:
        self->is_reading = false;
        return add_number(self, note, error);
    case NOTE_BYTE:
        return self->is_reading || add_number(self, note, error);
    default:
        return true;
    }
}

static bool parse(line_reader *lines, traffic *out, failure *error)
{
    decoder_log self = {.lines = lines, .out = out};
    source_status status = SOURCE_READY;
    while ((status = lines_next(lines, error)) == SOURCE_READY) {
        if (!add_line(&self, error)) {
            return false;
        }
    }
    if (status == SOURCE_ENDED && out->count == 0 && self.stray_bytes > 0) {
        fail(error,
             "%s: the annotations have no address or START, so transfers cannot be told apart",
             stream_name(lines->in));
        return fail_hint(error, "sigrok-cli -P i2c -A i2c=addr-data");
    }
    if (self.stray_bytes > 0) {
        traffic_note(out, "%zu bytes outside any transfer are left out", self.stray_bytes);
    }
    snprintf(out->reading, sizeof out->reading, "an I2C decoder's annotations of %zu transfers",
             traffic_count(out, 0, ITEM_I2C_START));
    return status == SOURCE_ENDED;
}

static bool is_annotation(char *line)
{
    annotation note = classify(line);
    return note.value != NULL && isxdigit((unsigned char)note.value[0]) &&
           strpbrk(line, ";=") == NULL;
}

static reader_match probe(const reader_input *input)
{
    return paste_count_lines(input, is_annotation) > 0 ? MATCH_LIKELY : MATCH_NONE;
}

static bool open_text(const reader_input *input, opened_input *opened, failure *error)
{
    return paste_open(input, FORMAT_NAME, parse, opened, error);
}

const format_reader annotations_reader = {FORMAT_NAME, READS_TEXT, probe, open_text};
