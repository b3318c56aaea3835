/* The quick way in for SPI under a C++ main loop, where a clock of the design costs so little that
 * a call into the library for every edge would show.
 *
 * While only SCLK and SDIN move, and each change has a time step to itself, the changes are only
 * noted. They reach the panel together: after BURST_LENGTH of them, when any other pin moves, or
 * before a question is answered. Results are the same; a finding may be printed a few bytes late.
 */
#ifndef OLEDSIM_RTL_BURST_H
#define OLEDSIM_RTL_BURST_H

#include "oledsim.h"

#define BURST_LENGTH 256

/* "Packed" levels have a bit for each of sclk, sdin, cs_n, dc, res_n, vdd, vbat and vcc, from the
 * lowest up. sv/oledsim_dpi.svh can work that out in fewer instructions than the usual word. */
#define PACKED_SERIAL_PINS (OLEDSIM_PIN_SCLK | OLEDSIM_PIN_SDIN)
#define PACKED_NONE 0x100U /* equal to no levels */

typedef struct {
    /* While the pins are at these packed levels, the HDL need not call. It reads this member
     * through the panel's address, so this stays first. */
    uint32_t quiet_levels;
    uint32_t other_pins; /* the word of oledsim.h, without SCLK and SDIN */
    size_t count;
    oledsim_sample samples[BURST_LENGTH];
} rtl_burst;

static inline uint32_t levels_unpack(uint32_t packed)
{
    uint32_t control = (packed >> 2 & 7U) * OLEDSIM_PIN_CS_N;
    uint32_t rails = (packed >> 5 & 7U) << OLEDSIM_PIN_COUNT;
    return (packed & PACKED_SERIAL_PINS) | control | OLEDSIM_PIN_WR_N | OLEDSIM_PIN_RD_N | rails;
}

#endif
