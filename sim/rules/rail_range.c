#include "sim/rules/rail_range.h"

#include <math.h>

#include "sim/panel.h"
#include "sim/rules/findings.h"

static int64_t millivolts(double volts)
{
    return llround(volts * 1000);
}

void rail_check_range(oledsim *sim, oledsim_rail which, bool in_use)
{
    rail_state *rail = &sim->power.rails[which];
    const oledsim_volt_range *range = &sim->module.rails[which];
    int64_t level = millivolts(rail->volts);
    if (!rail->is_named) {
        return;
    }
    if (level > millivolts(range->absolute_max)) {
        if (!rail->over_absolute) {
            sim_raise(sim, OLEDSIM_CAUSE_ABSOLUTE_MAX, SIM_ABOUT_NOTHING, level,
                      millivolts(range->absolute_max), which);
        }
        rail->over_absolute = true;
        return;
    }
    rail->over_absolute = false;
    bool high = level > millivolts(range->max);
    bool low = rail->on && level < millivolts(range->min);
    if ((high || (low && in_use)) && !rail->out_of_range) {
        sim_raise(sim, OLEDSIM_CAUSE_OPERATING_RANGE, SIM_ABOUT_NOTHING, level,
                  millivolts(high ? range->max : range->min), which);
        rail->out_of_range = true;
    }
    rail->out_of_range &= high || low;
}
