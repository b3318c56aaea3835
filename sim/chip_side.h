/* What the bus side of a panel (port.h) may ask of the chip side. Each call acts at sim->now. */
#ifndef OLEDSIM_SIM_CHIP_SIDE_H
#define OLEDSIM_SIM_CHIP_SIDE_H

#include "oledsim.h"

/* Counts the byte, tells the listener and hands it to the chip. A chip in reset or without VDD
 * drops it, with the finding for that. */
void sim_write(oledsim *sim, bool is_data, uint8_t byte);

/* The byte that a read would return. sim_read also counts the read and moves the pointer. */
uint8_t sim_peek(const oledsim *sim, bool is_data);
uint8_t sim_read(oledsim *sim, bool is_data);

/* False in reset and without VDD: the chip then drives nothing. */
bool sim_is_awake(const oledsim *sim);

#endif
