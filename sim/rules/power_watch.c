/* The display's need for a supply. */
#include "sim/rules/power_watch.h"

#include "sim/glass.h"
#include "sim/panel.h"

const sequence_delays *sequence_delays_of(const oledsim *sim)
{
    return &sim->chip.model->delays;
}

bool is_provably_within(const oledsim *sim, oledsim_time since, oledsim_time limit)
{
    if (since == OLEDSIM_NONE) {
        return false;
    }
    oledsim_time doubt = sim->config.resolution;
    return doubt == 0 ? sim->now - since < limit : sim->now - since + doubt <= limit;
}

void power_watch_init(oledsim *sim)
{
    power_watch *watch = &sim->power;
    watch->starved = OLEDSIM_NONE;
    watch->pump_off = OLEDSIM_NONE;
    watch->reset_fell = OLEDSIM_NONE;
    watch->reset_rose = OLEDSIM_NONE;
    watch->short_reset_end = OLEDSIM_NONE;
    watch->watches_next_byte = true;
    rails_init(sim);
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
        sim_raise_at(sim, sim->power.starved, OLEDSIM_CAUSE_PUMP_OFF, sim->commands.foreign_pump, 0,
                     0);
    } else {
        sim_raise_at(sim, sim->power.starved, OLEDSIM_CAUSE_RAIL_MISSING, rail, 0, 0);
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
    bool was_starved = watch->starved != OLEDSIM_NONE;

    /* Many drivers send AFh just before 8Dh, or AEh just after it; within tAF nothing shows. */
    if (was_starved && !on && sim->now - watch->starved >= sequence_delays_of(sim)->on_to_outputs) {
        raise_no_supply(sim);
    }
    if (!on || supplied) {
        watch->starved = OLEDSIM_NONE;
    } else if (!was_starved) {
        watch->starved = sim->now;
    }
    if (on && supplied) {
        rail_check_range(sim, panel_rail(sim), true);
    } else {
        glass_darken(&sim->glass);
    }
    watch->ever_on |= on;
    watch->on_since_vdd |= on;
    watch->lost_to_reset &= !on;
    meter_update(sim);
}

static void check_pump(oledsim *sim, const chip_registers *before)
{
    const chip_registers *after = &sim->chip.registers;
    oledsim_time starved = sim->power.starved;
    bool switched = before->pump_enabled != after->pump_enabled;
    if (switched && !after->pump_enabled) {
        sim->power.pump_off = sim->now;
    }
    if (switched && before->display_on && sim->chip.command->op == OP_DC_DC) {
        sim_raise(sim, OLEDSIM_CAUSE_PUMP_WHILE_ON, SIM_ABOUT_LAST_BYTE, 0, 0, 0);
    } else if (starved != OLEDSIM_NONE && chip_pump_runs(&sim->chip) &&
               sim->now - starved >= sequence_delays_of(sim)->on_to_outputs) {
        sim_raise(sim, OLEDSIM_CAUSE_PUMP_AFTER_ON, SIM_ABOUT_LAST_BYTE, sim->now - starved, 0, 0);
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
    }
    check_pump(sim, before);
    power_watch_update(sim);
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
    reset_check_access(sim);
    sim->power.watches_next_byte = false;
    return true;
}

void power_watch_finish(oledsim *sim)
{
    reset_report_short_pulse(sim);
    if (sim->power.starved != OLEDSIM_NONE) {
        raise_no_supply(sim);
    }
    /* A host may well park a panel in reset once it has switched it off. */
    bool was_in_use = sim->power.lost_to_reset || !sim->power.ever_on;
    if (sim->chip.in_reset && sim->chip.supplies.vdd && was_in_use) {
        sim_raise(sim, OLEDSIM_CAUSE_RESET_HELD, SIM_ABOUT_NOTHING, 0, 0, 0);
    }
}
