#include "sim/rules/reset_timing.h"

#include "sim/modules/maker_tables.h"
#include "sim/rules/delays.h"
#include "sim/rules/diagnosis.h"
#include "sim/rules/findings.h"

static bool is_slow_supply(const oledsim *sim)
{
    return sim->power.rails[OLEDSIM_RAIL_VDD].volts < sim->chip.model->slow_below_volts &&
           sequence_delays_of(sim)->slow_reset_width > 0;
}

static oledsim_time least_width(const oledsim *sim)
{
    const sequence_delays *delays = sequence_delays_of(sim);
    return is_slow_supply(sim) ? delays->slow_reset_width : delays->reset_width;
}

oledsim_time reset_width_to_advise(const oledsim *sim)
{
    oledsim_time advised = sequence_delays_of(sim)->advised_reset_width;
    return advised > least_width(sim) ? advised : least_width(sim);
}

static oledsim_time least_recovery(const oledsim *sim)
{
    const sequence_delays *delays = sequence_delays_of(sim);
    oledsim_time chips = is_slow_supply(sim) ? delays->slow_reset_recovery : delays->reset_recovery;
    bool asks_maker = sim->config.limits == OLEDSIM_LIMITS_MODULE;
    oledsim_time makers = asks_maker ? maker_reset_recovery(&sim->module) : 0;
    return makers > chips ? makers : chips;
}

void reset_report_short_pulse(oledsim *sim)
{
    power_watch *watch = &sim->power;
    if (watch->short_reset_end != OLEDSIM_NONE) {
        sim_raise_at(sim, watch->short_reset_end, OLEDSIM_CAUSE_RESET_WIDTH,
                     watch->short_reset_width, least_width(sim), 0);
        watch->short_reset_end = OLEDSIM_NONE;
    }
}

static void check_first_reset(oledsim *sim)
{
    const rail_state *rails = sim->power.rails;
    oledsim_time vdd_up = rails[OLEDSIM_RAIL_VDD].changed;
    oledsim_time limit = sequence_delays_of(sim)->vdd_to_reset;
    /* RES# going low with VDD is the module makers' own sequence. */
    bool with_vdd = is_provably_within(sim, vdd_up, least_width(sim));
    if (!with_vdd && is_provably_within(sim, vdd_up, limit)) {
        sim_raise(sim, OLEDSIM_CAUSE_RESET_TOO_SOON, SIM_ABOUT_NOTHING, sim->now - vdd_up, limit,
                  0);
    }
    if (rails[OLEDSIM_RAIL_VCC].is_named && rails[OLEDSIM_RAIL_VCC].on &&
        !sequence_delays_of(sim)->any_supply_order) {
        sim_raise(sim, OLEDSIM_CAUSE_RAIL_BEFORE_RESET, SIM_ABOUT_NOTHING, OLEDSIM_RAIL_VCC,
                  reset_width_to_advise(sim), 0);
    }
}

void reset_check_fall(oledsim *sim, bool is_edge)
{
    power_watch *watch = &sim->power;
    bool powered = sim->chip.supplies.vdd;
    if (powered && is_edge && !watch->reset_since_vdd) {
        check_first_reset(sim);
    }
    watch->reset_since_vdd |= powered;
    watch->reset_fell = is_edge && powered ? sim->now : OLEDSIM_NONE;
    watch->lost_to_reset |= sim->chip.registers.display_on;
    findings_forget_subject(&sim->findings);
    diagnosis_interrupt(sim);
}

void reset_check_rise(oledsim *sim)
{
    power_watch *watch = &sim->power;
    watch->reset_rose = sim->now;
    if (!sim->chip.supplies.vdd) {
        return;
    }
    if (!is_provably_within(sim, watch->reset_fell, least_width(sim))) {
        watch->short_reset_end = OLEDSIM_NONE;
        oledsim_time advised = sequence_delays_of(sim)->advised_reset_width;
        if (is_provably_within(sim, watch->reset_fell, advised)) {
            sim_raise_as_warning(sim, OLEDSIM_CAUSE_RESET_WIDTH, sim->now - watch->reset_fell,
                                 advised);
        }
        return;
    }
    /* Neither a pull-up that lifts RES# with VDD nor a pulse of no length is a reset. */
    oledsim_time width = sim->now - watch->reset_fell;
    bool rose_with_vdd = watch->reset_fell == watch->rails[OLEDSIM_RAIL_VDD].changed &&
                         width <= sim->config.resolution;
    if (rose_with_vdd || width == 0) {
        return;
    }
    watch->short_reset_end = sim->now;
    watch->short_reset_width = width;
    /* On real wires, pins chatter while the host starts up, and a proper reset mends that. */
    bool may_be_chatter =
        sim->config.resolution > 0 && sim->traffic.command_bytes + sim->traffic.data_bytes == 0;
    if (!may_be_chatter) {
        reset_report_short_pulse(sim);
    }
}

void reset_check_access(oledsim *sim)
{
    power_watch *watch = &sim->power;
    reset_report_short_pulse(sim);
    oledsim_time limit = least_recovery(sim);
    if (watch->reset_fell != OLEDSIM_NONE && is_provably_within(sim, watch->reset_rose, limit)) {
        sim_raise(sim, OLEDSIM_CAUSE_RESET_RECOVERY, SIM_ABOUT_NEXT_BYTE,
                  sim->now - watch->reset_rose, limit, 0);
    }
    if (!watch->reset_since_vdd && !watch->reported_missing_reset) {
        sim_raise(sim, OLEDSIM_CAUSE_RESET_MISSING, SIM_ABOUT_NEXT_BYTE, 0, 0, 0);
        watch->reported_missing_reset = true;
    }
}
