/* I2C. A period runs from one fall of SCL to the next, and SDA is the wire with the chip on it. */
#include "buses/decode/i2c_state.h"
#include "buses/master/methods.h"

/* The longest that the I2C standard's fast mode lets data lag the clock. */
#define LATEST_DATA (900 * BUS_NS)

static uint32_t idle_levels(const bus_master *self)
{
    (void)self;
    return PIN_SCL | PIN_SDA;
}

static master_shape shape(const bus_master *self)
{
    bus_time period = self->period;
    bus_time hold = time_max(master_min(self, AC_HD_IN), 1);
    bus_time setup = time_max(master_min(self, AC_SD), 1);
    /* 52 % low gives the standard's 1.3 us at 400 kHz. */
    bus_time rise = master_split(period, time_max(master_min(self, AC_CLKL), hold + setup),
                                 time_max(master_min(self, AC_CLKH), 1), period * 13 / 25);
    rise = master_split(period, hold + setup, 1, rise);
    /* Better to break the hold time than to leave a pulse that the chip would take for a spike. */
    if (period - rise < I2C_SPIKE_WIDTH) {
        rise = period / 2;
    }
    return (master_shape){rise, master_split(rise, hold, setup, time_min(rise / 2, LATEST_DATA))};
}

/* The time that SCL stays high around a START or STOP. */
static bus_time high_for(const bus_master *self, ac_symbol symbol)
{
    bus_time least = time_max(master_min(self, symbol), master_min(self, AC_CLKH));
    return time_max(least, self->period - self->shape.turn);
}

/* Returns the level on the wire. */
static bool clock_bit(bus_master *self, bool level, bool is_ack)
{
    const master_setup *setup = &self->setup;
    bool pulled = setup->chip_outputs != NULL
                      ? (setup->chip_outputs(setup->context, self->now).driven & PIN_SDA) != 0
                      : is_ack && self->is_answered;
    bool wire = level && !pulled;
    master_cycle(self, PIN_SCL, 0, PIN_SDA, wire ? PIN_SDA : 0);
    return wire;
}

static void send(bus_master *self, uint8_t byte)
{
    for (unsigned bit = 8; bit-- > 0;) {
        clock_bit(self, ((unsigned)byte >> bit & 1U) != 0, false);
    }
    clock_bit(self, true, true);
}

static uint8_t receive(bus_master *self, bool is_last)
{
    unsigned byte = 0;
    for (unsigned bit = 0; bit < 8; bit++) {
        byte = byte << 1 | clock_bit(self, true, false);
    }
    clock_bit(self, is_last, false);
    return (uint8_t)byte;
}

/* Sets SDA, raises SCL, and then moves SDA the other way. */
static void put_condition(bus_master *self, uint32_t sda_before, ac_symbol setup)
{
    master_resume_at(self, self->now);
    bus_time hold = time_max(self->shape.data, master_min(self, AC_HD_IN));
    master_put(self, self->edge + hold, PIN_SDA, sda_before);
    bus_time low = time_max(self->shape.turn, master_min(self, AC_CLKL));
    master_put(self, time_max(self->edge + low, self->now + master_min(self, AC_SD)), PIN_SCL,
               PIN_SCL);
    master_put(self, self->now + high_for(self, setup), PIN_SDA, ~sda_before & PIN_SDA);
}

void i2c_master_call(bus_master *self, unsigned address, bool is_read)
{
    if (self->has_clocked) {
        put_condition(self, PIN_SDA, AC_SSTART);
    } else {
        master_put(self, self->now + self->period / 2, PIN_SDA, 0);
    }
    master_put(self, self->now + high_for(self, AC_HSTART), PIN_SCL, 0);
    self->edge = self->now;
    self->is_answered = address == I2C_SA0_LOW || address == I2C_SA0_HIGH;
    send(self, (uint8_t)(address << 1 | is_read));
}

static void begin(bus_master *self, bool is_data)
{
    i2c_master_call(self, self->setup.address, false);
    send(self, is_data ? I2C_CONTROL_DC : 0);
}

static void end(bus_master *self)
{
    put_condition(self, 0, AC_SSTOP);
    master_wait(self, time_max(master_min(self, AC_IDLE), self->period / 2));
}

/* The control byte chooses between status and RAM, on a chip that offers both. */
static void read(bus_master *self, bool is_data, uint8_t *bytes, size_t count)
{
    begin(self, is_data);
    i2c_master_call(self, self->setup.address, true);
    for (size_t i = 0; i < count; i++) {
        bytes[i] = receive(self, i + 1 == count);
    }
    end(self);
}

const master_methods i2c_master_methods = {idle_levels, shape, begin, send, end, read};
