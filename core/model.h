/* A chip's descriptor: everything that tells one controller from another. Each file in core/chips
 * defines one, and docs/architecture.md says how to add another. */
#ifndef OLEDSIM_CORE_MODEL_H
#define OLEDSIM_CORE_MODEL_H

#include "core/command.h"
#include "core/figures.h"
#include "core/registers.h"

enum { MAX_COMMAND_TABLES = 3, MAX_VCOMH_LEVELS = 5, BANKS = 16 };

/* How long a row lasts. */
typedef struct {
    int divider;     /* oscillator periods in a display clock */
    int lead_clocks; /* phases 1 and 2, before the current comes on */
    int row_clocks;  /* the whole row: the manuals' K */
} row_timing;

/* What the SEG and COM pins carry in one row slot. */
typedef struct {
    int64_t time, length; /* when the current came on, and the length of the whole slot */
    int com, ram_row;
    bool shows_ram;
    /* By SEG. On a colour chip each SEG has three levels, for its pins SA, SB and SC. */
    uint8_t levels[MAX_ROW_SAMPLES];
    bool written[MAX_ROW_SAMPLES]; /* by SEG; filled in only if shows_ram */
    /* The mean current over the slot of a pin at the highest level, in units of IREF. */
    double current;
    /* With area colour, each bank of SEG pins has its own multiple of that current. */
    bool has_banks;
    float banks[BANKS];
} driven_row;

/* Each level's light on each of a SEG's pins, as a multiple of driven_row.current. */
typedef struct {
    float weights[MAX_CHANNELS][MAX_LEVELS];
} level_response;

/* Where the host finds a dot. `bit` is its place among the dots of that address. */
typedef struct {
    int column, page, bit;
} ram_address;

typedef struct {
    const char *name;
    double value;
} named_value;

enum { MAX_FAMILY_REGISTERS = 24 };

/* What the chips of one family do alike. A RAM row is what one COM slot shows. */
typedef struct {
    const char *name;
    void (*reset)(chip *self);               /* the family's part of the reset values */
    void (*fill_with_noise)(chip *self);     /* RAM as it powers up */
    void (*clear)(chip *self);               /* RAM as a driver leaves it: zero, and written */
    void (*write)(chip *self, uint8_t byte); /* at the pointer, which it then moves */
    uint8_t (*read)(chip *self);             /* likewise */
    row_timing (*timing)(const chip *self);
    double (*current)(const chip *self); /* as in driven_row */
    void (*response)(const chip *self, level_response *response);
    /* Fills in what a slot shows, given the row's ram_row and current. */
    void (*drive_row)(const chip *self, int slot, driven_row *row);
    /* Fills in `levels` and `written` with the row's ram_row as it is stored. */
    void (*read_row)(const chip *self, driven_row *row);
    ram_address (*locate)(const chip *self, int seg, int ram_row);
    void (*advance)(chip *self, uint64_t steps); /* the sideways part of a running scroll */
    /* Lists at most MAX_FAMILY_REGISTERS that only this family has, and returns how many. */
    size_t (*list_registers)(const chip *self, named_value *list);
} chip_family;

typedef struct {
    uint8_t code;
    double ratio;
} vcomh_level;

/* How the usual glass departs from a pure current source, for sim/estimates.c. All zero where
 * nothing is known. */
typedef struct {
    /* The precharge's shares of a lit dot's light and current, under the module maker's set-up. */
    double precharge_light, precharge_current;
    uint8_t usual_vcomh; /* the code in that set-up */
    double droop;        /* how much dimmer a row is with every dot lit than with one */
} glass_behaviour;

/* The current is fitted to a user's measurements of a 0.96 inch module; docs/modules.md has them.
 * The light is a guess from reports that contrast 0 looks about 40 % as bright as full contrast. */
#define SMALL_GLASS(vcomh)                                                                         \
    {                                                                                              \
        0.25, 0.46, (vcomh), 0.10                                                                  \
    }
/* The 2.42 inch module's sheet leaves little room for a precharge: its light follows the contrast,
 * and its standby current is nearly all the chip's own. */
#define LARGE_GLASS(vcomh)                                                                         \
    {                                                                                              \
        0.05, 0.004, (vcomh), 0.10                                                                 \
    }

/* A fact about the chip that a front end can put into a hint; see oledsim_chip_advice. */
typedef struct {
    const char *topic; /* NULL ends a list */
    const char *text;
} chip_advice;

/* Which bit of a raster chip's remap command (A0h) does what; 0 where it has no such bit. */
typedef struct {
    uint8_t vertical, columns, nibbles, colours, com_scan, com_split, com_swap;
} remap_bits;

struct chip_model {
    const char *name;
    const chip_family *family;
    /* Searched in order, so the chip's own table can overrule a shared one. */
    const command_entry *commands[MAX_COMMAND_TABLES];
    const uint8_t *setup; /* a usual set-up, ending with display on */
    size_t setup_length;
    const chip_advice *advice;

    /* RAM. `segs` by `coms` dots, which are also the numbers of SEG and COM outputs. */
    int segs, coms;
    int columns, pages; /* the addresses that a host counts in */
    int channels, max_level;
    int dots_per_column, rows_per_page;
    uint8_t column_mask;        /* the width of the column pointer */
    bool has_addressing_modes;  /* the pointer can run through a window of several pages */
    bool ties_pointers_to_mode; /* the manual allows each pointer command only in some modes */
    bool scans_columns;         /* a column address is a COM line, and a page is eight SEGs */

    /* Buses. */
    const ac_figure *ac[CHIP_BUSES]; /* NULL where it lacks the bus */
    double slow_below_volts;         /* 0 if the AC tables hold at every VDD */
    bus_traits traits;
    bool arguments_are_data; /* arguments come with D/C# high, and RAM data follow a command */
    bool reads_ram_over_i2c;
    bool reports_busy;
    uint8_t status_bits;     /* always set in the status byte */
    uint8_t i2c_status_bits; /* set as well over I2C, as users of real parts report */

    /* Reset values. `reset`, which may be NULL, sets any others that differ from the family's. */
    uint8_t reset_contrast, reset_clock, reset_phases, reset_vcomh;
    void (*reset)(chip_registers *regs);

    /* The scan. */
    uint8_t com_layouts;   /* those of COM_ALTERNATIVE and COM_SWAPPED that it can set */
    bool mirrors_all_coms; /* a reversed scan mirrors within all COMs, not the multiplex ratio */
    bool has_dual_com;
    bool has_fr, fr_marks_last_row;
    int drive_clocks; /* of a row after phases 1 and 2, at reset; only on paged chips */
    bool swaps_phases;
    uint16_t fosc_khz[16];               /* typical, by the oscillator setting */
    uint16_t fosc_min_khz, fosc_max_khz; /* at the reset setting */
    uint16_t frames_per_step[8];         /* by scroll interval code; 0 is invalid */

    /* Supplies. */
    sequence_delays delays;
    bool has_pump, pump_on_at_reset;
    double pump_volts[4]; /* by chip_registers.pump_level */
    uint8_t reset_pump_level;

    /* ISEG = IREF x max(contrast + contrast_offset, contrast_floor) / contrast_divisor */
    int contrast_offset, contrast_floor, contrast_divisor;
    double iref_drop_volts; /* from VCC to the IREF pin */

    vcomh_level vcomh[MAX_VCOMH_LEVELS]; /* the listed codes, ascending; a zero ratio ends them */
    double vcomh_above;                  /* for higher codes */

    glass_behaviour glass;

    /* Only for the raster family. */
    struct {
        remap_bits remap;
        uint8_t reset_remap;
        colour_format formats[4]; /* by bits 7 and 6 of the remap */
        bool mirrors_dots;        /* column remap also reverses the dots within an address */
        bool sets_row_period;     /* a command gives the clocks in a row */
        /* The reset grey table: the pulse of level 1, and what each level adds, in clocks. */
        int first_width, width_step;
        int spare_clocks;      /* in a row, beyond the phases and the highest level's pulse */
        bool doubles_phase_1;  /* phase 1 lasts twice its field, plus one */
        bool divides_by_power; /* the divider is 2 to the power of its field */
        bool has_5_bit_pins;   /* SA and SC keep only the top five bits of a level */
        uint8_t white_contrasts[MAX_CHANNELS]; /* of SA, SB and SC, on the usual glass */
    } raster;
};

#define SETUP(...)                                                                                 \
    .setup = (const uint8_t[]){__VA_ARGS__}, .setup_length = sizeof((uint8_t[]){__VA_ARGS__})

/* NULL if the chip has no such opcode. */
static inline const command_entry *command_find(const chip_model *model, uint8_t opcode)
{
    for (int table = 0; table < MAX_COMMAND_TABLES && model->commands[table] != NULL; table++) {
        for (const command_entry *entry = model->commands[table]; entry->name != NULL; entry++) {
            if (opcode >= entry->first && opcode <= entry->last) {
                return entry;
            }
        }
    }
    return NULL;
}

/* Where a dot lies in a drawing of RAM that is laid out by address. */
typedef struct {
    int x, y;
} ram_position;

static inline ram_position ram_position_of(const chip_model *model, ram_address address)
{
    if (model->rows_per_page > 1) {
        return (ram_position){address.column, address.page * model->rows_per_page + address.bit};
    }
    return (ram_position){address.column * model->dots_per_column + address.bit, address.page};
}

/* The oscillator's typical rate at its reset setting. */
static inline uint32_t chip_model_fosc_hz(const chip_model *model)
{
    return model->fosc_khz[model->reset_clock >> 4] * 1000U;
}

#endif
