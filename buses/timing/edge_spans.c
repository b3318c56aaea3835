#include "buses/timing/edge_spans.h"

void edge_spans_add(edge_spans *self, unsigned index, bus_time middle)
{
    edge_span *spans = self->latest[index];
    for (size_t i = EDGE_SPANS_KEPT - 1; i > 0; i--) {
        spans[i] = spans[i - 1];
    }
    spans[0] = (edge_span){middle, middle, middle};
    self->pins |= 1U << index;
}

/* The span of all the edges that these pins made at one instant. A digital edge has no length. */
static edge_span span_at(const edge_spans *self, uint32_t pins, bus_time middle)
{
    edge_span whole = {middle, middle, middle};
    for (unsigned index = 0; index < PIN_COUNT; index++) {
        for (size_t i = 0; ((pins & self->pins) >> index & 1U) != 0 && i < EDGE_SPANS_KEPT; i++) {
            const edge_span *span = &self->latest[index][i];
            if (span->middle == middle) {
                whole.start = time_min(whole.start, span->start);
                whole.end = time_max(whole.end, span->end);
            }
        }
    }
    return whole;
}

/* A period joins like points of two edges. A minimum of 0 only fixes an order, which two edges that
 * move together keep. The chip's promises and the I2C standard's figures have other thresholds. */
static bool joins_valid_levels(const ac_table *table, ac_symbol symbol)
{
    return !ac_is_cycle(symbol) && ac_min(table, symbol) > 0 && symbol != AC_DHR && symbol != AC_OH;
}

ac_interval edge_spans_apply(const edge_spans *self, const ac_table *table, ac_interval interval)
{
    if (interval.status == AC_NOT_MEASURED && joins_valid_levels(table, interval.symbol)) {
        interval.from = span_at(self, interval.from_pins, interval.from).end;
        interval.to = span_at(self, interval.to_pins, interval.to).start;
    }
    return interval;
}
