/* The bus side of a panel: every way in, and the timing verdict. */
#ifndef OLEDSIM_SIM_PORT_H
#define OLEDSIM_SIM_PORT_H

#include "buses/decode/bus.h"
#include "oledsim.h"

/* Called once sim->config and sim->limits are filled in. */
void port_init(oledsim *sim);
/* The panel's time has moved on, which may settle an edge that the decoder was holding back. */
void port_advance(oledsim *sim);
/* VDD is about to come or go, which empties the shift register as a reset does. */
void port_switch_power(oledsim *sim);
/* The input has ended: delivers any last byte, and raises the bus findings of the whole run. */
void port_finish(oledsim *sim);
/* Once all other findings are in: says so if too slow a sample rate may be behind them. */
void port_judge_sampling(oledsim *sim);

/* ---- Within sim/port ----------------------------------------------------------------------- */

/* Moves the panel's time up to the decoder's. */
void port_catch_up(oledsim *sim);
/* The decoder, with no pin changes waiting and its time moved up to the panel's. */
bus_decoder *port_bus_now(oledsim *sim);

#endif
