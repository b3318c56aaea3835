/* Where a module's SEG and COM pins land, and which set-ups suit that.
 *
 * A line is the dots on one COM pin: a row of the picture, or a column if the chip scans columns.
 * A dot's place is how far along its line it lies. */
#ifndef OLEDSIM_SIM_MODULES_WIRING_H
#define OLEDSIM_SIM_MODULES_WIRING_H

#include "core/chip.h"
#include "core/chips/list.h"
#include "oledsim.h"

/* NULL if the module's chip is unknown. */
static inline const chip_model *wiring_model(const oledsim_module *module)
{
    return chip_model_of((unsigned)module->chip);
}

int wiring_line_count(const oledsim_module *module);
int wiring_line_length(const oledsim_module *module);

typedef struct {
    int line, place;
} wiring_dot;

static inline bool wiring_has_dot(const oledsim_module *module, int x, int y)
{
    return x >= 0 && x < module->width && y >= 0 && y < module->height;
}

wiring_dot wiring_dot_at(const oledsim_module *module, int x, int y);

/* With a seg_step of 2 or -2, a dot hangs on this SEG and the next one in that direction. */
static inline int wiring_seg(const oledsim_module *module, int place)
{
    return module->first_seg + place * module->seg_step;
}

/* The lowest and highest SEG pins that reach the glass. */
span wiring_segs(const oledsim_module *module);
/* The column addresses that reach the glass under the chip's present set-up. On a chip that scans
 * columns, those that its upright set-up shows. */
span wiring_columns(const oledsim_module *module, const chip *silicon);

/* Which of red, green and blue a SEG's pin SA, SB or SC lights; equally the pin of a channel. */
int wiring_channel(const oledsim_module *module, int pin);

/* Whether each line is bonded to a COM pin at both ends, as glass for dual COM mode is. */
bool wiring_is_dual_com(const oledsim_module *module);
/* The line on each COM pin, or -1. */
void wiring_lines(const oledsim_module *module, int line_of_com[MAX_COMS]);
/* The slot that drives each line, or -1. Gives the number of lines with none. */
int wiring_slots(const oledsim_module *module, const row_mapping *rows, int slots[MAX_COMS]);

/* Whether neighbouring lines are scanned one after the other under this COM layout. */
bool wiring_suits_layout(const oledsim_module *module, uint8_t com_layout);

/* The mapping that shows the glass upright. */
row_mapping wiring_upright(const oledsim_module *module);

/* Leaves the chip as a driver would: upright, cleared, ready for a frame and long since on. */
void wiring_initialise(const oledsim_module *module, bool use_pump, chip *silicon);

#endif
