/* How a wire moves beside the latching edges of a bus. */
#ifndef OLEDSIM_DETECT_LANE_PROFILE_H
#define OLEDSIM_DETECT_LANE_PROFILE_H

#include "detect/fit.h"

/* So few latching edges may be the pins settling at power-up, and not traffic. */
enum { STRAY_LATCHES = 8 };

/* A stretch is the time that the wire spends at one level. Each array is indexed by that level. */
typedef struct {
    size_t latches[2];
    size_t stretches[2];
    size_t busy_stretches[2];  /* those that hold a latch */
    size_t longest_stretch[2]; /* in latches */
    size_t first_stretch;      /* in latches */
    size_t edges_to[2];
    size_t edges_between_words[2];
    bool starts_high, ends_high, is_high_at_first_latch;
} lane_profile;

/* Counts only the latches at which the `select` lane is low: give LANE_LOW for all of them. */
lane_profile lane_profile_of(const preview *view, const fit *bus, int lane, int select);

/* Latches in a word: 8 or 9 on SPI, 9 on I2C, and 1 on a parallel bus. */
size_t latches_per_word(oledsim_bus bus);

#endif
