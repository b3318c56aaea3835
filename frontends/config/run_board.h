/* Puts the board of a run together: its file, and the options on top of that. */
#ifndef OLEDSIM_CONFIG_RUN_BOARD_H
#define OLEDSIM_CONFIG_RUN_BOARD_H

#include "config/option_values.h"

/* Sets run.board, and gives the first panel whatever the board says and the user has not. It must
 * come before the modules are loaded. */
bool run_board_assemble(option_values *options, failure *error);
void run_board_free(run_options *run);

/* The setter of --press, whose field is a press_list. */
bool add_press(void *field, const char *value, failure *error);

#endif
