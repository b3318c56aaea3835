/* Takes the program's calls, hands each to its device, and lets it return when its time is up. */
#ifndef OLEDSIM_HOSTS_LINUX_HELPER_SERVER_H
#define OLEDSIM_HOSTS_LINUX_HELPER_SERVER_H

#include <sys/un.h>

#include "hosts/linux/helper/devices.h"
#include "hosts/linux/helper/program_clock.h"

#define SERVER_MAX_TRAPS 128
#define SERVER_MAX_HELD 64

typedef struct {
    caller call;
    long result;
} held_call;

/* A thread that has told of a sleep. The clock waits for it at the sleep's end. */
typedef struct {
    bool is_asleep, has_woken;
    oledsim_time wakes_at;
    oledsim_time given_up_at; /* on the wall clock, in case the thread never comes back */
    caller waker;
} sleeper;

/* A sleep that the trap has let go on. Its end is not seen, so it counts once its time has passed,
 * unless the thread has been heard from before then. */
typedef struct {
    pid_t thread;
    oledsim_time wakes_at;
    oledsim_time due_at; /* on the wall clock */
} trapped_sleep;

typedef struct {
    device_set devices;
    program_clock clock;
    bool is_ending; /* nothing waits for the clock any more */
    int listener;
    char name[sizeof((struct sockaddr_un *)0)->sun_path]; /* in the abstract namespace */
    size_t turn;

    /* Calls that have been carried out, and return once their transfers have had time to end. */
    held_call held[SERVER_MAX_HELD];
    size_t held_count;
    oledsim_time busy_until;          /* on the wall clock */
    sleeper sleepers[MAX_OPEN_FILES]; /* by the place of their connection among the files */

    int traps[SERVER_MAX_TRAPS]; /* seccomp listeners */
    size_t trap_count;
    trapped_sleep trapped_sleeps[SERVER_MAX_HELD];
    size_t trapped_sleep_count;
    bool explained_no_trap;
    bool is_listing_dev; /* a trapped listing has had the mock devices, and is due the rest */
} server;

/* ---- server.c ---- */

bool server_open(server *self, failure *error);
/* Serves what comes within 10 ms, and moves the clock. It returns early when `wake` is readable. */
void server_step(server *self, int wake);
/* Carries out the writes that did not wait for an answer, and closes what has been closed. */
void server_drain(server *self);
/* Says, once, that a static or Go program cannot have the devices. */
void server_explain_no_trap(server *self, int cause);

/* ---- call_pacing.c ---- */

/* Carries out a call on a device, and lets it return in due course. */
void pacing_carry_out(server *self, open_file *file, caller *call);
void pacing_write(server *self, open_file *file, uint8_t *bytes, size_t size);
void pacing_begin_sleep(server *self, const open_file *connection, uint64_t length_ns);
void pacing_wake(server *self, const open_file *connection, caller *call);
void pacing_forget_sleep(server *self, const open_file *connection);
/* A trapped thread has made a call, which is a sleep if it has a length. */
void pacing_hear_from(server *self, pid_t thread, uint64_t sleep_ns);
/* Moves the clock to the end of each trapped sleep whose time has passed. */
void pacing_count_trapped_sleeps(server *self);
/* Whether the devices are still busy with what they have been sent. */
bool pacing_is_busy(const server *self);
/* How long the server may wait for a call. */
oledsim_time pacing_patience(const server *self);
/* Whether a thread waits for the clock to reach the end of its sleep. */
bool pacing_has_waker(const server *self);
/* Moves the clock by what a survey has just shown. */
void pacing_count_gap(server *self, bool has_call);
/* Lets the calls return whose time is up. */
void pacing_release(server *self);

/* ---- trapped_calls.c ---- */

void trap_serve(server *self, int listener);

#endif
