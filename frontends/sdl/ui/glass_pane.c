/* What is written on and around the glass: its name, why it is dark, and the dot under the mouse.
 */
#include "image/frames.h"
#include "report/wording/finding_text.h"
#include "sdl/ui/panes.h"

static void draw_figure(const pane_view *view, SDL_Rect *line, const char *label, int value)
{
    canvas_text(view->paper, line, (pen){FACE_TEXT, INK_LABEL}, "%s ", label);
    canvas_text(view->paper, line, (pen){FACE_MONO, INK_TEXT}, "%d", value);
    cut_left(line, view->places->em);
}

/* As in a picture of the module as it is mounted. */
static void draw_coordinates(const pane_view *view, SDL_Rect *line)
{
    int x = view->target.x;
    int y = view->target.y;
    int columns_after = view->module->width - 1 - x;
    int rows_below = view->module->height - 1 - y;
    int quarters = view->cameras->of[view->panel_index].rotation / 90;
    draw_figure(view, line, "x", (int[]){x, rows_below, columns_after, y}[quarters]);
    draw_figure(view, line, "y", (int[]){y, x, rows_below, columns_after}[quarters]);
}

/* The byte that holds the dot where RAM is in pages, and otherwise the dot's levels. */
static void draw_contents(const pane_view *view, SDL_Rect *line, const oledsim_frame *ram)
{
    const pointed *target = &view->target;
    int rows = view->chip.rows_per_page;
    if (rows > 1) {
        int byte = 0;
        for (int bit = 0; bit < rows; bit++) {
            byte |= frame_level(ram, target->ram_x, target->location.page * rows + bit, 0) << bit;
        }
        canvas_text(view->paper, line, (pen){FACE_TEXT, INK_LABEL}, "byte ");
        canvas_text(view->paper, line, (pen){FACE_MONO, INK_TEXT}, "%02Xh", byte);
        return;
    }
    canvas_text(view->paper, line, (pen){FACE_TEXT, INK_LABEL},
                ram->channels > 1 ? "RGB" : "level");
    for (int c = 0; c < ram->channels; c++) {
        canvas_text(view->paper, line, (pen){FACE_MONO, INK_TEXT}, " %d",
                    frame_level(ram, target->ram_x, target->ram_y, c));
    }
}

static void draw_target(const pane_view *view, SDL_Rect line, const oledsim_frame *ram,
                        const oledsim_frame *written)
{
    const pointed *target = &view->target;
    const oledsim_location *location = &target->location;
    pen label = {FACE_TEXT, INK_LABEL};
    if (target->on_glass) {
        canvas_outline(view->paper, dot_area(view, target->x, target->y),
                       2 * view->places->hairline, INK_ERROR);
        draw_coordinates(view, &line);
    }
    if (target->in_ram) {
        draw_figure(view, &line, view->chip.rows_per_page > 1 ? "page" : "row", location->page);
        draw_figure(view, &line, "column", location->column);
    }
    if (target->in_ram && view->chip.rows_per_page * view->chip.dots_per_column > 1) {
        draw_figure(view, &line, view->chip.rows_per_page > 1 ? "bit" : "dot", location->bit);
    }
    if (target->on_glass) {
        draw_figure(view, &line, "SEG", location->seg);
        draw_figure(view, &line, "COM", location->com);
    }
    if (!target->in_ram) {
        canvas_text(view->paper, &line, label, "the scan never reaches this dot");
    } else if (ram != NULL && written != NULL) {
        draw_contents(view, &line, ram);
        canvas_text(view->paper, &line, label, "%s%s",
                    frame_is_lit(written, target->ram_x, target->ram_y) ? "" : ", never written",
                    target->on_glass ? "" : ", not on the glass");
    }
}

void draw_caption(const pane_view *view, const oledsim_frame *ram, const oledsim_frame *written)
{
    SDL_Rect line = view->places->caption;
    if (view->notice[0] != '\0') {
        canvas_text(view->paper, &line, (pen){FACE_TEXT, INK_ACCENT}, "%s", view->notice);
    } else if (view->target.on_glass || view->target.in_ram) {
        draw_target(view, line, ram, written);
    } else {
        canvas_text(view->paper, &line, (pen){FACE_TEXT, INK_FAINT}, "%s",
                    view->showing->panel_count > 1
                        ? "Click a panel to inspect it, and point at a dot for its place in RAM"
                        : "Point at a dot for its place in RAM, its SEG and its COM");
    }
}

static SDL_Rect dots_area(const pane_view *view, int left, int top, int right, int bottom)
{
    SDL_Rect first = dot_area(view, left, top);
    SDL_Rect last = dot_area(view, right, bottom);
    SDL_Rect both;
    SDL_UnionRect(&first, &last, &both);
    return both;
}

static void draw_reason(const pane_view *view, const char *reason)
{
    const layout *places = view->places;
    int em = places->em;
    SDL_Rect glass = dots_area(view, 0, 0, view->module->width - 1, view->module->height - 1);
    int room =
        view->showing->panel_count > 1 ? places->names[view->panel_index].w : places->bench.w;
    int width = SDL_max(SDL_min(30 * em, room - 3 * em), em);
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

/* A tick in the margin, before the line of dots that is being driven. */
static void draw_scan_marker(const pane_view *view, int line)
{
    SDL_Rect marker = view->chip.scans_columns ? dots_area(view, line, -3, line, -2)
                                               : dots_area(view, -3, line, -2, line);
    canvas_fill(view->paper, marker, INK_GOOD);
}

static void draw_name(const pane_view *view, bool is_chosen)
{
    int em = view->places->em;
    SDL_Rect line = shrunk(view->places->names[view->panel_index], em / 2, em / 6);
    if (is_chosen) {
        canvas_rounded(view->paper, line, em / 4, INK_RAISED);
    }
    line = shrunk(line, em / 2, 0);
    if (oledsim_error_count(view->panel->verdict) > 0) {
        canvas_text_right(view->paper, &line, (pen){FACE_TEXT, INK_ERROR}, "errors");
    }
    canvas_text(view->paper, &line, (pen){FACE_BOLD, is_chosen ? INK_ACCENT : INK_TEXT}, "%s  ",
                view->panel->name != NULL ? view->panel->name : "");
    canvas_text(view->paper, &line, (pen){FACE_TEXT, INK_LABEL}, "%s", view->module->id);
}

void draw_glass_notes(const pane_view *view, bool is_chosen)
{
    const scene *showing = view->showing;
    const char *reason = darkness_describe(view->panel->sim);
    int line = (int)oledsim_register(view->panel->sim, "scan_y", -1);
    if (line >= 0 && (scene_shows_scan(showing) || showing->activity == SCENE_PAUSED)) {
        draw_scan_marker(view, line);
    }
    if (reason != NULL) {
        draw_reason(view, reason);
    }
    if (showing->panel_count > 1) {
        draw_name(view, is_chosen);
    }
}
