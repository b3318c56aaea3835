/* picture.off-glass: a drawing as wide as the glass that starts at another column. */
#ifndef OLEDSIM_SIM_RULES_OFF_GLASS_H
#define OLEDSIM_SIM_RULES_OFF_GLASS_H

#include "sim/rules/diagnosis_state.h"

void off_glass_run(oledsim *sim, const data_run *run);
void off_glass_finish(oledsim *sim);

#endif
