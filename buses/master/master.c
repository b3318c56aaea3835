#include "buses/master/master.h"

#include "buses/master/methods.h"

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

void master_hold_reset(bus_master *self, bool low)
{
    master_put(self, self->now, PIN_RES_N, low ? 0 : PIN_RES_N);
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
