/* Turns the chip's remarks into findings, and notices commands meant for another chip. */
#ifndef OLEDSIM_SIM_RULES_COMMAND_WATCH_H
#define OLEDSIM_SIM_RULES_COMMAND_WATCH_H

#include "sim/rules/watch_state.h"

/* After the chip has taken a command byte. */
void command_watch_byte(oledsim *sim, uint8_t byte);
/* Before it takes a RAM access. */
void command_watch_data(oledsim *sim);
void command_watch_remarks(oledsim *sim);
void command_watch_finish(oledsim *sim);

#endif
