/* VDD, VBAT and VCC as the input switches them. */
#ifndef OLEDSIM_SIM_RULES_RAILS_H
#define OLEDSIM_SIM_RULES_RAILS_H

#include "oledsim.h"

void rails_init(oledsim *sim);

#endif
