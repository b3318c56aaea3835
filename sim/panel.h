/* The inside of a panel. A copy is a snapshot, once its two inward pointers are mended. */
#ifndef OLEDSIM_SIM_PANEL_H
#define OLEDSIM_SIM_PANEL_H

#include <string.h>

#include "core/chip.h"
#include "oledsim.h"
#include "sim/estimates_state.h"
#include "sim/glass_state.h"
#include "sim/port/port_state.h"
#include "sim/rules/diagnosis_state.h"
#include "sim/rules/findings_state.h"
#include "sim/rules/power_state.h"
#include "sim/rules/watch_state.h"

/* More than all the buses together have symbols. */
enum { MAX_MODULE_LIMITS = OLEDSIM_BUS_COUNT * 32 };

struct oledsim {
    oledsim_config config; /* with its defaults filled in; config.module points at `module` */
    oledsim_module module;
    oledsim_limit limits[OLEDSIM_MAX_LIMITS]; /* the AC table at the usual VDD */
    size_t limit_count;
    oledsim_limit module_limits[MAX_MODULE_LIMITS]; /* module.limits points here */

    oledsim_time now; /* the chip catches up by itself, so moving this forward is all it takes */
    oledsim_traffic traffic; /* the port keeps the transfers and the address */
    unsigned wanted_events;
    sim_port port;

    oledsim_listener *listener;
    void *listener_context;
    bool finished;
    int rotation;      /* degrees clockwise */
    unsigned declared; /* by oledsim_declare */

    chip chip;
    command_watch commands;
    power_watch power;
    picture_watch picture;
    current_meter meter;
    other_display_watch other_display;
    finding_log findings;
    wiring_texts wiring_texts;
    glass glass;
    diagnosis_state diagnosis;
    uint8_t glass_history[]; /* as many bytes as glass_history_size gives */
};

/* Scans the rows that have fallen due, and shows them to the glass and the rules (scanning.c). */
void sim_scan(oledsim *sim);

/* Brings the chip and the glass up to sim->now. Between most bytes no row falls due. */
static inline void sim_catch_up(oledsim *sim)
{
    if (sim->chip.scan.next_event <= sim->now) {
        sim_scan(sim);
    }
    sim->chip.now = sim->now;
}

/* For the public getters: false if either pointer is NULL. With no panel, `result` is zeroed. */
static inline bool sim_can_fill(const oledsim *sim, void *result, size_t size)
{
    if (sim == NULL && result != NULL) {
        memset(result, 0, size);
    }
    return sim != NULL && result != NULL;
}

#endif
