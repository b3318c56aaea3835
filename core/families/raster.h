/* The grey and colour chips. RAM is rows of dots with a level each, and the host writes it through
 * a window of columns and rows. A level picks the width of the dot's current pulse. */
#ifndef OLEDSIM_CORE_FAMILIES_RASTER_H
#define OLEDSIM_CORE_FAMILIES_RASTER_H

#include "core/families/common.h"

extern const chip_family raster_family;

/* For a descriptor: RAM of 16 greys with `per_column` dots at an address, or RAM of colour. */
#define RASTER_GREY(width, height, per_column)                                                     \
    .family = &raster_family, .segs = (width), .coms = (height),                                   \
    .columns = (width) / (per_column), .pages = (height), .channels = 1, .max_level = 15,          \
    .dots_per_column = (per_column), .rows_per_page = 1, .has_addressing_modes = true
#define RASTER_COLOUR(width, height)                                                               \
    .family = &raster_family, .segs = (width), .coms = (height), .columns = (width),               \
    .pages = (height), .channels = 3, .max_level = 63, .dots_per_column = 1, .rows_per_page = 1,   \
    .has_addressing_modes = true

/* ---- Commands (raster_commands.c) ---------------------------------------------------------- */

/* For the chips whose arguments travel with D/C# low, and for those where it is high. */
extern const command_entry raster_low_argument_commands[];
extern const command_entry raster_high_argument_commands[];

/* For a table: the commands that set the window, given its fields' width and highest values. */
/* clang-format off */
#define WINDOW_COMMANDS(column_mask, last_column, row_mask, last_row)                              \
    {0x15, 0x15, "window:", set_column_window,                                                     \
     TAKES(FIELD(ROLE_FIRST_COLUMN, "columns", .mask = (column_mask), .max = (last_column)),       \
           FIELD(ROLE_LAST_COLUMN, "to", .mask = (column_mask), .max = (last_column))),            \
     .op = OP_COLUMN_WINDOW},                                                                      \
    {0x75, 0x75, "window:", set_page_window,                                                       \
     TAKES(FIELD(ROLE_FIRST_PAGE, "rows", .mask = (row_mask), .max = (last_row)),                  \
           FIELD(ROLE_LAST_PAGE, "to", .mask = (row_mask), .max = (last_row))),                    \
     .op = OP_PAGE_WINDOW}
/* clang-format on */

command_handler set_remap, set_master_current, set_precharge, set_second_precharge;
command_handler set_regulator, set_grey_table, set_linear_grey_table, open_ram_for_writes;
/* For the chips with divides_by_power and doubles_phase_1, whose fields have invalid values. */
command_handler set_power_clock, set_doubled_phases;
enum { LONGEST_DIVIDER_POWER = 10 };
argument_describer describe_remap, describe_master_current;

/* Reads a grey table from the present command's arguments, one for each level from 1. */
void raster_read_grey_table(chip *self, uint8_t *widths);
/* Remarks on the first level whose pulse is no longer than that `stride` levels before it. */
void raster_check_grey_table(chip *self, const uint8_t *widths, int stride);
void raster_linear_grey_table(const chip_model *model, uint8_t *widths);
void raster_apply_remap(const chip_model *model, chip_registers *regs, uint8_t argument);
/* Remarks that the present command should have been preceded by this one; -1 is no argument. */
void raster_miss_command(chip *self, int opcode, int argument);

/* ---- RAM (raster_ram.c) -------------------------------------------------------------------- */

/* What one address holds, in the order in which it travels on the bus: two or four grey dots, or
 * the fields C, B and A of a colour dot. */
typedef struct {
    uint8_t levels[4];
    bool written;
} raster_cell;

/* Both go through the remaps as they are now. The address must lie within RAM. */
raster_cell raster_load(const chip *self, int column, int row);
void raster_store(chip *self, int column, int row, raster_cell cell);
/* The SEG pins behind a range of column addresses. */
span raster_segs_of(const chip *self, span columns);

void raster_write(chip *self, uint8_t byte);
uint8_t raster_read(chip *self);
ram_address raster_locate(const chip *self, int seg, int ram_row);
void raster_advance(chip *self, uint64_t steps);

/* ---- Drawing (raster_draw.c) --------------------------------------------------------------- */

typedef struct {
    span columns, rows;
} raster_box;

/* The box in the present command's first four arguments, cut to RAM. False if nothing is left. */
bool raster_read_box(chip *self, raster_box *box);
/* The inside is left alone if `inside` is NULL. */
void raster_draw_box(chip *self, raster_cell edge, const raster_cell *inside);
/* These take the ends, or the box and then the new place of its first corner, from the command. */
void raster_draw_line(chip *self, raster_cell cell);
command_handler raster_copy_box;

#endif
