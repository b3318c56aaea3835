/* Intel HEX: lines of ":", count, address, type, data and checksum. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/lines.h"
#include "hosts/loader/loader.h"

enum { DATA, END_OF_FILE, SEGMENT_BASE, SEGMENT_START, LINEAR_BASE, LINEAR_START };
enum { HEADER_BYTES = 4, FRAME_BYTES = HEADER_BYTES + 1, MAX_RECORD_BYTES = FRAME_BYTES + 255 };

typedef struct {
    const load_target *target;
    line_reader lines;
    uint32_t base;
    bool ended;
} hex_reader;

static bool decode_record(const line_reader *lines, const char *text, uint8_t *record,
                          failure *error)
{
    if (*text++ != ':') {
        return lines_fail(lines, error, "an Intel HEX record must begin with a colon");
    }
    size_t count = 0;
    uint8_t sum = 0;
    for (; count < MAX_RECORD_BYTES && isxdigit((unsigned char)text[0]) &&
           isxdigit((unsigned char)text[1]);
         text += 2) {
        record[count] = (uint8_t)strtoul((char[]){text[0], text[1], '\0'}, NULL, 16);
        sum = (uint8_t)(sum + record[count++]);
    }
    if (count != record[0] + (size_t)FRAME_BYTES || text[strspn(text, " \t")] != '\0') {
        return lines_fail(lines, error, "the record is cut off or damaged");
    }
    return sum == 0 || lines_fail(lines, error, "the record's checksum is wrong");
}

static bool obey_record(hex_reader *self, const uint8_t *record, failure *error)
{
    const uint8_t *data = record + HEADER_BYTES;
    uint64_t address = (uint64_t)self->base + (unsigned)(record[1] << 8 | record[2]);
    switch (record[3]) {
    case DATA:
        return self->target->place(self->target->context, address, data, record[0]) ||
               lines_fail(
                   &self->lines, error,
                   "no %s has memory at %llXh: is this for another processor? --mcu names one",
                   self->target->processor, (unsigned long long)address);
    case END_OF_FILE:
        self->ended = true;
        return true;
    case SEGMENT_BASE:
    case LINEAR_BASE:
        self->base = (uint32_t)(data[0] << 8 | data[1]) << (record[3] == LINEAR_BASE ? 16 : 4);
        return record[0] == 2 || lines_fail(&self->lines, error, "an address must be two bytes");
    case SEGMENT_START:
    case LINEAR_START:
        return true; /* A processor starts at its reset vector. */
    default:
        return lines_fail(&self->lines, error, "unknown record type %02Xh", record[3]);
    }
}

static bool read_records(hex_reader *self, failure *error)
{
    while (!self->ended) {
        source_status status = lines_next(&self->lines, error);
        if (status == SOURCE_ENDED) {
            return lines_fail(&self->lines, error, "the file is cut off: it has no end record");
        }
        if (status != SOURCE_READY) {
            return false;
        }
        const char *text = self->lines.text + strspn(self->lines.text, " \t");
        uint8_t record[MAX_RECORD_BYTES] = {0};
        if (*text != '\0' && !(decode_record(&self->lines, text, record, error) &&
                               obey_record(self, record, error))) {
            return false;
        }
    }
    return true;
}

bool load_intel_hex(stream *in, const load_target *target, failure *error)
{
    hex_reader reader = {.target = target};
    if (!lines_open(&reader.lines, in, error)) {
        return false;
    }
    bool read = read_records(&reader, error);
    lines_close(&reader.lines);
    return read;
}
