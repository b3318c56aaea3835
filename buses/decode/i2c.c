/* I2C on the wire: STARTs, STOPs and bits go in, and addresses and bytes go on to i2c_link.c.
 *
 * Intervals are held from each START until the address shows whose they are. One trace of SDA
 * carries both the host and the chip, so at each fall of SCL the decoder works out whose turn comes
 * next, and holds the host only to the edges that cannot be the chip's. */
#include "buses/decode/i2c.h"

#include "buses/decode/decoding.h"
#include "buses/decode/i2c_link.h"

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

static bool is_sda_x(const bus_decoder *bus)
{
    return (bus->raw & PINS_Z(PIN_SDA)) == PINS_X(PIN_SDA);
}

/* Only the fall of SCL shows that its rise was a bit, and not part of a START or STOP. The byte may
 * never be finished, so its first unknown bit is reported then, and the rest are passed over. */
static void report_unknown_bit(bus_decoder *bus)
{
    i2c_decoder *i2c = &bus->i2c;
    if (i2c->latched_unknown && !i2c->reported_unknown) {
        i2c->reported_unknown = true;
        bus_raise_unknown(bus, PIN_SDA);
    }
}

/* ---- Spikes -------------------------------------------------------------------------------- */

static void report_spike(bus_decoder *bus)
{
    i2c_decoder *i2c = &bus->i2c;
    if (i2c->spiked_line != 0 && bus_is_awake(bus)) {
        bus_raise_with(bus, BUS_FAULT_SPIKE, i2c->spiked_line, i2c->spike_width, I2C_SPIKE_WIDTH);
    }
    i2c->spiked_line = 0;
}

void i2c_note_spike(bus_decoder *bus, uint32_t line, bus_time width, bool scl_is_low)
{
    i2c_decoder *i2c = &bus->i2c;
    /* SDA often blips as it passes between the host and the chip. */
    bool is_near_chips_turn =
        i2c->chip_may_fall || i2c->chip_may_rise || i2c->clocks >= DATA_CLOCKS;
    bool is_handover = line == PIN_SDA && scl_is_low && (is_near_chips_turn || width == 0);
    bool is_start_up = i2c->phase == I2C_FREE && !bus->has_traffic;
    if (is_handover || is_start_up || i2c->phase == I2C_ELSEWHERE) {
        return;
    }
    i2c->spiked_line = line;
    i2c->spike_width = width;
    if (i2c->phase != I2C_ADDRESS) {
        report_spike(bus);
    }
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
    i2c->latched_unknown = i2c->reported_unknown = false;
    i2c->awaits_answer = false;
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
    bus->filter.is_bypassed = false;
    i2c->fell = BUS_NONE;
    /* The pull-ups coming alive look like a STOP too. */
    i2c->stopped = bus->clock_edges >= ACK_CLOCK ? bus->now : BUS_NONE;
}

/* ---- Bytes --------------------------------------------------------------------------------- */

static void take_address(bus_decoder *bus, i2c_answer answer)
{
    i2c_decoder *i2c = &bus->i2c;
    bool is_read = (i2c->shift & 1U) != 0;
    bus->subject = BUS_ABOUT_NOTHING;
    bus->selected = i2c_link_start(bus, i2c->shift >> 1, is_read, answer);
    if (bus->selected) {
        bus_commit(bus);
        report_spike(bus);
        i2c->wire_calls += bus_is_awake(bus);
        i2c->phase = is_read ? I2C_READ : I2C_WRITE;
        /* The first byte of a read follows, unless the address was refused. */
        i2c->acknowledged |= is_read && !bus->link.is_refused;
    } else {
        i2c->phase = I2C_ELSEWHERE;
        i2c->pulls_sda = false;
        i2c->spiked_line = 0;
    }
}

/* At the eighth fall of SCL: until then, the eighth rise may still be that of a STOP. */
static void take_byte(bus_decoder *bus)
{
    i2c_decoder *i2c = &bus->i2c;
    if (i2c->phase == I2C_WRITE && bus->link.is_acknowledged) {
        i2c->awaits_answer = true;
        return;
    }
    if (i2c->phase == I2C_READ) {
        i2c_link_receive(bus);
    } else if (i2c->phase == I2C_WRITE || i2c->phase == I2C_ELSEWHERE) {
        i2c_link_byte(bus, i2c->shift, I2C_ANSWER_UNSEEN);
    }
}

/* The byte takes the time of its eighth fall, when the chip had it. */
static void take_answered_byte(bus_decoder *bus, i2c_answer answer)
{
    i2c_decoder *i2c = &bus->i2c;
    bus_time now = bus->now;
    bus->now = time_min(i2c->fell, now);
    i2c->awaits_answer = false;
    i2c_link_byte(bus, i2c->shift, answer);
    bus->now = now;
}

/* What the ninth clock says to the eight bits before it. */
static i2c_answer read_answer(bus_decoder *bus, bool bit)
{
    if (is_sda_x(bus)) {
        return I2C_ANSWER_UNSEEN;
    }
    bus->link.host_releases_sda |= bit != (bus->i2c.shift & 1U);
    return bit ? I2C_ANSWER_NAK : I2C_ANSWER_ACK;
}

/* Whether the chip holds SDA low for the clock that the next fall of SCL begins. */
static bool pulls_sda_next(const bus_decoder *bus)
{
    const i2c_decoder *i2c = &bus->i2c;
    unsigned coming = i2c->clocks % ACK_CLOCK + 1;
    if (!is_timed(i2c) || !is_chips_turn(i2c, coming)) {
        return false;
    }
    if (i2c->phase != I2C_READ) {
        return i2c->phase == I2C_WRITE || i2c_link_answers(&bus->link, i2c->shift >> 1);
    }
    if (coming == 1) {
        return i2c->acknowledged && (i2c_link_peek(bus) & 0x80U) == 0;
    }
    return ((unsigned)i2c->reply >> (DATA_CLOCKS - coming) & 1U) == 0;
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
    i2c->pulls_sda = has_turn && pulls_sda_next(bus);
    i2c->chip_may_fall = has_turn;
    /* A rise is the chip letting go, unless it had not been pulling. */
    i2c->chip_may_rise =
        (had_turn && (bus->before & PIN_SDA) == 0) || (has_turn && i2c->phase == I2C_READ);
    if (had_turn) {
        i2c->chip_let_go = bus->now;
        i2c->reported_contention = false;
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
    if (i2c->awaits_answer) {
        take_answered_byte(bus, read_answer(bus, bit));
    }
    if (is_timed(i2c)) {
        bus_measure(bus, AC_CLKL, i2c->fell, PIN_SCL, PIN_SCL);
        if (!is_chips_turn(i2c, i2c->clocks)) {
            bus_measure(bus, AC_SD, i2c->sda_moved, PIN_SDA, PIN_SCL);
            i2c->latched_unknown |= is_sda_x(bus);
        }
    }
    i2c->rose = bus->now;
    if (i2c->clocks < ACK_CLOCK) {
        i2c->shift = (uint8_t)(i2c->shift << 1 | bit);
        return;
    }
    i2c->acknowledged = !bit;
    if (i2c->phase == I2C_ADDRESS) {
        take_address(bus, read_answer(bus, bit));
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
    report_unknown_bit(bus);
    if (i2c->clocks == DATA_CLOCKS) {
        take_byte(bus);
    } else if (i2c->clocks == ACK_CLOCK) {
        i2c->clocks = 0;
        i2c->latched_unknown = i2c->reported_unknown = false;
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

void i2c_on_data_move(bus_decoder *bus)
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
    i2c_on_data_move(bus);
    on_scl_rise(bus, bus_is_sampled(bus) ? bus->pins : bus->before);
}

/* The chip pulls SDA low, so an X there means that something else drives it high. */
static void report_contention(bus_decoder *bus)
{
    if (!bus->i2c.reported_contention && bus_is_awake(bus)) {
        bus->i2c.reported_contention = true;
        bus_raise(bus, BUS_FAULT_CONTENTION, PIN_SDA, 0);
    }
}

void i2c_step(bus_decoder *bus, bus_sample sample)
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
            i2c_on_data_move(bus);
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
    if (bus->i2c.pulls_sda && is_sda_x(bus)) {
        report_contention(bus);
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

bool i2c_pulls_after_fall(const bus_decoder *bus)
{
    return (bus->pins & PIN_SCL) != 0 ? pulls_sda_next(bus) : bus->i2c.pulls_sda;
}

static bus_output outputs(const bus_decoder *bus, bus_time time)
{
    (void)time;
    /* The chip answers a fall of SCL at once, though the filter has yet to pass it on. */
    const i2c_filter *filter = &bus->filter;
    bool scl_has_fallen =
        filter->count > 0 && (filter->queue[filter->count - 1].pins & PINS_Z(PIN_SCL)) == 0;
    bool pulls_sda = scl_has_fallen ? i2c_pulls_after_fall(bus) : bus->i2c.pulls_sda;
    return (bus_output){pulls_sda ? PIN_SDA : 0, 0, true, BUS_NEVER};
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

static uint32_t latched_pins(const bus_decoder *bus)
{
    return bus->selected && !bus->i2c.chip_may_fall ? PIN_SDA : 0;
}

static void flush(bus_decoder *bus)
{
    i2c_decoder *i2c = &bus->i2c;
    if (i2c->phase == I2C_WRITE && i2c->clocks == DATA_CLOCKS && (bus->pins & PIN_SCL) != 0) {
        i2c_link_byte(bus, i2c->shift, I2C_ANSWER_UNSEEN);
        i2c->clocks = 0;
    } else if (i2c->awaits_answer) {
        take_answered_byte(bus, I2C_ANSWER_UNSEEN);
    }
    /* A design that stalls with SCL high has still latched its X. */
    report_unknown_bit(bus);
}

/* A few reads may be a test of the status byte. Many, with no write, come of a wrong R/W# bit. */
static bool was_only_read(const bus_decoder *bus)
{
    enum { MOST_STATUS_READS = 8 };
    const i2c_link *link = &bus->link;
    uint64_t bytes = (bus->clock_edges - bus->ignored_edges) / ACK_CLOCK;
    return bytes > MOST_STATUS_READS && !link->got_payload[I2C_SA0_LOW] &&
           !link->got_payload[I2C_SA0_HIGH];
}

static void finish(bus_decoder *bus, bool garbled)
{
    (void)garbled;
    const i2c_link *link = &bus->link;
    /* If spikes were all that the clock made, no address was ever complete. */
    if (!bus->has_traffic) {
        report_spike(bus);
    }
    unsigned address = link->address;
    if (address == 0) {
        address = link->calls[I2C_SA0_HIGH] > link->calls[I2C_SA0_LOW] ? I2C_SA0_HIGH : I2C_SA0_LOW;
    }
    bool any_answer = link->acks[address & 1U].address_acknowledged ||
                      (link->address == 0 && link->acks[~address & 1U].address_acknowledged);
    if (was_only_read(bus)) {
        bus->has_delivered = false;
    }
    /* A simulation often leaves the chip's ACK off the wire, so only a capture is asked for one. */
    if (bus_is_sampled(bus) && bus->i2c.wire_calls > 0 && !any_answer) {
        bus_raise(bus, BUS_FAULT_NO_ACK, address, 0);
    }
}

const decoder_methods i2c_methods = {restart, outputs, slope_matters, latched_pins, flush, finish};
