/* The state of the bus side of a panel. */
#ifndef OLEDSIM_SIM_PORT_STATE_H
#define OLEDSIM_SIM_PORT_STATE_H

#include "buses/decode/analog.h"
#include "buses/decode/bus.h"

/* Holds no pointer into the panel, so that a copy of the panel is a snapshot. */
typedef struct {
    bus_decoder bus;
    analog_input analog;
    bool has_slow_table; /* the one for a low VDD */
} sim_port;

#endif
