#include "sim/events.h"

void oledsim_listen(oledsim *sim, unsigned kinds, oledsim_listener *listener, void *context)
{
    if (sim == NULL) {
        return;
    }
    sim->wanted_events = listener != NULL ? kinds : 0;
    sim->listener = listener;
    sim->listener_context = context;
}

void sim_emit(oledsim *sim, oledsim_event *event)
{
    if (sim_wants_event(sim, event->kind)) {
        event->time = sim->now;
        sim->listener(sim->listener_context, event);
    }
}

const uint8_t *oledsim_last_command(const oledsim *sim, size_t *count)
{
    if (count != NULL) {
        *count = sim != NULL ? (size_t)sim->chip.command_length : 0;
    }
    return sim != NULL ? sim->chip.command_bytes : NULL;
}

uint8_t sim_copy_command(const oledsim *sim, uint8_t bytes[OLEDSIM_MAX_COMMAND])
{
    int length = sim->chip.command_length;
    length = length < OLEDSIM_MAX_COMMAND ? length : OLEDSIM_MAX_COMMAND;
    memcpy(bytes, sim->chip.command_bytes, (size_t)length);
    return (uint8_t)length;
}
