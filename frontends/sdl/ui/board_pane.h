/* The board of a run: its buttons, and its serial port. */
#ifndef OLEDSIM_SDL_BOARD_PANE_H
#define OLEDSIM_SDL_BOARD_PANE_H

#include "board/launch/controls.h"
#include "sdl/ui/panes.h"

/* What the user is doing with the board. In the masks, bit n is button n. */
typedef struct {
    board_controls *controls; /* NULL if the input is not a running program */
    uint32_t held_by_keys, held_by_mouse;
    bool is_typing;
    char typed_line[120]; /* since the last Enter, for the user to see */
} board_state;

static inline bool board_has_buttons(const board_state *self)
{
    return self->controls != NULL && self->controls->board.button_count > 0;
}

/* The index of the button that this key presses, or -1. */
int button_of_key(const board_description *parts, SDL_Keycode key);
/* The index of the button at this point, or -1. */
int button_at(const layout *places, const board_description *parts, SDL_Point point);

void draw_buttons(const pane_view *view, const board_state *state);
void draw_serial(const pane_view *view, const board_state *state);

#endif
