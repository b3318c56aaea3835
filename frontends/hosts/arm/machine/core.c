/* Unicorn calls on_block before each run of instructions up to a branch. That hook estimates the
 * cycles, and is the only place where the engine is stopped: stopped from a peripheral's callback,
 * Unicorn would run the present block a second time. Exceptions are taken while it is stopped. */
#include "hosts/arm/machine/core.h"

#include "hosts/arm/machine/address_space.h"
#include "hosts/arm/machine/clock.h"
#include "hosts/arm/machine/exception.h"
#include "hosts/arm/machine/fault.h"
#include "hosts/arm/machine/nvic.h"
#include "hosts/arm/machine/system_control.h"
#include "hosts/arm/machine/waits.h"

/* An estimate: a cycle for each 16 bits of code, and two to refill the pipeline after a branch. */
#define BRANCH_CYCLES 2

/* Unicorn's numbers, which are QEMU's. */
enum { NO_TRAP = -1, TRAP_SVC = 2, TRAP_BREAKPOINT = 7, TRAP_EXCEPTION_RETURN = 8 };
enum { WFE_HINT = 0xBF20, WIDE_WFE_HINT = 0x8002 };

/* Where peripherals may lie (B3.1). */
typedef struct {
    uint32_t base, size;
    machine *owner;
} register_window;

static const register_window windows[] = {{0x40000000, 0x20000000, NULL},
                                          {0xA0000000, 0x50000000, NULL}};

/* Firmware that loops with interrupts off has usually found an error, and its name says which. */
static void name_if_stuck(core *self, uint32_t address)
{
    machine *owner = self->owner;
    bool reads_nothing = self->probe.accesses == owner->accesses;
    if (self->was_named_as_stuck || !reads_nothing || owner->core_count > 1) {
        return;
    }
    unsigned exception = bit_field(core_get(self, UC_ARM_REG_XPSR), 0, 9);
    bool is_masked = core_get(self, UC_ARM_REG_PRIMASK) != 0;
    if (is_masked || exception != 0) {
        self->was_named_as_stuck = true;
        board_remark(owner->wires, "it waits at %s %s", describe_code_address(owner, address).text,
                     is_masked ? "with interrupts off" : "inside an interrupt handler");
    }
}

static bool must_stop(core *self, uint32_t address)
{
    machine *owner = self->owner;
    oledsim_time left = owner->slice_end - core_time(self);
    if (left <= 0 || nvic_can_preempt(self)) {
        return true;
    }
    idle_probe *probe = &self->probe;
    if ((self->cycles >= probe->next_cycle || address == probe->address) &&
        idle_probe_step(self, address)) {
        name_if_stuck(self, address);
        self->state = CORE_IDLE;
        return true;
    }
    uint64_t last_cycle = self->cycles + (uint64_t)(left / owner->cycle_time) + 1;
    self->check_cycle = last_cycle < probe->next_cycle ? last_cycle : probe->next_cycle;
    /* Unicorn does not say when a mask is lifted, so a masked exception needs a look each block. */
    if (self->nvic.candidate != 0) {
        self->check_cycle = 0;
    }
    return false;
}

static void on_block(uc_engine *engine, uint64_t address, uint32_t size, void *context)
{
    core *self = context;
    if ((self->cycles >= self->check_cycle || address == self->probe.address) &&
        must_stop(self, (uint32_t)address)) {
        self->was_stopped = true;
        uc_emu_stop(engine);
        return;
    }
    self->block_start = (uint32_t)address;
    self->block_end = (uint32_t)address + size;
    self->cycles += size / 2 + BRANCH_CYCLES;
}

static void on_trap(uc_engine *engine, uint32_t number, void *context)
{
    core *self = context;
    self->trap = (int)number;
    uc_emu_stop(engine);
}

static bool on_bad_access(uc_engine *engine, uc_mem_type type, uint64_t address, int size,
                          int64_t value, void *context)
{
    (void)engine;
    (void)size;
    (void)value;
    core *self = context;
    self->bad_address = address;
    return type == UC_MEM_WRITE_PROT && self->owner->ignores_read_only_writes;
}

static uint64_t on_register_read(uc_engine *engine, uint64_t offset, unsigned size, void *context)
{
    (void)engine;
    const register_window *window = context;
    return machine_read(window->owner, window->base + (uint32_t)offset, size);
}

static void on_register_write(uc_engine *engine, uint64_t offset, unsigned size, uint64_t value,
                              void *context)
{
    (void)engine;
    const register_window *window = context;
    machine_write(window->owner, window->base + (uint32_t)offset, size, (uint32_t)value);
}

static uc_err map_window(core *self, uint32_t base, uint32_t size)
{
    register_window *window = allocate_part(sizeof *window);
    *window = (register_window){base, size, self->owner};
    return uc_mmio_map(self->engine, base, size, on_register_read, window, on_register_write,
                       window);
}

static uc_err map_address_space(core *self)
{
    const machine *owner = self->owner;
    uc_err status = UC_ERR_OK;
    for (size_t i = 0; status == UC_ERR_OK && i < owner->memory_count; i++) {
        const memory *region = &owner->memories[i];
        uint32_t rights = region->is_writable ? UC_PROT_ALL : UC_PROT_READ | UC_PROT_EXEC;
        status = uc_mem_map_ptr(self->engine, region->base, region->size, rights, region->bytes);
    }
    for (size_t i = 0; status == UC_ERR_OK && i < COUNT_OF(windows); i++) {
        status = map_window(self, windows[i].base, windows[i].size);
    }
    /* A chip may also have registers among its memories, as a bit-band alias is. */
    for (size_t i = 0; status == UC_ERR_OK && i < owner->peripheral_count; i++) {
        const peripheral *block = owner->peripherals[i];
        if (block->base < windows[0].base) {
            status = map_window(self, block->base, block->size);
        }
    }
    return status;
}

static uc_err add_hook(core *self, int kinds, void (*callback)(void))
{
    /* Unicorn takes every callback as an object pointer, which ISO C has no cast for. */
    union {
        void (*function)(void);
        void *object;
    } pointer = {callback};
    uc_hook hook;
    return uc_hook_add(self->engine, &hook, kinds, pointer.object, self, 1, 0);
}

static uc_err open_engine(core *self, int model)
{
    /* UC_MODE_MCLASS would force a Cortex-M33, whose security state breaks FPU stacking. */
    uc_err status = uc_open(UC_ARCH_ARM, UC_MODE_THUMB, &self->engine);
    if (status != UC_ERR_OK) {
        return status;
    }
    uc_ctl(self->engine, UC_CTL_WRITE((unsigned)UC_CTL_CPU_MODEL, 1), model);
    uc_ctl(self->engine, UC_CTL_WRITE((unsigned)UC_CTL_UC_USE_EXITS, 1), 1);
    add_hook(self, UC_HOOK_BLOCK, (void (*)(void))on_block);
    add_hook(self, UC_HOOK_INTR, (void (*)(void))on_trap);
    add_hook(self, UC_HOOK_MEM_INVALID, (void (*)(void))on_bad_access);
    return map_address_space(self);
}

bool add_core(machine *self, int model, failure *error)
{
    core *cpu = &self->cores[self->core_count];
    *cpu = (core){.owner = self, .index = (unsigned)self->core_count++};
    nvic_reset(cpu, 0);
    add_system_control(cpu);
    uc_err status = open_engine(cpu, model);
    return status == UC_ERR_OK ||
           fail(error, "%s: Unicorn cannot be started: %s", self->file, uc_strerror(status));
}

void core_start(core *self, uint32_t vector_table, uint32_t stack, uint32_t entry)
{
    /* Handler mode is privileged, so from there the masks and CONTROL can be cleared. */
    core_set(self, UC_ARM_REG_IPSR, EXCEPTION_NMI);
    core_set(self, UC_ARM_REG_CONTROL, 0);
    core_set(self, UC_ARM_REG_IPSR, 0);
    static const int cleared[] = {UC_ARM_REG_CONTROL, UC_ARM_REG_PRIMASK, UC_ARM_REG_BASEPRI,
                                  UC_ARM_REG_FAULTMASK, UC_ARM_REG_EPSR};
    for (size_t i = 0; i < COUNT_OF(cleared); i++) {
        core_set(self, cleared[i], 0);
    }
    core_apply_mode(self);
    core_set(self, UC_ARM_REG_SP, stack & ~3U);
    core_set(self, UC_ARM_REG_LR, UINT32_MAX);
    core_set(self, UC_ARM_REG_PC, entry | 1);
    nvic_reset(self, vector_table);
    idle_probe_restart(self);
    self->block_start = entry & ~1U;
    self->state = CORE_RUNNING;
}

/* Unicorn treats SEV as a NOP, so WFE cannot know of it. WFE may end early, though (A3.4.6): it
 * returns at once if anything has happened since the last one, and else at the end of the slice. */
static void wait_for_event(core *self)
{
    if (self->changes_at_wfe == self->owner->changes) {
        self->state = CORE_IDLE;
    }
    self->changes_at_wfe = self->owner->changes;
}

/* Unicorn reports WFE and YIELD as invalid too, but with the PC past the end of the block. */
static void serve_invalid_instruction(core *self)
{
    uint32_t address = core_get(self, UC_ARM_REG_PC);
    if (address != self->block_end) {
        self->block_start = address;
        machine_crash(self->owner, "ran an undefined instruction");
        return;
    }
    uint32_t hint = machine_read(self->owner, address - 2, 2);
    if (hint == WFE_HINT || hint == WIDE_WFE_HINT) {
        wait_for_event(self);
    }
}

static void serve_error(core *self, uc_err status)
{
    machine *owner = self->owner;
    uint32_t address = (uint32_t)self->bad_address;
    switch (status) {
    case UC_ERR_INSN_INVALID:
        serve_invalid_instruction(self);
        break;
    case UC_ERR_READ_UNMAPPED:
        machine_crash(owner, "read from 0x%08x, where the chip has nothing", address);
        break;
    case UC_ERR_WRITE_UNMAPPED:
        machine_crash(owner, "wrote to 0x%08x, where the chip has nothing", address);
        break;
    case UC_ERR_WRITE_PROT:
        machine_crash(owner, "wrote to 0x%08x, which is read-only", address);
        break;
    case UC_ERR_FETCH_UNMAPPED:
    case UC_ERR_FETCH_PROT:
        machine_crash(owner, "jumped to 0x%08x, where there is no code", address);
        break;
    default:
        machine_crash(owner, "jumped to 0x%08x without the Thumb bit, or raised another fault",
                      core_get(self, UC_ARM_REG_PC));
    }
}

static void serve_trap(core *self)
{
    machine *owner = self->owner;
    uint32_t address = core_get(self, UC_ARM_REG_PC);
    if (self->trap == TRAP_EXCEPTION_RETURN) {
        exception_return(self);
        note_change(owner);
    } else if (self->trap == TRAP_SVC) {
        exception_enter(self, EXCEPTION_SVCALL);
    } else if (self->trap != TRAP_BREAKPOINT) {
        machine_crash(owner, "raised a hard fault at 0x%08x", address);
    } else if (owner->serve_breakpoint == NULL || !owner->serve_breakpoint(self, address)) {
        self->block_start = address;
        machine_crash(owner, "hit a breakpoint, as a failed assertion or semihosting does");
    }
}

static void execute(core *self)
{
    self->was_stopped = false;
    self->trap = NO_TRAP;
    self->check_cycle = 0;
    uc_err status = uc_emu_start(self->engine, core_get(self, UC_ARM_REG_PC) | 1, 0, 0, 0);
    if (status != UC_ERR_OK) {
        serve_error(self, status);
    } else if (self->trap != NO_TRAP) {
        serve_trap(self);
    } else if (!self->was_stopped) {
        self->state = CORE_ASLEEP; /* Only WFI ends a run by itself. */
    }
}

void core_run_slice(core *self)
{
    machine *owner = self->owner;
    if (core_time(self) < owner->now) {
        core_set_time(self, owner->now);
    }
    if (self->state == CORE_IDLE) {
        self->state = CORE_RUNNING;
    }
    idle_probe_begin_slice(self);
    owner->running = self;
    while (core_time(self) < owner->slice_end && !owner->has_crashed) {
        if (self->state == CORE_ASLEEP && nvic_can_wake(self)) {
            self->state = CORE_RUNNING;
        }
        if (self->state != CORE_RUNNING) {
            break;
        }
        if (nvic_can_preempt(self)) {
            exception_enter(self, self->nvic.candidate);
        } else {
            execute(self);
        }
    }
    owner->running = NULL;
}
