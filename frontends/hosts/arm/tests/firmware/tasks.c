/* Two tasks that a tick switches between, as an RTOS does: started by SVC, on the process stack,
 * and each with sums in the FPU's registers. The exact totals show that no register was lost. */
#include "firmware.h"

enum { STACK_WORDS = 256, ROUNDS = 400000 };

static uint32_t stacks[2][STACK_WORDS];
static uint32_t *saved[2];
static uint32_t current;
static volatile uint32_t switches, totals[2];

static void task(uint32_t index)
{
    float step = index == 0 ? 1.0F : 3.0F;
    float sum = 0;
    for (uint32_t i = 0; i < ROUNDS; i++) {
        sum += i % 2 ? step : 2 * step;
    }
    totals[index] = (uint32_t)sum;
    while (index == 1 || totals[1] == 0) {
    }
    print_number(totals[0]);
    print(" ");
    print_number(totals[1]);
    print(switches > 20 ? " shared\n" : " alone\n");
    for (;;) {
    }
}

/* Takes the stack of the task that leaves, or none at the start, and gives the next one's. */
__attribute__((used)) static uint32_t *next_stack(uint32_t *stack)
{
    if (stack != 0) {
        saved[current] = stack;
        current ^= 1;
        switches++;
    }
    return saved[current];
}

#define RESUME_NEXT_TASK                                                                           \
    "bl next_stack\n ldmia r0!, {r4-r11, lr}\n tst lr, #16\n it eq\n vldmiaeq r0!, {s16-s31}\n"    \
    "msr psp, r0\n bx lr\n"

__attribute__((naked)) void on_svc(void)
{
    __asm__("mov r0, #0\n" RESUME_NEXT_TASK);
}

__attribute__((naked)) void on_pendsv(void)
{
    __asm__("mrs r0, psp\n tst lr, #16\n it eq\n vstmdbeq r0!, {s16-s31}\n"
            "stmdb r0!, {r4-r11, lr}\n" RESUME_NEXT_TASK);
}

void on_tick(void)
{
    REG(0xE000ED04) = 1 << 28;
}

int main(void)
{
    REG(0xE000ED88) = 0xF << 20;
    for (uint32_t i = 0; i < 2; i++) {
        uint32_t *frame = stacks[i] + STACK_WORDS - 8;
        frame[0] = i;
        frame[6] = (uint32_t)task & ~1U;
        frame[7] = 1 << 24;
        frame[-1] = 0xFFFFFFFD;
        saved[i] = frame - 9;
    }
    chip_open();
    __asm__ volatile("svc 0");
    return 0;
}
