/* The counting of an AVR's timer, apart from its registers and its clock. */
#ifndef OLEDSIM_HOSTS_AVR_HELPER_COUNTER_H
#define OLEDSIM_HOSTS_AVR_HELPER_COUNTER_H

#include <stdbool.h>
#include <stdint.h>

#define COUNTER_COMPARATORS 3

typedef enum {
    COUNT_NORMAL,
    COUNT_CLEAR_ON_MATCH,
    COUNT_OVERFLOW_AT_TOP, /* as fast PWM, but with no buffer */
    COUNT_FAST_PWM,
    COUNT_PHASE_CORRECT,
    COUNT_PHASE_AND_FREQUENCY_CORRECT
} count_mode;

typedef enum { TOP_FIXED, TOP_OCRA, TOP_OCRC, TOP_ICR } top_source;

/* The flags that counting sets. Bit n of the first three is comparator n. */
enum { COUNTED_OVERFLOW = 1 << COUNTER_COMPARATORS, COUNTED_CAPTURE = COUNTED_OVERFLOW << 1 };

typedef struct {
    count_mode mode;
    top_source top_from;
    unsigned fixed_top, max;

    unsigned count;
    bool counts_down;
    bool match_is_blocked;                  /* for one tick after the firmware writes the count */
    unsigned compare[COUNTER_COMPARATORS];  /* in effect */
    unsigned buffered[COUNTER_COMPARATORS]; /* as written; the PWM modes take it up later */
    unsigned capture;
} counter;

/* Takes up the buffered compare values, if the mode has no buffer. */
void counter_take_writes(counter *self);
/* Gives the flags that these ticks set. */
unsigned counter_advance(counter *self, uint64_t ticks);
/* No flag is set before this many ticks have passed. */
unsigned counter_ticks_to_event(const counter *self);

#endif
