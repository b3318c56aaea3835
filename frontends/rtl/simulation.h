/* All the panels of this process, and its exit status. */
#ifndef OLEDSIM_RTL_SIMULATION_H
#define OLEDSIM_RTL_SIMULATION_H

#include "rtl/panel.h"

/* The panel lasts until the process exits, and reports then if it has not been closed. */
rtl_panel *simulation_open(const rtl_instance *instance);
/* By its path, or by an ending of it that no other has. NULL on failure. */
rtl_panel *simulation_find(const char *name, failure *error);
/* Reports, once. A fail sets the status that the process will exit with. */
void simulation_close(rtl_panel *panel, uint64_t now);
/* Closes every panel at `now`, or at the last time that it saw if that is later. */
void simulation_close_all(uint64_t now);

#endif
