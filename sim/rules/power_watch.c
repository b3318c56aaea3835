#include "sim/rules/power_watch.h"

#include "sim/estimates.h"
#include "sim/events.h"
#include "sim/glass.h"
#include "sim/port/limits.h"
#include "sim/rules/delays.h"
#include "sim/rules/findings.h"
#include "sim/rules/rail_range.h"
#include "sim/rules/reset_timing.h"

void power_watch_init(oledsim *sim)
{
    power_watch *watch = &sim->power;
    watch->no_supply_since = OLEDSIM_NONE;
    watch->display_off = OLEDSIM_NONE;
    watch->pump_off = OLEDSIM_NONE;
    watch->reset_fell = OLEDSIM_NONE;
    watch->reset_rose = OLEDSIM_NONE;
    watch->short_reset_end = OLEDSIM_NONE;
    watch->watches_next_byte = true;
}

/* The rail that feeds the panel, or should. */
static oledsim_rail panel_rail(const oledsim *sim)
{
    bool pumped = sim->config.vcc == OLEDSIM_VCC_PUMP && !sim->power.rails[OLEDSIM_RAIL_VCC].on;
    return pumped || chip_pump_runs(&sim->chip) ? OLEDSIM_RAIL_VBAT : OLEDSIM_RAIL_VCC;
}

static void raise_no_supply(oledsim *sim)
{
    oledsim_rail rail = panel_rail(sim);
    if (sim->power.rails[rail].on) {
        sim_raise_at(sim, sim->power.no_supply_since, OLEDSIM_CAUSE_PUMP_OFF,
                     sim->commands.foreign_pump, 0, 0);
    } else {
        sim_raise_at(sim, sim->power.no_supply_since, OLEDSIM_CAUSE_RAIL_MISSING, rail, 0, 0);
    }
}

/* The makers ask for a delay at power-up, and for the pump on waking too. */
static void check_settling(oledsim *sim)
{
    oledsim_rail which = panel_rail(sim);
    const rail_state *rail = &sim->power.rails[which];
    oledsim_time limit = sequence_delays_of(sim)->rail_to_on;
    bool applies = which == OLEDSIM_RAIL_VBAT || !sim->power.on_since_vdd;
    if (applies && rail->on && is_provably_within(sim, rail->changed, limit)) {
        sim_raise(sim, OLEDSIM_CAUSE_RAIL_SETTLING, SIM_ABOUT_LAST_BYTE, sim->now - rail->changed,
                  limit, which);
    }
}

void power_watch_update(oledsim *sim)
{
    power_watch *watch = &sim->power;
    bool on = sim->chip.registers.display_on;
    bool supplied = chip_panel_volts(&sim->chip) > 0;
    bool lacked_supply = watch->no_supply_since != OLEDSIM_NONE;

    /* Many drivers send AFh just before 8Dh, or AEh just after it; within tAF nothing shows. */
    if (lacked_supply && !on &&
        sim->now - watch->no_supply_since >= sequence_delays_of(sim)->on_to_outputs) {
        raise_no_supply(sim);
    }
    if (!on || supplied) {
        watch->no_supply_since = OLEDSIM_NONE;
    } else if (!lacked_supply) {
        watch->no_supply_since = sim->now;
    }
    if (on && supplied) {
        rail_check_range(sim, panel_rail(sim), true);
    } else {
        glass_darken(&sim->glass);
    }
    watch->pump_has_run |= on && chip_pump_runs(&sim->chip);
    watch->ever_on |= on;
    watch->on_since_vdd |= on;
    watch->lost_to_reset &= !on;
    meter_update(sim);
}

static void check_pump(oledsim *sim, const chip_registers *before)
{
    const chip_registers *after = &sim->chip.registers;
    oledsim_time no_supply_since = sim->power.no_supply_since;
    bool switched = before->pump_enabled != after->pump_enabled;
    if (switched && !after->pump_enabled) {
        sim->power.pump_off = sim->now;
    }
    if (switched && before->display_on && sim->chip.command->op == OP_DC_DC) {
        sim_raise(sim, OLEDSIM_CAUSE_PUMP_WHILE_ON, SIM_ABOUT_LAST_BYTE, 0, 0, 0);
    } else if (no_supply_since != OLEDSIM_NONE && chip_pump_runs(&sim->chip) &&
               sim->now - no_supply_since >= sequence_delays_of(sim)->on_to_outputs) {
        sim_raise(sim, OLEDSIM_CAUSE_PUMP_AFTER_ON, SIM_ABOUT_LAST_BYTE, sim->now - no_supply_since,
                  0, 0);
    }
    /* A VCC channel may be no more than the pump's own output, which is lower. */
    double pump_volts = sim->chip.model->pump_volts[after->pump_level];
    if (after->display_on && after->pump_enabled &&
        sim->chip.supplies.vcc_volts > pump_volts + 0.5) {
        sim_raise(sim, OLEDSIM_CAUSE_PUMP_AND_VCC, SIM_ABOUT_LAST_BYTE, 0, 0, 0);
    }
}

void power_watch_command(oledsim *sim, const chip_registers *before)
{
    const chip_registers *after = &sim->chip.registers;
    if (before->display_on == after->display_on && before->pump_enabled == after->pump_enabled) {
        return;
    }
    if (after->display_on && !before->display_on) {
        check_settling(sim);
    } else if (before->display_on && !after->display_on) {
        sim->power.display_off = sim->now;
        sim->power.pump_has_run |= before->pump_enabled && sim->chip.supplies.vbat;
    }
    check_pump(sim, before);
    power_watch_update(sim);
}

void sim_reset_pin(oledsim *sim, bool low, bool is_edge)
{
    if (low == sim->chip.in_reset) {
        return;
    }
    sim_catch_up(sim);
    sim_emit(sim, &(oledsim_event){.kind = OLEDSIM_EVENT_RESET, .value = !low});
    if (low) {
        reset_check_fall(sim, is_edge);
    } else {
        reset_check_rise(sim);
    }
    chip_hold_reset(&sim->chip, low);
    power_watch_update(sim);
    sim->power.watches_next_byte = true;
}

static void check_first_byte(oledsim *sim)
{
    oledsim_time vdd_up = sim->power.rails[OLEDSIM_RAIL_VDD].changed;
    oledsim_time limit = sequence_delays_of(sim)->vdd_to_command;
    if (!sim->power.had_byte_since_vdd && is_provably_within(sim, vdd_up, limit)) {
        sim_raise(sim, OLEDSIM_CAUSE_EARLY_COMMAND, SIM_ABOUT_NEXT_BYTE, sim->now - vdd_up, limit,
                  0);
    }
    sim->power.had_byte_since_vdd = true;
}

bool power_watch_access(oledsim *sim)
{
    if (!sim->chip.supplies.vdd) {
        sim_raise(sim, OLEDSIM_CAUSE_DRIVEN_UNPOWERED, SIM_ABOUT_NOTHING, 0, 0, 0);
        return false;
    }
    if (sim->chip.in_reset) {
        sim_raise(sim, OLEDSIM_CAUSE_DURING_RESET, SIM_ABOUT_NOTHING, 0, 0, 0);
        return false;
    }
    rail_check_range(sim, OLEDSIM_RAIL_VDD, true);
    port_select_table(sim);
    check_first_byte(sim);
    reset_check_access(sim);
    sim->power.watches_next_byte = false;
    return true;
}

void power_watch_finish(oledsim *sim)
{
    reset_report_short_pulse(sim);
    if (sim->power.no_supply_since != OLEDSIM_NONE) {
        raise_no_supply(sim);
    }
    /* A host may well park a panel in reset once it has switched it off. */
    bool was_in_use = sim->power.lost_to_reset || !sim->power.ever_on;
    if (sim->chip.in_reset && sim->chip.supplies.vdd && was_in_use) {
        sim_raise(sim, OLEDSIM_CAUSE_RESET_HELD, SIM_ABOUT_NOTHING, 0, 0, 0);
    }
}
