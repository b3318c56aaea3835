/* What the scan brings to the glass: picture.unwritten-ram and picture.com-layout. */
#ifndef OLEDSIM_SIM_RULES_PICTURE_WATCH_H
#define OLEDSIM_SIM_RULES_PICTURE_WATCH_H

#include "core/drive.h"
#include "sim/rules/watch_state.h"

void picture_watch_init(oledsim *sim);
void picture_watch_command(oledsim *sim, const chip_registers *before);
/* For a row that lands on the glass. */
void picture_watch_row(oledsim *sim, const driven_row *row);
void picture_watch_frame(oledsim *sim, oledsim_time time);
void picture_watch_finish(oledsim *sim);

#endif
