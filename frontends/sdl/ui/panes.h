/* The parts of the window. Each draws itself from one pane_view. */
#ifndef OLEDSIM_SDL_PANES_H
#define OLEDSIM_SDL_PANES_H

#include "sdl/replay/scene.h"
#include "sdl/ui/canvas.h"
#include "sdl/ui/layout.h"

/* The dot under the mouse, on the glass or in RAM, and its counterpart. */
typedef struct {
    bool on_glass, in_ram;
    int x, y;         /* on the glass, before it is rotated */
    int ram_x, ram_y; /* in OLEDSIM_FRAME_RAM */
    oledsim_location location;
} pointed;

/* Everything that a pane draws from. */
typedef struct {
    canvas *paper;
    const layout *places;
    const scene *showing;
    const camera_set *cameras;
    const char *name;

    /* The panel in question: see pane_view_turn_to. */
    size_t panel_index;
    const scene_panel *panel;
    const oledsim_module *module;
    oledsim_chip_info chip;

    unsigned register_page; /* it goes round as many as there are */
    SDL_Point mouse;
    pointed target;
    const char *chosen_rule; /* "" for the gravest */
    const char *notice;      /* "" if there is none */
} pane_view;

void pane_view_turn_to(pane_view *view, size_t panel);
/* A whole-numbered register of that panel, or 0 if its chip has none of that name. */
int pane_register(const pane_view *view, const char *name);

/* Draws a card with its heading, and returns the room inside. `beside` gets the heading's rest. */
SDL_Rect pane_card(const pane_view *view, SDL_Rect area, const char *heading, SDL_Rect *beside);
ink severity_ink(oledsim_severity severity);
const char *activity_name(scene_activity activity);
typedef struct {
    char text[24];
} speed_text;
speed_text format_speed(double speed);

void draw_header(const pane_view *view);
void draw_timeline(const pane_view *view);
oledsim_time timeline_time(const layout *places, const scene *showing, int x);
void draw_keys(const pane_view *view);
void draw_help(const pane_view *view);

/* Whether it plays so slowly that the eye would follow the scan. */
bool scene_shows_scan(const scene *showing);
/* The averaged light, or the scan where that shows. The caller destroys it; it may be NULL. */
oledsim_frame *glass_light(const scene *showing, oledsim *sim);

/* The whole pitch around a dot, in the window. The dot may lie off the glass. */
SDL_Rect dot_area(const pane_view *view, int x, int y);
/* The same for a block of dots in RAM. */
SDL_Rect ram_area(const pane_view *view, int x, int y, int width, int height);
pointed point_at(const pane_view *view);

/* What lies over one panel's photograph and above it. */
void draw_glass_notes(const pane_view *view, bool is_chosen);
/* The line under the photographs. `ram` and `written` may be NULL. */
void draw_caption(const pane_view *view, const oledsim_frame *ram, const oledsim_frame *written);

/* 0xRRGGBB for a dot of RAM. */
ink ram_colour(const oledsim_chip_info *chip, const oledsim_frame *ram,
               const oledsim_frame *written, int x, int y);
void draw_ram_card(const pane_view *view);
void draw_ram_marks(const pane_view *view);

void draw_registers(const pane_view *view);
void draw_supplies(const pane_view *view);
void draw_commands(const pane_view *view);

void draw_findings(const pane_view *view);
/* The finding listed under the mouse, or NULL. */
const oledsim_finding *finding_under_mouse(const pane_view *view);
/* The next in the list after the chosen one (direction 1) or before it (-1); NULL if it is empty.
 */
const oledsim_finding *finding_beside(const pane_view *view, int direction);

#endif
