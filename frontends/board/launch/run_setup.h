/* From the user's options to the first message that a helper gets. */
#ifndef OLEDSIM_BOARD_LAUNCH_RUN_SETUP_H
#define OLEDSIM_BOARD_LAUNCH_RUN_SETUP_H

#include "board/protocol.h"
#include "config/option_values.h"

/* `setup` must be zeroed. A program that ends by itself is given no default limit. */
bool run_setup_fill(run_setup *setup, const option_values *options, bool ends_by_itself,
                    failure *error);

#endif
