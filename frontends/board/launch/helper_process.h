/* A helper, seen from oledsim. Whatever the helper does, no call here waits for ever. */
#ifndef OLEDSIM_BOARD_LAUNCH_HELPER_PROCESS_H
#define OLEDSIM_BOARD_LAUNCH_HELPER_PROCESS_H

#include <sys/types.h>

#include "board/protocol.h"

typedef struct {
    pid_t id; /* 0 once it has been reaped */
    int socket;
    int patience_ms, silent_ms;
    protocol_inbox inbox;
} helper_process;

/* arguments[0] is the program's path. `serial_file` is a descriptor to hand on, or -1. */
bool helper_start(helper_process *self, char *const *arguments, int serial_file,
                  bool prints_to_stderr, failure *error);
/* If this fails, the helper has died or hangs, which the next wait reports. */
void helper_send(helper_process *self, message_kind kind, const void *payload, size_t size);
/* Safe in a signal handler. */
void helper_ask_to_stop(const helper_process *self);

typedef enum { HELPER_SPOKE, HELPER_IS_QUIET, HELPER_HAS_HUNG, HELPER_HAS_GONE } helper_news;

/* Waits about 10 ms for more in the inbox. Only these waits count towards a hang, so that time
 * spent paused or suspended does not. */
helper_news helper_wait(helper_process *self);
/* Ends the process if it does not end by itself at once, and gives its wait status. */
int helper_reap(helper_process *self, bool by_force);

#endif
