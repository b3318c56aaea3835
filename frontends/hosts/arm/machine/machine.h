/* A microcontroller with Cortex-M cores: the parts that every chip has.
 *
 * Unicorn executes the instructions. It has no interrupt controller and counts no cycles, so this
 * folder adds both. A chip (stm32/, rp2040/) adds its memories and peripherals. Section numbers
 * such as B1.5.6 are those of the ARMv7-M Architecture Reference Manual. */
#ifndef OLEDSIM_HOSTS_ARM_MACHINE_MACHINE_H
#define OLEDSIM_HOSTS_ARM_MACHINE_MACHINE_H

#include <unicorn/unicorn.h>

#include "board/board.h"
#include "hosts/arm/image.h"

#define BIT(n) (UINT32_C(1) << (n))
#define COUNT_OF(array) (sizeof(array) / sizeof(array)[0])

#define MAX_CORES 2
#define MAX_MEMORIES 16
#define MAX_PERIPHERALS 96
#define PERIPHERAL_WORDS 1024
#define EXCEPTION_COUNT 128
#define EXCEPTION_WORDS (EXCEPTION_COUNT / 32)
#define PROBED_REGISTERS 16

typedef struct machine machine;

/* `count` bits of a register, from bit `low` up. */
static inline uint32_t bit_field(uint32_t value, unsigned low, unsigned count)
{
    return value >> low & (BIT(count) - 1);
}

static inline uint32_t with_bits(uint32_t value, uint32_t bits, bool are_set)
{
    return are_set ? value | bits : value & ~bits;
}

/* Something that happens at a set time. */
typedef struct timer {
    void (*fire)(void *context);
    void *context;
    bool is_running;
    oledsim_time due;
    struct timer *later;
} timer;

typedef struct {
    uint32_t base, size;
    uint8_t *bytes;
    bool is_writable;
    uint8_t *snapshot; /* of working RAM, for finding idle loops; otherwise NULL */
} memory;

typedef struct peripheral peripheral;

/* Offsets are multiples of 4. Without `read` and `write` it is plain storage, not modelled. */
typedef struct {
    uint32_t (*read)(peripheral *self, uint32_t offset);
    void (*write)(peripheral *self, uint32_t offset, uint32_t value);
    void (*reset)(peripheral *self); /* at power-on, after the words have been zeroed */
    void (*poll)(peripheral *self);  /* every millisecond, for input from the board */
} peripheral_type;

/* A block of registers. An implementation makes this the first member of its own struct. */
struct peripheral {
    const char *name;
    uint32_t base, size;
    const peripheral_type *type;
    machine *owner;
    bool merges_narrow_writes; /* the other bytes come from `words`; otherwise they are copies */
    uint32_t words[PERIPHERAL_WORDS];

    uint32_t unmodelled_offset; /* the last such register that was read, and how often in a row */
    unsigned unmodelled_reads;
    bool was_named_as_unmodelled;
};

/* The stored word of the register at an offset. */
#define REGISTER(block, offset) ((block)->words[(offset) / 4 % PERIPHERAL_WORDS])

/* The interrupt controller. Its sets have a bit for each exception; interrupt n is 16 + n. */
typedef struct {
    uint32_t enabled[EXCEPTION_WORDS], pending[EXCEPTION_WORDS], active[EXCEPTION_WORDS];
    uint32_t asserted[EXCEPTION_WORDS]; /* the lines from the peripherals */
    uint8_t priority[EXCEPTION_COUNT];
    unsigned subpriority_bits;
    uint32_t vector_table;
    unsigned candidate; /* the exception that only a mask register could hold back, or 0 */
    bool sleeps_on_exit;
} nvic_state;

/* The search for a loop that changes nothing: see waits.c. */
typedef struct {
    uint64_t next_cycle; /* when to begin, or to give up if `address` is set */
    uint64_t interval;
    uint32_t address; /* the block that is watched, or 0 */
    uint32_t registers[PROBED_REGISTERS];
    uint64_t changes, clock_reads, accesses; /* the machine's counts when it began */
    unsigned misses;
    bool has_snapshot;
    uint32_t idle_address; /* the block at which the core was last found idle, or 0 */
    bool is_rechecking;    /* it was idle there in the last slice too */
} idle_probe;

typedef enum {
    CORE_OFF,     /* held in reset */
    CORE_RUNNING, /* for the rest of this slice too */
    CORE_IDLE,    /* nothing would change before the end of this slice */
    CORE_ASLEEP   /* until an interrupt */
} core_state;

typedef struct {
    machine *owner;
    uc_engine *engine;
    unsigned index;
    core_state state;

    /* The core's time is origin_time plus the cycles since origin_cycle. */
    uint64_t cycles, origin_cycle;
    oledsim_time origin_time;
    uint64_t check_cycle; /* when the block hook next looks up; 0 asks it to at once */
    uint32_t block_start, block_end;
    bool was_stopped;
    int trap; /* Unicorn's number of the trap that stopped it, or -1 */
    uint64_t bad_address;
    uint64_t changes_at_wfe;
    bool was_named_as_stuck;

    nvic_state nvic;
    idle_probe probe;
    peripheral *system_control;
} core;

struct machine {
    board *wires;
    const char *file;
    const firmware_image *image;

    core cores[MAX_CORES];
    size_t core_count;
    core *running; /* or NULL while timers fire */
    unsigned priority_bits;
    uint32_t cpu_id;
    double cpu_hz;
    oledsim_time cycle_time;
    double systick_reference_hz;

    memory memories[MAX_MEMORIES];
    size_t memory_count;
    bool ignores_read_only_writes;
    peripheral *peripherals[MAX_PERIPHERALS];
    size_t peripheral_count;

    oledsim_time now, slice_end;
    timer *first_timer;

    /* What the firmware has done to the peripherals: see waits.c. */
    uint64_t accesses, changes, clock_reads;
    uint64_t changes_at_busy_read, changes_at_clock_read, cycle_of_clock_read;
    oledsim_time clock_wait_start;

    void *chip;
    /* Serves a BKPT instruction, as a boot ROM may, and sets the PC. False if it is not the ROM's.
     */
    bool (*serve_breakpoint)(core *cpu, uint32_t address);
    bool wants_reset;
    bool has_crashed;
    failure crash;
};

static inline uint32_t core_get(const core *self, int name)
{
    uint32_t value = 0;
    uc_reg_read(self->engine, name, &value);
    return value;
}

static inline void core_set(core *self, int name, uint32_t value)
{
    uc_reg_write(self->engine, name, &value);
}

/* Unicorn caches the mode and privilege, and looks again only when the flags are written. */
static inline void core_apply_mode(core *self)
{
    core_set(self, UC_ARM_REG_APSR_NZCV, core_get(self, UC_ARM_REG_XPSR));
}

#endif
