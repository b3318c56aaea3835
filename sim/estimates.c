/* A lit dot gets its charge in two ways. The segment driver's current follows IREF, the contrast
 * and the drive's share of the row. The precharge before it follows D9h and DBh, but not the
 * contrast. Each is worked out as a multiple of its value under the module maker's set-up, and the
 * two are mixed in the shares that the chip's descriptor gives. So the maker's figures hold by
 * design. */
#include "sim/estimates.h"

#include <math.h>

#include "core/drive.h"
#include "core/scan.h"
#include "sim/panel.h"

#define SLEEP_MA 0.01 /* the makers give only this maximum */
/* Of the all-on current, drawn with every dot off. It fits the 2.42 inch module's 0.5 mA with a
 * tenth of the dots on at contrast 0. */
#define IDLE_SHARE 0.01

/* Glass with no IREF resistor is rated with the higher internal IREF. What leaks into the open pin
 * is a guess. */
#define INTERNAL_IREF_UA 30
#define OPEN_PIN_IREF_UA 1
/* A guess: a precharge of this many display clocks gets half way. */
#define HALF_CHARGE_CLOCKS 1.5

static bool has_iref_resistor(const oledsim *sim)
{
    return sim->module.typical.iref_ua > 0;
}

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
    if (internal > 0) {
        return internal;
    }
    if (!has_iref_resistor(sim)) {
        return sim->config.assume_init ? INTERNAL_IREF_UA : OPEN_PIN_IREF_UA;
    }
    return external_iref_ua(sim, chip_panel_volts(&sim->chip));
}

/* In display clocks; 0 on a chip whose precharge is not modelled. */
static int precharge_clocks(const chip_model *model, int phases)
{
    int clocks = model->swaps_phases ? phases & 0x0F : phases >> 4;
    return model->glass.precharge_light > 0 ? (clocks > 0 ? clocks : 1) : 0;
}

/* The precharge lights a dot too, so a longer one is not counted as time lost to the drive. */
static double drive_ua(const oledsim *sim, double current)
{
    const chip *silicon = &sim->chip;
    int precharge = precharge_clocks(silicon->model, silicon->registers.phases);
    int row = precharge > 0 ? silicon->model->family->timing(silicon).row_clocks : 1;
    return current * estimate_iref_ua(sim) * row / (row - precharge);
}

typedef struct {
    double light, current;
} precharge_effect;

/* As multiples of the maker's. The charge follows VCOMH. Light rises far more steeply with voltage;
 * the fourth power is a guess that makes DB 00 much dimmer than DB 40, as users report. */
static precharge_effect precharge_now(const oledsim *sim)
{
    const chip_model *model = sim->chip.model;
    const chip_registers *regs = &sim->chip.registers;
    double clocks = precharge_clocks(model, regs->phases);
    if (clocks == 0) {
        return (precharge_effect){0, 0};
    }
    double charged = clocks / (clocks + HALF_CHARGE_CLOCKS) / sim->meter.usual_charged;
    double volts = chip_model_vcomh(model, regs->vcomh) / sim->meter.usual_vcomh;
    double current = charged * volts * drive_fade_level(regs);
    return (precharge_effect){current * volts * volts * volts, current};
}

static double reference_ua(const oledsim *sim, int contrast, double volts)
{
    const chip_model *model = sim->chip.model;
    int pulse =
        sim->module.typical.pulse_width > 0 ? sim->module.typical.pulse_width : model->drive_clocks;
    int lead = drive_lead_clocks(model, (uint8_t)sim->module.typical.phases);
    lead -= precharge_clocks(model, sim->module.typical.phases);
    double iref = has_iref_resistor(sim) ? external_iref_ua(sim, volts) : INTERNAL_IREF_UA;
    return iref * drive_contrast_gain(model, contrast) * pulse / (lead + pulse);
}

static double usual_pump_volts(const oledsim *sim)
{
    return sim->chip.model->pump_volts[sim->chip.model->reset_pump_level];
}

void meter_init(oledsim *sim)
{
    const oledsim_module *module = &sim->module;
    double vcc = module->rails[OLEDSIM_RAIL_VCC].nominal;
    double rated_volts = module->typical.current_volts > 0 ? module->typical.current_volts : vcc;
    const chip_model *model = sim->chip.model;
    double clocks = precharge_clocks(model, module->typical.phases);
    sim->meter = (current_meter){
        .pump_reference_ua = reference_ua(sim, module->typical.contrast, usual_pump_volts(sim)),
        .external_reference_ua = reference_ua(sim, module->typical.contrast, rated_volts),
        .icc_reference_ua = reference_ua(sim, module->typical.current_contrast, rated_volts),
        .usual_charged = clocks / (clocks + HALF_CHARGE_CLOCKS),
        .usual_vcomh = chip_model_vcomh(model, model->glass.usual_vcomh),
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
    double share = sim->chip.model->glass.precharge_light;
    double level =
        (1 - share) * drive_ua(sim, current) / reference + share * precharge_now(sim).light;
    return level * sim->module.typical.multiplex;
}

/* The makers measure with every dot lit, so it is the sparse rows that come out above 1. */
double estimate_droop(const oledsim *sim, double lit_dots)
{
    double droop = sim->chip.model->glass.droop;
    double lit_share = lit_dots / (sim->glass.segs.last - sim->glass.segs.first + 1);
    return (1 - droop * fmin(lit_share, 1)) / (1 - droop);
}

/* The load as a share of the maker's: every dot on, at the reference current. */
static double load_share(const oledsim *sim, double reference)
{
    const oledsim_module *module = &sim->module;
    double dots_a_slot = (double)module->width * module->height / module->typical.multiplex;
    double share = sim->chip.model->glass.precharge_current;
    double dots = (1 - share) * sim->meter.load_ua / reference + share * sim->meter.precharged_dots;
    return IDLE_SHARE + (1 - IDLE_SHARE) * dots / dots_a_slot;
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
        sim->meter.precharged_dots = 0;
        sim->meter.frame_charge = 0;
        sim->meter.frame_precharge = 0;
        sim->meter.frame_length = 0;
    }
    measure(sim, sim->now);
}

void meter_row(oledsim *sim, const driven_row *row, double lit_dots)
{
    double length = (double)row->length;
    if (lit_dots > 0) {
        sim->meter.frame_charge += lit_dots * drive_ua(sim, row->current) * length;
        sim->meter.frame_precharge += lit_dots * precharge_now(sim).current * length;
    }
    sim->meter.frame_length += length;
}

/* Each frame's current is taken to hold until the next frame ends, which also covers the frames
 * that the scan skips. The first frame after tAF is cut short, so it is spread over a whole one. */
void meter_end_frame(oledsim *sim, oledsim_time time)
{
    current_meter *meter = &sim->meter;
    double length = fmax(meter->frame_length, scan_frame_period(&sim->chip));
    meter->load_ua = meter->frame_charge / length;
    meter->precharged_dots = meter->frame_precharge / length;
    meter->frame_charge = 0;
    meter->frame_precharge = 0;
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
