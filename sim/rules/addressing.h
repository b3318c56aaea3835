/* Data that land elsewhere in RAM than the host meant: ram.*, picture.off-glass and
 * command.wrong-mode. */
#ifndef OLEDSIM_SIM_RULES_ADDRESSING_H
#define OLEDSIM_SIM_RULES_ADDRESSING_H

#include "sim/rules/diagnosis_state.h"

/* Before the first command byte that follows data. */
void addressing_commands_begin(oledsim *sim);
void addressing_command(oledsim *sim, command_purpose purpose);
void addressing_run_begins(oledsim *sim, const data_run *run);
/* `may_be_cut_off` says that the run's length may not be the one that the host meant. */
void addressing_run(oledsim *sim, const data_run *run, bool may_be_cut_off);
/* A transfer has ended whose bytes are the last of a longer run. */
void addressing_transfer(oledsim *sim, const data_run *run, uint64_t bytes);
void addressing_finish(oledsim *sim);

#endif
