/* command.wrong-mode: a pointer command in an addressing mode that the manual does not allow it in.
 */
#ifndef OLEDSIM_SIM_RULES_WRONG_MODE_H
#define OLEDSIM_SIM_RULES_WRONG_MODE_H

#include "sim/rules/diagnosis_state.h"

/* Before the first command byte that follows data. */
void wrong_mode_commands_begin(oledsim *sim);
void wrong_mode_command(oledsim *sim, command_purpose purpose);
void wrong_mode_run_begins(oledsim *sim, const data_run *run);

#endif
