#include "sim/estimates.h"

#include <math.h>

#include "core/scan.h"
#include "sim/panel.h"

#define SLEEP_MA 0.01 /* the makers give only this maximum */
/* Of the all-on current, drawn with every dot off. It fits the 2.42 inch module's 0.5 mA with a
 * tenth of the dots on at contrast 0. */
#define IDLE_SHARE 0.01

/* The resistor has VCC less the pin's drop across it. */
static double external_iref_ua(const oledsim *sim, double volts)
{
    double drop = sim->chip.model->iref_drop_volts;
    return sim->module.typical.iref_ua * fmax(volts - drop, 0) /
           (sim->module.rails[OLEDSIM_RAIL_VCC].nominal - drop);
}

double estimate_iref_ua(const oledsim *sim)
{
    double internal = drive_internal_iref_ua(&sim->chip.registers);
    return internal > 0 ? internal : external_iref_ua(sim, chip_panel_volts(&sim->chip));
}

static double reference_ua(const oledsim *sim, int contrast, double volts)
{
    const chip_model *model = sim->chip.model;
    int pulse =
        sim->module.typical.pulse_width > 0 ? sim->module.typical.pulse_width : model->drive_clocks;
    int lead = drive_lead_clocks(model, (uint8_t)sim->module.typical.phases);
    return external_iref_ua(sim, volts) * drive_contrast_gain(model, contrast) * pulse /
           (lead + pulse);
}

static double usual_pump_volts(const oledsim *sim)
{
    return sim->chip.model->pump_volts[sim->chip.model->reset_pump_level];
}

void meter_init(oledsim *sim)
{
    const oledsim_module *module = &sim->module;
    double vcc = module->rails[OLEDSIM_RAIL_VCC].nominal;
    double icc_volts = module->typical.current_volts > 0 ? module->typical.current_volts : vcc;
    sim->meter = (current_meter){
        .pump_reference_ua = reference_ua(sim, module->typical.contrast, usual_pump_volts(sim)),
        .external_reference_ua = reference_ua(sim, module->typical.contrast, vcc),
        .icc_reference_ua = reference_ua(sim, module->typical.current_contrast, icc_volts),
        .time = sim->now};
    meter_update(sim);
}

static bool is_pumped(const oledsim *sim)
{
    const chip *silicon = &sim->chip;
    return chip_pump_runs(silicon) &&
           silicon->supplies.vcc_volts <=
               silicon->model->pump_volts[silicon->registers.pump_level] + 0.5;
}

double estimate_level(const oledsim *sim, double current)
{
    const current_meter *meter = &sim->meter;
    double reference = is_pumped(sim) ? meter->pump_reference_ua : meter->external_reference_ua;
    return current * estimate_iref_ua(sim) / reference * sim->module.typical.multiplex;
}

/* The load as a share of the maker's: every dot on, at the reference current. */
static double load_share(const oledsim *sim, double reference)
{
    const oledsim_module *module = &sim->module;
    double dots_a_slot = (double)module->width * module->height / module->typical.multiplex;
    return IDLE_SHARE + (1 - IDLE_SHARE) * sim->meter.load_ua / (reference * dots_a_slot);
}

static void measure(oledsim *sim, oledsim_time time)
{
    current_meter *meter = &sim->meter;
    const oledsim_module *module = &sim->module;
    double *milliamps = meter->milliamps;
    for (int rail = 0; rail < OLEDSIM_RAIL_COUNT; rail++) {
        meter->charge[rail] += milliamps[rail] * (double)(time - meter->time);
        milliamps[rail] = sim->power.rails[rail].on ? SLEEP_MA : 0;
    }
    meter->time = time;

    double volts = chip_panel_volts(&sim->chip);
    if (sim->chip.registers.display_on) {
        milliamps[OLEDSIM_RAIL_VDD] = module->typical.idd_ma;
        if (is_pumped(sim)) {
            milliamps[OLEDSIM_RAIL_VBAT] = module->typical.ibat_ma * volts / usual_pump_volts(sim) *
                                           load_share(sim, meter->pump_reference_ua);
        } else if (volts > 0) {
            milliamps[OLEDSIM_RAIL_VCC] =
                module->typical.icc_ma * load_share(sim, meter->icc_reference_ua);
        }
    }
    if (module->vcc_on_board) {
        milliamps[OLEDSIM_RAIL_VDD] += milliamps[OLEDSIM_RAIL_VCC];
        milliamps[OLEDSIM_RAIL_VCC] = 0;
    }
    for (int rail = 0; rail < OLEDSIM_RAIL_COUNT; rail++) {
        meter->peak[rail] = fmax(meter->peak[rail], milliamps[rail]);
    }
}

void meter_update(oledsim *sim)
{
    if (!sim->chip.registers.display_on || chip_panel_volts(&sim->chip) <= 0) {
        sim->meter.load_ua = 0;
        sim->meter.frame_charge = 0;
        sim->meter.frame_length = 0;
    }
    measure(sim, sim->now);
}

void meter_row(oledsim *sim, const driven_row *row, double lit_dots)
{
    double length = (double)row->length;
    sim->meter.frame_charge += lit_dots * row->current * estimate_iref_ua(sim) * length;
    sim->meter.frame_length += length;
}

/* Each frame's current is taken to hold until the next frame ends, which also covers the frames
 * that the scan skips. The first frame after tAF is cut short, so it is spread over a whole one. */
void meter_end_frame(oledsim *sim, oledsim_time time)
{
    current_meter *meter = &sim->meter;
    double length = fmax(meter->frame_length, scan_frame_period(&sim->chip));
    meter->load_ua = meter->frame_charge / length;
    meter->frame_charge = 0;
    meter->frame_length = 0;
    measure(sim, time);
}

void oledsim_get_power(oledsim *sim, oledsim_power *power)
{
    if (!sim_can_fill(sim, power, sizeof *power)) {
        return;
    }
    sim_catch_up(sim);
    const current_meter *meter = &sim->meter;
    double elapsed = (double)(sim->now - sim->config.start);
    for (int rail = 0; rail < OLEDSIM_RAIL_COUNT; rail++) {
        double now_ma = meter->milliamps[rail];
        double charge = meter->charge[rail] + now_ma * (double)(sim->now - meter->time);
        power->now_ma[rail] = now_ma;
        power->peak_ma[rail] = meter->peak[rail];
        power->mean_ma[rail] = elapsed > 0 ? charge / elapsed : now_ma;
    }
    const chip *silicon = &sim->chip;
    bool shines = scan_drives_outputs(silicon, sim->now);
    double typical =
        is_pumped(sim) ? sim->module.typical.pump_cd_m2 : sim->module.typical.external_cd_m2;
    power->cd_m2 = shines ? typical * estimate_level(sim, drive_current(silicon)) /
                                silicon->registers.rows.multiplex
                          : 0;
}
