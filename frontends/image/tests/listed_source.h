/* A source that a test fills with events. */
#ifndef OLEDSIM_IMAGE_TESTS_LISTED_SOURCE_H
#define OLEDSIM_IMAGE_TESTS_LISTED_SOURCE_H

#include "base/source.h"

typedef struct {
    source base;
    source_event *events;
    size_t count, capacity, played;
    source_status when_empty; /* SOURCE_ENDED at first */
} listed_source;

/* On 4-wire SPI, initialised, cleared and on. */
void listed_open(listed_source *self, const char *module_id);
void listed_close(listed_source *self);
void listed_add(listed_source *self, source_event event);
/* Bytes in hex, such as "81 7F". */
void listed_commands(listed_source *self, oledsim_time time, const char *bytes);
/* Fills the first `count` columns of page 0. */
void listed_draw(listed_source *self, oledsim_time time, uint8_t byte, int count);

#endif
