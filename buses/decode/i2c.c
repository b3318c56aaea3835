/* I2C on the wire. Intervals are held from each START until the address shows whose they are. */
#include "buses/decode/decoding.h"

enum { DATA_CLOCKS = 8, ACK_CLOCK = 9 };

static bool is_timed(const i2c_decoder *i2c)
{
    return i2c->phase != I2C_FREE && i2c->phase != I2C_ELSEWHERE;
}

/* Whether the chip, and not the host, has SDA for the clock with this number. */
static bool is_chips_turn(const i2c_decoder *i2c, unsigned clock)
{
    if (i2c->phase == I2C_READ) {
        return clock != ACK_CLOCK;
    }
    return clock == ACK_CLOCK && i2c->phase != I2C_READ_OVER;
}

/* ---- START and STOP ------------------------------------------------------------------------ */

static void end_transfer(bus_decoder *bus)
{
    i2c_decoder *i2c = &bus->i2c;
    /* The rise before a START or STOP is not a bit. */
    if (i2c->phase == I2C_WRITE && i2c->clocks > 1 && i2c->clocks < ACK_CLOCK &&
        bus_is_awake(bus)) {
        bus->subject = BUS_ABOUT_NEXT_BYTE;
        bus_raise(bus, BUS_FAULT_PARTIAL_BYTE, i2c->clocks - 1, DATA_CLOCKS);
    }
    if (bus->selected) {
        i2c->last_selected = bus->now;
    } else {
        i2c->fell = BUS_NONE;
    }
    i2c_link_stop(bus);
    bus->selected = false;
    i2c->phase = I2C_FREE;
    i2c->clocks = 0;
    i2c->unknown_pins = 0;
    i2c->pulls_sda = i2c->chip_may_fall = i2c->chip_may_rise = false;
    i2c->started = i2c->sda_moved = i2c->host_held = i2c->chip_held = BUS_NONE;
}

static void on_start(bus_decoder *bus)
{
    i2c_decoder *i2c = &bus->i2c;
    bool is_repeated = i2c->phase != I2C_FREE && i2c->phase != I2C_ADDRESS;
    end_transfer(bus);
    bus_hold(bus);
    if (is_repeated) {
        bus_measure(bus, AC_SSTART, i2c->rose, PIN_SCL, PIN_SDA);
    } else {
        bus_measure(bus, AC_IDLE, i2c->stopped, PIN_SDA, PIN_SDA);
        i2c->rose = BUS_NONE;
    }
    i2c->phase = I2C_ADDRESS;
    i2c->started = bus->now;
    i2c->stopped = BUS_NONE;
}

static void on_stop(bus_decoder *bus)
{
    i2c_decoder *i2c = &bus->i2c;
    if (bus->selected) {
        bus->subject = BUS_ABOUT_LAST_BYTE;
        bus_measure(bus, AC_SSTOP, i2c->rose, PIN_SCL, PIN_SDA);
    }
    end_transfer(bus);
    i2c->fell = BUS_NONE;
    /* The pull-ups coming alive look like a STOP too. */
    i2c->stopped = bus->clock_edges >= ACK_CLOCK ? bus->now : BUS_NONE;
}

/* ---- Bytes --------------------------------------------------------------------------------- */

static void take_address(bus_decoder *bus)
{
    i2c_decoder *i2c = &bus->i2c;
    bool is_read = (i2c->shift & 1U) != 0;
    bus->subject = BUS_ABOUT_NOTHING;
    bus->selected = i2c_link_start(bus, i2c->shift >> 1, is_read, i2c->acknowledged);
    if (bus->selected) {
        bus_commit(bus);
        i2c->wire_calls += bus_is_awake(bus);
        i2c->phase = is_read ? I2C_READ : I2C_WRITE;
        i2c->acknowledged |= is_read;
    } else {
        i2c->phase = I2C_ELSEWHERE;
        i2c->pulls_sda = false;
    }
}

/* At the eighth fall of SCL: until then, the eighth rise may still be that of a STOP. */
static void take_byte(bus_decoder *bus)
{
    i2c_decoder *i2c = &bus->i2c;
    if (i2c->phase == I2C_READ) {
        i2c_link_receive(bus);
    } else if (i2c->phase == I2C_WRITE || i2c->phase == I2C_ELSEWHERE) {
        i2c_link_byte(bus, i2c->shift);
    }
    bus_raise_unknown(bus, i2c->unknown_pins);
    i2c->unknown_pins = 0;
}

/* Sets what the chip does with SDA for the coming clock. */
static void take_turn(bus_decoder *bus)
{
    i2c_decoder *i2c = &bus->i2c;
    unsigned coming = i2c->clocks + 1;
    bool had_turn = i2c->chip_may_fall;
    bool has_turn = is_chips_turn(i2c, coming);
    if (i2c->phase == I2C_READ && coming == 1) {
        i2c->reply = i2c_link_peek(bus);
    }
    if (i2c->phase == I2C_READ) {
        i2c->pulls_sda = has_turn && ((unsigned)i2c->reply >> (DATA_CLOCKS - coming) & 1U) == 0;
    } else {
        i2c->pulls_sda =
            has_turn && (i2c->phase == I2C_WRITE || i2c_link_answers(&bus->link, i2c->shift >> 1));
    }
    i2c->chip_may_fall = has_turn;
    /* A rise is the chip letting go, unless it had not been pulling. */
    i2c->chip_may_rise =
        (had_turn && (bus->before & PIN_SDA) == 0) || (has_turn && i2c->phase == I2C_READ);
    if (had_turn) {
        i2c->chip_let_go = bus->now;
    }
}

/* ---- Edges --------------------------------------------------------------------------------- */

static void on_scl_rise(bus_decoder *bus, uint32_t latched)
{
    i2c_decoder *i2c = &bus->i2c;
    bool bit = (latched & PIN_SDA) != 0;
    bus->clock_edges++;
    bus->ignored_edges += !bus->selected;
    if (i2c->phase == I2C_FREE) {
        return;
    }
    i2c->clocks++;
    if (is_timed(i2c)) {
        bus_measure(bus, AC_CLKL, i2c->fell, PIN_SCL, PIN_SCL);
        if (!is_chips_turn(i2c, i2c->clocks)) {
            bus_measure(bus, AC_SD, i2c->sda_moved, PIN_SDA, PIN_SCL);
            i2c->unknown_pins |= pins_unknown(bus->raw) & ~bus->raw & PIN_SDA;
        }
    }
    i2c->rose = bus->now;
    if (i2c->clocks < ACK_CLOCK) {
        i2c->shift = (uint8_t)(i2c->shift << 1 | bit);
        return;
    }
    i2c->acknowledged = !bit;
    if (i2c->phase == I2C_ADDRESS) {
        take_address(bus);
    }
}

static void on_scl_fall(bus_decoder *bus)
{
    i2c_decoder *i2c = &bus->i2c;
    if (is_timed(i2c)) {
        bus_measure(bus, AC_HSTART, i2c->started, PIN_SDA, PIN_SCL);
        bus_measure(bus, AC_CYCLE, i2c->fell, PIN_SCL, PIN_SCL);
        bus_measure(bus, AC_CLKH, i2c->rose, PIN_SCL, PIN_SCL);
        i2c->fell = i2c->host_held = i2c->chip_held = bus->now;
        i2c->started = i2c->sda_moved = BUS_NONE;
    }
    if (i2c->clocks == DATA_CLOCKS) {
        take_byte(bus);
    } else if (i2c->clocks == ACK_CLOCK) {
        i2c->clocks = 0;
        if (i2c->phase == I2C_READ && !i2c->acknowledged) {
            i2c->phase = I2C_READ_OVER;
        }
        if (i2c->phase == I2C_WRITE) {
            bus->subject = BUS_ABOUT_NEXT_BYTE;
        }
    }
    if (is_timed(i2c)) {
        take_turn(bus);
    }
}

static void on_data_move(bus_decoder *bus)
{
    i2c_decoder *i2c = &bus->i2c;
    if (!is_timed(i2c)) {
        return;
    }
    bool rose = (bus->pins & PIN_SDA) != 0;
    if (rose ? i2c->chip_may_rise : i2c->chip_may_fall) {
        /* The chip answers the fall of SCL, so at any resolution it cannot have come first. */
        if (i2c->chip_held != BUS_NONE) {
            bus_record(
                bus, &(ac_interval){i2c->chip_held, bus->now, AC_HD_OUT, AC_MET, PIN_SCL, PIN_SDA});
        }
        i2c->chip_held = BUS_NONE;
    } else {
        bus_measure(bus, AC_HD_IN, i2c->host_held, PIN_SCL, PIN_SDA);
        i2c->host_held = BUS_NONE;
    }
    i2c->sda_moved = bus->now;
}

/* With an exact time, the chip latches the level from before the edge, which no host means. */
static void on_rise_with_data(bus_decoder *bus)
{
    on_data_move(bus);
    on_scl_rise(bus, bus_is_sampled(bus) ? bus->pins : bus->before);
}

static void feed_one(bus_decoder *bus, bus_sample sample)
{
    uint32_t changed = bus_accept(bus, sample);
    bus_note_moves(bus, changed);
    bool scl_moved = (changed & PIN_SCL) != 0;
    bool sda_moved = (changed & PIN_SDA) != 0;
    if ((bus->pins & PIN_SCL) == 0) {
        if (scl_moved) {
            on_scl_fall(bus);
        }
        if (sda_moved) {
            on_data_move(bus);
        }
    } else if (scl_moved && sda_moved) {
        on_rise_with_data(bus);
    } else if (scl_moved) {
        on_scl_rise(bus, bus->pins);
    } else if (sda_moved && (bus->pins & PIN_SDA) != 0) {
        on_stop(bus);
    } else if (sda_moved) {
        on_start(bus);
    }
}

/* ---- The decoder --------------------------------------------------------------------------- */

static void restart(bus_decoder *bus)
{
    i2c_decoder *i2c = &bus->i2c;
    i2c->phase = I2C_FREE;
    end_transfer(bus);
    i2c->stopped = i2c->rose = i2c->fell = i2c->chip_let_go = i2c->last_selected = BUS_NONE;
}

static bus_output outputs(const bus_decoder *bus, bus_time time)
{
    (void)time;
    return (bus_output){bus->i2c.pulls_sda ? PIN_SDA : 0, 0, true, BUS_NEVER};
}

/* The chip's ACK may stop short of a valid low, so slopes that reach into its turn are left out. */
static bool slope_matters(const bus_decoder *bus, uint32_t pin, bus_time since)
{
    const i2c_decoder *i2c = &bus->i2c;
    if (pin == PIN_SDA && (i2c->chip_may_fall || since < i2c->chip_let_go)) {
        return false;
    }
    return (pin == PIN_SCL || pin == PIN_SDA) && (is_timed(i2c) || i2c->last_selected >= since);
}

static void flush(bus_decoder *bus)
{
    i2c_decoder *i2c = &bus->i2c;
    if (i2c->phase == I2C_WRITE && i2c->clocks == DATA_CLOCKS && (bus->pins & PIN_SCL) != 0) {
        take_byte(bus);
        i2c->clocks = 0;
    }
}

/* A simulation often leaves the chip's ACK off the wire, so only a capture is asked for one. */
static void finish(bus_decoder *bus, bool garbled)
{
    (void)garbled;
    const i2c_link *link = &bus->link;
    unsigned address = link->address;
    if (address == 0) {
        address = link->calls[I2C_SA0_HIGH] > link->calls[I2C_SA0_LOW] ? I2C_SA0_HIGH : I2C_SA0_LOW;
    }
    bool any_answer = link->address != 0 ? link->acknowledged[address & 1U]
                                         : link->acknowledged[0] || link->acknowledged[1];
    if (bus_is_sampled(bus) && bus->i2c.wire_calls > 0 && !any_answer) {
        bus_raise(bus, BUS_FAULT_NO_ACK, address, 0);
    }
}

const decoder_methods i2c_methods = {restart,       feed_one, NULL,  outputs,
                                     slope_matters, flush,    finish};
