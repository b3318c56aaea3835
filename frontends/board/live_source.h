/* A source fed by a running program, through a helper process. */
#ifndef OLEDSIM_BOARD_LIVE_SOURCE_H
#define OLEDSIM_BOARD_LIVE_SOURCE_H

#include "base/source.h"

/* What the user said about a run, whatever is being run. */
typedef struct {
    oledsim_time duration; /* --for, or 0. The source ends by itself when it is up */
    bool headless;         /* firmware that has no --for is then stopped after a set time */
    bool stdout_taken; /* an output goes to "-": what the program prints goes to standard error */
} live_options;

typedef enum {
    LIVE_RUNNING,
    LIVE_FINISHED, /* the program exited with status 0, or the firmware halted */
    LIVE_STOPPED,  /* we ended it: time was up, or the user said so */
    LIVE_FAILED    /* it crashed, was killed, or exited with another status */
} live_outcome;

typedef struct {
    live_outcome outcome;
    char text[400]; /* "python3 exited with status 1"; unescaped, so show it with text_print */
} live_ending;

/* Asks the program to stop. The source ends after what the program has sent so far. */
void live_source_interrupt(source *input);
/* Ends the program if it still runs, waits until nothing is left of it, and sees that the user has
 * been told how it ended. A program that fails still ends its source with SOURCE_ENDED, so that
 * what it drew can be shown. Only for a source from avr_source_open or linux_source_open. */
const live_ending *live_source_finish(source *input);

#endif
