/* The inside of a live source, shared by live_source.c and helper_messages.c. */
#ifndef OLEDSIM_BOARD_LAUNCH_LIVE_PARTS_H
#define OLEDSIM_BOARD_LAUNCH_LIVE_PARTS_H

#include "board/launch/helper_process.h"
#include "board/launch/run_files.h"

typedef struct {
    source base;
    helper_process helper;
    board_controls controls;
    run_files files;
    bool in_window;

    bool is_ready;
    size_t panel_count;
    source_panel panels[PROTOCOL_MAX_PANELS];
    panel_wiring wirings[PROTOCOL_MAX_PANELS];
    char remark[1024], timing_caveat[PROTOCOL_REMARK_BYTES];

    oledsim_time reached, last_event_at;
    uint64_t records_at_this_time;
    event_storage storage;

    FILE *terminal; /* for what the firmware prints */
    bool line_is_open;
    live_ending ending;
    failure refusal; /* why the helper could not run the program */
    bool announced;
    bool catches_interrupt;
    struct sigaction old_interrupt;
} live_source;

/* Gives the next event, and obeys the messages before it. It waits about 10 ms at most. A helper
 * that has died, hung or sent nonsense is reaped, and ends the source with LIVE_FAILED. */
source_status live_receive(live_source *self, source_event *event);
/* Ends a helper that will not stop. */
void live_give_up(live_source *self, const char *what_it_did);

#endif
