/* Bytes go straight to the panel, because their answers are needed. Pins and time go through the
 * session, which keeps the waveforms and compares the pictures that are due on the way. */
#include "python/binding.h"

#include "rtl/chip_drive.h"

static oledsim *panel_of(const binding *self)
{
    return session_panel(binding_session(self), 0);
}

oledsim_time oledsim_py_now(const binding *self)
{
    return oledsim_now(panel_of(self));
}

void oledsim_py_advance(binding *self, oledsim_time time)
{
    session_advance(self->checking, time);
}

void oledsim_py_write(binding *self, bool is_data, const uint8_t *bytes, size_t count)
{
    (is_data ? oledsim_data : oledsim_command)(panel_of(self), bytes, count);
}

uint8_t oledsim_py_read(binding *self, bool is_data)
{
    return oledsim_read(panel_of(self), is_data);
}

void oledsim_py_reset(binding *self)
{
    oledsim_reset(panel_of(self));
}

bool oledsim_py_i2c(binding *self, unsigned address, bool is_read, uint8_t *bytes, size_t count)
{
    oledsim *sim = panel_of(self);
    bool acknowledged = oledsim_i2c_start(sim, address, is_read);
    for (size_t i = 0; acknowledged && i < count; i++) {
        if (is_read) {
            bytes[i] = oledsim_i2c_receive(sim);
        } else {
            acknowledged = oledsim_i2c_send(sim, bytes[i]);
        }
    }
    return acknowledged;
}

void oledsim_py_i2c_stop(binding *self)
{
    oledsim_i2c_stop(panel_of(self));
}

void oledsim_py_clock_period(binding *self, oledsim_time period)
{
    oledsim_interval(panel_of(self), "tcycle", period);
}

void oledsim_py_pins(binding *self, uint32_t pins)
{
    oledsim_sample sample = {.time = oledsim_py_now(self), .pins = pins};
    session_push(self->checking,
                 &(source_event){.kind = SOURCE_PINS, .samples = &sample, .count = 1});
}

uint32_t oledsim_py_outputs(const binding *self)
{
    oledsim_time next_change = OLEDSIM_NEVER;
    return chip_drive(panel_of(self), oledsim_py_now(self), &next_change);
}

void oledsim_py_rail(binding *self, oledsim_rail rail, double volts)
{
    source_event event = {
        .kind = SOURCE_RAIL, .time = oledsim_py_now(self), .rail = rail, .volts = volts};
    session_push(self->checking, &event);
}
