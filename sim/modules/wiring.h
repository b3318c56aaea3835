/* Where a module's SEG and COM pins land, and which set-ups suit that. */
#ifndef OLEDSIM_SIM_MODULES_WIRING_H
#define OLEDSIM_SIM_MODULES_WIRING_H

#include "core/chip.h"
#include "oledsim.h"

static inline const chip_model *wiring_model(const oledsim_module *module)
{
    return chip_model_of((chip_kind)module->chip);
}

static inline int wiring_seg(const oledsim_module *module, int x)
{
    return module->first_seg + x * module->seg_step;
}

static inline bool wiring_has_dot(const oledsim_module *module, int x, int y)
{
    return x >= 0 && x < module->width && y >= 0 && y < module->height;
}

/* The slot that drives each dot row, or -1. Gives the number of rows with none. */
int wiring_slots(const oledsim_module *module, const row_mapping *rows,
                 int slots[OLEDSIM_MAX_HEIGHT]);

/* Whether neighbouring dot rows get neighbouring lines under this DAh value. */
bool wiring_suits_layout(const oledsim_module *module, uint8_t com_layout);

/* The mapping that shows the glass upright. */
row_mapping wiring_upright(const oledsim_module *module);

/* Leaves the chip as a driver would: upright, cleared, in horizontal mode and long since on. */
void wiring_initialise(const oledsim_module *module, bool use_pump, chip *silicon);

#endif
