/* The window on an input that it plays itself. */
#include <math.h>

#include "board/launch/controls.h"
#include "sdl/modes.h"

/* In seconds. After a longer stall, such as a suspend, play goes on from where it was. */
static const double frame_period = 1 / 60.0, longest_stall = 1;

static bool obey_user(window *screen, transport *playing, bool *quit, failure *error)
{
    for (;;) {
        scene showing = transport_scene(playing);
        request wish = window_next_request(screen, &showing);
        *quit = wish.kind == REQUEST_QUIT;
        if (*quit || wish.kind == REQUEST_NONE) {
            return true;
        }
        if (!transport_obey(playing, wish, error)) {
            return false;
        }
    }
}

static bool run(window *screen, transport *playing, const source *input, failure *error)
{
    double ticked_at = wall_clock();
    double draw_time = 0;
    bool quit = false;
    while (!quit && !input->interrupted && !transport_reached_end(playing)) {
        double now = wall_clock();
        /* On a slow screen the input still gets half of the time. */
        double budget = fmax(frame_period - draw_time, draw_time) * 0.8;
        /* The user comes first, so that a press reaches the firmware in this very frame. */
        if (!obey_user(screen, playing, &quit, error) ||
            !transport_tick(playing, fmin(now - ticked_at, longest_stall), budget, error)) {
            return false;
        }
        ticked_at = now;
        double draw_start = wall_clock();
        scene showing = transport_scene(playing);
        if (!window_draw(screen, &showing, error)) {
            return false;
        }
        draw_time = fmin(wall_clock() - draw_start, 0.1);
        window_sleep(now + frame_period - wall_clock());
    }
    return true;
}

bool play_in_window(window *screen, player *playing, const transport_options *options,
                    failure *error)
{
    transport *running = transport_open(playing, options, error);
    bool played = running != NULL && run(screen, running, playing->input, error);
    transport_close(running);
    return played;
}

bool play_input(player *playing, const view_options *options, failure *error)
{
    transport_options settings = {
        .speed = options->speed > 0 ? options->speed : 1,
        .paused = options->paused,
        .end = options->has_end ? options->end : OLEDSIM_NEVER,
        .spool_blocks = TRANSPORT_SPOOL_BLOCKS,
    };
    camera_set cameras = {.count = source_panel_count(playing->input)};
    if (options->board != NULL) {
        cameras.has_buttons = options->board->board.button_count > 0;
        cameras.has_serial_port = options->board->has_serial_port;
    }
    for (size_t i = 0; i < cameras.count; i++) {
        cameras.of[i] = camera_for(player_panel(playing, i), 0);
    }
    window *screen = window_open(playing->input->name, &cameras, options->scale, error);
    if (screen != NULL) {
        window_attach_board(screen, options->board);
    }
    bool played = screen != NULL && play_in_window(screen, playing, &settings, error);
    window_close(screen);
    return played &&
           (playing->input->live || player_run(playing, settings.end, error) != PLAYER_FAILED);
}
