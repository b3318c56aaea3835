/* The events of an input, kept so that they can be played again: a live input cannot be reopened.
 * The newest block is in memory and the rest go round a temporary file. */
#ifndef OLEDSIM_SDL_SPOOL_H
#define OLEDSIM_SDL_SPOOL_H

#include "base/event_codec.h"

enum { SPOOL_BLOCK = 1 << 16 };

/* A position counts the bytes written before it. */
typedef uint64_t spool_position;

typedef struct {
    uint64_t blocks; /* that the file holds before the oldest is overwritten */
    int file;        /* -1 until the first block is full */
    spool_position end;
    uint8_t newest[SPOOL_BLOCK];
} spool;

void spool_init(spool *self, uint64_t blocks);
void spool_close(spool *self);
bool spool_append(spool *self, const source_event *event, failure *error);
/* The oldest position that can still be read. */
spool_position spool_start(const spool *self);

/* A source that is SOURCE_PENDING at the spool's end. */
typedef struct {
    source base;
    const spool *from;
    spool_position at;
    uint64_t loaded; /* which block is in `block` */
    uint8_t block[SPOOL_BLOCK];
    event_storage storage;
} spool_reader;

/* `at` must once have been the spool's end. */
void spool_reader_init(spool_reader *self, const spool *from, spool_position at);

#endif
