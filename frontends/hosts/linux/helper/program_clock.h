/* The board's clock for a Linux program: the time that it would take on a machine of its own.
 *
 * The wall clock would make a verdict depend on the machine's load. So this one is moved by three
 * things. Transfers take their time on the wire, and sleeps that the preload library tells of take
 * what was asked for; the server sees to those. The gaps between them are measured here, from the
 * scheduler's accounts: a gap counts while a thread runs or while all are asleep, but not while one
 * waits for a processor or for the helper. A gap of under a millisecond is left out, since most of
 * it is the cost of the mock devices themselves. */
#ifndef OLEDSIM_HOSTS_LINUX_HELPER_PROGRAM_CLOCK_H
#define OLEDSIM_HOSTS_LINUX_HELPER_PROGRAM_CLOCK_H

#include "hosts/linux/helper/task_usage.h"
#include "oledsim.h"

typedef struct {
    oledsim_time now;
    int64_t started_ns;

    task_survey surveys[2];
    int newest;
    oledsim_time surveyed_at, measured_to; /* on the wall clock */
    bool helper_was_awaited;               /* since the last survey */
    oledsim_time gap, gap_counted;
    oledsim_time unconfirmed; /* what seems to have been sleep, while some thread was busy */
} program_clock;

void clock_start(program_clock *self);
/* Since the start. */
oledsim_time clock_wall_time(const program_clock *self);

/* Looks at the threads, unless it has just done so and need not. True if it did; then call
 * clock_count_gap. */
bool clock_survey(program_clock *self, bool must);
/* Moves on by what the survey showed, but not past `limit`. `has_call` if a call is waiting. */
void clock_count_gap(program_clock *self, oledsim_time limit, bool has_call);
/* Whether no thread had anything to do at the last survey. */
bool clock_found_idle(const program_clock *self);
/* The program has used a device or slept, so a new gap begins. */
void clock_end_gap(program_clock *self);
void clock_reach(program_clock *self, oledsim_time time);

#endif
