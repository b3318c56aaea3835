/* The parts of the window. Each draws itself from one frame. */
#ifndef OLEDSIM_SDL_PANES_H
#define OLEDSIM_SDL_PANES_H

#include "sdl/replay/scene.h"
#include "sdl/ui/canvas.h"
#include "sdl/ui/layout.h"

/* The dot or the bit of RAM under the mouse, and its counterpart. */
typedef struct {
    bool on_glass, in_ram;
    int x, y;
    oledsim_location location;
} pointed;

typedef struct {
    canvas *paper;
    const layout *places;
    const scene *showing;
    const oledsim_module *module;
    const char *name;
    oledsim_state state;
    SDL_Point mouse;
    pointed target;
    const char *chosen_rule; /* "" for the gravest */
    const char *notice;      /* "" if there is none */
} frame;

/* Draws a card with its heading, and returns the room inside. `beside` gets the heading's rest. */
SDL_Rect pane_card(const frame *view, SDL_Rect area, const char *heading, SDL_Rect *beside);
ink severity_ink(oledsim_severity severity);
const char *activity_name(scene_activity activity);
typedef struct {
    char text[24];
} speed_text;
speed_text format_speed(double speed);

void draw_header(const frame *view);
void draw_timeline(const frame *view);
oledsim_time timeline_time(const layout *places, const scene *showing, int x);
void draw_keys(const frame *view);
void draw_help(const frame *view);

/* At slow speeds the eye would follow the scan, so this is not always the averaged light. */
oledsim_frame *glass_light(const scene *showing);
/* What lies over the photograph and under it. */
void draw_glass_notes(const frame *view);
pointed point_at(const frame *view);

/* One 0xRRGGBB for each bit, by column address. */
void ram_colours(const oledsim_state *state,
                 uint32_t colours[OLEDSIM_MAX_HEIGHT][OLEDSIM_MAX_WIDTH]);
/* By column address. */
uint8_t ram_byte(const oledsim_state *state, int page, int column, bool *written);
void draw_ram_card(const frame *view);
void draw_ram_marks(const frame *view);

void draw_registers(const frame *view);
void draw_supplies(const frame *view);
void draw_commands(const frame *view);

void draw_findings(const frame *view);
/* The finding listed under the mouse, or NULL. */
const oledsim_finding *finding_under_mouse(const frame *view);
/* The next in the list after the chosen one (direction 1) or before it (-1); NULL if it is empty.
 */
const oledsim_finding *finding_beside(const frame *view, int direction);

#endif
