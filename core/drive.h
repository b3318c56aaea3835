/* What the SEG and COM pins carry in one row slot. Slots count from 0 in time order. */
#ifndef OLEDSIM_CORE_DRIVE_H
#define OLEDSIM_CORE_DRIVE_H

#include "core/chip.h"

/* The COM pin that a slot selects, and the RAM row that it shows. */
int mapping_com(const row_mapping *rows, int slot);
int mapping_ram_row(const row_mapping *rows, int slot);

/* The pin that dual COM mode selects along with this one. */
static inline int mapping_twin_com(const row_mapping *rows, int com)
{
    return (com + rows->coms / 2) % rows->coms;
}

/* Area colour's banks are 8 SEG pins wide, but the last is 12. */
static inline int bank_of(int seg)
{
    return seg / 8 < BANKS ? seg / 8 : BANKS - 1;
}

/* Fills in all but the times, from the registers and RAM as they are. */
void drive_row(const chip *self, int slot, driven_row *row);

/* The display clocks of phases 1 and 2 under this setting. */
int drive_lead_clocks(const chip_model *model, uint8_t phases);

/* ISEG / IREF. */
double drive_contrast_gain(const chip_model *model, int contrast);
/* 1 down to 0. */
double drive_fade_level(const chip_registers *regs);
/* The internal IREF, or 0 where the resistor outside sets it. */
double drive_internal_iref_ua(const chip_registers *regs);
/* VCOMH as a fraction of VCC. Between the listed codes it is interpolated, which is a guess. */
double chip_model_vcomh(const chip_model *model, uint8_t code);

/* The mean current over a slot of a pin at the highest level, in units of IREF. */
static inline double drive_current(const chip *self)
{
    return self->model->family->current(self);
}

#endif
