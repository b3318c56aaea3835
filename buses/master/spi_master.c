/* 3-wire and 4-wire SPI. A period runs from one rise of SCLK to the next. */
#include "buses/master/methods.h"

static uint32_t idle_levels(const bus_master *self)
{
    return PIN_CS_N | (self->setup.spi_mode3 ? PIN_SCLK : 0);
}

static master_shape shape(const bus_master *self)
{
    bus_time period = self->period;
    bus_time fall = master_split(period, time_max(master_min(self, AC_CLKH), 1),
                                 time_max(master_min(self, AC_CLKL), 1), period / 2);
    bus_time data = master_split(period, time_max(master_min(self, AC_DHW), 1),
                                 time_max(master_min(self, AC_DSW), 1), fall);
    return (master_shape){fall, data};
}

static void begin(bus_master *self, bool is_data)
{
    bus_time pause = self->period / 4;
    self->is_data = is_data;
    if (self->setup.table.kind == BUS_SPI4) {
        master_put(self, self->now + pause, PIN_DC, is_data ? PIN_DC : 0);
    }
    bus_time eighth_rise = self->now + master_min(self, AC_AS);
    master_put(self, self->now + pause, PIN_CS_N, 0);
    bus_time first_rise = self->now + master_min(self, AC_CSS);
    self->edge = time_max(first_rise - self->period, eighth_rise - 8 * self->period);
    master_resume_at(self, self->now + pause);
}

static void send(bus_master *self, uint8_t byte)
{
    unsigned word = (unsigned)self->is_data << 8 | byte;
    for (unsigned bit = self->setup.table.kind == BUS_SPI3 ? 9 : 8; bit-- > 0;) {
        master_cycle(self, PIN_SCLK, PIN_SCLK, PIN_SDIN, (word >> bit & 1U) != 0 ? PIN_SDIN : 0);
    }
}

static void end(bus_master *self)
{
    bus_time last_rise = self->has_clocked ? self->edge : self->now;
    bus_time high = time_max(self->shape.turn, master_min(self, AC_CLKH));
    master_put(self, last_rise + high, PIN_SCLK, idle_levels(self));
    master_put(self, time_max(last_rise + master_min(self, AC_CSH), self->now + self->period / 4),
               PIN_CS_N, PIN_CS_N);
    bus_time hold = time_max(master_min(self, AC_DHW), master_min(self, AC_DW));
    master_wait_until(self, last_rise + time_max(hold, master_min(self, AC_AH)));
    master_wait(self, self->period / 4);
}

const master_methods spi_master_methods = {idle_levels, shape, begin, send, end, NULL};
