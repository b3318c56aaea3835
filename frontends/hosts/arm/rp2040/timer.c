/* The microsecond counter and its four alarms (4.6). */
#include "hosts/arm/machine/clock.h"
#include "hosts/arm/machine/nvic.h"
#include "hosts/arm/machine/waits.h"
#include "hosts/arm/rp2040/block.h"
#include "hosts/arm/rp2040/block_types.h"

enum { TIMEHW = 0x00, TIMELW = 0x04, TIMEHR = 0x08, TIMELR = 0x0C, ALARM0 = 0x10, ARMED = 0x20 };
enum { TIMERAWH = 0x24, TIMERAWL = 0x28, INTR = 0x34, INTE = 0x38, INTS = 0x40 };
enum { ALARMS = 4 };

typedef struct {
    block base;
    uint64_t count_at_power_on; /* what the counter would have shown at time 0 */
    oledsim_time alarm_due[ALARMS];
    timer next_alarm;
} microsecond_timer;

static uint64_t microseconds_now(const microsecond_timer *self)
{
    return (uint64_t)(clock_now(block_machine(&self->base)) / OLEDSIM_US);
}

static uint64_t count_now(const microsecond_timer *self)
{
    return self->count_at_power_on + microseconds_now(self);
}

static void update(void *context)
{
    microsecond_timer *self = context;
    machine *owner = block_machine(&self->base);
    timer_stop(owner, &self->next_alarm);
    for (unsigned alarm = 0; alarm < ALARMS; alarm++) {
        oledsim_time due = self->alarm_due[alarm];
        bool is_armed = REG(self, ARMED) & BIT(alarm);
        if (is_armed && due <= clock_now(owner)) {
            REG(self, ARMED) &= ~BIT(alarm);
            REG(self, INTR) |= BIT(alarm);
        } else if (is_armed && (!self->next_alarm.is_running || due < self->next_alarm.due)) {
            timer_start_at(owner, &self->next_alarm, due);
        }
        machine_set_interrupt(
            owner, alarm, block_interrupt_status(&self->base, REG(self, INTR), INTE) & BIT(alarm));
    }
}

static uint32_t read_timer(block *base, uint32_t offset)
{
    microsecond_timer *self = (microsecond_timer *)base;
    if (offset == TIMELR || offset == TIMERAWL) {
        note_clock_read(block_machine(base), OLEDSIM_MS);
        if (offset == TIMELR) {
            REG(self, TIMEHR) = (uint32_t)(count_now(self) >> 32);
        }
        return (uint32_t)count_now(self);
    }
    if (offset == TIMERAWH) {
        return (uint32_t)(count_now(self) >> 32);
    }
    return offset == INTS ? block_interrupt_status(base, REG(self, INTR), INTE) : REG(self, offset);
}

static void write_timer(block *base, uint32_t offset, uint32_t value)
{
    microsecond_timer *self = (microsecond_timer *)base;
    if (offset == ARMED || offset == INTR) {
        REG(self, offset) &= ~base->written_bits;
    } else {
        REG(self, offset) = value;
    }
    if (offset == TIMEHW) {
        uint64_t count = (uint64_t)value << 32 | REG(self, TIMELW);
        self->count_at_power_on = count - microseconds_now(self);
    } else if (offset >= ALARM0 && offset < ARMED) {
        /* An alarm matches only the low 32 bits, so one that has just passed is 72 minutes off. */
        unsigned alarm = (offset - ALARM0) / 4;
        uint32_t wait = value - (uint32_t)count_now(self);
        self->alarm_due[alarm] = (oledsim_time)(microseconds_now(self) + wait) * OLEDSIM_US;
        REG(self, ARMED) |= BIT(alarm);
    }
    update(self);
}

static void reset_timer(block *base)
{
    microsecond_timer *self = (microsecond_timer *)base;
    block_reset_timer(base, &self->next_alarm, update);
    self->count_at_power_on = -microseconds_now(self);
    update(self);
}

const block_type rp_timer_type = {.struct_size = sizeof(microsecond_timer),
                                  .read = read_timer,
                                  .write = write_timer,
                                  .reset = reset_timer};
