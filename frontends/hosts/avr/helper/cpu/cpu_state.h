/* The state of the AVR's CPU, and the form in which it keeps the program. */
#ifndef OLEDSIM_HOSTS_AVR_HELPER_CPU_CPU_STATE_H
#define OLEDSIM_HOSTS_AVR_HELPER_CPU_CPU_STATE_H

#include "hosts/avr/helper/chip.h"

enum {
    FLAG_C = 0x01,
    FLAG_Z = 0x02,
    FLAG_N = 0x04,
    FLAG_V = 0x08,
    FLAG_S = 0x10,
    FLAG_H = 0x20,
    FLAG_T = 0x40,
    FLAG_I = 0x80
};
enum { REGISTER_COUNT = 32 };

typedef struct avr_cpu avr_cpu;
typedef struct instruction instruction;

/* Carries an instruction out, and gives the next. Meanwhile avr->cycle is when it began. */
typedef const instruction *operation(avr_cpu *cpu, const instruction *self);

/* There is one for each word of flash, decoded before it runs. */
struct instruction {
    operation *execute;
    uint8_t cycles; /* the least that it takes; a branch or skip adds the rest */
    uint8_t d, r;   /* registers; or in r a constant, a displacement or a mask of bits */
    uint32_t k;     /* an address in data space, a jump's target in words, or words to skip */
};

typedef enum {
    CPU_RUNNING,
    CPU_ASLEEP,
    CPU_STUCK, /* it jumps to itself with interrupts off */
    CPU_CRASHED
} cpu_activity;

/* The state at the last pass through a loop that may be only waiting. */
typedef struct {
    const instruction *jump;
    avr_cycle_count_t cycle;
    uint64_t side_effects;
    uint8_t registers[REGISTER_COUNT], status;
} loop_snapshot;

struct avr_cpu {
    avr_chip *chip;
    avr_t *avr;
    uint8_t *data; /* the registers, I/O space and RAM */
    unsigned ram_start, ram_size;
    instruction *code;
    uint32_t flash_words, program_words;
    const instruction *next;

    avr_cycle_count_t stop_at; /* an instruction sets it to 0 if the run loop must look up */
    avr_cycle_count_t interrupts_from; /* one more instruction runs after they are enabled */
    bool is_requested;                 /* an interrupt waits for the I flag */
    cpu_activity activity;
    const char *fault;
    bool watchdog_was_reset, flash_was_written;

    uint64_t side_effects; /* counts stores, and reads whose answer time may change */
    loop_snapshot last_loop;
    bool has_warned_of_stray_access;
};

#endif
