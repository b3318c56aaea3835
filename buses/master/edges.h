/* How the masters place their edges in time. */
#ifndef OLEDSIM_BUSES_MASTER_EDGES_H
#define OLEDSIM_BUSES_MASTER_EDGES_H

#include "buses/master/master_state.h"

static inline bus_time master_min(const bus_master *self, ac_symbol symbol)
{
    return ac_min(&self->setup.table, symbol);
}

/* Where to divide `whole` so that the parts last at least `first` and `second`, as near to
 * `preferred` as that allows. If they cannot, both fall short in proportion. */
bus_time master_split(bus_time whole, bus_time first, bus_time second, bus_time preferred);

/* Time stops at BUS_TIME_LIMIT. */
void master_wait(bus_master *self, bus_time duration);
/* A time before now counts as now. */
void master_wait_until(bus_master *self, bus_time time);
void master_put(bus_master *self, bus_time time, uint32_t pins, uint32_t levels);

/* Moves `edge` on by one period, and returns where it was. */
bus_time master_next_edge(bus_master *self);
/* Places `edge` so that the next period makes its first change no sooner than `time`. */
void master_resume_at(bus_master *self, bus_time time);
/* One period: `clock` leaves `latch_level` at the turn, and is back there at the end. */
void master_cycle(bus_master *self, uint32_t clock, uint32_t latch_level, uint32_t data_pins,
                  uint32_t data);

#endif
