/* Puts the panes together into one picture. */
#include <string.h>

#include "base/units.h"
#include "image/frames.h"
#include "sdl/ui/window_parts.h"

/* Seconds between pictures while the glass itself does not change. */
static const double busy_redraw = 1 / 30.0, idle_redraw = 1 / 5.0;

static bool renew_texture(window *self, SDL_Texture **texture, Uint32 format, int width, int height,
                          failure *error)
{
    if (*texture != NULL) {
        SDL_DestroyTexture(*texture);
    }
    *texture =
        SDL_CreateTexture(self->renderer, format, SDL_TEXTUREACCESS_STREAMING, width, height);
    return *texture != NULL || fail(error, "cannot draw the window: %s", SDL_GetError());
}

static bool develop(window *self, failure *error)
{
    raster *photograph = &self->photograph;
    camera view = {&self->module, self->places.scale, 0};
    if (!camera_shoot(&view, self->light, photograph, error)) {
        return false;
    }
    if (self->glass_scale != self->places.scale &&
        !renew_texture(self, &self->glass, SDL_PIXELFORMAT_RGB888, photograph->width,
                       photograph->height, error)) {
        return false;
    }
    self->glass_scale = self->places.scale;
    void *pixels = NULL;
    int pitch = 0;
    if (SDL_LockTexture(self->glass, NULL, &pixels, &pitch) == 0) {
        SDL_ConvertPixels(photograph->width, photograph->height, SDL_PIXELFORMAT_RGB24,
                          photograph->rgb, photograph->width * RASTER_CHANNELS,
                          SDL_PIXELFORMAT_RGB888, pixels, pitch);
        SDL_UnlockTexture(self->glass);
    }
    return true;
}

static void draw_glass(window *self, const frame *view)
{
    const layout *places = &self->places;
    bool is_shrunk = places->photograph.w != self->photograph.width;
    canvas_rounded(self->paper, places->bench, places->em / 3, INK_BENCH);
    SDL_SetTextureScaleMode(self->glass, is_shrunk ? SDL_ScaleModeLinear : SDL_ScaleModeNearest);
    SDL_RenderCopy(self->renderer, self->glass, NULL, &places->photograph);
    draw_glass_notes(view);
}

static void draw_inspector(window *self, const frame *view)
{
    uint32_t colours[OLEDSIM_MAX_HEIGHT][OLEDSIM_MAX_WIDTH];
    SDL_Rect used = {0, 0, view->state.columns, OLEDSIM_MAX_HEIGHT};
    ram_colours(&view->state, colours);
    SDL_UpdateTexture(self->ram, &used, colours, sizeof colours[0]);
    draw_ram_card(view);
    SDL_RenderCopy(self->renderer, self->ram, &used, &self->places.ram_bits);
    draw_ram_marks(view);
    draw_registers(view);
    draw_supplies(view);
    draw_commands(view);
    draw_findings(view);
}

/* It holds nothing that changes by the frame, which would keep a task bar busy. */
static void update_title(window *self, const frame *view)
{
    const scene *showing = view->showing;
    bool paused = showing->activity == SCENE_PAUSED;
    char title[sizeof self->title];
    snprintf(title, sizeof title, "%s - %s%s%s, %s - oledsim", self->name,
             activity_name(showing->activity), paused ? " at " : "",
             paused ? format_time(oledsim_now(showing->sim)).text : "",
             format_speed(showing->speed).text);
    if (strcmp(title, self->title) != 0) {
        memcpy(self->title, title, sizeof title);
        SDL_SetWindowTitle(self->handle, title);
    }
}

static bool prepare(window *self, bool is_same_light, failure *error)
{
    if (!window_lay_out(self, error)) {
        return false;
    }
    if (self->ram == NULL || self->textures_lost) {
        self->glass_scale = 0;
        self->textures_lost = false;
        if (!renew_texture(self, &self->ram, SDL_PIXELFORMAT_RGB888, OLEDSIM_MAX_WIDTH,
                           OLEDSIM_MAX_HEIGHT, error)) {
            return false;
        }
    }
    bool is_current = self->glass_scale == self->places.scale && is_same_light;
    return is_current || develop(self, error);
}

bool window_draw(window *self, const scene *showing, failure *error)
{
    oledsim_frame *light = glass_light(showing);
    bool is_same_light = light_matches(self->light, light);
    oledsim_frame_destroy(is_same_light ? light : self->light);
    self->light = is_same_light ? self->light : light;
    bool is_busy =
        showing->activity == SCENE_PLAYING || showing->activity == SCENE_LIVE || showing->speed < 1;
    double now = wall_clock();
    if (!self->stale && now - self->drawn_at < (is_busy ? busy_redraw : idle_redraw) &&
        is_same_light) {
        return true;
    }
    if (!prepare(self, is_same_light, error)) {
        return false;
    }
    frame view = window_frame(self, showing);
    canvas_fill(self->paper, self->places.all, INK_DESK);
    draw_header(&view);
    draw_glass(self, &view);
    if (!SDL_RectEmpty(&self->places.ram)) {
        draw_inspector(self, &view);
    }
    draw_timeline(&view);
    draw_keys(&view);
    if (self->with_help) {
        draw_help(&view);
    }
    if (self->wants_screenshot) {
        screenshot_window(self);
    }
    SDL_RenderPresent(self->renderer);
    update_title(self, &view);
    self->stale = self->wants_screenshot = false;
    self->drawn_at = now;
    return true;
}
