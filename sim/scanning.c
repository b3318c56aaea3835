/* Hands each row and frame that the chip scans to the glass, the estimates and the rules. */
#include "core/scan.h"
#include "sim/estimates.h"
#include "sim/glass.h"
#include "sim/panel.h"
#include "sim/rules/diagnosis.h"
#include "sim/rules/picture_watch.h"

static void on_row(void *context, const driven_row *row)
{
    oledsim *sim = context;
    const row_mapping *rows = &sim->chip.registers.rows;
    int line = sim->glass.line_of_com[row->com];
    int twin = rows->dual_com ? sim->glass.line_of_com[mapping_twin_com(rows, row->com)] : -1;
    if (line < 0 && twin < 0) {
        meter_row(sim, row, 0);
        return;
    }
    double lit_dots = glass_lit_dots(&sim->glass, row);
    if (lit_dots > 0) {
        diagnosis_lit_row(sim, row->time);
    }
    double level = estimate_level(sim, row->current) * estimate_droop(sim, lit_dots);
    if (line >= 0) {
        glass_drive(sim, line, row, level);
    }
    if (twin >= 0 && twin != line) {
        glass_drive(sim, twin, row, level);
    }
    picture_watch_row(sim, row);
    meter_row(sim, row, lit_dots);
}

static void on_frame_end(void *context, int64_t time)
{
    oledsim *sim = context;
    glass_end_frame(sim);
    meter_end_frame(sim, time);
    picture_watch_frame(sim, time);
}

void sim_scan(oledsim *sim)
{
    const scan_observer observer = {on_row, on_frame_end, sim, GLASS_MEMORY};
    chip_run(&sim->chip, sim->now, &observer);
}
