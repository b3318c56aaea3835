/* When calls return, and what they do to the board's clock.
 *
 * A transfer is put on the board at once, and its call is held for as long as it would last. A
 * sleep is slept for real, and is then held until the board's clock has reached its end too. If the
 * whole program is waiting for that, the clock jumps there, stopping at each button on the way. */
#include "hosts/linux/helper/server.h"

#define STEP_TIME (10 * OLEDSIM_MS)
#define CALL_TIME (20 * OLEDSIM_US)
/* A shorter hold would be overslept, so it is added to the next. */
#define SHORTEST_HOLD (200 * OLEDSIM_US)
#define OVERSLEEP_PATIENCE (10 * OLEDSIM_S)
#define LONGEST_SLEEP (OLEDSIM_S * 24 * 60 * 60)

static oledsim_time earlier(oledsim_time a, oledsim_time b)
{
    return a < b ? a : b;
}

static oledsim_time later(oledsim_time a, oledsim_time b)
{
    return a > b ? a : b;
}

static oledsim_time busy_time_left(const server *self)
{
    return self->is_ending ? 0 : self->busy_until - clock_wall_time(&self->clock);
}

bool pacing_is_busy(const server *self)
{
    return busy_time_left(self) > SHORTEST_HOLD;
}

static oledsim_time begin_traffic(server *self)
{
    pin_header *header = &self->devices.header;
    header->now = later(header->now, self->clock.now);
    return header->now;
}

static void end_traffic(server *self, oledsim_time began)
{
    pin_header *header = &self->devices.header;
    header->now += CALL_TIME;
    self->busy_until = later(self->busy_until, clock_wall_time(&self->clock)) + header->now - began;
}

void pacing_carry_out(server *self, open_file *file, caller *call)
{
    oledsim_time began = begin_traffic(self);
    long result = file_carry_out(&self->devices, file, call);
    end_traffic(self, began);
    if (self->held_count == SERVER_MAX_HELD) {
        caller_finish(call, result);
    } else {
        self->held[self->held_count++] = (held_call){*call, result};
    }
    pacing_release(self);
}

/* The program has gone on already, so whatever it does next comes after these bytes. */
void pacing_write(server *self, open_file *file, uint8_t *bytes, size_t size)
{
    oledsim_time began = begin_traffic(self);
    file_write(&self->devices, file, bytes, size);
    end_traffic(self, began);
    clock_reach(&self->clock, self->devices.header.now);
    clock_end_gap(&self->clock);
}

static sleeper *sleeper_of(server *self, const open_file *connection)
{
    return &self->sleepers[connection - self->devices.files];
}

static oledsim_time length_of_sleep(uint64_t length_ns)
{
    return length_ns < LONGEST_SLEEP / OLEDSIM_NS ? (int64_t)length_ns * OLEDSIM_NS : LONGEST_SLEEP;
}

void pacing_begin_sleep(server *self, const open_file *connection, uint64_t length_ns)
{
    oledsim_time length = length_of_sleep(length_ns);
    pacing_forget_sleep(self, connection);
    *sleeper_of(self, connection) =
        (sleeper){.is_asleep = true,
                  .wakes_at = self->clock.now + length,
                  .given_up_at = clock_wall_time(&self->clock) + length + OVERSLEEP_PATIENCE};
    clock_end_gap(&self->clock);
}

void pacing_wake(server *self, const open_file *connection, caller *call)
{
    sleeper *thread = sleeper_of(self, connection);
    if (thread->has_woken) {
        caller_finish(&thread->waker, 0);
    }
    thread->is_asleep = thread->has_woken = true;
    thread->waker = *call;
}

void pacing_forget_sleep(server *self, const open_file *connection)
{
    sleeper *thread = sleeper_of(self, connection);
    if (thread->has_woken) {
        caller_finish(&thread->waker, 0);
    }
    *thread = (sleeper){0};
}

bool pacing_has_waker(const server *self)
{
    for (size_t i = 0; i < self->devices.file_count; i++) {
        if (self->sleepers[i].has_woken) {
            return true;
        }
    }
    return false;
}

/* The next time at which something is due to happen to the program. */
static oledsim_time clock_limit(const server *self)
{
    oledsim_time limit = board_next_press(self->devices.header.wires);
    if (self->held_count > 0 || pacing_is_busy(self)) {
        limit = earlier(limit, self->devices.header.now);
    }
    oledsim_time wall = clock_wall_time(&self->clock);
    for (size_t i = 0; i < self->devices.file_count; i++) {
        const sleeper *thread = &self->sleepers[i];
        if (thread->has_woken || (thread->is_asleep && wall < thread->given_up_at)) {
            limit = earlier(limit, thread->wakes_at);
        }
    }
    return limit;
}

void pacing_hear_from(server *self, pid_t thread, uint64_t sleep_ns)
{
    for (size_t i = self->trapped_sleep_count; i-- > 0;) {
        if (self->trapped_sleeps[i].thread == thread) {
            self->trapped_sleeps[i] = self->trapped_sleeps[--self->trapped_sleep_count];
        }
    }
    oledsim_time length = length_of_sleep(sleep_ns);
    if (length >= SHORTEST_HOLD && self->trapped_sleep_count < SERVER_MAX_HELD) {
        self->trapped_sleeps[self->trapped_sleep_count++] = (trapped_sleep){
            thread, self->clock.now + length, clock_wall_time(&self->clock) + length};
    }
}

void pacing_count_trapped_sleeps(server *self)
{
    for (size_t i = self->trapped_sleep_count; i-- > 0;) {
        const trapped_sleep *sleep = &self->trapped_sleeps[i];
        if (clock_wall_time(&self->clock) < sleep->due_at) {
            continue;
        }
        oledsim_time reached = earlier(sleep->wakes_at, clock_limit(self));
        if (reached > self->clock.now) {
            clock_reach(&self->clock, reached);
            clock_end_gap(&self->clock);
        }
        if (self->clock.now >= sleep->wakes_at) {
            pacing_hear_from(self, sleep->thread, 0);
        }
    }
}

oledsim_time pacing_patience(const server *self)
{
    oledsim_time patience = STEP_TIME;
    if (self->held_count > 0 || pacing_is_busy(self)) {
        patience = earlier(patience, later(busy_time_left(self), 0));
    }
    if (pacing_has_waker(self)) {
        patience = earlier(patience, clock_found_idle(&self->clock) ? SHORTEST_HOLD : OLEDSIM_MS);
    }
    oledsim_time until_press = board_next_press(self->devices.header.wires) - self->clock.now;
    return earlier(patience, later(until_press, OLEDSIM_MS));
}

void pacing_count_gap(server *self, bool has_call)
{
    oledsim_time limit = clock_limit(self);
    clock_count_gap(&self->clock, limit, has_call);
    if (!has_call && clock_found_idle(&self->clock) && pacing_has_waker(self)) {
        clock_reach(&self->clock, limit);
    }
}

void pacing_release(server *self)
{
    if (self->held_count > 0 && !pacing_is_busy(self)) {
        clock_reach(&self->clock, self->devices.header.now);
        clock_end_gap(&self->clock);
        for (size_t i = 0; i < self->held_count; i++) {
            caller_finish(&self->held[i].call, self->held[i].result);
        }
        self->held_count = 0;
    }
    for (size_t i = 0; i < self->devices.file_count; i++) {
        const sleeper *thread = &self->sleepers[i];
        if (thread->has_woken && (self->is_ending || thread->wakes_at <= self->clock.now)) {
            clock_end_gap(&self->clock);
            pacing_forget_sleep(self, &self->devices.files[i]);
        }
    }
}
