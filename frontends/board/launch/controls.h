/* The board as its user sees it: buttons to press, and a serial port to read and type into.
 *
 * A window calls these, and the live source passes on what they leave here. Every press is kept,
 * whether it came from --press or from the user, so that a run can be saved and played again. */
#ifndef OLEDSIM_BOARD_LAUNCH_CONTROLS_H
#define OLEDSIM_BOARD_LAUNCH_CONTROLS_H

#include "board/protocol.h"

#define CONTROLS_SERIAL_BYTES 8192

typedef struct board_controls {
    board_description board;
    bool has_serial_port;
    oledsim_time next_input_at; /* the earliest time that the host has not been allowed to pass */

    button_change *changes; /* in the order that they were made */
    size_t change_count, changes_sent;
    bool is_held[BOARD_MAX_BUTTONS];          /* by the user */
    oledsim_time moved_at[BOARD_MAX_BUTTONS]; /* by the user, last */

    char typed[1024]; /* not yet sent */
    size_t typed_size;
    char printed[CONTROLS_SERIAL_BYTES]; /* the latest of what the firmware has printed */
    size_t printed_size;
} board_controls;

/* Each of these two is false if memory is short. */
bool controls_add_press(board_controls *self, const button_press *press);
/* The user has pressed or let go. Even the shortest tap lasts long enough for a game to see it. */
bool controls_hold(board_controls *self, size_t button, bool is_down);
/* Whether the firmware saw the button down at that time. */
bool controls_was_down(const board_controls *self, size_t button, oledsim_time time);

void controls_type(board_controls *self, const char *text, size_t size);
void controls_note_printed(board_controls *self, const uint8_t *bytes, size_t size);

/* Writes the presses before `end` as options, one to a line, and then --for. */
void controls_write_presses(const board_controls *self, oledsim_time end, FILE *out);
void controls_free(board_controls *self);

#endif
