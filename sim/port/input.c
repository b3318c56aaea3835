/* The ways into a panel: pins, volts and bytes. */
#include "buses/decode/decoding.h"
#include "buses/decode/i2c.h"
#include "buses/decode/i2c_link.h"
#include "sim/chip_side.h"
#include "sim/panel.h"
#include "sim/port/port.h"
#include "sim/rules/findings.h"
#include "sim/rules/power_watch.h"

#include <assert.h>

void port_catch_up(oledsim *sim)
{
    sim->now = time_max(sim->now, bus_latest(&sim->port.bus));
}

/* The decoder, ready for logic levels at the panel's time. */
static inline bus_decoder *bus_for_pins(oledsim *sim)
{
    bus_decoder *bus = &sim->port.bus;
    oledsim_time now = sim->now;
    if (sim->port.analog.started) {
        analog_flush(&sim->port.analog, bus);
    }
    if (bus->filter.count > 0) {
        bus_advance(bus, now);
    } else {
        bus->now = time_max(bus->now, now);
    }
    return bus;
}

bus_decoder *port_bus_now(oledsim *sim)
{
    bus_decoder *bus = bus_for_pins(sim);
    bus_drain(bus);
    port_catch_up(sim);
    return bus;
}

void port_advance(oledsim *sim)
{
    if (sim->port.bus.filter.count > 0 && !sim->port.analog.started) {
        bus_advance(&sim->port.bus, sim->now);
        port_catch_up(sim);
    }
}

/* ---- Pins ---------------------------------------------------------------------------------- */

static_assert(sizeof(bus_sample) == sizeof(oledsim_sample) &&
                  offsetof(bus_sample, pins) == offsetof(oledsim_sample, pins),
              "samples are handed to the decoder as they are");

void oledsim_samples(oledsim *sim, const oledsim_sample *samples, size_t count)
{
    if (sim == NULL || samples == NULL) {
        return;
    }
    bus_feed(bus_for_pins(sim), (const bus_sample *)samples, count);
    port_catch_up(sim);
}

#if defined(__GNUC__)
#define OUT_OF_LINE __attribute__((noinline))
#else
#define OUT_OF_LINE
#endif

/* With this apart, the usual call of oledsim_pins has few registers to save. */
OUT_OF_LINE static void feed_after_waiting_edges(oledsim *sim, bus_sample sample)
{
    bus_feed_one(bus_for_pins(sim), sample);
    port_catch_up(sim);
}

void oledsim_pins(oledsim *sim, oledsim_time time, uint32_t pins)
{
    if (sim == NULL) {
        return;
    }
    bus_decoder *bus = &sim->port.bus;
    if (sim->port.analog.started || bus->filter.count > 0) {
        feed_after_waiting_edges(sim, (bus_sample){time, pins});
        return;
    }
    bus->now = time_max(bus->now, sim->now);
    bus_feed_one(bus, (bus_sample){time, pins});
    port_catch_up(sim);
}

/* An edge is certain only a little after it happened, so the decoder may trail the panel. */
void oledsim_volts(oledsim *sim, oledsim_time time, uint32_t pins, uint32_t analog_pins,
                   const float volts[OLEDSIM_PIN_COUNT])
{
    if (sim == NULL) {
        return;
    }
    time = time_min(time_max(time, sim->now), OLEDSIM_TIME_LIMIT);
    analog_feed(&sim->port.analog, &sim->port.bus, time, pins, volts != NULL ? analog_pins : 0,
                volts);
    oledsim_advance(sim, time);
}

oledsim_output oledsim_outputs(const oledsim *sim, oledsim_time time)
{
    if (sim == NULL) {
        return (oledsim_output){.valid = true, .next_change = OLEDSIM_NEVER};
    }
    bus_output output = bus_outputs(&sim->port.bus, time_max(time, sim->now));
    return (oledsim_output){output.driven, output.levels, output.valid, output.next_change};
}

bool oledsim_i2c_pulls_after_fall(const oledsim *sim)
{
    return sim != NULL && sim->config.bus == OLEDSIM_BUS_I2C && bus_is_awake(&sim->port.bus) &&
           i2c_pulls_after_fall(&sim->port.bus);
}

/* ---- Bytes --------------------------------------------------------------------------------- */

/* A call is a transfer of its own, unless the pins have already opened one. */
static bus_decoder *open_transfer(oledsim *sim)
{
    bus_decoder *bus = port_bus_now(sim);
    if (!bus->selected) {
        bus_begin(bus);
    }
    return bus;
}

static void close_transfer(bus_decoder *bus)
{
    if (!bus->selected) {
        bus_end(bus);
    }
}

static void write_bytes(oledsim *sim, bool is_data, const uint8_t *bytes, size_t count)
{
    if (sim == NULL || bytes == NULL || count == 0) {
        return;
    }
    bus_decoder *bus = open_transfer(sim);
    for (size_t i = 0; i < count; i++) {
        bus_write(bus, is_data, bytes[i]);
    }
    close_transfer(bus);
}

void oledsim_command(oledsim *sim, const uint8_t *bytes, size_t count)
{
    write_bytes(sim, false, bytes, count);
}

void oledsim_data(oledsim *sim, const uint8_t *bytes, size_t count)
{
    write_bytes(sim, true, bytes, count);
}

uint8_t oledsim_read(oledsim *sim, bool is_data)
{
    if (sim == NULL) {
        return 0;
    }
    bus_decoder *bus = open_transfer(sim);
    uint8_t byte = bus_read(bus, is_data);
    close_transfer(bus);
    return byte;
}

/* It has no edges, so its width is not judged. */
void oledsim_reset(oledsim *sim)
{
    if (sim == NULL) {
        return;
    }
    bus_decoder *bus = port_bus_now(sim);
    i2c_link_stop(bus);
    if ((bus->pins & PIN_RES_N) != 0) {
        sim_reset_pin(sim, true, false);
        sim_reset_pin(sim, false, false);
    }
    if (bus->started) {
        bus_clear(bus);
    }
}

/* ---- I2C bytes ----------------------------------------------------------------------------- */

bool oledsim_i2c_start(oledsim *sim, unsigned address, bool read)
{
    return sim != NULL && i2c_link_start(port_bus_now(sim), address, read, I2C_ANSWER_UNSEEN) &&
           !sim->port.bus.link.is_refused && sim_is_awake(sim);
}

bool oledsim_i2c_send(oledsim *sim, uint8_t byte)
{
    if (sim == NULL) {
        return false;
    }
    return i2c_link_byte(port_bus_now(sim), byte, I2C_ANSWER_UNSEEN) && sim_is_awake(sim);
}

uint8_t oledsim_i2c_receive(oledsim *sim)
{
    if (sim == NULL) {
        return 0xFF;
    }
    bus_decoder *bus = port_bus_now(sim);
    bool is_answered =
        bus->link.is_ours && bus->link.is_read && !bus->link.is_refused && sim_is_awake(sim);
    return is_answered ? i2c_link_receive(bus) : 0xFF;
}

void oledsim_i2c_stop(oledsim *sim)
{
    if (sim == NULL) {
        return;
    }
    i2c_link_stop(port_bus_now(sim));
}

bool oledsim_i2c_write(oledsim *sim, unsigned address, const uint8_t *bytes, size_t count)
{
    bool acknowledged = oledsim_i2c_start(sim, address, false);
    for (size_t i = 0; bytes != NULL && i < count; i++) {
        oledsim_i2c_send(sim, bytes[i]);
    }
    oledsim_i2c_stop(sim);
    return acknowledged;
}

bool oledsim_i2c_read(oledsim *sim, unsigned address, uint8_t *bytes, size_t count)
{
    bool acknowledged = oledsim_i2c_start(sim, address, true);
    for (size_t i = 0; bytes != NULL && i < count; i++) {
        bytes[i] = oledsim_i2c_receive(sim);
    }
    oledsim_i2c_stop(sim);
    return acknowledged;
}

/* ---- Marks --------------------------------------------------------------------------------- */

void oledsim_mark(oledsim *sim, oledsim_mark_kind kind, uint32_t value)
{
    if (sim == NULL) {
        return;
    }
    switch (kind) {
    case OLEDSIM_MARK_GAP:
        bus_note_gap(port_bus_now(sim));
        /* The arguments that a command still waits for may have come in the gap. */
        sim->chip.arguments_wanted = 0;
        findings_forget_subject(&sim->findings);
        break;
    case OLEDSIM_MARK_ZERO_WIDTH:
        bus_note_zero_width(port_bus_now(sim), value);
        break;
    case OLEDSIM_MARK_SHOWS_ACKS:
        i2c_link_expect_acks(&sim->port.bus.link, value);
        break;
    case OLEDSIM_MARK_REFUSED:
        sim->port.bus.link.refuses_next = true;
        break;
    case OLEDSIM_MARK_WORD_LOST:
        sim_raise(sim, OLEDSIM_CAUSE_PARTIAL_BYTE, SIM_ABOUT_NOTHING, 0, value, 0);
        break;
    }
    port_catch_up(sim);
}

/* ---- Intervals ----------------------------------------------------------------------------- */

bool oledsim_interval(oledsim *sim, const char *symbol, oledsim_time length)
{
    if (sim == NULL) {
        return false;
    }
    bus_decoder *bus = port_bus_now(sim);
    const ac_spelling *spelling = ac_spelling_find(bus->kind, symbol);
    if (spelling == NULL || bus->checker.table.rows[spelling->symbol].name == NULL) {
        return false;
    }
    length = time_min(time_max(length, -OLEDSIM_TIME_LIMIT), OLEDSIM_TIME_LIMIT);
    bus_record_known(
        bus, &(ac_interval){bus->now - length, bus->now, spelling->symbol, AC_NOT_MEASURED, 0, 0});
    return true;
}
