/* Puts the panes together into one picture. */
#include <string.h>

#include "base/units.h"
#include "image/frames.h"
#include "sdl/ui/window.h"
#include "sdl/ui/window_parts.h"

/* Seconds between pictures while the glass itself does not change. */
static const double busy_redraw = 1 / 30.0, idle_redraw = 1 / 5.0;

static bool renew_texture(window *self, SDL_Texture **texture, int width, int height,
                          failure *error)
{
    if (*texture != NULL) {
        SDL_DestroyTexture(*texture);
    }
    *texture = SDL_CreateTexture(self->renderer, SDL_PIXELFORMAT_RGB888,
                                 SDL_TEXTUREACCESS_STREAMING, width, height);
    return *texture != NULL || fail(error, "cannot draw the window: %s", SDL_GetError());
}

/* Takes each panel's light, and says whether any has changed. */
static bool take_lights(window *self, const scene *showing)
{
    bool has_changed = false;
    for (size_t i = 0; i < showing->panel_count; i++) {
        glass_picture *picture = &self->pictures[i];
        oledsim_frame *light = glass_light(showing, showing->panels[i].sim);
        if (light_matches(picture->light, light)) {
            oledsim_frame_destroy(light);
        } else {
            oledsim_frame_destroy(picture->light);
            picture->light = light;
            picture->is_outdated = has_changed = true;
        }
    }
    return has_changed;
}

static bool update_photograph(window *self, size_t panel, failure *error)
{
    glass_picture *picture = &self->pictures[panel];
    raster *image = &picture->image;
    camera view = self->cameras.of[panel];
    view.scale = self->places.scale;
    bool fits = picture->scale == view.scale && !self->textures_lost;
    if (fits && !picture->is_outdated) {
        return true;
    }
    if (!camera_shoot(&view, picture->light, image, error) ||
        (!fits && !renew_texture(self, &picture->texture, image->width, image->height, error))) {
        return false;
    }
    picture->scale = view.scale;
    picture->is_outdated = false;
    void *pixels = NULL;
    int pitch = 0;
    if (SDL_LockTexture(picture->texture, NULL, &pixels, &pitch) == 0) {
        SDL_ConvertPixels(image->width, image->height, SDL_PIXELFORMAT_RGB24, image->rgb,
                          image->width * RASTER_CHANNELS, SDL_PIXELFORMAT_RGB888, pixels, pitch);
        SDL_UnlockTexture(picture->texture);
    }
    return true;
}

/* Enlarged pixels stay sharp; shrunk ones are blended. */
static void draw_texture(window *self, SDL_Texture *texture, int width, SDL_Rect place)
{
    SDL_SetTextureScaleMode(texture, place.w < width ? SDL_ScaleModeLinear : SDL_ScaleModeNearest);
    SDL_RenderCopy(self->renderer, texture, NULL, &place);
}

static void draw_panels(window *self, pane_view view)
{
    const layout *places = &self->places;
    canvas_rounded(self->paper, places->bench, places->em / 3, INK_BENCH);
    for (size_t i = 0; i < self->cameras.count; i++) {
        const glass_picture *picture = &self->pictures[i];
        draw_texture(self, picture->texture, picture->image.width, places->photographs[i]);
        pane_view_turn_to(&view, i);
        draw_glass_notes(&view, i == self->chosen_panel);
    }
}

static void draw_ram(window *self, const pane_view *view, const oledsim_frame *ram,
                     const oledsim_frame *written)
{
    void *pixels = NULL;
    int pitch = 0;
    if (ram != NULL && written != NULL && SDL_LockTexture(self->ram, NULL, &pixels, &pitch) == 0) {
        for (int y = 0; y < ram->height; y++) {
            ink *row = (ink *)pixels + (size_t)y * (size_t)pitch / sizeof(ink);
            for (int x = 0; x < ram->width; x++) {
                row[x] = ram_colour(&view->chip, ram, written, x, y);
            }
        }
        SDL_UnlockTexture(self->ram);
    }
    draw_ram_card(view);
    draw_texture(self, self->ram, self->ram_size.x, self->places.ram_dots);
    draw_ram_marks(view);
}

static void draw_inspector(window *self, const pane_view *view)
{
    bool has_sidebar = !SDL_RectEmpty(&self->places.ram);
    oledsim *sim = has_sidebar || view->target.in_ram ? view->panel->sim : NULL;
    oledsim_frame *ram = oledsim_get_frame(sim, OLEDSIM_FRAME_RAM);
    oledsim_frame *written = oledsim_get_frame(sim, OLEDSIM_FRAME_WRITTEN);
    draw_caption(view, ram, written);
    if (has_sidebar) {
        draw_ram(self, view, ram, written);
        draw_registers(view);
        draw_supplies(view);
        draw_commands(view);
        draw_findings(view);
    }
    oledsim_frame_destroy(ram);
    oledsim_frame_destroy(written);
}

/* It holds nothing that changes by the frame, which would keep a task bar busy. */
static void update_title(window *self, const pane_view *view)
{
    const scene *showing = view->showing;
    bool paused = showing->activity == SCENE_PAUSED;
    char title[sizeof self->title];
    snprintf(title, sizeof title, "%s - %s%s%s, %s - oledsim", self->name,
             activity_name(showing->activity), paused ? " at " : "",
             paused ? format_time(showing->now).text : "", format_speed(showing->speed).text);
    if (strcmp(title, self->title) != 0) {
        memcpy(self->title, title, sizeof title);
        SDL_SetWindowTitle(self->handle, title);
    }
}

static bool prepare_textures(window *self, failure *error)
{
    if (!window_lay_out(self, error)) {
        return false;
    }
    oledsim_chip_info chip = module_chip(self->cameras.of[self->chosen_panel].module);
    bool ram_fits = self->ram_size.x == chip.ram_width && self->ram_size.y == chip.ram_height;
    self->ram_size = (SDL_Point){chip.ram_width, chip.ram_height};
    bool ready = (ram_fits && !self->textures_lost) ||
                 renew_texture(self, &self->ram, chip.ram_width, chip.ram_height, error);
    for (size_t i = 0; ready && i < self->cameras.count; i++) {
        ready = update_photograph(self, i, error);
    }
    self->textures_lost = false;
    return ready;
}

bool window_draw(window *self, const scene *showing, failure *error)
{
    bool has_changed = take_lights(self, showing);
    bool is_busy =
        showing->activity == SCENE_PLAYING || showing->activity == SCENE_LIVE || showing->speed < 1;
    double now = wall_clock();
    bool is_due = now - self->drawn_at >= (is_busy ? busy_redraw : idle_redraw);
    if (!self->stale && !has_changed && !is_due) {
        return true;
    }
    if (!prepare_textures(self, error)) {
        return false;
    }
    pane_view view = window_view(self, showing);
    canvas_fill(self->paper, self->places.all, INK_DESK);
    draw_header(&view);
    draw_panels(self, view);
    draw_inspector(self, &view);
    draw_buttons(&view, &self->board);
    draw_serial(&view, &self->board);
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
