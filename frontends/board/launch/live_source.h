/* A source fed by a running program, through a helper process. */
#ifndef OLEDSIM_BOARD_LAUNCH_LIVE_SOURCE_H
#define OLEDSIM_BOARD_LAUNCH_LIVE_SOURCE_H

#include "board/launch/controls.h"
#include "config/option_values.h"

typedef struct {
    char *const *arguments; /* the helper's path, and then what it is to run */
    /* For the source. They must outlive it. */
    const char *name, *format, *resolution_from;
    bool paces_itself; /* it follows the wall clock, and may end by itself */
    bool stdout_taken; /* an output goes to "-": what the program prints goes to standard error */
} helper_request;

/* Starts the helper, and returns once it has wired the panels. NULL on failure. The options must
 * be finished, and outlive the source. */
source *live_source_open(const helper_request *request, const option_values *options,
                         failure *error);

/* The rest are only for a source from live_source_open. */

board_controls *live_source_controls(source *input);
/* Asks the program to stop. The source ends after what the program has sent so far. */
void live_source_interrupt(source *input);
/* Ends the program if it still runs, waits until nothing is left of it, saves the EEPROM and the
 * presses up to `end`, and sees that the user has been told how it ended. A program or helper that
 * fails still ends its source with SOURCE_ENDED, so that what it drew can be shown. */
const live_ending *live_source_finish(source *input, oledsim_time end);

#endif
