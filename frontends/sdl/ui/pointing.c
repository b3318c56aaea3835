/* Between places in the window and dots, on the glass and in RAM. */
#include <math.h>

#include "sdl/ui/panes.h"

SDL_Rect dot_area(const pane_view *view, int x, int y)
{
    int scale = view->places->scale;
    int width = 0;
    int height = 0;
    double across = 0;
    double down = 0;
    oledsim_render_size(view->module, scale, &width, &height);
    oledsim_render_position(view->module, scale, x, y, &across, &down);
    int quarters = view->cameras->of[view->panel_index].rotation / 90;
    const double turned_x[] = {across, height - down, width - across, down};
    const double turned_y[] = {down, across, height - down, width - across};

    SDL_Rect photograph = view->places->photographs[view->panel_index];
    double shrink = (double)photograph.w / (quarters % 2 == 0 ? width : height);
    double size = scale * shrink;
    return (SDL_Rect){photograph.x + (int)lround(turned_x[quarters] * shrink - size / 2),
                      photograph.y + (int)lround(turned_y[quarters] * shrink - size / 2),
                      (int)ceil(size), (int)ceil(size)};
}

SDL_Rect ram_area(const pane_view *view, int x, int y, int width, int height)
{
    double scale = view->places->ram_scale;
    return (SDL_Rect){view->places->ram_dots.x + (int)(x * scale),
                      view->places->ram_dots.y + (int)(y * scale), (int)ceil(width * scale),
                      (int)ceil(height * scale)};
}

/* From the mouse to the middle of a dot, squared. */
static double distance_to(const pane_view *view, int x, int y)
{
    SDL_Rect dot = dot_area(view, x, y);
    double across = view->mouse.x + 0.5 - (dot.x + dot.w / 2.0);
    double down = view->mouse.y + 0.5 - (dot.y + dot.h / 2.0);
    return across * across + down * down;
}

/* However the glass is turned, the nearest column and the nearest row can be found apart. */
static pointed point_at_glass(const pane_view *view)
{
    pointed target = {0};
    while (target.x + 1 < view->module->width &&
           distance_to(view, target.x + 1, 0) <= distance_to(view, target.x, 0)) {
        target.x++;
    }
    while (target.y + 1 < view->module->height &&
           distance_to(view, 0, target.y + 1) <= distance_to(view, 0, target.y)) {
        target.y++;
    }
    SDL_Rect dot = dot_area(view, target.x, target.y);
    dot = shrunk(dot, -dot.w / 4, -dot.h / 4); /* a pitch may be taller than it is wide */
    oledsim *sim = view->panel->sim;
    target.on_glass = SDL_PointInRect(&view->mouse, &dot) &&
                      oledsim_locate(sim, target.x, target.y, &target.location);
    target.in_ram = target.on_glass &&
                    oledsim_locate_in_ram(sim, target.x, target.y, &target.ram_x, &target.ram_y);
    return target;
}

/* A dot's column settles one of its coordinates in RAM, and its row the other. Dots that are never
 * scanned have neither, so the search begins from one that is. */
static bool find_on_glass(const pane_view *view, pointed *target)
{
    oledsim *sim = view->panel->sim;
    int width = view->module->width;
    int height = view->module->height;
    int x = 0;
    int y = 0;
    int ram_x = 0;
    int ram_y = 0;
    for (int i = 0; !oledsim_locate_in_ram(sim, x, y, &ram_x, &ram_y); i++) {
        if (i >= width && i >= height) {
            return false;
        }
        x = i % width;
        y = i % height;
    }
    for (target->x = 0; target->x < width; target->x++) {
        if (oledsim_locate_in_ram(sim, target->x, y, &ram_x, &ram_y) && ram_x == target->ram_x) {
            break;
        }
    }
    for (target->y = 0; target->y < height; target->y++) {
        if (oledsim_locate_in_ram(sim, x, target->y, &ram_x, &ram_y) && ram_y == target->ram_y) {
            break;
        }
    }
    return oledsim_locate(sim, target->x, target->y, &target->location);
}

static pointed point_at_ram(const pane_view *view)
{
    const layout *places = view->places;
    const oledsim_chip_info *chip = &view->chip;
    int x = SDL_min((int)((view->mouse.x - places->ram_dots.x) / places->ram_scale),
                    chip->ram_width - 1);
    int y = SDL_min((int)((view->mouse.y - places->ram_dots.y) / places->ram_scale),
                    chip->ram_height - 1);
    pointed target = {.in_ram = true, .ram_x = x, .ram_y = y};
    target.on_glass = find_on_glass(view, &target);
    target.location.column = x / chip->dots_per_column;
    target.location.page = y / chip->rows_per_page;
    target.location.bit = y % chip->rows_per_page + x % chip->dots_per_column;
    return target;
}

pointed point_at(const pane_view *view)
{
    if (SDL_PointInRect(&view->mouse, &view->places->ram_dots)) {
        return point_at_ram(view);
    }
    bool is_on_photograph =
        SDL_PointInRect(&view->mouse, &view->places->photographs[view->panel_index]);
    return is_on_photograph ? point_at_glass(view) : (pointed){0};
}
