#include "sim/rules/mismatch.h"

#include "sim/panel.h"
#include "sim/rules/findings.h"

bool mismatch_check(oledsim *sim, const oledsim_frame *expected, bool names_change)
{
    if (sim == NULL || expected == NULL) {
        return false;
    }
    oledsim_frame *shown = oledsim_get_frame(sim, OLEDSIM_FRAME_MOUNTED);
    oledsim_comparison found = {.size = sizeof found};
    bool is_comparable = oledsim_compare_frames(expected, shown, &found, NULL);
    oledsim_frame_destroy(shown);
    if (!is_comparable) {
        sim_raise(sim, OLEDSIM_CAUSE_MISMATCH_SIZE, SIM_ABOUT_NOTHING, expected->width,
                  expected->height, sim->rotation);
    } else if (names_change && found.change != OLEDSIM_CHANGE_OTHER) {
        sim_raise(sim, OLEDSIM_CAUSE_MISMATCH_CHANGE, SIM_ABOUT_NOTHING, found.differing,
                  found.change, found.distance);
    } else if (found.differing > 0) {
        sim_raise(sim, OLEDSIM_CAUSE_MISMATCH, SIM_ABOUT_NOTHING, found.differing, found.first_x,
                  found.first_y);
    }
    return is_comparable && found.differing == 0;
}

bool oledsim_expect_frame(oledsim *sim, const oledsim_frame *expected)
{
    return mismatch_check(sim, expected, true);
}
