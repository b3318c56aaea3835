/* The rules on the order in which the rails come and go. Every maker has VDD first up and last
 * down, and asks for time to let the panel discharge before VDD goes. Nothing is held against a
 * rail that the input does not name. */
#include "sim/rules/rails.h"

#include <math.h>

#include "sim/events.h"
#include "sim/port/limits.h"
#include "sim/port/port.h"
#include "sim/rules/delays.h"
#include "sim/rules/findings.h"
#include "sim/rules/power_watch.h"
#include "sim/rules/rail_range.h"
#include "sim/rules/reset_timing.h"

/* Guesses. VCC counts from 5 V because, while it is off, a diode holds it a little below VDD. VDD
 * has the lowest, so that on a ramp that the rails share it is first up and last down. */
static const double on_volts[OLEDSIM_RAIL_COUNT] = {1.0, 2.0, 5.0};
#define OFF_FRACTION 0.8 /* of on_volts: noise on a ramp must not switch a rail twice */

const char *oledsim_rail_name(oledsim_rail rail)
{
    static const char *const names[OLEDSIM_RAIL_COUNT] = {"vdd", "vbat", "vcc"};
    return (unsigned)rail < OLEDSIM_RAIL_COUNT ? names[rail] : "?";
}

static double nominal_volts(const oledsim *sim, oledsim_rail rail)
{
    const oledsim_volt_range *range = &sim->module.rails[rail];
    return rail == OLEDSIM_RAIL_VDD ? fmin(fmax(sim->config.vdd, range->min), range->max)
                                    : range->nominal;
}

static void feed_chip(oledsim *sim)
{
    rail_state *rails = sim->power.rails;
    rail_state *vcc = &rails[OLEDSIM_RAIL_VCC];
    if (sim->module.vcc_on_board && !vcc->is_named) {
        vcc->on = rails[OLEDSIM_RAIL_VDD].on;
        vcc->volts = vcc->on ? nominal_volts(sim, OLEDSIM_RAIL_VCC) : 0;
    }
    chip_set_supplies(&sim->chip, (chip_supplies){.vdd = rails[OLEDSIM_RAIL_VDD].on,
                                                  .vbat = rails[OLEDSIM_RAIL_VBAT].on,
                                                  .vcc_volts = vcc->on ? vcc->volts : 0});
}

void rails_init(oledsim *sim)
{
    oledsim_rail unused =
        sim->config.vcc == OLEDSIM_VCC_PUMP ? OLEDSIM_RAIL_VCC : OLEDSIM_RAIL_VBAT;
    for (oledsim_rail which = 0; which < OLEDSIM_RAIL_COUNT; which++) {
        rail_state *rail = &sim->power.rails[which];
        rail->is_named = sim->config.rails_off >> which & 1;
        rail->on = !rail->is_named && which != unused;
        rail->volts = rail->on ? nominal_volts(sim, which) : 0;
        rail->changed = OLEDSIM_NONE;
    }
    sim->power.reset_since_vdd = true;
    feed_chip(sim);
}

static bool check_discharge(oledsim *sim, oledsim_time since, oledsim_time limit)
{
    bool too_soon = is_provably_within(sim, since, limit);
    if (too_soon) {
        sim_raise(sim, OLEDSIM_CAUSE_RAIL_DISCHARGE, SIM_ABOUT_NOTHING, sim->now - since, limit,
                  OLEDSIM_RAIL_VDD);
    }
    return too_soon;
}

/* The makers' sleep drops VBAT right after the pump, so that delay is judged only when VDD follows.
 */
static void check_pump_discharge(oledsim *sim)
{
    const sequence_delays *delays = sequence_delays_of(sim);
    oledsim_time vbat_off = sim->power.rails[OLEDSIM_RAIL_VBAT].changed;
    oledsim_time pump_off = sim->power.pump_off;
    if (check_discharge(sim, vbat_off, delays->vbat_to_vdd_off) || vbat_off == OLEDSIM_NONE ||
        !is_provably_within(sim, pump_off, delays->pump_to_vbat_off + delays->vbat_to_vdd_off)) {
        return;
    }
    if (vbat_off >= pump_off && vbat_off - pump_off < delays->pump_to_vbat_off) {
        sim_raise_at(sim, vbat_off, OLEDSIM_CAUSE_RAIL_DISCHARGE, vbat_off - pump_off,
                     delays->pump_to_vbat_off, OLEDSIM_RAIL_VBAT);
    }
}

static void raise_wrong_order(oledsim *sim, oledsim_cause cause, oledsim_rail rail)
{
    if (sequence_delays_of(sim)->any_supply_order) {
        sim_raise_as_warning(sim, cause, rail, 0);
    } else {
        sim_raise(sim, cause, SIM_ABOUT_NOTHING, rail, 0, 0);
    }
}

static void vdd_falls(oledsim *sim)
{
    const power_watch *watch = &sim->power;
    const sequence_delays *delays = sequence_delays_of(sim);
    for (oledsim_rail other = OLEDSIM_RAIL_VBAT; other < OLEDSIM_RAIL_COUNT; other++) {
        if (watch->rails[other].is_named && watch->rails[other].on) {
            raise_wrong_order(sim, OLEDSIM_CAUSE_VDD_OFF_FIRST, other);
        } else if (other == OLEDSIM_RAIL_VCC) {
            check_discharge(sim, watch->rails[other].changed, delays->vcc_to_vdd_off);
        } else if (watch->pump_has_run) {
            /* With an external VCC the makers tie VBAT to VDD, and the two go off together. */
            check_pump_discharge(sim);
        }
    }
    if (!sim->chip.registers.display_on &&
        is_provably_within(sim, watch->display_off, delays->off_to_vdd_off)) {
        sim_raise(sim, OLEDSIM_CAUSE_OFF_TOO_SOON, SIM_ABOUT_NOTHING, sim->now - watch->display_off,
                  delays->off_to_vdd_off, 0);
    }
    findings_forget_subject(&sim->findings);
}

static void vdd_rises(oledsim *sim)
{
    power_watch *watch = &sim->power;
    watch->on_since_vdd = watch->pump_has_run = watch->had_byte_since_vdd = false;
    watch->display_off = OLEDSIM_NONE;
    watch->data_before_vdd = sim->traffic.data_bytes;
    watch->reset_since_vdd = sim->chip.in_reset;
    watch->reported_missing_reset = false;
    /* A reset counts only once there is a supply. */
    watch->reset_fell = sim->chip.in_reset ? sim->now : OLEDSIM_NONE;
}

static void panel_rail_rises(oledsim *sim, oledsim_rail which)
{
    const power_watch *watch = &sim->power;
    bool would_feed = which == OLEDSIM_RAIL_VCC || sim->chip.registers.pump_enabled;
    /* A manual that allows any order lists the supplies that way in its own sequence. */
    bool minds_order = !sequence_delays_of(sim)->any_supply_order;
    if (!watch->rails[OLEDSIM_RAIL_VDD].on && minds_order) {
        sim_raise(sim, OLEDSIM_CAUSE_RAIL_BEFORE_VDD, SIM_ABOUT_NOTHING, which, 0, 0);
    } else if (watch->no_supply_since != OLEDSIM_NONE && would_feed) {
        sim_raise(sim, OLEDSIM_CAUSE_RAIL_AFTER_ON, SIM_ABOUT_NOTHING, which, 0, 0);
    } else if (which == OLEDSIM_RAIL_VCC && minds_order && sim->chip.in_reset &&
               is_provably_within(sim, watch->reset_fell, sequence_delays_of(sim)->reset_width)) {
        sim_raise(sim, OLEDSIM_CAUSE_RAIL_BEFORE_RESET, SIM_ABOUT_NOTHING, which,
                  reset_width_to_advise(sim), 0);
    }
}

static void check_switch(oledsim *sim, oledsim_rail which, bool on)
{
    if (on && which == OLEDSIM_RAIL_VDD) {
        vdd_rises(sim);
    } else if (on) {
        panel_rail_rises(sim, which);
    } else if (which == OLEDSIM_RAIL_VDD) {
        vdd_falls(sim);
    }
    oledsim_rail panel_supply = chip_pump_runs(&sim->chip) ? OLEDSIM_RAIL_VBAT : OLEDSIM_RAIL_VCC;
    bool feeds = which == OLEDSIM_RAIL_VDD || which == panel_supply;
    if (!on && feeds && sim->chip.registers.display_on) {
        sim_raise(sim, OLEDSIM_CAUSE_RAIL_OFF_WHILE_ON, SIM_ABOUT_NOTHING, which, 0, 0);
    }
}

/* A stated VDD takes the place of the configured one. Only a step sets the inputs' thresholds,
 * since the pins need not follow a ramp. Once bytes have come, the next one selects the AC table,
 * so that a supply that dies away does not. */
static void follow_vdd(oledsim *sim, bool is_step)
{
    double volts = sim->power.rails[OLEDSIM_RAIL_VDD].volts;
    const oledsim_volt_range *range = &sim->module.rails[OLEDSIM_RAIL_VDD];
    bool is_stated = volts != nominal_volts(sim, OLEDSIM_RAIL_VDD);
    /* A board that makes its own VCC has a regulator behind its supply pin. */
    if (is_step && is_stated && !sim->module.vcc_on_board && volts >= range->min &&
        volts <= range->absolute_max) {
        sim->port.analog.vdd = volts;
    }
    if (!sim->power.had_byte_since_vdd) {
        port_select_table(sim);
    }
}

void oledsim_set_rail(oledsim *sim, oledsim_time time, oledsim_rail which, double volts)
{
    oledsim_advance(sim, time);
    /* A module without the pin is not touched by it. */
    if (sim == NULL || (unsigned)which >= OLEDSIM_RAIL_COUNT ||
        sim->module.rails[which].absolute_max <= 0) {
        return;
    }
    sim_catch_up(sim);
    if (volts == OLEDSIM_RAIL_ON) {
        volts = nominal_volts(sim, which);
    }
    volts = volts > 0 ? fmin(volts, 1e6) : 0;
    sim_emit(sim, &(oledsim_event){.kind = OLEDSIM_EVENT_RAIL, .rail = which, .volts = volts});

    rail_state *rail = &sim->power.rails[which];
    bool on = volts >= on_volts[which] * (rail->on ? OFF_FRACTION : 1);
    /* The first word on a rail, at the very start, is its state and not a change. */
    bool is_change = on != rail->on && (rail->is_named || sim->now > sim->config.start);
    if (is_change && which == OLEDSIM_RAIL_VDD) {
        port_switch_power(sim);
    }
    if (is_change) {
        check_switch(sim, which, on);
        rail->changed = sim->now;
    }
    bool is_step = is_change || !rail->is_named;
    rail->is_named = true;
    rail->on = on;
    rail->volts = volts;
    if (which == OLEDSIM_RAIL_VDD && on) {
        follow_vdd(sim, is_step);
    }
    feed_chip(sim);
    rail_check_range(sim, which, false);
    power_watch_update(sim);
    sim->power.watches_next_byte = true;
}
