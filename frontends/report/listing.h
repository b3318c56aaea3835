/* A panel's events as the lines that `decode` prints. */
#ifndef OLEDSIM_REPORT_LISTING_H
#define OLEDSIM_REPORT_LISTING_H

#include <stdio.h>

#include "oledsim.h"

#define LISTING_LINE_BYTES 16
#define LISTING_HELD_FINDINGS 16

enum { LISTING_COMMAND_BYTES = 65 }; /* an opcode and the longest grey table */

typedef enum {
    LINE_COMMAND,
    LINE_DATA,
    LINE_READ,
    LINE_STATUS,
    LINE_CONTROL,
    LINE_OTHER,            /* another device's bytes */
    LINE_UNKNOWN_ARGUMENTS /* with D/C# high, after an opcode that the chip lacks */
} line_kind;

typedef struct {
    oledsim *sim;
    FILE *out;
    bool with_transfers;

    /* The line being gathered, and the findings that wait for it to end. */
    line_kind kind;
    oledsim_event first;
    uint8_t bytes[LISTING_LINE_BYTES];
    size_t count;
    /* The present command so far, which may have begun on an earlier line. */
    uint8_t command[LISTING_COMMAND_BYTES];
    size_t command_length;
    oledsim_event held[LISTING_HELD_FINDINGS];
    oledsim_occurrence held_places[LISTING_HELD_FINDINGS];
    size_t held_count;

    oledsim_event transfer; /* the latest BEGIN */
    oledsim_event raw;      /* an I2C byte that is a control byte unless a BYTE follows */
    bool has_raw;
} listing;

/* Becomes the panel's listener. */
void listing_begin(listing *self, oledsim *sim, bool with_transfers, FILE *out);
/* Prints what is pending, and the totals. */
void listing_end(listing *self);

#endif
