/* What is the same on every bus: RES#, unknown levels, and the way out to the chip. */
#include "buses/decode/decoding.h"

#define SPI_PINS (PIN_SCLK | PIN_SDIN | PIN_CS_N)
#define I2C_PINS (PIN_SCL | PIN_SDA)
#define PARALLEL_PINS (PIN_DATA | PIN_CS_N | PIN_DC | PIN_WR_N | PIN_RD_N)

/* Fewer one-sample pulses than this are glitches, not the mark of a slow sample rate. */
enum { FEWEST_BRIEF_PULSES = 8, CLOCKS_PER_BRIEF_PULSE = 128 };

typedef struct {
    const decoder_methods *methods;
    uint32_t pins;
    uint32_t clocks;    /* while unknown they keep their level; coming back is not an edge */
    uint32_t strobes;   /* while unknown they are at rest, as CS# is */
    uint32_t rest;      /* the levels of an idle bus */
    uint32_t pulled_up; /* Z reads as 1 */
} bus_wiring;

static const bus_wiring wirings[BUS_KIND_COUNT] = {
    [BUS_SPI4] = {&spi_methods, SPI_PINS | PIN_DC, PIN_SCLK, 0, PIN_CS_N, 0},
    [BUS_SPI3] = {&spi_methods, SPI_PINS, PIN_SCLK, 0, PIN_CS_N, 0},
    [BUS_I2C] = {&i2c_methods, I2C_PINS, I2C_PINS, 0, I2C_PINS, I2C_PINS},
    [BUS_6800] = {&parallel_methods, PARALLEL_PINS, 0, PIN_E, PIN_CS_N, 0},
    [BUS_8080] = {&parallel_methods, PARALLEL_PINS, 0, PIN_WR_N | PIN_RD_N,
                  PIN_CS_N | PIN_WR_N | PIN_RD_N, 0},
};

static const decoder_methods *methods_of(const bus_decoder *bus)
{
    return wirings[bus->kind].methods;
}

void bus_init(bus_decoder *bus, const bus_setup *setup)
{
    const bus_wiring *wiring = &wirings[setup->table->kind];
    *bus = (bus_decoder){
        .now = setup->start,
        .pins = wiring->rest | PIN_RES_N,
        .raw = PINS_X(wiring->pins | PIN_RES_N),
        .watched = PINS_Z(wiring->pins | PIN_RES_N),
        .kind = setup->table->kind,
        .traits = setup->traits,
        .chip = setup->chip,
    };
    checker_init(&bus->checker, setup->table, setup->resolution);
    i2c_link_init(&bus->link, setup->address);
    methods_of(bus)->restart(bus);
}

static uint32_t with_pull_ups(const bus_wiring *wiring, uint32_t raw)
{
    return raw & ~PINS_X(raw & wiring->pulled_up);
}

/* A clock or strobe that goes X, or a clock that floats to its other level, may have latched. */
static void check_unknown_clocks(bus_decoder *bus, uint32_t raw, uint32_t was_unknown)
{
    const bus_wiring *wiring = &wirings[bus->kind];
    uint32_t unknown = pins_unknown(raw);
    uint32_t became_x = unknown & ~raw & ~was_unknown;
    uint32_t floated_over = was_unknown & bus->raw & ~unknown & (raw ^ bus->pins);
    uint32_t clock = wiring->clocks & PIN_SCLK;
    if (bus->selected && bus->has_traffic) {
        bus_raise_unknown(bus, (became_x & (clock | wiring->strobes)) | (floated_over & clock));
    }
}

uint32_t bus_resolve(bus_decoder *bus, uint32_t raw)
{
    const bus_wiring *wiring = &wirings[bus->kind];
    raw = with_pull_ups(wiring, raw);
    uint32_t unknown = pins_unknown(raw);
    uint32_t was_unknown = pins_unknown(with_pull_ups(wiring, bus->raw));
    uint32_t first_known = ~unknown & ~bus->known & wiring->pins;
    check_unknown_clocks(bus, raw, was_unknown);

    uint32_t pins = pins_replaced(raw, unknown & (wiring->clocks | PIN_RES_N), bus->pins);
    pins = pins_replaced(pins, unknown & (wiring->strobes | PIN_CS_N), wiring->rest);
    bool reset_moved = ((pins ^ bus->pins) & PIN_RES_N) != 0;
    if (reset_moved) {
        methods_of(bus)->flush(bus);
        bus->chip->reset_pin(bus, (pins & PIN_RES_N) == 0, (bus->known & PIN_RES_N) != 0);
    }
    bus->known |= ~unknown;

    uint32_t edgeless = (was_unknown & wiring->clocks) | (first_known & wiring->strobes);
    /* A clock that goes to its resting level with the end of a reset is still within it. */
    edgeless |= reset_moved && (pins & PIN_RES_N) != 0 ? wiring->clocks & PIN_SCLK : 0;
    bus->pins = pins_replaced(bus->pins, bus->started ? edgeless | PIN_RES_N : 0xFFFFU, pins);
    if (reset_moved || !bus->started || (first_known & wiring->strobes) != 0) {
        methods_of(bus)->restart(bus);
    }
    bus->started = true;
    return pins;
}

void bus_feed(bus_decoder *bus, const bus_sample *samples, size_t count)
{
    const decoder_methods *methods = methods_of(bus);
    if (methods->feed != NULL) {
        methods->feed(bus, samples, count);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        methods->feed_one(bus, samples[i]);
    }
}

void bus_feed_one(bus_decoder *bus, bus_sample sample)
{
    methods_of(bus)->feed_one(bus, sample);
}

bus_output bus_outputs(const bus_decoder *bus, bus_time time)
{
    return bus_is_awake(bus) ? methods_of(bus)->outputs(bus, time) : bus_no_output();
}

bool bus_slope_matters(const bus_decoder *bus, uint32_t pin, bus_time since)
{
    return bus_is_awake(bus) && methods_of(bus)->slope_matters(bus, pin, since);
}

void bus_clear(bus_decoder *bus)
{
    methods_of(bus)->restart(bus);
}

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

static void note_traffic(bus_decoder *bus)
{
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

void bus_record(bus_decoder *bus, const ac_interval *interval)
{
    ac_violation violation;
    if (checker_record(&bus->checker, interval, &violation)) {
        bus->chip->violation(bus, &violation);
    }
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
            bus_record(bus, &checker->held[i]);
        }
    }
    checker->held_count = 0;
}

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

void bus_flush(bus_decoder *bus)
{
    methods_of(bus)->flush(bus);
}

void bus_finish(bus_decoder *bus, bool garbled)
{
    bus->subject = BUS_ABOUT_NOTHING;
    methods_of(bus)->finish(bus, garbled);
    if (bus->has_delivered || (!bus->has_traffic && i2c_link_raise_wrong_address(bus))) {
        return;
    }
    bus->chip->fault(bus, BUS_FAULT_NO_TRAFFIC,
                     (const int64_t[3]){(int64_t)bus->clock_edges,
                                        (int64_t)(bus->clock_edges - bus->ignored_edges),
                                        (int64_t)bus->lost_bytes});
}

bool bus_is_coarse(const bus_decoder *bus)
{
    uint64_t clocks = bus->clock_edges - (bus->kind == BUS_I2C ? 0 : bus->ignored_edges);
    return bus->brief_pulses >= FEWEST_BRIEF_PULSES &&
           bus->brief_pulses >= clocks / CLOCKS_PER_BRIEF_PULSE;
}
