/* What each line of dots has lately been driven with, and so what it shows. */
#ifndef OLEDSIM_SIM_GLASS_H
#define OLEDSIM_SIM_GLASS_H

#include "sim/glass_state.h"

/* The bytes of history that a panel with this module needs after its struct. */
size_t glass_history_size(const oledsim_module *module);
void glass_init(oledsim *sim);

/* Records one drive of a line. `level` is the brightness during the slot of a dot at the highest
 * level. */
void glass_drive(oledsim *sim, int line, const driven_row *row, double level);
/* The load of a row, in dots at the highest level. */
double glass_lit_dots(const glass *self, const driven_row *row);
/* Lines that a whole frame has not driven are dark. */
void glass_end_frame(oledsim *sim);
void glass_darken(glass *self);
/* The input stood still over this span; at its end the eye has forgotten the picture before. */
void glass_settle(glass *self, oledsim_time began, oledsim_time ended);

/* Sets as many levels as the chip has channels. */
void glass_levels(const oledsim *sim, int x, int y, uint8_t *levels);
/* Fills the samples of a frame of light, which begin as zeros. */
void glass_fill_light(const oledsim *sim, float *light);

#endif
