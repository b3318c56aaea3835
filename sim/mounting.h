/* The glass as its user sees it, once the module has been mounted. */
#ifndef OLEDSIM_SIM_MOUNTING_H
#define OLEDSIM_SIM_MOUNTING_H

#include "oledsim.h"

/* Takes a frame of levels, and gives it turned clockwise. NULL for NULL, or if memory is short. */
oledsim_frame *mounting_turn(oledsim_frame *upright, int degrees);

#endif
