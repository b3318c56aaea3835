/* The 6800 and 8080 buses. A period runs from the end of one access to the end of the next. */
#include "buses/master/methods.h"

/* One pin frames the transfer and another pulses for each byte. */
typedef struct {
    uint32_t frame, pulse;
} control_pins;

static bool is_6800(const bus_master *self)
{
    return self->setup.table.kind == BUS_6800;
}

static uint32_t idle_levels(const bus_master *self)
{
    return is_6800(self) ? PIN_CS_N : PIN_CS_N | PIN_WR_N | PIN_RD_N;
}

static control_pins controls(const bus_master *self, bool is_read)
{
    uint32_t strobe = PIN_E;
    if (!is_6800(self) && !is_read) {
        strobe = PIN_WR_N;
    }
    return self->setup.cs_strobed ? (control_pins){strobe, PIN_CS_N}
                                  : (control_pins){PIN_CS_N, strobe};
}

static void put_control(bus_master *self, bus_time time, uint32_t pin, bool active)
{
    master_put(self, time, pin, (active ? ~idle_levels(self) : idle_levels(self)) & pin);
}

static master_shape shape(const bus_master *self)
{
    bus_time period = self->period;
    bus_time start = master_split(period, time_max(master_min(self, AC_REST_W), 1),
                                  time_max(master_min(self, AC_PULSE_W), 1), period / 2);
    bus_time data = master_split(period, time_max(master_min(self, AC_DHW), 1),
                                 time_max(master_min(self, AC_DSW), 1), start / 2);
    return (master_shape){start, data};
}

/* When a read starts within its period: early enough for tACC too, if the period has room. */
static bus_time read_start(const bus_master *self)
{
    bus_time rest = time_max(master_min(self, AC_REST_R), 1);
    bus_time pulse = time_max(master_min(self, AC_PULSE_R), 1);
    bus_time until_valid = time_max(pulse, ac_max(&self->setup.table, AC_ACC));
    return master_split(self->period, rest,
                        rest + until_valid <= self->period ? until_valid : pulse, self->period / 4);
}

/* Returns the soonest that the first access may start. */
static bus_time open_frame(bus_master *self, bool is_data, bool is_read)
{
    bus_time pause = self->period / 4;
    uint32_t address = (is_data ? PIN_DC : 0) | (is_read ? PIN_RW : 0);
    master_put(self, self->now + pause, is_6800(self) ? PIN_DC | PIN_RW : PIN_DC, address);
    bus_time address_ready = self->now + master_min(self, AC_AS);
    put_control(self, self->now + pause, controls(self, is_read).frame, true);
    return time_max(address_ready, self->now + time_max(master_min(self, AC_CS), pause));
}

/* Waits out everything that counts from the last access, whatever comes next. */
static void close_frame(bus_master *self, bool is_read, bus_time pulse)
{
    static const ac_symbol from_end[] = {AC_AH, AC_DHW, AC_DW, AC_REST_R, AC_REST_W};
    bus_time ended = self->has_clocked ? self->edge : self->now;
    bus_time hold = time_max(master_min(self, AC_CSH), self->period / 4);
    put_control(self, ended + hold, controls(self, is_read).frame, false);
    master_wait(self, time_max(master_min(self, AC_CSF), self->period / 4));
    for (size_t i = 0; i < sizeof from_end / sizeof from_end[0]; i++) {
        master_wait_until(self, ended + master_min(self, from_end[i]));
    }
    ac_symbol cycle = ac_cycle_symbol(&self->setup.table, is_read);
    master_wait_until(self, ended - pulse + master_min(self, cycle));
}

static void begin(bus_master *self, bool is_data)
{
    self->edge = open_frame(self, is_data, false) - self->shape.turn;
}

static void send(bus_master *self, uint8_t byte)
{
    master_cycle(self, controls(self, false).pulse, idle_levels(self), PIN_DATA, byte);
}

static void end(bus_master *self)
{
    close_frame(self, false, self->period - self->shape.turn);
}

/* Draws what the chip does with D7..D0 from now until `until`, and returns its last byte. */
static uint8_t follow_chip(bus_master *self, bus_time until)
{
    const master_setup *setup = &self->setup;
    uint8_t byte = 0xFF;
    for (bus_time time = self->now; setup->chip_outputs != NULL && time <= until;) {
        bus_output output = setup->chip_outputs(setup->context, time);
        uint32_t levels = output.valid ? output.levels : PINS_X(PIN_DATA);
        master_put(self, time, PIN_DATA, output.driven != 0 ? levels : PINS_Z(PIN_DATA));
        byte = output.driven != 0 ? (uint8_t)output.levels : byte;
        time = output.next_change;
    }
    return byte;
}

/* The clock's period, stretched on a chip that cannot be read as fast as it can be written. */
static bus_time read_period(const bus_master *self)
{
    const ac_table *table = &self->setup.table;
    bus_time pulse = time_max(ac_min(table, AC_PULSE_R), ac_max(table, AC_ACC));
    bus_time shortest =
        time_max(ac_min(table, ac_cycle_symbol(table, true)), pulse + ac_min(table, AC_REST_R));
    return shortest > ac_shortest_cycle(table) ? time_max(self->period, shortest) : self->period;
}

static void read(bus_master *self, bool is_data, uint8_t *bytes, size_t count)
{
    uint32_t pulse = controls(self, true).pulse;
    bus_time write_period = self->period;
    self->period = read_period(self);
    bus_time start = read_start(self);
    master_put(self, self->now, PIN_DATA, PINS_Z(PIN_DATA));
    self->edge = open_frame(self, is_data, true) - start;
    for (size_t i = 0; i < count; i++) {
        bus_time starts_at = master_next_edge(self) + start;
        follow_chip(self, starts_at);
        put_control(self, starts_at, pulse, true);
        bytes[i] = follow_chip(self, self->edge);
        put_control(self, self->edge, pulse, false);
    }
    self->has_clocked = true;
    bus_time released = self->edge + ac_max(&self->setup.table, AC_OH);
    follow_chip(self, released);
    master_wait_until(self, released);
    close_frame(self, true, self->period - start);
    self->period = write_period;
}

const master_methods parallel_master_methods = {idle_levels, shape, begin, send, end, read};
