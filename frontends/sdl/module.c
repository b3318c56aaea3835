#include "sdl/entry_points.h"

#include "sdl/modes.h"

OLEDSIM_API const view_module oledsim_window_module = {
    .version = OLEDSIM_VERSION,
    .available = window_can_open,
    .play = play_input,
    .live_open = live_open,
    .live_note = live_note,
    .live_poll = live_poll,
    .live_close = live_close,
};
