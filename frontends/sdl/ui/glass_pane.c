/* The glass: its light, the dot under the mouse, and why it is dark. */
#include <math.h>

#include "report/wording/finding_text.h"
#include "sdl/ui/panes.h"

static const double fastest_visible_scan = 1 / 29.0;

static bool shows_scan(const scene *showing)
{
    return showing->speed < fastest_visible_scan;
}

/* How many rows ago each dot row was driven, found by scanning a copy on to its next turn. */
static bool find_row_ages(const oledsim *sim, const oledsim_state *now,
                          int ages[OLEDSIM_MAX_HEIGHT])
{
    oledsim *copy = now->row_period > 0 ? oledsim_clone(sim) : NULL;
    if (copy == NULL) {
        return false;
    }
    int rows = (int)((now->frame_period + now->row_period / 2) / now->row_period);
    for (int y = 0; y < OLEDSIM_MAX_HEIGHT; y++) {
        ages[y] = rows;
    }
    for (int ahead = 1; ahead < rows; ahead++) {
        oledsim_state state;
        oledsim_wait(copy, now->row_period);
        oledsim_get_state(copy, &state);
        if (state.scan_y >= 0) {
            ages[state.scan_y] = rows - ahead;
        }
    }
    if (now->scan_y >= 0) {
        ages[now->scan_y] = 0;
    }
    oledsim_destroy(copy);
    return true;
}

/* Truly only one row is lit. A tail and a faint afterimage keep the picture readable. */
oledsim_frame *glass_light(const scene *showing)
{
    oledsim_frame *light = oledsim_get_frame(showing->sim, OLEDSIM_FRAME_LIGHT);
    if (light == NULL || !shows_scan(showing)) {
        return light;
    }
    oledsim_state state;
    oledsim_get_state(showing->sim, &state);
    int ages[OLEDSIM_MAX_HEIGHT];
    if (!find_row_ages(showing->sim, &state, ages)) {
        return light;
    }
    for (int y = 0; y < light->height; y++) {
        float level = ages[y] == 0 ? 3 : 0.04F + 0.8F * expf((float)-ages[y] / 5);
        for (int x = 0; x < light->width; x++) {
            light->light[y * light->width + x] = oledsim_dot(showing->sim, x, y) ? level : 0;
        }
    }
    return light;
}

/* The whole pitch around a dot, in the window. */
static SDL_Rect dot_area(const frame *view, int x, int y)
{
    const layout *places = view->places;
    int width = 0;
    int height = 0;
    oledsim_render_size(view->module, places->scale, &width, &height);
    double shrink = (double)places->photograph.w / width;
    double centre_x = 0;
    double centre_y = 0;
    oledsim_render_position(view->module, places->scale, x, y, &centre_x, &centre_y);
    double size = places->scale * shrink;
    return (SDL_Rect){places->photograph.x + (int)lround(centre_x * shrink - size / 2),
                      places->photograph.y + (int)lround(centre_y * shrink - size / 2),
                      (int)ceil(size), (int)ceil(size)};
}

static pointed point_at_glass(const frame *view)
{
    pointed target = {.x = view->module->width - 1, .y = view->module->height - 1};
    while (target.x > 0 && dot_area(view, target.x, 0).x > view->mouse.x) {
        target.x--;
    }
    while (target.y > 0 && dot_area(view, 0, target.y).y > view->mouse.y) {
        target.y--;
    }
    SDL_Rect dot = dot_area(view, target.x, target.y);
    dot.h += dot.h / 4; /* a pitch may be taller than it is wide */
    target.on_glass = SDL_PointInRect(&view->mouse, &dot) &&
                      oledsim_locate(view->showing->sim, target.x, target.y, &target.location);
    target.in_ram = target.on_glass && target.location.page >= 0;
    return target;
}

static pointed point_at_ram(const frame *view)
{
    const layout *places = view->places;
    int row = (view->mouse.y - places->ram_bits.y) / places->ram_scale;
    int column = (view->mouse.x - places->ram_bits.x) / places->ram_scale;
    pointed target = {.in_ram = true, .x = -1, .y = -1};
    oledsim_location found;
    for (int x = 0; oledsim_locate(view->showing->sim, x, 0, &found); x++) {
        target.x = found.column == column ? x : target.x;
    }
    for (int y = 0; oledsim_locate(view->showing->sim, target.x, y, &found); y++) {
        target.y = found.page == row / 8 && found.bit == row % 8 ? y : target.y;
    }
    target.location = (oledsim_location){.column = column, .page = row / 8, .bit = row % 8};
    if (target.y >= 0) {
        target.on_glass = oledsim_locate(view->showing->sim, target.x, target.y, &target.location);
    }
    return target;
}

pointed point_at(const frame *view)
{
    if (SDL_PointInRect(&view->mouse, &view->places->ram_bits)) {
        return point_at_ram(view);
    }
    return SDL_PointInRect(&view->mouse, &view->places->photograph) ? point_at_glass(view)
                                                                    : (pointed){0};
}

static void draw_figure(const frame *view, SDL_Rect *line, const char *label, int value)
{
    canvas_text(view->paper, line, (pen){FACE_TEXT, INK_LABEL}, "%s ", label);
    canvas_text(view->paper, line, (pen){FACE_MONO, INK_TEXT}, "%d", value);
    cut_left(line, view->places->em);
}

static void draw_target(const frame *view, SDL_Rect line)
{
    const pointed *target = &view->target;
    const oledsim_location *location = &target->location;
    pen label = {FACE_TEXT, INK_LABEL};
    if (target->on_glass) {
        canvas_outline(view->paper, dot_area(view, target->x, target->y),
                       2 * view->places->hairline, INK_ERROR);
        draw_figure(view, &line, "x", target->x);
        draw_figure(view, &line, "y", target->y);
    }
    if (target->in_ram) {
        draw_figure(view, &line, "page", location->page);
        draw_figure(view, &line, "column", location->column);
        draw_figure(view, &line, "bit", location->bit);
    }
    if (target->on_glass) {
        draw_figure(view, &line, "SEG", location->seg);
        draw_figure(view, &line, "COM", location->com);
    }
    if (!target->in_ram) {
        canvas_text(view->paper, &line, label, "the scan never reaches this row");
        return;
    }
    bool written = false;
    uint8_t byte = ram_byte(&view->state, location->page, location->column, &written);
    canvas_text(view->paper, &line, label, "byte ");
    canvas_text(view->paper, &line, (pen){FACE_MONO, INK_TEXT}, "%02Xh", byte);
    canvas_text(view->paper, &line, label, "%s%s", written ? "" : ", never written",
                target->on_glass ? "" : ", not on the glass");
}

static void draw_reason(const frame *view, const char *reason)
{
    int em = view->places->em;
    SDL_Rect glass;
    SDL_Rect first = dot_area(view, 0, 0);
    SDL_Rect last = dot_area(view, view->module->width - 1, view->module->height - 1);
    SDL_UnionRect(&first, &last, &glass);
    int width = SDL_min(30 * em, view->places->bench.w - 3 * em);
    int line = canvas_line_height(view->paper);
    int height = line + em / 3 + canvas_paragraph_height(view->paper, width, FACE_TEXT, reason);
    SDL_Rect text = centred(glass, width, height);
    canvas_rounded(view->paper, shrunk(text, -em, -em * 3 / 4), em / 3,
                   INK_SEEN_THROUGH(INK_RAISED, 50));
    SDL_Rect heading = cut_top(&text, line);
    canvas_text(view->paper, &heading, (pen){FACE_HEADING, INK_WARNING}, "WHY THE GLASS IS DARK");
    cut_top(&text, em / 3);
    canvas_paragraph(view->paper, &text, (pen){FACE_TEXT, INK_TEXT}, reason);
}

static void draw_scan_marker(const frame *view)
{
    SDL_Rect dot = dot_area(view, 0, view->state.scan_y);
    SDL_Rect marker = {dot.x - 3 * dot.w, dot.y, 2 * dot.w, dot.h};
    canvas_fill(view->paper, marker, INK_GOOD);
}

void draw_glass_notes(const frame *view)
{
    const scene *showing = view->showing;
    const char *reason = darkness_describe(showing->sim);
    if (view->state.scan_y >= 0 && (shows_scan(showing) || showing->activity == SCENE_PAUSED)) {
        draw_scan_marker(view);
    }
    if (reason != NULL) {
        draw_reason(view, reason);
    }
    SDL_Rect line = view->places->caption;
    if (view->notice[0] != '\0') {
        canvas_text(view->paper, &line, (pen){FACE_TEXT, INK_ACCENT}, "%s", view->notice);
    } else if (view->target.on_glass || view->target.in_ram) {
        draw_target(view, line);
    } else {
        canvas_text(view->paper, &line, (pen){FACE_TEXT, INK_FAINT},
                    "Point at a dot for its page, column, bit, SEG and COM");
    }
}
