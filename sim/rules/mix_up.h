/* Bytes of the wrong kind: bus.commands-as-data and bus.data-as-commands. */
#ifndef OLEDSIM_SIM_RULES_MIX_UP_H
#define OLEDSIM_SIM_RULES_MIX_UP_H

#include "sim/rules/diagnosis_state.h"

/* A quick test that most pixels fail: whether the latest data bytes could be a page command (Bxh)
 * and two column nibbles (under 20h), with or without I2C control bytes between them, or the six
 * bytes of a window (which begin with 21h or 22h). */
static inline bool mix_up_may_end_command(uint64_t recent_data)
{
    bool ends_with_nibble =
        (recent_data & 0xF0E0E0) == 0xB00000 || (recent_data & 0xF07FE07FE0) == 0xB000000000;
    return ends_with_nibble || (recent_data & 0xE0E0F0) == 0x0000B0 ||
           (recent_data >> 40 & 0xFC) == 0x20;
}

/* After a data byte that passes that test. */
void mix_up_data(oledsim *sim);

/* The same for the grey and colour chips: whether the latest six could be 15h and 75h, in either
 * order, with their arguments. */
static inline bool mix_up_may_end_raster_window(uint64_t recent_data)
{
    return (recent_data & 0x9F00009F0000) == 0x150000150000;
}

/* After a data byte that passes that test. */
void mix_up_raster_data(oledsim *sim);

/* A transfer has ended that held this many data bytes and no command. */
void mix_up_data_transfer(oledsim *sim, uint64_t bytes);
void mix_up_run(oledsim *sim, const data_run *run);
/* Pixels have reached RAM, so the odd commands before them were not a picture. */
void mix_up_end_flood(oledsim *sim);
void mix_up_command(oledsim *sim, command_purpose purpose);

#endif
