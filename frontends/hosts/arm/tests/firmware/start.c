/* The vector table, and what every program needs. No variable may have a starting value. */
#include "firmware.h"

#define WEAK_HANDLER __attribute__((weak, alias("ignore")))
#define EIGHT(handler) handler, handler, handler, handler, handler, handler, handler, handler

volatile uint32_t milliseconds, button_presses;

static void ignore(void)
{
}

void on_tick(void) WEAK_HANDLER;
void on_pendsv(void) WEAK_HANDLER;
void on_svc(void) WEAK_HANDLER;
void on_interrupt(void) WEAK_HANDLER;

static void count_tick(void)
{
    milliseconds++;
    on_tick();
}

static void on_reset(void)
{
    main();
    for (;;) {
        __asm__ volatile("wfi");
    }
}

__attribute__((section(".vectors"), used)) static void (*const vectors[])(void) = {
    (void (*)(void))0x20005000,
    on_reset,
    [11] = on_svc,
    [14] = on_pendsv,
    count_tick,
    EIGHT(on_interrupt),
    EIGHT(on_interrupt),
    EIGHT(on_interrupt),
    EIGHT(on_interrupt)};

void start_ticks(uint32_t cpu_hz)
{
    REG(0xE000E014) = cpu_hz / 1000 - 1;
    REG(0xE000E018) = 0;
    REG(0xE000E010) = 7;
}

void print(const char *text)
{
    while (*text != '\0') {
        put_char(*text++);
    }
}

void print_number(uint32_t number)
{
    if (number >= 10) {
        print_number(number / 10);
    }
    put_char((char)('0' + number % 10));
}
