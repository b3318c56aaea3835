#include "buses/master/edges.h"

bus_time master_split(bus_time whole, bus_time first, bus_time second, bus_time preferred)
{
    if (first + second > whole) {
        return (bus_time)((double)whole * (double)first / (double)(first + second));
    }
    return time_max(first, time_min(preferred, whole - second));
}

void master_wait_until(bus_master *self, bus_time time)
{
    self->now = time_min(time_max(time, self->now), BUS_TIME_LIMIT);
}

void master_wait(bus_master *self, bus_time duration)
{
    master_wait_until(self, self->now + time_min(time_max(duration, 0), 2 * BUS_TIME_LIMIT));
}

void master_put(bus_master *self, bus_time time, uint32_t pins, uint32_t levels)
{
    uint32_t next = pins_replaced(self->pins, pins, levels);
    master_wait_until(self, time);
    if (next != self->pins) {
        self->pins = next;
        self->setup.on_pins(self->setup.context, self->now, next);
    }
}

bus_time master_next_edge(bus_master *self)
{
    bus_time last = self->edge;
    self->phase += self->fraction;
    self->edge = time_min(last + self->period + (self->phase < self->fraction), BUS_TIME_LIMIT);
    return last;
}

void master_resume_at(bus_master *self, bus_time time)
{
    self->edge = time_max(self->edge, time - time_min(self->shape.turn, self->shape.data));
}

void master_cycle(bus_master *self, uint32_t clock, uint32_t latch_level, uint32_t data_pins,
                  uint32_t data)
{
    master_resume_at(self, self->now);
    master_shape shape = self->shape;
    bus_time from = master_next_edge(self);
    uint32_t turned = (~latch_level & clock) | (data & data_pins);
    if (shape.turn != shape.data) {
        master_put(self, from + time_min(shape.turn, shape.data),
                   shape.turn < shape.data ? clock : data_pins, turned);
    }
    master_put(self, from + time_max(shape.turn, shape.data), clock | data_pins, turned);
    master_put(self, self->edge, clock, latch_level & clock);
    self->has_clocked = true;
}
