#include "hosts/linux/helper/program_clock.h"

#include <time.h>

#define SHORTEST_GAP OLEDSIM_MS

static int64_t monotonic_ns(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000000000 + now.tv_nsec;
}

void clock_start(program_clock *self)
{
    self->started_ns = monotonic_ns();
    task_survey_take(&self->surveys[self->newest]);
}

oledsim_time clock_wall_time(const program_clock *self)
{
    return (monotonic_ns() - self->started_ns) * OLEDSIM_NS;
}

static void take_survey(program_clock *self)
{
    self->newest = !self->newest;
    task_survey_take(&self->surveys[self->newest]);
    self->surveyed_at = clock_wall_time(self);
}

bool clock_survey(program_clock *self, bool must)
{
    if (!must && clock_wall_time(self) - self->measured_to < SHORTEST_GAP) {
        return false;
    }
    take_survey(self);
    return true;
}

/* Where it is in doubt, this gives too little: load must never make the program look slow. */
static oledsim_time measure(program_clock *self, bool has_call)
{
    const task_survey *survey = &self->surveys[self->newest];
    task_usage usage = task_usage_between(&self->surveys[!self->newest], survey);
    oledsim_time elapsed = self->surveyed_at - self->measured_to;
    oledsim_time running = usage.most_running_ns * OLEDSIM_NS;
    running = running < elapsed ? running : elapsed;
    bool was_awaited = has_call || self->helper_was_awaited;
    int64_t lost_ns = usage.all_busy_ns + (was_awaited ? usage.helper_busy_ns : 0);
    self->unconfirmed =
        (usage.lacks_a_thread ? 0 : self->unconfirmed) + elapsed - lost_ns * OLEDSIM_NS;
    /* A busy thread may have been waiting all along, which its account shows only later. A caller
     * may just be on its way to sleep. */
    if (survey->busy_count > (has_call ? 1 : 0)) {
        return running;
    }
    oledsim_time asleep = self->unconfirmed > 0 ? self->unconfirmed : 0;
    self->unconfirmed = 0;
    return running + asleep;
}

void clock_count_gap(program_clock *self, oledsim_time limit, bool has_call)
{
    self->gap += measure(self, has_call);
    self->measured_to = self->surveyed_at;
    self->helper_was_awaited = false;
    if (self->gap >= SHORTEST_GAP) {
        oledsim_time reached = self->now + self->gap - self->gap_counted;
        self->gap_counted = self->gap;
        clock_reach(self, reached < limit ? reached : limit);
    }
}

bool clock_found_idle(const program_clock *self)
{
    return self->surveys[self->newest].busy_count == 0;
}

void clock_end_gap(program_clock *self)
{
    if (clock_wall_time(self) - self->surveyed_at >= SHORTEST_GAP / 2) {
        take_survey(self);
    }
    self->measured_to = clock_wall_time(self);
    self->gap = self->gap_counted = self->unconfirmed = 0;
}

void clock_reach(program_clock *self, oledsim_time time)
{
    self->now = time > self->now ? time : self->now;
}
