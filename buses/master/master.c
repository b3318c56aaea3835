#include "buses/master/mastering.h"

#include <math.h>

#define FRACTION_SCALE 4294967296.0
#define SHORTEST_PERIOD 100 /* ps */

static const master_methods *methods_of(const bus_master *self)
{
    static const master_methods *const methods[BUS_KIND_COUNT] = {
        [BUS_SPI4] = &spi_master_methods,      [BUS_SPI3] = &spi_master_methods,
        [BUS_I2C] = &i2c_master_methods,       [BUS_6800] = &parallel_master_methods,
        [BUS_8080] = &parallel_master_methods,
    };
    return methods[self->setup.table.kind];
}

void master_init(bus_master *self, const master_setup *setup, bus_time start)
{
    *self = (bus_master){.setup = *setup, .now = start, .edge = start};
    master_set_period(self, (double)time_max(ac_shortest_cycle(&setup->table), SHORTEST_PERIOD));
    self->pins = methods_of(self)->idle_levels(self) | PIN_RES_N;
    setup->on_pins(setup->context, start, self->pins);
}

void master_set_period(bus_master *self, double picoseconds)
{
    /* 1 / 300 ns has no exact value in hertz, and must not come back as 299.999 ns. */
    double nearest = round(picoseconds);
    if (fabs(picoseconds - nearest) < nearest * 1e-14) {
        picoseconds = nearest;
    }
    self->period = (bus_time)picoseconds;
    self->fraction = (uint32_t)((picoseconds - floor(picoseconds)) * FRACTION_SCALE);
    self->shape = methods_of(self)->shape(self);
}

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

void master_hold_reset(bus_master *self, bool low)
{
    master_put(self, self->now, PIN_RES_N, low ? 0 : PIN_RES_N);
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

static void open_transfer(bus_master *self)
{
    master_end(self);
    self->is_open = true;
    self->has_clocked = false;
}

void master_begin(bus_master *self, bool is_data)
{
    open_transfer(self);
    methods_of(self)->begin(self, is_data);
}

void master_begin_i2c(bus_master *self, unsigned address)
{
    if (self->setup.table.kind == BUS_I2C) {
        open_transfer(self);
        i2c_master_call(self, address, false);
    }
}

void master_send(bus_master *self, uint8_t byte)
{
    if (self->is_open) {
        methods_of(self)->send(self, byte);
    }
}

void master_end(bus_master *self)
{
    if (self->is_open) {
        methods_of(self)->end(self);
    }
    self->is_open = false;
}

bool master_read(bus_master *self, bool is_data, uint8_t *bytes, size_t count)
{
    if (methods_of(self)->read == NULL) {
        return false;
    }
    if (count > 0) {
        open_transfer(self);
        methods_of(self)->read(self, is_data, bytes, count);
        self->is_open = false;
    }
    return true;
}
