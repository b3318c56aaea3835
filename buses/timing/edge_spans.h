/* When the latest edges of analog pins began and ended.
 *
 * A decoder takes an edge as the instant at which it passes mid-supply. The manuals' figures draw
 * an interval from where its first edge reaches a valid level (20 % or 80 % of VDD) to where its
 * second edge leaves one. This record turns the one kind of interval into the other. */
#ifndef OLEDSIM_BUSES_TIMING_EDGE_SPANS_H
#define OLEDSIM_BUSES_TIMING_EDGE_SPANS_H

#include "buses/timing/checker.h"

/* An interval reaches back over at most two edges of a pin, and the decoder may trail by two. */
#define EDGE_SPANS_KEPT 4

typedef struct {
    bus_time start, middle, end;
} edge_span;

typedef struct {
    uint32_t pins;                                /* those that have made an analog edge */
    edge_span latest[PIN_COUNT][EDGE_SPANS_KEPT]; /* the newest first */
} edge_spans;

/* Notes an edge of pin number `index`, so far with no length. */
void edge_spans_add(edge_spans *self, unsigned index, bus_time middle);
/* The interval as the manuals draw it. */
ac_interval edge_spans_apply(const edge_spans *self, const ac_table *table, ac_interval interval);

#endif
