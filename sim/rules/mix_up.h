/* Bytes of the wrong kind: bus.commands-as-data and bus.data-as-commands. */
#ifndef OLEDSIM_SIM_RULES_MIX_UP_H
#define OLEDSIM_SIM_RULES_MIX_UP_H

#include "sim/rules/diagnosis_state.h"

void mix_up_data(oledsim *sim, uint8_t byte);
/* A transfer has ended that held this many data bytes and no command. */
void mix_up_data_transfer(oledsim *sim, uint64_t bytes);
void mix_up_run(oledsim *sim, const data_run *run);
void mix_up_command(oledsim *sim, command_purpose purpose);

#endif
