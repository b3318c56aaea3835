/* bus.other-display on I2C: a display is driven at the address that this panel does not have. */
#ifndef OLEDSIM_SIM_RULES_OTHER_DISPLAY_H
#define OLEDSIM_SIM_RULES_OTHER_DISPLAY_H

#include "oledsim.h"

/* All zero at the start. */
typedef struct {
    enum { OTHER_DISPLAY_IF_NO_STRAP, OTHER_DISPLAY_ALWAYS, OTHER_DISPLAY_NEVER } warns;
    uint64_t position; /* of the next byte in the open transfer */
    bool began_with_control_byte;
    /* By SA0: the bytes that followed a control byte, and when the first came. */
    uint64_t bytes[2];
    oledsim_time first[2];
} other_display_watch;

void other_display_begin_transfer(other_display_watch *watch);
/* A byte that the host wrote to an address that the panel does not answer. */
void other_display_hear(other_display_watch *watch, oledsim_time time, unsigned address,
                        uint8_t byte);
void other_display_finish(oledsim *sim);

#endif
