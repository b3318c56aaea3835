/* The floating-point registers are stacked at once and not lazily, which firmware cannot tell. */
#include "hosts/arm/machine/exception.h"

#include "hosts/arm/machine/address_space.h"
#include "hosts/arm/machine/fault.h"
#include "hosts/arm/machine/nvic.h"

#define CONTROL_UNPRIVILEGED BIT(0)
#define CONTROL_PROCESS_STACK BIT(1)
#define CONTROL_FLOAT_ACTIVE BIT(2)

#define RETURN_FIXED_BITS 0xFFFFFFE1U
#define RETURN_TO_PROCESS_STACK BIT(2)
#define RETURN_TO_THREAD BIT(3)
#define RETURN_WITHOUT_FLOAT BIT(4)

#define XPSR_EXCEPTION 0x1FFU
#define XPSR_STACK_PADDED BIT(9)
#define XPSR_THUMB BIT(24)

#define STACKING_CYCLES 12

/* A frame is these registers, then the PC and xPSR, then perhaps S0 to S15, FPSCR and a gap. */
static const int plain_registers[] = {UC_ARM_REG_R0, UC_ARM_REG_R1,  UC_ARM_REG_R2,
                                      UC_ARM_REG_R3, UC_ARM_REG_R12, UC_ARM_REG_LR};
enum { PC_WORD = 6, XPSR_WORD, S0_WORD, FPSCR_WORD = S0_WORD + 16, FLOAT_FRAME_WORDS = 26 };

static uint32_t frame_bytes(bool has_float)
{
    return 4U * (has_float ? FLOAT_FRAME_WORDS : S0_WORD);
}

/* Unicorn's name for the register in a word of the frame. */
static int register_in_word(unsigned word)
{
    if (word < PC_WORD) {
        return plain_registers[word];
    }
    return word == FPSCR_WORD ? UC_ARM_REG_FPSCR : UC_ARM_REG_S0 + (int)(word - S0_WORD);
}

static bool is_plain_word(unsigned word, bool has_float)
{
    return word < PC_WORD || (has_float && word >= S0_WORD && word <= FPSCR_WORD);
}

/* Under its plain name, Unicorn would leave the GE flags as they are. */
static void set_xpsr(core *cpu, uint32_t value)
{
    core_set(cpu, UC_ARM_REG_XPSR_NZCVQG, value);
}

static bool push_frame(core *cpu, bool has_float)
{
    machine *self = cpu->owner;
    uint32_t top = core_get(cpu, UC_ARM_REG_SP);
    uint32_t frame = (top - frame_bytes(has_float)) & ~7U;
    if (memory_at(self, frame, frame_bytes(has_float)) == NULL) {
        machine_crash(self, "took an exception with its stack at 0x%08x, outside RAM", top);
        return false;
    }
    for (unsigned word = 0; word < FLOAT_FRAME_WORDS; word++) {
        if (is_plain_word(word, has_float)) {
            machine_write(self, frame + 4 * word, 4, core_get(cpu, register_in_word(word)));
        }
    }
    uint32_t xpsr = core_get(cpu, UC_ARM_REG_XPSR) | XPSR_THUMB;
    machine_write(self, frame + 4 * PC_WORD, 4, core_get(cpu, UC_ARM_REG_PC) & ~1U);
    machine_write(self, frame + 4 * XPSR_WORD, 4, with_bits(xpsr, XPSR_STACK_PADDED, top & 4));
    core_set(cpu, UC_ARM_REG_SP, frame);
    return true;
}

void exception_enter(core *cpu, unsigned exception)
{
    uint32_t control = core_get(cpu, UC_ARM_REG_CONTROL);
    bool has_float = control & CONTROL_FLOAT_ACTIVE;
    bool from_thread = (core_get(cpu, UC_ARM_REG_XPSR) & XPSR_EXCEPTION) == 0;
    if (!push_frame(cpu, has_float)) {
        return;
    }
    uint32_t handler = machine_read(cpu->owner, cpu->nvic.vector_table + 4 * exception, 4);
    if ((handler & 1) == 0) {
        machine_crash(cpu->owner, "took exception %u, whose vector 0x%08x is not Thumb code",
                      exception, handler);
        return;
    }
    uint32_t link = with_bits(RETURN_FIXED_BITS, RETURN_WITHOUT_FLOAT, !has_float);
    if (from_thread) {
        link |= RETURN_TO_THREAD | (control & CONTROL_PROCESS_STACK ? RETURN_TO_PROCESS_STACK : 0);
    }
    core_set(cpu, UC_ARM_REG_LR, link);
    /* Unicorn moves to the main stack as the exception number becomes non-zero. */
    set_xpsr(cpu, XPSR_THUMB | exception);
    core_set(cpu, UC_ARM_REG_CONTROL, control & CONTROL_UNPRIVILEGED);
    core_apply_mode(cpu);
    core_set(cpu, UC_ARM_REG_PC, handler);

    cpu->cycles += STACKING_CYCLES;
    exception_put_in(cpu->nvic.active, exception, true);
    nvic_set_pending(cpu, exception, false);
}

/* Unicorn lets only privileged thread code choose the stack, so privilege is given up last. */
static void return_to_mode(core *cpu, uint32_t link, uint32_t xpsr)
{
    uint32_t control = core_get(cpu, UC_ARM_REG_CONTROL) & CONTROL_UNPRIVILEGED;
    control = with_bits(control, CONTROL_PROCESS_STACK, link & RETURN_TO_PROCESS_STACK);
    control = with_bits(control, CONTROL_FLOAT_ACTIVE, (link & RETURN_WITHOUT_FLOAT) == 0);
    core_set(cpu, UC_ARM_REG_CONTROL, 0);
    set_xpsr(cpu, xpsr & ~XPSR_STACK_PADDED);
    core_set(cpu, UC_ARM_REG_CONTROL, control);
    core_apply_mode(cpu);
}

void exception_return(core *cpu)
{
    machine *self = cpu->owner;
    uint32_t link = core_get(cpu, UC_ARM_REG_PC) | 1;
    bool has_float = (link & RETURN_WITHOUT_FLOAT) == 0;
    int stack = link & RETURN_TO_PROCESS_STACK ? UC_ARM_REG_PSP : UC_ARM_REG_MSP;
    uint32_t frame = core_get(cpu, stack);
    if ((link & RETURN_FIXED_BITS) != RETURN_FIXED_BITS ||
        memory_at(self, frame, frame_bytes(has_float)) == NULL) {
        machine_crash(self, "returned from an exception to 0x%08x with its stack at 0x%08x", link,
                      frame);
        return;
    }
    exception_put_in(cpu->nvic.active, core_get(cpu, UC_ARM_REG_XPSR) & XPSR_EXCEPTION, false);
    for (unsigned word = 0; word < FLOAT_FRAME_WORDS; word++) {
        if (is_plain_word(word, has_float)) {
            core_set(cpu, register_in_word(word), machine_read(self, frame + 4 * word, 4));
        }
    }
    uint32_t xpsr = machine_read(self, frame + 4 * XPSR_WORD, 4);
    core_set(cpu, stack, frame + frame_bytes(has_float) + (xpsr & XPSR_STACK_PADDED ? 4 : 0));
    return_to_mode(cpu, link, link & RETURN_TO_THREAD ? xpsr & ~XPSR_EXCEPTION : xpsr);
    core_set(cpu, UC_ARM_REG_PC, machine_read(self, frame + 4 * PC_WORD, 4) | 1);

    cpu->cycles += STACKING_CYCLES;
    nvic_update(cpu);
    if ((link & RETURN_TO_THREAD) && cpu->nvic.sleeps_on_exit) {
        cpu->state = CORE_ASLEEP;
    }
}
