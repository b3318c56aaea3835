/* picture.spoiled: the one rule that turns a wrong picture into an error. */
#ifndef OLEDSIM_SIM_RULES_SPOILED_H
#define OLEDSIM_SIM_RULES_SPOILED_H

#include "sim/rules/diagnosis_state.h"

void spoiled_finish(oledsim *sim);

#endif
