/* Core 0 launches core 1, and both add to one counter under a spinlock. Core 1 then sends back what
 * the boot ROM's functions and its divider give. */
#include "firmware.h"

#define FIFO_STATUS REG(0xD0000050)
#define SPINLOCK REG(0xD0000100)

enum { ROUNDS = 5000 };

static volatile uint32_t counter;

static uint32_t receive(void)
{
    while ((FIFO_STATUS & 1) == 0) {
        __asm__ volatile("wfe");
    }
    return REG(0xD0000058);
}

static void send(uint32_t word)
{
    while ((FIFO_STATUS & 2) == 0) {
    }
    REG(0xD0000054) = word;
    __asm__ volatile("sev");
}

static void count(void)
{
    for (int i = 0; i < ROUNDS; i++) {
        while (SPINLOCK == 0) {
        }
        counter++;
        SPINLOCK = 1;
    }
}

/* The header of the ROM holds the two tables' addresses and that of the function to search them. */
static uint32_t look_up(uint32_t table_pointer, const char *code)
{
    uint32_t (*search)(uint32_t, uint32_t) = (void *)(REG(0x18) & 0xFFFF);
    uint32_t table = REG(0x14) >> 8 * (table_pointer - 0x14) & 0xFFFF;
    return search(table, (uint32_t)(code[0] | code[1] << 8));
}

static uint32_t call(uint32_t function, uint32_t first, uint32_t second)
{
    return ((uint32_t(*)(uint32_t, uint32_t))function)(first, second);
}

static void second_core(void)
{
    count();
    send(REG(0xD0000000));
    send(call(look_up(0x14, "P3"), 0xF0F1, 0));
    /* 1000 becomes a float, is divided by 7.0, and is rounded down. */
    uint32_t floats = look_up(0x16, "SF");
    uint32_t quotient = call(REG(floats + 0x0C), call(REG(floats + 0x2C), 1000, 0), 0x40E00000);
    send(call(REG(floats + 0x1C), quotient, 0));
    REG(0xD0000068) = (uint32_t)-100;
    REG(0xD000006C) = 7;
    send(-REG(0xD0000070));
    for (;;) {
        __asm__ volatile("wfe");
    }
}

int main(void)
{
    chip_open();
    const uint32_t launch[] = {0, 0, 1, REG(0xE000ED08), 0x20004000, (uint32_t)second_core};
    for (unsigned i = 0; i < sizeof launch / sizeof *launch; i++) {
        send(launch[i]);
        if (receive() != launch[i]) {
            print("no echo ");
        }
    }
    count();
    for (int i = 0; i < 4; i++) {
        print_number(receive());
        print(" ");
    }
    print_number(counter);
    return 0;
}
