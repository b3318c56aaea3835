/* What the rules on commands, on the picture and on a second display remember. */
#ifndef OLEDSIM_SIM_RULES_WATCH_STATE_H
#define OLEDSIM_SIM_RULES_WATCH_STATE_H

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

typedef struct {
    oledsim_time first;
    span columns;
    unsigned pages; /* bit n: in RAM rows 8n to 8n + 7. None means that there is no noise */
} noise_extent;

typedef struct {
    noise_extent noise; /* of the noise that shows now */
    int noisy_frames;
    bool frame_is_noisy;

    oledsim_time layout_changed;
    int first_offset; /* the display offset before any command */
    bool was_drawn_by_command;
    bool layout_judged;
    unsigned live_layout_changes; /* with the display on */
} picture_watch;

/* All zero at the start. */
typedef struct {
    enum { OTHER_DISPLAY_IF_NO_STRAP, OTHER_DISPLAY_ALWAYS, OTHER_DISPLAY_NEVER } warns;
    uint64_t position; /* of the next byte in the open transfer */
    bool began_with_control_byte, began_with_commands;
    /* By SA0: the bytes that followed a control byte, and when the first came. */
    uint64_t bytes[2];
    oledsim_time first[2];
    bool was_switched_on[2];
} other_display_watch;

#endif
