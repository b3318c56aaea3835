/* What a host needs besides board.h if its program is a real process.
 *
 * Such a program shows which bus the panel is on only by using it, and oledsim must know the bus
 * before the first event. So for a host that has `complete_roles`, board_open checks the wiring but
 * leaves the panels off. Buttons and devices work from the start. The host keeps a log of what the
 * program does to the pins, and plays it again after board_connect_panels. */
#ifndef OLEDSIM_BOARD_PROCESS_HOST_H
#define OLEDSIM_BOARD_PROCESS_HOST_H

#include "board/board.h"
#include "board/panel_roles.h"

/* Wires the panels, and powers them on at time 0. Each pin is back at PIN_INPUT, or as
 * `complete_roles` has now set it. */
bool board_connect_panels(board *self, failure *error);

/* Takes in new presses without waiting, and sends what is due. True if the run is to stop. */
bool board_poll(board *self);
/* When a button will next move, or OLEDSIM_NEVER. */
oledsim_time board_next_press(const board *self);
/* The panels go on answering, but oledsim is shown no more of what they get. */
void board_mute(board *self);

/* The ways to end a run besides board_exit. The first two call the host's `finish`. */
_Noreturn void board_end(board *self, oledsim_time now, const live_ending *ending);
_Noreturn void board_stop(board *self, oledsim_time now);
_Noreturn void board_fail(board *self, const failure *error);

#endif
