/* Runs compilers side by side, and knows from a cache when one need not be run. */
#ifndef OLEDSIM_HOSTS_ARDUINO_JOBS_H
#define OLEDSIM_HOSTS_ARDUINO_JOBS_H

#include "board/board.h"
#include "text_list.h"

/* The command writes `output`, and lists what it read in `output`.d, as `cc -MD` does. What it
 * says goes to `output`.log. */
typedef struct {
    text_list command;
    const char *output;
    bool has_run; /* false if the cache had its output */
} job;

/* The folder for outputs, or NULL. It is locked against other runs until cache_unlock. */
const char *cache_lock(board *wires, failure *error);
void cache_unlock(void);

/* Stops at the first job that fails, and prints what it said. `*said` is then that text, or NULL
 * if the error has been filled in instead. */
bool jobs_run(board *wires, job *jobs, size_t count, const char **said, failure *error);
/* The files that the job read. */
text_list job_inputs(const job *self);
/* Makes sure that the job is run the next time. */
void job_forget(const job *self);

#endif
