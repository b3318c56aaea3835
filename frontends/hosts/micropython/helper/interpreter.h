/* The MicroPython interpreter, as a child process. */
#ifndef OLEDSIM_HOSTS_MICROPYTHON_INTERPRETER_H
#define OLEDSIM_HOSTS_MICROPYTHON_INTERPRETER_H

#include <sys/types.h>

#include "board/board.h"

typedef struct {
    pid_t id;
    int socket; /* for its requests */
    int output; /* what it prints */
} interpreter;

/* `name` is the user's program, for messages. */
bool interpreter_start(interpreter *self, const char *name, failure *error);
/* Reads from its socket, and passes on what it prints meanwhile. False if it has gone. */
bool interpreter_read(interpreter *self, board *wires, void *into, size_t size);
/* Passes on the last that it printed, too. */
void interpreter_stop(interpreter *self);

#endif
