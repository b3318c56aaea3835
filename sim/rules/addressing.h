/* Data that land elsewhere in RAM than the host meant: ram.page-wrap, ram.window-size and
 * ram.frame-start. */
#ifndef OLEDSIM_SIM_RULES_ADDRESSING_H
#define OLEDSIM_SIM_RULES_ADDRESSING_H

#include "sim/rules/diagnosis_state.h"

void addressing_command(oledsim *sim, command_purpose purpose);
/* `may_be_cut_off` says that the run's length may not be the one that the host meant. */
void addressing_run(oledsim *sim, const data_run *run, bool may_be_cut_off);
/* A transfer has ended whose bytes are the last of a longer run. */
void addressing_transfer(oledsim *sim, const data_run *run, uint64_t bytes);
/* The input has ended, and its last run has been given. */
void addressing_finish(oledsim *sim);

#endif
