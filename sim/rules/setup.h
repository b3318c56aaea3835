/* Recognises a set-up: one that was obeyed, one that went astray, or one for a foreign controller.
 */
#ifndef OLEDSIM_SIM_RULES_SETUP_H
#define OLEDSIM_SIM_RULES_SETUP_H

#include "sim/rules/diagnosis_state.h"

/* A set-up that went astray is looked for only among this many bytes, where pixels cannot pass for
 * it by chance. */
enum { SETUP_SEARCH_BYTES = 128 };

void setup_byte(oledsim *sim, bool is_data, uint8_t byte);
void setup_wire_byte(oledsim *sim, uint8_t byte);
void setup_command(oledsim *sim, command_purpose purpose);
/* Data have come, so later commands are not part of the same set-up. */
void setup_end_streak(oledsim *sim);
void setup_finish(oledsim *sim);

/* Whether the input shows the chip's start, so that what it lacks was never sent. */
bool setup_start_is_shown(const oledsim *sim);
/* Whether the registers that the input never set can be taken to hold their reset values. */
bool setup_began_from_reset(const oledsim *sim);
bool setup_mode_is_known(const oledsim *sim);

#endif
