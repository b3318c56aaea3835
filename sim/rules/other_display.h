/* bus.other-display on I2C: a display is driven at the address that this panel does not have. */
#ifndef OLEDSIM_SIM_RULES_OTHER_DISPLAY_H
#define OLEDSIM_SIM_RULES_OTHER_DISPLAY_H

#include "sim/rules/watch_state.h"

void other_display_begin_transfer(other_display_watch *watch);
/* A byte that the host wrote to an address that the panel does not answer. */
void other_display_hear(other_display_watch *watch, oledsim_time time, unsigned address,
                        uint8_t byte);
void other_display_finish(oledsim *sim);

#endif
