/* The one encoding of source events as bytes, for a pipe to a helper or a file to replay.
 *
 * A record stands alone, so reading may begin at any record. Its first byte is the event's kind,
 * and is below EVENT_FIRST_FREE_TAG; a container may begin records of its own with any higher
 * byte. The panel and the kind's fields follow, as numbers of seven bits to a byte. Records are
 * for one build's own use and are never kept between releases. */
#ifndef OLEDSIM_BASE_EVENT_CODEC_H
#define OLEDSIM_BASE_EVENT_CODEC_H

#include "base/source.h"

enum {
    EVENT_FIRST_FREE_TAG = 0x40,
    EVENT_MAX_SAMPLES = 256, /* in one record */
    EVENT_MAX_SYMBOL = 15,   /* characters of an interval's name */
    /* No record is longer: a sample is at most 10 bytes of time and 5 of pins. */
    EVENT_MAX_RECORD = 16 + 15 * EVENT_MAX_SAMPLES
};

/* Writes one record, of at most EVENT_MAX_RECORD bytes, and returns its size. A SOURCE_PINS event
 * may take several records: `rest` is moved past the samples that were written, so call again while
 * rest->count is not 0. For other kinds it becomes 0. */
size_t event_encode(source_event *rest, uint8_t *record);

/* What a decoded event points to. */
typedef struct {
    oledsim_sample samples[EVENT_MAX_SAMPLES];
    float volts[OLEDSIM_PIN_COUNT];
    char symbol[EVENT_MAX_SYMBOL + 1];
} event_storage;

typedef enum {
    EVENT_DECODED,
    EVENT_INCOMPLETE, /* the record goes on past `size` */
    EVENT_MALFORMED
} event_decoding;

/* Reads the record that begins at `bytes`, and sets *used to its size. Any bytes are safe. */
event_decoding event_decode(const uint8_t *bytes, size_t size, size_t *used, source_event *event,
                            event_storage *storage);

#endif
