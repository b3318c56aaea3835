/* A panel's life: made, moved through time, finished. */
#include <stdlib.h>
#include <string.h>

#include "core/scan.h"
#include "sim/estimates.h"
#include "sim/glass.h"
#include "sim/modules/wiring.h"
#include "sim/panel.h"
#include "sim/port/port.h"
#include "sim/rules/command_watch.h"
#include "sim/rules/darkness.h"
#include "sim/rules/diagnosis.h"
#include "sim/rules/other_display.h"
#include "sim/rules/picture_watch.h"
#include "sim/rules/power_watch.h"
#include "sim/rules/rails.h"

const char *oledsim_version(void)
{
    return OLEDSIM_VERSION;
}

static const oledsim_module *module_of(const oledsim_config *config)
{
    return config->module != NULL ? config->module : oledsim_module_find(NULL);
}

static const char *bus_problem(const oledsim_config *config)
{
    if ((unsigned)config->bus >= OLEDSIM_BUS_COUNT ||
        !(module_of(config)->buses >> config->bus & 1)) {
        return "the module does not have that bus";
    }
    if (config->address != 0 && config->address != 0x3C && config->address != 0x3D) {
        return "the I2C address must be 3C or 3D";
    }
    if (config->resolution < 0 || config->resolution > OLEDSIM_S) {
        return "the resolution must be between 0 and 1 s";
    }
    return NULL;
}

static const oledsim_config *or_defaults(const oledsim_config *config)
{
    static const oledsim_config defaults = {0};
    return config != NULL ? config : &defaults;
}

const char *oledsim_config_problem(const oledsim_config *config)
{
    config = or_defaults(config);
    const oledsim_module *module = module_of(config);
    const char *problem = oledsim_module_problem(module);
    if (problem != NULL) {
        return problem;
    }
    if ((unsigned)config->limits > OLEDSIM_LIMITS_CHIP ||
        (unsigned)config->vcc > OLEDSIM_VCC_EXTERNAL || (unsigned)config->fosc > OLEDSIM_FOSC_MAX) {
        return "limits, vcc and fosc must each be one of their named values";
    }
    if (config->vcc == OLEDSIM_VCC_PUMP && !wiring_model(module)->has_pump) {
        return "this module's chip has no charge pump: it needs an external VCC";
    }
    if (!(config->vdd >= 0 && config->vdd <= 100)) {
        return "VDD must be between 0 and 100 V";
    }
    if (config->fosc_hz != 0 && (config->fosc_hz < MIN_FOSC_HZ || config->fosc_hz > MAX_FOSC_HZ)) {
        return "the oscillator must run at between 1 kHz and 10 MHz";
    }
    if (config->start < -OLEDSIM_TIME_LIMIT || config->start > OLEDSIM_TIME_LIMIT) {
        return "the start is more than 26 days from time 0";
    }
    return bus_problem(config);
}

static void fill_defaults(oledsim_config *config, const chip_model *model)
{
    if (config->vdd == 0) {
        config->vdd = 3.3;
    }
    if (config->vcc == OLEDSIM_VCC_DEFAULT) {
        unsigned vcc = 1U << OLEDSIM_RAIL_VCC;
        bool names_only_vcc = (config->rails_off & (vcc | 1U << OLEDSIM_RAIL_VBAT)) == vcc;
        config->vcc = model->has_pump && !names_only_vcc ? OLEDSIM_VCC_PUMP : OLEDSIM_VCC_EXTERNAL;
    }
    if (config->fosc_hz == 0) {
        config->fosc_hz = config->fosc == OLEDSIM_FOSC_MIN   ? model->fosc_min_khz * 1000U
                          : config->fosc == OLEDSIM_FOSC_MAX ? model->fosc_max_khz * 1000U
                                                             : chip_model_fosc_hz(model);
    }
}

static void point_inward(oledsim *sim)
{
    sim->config.module = &sim->module;
    sim->module.limits = sim->module.limit_count > 0 ? sim->module_limits : NULL;
}

static bool is_overruled(const oledsim_module *module, size_t index)
{
    const oledsim_limit *row = &module->limits[index];
    for (size_t later = index + 1; later < module->limit_count; later++) {
        if (module->limits[later].bus == row->bus &&
            strcmp(module->limits[later].symbol, row->symbol) == 0) {
            return true;
        }
    }
    return false;
}

/* Only the last row for each symbol counts, so the copy needs no more than fixed room. */
static void copy_module(oledsim *sim, const oledsim_module *module)
{
    sim->module = *module;
    size_t count = 0;
    for (size_t i = 0; module->limits != NULL && i < module->limit_count; i++) {
        if (count < MAX_MODULE_LIMITS && !is_overruled(module, i)) {
            sim->module_limits[count++] = module->limits[i];
        }
    }
    sim->module.limit_count = count;
    point_inward(sim);
}

static size_t panel_size(const oledsim_module *module)
{
    return sizeof(oledsim) + glass_history_size(module);
}

oledsim *oledsim_create(const oledsim_config *config)
{
    config = or_defaults(config);
    const oledsim_module *module = module_of(config);
    oledsim *sim = oledsim_config_problem(config) == NULL ? malloc(panel_size(module)) : NULL;
    if (sim == NULL) {
        return NULL;
    }
    /* The glass's history is large, and is never read before it has been written. */
    memset(sim, 0, sizeof *sim);
    sim->limit_count = oledsim_module_limits(module, config->bus, config->limits, sim->limits);
    sim->config = *config;
    copy_module(sim, module);
    fill_defaults(&sim->config, wiring_model(module));
    sim->now = config->start;

    chip_init(&sim->chip, wiring_model(module), sim->config.fosc_hz, config->seed, sim->now);
    glass_init(sim);
    power_watch_init(sim);
    rails_init(sim);
    if (config->assume_init) {
        wiring_initialise(&sim->module, sim->config.vcc == OLEDSIM_VCC_PUMP, &sim->chip);
        sim->power.ever_on = true;
        sim->power.on_since_vdd = sim->chip.registers.display_on;
    }
    picture_watch_init(sim);
    diagnosis_init(sim);
    meter_init(sim);
    port_init(sim);
    return sim;
}

oledsim *oledsim_open(const char *module_id, oledsim_bus bus)
{
    oledsim_config config = {.module = oledsim_module_find(module_id), .bus = bus};
    return config.module != NULL ? oledsim_create(&config) : NULL;
}

oledsim *oledsim_clone(const oledsim *sim)
{
    if (sim == NULL) {
        return NULL;
    }
    oledsim *copy = malloc(panel_size(&sim->module));
    if (copy != NULL) {
        memcpy(copy, sim, panel_size(&sim->module));
        point_inward(copy);
        oledsim_listen(copy, 0, NULL, NULL);
    }
    return copy;
}

void oledsim_destroy(oledsim *sim)
{
    free(sim);
}

const oledsim_config *oledsim_get_config(const oledsim *sim)
{
    return sim != NULL ? &sim->config : NULL;
}

void oledsim_declare(oledsim *sim, unsigned facts)
{
    if (sim != NULL) {
        sim->declared |= facts;
    }
}

unsigned oledsim_declared(const oledsim *sim)
{
    return sim != NULL ? sim->declared : 0;
}

oledsim_time oledsim_now(const oledsim *sim)
{
    return sim != NULL ? sim->now : 0;
}

void oledsim_advance(oledsim *sim, oledsim_time time)
{
    time = time < OLEDSIM_TIME_LIMIT ? time : OLEDSIM_TIME_LIMIT;
    if (sim != NULL && time > sim->now) {
        sim->now = time;
        port_advance(sim);
    }
}

void oledsim_wait(oledsim *sim, oledsim_time duration)
{
    if (sim == NULL) {
        return;
    }
    if (duration > 0) {
        oledsim_advance(sim,
                        duration < 2 * OLEDSIM_TIME_LIMIT ? sim->now + duration : OLEDSIM_NEVER);
    }
}

static void run_to(oledsim *sim, oledsim_time time)
{
    sim->now = time > sim->now ? time : sim->now;
    sim_catch_up(sim);
}

void oledsim_settle(oledsim *sim)
{
    if (sim == NULL) {
        return;
    }
    sim_catch_up(sim);
    if (!sim->chip.scan.running) {
        return;
    }
    oledsim_time from = sim->now;
    run_to(sim, sim->chip.scan.outputs_from);
    run_to(sim, scan_frame_end(&sim->chip));
    run_to(sim, scan_frame_end(&sim->chip));
    glass_settle(&sim->glass, from, sim->now);
}

void oledsim_finish(oledsim *sim)
{
    if (sim == NULL || sim->finished) {
        return;
    }
    sim->finished = true;
    port_finish(sim);
    other_display_finish(sim);
    sim_catch_up(sim);
    command_watch_finish(sim);
    power_watch_finish(sim);
    diagnosis_end_of_input(sim);
    oledsim_settle(sim);
    picture_watch_finish(sim);
    darkness_finish(sim);
    port_judge_sampling(sim);
    diagnosis_finish(sim);
}
