/* What the scheduler has done with the program's threads, from /proc/PID/task/TID/schedstat. */
#ifndef OLEDSIM_HOSTS_LINUX_HELPER_TASK_USAGE_H
#define OLEDSIM_HOSTS_LINUX_HELPER_TASK_USAGE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

#define MAX_TASKS 512

typedef struct {
    pid_t id;
    int64_t running_ns;
    int64_t queued_ns; /* waiting for a processor. A wait shows here only once it is over */
} task_times;

typedef struct {
    task_times helper;
    task_times tasks[MAX_TASKS];
    size_t count;
    size_t busy_count; /* those that run, or wait for a processor or a disk */
} task_survey;

typedef struct {
    int64_t most_running_ns; /* of any one thread */
    int64_t all_busy_ns;     /* running and queued, summed over the threads */
    int64_t helper_busy_ns;
    bool lacks_a_thread; /* one has ended, and its account has gone with it */
} task_usage;

/* Of all this process's descendants. It finds none where /proc does not tell. */
void task_survey_take(task_survey *survey);
task_usage task_usage_between(const task_survey *before, const task_survey *after);

#endif
