#include "hosts/arm/machine/nvic.h"

#include "hosts/arm/machine/clock.h"

#define NMI_PRIORITY (-2)
#define THREAD_PRIORITY 256

bool exception_is_in(const uint32_t set[EXCEPTION_WORDS], unsigned exception)
{
    return exception < EXCEPTION_COUNT && (set[exception / 32] & BIT(exception % 32)) != 0;
}

void exception_put_in(uint32_t set[EXCEPTION_WORDS], unsigned exception, bool is_in)
{
    if (exception < EXCEPTION_COUNT) {
        set[exception / 32] = with_bits(set[exception / 32], BIT(exception % 32), is_in);
    }
}

static int priority_of(const nvic_state *nvic, unsigned exception)
{
    if (exception == 0) {
        return THREAD_PRIORITY;
    }
    return exception == EXCEPTION_NMI ? NMI_PRIORITY : nvic->priority[exception];
}

/* Only the group decides whether one exception preempts another. */
static int group_of(const nvic_state *nvic, int priority)
{
    bool has_groups = priority >= 0 && priority < THREAD_PRIORITY;
    return has_groups ? priority >> nvic->subpriority_bits << nvic->subpriority_bits : priority;
}

/* The member of both sets with the lowest priority value, then the lowest number; or 0. */
static unsigned most_urgent(const nvic_state *nvic, const uint32_t *set, const uint32_t *other_set)
{
    unsigned best = 0;
    for (unsigned word = 0; word < EXCEPTION_WORDS; word++) {
        for (uint32_t left = set[word] & other_set[word]; left != 0; left &= left - 1) {
            unsigned exception = 32 * word + (unsigned)__builtin_ctz(left);
            if (priority_of(nvic, exception) < priority_of(nvic, best)) {
                best = exception;
            }
        }
    }
    return best;
}

void nvic_update(core *cpu)
{
    nvic_state *nvic = &cpu->nvic;
    /* A line that stays high makes its interrupt pending again once the handler has returned. */
    for (unsigned word = 0; word < EXCEPTION_WORDS; word++) {
        nvic->pending[word] |= nvic->asserted[word] & ~nvic->active[word];
    }
    unsigned next = most_urgent(nvic, nvic->pending, nvic->enabled);
    unsigned current = most_urgent(nvic, nvic->active, nvic->active);
    bool is_more_urgent =
        group_of(nvic, priority_of(nvic, next)) < group_of(nvic, priority_of(nvic, current));
    nvic->candidate = is_more_urgent ? next : 0;
    cpu->check_cycle = 0;
    if (is_more_urgent && cpu->state != CORE_RUNNING && cpu->owner->running != NULL) {
        clock_end_slice_by(cpu->owner, clock_now(cpu->owner));
    }
}

void nvic_reset(core *cpu, uint32_t vector_table)
{
    /* The system exceptions have no enable bits. */
    cpu->nvic = (nvic_state){
        .enabled = {BIT(FIRST_INTERRUPT) - 1}, .subpriority_bits = 1, .vector_table = vector_table};
}

void nvic_set_pending(core *cpu, unsigned exception, bool is_pending)
{
    exception_put_in(cpu->nvic.pending, exception, is_pending);
    nvic_update(cpu);
}

void nvic_set_line(core *cpu, unsigned interrupt, bool is_high)
{
    unsigned exception = FIRST_INTERRUPT + interrupt;
    if (exception_is_in(cpu->nvic.asserted, exception) != is_high) {
        exception_put_in(cpu->nvic.asserted, exception, is_high);
        nvic_update(cpu);
    }
}

void machine_set_interrupt(machine *self, unsigned interrupt, bool is_high)
{
    for (size_t i = 0; i < self->core_count; i++) {
        nvic_set_line(&self->cores[i], interrupt, is_high);
    }
}

bool nvic_can_wake(const core *cpu)
{
    const nvic_state *nvic = &cpu->nvic;
    if (nvic->candidate == 0) {
        return false;
    }
    int mask = (int)(core_get(cpu, UC_ARM_REG_BASEPRI) & 0xFF);
    return mask == 0 || group_of(nvic, priority_of(nvic, nvic->candidate)) < group_of(nvic, mask);
}

bool nvic_can_preempt(const core *cpu)
{
    unsigned candidate = cpu->nvic.candidate;
    if (candidate == 0 || candidate == EXCEPTION_NMI) {
        return candidate == EXCEPTION_NMI;
    }
    return core_get(cpu, UC_ARM_REG_PRIMASK) == 0 && core_get(cpu, UC_ARM_REG_FAULTMASK) == 0 &&
           nvic_can_wake(cpu);
}
