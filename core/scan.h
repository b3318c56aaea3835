/* The row scan: exact to the display clock, but run only on demand. */
#ifndef OLEDSIM_CORE_SCAN_H
#define OLEDSIM_CORE_SCAN_H

#include "core/chip.h"
#include "core/drive.h"

/* The rates that a part may have at its reset setting. */
enum { MIN_FOSC_HZ = 1000, MAX_FOSC_HZ = 10000000 };

typedef struct {
    void (*on_row)(void *context, const driven_row *row);
    void (*on_frame_end)(void *context, int64_t time);
    void *context;
    /* Of a long idle stretch only some frames are shown, among them all within this of its end. */
    int64_t detail_ps;
} scan_observer;

/* Moves the chip's time forward. What the scan does at `until` comes before a write at `until`. */
void chip_run(chip *self, int64_t until, const scan_observer *observer);

/* Guess: AFh starts a frame at once, and only the outputs wait for tAF. */
void scan_start(chip *self);
void scan_stop(chip *self);

/* On, past tAF and supplied. */
bool scan_drives_outputs(const chip *self, int64_t time);

/* By the registers as they are. */
uint32_t scan_fosc_hz(const chip *self);
double scan_frame_period(const chip *self); /* ps */

/* When the present frame will end, if the registers stay; INT64_MAX while the scan stands. */
int64_t scan_frame_end(const chip *self);

/* FR rises as a frame ends. Guess: it falls when the first row's phases 1 and 2 are over. On a
 * chip with fr_marks_last_row it is high through the last row instead. */
bool scan_fr(const chip *self, int64_t *next_change);

#endif
