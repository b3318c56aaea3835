/* Why the glass is dark: oledsim_why_dark, picture.never-on and picture.dark. */
#ifndef OLEDSIM_SIM_RULES_DARKNESS_H
#define OLEDSIM_SIM_RULES_DARKNESS_H

#include "oledsim.h"

/* After the glass has settled. */
void darkness_finish(oledsim *sim);

#endif
