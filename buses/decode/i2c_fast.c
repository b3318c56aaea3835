#include "buses/decode/i2c_fast.h"

#include "buses/decode/decoding.h"
#include "buses/decode/i2c.h"

/* Whether the host is writing, and the next edges are of bits that the chip has no part in. */
static inline bool is_inside_written_byte(const bus_decoder *bus)
{
    const i2c_decoder *i2c = &bus->i2c;
    return i2c->phase == I2C_WRITE && i2c->clocks >= 1 && i2c->clocks < DATA_CLOCKS &&
           !i2c->chip_may_fall && !i2c->awaits_answer && !i2c->pulls_sda &&
           i2c->started == BUS_NONE && bus->selected && bus->raw == bus->pins &&
           pins_unknown(bus->raw) == 0 && !i2c->latched_unknown;
}

/* What i2c_step does there, without its tests for the other cases. False, with nothing done, for
 * anything but a fall of SCL, a move of SDA while SCL is low, or a lone rise of SCL. */
static inline bool step_inside_byte(bus_decoder *bus, bus_sample sample)
{
    i2c_decoder *i2c = &bus->i2c;
    uint32_t pins = sample.pins & bus->watched;
    uint32_t changed = pins ^ bus->pins;
    bool is_high = (pins & PIN_SCL) != 0;
    if (is_high ? changed != PIN_SCL : changed > (PIN_SCL | PIN_SDA)) {
        return false;
    }
    bus->now = sample.time;
    bus->before = bus->pins;
    bus->pins = bus->raw = pins;
    bus_note_moves(bus, changed);
    if (is_high) {
        bus->clock_edges++;
        i2c->clocks++;
        bus_measure(bus, AC_CLKL, i2c->fell, PIN_SCL, PIN_SCL);
        bus_measure(bus, AC_SD, i2c->sda_moved, PIN_SDA, PIN_SCL);
        i2c->rose = sample.time;
        i2c->shift = (uint8_t)(i2c->shift << 1 | ((pins & PIN_SDA) != 0));
        return true;
    }
    if ((changed & PIN_SCL) != 0) {
        bus_measure(bus, AC_CYCLE, i2c->fell, PIN_SCL, PIN_SCL);
        bus_measure(bus, AC_CLKH, i2c->rose, PIN_SCL, PIN_SCL);
        i2c->fell = i2c->host_held = i2c->chip_held = sample.time;
        i2c->sda_moved = BUS_NONE;
        i2c->chip_may_rise = false;
    }
    if ((changed & PIN_SDA) != 0) {
        i2c_on_data_move(bus);
    }
    return true;
}

/* Whether the sample after this one shows that it is no spike. */
static inline bool is_seen_to_last(const bus_decoder *bus, const bus_sample *sample)
{
    return sample->time >= bus->now && sample->time <= BUS_TIME_LIMIT &&
           sample[1].time >= sample->time + I2C_SPIKE_WIDTH;
}

size_t i2c_step_lasting(bus_decoder *bus, const bus_sample *samples, size_t count)
{
    bool is_inside = false;
    size_t done = 0;
    for (; done + 1 < count && is_seen_to_last(bus, &samples[done]); done++) {
        if (is_inside && step_inside_byte(bus, samples[done])) {
            is_inside = bus->i2c.clocks < DATA_CLOCKS;
        } else {
            i2c_step(bus, samples[done]);
            is_inside = is_inside_written_byte(bus);
        }
    }
    return done;
}
