/* Findings about signals that the panel cannot see. Whoever wired it raises them, in words. */
#ifndef OLEDSIM_SIM_RULES_WIRING_FINDINGS_H
#define OLEDSIM_SIM_RULES_WIRING_FINDINGS_H

#include "sim/rules/findings_state.h"

#endif
