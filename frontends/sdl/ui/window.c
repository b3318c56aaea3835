/* Opening, sizing and closing the window. */
#include "sdl/ui/window.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "sdl/entry_points.h"
#include "sdl/ui/window_parts.h"

enum { FIRST_WIDTH = 1280, FIRST_HEIGHT = 800, LEAST_WIDTH = 320, LEAST_HEIGHT = 260 };

/* In seconds. */
static const double notice_life = 3;

static bool fail_sdl(failure *error, const char *action)
{
    fail(error, "cannot %s: %s", action, SDL_GetError());
    return fail_hint(error, VIEW_WITHOUT_WINDOW);
}

static void stop_video(void)
{
    SDL_QuitSubSystem(SDL_INIT_VIDEO);
    if (SDL_WasInit(SDL_INIT_EVERYTHING) == 0) {
        SDL_Quit();
    }
}

/* An X server resets when its last client leaves, and turns new ones away until it has finished.
 * Under xvfb-run that client is our own look at whether a window can open. */
static bool connect_to_display(void)
{
    enum { RETRIES = 10, MILLISECONDS_BETWEEN = 100 };
    const char *display = getenv("DISPLAY");
    int retries = display != NULL && display[0] != '\0' ? RETRIES : 0;
    while (SDL_InitSubSystem(SDL_INIT_VIDEO) != 0) {
        if (retries-- == 0) {
            return false;
        }
        SDL_Delay(MILLISECONDS_BETWEEN);
    }
    return true;
}

/* Left to itself, SDL settles for a driver that shows nothing. */
static bool start_video(failure *error)
{
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    const char *chosen = getenv("SDL_VIDEODRIVER");
    const char *wayland = getenv("WAYLAND_DISPLAY");
    bool is_chosen = chosen != NULL && chosen[0] != '\0';
    if (!is_chosen) {
        SDL_SetHintWithPriority("SDL_VIDEODRIVER",
                                wayland != NULL && wayland[0] != '\0' ? "wayland,x11" : "x11",
                                SDL_HINT_OVERRIDE);
    }
    bool started = connect_to_display();
    /* Before 2.0.22, SDL ignores that hint. */
    if (started && (is_chosen || strstr("wayland,x11", SDL_GetCurrentVideoDriver()) != NULL)) {
        return true;
    }
    if (started) {
        SDL_SetError("neither X11 nor Wayland answers");
    }
    fail_sdl(error, "reach the display");
    stop_video();
    return false;
}

void window_leave_signals_alone(void)
{
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
}

bool window_can_open(failure *error)
{
    if (!start_video(error)) {
        return false;
    }
    stop_video();
    return true;
}

/* X11 counts in pixels however small they are; Wayland does its own scaling. */
static double desktop_zoom(void)
{
    float dots_per_inch = 0;
    bool known = strcmp(SDL_GetCurrentVideoDriver(), "x11") == 0 &&
                 SDL_GetDisplayDPI(0, NULL, &dots_per_inch, NULL) == 0;
    return known ? fmin(fmax(floor(dots_per_inch / 48.0) / 2, 1), 3) : 1;
}

static SDL_Point first_size(const camera_set *cameras, int scale)
{
    double zoom = desktop_zoom();
    SDL_Point size = {(int)(FIRST_WIDTH * zoom), (int)(FIRST_HEIGHT * zoom)};
    if (scale > 0) {
        size = (SDL_Point){LEAST_WIDTH, LEAST_WIDTH * FIRST_HEIGHT / FIRST_WIDTH};
        while (layout_for(cameras, 0, size.x, size.y, 1, true).scale < scale) {
            size.x += FIRST_WIDTH / 80;
            size.y += FIRST_HEIGHT / 80;
        }
    }
    SDL_Rect screen;
    if (SDL_GetDisplayUsableBounds(0, &screen) == 0) {
        size = (SDL_Point){SDL_min(size.x, screen.w), SDL_min(size.y, screen.h * 19 / 20)};
    }
    return size;
}

/* The last part of a path, as valid UTF-8. */
static void set_name(window *self, const char *name)
{
    const char *slash = strrchr(name, '/');
    name = slash != NULL && slash[1] != '\0' ? slash + 1 : name;
    name = strcmp(name, "-") == 0 ? "standard input" : name;
    size_t used = 0;
    while (*name != '\0' && used + 4 < sizeof self->name) {
        size_t length = text_printable_length(name, strlen(name));
        memcpy(self->name + used, length > 0 ? name : "?", SDL_max(length, 1));
        used += SDL_max(length, 1);
        name += SDL_max(length, 1);
    }
}

bool window_lay_out(window *self, failure *error)
{
    int width = 0;
    int height = 0;
    int points = 0;
    SDL_GetRendererOutputSize(self->renderer, &width, &height);
    SDL_GetWindowSize(self->handle, &points, NULL);
    self->density = points > 0 && width > points ? (double)width / points : 1;
    self->places = layout_for(&self->cameras, self->chosen_panel, width, height, self->density,
                              self->with_inspector);
    return canvas_set_size(self->paper, self->places.em, self->textures_lost, error);
}

static bool create_parts(window *self, int scale, failure *error)
{
    SDL_Point size = first_size(&self->cameras, SDL_min(scale, OLEDSIM_MAX_SCALE));
    self->handle =
        SDL_CreateWindow("oledsim", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, size.x, size.y,
                         SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI | SDL_WINDOW_HIDDEN);
    self->renderer = self->handle != NULL ? SDL_CreateRenderer(self->handle, -1, 0) : NULL;
    if (self->renderer == NULL) {
        return fail_sdl(error, "open a window");
    }
    self->paper = canvas_open(self->renderer, error);
    if (self->paper == NULL || !window_lay_out(self, error)) {
        return false;
    }
    SDL_SetWindowData(self->handle, WINDOW_DATA, self);
    SDL_SetWindowMinimumSize(self->handle, LEAST_WIDTH, LEAST_HEIGHT);
    SDL_StopTextInput();
    SDL_ShowWindow(self->handle);
    return true;
}

window *window_open(const char *name, const camera_set *cameras, int scale, failure *error)
{
    window *self = calloc(1, sizeof *self);
    if (self == NULL) {
        fail_memory(error);
        return NULL;
    }
    if (!start_video(error)) {
        free(self);
        return NULL;
    }
    self->cameras = *cameras;
    self->mouse = (SDL_Point){-1, -1};
    self->with_inspector = self->stale = true;
    set_name(self, name);
    if (!create_parts(self, scale, error)) {
        window_close(self);
        return NULL;
    }
    return self;
}

void window_attach_board(window *self, board_controls *controls)
{
    self->board.controls = controls;
    if (self->cameras.has_serial_port) {
        SDL_StartTextInput();
    }
}

void window_close(window *self)
{
    if (self == NULL) {
        return;
    }
    canvas_close(self->paper);
    for (size_t i = 0; i < self->cameras.count; i++) {
        raster_free(&self->pictures[i].image);
        oledsim_frame_destroy(self->pictures[i].light);
    }
    if (self->renderer != NULL) {
        SDL_DestroyRenderer(self->renderer); /* and its textures */
    }
    if (self->handle != NULL) {
        SDL_DestroyWindow(self->handle);
    }
    free(self);
    stop_video();
}

void window_sleep(double seconds)
{
    if (seconds > 0) {
        SDL_Delay((Uint32)ceil(seconds * 1000));
    }
}

void window_notify(window *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(self->notice, sizeof self->notice, format, arguments);
    va_end(arguments);
    self->notice_until = wall_clock() + notice_life;
}

pane_view window_view(const window *self, const scene *showing)
{
    pane_view view = {
        .paper = self->paper,
        .places = &self->places,
        .showing = showing,
        .cameras = &self->cameras,
        .name = self->name,
        .register_page = self->register_page,
        .mouse = self->mouse,
        .chosen_rule = self->chosen_rule,
        .notice = wall_clock() < self->notice_until ? self->notice : "",
    };
    pane_view_turn_to(&view, self->chosen_panel);
    view.target = point_at(&view);
    return view;
}
