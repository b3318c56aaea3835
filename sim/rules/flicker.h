/* picture.flicker: a picture, or the whole display, that is taken down and put back again and
 * again. */
#ifndef OLEDSIM_SIM_RULES_FLICKER_H
#define OLEDSIM_SIM_RULES_FLICKER_H

#include "sim/rules/diagnosis_state.h"

/* `cell` is where the byte goes, as view_cell gives it. */
void flicker_data(oledsim *sim, int cell, uint8_t byte);
void flicker_command(oledsim *sim, command_purpose purpose);

#endif
