/* What the scan brings to the glass: picture.unwritten-ram and picture.com-layout. */
#ifndef OLEDSIM_SIM_RULES_PICTURE_WATCH_H
#define OLEDSIM_SIM_RULES_PICTURE_WATCH_H

#include "core/drive.h"
#include "oledsim.h"

typedef struct {
    oledsim_time first;
    span columns;
    unsigned pages; /* bit n: in RAM rows 8n to 8n + 7. None means that there is no noise */
} noise_extent;

typedef struct {
    noise_extent noise; /* of the noise that shows now */
    int noisy_frames;
    bool frame_is_noisy;

    oledsim_time layout_changed;
    bool was_drawn_by_command;
    bool layout_judged;
    unsigned live_layout_changes; /* with the display on */
} picture_watch;

void picture_watch_init(oledsim *sim);
void picture_watch_command(oledsim *sim, const chip_registers *before);
/* For a row that lands on the glass. */
void picture_watch_row(oledsim *sim, const driven_row *row);
void picture_watch_frame(oledsim *sim, oledsim_time time);
void picture_watch_finish(oledsim *sim);

#endif
