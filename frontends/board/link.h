/* A helper's end of the wire. It keeps a panel of its own, to answer ACKs and reads at once. */
#ifndef OLEDSIM_BOARD_LINK_H
#define OLEDSIM_BOARD_LINK_H

#include "board/wire.h"

typedef struct {
    wire_setup setup;
    oledsim *panel;    /* NULL until link_ready */
    oledsim_time now;  /* of the last record; an earlier time counts as this */
    bool muted;        /* events go only to the private panel */
    unsigned answered; /* the last I2C address, if it was acknowledged; or 0 */
    size_t used;
    char buffer[WIRE_BUFFER_BYTES];
} live_link;

/* Takes the setup. False, after a message, if the helper was not started by this oledsim. */
bool link_open(live_link *self);
/* Settles the bus. No event may come before it. */
bool link_ready(live_link *self, const wire_ready *ready, failure *error);

void link_event(live_link *self, wire_kind kind, oledsim_time time, int64_t value, bool flag);
/* Events with an answer. The first two are true if the byte was acknowledged. */
bool link_i2c_start(live_link *self, oledsim_time time, unsigned address, bool is_read);
bool link_i2c_send(live_link *self, oledsim_time time, uint8_t byte);
uint8_t link_i2c_receive(live_link *self, oledsim_time time);
void link_flush(live_link *self);

/* Whether oledsim wants the run stopped, or has gone. Waits up to wait_ms for that. */
bool link_stop_asked(int wait_ms);
/* The last word: either of these. They free the panel. */
void link_end(live_link *self, const live_ending *ending);
void link_fail(live_link *self, const failure *error);

void ending_set(live_ending *ending, live_outcome outcome, const char *format, ...)
    PRINTF_LIKE(3, 4);

#endif
