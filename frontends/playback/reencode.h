/* Sends what a panel has decoded through a master again, keeping the pauses. It can write down
 * the script that does the same, or the edges. */
#ifndef OLEDSIM_PLAYBACK_REENCODE_H
#define OLEDSIM_PLAYBACK_REENCODE_H

#include "playback/vcd_writer.h"

#define REENCODE_HELD_BYTES 4096

typedef struct {
    const oledsim *decoder;
    FILE *script;    /* or NULL */
    vcd_writer *vcd; /* or NULL */
    oledsim_master *master;
    oledsim_time lag; /* of the master behind the source. It never shrinks, as pauses would */
    bool needs_exact_wait, reset_since_start;
    unsigned rails_named;

    oledsim_time stated_period; /* by the source, or 0 */
    double shortest_period;     /* that the spacing of bytes proves, or 0 */
    double hertz;
    bool wrote_bus;

    /* A transfer's bytes are held back until they have shown its clock. */
    bool is_open, has_begun, is_data;
    bool skips_next; /* the next address or byte was refused, and so is left out */
    unsigned address, words_on_line;
    oledsim_time opened_at, last_byte_at;
    uint8_t held[REENCODE_HELD_BYTES];
    size_t held_count;
    unsigned rails_waiting; /* for an I2C transfer to end */
    double rail_volts[OLEDSIM_RAIL_COUNT];
} reencoder;

/* Set decoder and script or vcd first. It begins at the decoder's time. */
bool reencode_start(reencoder *self, unsigned address, bool in_reset);
/* Takes the decoder's events. */
void reencode_event(reencoder *self, const oledsim_event *event);
/* Sends what is held, and waits out the decoder's time. Gives the time of the end. */
oledsim_time reencode_finish(reencoder *self);
void reencode_free(reencoder *self);

#endif
