/* Joins a bus decoder to the chip side of its panel. */
#include "sim/port/port.h"

#include "sim/chip_side.h"
#include "sim/events.h"
#include "sim/panel.h"
#include "sim/port/limits.h"
#include "sim/rules/diagnosis.h"
#include "sim/rules/findings.h"
#include "sim/rules/other_display.h"
#include "sim/rules/power_watch.h"

#include <assert.h>

#define SAME(ours, theirs) static_assert((int64_t)(ours) == (int64_t)(theirs), #ours " differs")

/* buses/ does not know oledsim.h, and these pass between the two untranslated. */
SAME(BUS_TIME_LIMIT, OLEDSIM_TIME_LIMIT);
SAME(BUS_NONE, OLEDSIM_NONE);
SAME(BUS_NEVER, OLEDSIM_NEVER);
SAME(BUS_SPI4, OLEDSIM_BUS_SPI4);
SAME(BUS_SPI3, OLEDSIM_BUS_SPI3);
SAME(BUS_I2C, OLEDSIM_BUS_I2C);
SAME(BUS_6800, OLEDSIM_BUS_6800);
SAME(BUS_8080, OLEDSIM_BUS_8080);
SAME(PIN_SCLK, OLEDSIM_PIN_SCLK);
SAME(PIN_SDIN, OLEDSIM_PIN_SDIN);
SAME(PIN_CS_N, OLEDSIM_PIN_CS_N);
SAME(PIN_DC, OLEDSIM_PIN_DC);
SAME(PIN_RES_N, OLEDSIM_PIN_RES_N);
SAME(PIN_WR_N, OLEDSIM_PIN_WR_N);
SAME(PIN_RD_N, OLEDSIM_PIN_RD_N);
SAME(PIN_COUNT, OLEDSIM_PIN_COUNT);
SAME(PINS_Z(PIN_DATA), OLEDSIM_Z(OLEDSIM_PIN_DATA));
SAME(AC_NOT_MEASURED, OLEDSIM_NOT_MEASURED);
SAME(AC_MET, OLEDSIM_MET);
SAME(AC_UNRESOLVED, OLEDSIM_UNRESOLVED);
SAME(AC_VIOLATED, OLEDSIM_VIOLATED);
SAME(BUS_ABOUT_NOTHING, SIM_ABOUT_NOTHING);
SAME(BUS_ABOUT_LAST_BYTE, SIM_ABOUT_LAST_BYTE);
SAME(BUS_ABOUT_NEXT_BYTE, SIM_ABOUT_NEXT_BYTE);

static const oledsim_cause cause_of[BUS_FAULT_COUNT] = {
    [BUS_FAULT_NO_TRAFFIC] = OLEDSIM_CAUSE_NO_TRAFFIC,
    [BUS_FAULT_WRONG_ADDRESS] = OLEDSIM_CAUSE_WRONG_ADDRESS,
    [BUS_FAULT_NO_ACK] = OLEDSIM_CAUSE_NO_ACK,
    [BUS_FAULT_REFUSED] = OLEDSIM_CAUSE_REFUSED,
    [BUS_FAULT_CONTROL_BYTE] = OLEDSIM_CAUSE_CONTROL_BYTE,
    [BUS_FAULT_PARTIAL_BYTE] = OLEDSIM_CAUSE_PARTIAL_BYTE,
    [BUS_FAULT_UNKNOWN_LEVEL] = OLEDSIM_CAUSE_UNKNOWN_LEVEL,
    [BUS_FAULT_SPI_MODE] = OLEDSIM_CAUSE_SPI_MODE,
    [BUS_FAULT_DC_MOVED] = OLEDSIM_CAUSE_DC_MOVED,
    [BUS_FAULT_STROBE_ORDER] = OLEDSIM_CAUSE_STROBE_ORDER,
    [BUS_FAULT_BOTH_STROBES] = OLEDSIM_CAUSE_BOTH_STROBES,
    [BUS_FAULT_CONTENTION] = OLEDSIM_CAUSE_CONTENTION,
    [BUS_FAULT_SPIKE] = OLEDSIM_CAUSE_SPIKE,
    [BUS_FAULT_ZERO_WIDTH] = OLEDSIM_CAUSE_ZERO_WIDTH,
    [BUS_FAULT_RUNT] = OLEDSIM_CAUSE_RUNT,
    [BUS_FAULT_OVERDRIVEN] = OLEDSIM_CAUSE_OVERDRIVEN,
    [BUS_FAULT_NEVER_VALID] = OLEDSIM_CAUSE_NEVER_VALID,
    [BUS_FAULT_WEAK_LEVEL] = OLEDSIM_CAUSE_WEAK_LEVEL,
    [BUS_FAULT_GAP] = OLEDSIM_CAUSE_GAP,
    [BUS_FAULT_RESET_FLOATS] = OLEDSIM_CAUSE_RESET_FLOATS,
};

static const oledsim_event_kind event_of[] = {
    [BUS_EVENT_BEGIN] = OLEDSIM_EVENT_BEGIN,
    [BUS_EVENT_END] = OLEDSIM_EVENT_END,
    [BUS_EVENT_I2C_BYTE] = OLEDSIM_EVENT_I2C,
};

static const oledsim *panel_of(const bus_decoder *bus)
{
    return (const oledsim *)((const char *)bus - offsetof(oledsim, port.bus));
}

/* The panel around a decoder, at the decoder's time. That may be a step back, which is safe as far
 * as the chip has not run. Whoever called the decoder moves the time forward again. */
static oledsim *enter(bus_decoder *bus)
{
    oledsim *sim = (oledsim *)((char *)bus - offsetof(oledsim, port.bus));
    sim->now = time_max(bus->now, sim->chip.now);
    return sim;
}

static void on_write(bus_decoder *bus, bool is_data, uint8_t byte)
{
    sim_write(enter(bus), is_data, byte);
}

static uint8_t on_peek(const bus_decoder *bus, bool is_data)
{
    return sim_peek(panel_of(bus), is_data);
}

static uint8_t on_read(bus_decoder *bus, bool is_data)
{
    return sim_read(enter(bus), is_data);
}

static void on_reset_pin(bus_decoder *bus, bool low, bool is_edge)
{
    sim_reset_pin(enter(bus), low, is_edge);
}

static bool is_awake(const bus_decoder *bus)
{
    return sim_is_awake(panel_of(bus));
}

static void on_event(bus_decoder *bus, const bus_event *event)
{
    oledsim *sim = enter(bus);
    sim->traffic.transfers = bus->transfers;
    sim->traffic.other_transfers = bus->other_transfers;
    sim->traffic.address = bus->kind == BUS_I2C ? bus->link.address : 0;
    if (event->kind == BUS_EVENT_BEGIN) {
        other_display_begin_transfer(&sim->other_display);
    } else if (event->kind == BUS_EVENT_I2C_BYTE && !event->is_ours && !event->is_read) {
        other_display_hear(&sim->other_display, sim->now, event->address, event->value);
    } else if (event->kind == BUS_EVENT_I2C_BYTE && !event->is_read) {
        diagnosis_wire_byte(sim, event->value);
    }
    if ((sim->wanted_events >> event_of[event->kind] & 1U) != 0) {
        sim_emit(sim, &(oledsim_event){.kind = event_of[event->kind],
                                       .value = event->value,
                                       .address = event->address,
                                       .is_read = event->is_read,
                                       .is_ours = event->is_ours});
    }
}

static void on_fault(bus_decoder *bus, bus_fault fault, const int64_t details[3])
{
    sim_raise(enter(bus), cause_of[fault], (sim_subject)bus->subject, details[0], details[1],
              details[2]);
}

static oledsim_severity severity_of(const ac_violation *violation)
{
    if (violation->kind != AC_BREAKS_TABLE) {
        return violation->kind == AC_BENDS_STANDARD ? OLEDSIM_NOTE : OLEDSIM_WARNING;
    }
    /* The I2C standard allows a hold of 0, and the tables allow a read shorter than tACC. */
    ac_symbol symbol = violation->interval.symbol;
    return symbol == AC_HD_IN || symbol == AC_ACC ? OLEDSIM_WARNING : OLEDSIM_ERROR;
}

static void on_violation(bus_decoder *bus, const ac_violation *violation)
{
    const ac_interval *interval = &violation->interval;
    oledsim_occurrence occurrence = {
        .cause = OLEDSIM_CAUSE_TIMING,
        .severity = severity_of(violation),
        .time = interval->to,
        .detail = {violation->measured, violation->limit, violation->periods},
        .from = interval->from,
        .from_pins = interval->from_pins,
        .to_pins = interval->to_pins,
    };
    sim_raise_timing(enter(bus), violation->name, (sim_subject)bus->subject, &occurrence);
}

static const bus_chip panel_as_chip = {on_write, on_peek,  on_read,  on_reset_pin,
                                       is_awake, on_event, on_fault, on_violation};

void port_init(oledsim *sim)
{
    const oledsim_config *config = &sim->config;
    unsigned address = config->bus == OLEDSIM_BUS_I2C ? config->address : 0;
    ac_table table;
    port_table_from_rows(&table, config->bus, sim->limits, sim->limit_count);
    bus_init(&sim->port.bus, &(bus_setup){.chip = &panel_as_chip,
                                          .table = &table,
                                          .traits = sim->chip.model->traits,
                                          .resolution = config->resolution,
                                          .start = config->start,
                                          .address = address});
    port_select_table(sim);
    analog_init(&sim->port.analog, config->vdd);
    sim->traffic.address = address;
}

void port_switch_power(oledsim *sim)
{
    bus_decoder *bus = port_bus_now(sim);
    if (bus->started) {
        bus_flush(bus);
        bus_clear(bus);
    }
    port_catch_up(sim);
}

void port_finish(oledsim *sim)
{
    bus_decoder *bus = port_bus_now(sim);
    bus_flush(bus);
    bus_finish(bus, oledsim_finding_find(sim, "command.unknown") != NULL);
    analog_finish(&sim->port.analog, bus);
    port_catch_up(sim);
}
