/* The 1-bit chips. A byte of RAM is eight dots, and RAM is addressed by page and column. */
#ifndef OLEDSIM_CORE_FAMILIES_PAGED_H
#define OLEDSIM_CORE_FAMILIES_PAGED_H

#include "core/families/common.h"

/* A column address is a SEG pin, and a page is eight COM lines. */
extern const chip_family paged_family;
/* The same family with its RAM the other way: a column is a COM line, and a page is eight SEGs. */
extern const chip_family paged_sideways_family;

/* For a descriptor: the geometry of a chip with 64 rows and this many columns. */
#define PAGED_64_ROWS(width)                                                                       \
    .family = &paged_family, .segs = (width), .coms = 64, .columns = (width), .pages = 8,          \
    .channels = 1, .max_level = 1, .dots_per_column = 1, .rows_per_page = 8

/* Commands that every paged chip has, and those that Solomon Systech's have as well. */
extern const command_entry paged_commands[];
extern const command_entry solomon_paged_commands[];

command_handler set_column_high, set_page, begin_modify, end_modify;
command_handler set_com_remap, set_com_layout, set_zoom, set_fade, set_iref, set_charge_pump;
command_handler set_up_scroll, scroll_content, set_scroll_area;

argument_describer describe_com_layout, describe_fade, describe_iref, describe_charge_pump;

extern const argument_field first_page, last_page, first_column_7, last_column_7;
extern const argument_field scroll_interval, scroll_columns_0_1, scroll_rows, scroll_shifts_out;
extern const argument_field fade_field, zoom_field, iref_field;

/* ---- Within the family --------------------------------------------------------------------- */

/* The SEG pin of a column address, and equally the column address of a SEG pin. */
static inline int paged_remap_column(const chip *self, int column)
{
    return self->registers.segment_remap ? self->model->columns - 1 - column : column;
}

void paged_advance(chip *self, uint64_t steps);

#endif
