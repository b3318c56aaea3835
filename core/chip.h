/* One controller: a plain struct that the caller owns. It drives SEG and COM pins, and knows
 * neither the bus nor the glass. Every call acts at the time last given to chip_run (scan.h). */
#ifndef OLEDSIM_CORE_CHIP_H
#define OLEDSIM_CORE_CHIP_H

#include "core/model.h"

typedef struct {
    bool running;
    bool latched; /* the row is past phases 1 and 2 */
    int slot;
    uint64_t frames;
    int64_t outputs_from; /* the end of tAF */
    int64_t next_event;
    /* The row began at row_start + remainder / hz picoseconds. It keeps the clock and the timing
     * that it began with. */
    int64_t row_start;
    uint32_t remainder, hz;
    row_timing timing;
} chip_scan;

/* A way in which the last byte departed from the manual. The comments give the details. */
typedef enum {
    REMARK_UNKNOWN_COMMAND, /* opcode */
    REMARK_EXTENSION,       /* opcode */
    REMARK_STRAY_BITS,      /* argument index, value, value as obeyed */
    REMARK_WRAPPED_END,     /* argument index, value, the field's highest value */
    REMARK_UNLISTED_VALUE,  /* argument index, value */
    REMARK_INVALID_VALUE,   /* argument index, value */
    REMARK_REVERSED_RANGE,  /* first, last */
    REMARK_SCROLL_AREA,     /* fixed rows, scrolling rows, multiplex ratio */
    REMARK_ZOOM_LAYOUT,
    REMARK_DATA_IN_ARGUMENTS, /* opcode, arguments still wanted */
    REMARK_LOCKED,
    REMARK_BEYOND_RAM, /* column or row, 1 if it is a row */
    REMARK_SCROLL_RAM,
    REMARK_SCROLL_SETUP,
    REMARK_SCROLL_NO_SETUP,
    REMARK_BOOSTER_WHILE_ON,
    REMARK_ARGUMENT_LEVEL,  /* opcode, arguments wanted, the byte that came with D/C# low */
    REMARK_CUT_SHORT,       /* opcode, arguments still wanted */
    REMARK_STRAY_DATA,      /* the last opcode or -1, the byte, 1 for a read */
    REMARK_PROTECTED,       /* opcode */
    REMARK_MISSING_COMMAND, /* its opcode, its argument or -1, the opcode that needed it */
    REMARK_GREY_TABLE,      /* a level, its pulse width, that of the level before */
    REMARK_ROW_PERIOD,      /* clocks in a row, clocks needed */
    REMARK_KINDS
} remark_kind;

typedef struct {
    remark_kind kind;
    int detail[3];
} chip_remark;

enum { MAX_REMARKS = 6 };

typedef struct {
    bool vdd, vbat;
    double vcc_volts; /* from outside; 0 while it floats */
} chip_supplies;

struct chip {
    const chip_model *model;
    uint32_t fosc_hz; /* of this part, at the reset setting */
    uint64_t noise;   /* the generator of power-on RAM */
    int64_t now;

    chip_supplies supplies;
    bool in_reset;
    chip_registers registers;
    chip_scan scan;

    /* The command being received, or else the last one. Its entry is NULL if it is unknown. */
    const command_entry *command;
    uint8_t command_bytes[1 + MAX_ARGUMENTS];
    int command_length, arguments_wanted;

    chip_remark remarks[MAX_REMARKS]; /* the caller reads them and zeroes the count */
    int remark_count;

    /* RAM is kept by SEG pin, because the remaps act when a byte is written. Only a chip's family
     * knows which of these it uses; other code goes through chip_family.read_row. */
    union {
        struct {
            uint8_t bytes[MAX_PAGES][MAX_COLUMNS];
            bool written[MAX_PAGES][MAX_COLUMNS];
        } paged;
        struct {
            uint8_t levels[MAX_COMS][MAX_ROW_SAMPLES]; /* each row as in driven_row */
            bool written[MAX_COMS][MAX_ROW_SAMPLES];
        } raster;
    } ram;
};

/* Begins with no supplies. */
void chip_init(chip *self, const chip_model *model, uint32_t fosc_hz, uint32_t seed, int64_t now);
void chip_hold_reset(chip *self, bool held);
/* Losing VDD loses the registers and RAM. */
void chip_set_supplies(chip *self, chip_supplies supplies);

static inline bool chip_is_awake(const chip *self)
{
    return self->supplies.vdd && !self->in_reset;
}

/* The pump runs only while the display is on. */
bool chip_pump_runs(const chip *self);
/* What drives the panel, from the pump or VCC; 0 if nothing does. */
double chip_panel_volts(const chip *self);

uint8_t chip_status(const chip *self);

/* The bytes that a host sends for one address, in the present format. */
static inline int chip_bytes_per_address(const chip *self)
{
    return self->model->channels > 1 ? (int)self->registers.raster.format
                                     : (self->model->dots_per_column + 1) / 2;
}

/* ---- For the families and the command handlers --------------------------------------------- */

void chip_add_remark(chip *self, remark_kind kind, int detail0, int detail1, int detail2);
/* The next byte of power-on noise. */
uint8_t chip_noise(chip *self);

/* Argument `index` of the present command, masked to its field. */
static inline uint8_t chip_argument(const chip *self, int index)
{
    return self->command_bytes[1 + index] & command_field(self->command, index)->mask;
}

/* The present opcode's distance from the first of its range. */
static inline uint8_t chip_operand(const chip *self)
{
    return (uint8_t)(self->command_bytes[0] - self->command->first);
}

/* True if it wrapped. Guess: a pointer that is already past its window's end wraps too. */
static inline bool step_within(int *pointer, span window)
{
    bool wraps = *pointer >= window.last;
    *pointer = wraps ? window.first : *pointer + 1;
    return wraps;
}

/* Moves the pointer to the next address of its window. */
static inline void chip_step_pointer(chip_registers *regs)
{
    if (regs->addressing == ADDRESS_VERTICAL) {
        if (step_within(&regs->page, regs->pages)) {
            step_within(&regs->column, regs->columns);
        }
    } else if (step_within(&regs->column, regs->columns) &&
               regs->addressing == ADDRESS_HORIZONTAL) {
        step_within(&regs->page, regs->pages);
    }
}

#endif
