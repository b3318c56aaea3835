/* What is the same on every bus: RES#, unknown levels, and the way out to the chip. */
#include "buses/decode/decoding.h"

/* Fewer one-sample pulses than this are glitches, not the mark of a slow sample rate. */
enum { FEWEST_BRIEF_PULSES = 8, CLOCKS_PER_BRIEF_PULSE = 128 };

/* ---- Levels -------------------------------------------------------------------------------- */

static uint32_t with_pull_ups(const bus_protocol *protocol, uint32_t raw)
{
    return raw & ~PINS_X(raw & protocol->pulled_up);
}

/* A clock or strobe that goes X, or a clock that floats to its other level, may have latched. */
static void check_unknown_clocks(bus_decoder *bus, uint32_t raw, uint32_t was_unknown)
{
    const bus_protocol *protocol = bus->protocol;
    uint32_t unknown = pins_unknown(raw);
    uint32_t became_x = unknown & ~raw & ~was_unknown;
    uint32_t floated_over = was_unknown & bus->raw & ~unknown & (raw ^ bus->pins);
    uint32_t clock = protocol->clocks & PIN_SCLK;
    if (bus->selected && bus->has_traffic) {
        bus_raise_unknown(bus, (became_x & (clock | protocol->strobes)) | (floated_over & clock));
    }
}

/* The steps: unknown clocks keep their level and unknown strobes go to rest; a move of RES# is
 * passed on; and pins that only now get a level are given it in `bus->pins` too, so that the
 * decoder sees no edge on them. */
uint32_t bus_resolve(bus_decoder *bus, uint32_t raw)
{
    const bus_protocol *protocol = bus->protocol;
    raw = with_pull_ups(protocol, raw);
    uint32_t unknown = pins_unknown(raw);
    uint32_t was_unknown = pins_unknown(with_pull_ups(protocol, bus->raw));
    uint32_t first_known = ~unknown & ~bus->known & protocol->pins;
    check_unknown_clocks(bus, raw, was_unknown);

    uint32_t pins = pins_replaced(raw, unknown & (protocol->clocks | PIN_RES_N), bus->pins);
    pins = pins_replaced(pins, unknown & (protocol->strobes | PIN_CS_N), protocol->rest);
    bool reset_moved = ((pins ^ bus->pins) & PIN_RES_N) != 0;
    if (reset_moved) {
        protocol->methods->flush(bus);
        bus->chip->reset_pin(bus, (pins & PIN_RES_N) == 0, (bus->known & PIN_RES_N) != 0);
    }
    bus->known |= ~unknown;
    bus->reported_floating_reset &= (unknown & PIN_RES_N) != 0;

    uint32_t edgeless = (was_unknown & protocol->clocks) | (first_known & protocol->strobes);
    /* A clock that goes to its resting level with the end of a reset is still within it. */
    edgeless |= reset_moved && (pins & PIN_RES_N) != 0 ? protocol->clocks & PIN_SCLK : 0;
    bus->pins = pins_replaced(bus->pins, bus->started ? edgeless | PIN_RES_N : 0xFFFFU, pins);
    if (reset_moved || !bus->started || (first_known & protocol->strobes) != 0) {
        protocol->methods->restart(bus);
    }
    bus->started = true;
    return pins;
}

/* ---- Bytes --------------------------------------------------------------------------------- */

void bus_begin(bus_decoder *bus)
{
    bus->transfers++;
    bus->chip->event(
        bus, &(bus_event){.kind = BUS_EVENT_BEGIN, .address = bus->link.address, .is_ours = true});
}

void bus_end(bus_decoder *bus)
{
    bus->chip->event(
        bus, &(bus_event){.kind = BUS_EVENT_END, .address = bus->link.address, .is_ours = true});
}

static void report_floating_reset(bus_decoder *bus)
{
    /* Bytes that come without pins say nothing about RES#. */
    if (bus->started && !bus->reported_floating_reset) {
        bus->reported_floating_reset = true;
        bus->subject = BUS_ABOUT_NOTHING;
        bus_raise(bus, BUS_FAULT_RESET_FLOATS, (bus->raw & PIN_RES_N) != 0, 0);
    }
}

static inline void note_traffic(bus_decoder *bus)
{
    if ((bus->raw & PINS_X(PIN_RES_N)) != 0) {
        report_floating_reset(bus);
    }
    if (!bus->has_delivered) {
        bus->has_traffic = true;
        bus->has_delivered = bus_is_awake(bus);
        bus->lost_bytes += !bus->has_delivered;
    }
}

void bus_write(bus_decoder *bus, bool is_data, uint8_t byte)
{
    note_traffic(bus);
    bus->subject = BUS_ABOUT_LAST_BYTE;
    bus->chip->write(bus, is_data, byte);
}

uint8_t bus_read(bus_decoder *bus, bool is_data)
{
    note_traffic(bus);
    bus->subject = BUS_ABOUT_NOTHING;
    return bus->chip->read(bus, is_data);
}

/* ---- Intervals ----------------------------------------------------------------------------- */

static void check_interval(bus_decoder *bus, const ac_interval *interval)
{
    ac_violation violation;
    if (checker_record(&bus->checker, interval, &violation)) {
        bus->chip->violation(bus, &violation);
    }
}

void bus_record(bus_decoder *bus, const ac_interval *interval)
{
    if (bus->spans.pins == 0) {
        check_interval(bus, interval);
        return;
    }
    ac_interval as_drawn = edge_spans_apply(&bus->spans, &bus->checker.table, *interval);
    check_interval(bus, &as_drawn);
}

void bus_record_span(bus_decoder *bus, ac_symbol symbol, bus_time from, uint32_t from_pins,
                     bus_time to, uint32_t to_pins)
{
    if (from != BUS_NONE && to != BUS_NONE) {
        bus_record(bus, &(ac_interval){from, to, symbol, AC_NOT_MEASURED, from_pins, to_pins});
    }
}

void bus_record_known(bus_decoder *bus, const ac_interval *interval)
{
    bool holding = bus->checker.holding;
    checker_set_holding(&bus->checker, false);
    bus_record(bus, interval);
    checker_set_holding(&bus->checker, holding);
}

void bus_hold(bus_decoder *bus)
{
    bus->checker.held_count = 0;
    if (!bus->checker.holding) {
        checker_set_holding(&bus->checker, true);
    }
}

void bus_commit(bus_decoder *bus)
{
    ac_checker *checker = &bus->checker;
    if (checker->holding && bus_is_awake(bus)) {
        checker_set_holding(checker, false);
        for (size_t i = 0; i < checker->held_count; i++) {
            check_interval(bus, &checker->held[i]);
        }
    }
    checker->held_count = 0;
}

/* ---- Faults -------------------------------------------------------------------------------- */

void bus_raise(bus_decoder *bus, bus_fault fault, int64_t detail0, int64_t detail1)
{
    bus->chip->fault(bus, fault, (const int64_t[3]){detail0, detail1, 0});
}

void bus_raise_unknown(bus_decoder *bus, uint32_t pins)
{
    if (pins != 0 && bus_is_awake(bus)) {
        bus_raise(bus, BUS_FAULT_UNKNOWN_LEVEL, pins, 0);
    }
}

bool bus_is_coarse(const bus_decoder *bus)
{
    uint64_t clocks = bus->clock_edges - (bus->kind == BUS_I2C ? 0 : bus->ignored_edges);
    return bus->brief_pulses >= FEWEST_BRIEF_PULSES &&
           bus->brief_pulses >= clocks / CLOCKS_PER_BRIEF_PULSE;
}
