/* What the chip puts on its pins, as the word oledsim_drive of sv/oledsim_body.svh. */
#ifndef OLEDSIM_RTL_CHIP_DRIVE_H
#define OLEDSIM_RTL_CHIP_DRIVE_H

#include "oledsim.h"

/* The low byte is D7..D0 for a two-state simulator. Before tACC it is the complement of the data,
 * so that an early read is wrong in every bit. After tDHR it is 00, because Verilator ORs the
 * drivers of a wire and a host that drives too soon must show. */
#define DRIVE_DRIVING 0x100U /* D7..D0, or SDA low */
#define DRIVE_VALID 0x200U
#define DRIVE_FR 0x400U

/* next_change is OLEDSIM_NEVER if the word holds until an input moves. */
uint32_t chip_drive(const oledsim *sim, oledsim_time time, oledsim_time *next_change);

/* False if this change of the levels cannot alter the word at the same instant. `gap` is at most
 * the time since the change before it. */
bool chip_drive_may_move(oledsim_bus bus, uint32_t before, uint32_t after, oledsim_time gap);
/* Whether it is a fall of SCL, with nothing else that could alter the word. */
bool chip_drive_follows_scl(oledsim_bus bus, uint32_t before, uint32_t after);

#endif
