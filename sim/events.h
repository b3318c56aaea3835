/* What a panel tells its listener. */
#ifndef OLEDSIM_SIM_EVENTS_H
#define OLEDSIM_SIM_EVENTS_H

#include "sim/panel.h"

static inline bool sim_wants_event(const oledsim *sim, oledsim_event_kind kind)
{
    return sim->wanted_events >> kind & 1;
}

/* Stamps the event with the time and passes it on, if the listener wants its kind. */
void sim_emit(oledsim *sim, oledsim_event *event);
/* Copies as much of the present or last command as fits, and returns how much that is. */
uint8_t sim_copy_command(const oledsim *sim, uint8_t bytes[OLEDSIM_MAX_COMMAND]);

#endif
