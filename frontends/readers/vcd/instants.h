/* The fastest way through a VCD's body: a whole instant at a time. */
#ifndef OLEDSIM_READERS_VCD_INSTANTS_H
#define OLEDSIM_READERS_VCD_INSTANTS_H

#include "readers/vcd/timescale.h"

/* What the changes of one instant do: these bits of the pins take these levels. */
typedef struct {
    uint32_t lanes, levels;
} instant_effect;

/* Works out the effect of the text between two time stamps. False if there is more to it than
 * that, such as a fault, a keyword or a pulse of no width. */
typedef bool effect_finder(const void *context, word changes, instant_effect *effect);

#define INSTANT_KEY_WORDS 4
#define INSTANT_SLOT_BITS 10

typedef struct {
    uint64_t text[INSTANT_KEY_WORDS]; /* padded with zeros */
    uint32_t kept, levels;            /* the bits of the pins that stay, and the others' levels */
    uint64_t newlines;
    uint64_t unused[2]; /* makes the size a power of two */
} known_instant;

/* Start it zeroed, with the first three members set. */
typedef struct {
    const timescale *scale;
    effect_finder *find_effect;
    const void *context;

    oledsim_time now; /* of the last time stamp */
    uint32_t pins;    /* before that stamp's changes */
    oledsim_sample *out;

    uint64_t instants, misses; /* in all, and those whose text was new */
    known_instant known[1 << INSTANT_SLOT_BITS];
    known_instant too_long; /* the last text that was too long for the table */
} instant_reader;

typedef enum {
    INSTANTS_FILLED,  /* there is no room for more samples */
    INSTANTS_REFUSED, /* what comes next must be read as words, or is faster that way */
    INSTANTS_FAILED
} instants_status;

/* The last word read must be a time stamp, and it is one again afterwards. Moves `now`, `pins` and
 * `out` on, and stops once `out` has reached `enough`, which it may pass by INSTANTS_OVERSHOOT. */
instants_status instants_read(instant_reader *self, word_reader *words,
                              const oledsim_sample *enough, failure *error);

#define INSTANTS_OVERSHOOT (STAMPS_ENOUGH + SCAN_BLOCK)

#endif
