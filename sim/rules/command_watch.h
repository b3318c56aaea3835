/* Turns the chip's remarks into findings, and notices commands meant for another chip. */
#ifndef OLEDSIM_SIM_RULES_COMMAND_WATCH_H
#define OLEDSIM_SIM_RULES_COMMAND_WATCH_H

#include "core/chips/list.h"
#include "oledsim.h"

typedef struct {
    /* A stray is a byte that a sibling chip would take as an argument of an opcode that this chip
     * lacks, and that therefore runs as an opcode here. */
    int strays_wanted;
    bool is_stray;

    bool foreign[256];           /* opcodes that were meant for a sibling */
    int votes[MAX_CHIP_NUMBERS]; /* how many of them each chip has */
    oledsim_time first_foreign;
    bool foreign_pump;

    /* How the host sends arguments. */
    oledsim_time last_byte, longest_pause;
    uint64_t last_transfer;
    bool splits_commands;

    bool has_shifted;
    oledsim_time last_shift; /* by 2Ch or 2Dh */
} command_watch;

/* After the chip has taken a command byte. */
void command_watch_byte(oledsim *sim, uint8_t byte);
/* Before it takes a RAM access. */
void command_watch_data(oledsim *sim);
void command_watch_remarks(oledsim *sim);
void command_watch_finish(oledsim *sim);

#endif
