#include "hosts/arm/machine/system_control.h"

#include "hosts/arm/machine/address_space.h"
#include "hosts/arm/machine/nvic.h"
#include "hosts/arm/machine/systick.h"
#include "hosts/arm/machine/waits.h"

enum {
    SYSTICK_FIRST = 0x010,
    SYSTICK_END = 0x020,
    ISER = 0x100,
    ICER = 0x180,
    ISPR = 0x200,
    ICPR = 0x280,
    IABR = 0x300,
    SETS_END = 0x380,
    IPR = 0x400,
    IPR_END = 0x500,
    CPUID = 0xD00,
    ICSR = 0xD04,
    VTOR = 0xD08,
    AIRCR = 0xD0C,
    SCR = 0xD10,
    SHPR = 0xD18,
    SHPR_END = 0xD24,
    STIR = 0xF00
};
enum { SET_SPAN = 0x80, FIRST_SHPR_EXCEPTION = 4 };
enum { DWT_CTRL = 0x0, DWT_CYCCNT = 0x4 };

#define PENDSTCLR BIT(25)
#define PENDSTSET BIT(26)
#define PENDSVCLR BIT(27)
#define PENDSVSET BIT(28)
#define NMIPENDSET BIT(31)
#define AIRCR_WRITE_KEY 0x05FAU
#define AIRCR_READ_KEY 0xFA050000U
#define SYSRESETREQ BIT(2)
#define SLEEPONEXIT BIT(1)
#define CYCCNTENA BIT(0)

typedef struct {
    peripheral block;
    core *cpu;
    systick system_timer;
} system_control;

/* The set that a register between ISER and SETS_END shows. */
static uint32_t *set_at(nvic_state *nvic, uint32_t offset)
{
    if (offset < ISPR) {
        return nvic->enabled;
    }
    return offset < IABR ? nvic->pending : nvic->active;
}

static unsigned first_exception_at(uint32_t offset)
{
    return FIRST_INTERRUPT + offset % SET_SPAN * 8;
}

static uint32_t read_set(nvic_state *nvic, uint32_t offset)
{
    uint32_t value = 0;
    for (unsigned bit = 0; bit < 32; bit++) {
        value = with_bits(value, BIT(bit),
                          exception_is_in(set_at(nvic, offset), first_exception_at(offset) + bit));
    }
    return value;
}

static void write_set(nvic_state *nvic, uint32_t offset, uint32_t value)
{
    uint32_t first = offset - offset % SET_SPAN;
    for (unsigned bit = 0; first != IABR && bit < 32; bit++) {
        if (value & BIT(bit)) {
            exception_put_in(set_at(nvic, offset), first_exception_at(offset) + bit,
                             first == ISER || first == ISPR);
        }
    }
}

/* The bits that the chip does not have read as zero, which is how FreeRTOS counts them. */
static void write_priorities(system_control *self, uint32_t offset, unsigned first, uint32_t value)
{
    uint32_t implemented = (0xFF00U >> self->cpu->owner->priority_bits & 0xFF) * 0x01010101U;
    value &= implemented;
    REGISTER(&self->block, offset) = value;
    for (unsigned i = 0; i < 4 && first + i < EXCEPTION_COUNT; i++) {
        self->cpu->nvic.priority[first + i] = (uint8_t)(value >> 8 * i);
    }
}

static uint32_t read_icsr(const core *cpu)
{
    uint32_t value = bit_field(core_get(cpu, UC_ARM_REG_XPSR), 0, 9) | cpu->nvic.candidate << 12;
    value = with_bits(value, PENDSTSET, exception_is_in(cpu->nvic.pending, EXCEPTION_SYSTICK));
    return with_bits(value, PENDSVSET, exception_is_in(cpu->nvic.pending, EXCEPTION_PENDSV));
}

static void write_icsr(nvic_state *nvic, uint32_t value)
{
    if (value & (PENDSTSET | PENDSTCLR)) {
        exception_put_in(nvic->pending, EXCEPTION_SYSTICK, value & PENDSTSET);
    }
    if (value & (PENDSVSET | PENDSVCLR)) {
        exception_put_in(nvic->pending, EXCEPTION_PENDSV, value & PENDSVSET);
    }
    if (value & NMIPENDSET) {
        exception_put_in(nvic->pending, EXCEPTION_NMI, true);
    }
}

static void write_aircr(core *cpu, uint32_t value)
{
    if (value >> 16 != AIRCR_WRITE_KEY) {
        return;
    }
    cpu->nvic.subpriority_bits = bit_field(value, 8, 3) + 1;
    if (value & SYSRESETREQ) {
        cpu->owner->wants_reset = true;
        clock_end_slice_by(cpu->owner, clock_now(cpu->owner));
    }
}

static uint32_t read_register(peripheral *block, uint32_t offset)
{
    system_control *self = (system_control *)block;
    nvic_state *nvic = &self->cpu->nvic;
    if (offset >= SYSTICK_FIRST && offset < SYSTICK_END) {
        return systick_read(&self->system_timer, offset - SYSTICK_FIRST);
    }
    if (offset >= ISER && offset < SETS_END) {
        return read_set(nvic, offset);
    }
    switch (offset) {
    case CPUID:
        return block->owner->cpu_id;
    case ICSR:
        return read_icsr(self->cpu);
    case VTOR:
        return nvic->vector_table;
    case AIRCR:
        return AIRCR_READ_KEY | (nvic->subpriority_bits - 1) << 8;
    default:
        return REGISTER(block, offset);
    }
}

static void write_register(peripheral *block, uint32_t offset, uint32_t value)
{
    system_control *self = (system_control *)block;
    nvic_state *nvic = &self->cpu->nvic;
    if (offset >= SYSTICK_FIRST && offset < SYSTICK_END) {
        systick_write(&self->system_timer, offset - SYSTICK_FIRST, value);
    } else if (offset >= ISER && offset < SETS_END) {
        write_set(nvic, offset, value);
    } else if (offset >= IPR && offset < IPR_END) {
        write_priorities(self, offset, FIRST_INTERRUPT + offset - IPR, value);
    } else if (offset >= SHPR && offset < SHPR_END) {
        write_priorities(self, offset, FIRST_SHPR_EXCEPTION + offset - SHPR, value);
    } else if (offset == ICSR) {
        write_icsr(nvic, value);
    } else if (offset == VTOR) {
        nvic->vector_table = value & ~0x7FU;
    } else if (offset == AIRCR) {
        write_aircr(self->cpu, value);
    } else if (offset == STIR) {
        exception_put_in(nvic->pending, FIRST_INTERRUPT + bit_field(value, 0, 9), true);
    } else {
        REGISTER(block, offset) = value;
        nvic->sleeps_on_exit = REGISTER(block, SCR) & SLEEPONEXIT;
    }
    nvic_update(self->cpu);
}

static void reset_registers(peripheral *block)
{
    system_control *self = (system_control *)block;
    systick_reset(&self->system_timer, self->cpu);
}

void add_system_control(core *cpu)
{
    static const peripheral_type type = {
        .read = read_register, .write = write_register, .reset = reset_registers};
    system_control *self =
        add_peripheral(cpu->owner, sizeof *self, "system control", 0xE000E000, 0x1000, &type);
    self->cpu = cpu;
    cpu->system_control = &self->block;
}

typedef struct {
    peripheral block;
    tick_counter ticks;
} cycle_counter;

static void count_cycles(peripheral *block)
{
    machine *owner = block->owner;
    uint64_t cycles = ticks_take(&((cycle_counter *)block)->ticks, clock_now(owner), owner->cpu_hz);
    if (REGISTER(block, DWT_CTRL) & CYCCNTENA) {
        REGISTER(block, DWT_CYCCNT) += (uint32_t)cycles;
    }
}

static uint32_t read_cycle_counter(peripheral *block, uint32_t offset)
{
    if (offset == DWT_CYCCNT) {
        note_clock_read(block->owner, OLEDSIM_MS);
        count_cycles(block);
    }
    return REGISTER(block, offset);
}

static void write_cycle_counter(peripheral *block, uint32_t offset, uint32_t value)
{
    count_cycles(block);
    REGISTER(block, offset) = value;
}

void add_debug_registers(machine *self)
{
    static const peripheral_type type = {.read = read_cycle_counter, .write = write_cycle_counter};
    add_peripheral(self, sizeof(cycle_counter), "DWT", 0xE0001000, 0x1000, &type);
    add_peripheral(self, sizeof(peripheral), "ITM", 0xE0000000, 0x1000, NULL);
    add_peripheral(self, sizeof(peripheral), "debug", 0xE0002000, 0xFE000, NULL);
}
