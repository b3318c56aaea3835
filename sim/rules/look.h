/* How the picture looks at the end: all on, dim, mirrored, or drawn with on and off swapped. */
#ifndef OLEDSIM_SIM_RULES_LOOK_H
#define OLEDSIM_SIM_RULES_LOOK_H

#include "sim/rules/diagnosis_state.h"

/* Remembers how the display stands, around every command. */
void look_note_state(oledsim *sim);
void look_finish(oledsim *sim);

#endif
