/* Firmware spends most of its time waiting, in one of three ways.
 *
 * 1. It polls a busy peripheral. The second read of the status skips to the peripheral's next step.
 * 2. It polls a clock. Each read skips a sixteenth of the time that it has waited so far, up to a
 *    limit, so a delay comes out at most that much too long.
 * 3. It goes round a loop until an interrupt changes something. Now and then a block is picked and
 *    watched. If the core comes back to it with the same registers and the same RAM, and has
 *    neither changed a peripheral nor read a clock, every further round must be the same.
 *
 * A skip only ever makes the processor seem slower, and never passes a timer. */
#include "hosts/arm/machine/waits.h"

#include <string.h>

#include "hosts/arm/machine/clock.h"

#define CLOCK_POLL_CYCLES 400 /* reads further apart than this have real work between them */
#define CLOCK_SKIP_SHARE 16
#define LONGEST_CLOCK_SKIP (32 * OLEDSIM_US)
#define SHORTEST_PROBE_CYCLES 128
#define LONGEST_PROBE_CYCLES 32768
#define SHORT_SLICE (50 * OLEDSIM_US)
#define MOST_MISSES 8 /* a block may be a function that the loop calls several times */

static void skip_to(machine *self, oledsim_time time)
{
    time = time < self->slice_end ? time : self->slice_end;
    if (self->running != NULL && time > core_time(self->running)) {
        core_set_time(self->running, time);
    }
}

void note_status_read(machine *self, const timer *next_change)
{
    if (next_change->is_running && self->changes_at_busy_read == self->changes) {
        skip_to(self, next_change->due);
    }
    self->changes_at_busy_read = self->changes;
}

void note_clock_read(machine *self, oledsim_time longest_skip)
{
    self->clock_reads++;
    if (self->running == NULL) {
        return;
    }
    oledsim_time now = clock_now(self);
    bool is_polling = self->changes_at_clock_read == self->changes &&
                      self->running->cycles - self->cycle_of_clock_read < CLOCK_POLL_CYCLES;
    self->changes_at_clock_read = self->changes;
    self->cycle_of_clock_read = self->running->cycles;
    if (!is_polling) {
        self->clock_wait_start = now;
        return;
    }
    oledsim_time skip = (now - self->clock_wait_start) / CLOCK_SKIP_SHARE;
    longest_skip = longest_skip < LONGEST_CLOCK_SKIP ? longest_skip : LONGEST_CLOCK_SKIP;
    skip_to(self, now + (skip < longest_skip ? skip : longest_skip));
}

void note_change(machine *self)
{
    self->changes++;
}

void note_harmless_write(machine *self)
{
    self->changes--;
}

static void read_registers(const core *cpu, uint32_t values[PROBED_REGISTERS])
{
    for (int i = 0; i <= 12; i++) {
        values[i] = core_get(cpu, UC_ARM_REG_R0 + i);
    }
    values[13] = core_get(cpu, UC_ARM_REG_SP);
    values[14] = core_get(cpu, UC_ARM_REG_LR);
    values[15] = core_get(cpu, UC_ARM_REG_XPSR);
}

static void take_snapshot(machine *self)
{
    for (size_t i = 0; i < self->memory_count; i++) {
        const memory *ram = &self->memories[i];
        if (ram->snapshot != NULL) {
            memcpy(ram->snapshot, ram->bytes, ram->size);
        }
    }
}

static bool ram_is_unchanged(const machine *self)
{
    for (size_t i = 0; i < self->memory_count; i++) {
        const memory *ram = &self->memories[i];
        if (ram->snapshot != NULL && memcmp(ram->snapshot, ram->bytes, ram->size) != 0) {
            return false;
        }
    }
    return true;
}

void idle_probe_restart(core *cpu)
{
    idle_probe *probe = &cpu->probe;
    probe->address = 0;
    probe->idle_address = 0;
    probe->interval = probe->interval > 0 ? probe->interval : SHORTEST_PROBE_CYCLES;
    probe->next_cycle = cpu->cycles + probe->interval;
}

static void watch_block(core *cpu, uint32_t address)
{
    idle_probe *probe = &cpu->probe;
    const machine *self = cpu->owner;
    *probe = (idle_probe){.interval = probe->interval,
                          .next_cycle = cpu->cycles + 2 * probe->interval,
                          .address = address,
                          .changes = self->changes,
                          .clock_reads = self->clock_reads,
                          .accesses = self->accesses};
    read_registers(cpu, probe->registers);
}

/* Comparing the RAM costs more than a short slice is worth, so a loop that has just been found idle
 * is then only checked for one more round with the same registers. */
void idle_probe_begin_slice(core *cpu)
{
    idle_probe *probe = &cpu->probe;
    const machine *self = cpu->owner;
    if (probe->idle_address != 0 && self->slice_end - self->now <= SHORT_SLICE) {
        probe->address = probe->idle_address;
        probe->is_rechecking = true;
        probe->has_snapshot = false;
        probe->misses = 0;
        probe->changes = self->changes;
        probe->clock_reads = self->clock_reads;
    } else if (probe->address != 0) {
        idle_probe_restart(cpu);
    }
}

/* Busy firmware is looked at less and less often, since looking costs time. */
static bool give_up_probe(core *cpu)
{
    if (cpu->probe.interval < LONGEST_PROBE_CYCLES) {
        cpu->probe.interval *= 2;
    }
    idle_probe_restart(cpu);
    return false;
}

bool idle_probe_step(core *cpu, uint32_t address)
{
    idle_probe *probe = &cpu->probe;
    machine *self = cpu->owner;
    if (probe->address == 0) {
        watch_block(cpu, address);
        return false;
    }
    if (address != probe->address || self->changes != probe->changes ||
        self->clock_reads != probe->clock_reads) {
        return give_up_probe(cpu);
    }
    uint32_t registers[PROBED_REGISTERS];
    read_registers(cpu, registers);
    if (memcmp(registers, probe->registers, sizeof registers) != 0) {
        return ++probe->misses > MOST_MISSES && give_up_probe(cpu);
    }
    if (!probe->has_snapshot) {
        if (!probe->is_rechecking) {
            take_snapshot(self);
        }
        probe->has_snapshot = true;
        probe->misses = 0;
        probe->next_cycle = cpu->cycles + 2 * probe->interval;
        return false;
    }
    if (!probe->is_rechecking && !ram_is_unchanged(self)) {
        probe->interval = LONGEST_PROBE_CYCLES;
        return give_up_probe(cpu);
    }
    probe->interval = SHORTEST_PROBE_CYCLES;
    idle_probe_restart(cpu);
    probe->idle_address = address;
    return true;
}
