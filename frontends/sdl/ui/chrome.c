/* The header, the timeline and the lists of keys. */
#include <math.h>

#include "base/units.h"
#include "image/frames.h"
#include "sdl/ui/panes.h"

void pane_view_turn_to(pane_view *view, size_t panel)
{
    view->panel_index = panel;
    view->panel = &view->showing->panels[panel];
    view->module = view->cameras->of[panel].module;
    view->chip = module_chip(view->module);
}

int pane_register(const pane_view *view, const char *name)
{
    return (int)oledsim_register(view->panel->sim, name, 0);
}

SDL_Rect pane_card(const pane_view *view, SDL_Rect area, const char *heading, SDL_Rect *beside)
{
    int em = view->places->em;
    canvas_rounded(view->paper, area, em / 3, INK_CARD);
    area = shrunk(area, em * 3 / 4, 0);
    SDL_Rect line = cut_top(&area, 2 * em);
    canvas_text(view->paper, &line, (pen){FACE_HEADING, INK_LABEL}, "%s", heading);
    cut_left(&line, em);
    if (beside != NULL) {
        *beside = line;
    }
    cut_bottom(&area, em / 4);
    return area;
}

ink severity_ink(oledsim_severity severity)
{
    static const ink inks[] = {
        [OLEDSIM_NOTE] = INK_LABEL, [OLEDSIM_WARNING] = INK_WARNING, [OLEDSIM_ERROR] = INK_ERROR};
    return inks[severity];
}

const char *activity_name(scene_activity activity)
{
    static const char *const names[] = {
        [SCENE_PLAYING] = "playing",   [SCENE_LIVE] = "live",     [SCENE_WAITING] = "waiting",
        [SCENE_ENDED] = "input ended", [SCENE_PAUSED] = "paused",
    };
    return names[activity];
}

speed_text format_speed(double speed)
{
    speed_text result;
    snprintf(result.text, sizeof result.text, speed < 1 ? "1/%.5gx" : "%.5gx",
             speed < 1 ? 1 / speed : speed);
    return result;
}

static void draw_badge(const pane_view *view, SDL_Rect *line, ink colour, const char *text)
{
    int em = view->places->em;
    int width = canvas_measure(view->paper, FACE_TEXT, text) + em * 3 / 2;
    if (width > line->w) {
        return;
    }
    SDL_Rect badge = centred(cut_right(line, width), width, em * 5 / 3);
    canvas_rounded(view->paper, badge, em / 3, INK_SEEN_THROUGH(colour, 215));
    badge = shrunk(badge, em * 3 / 4, 0);
    canvas_text(view->paper, &badge, (pen){FACE_TEXT, colour}, "%s", text);
    cut_right(line, em / 2);
}

static void draw_tally(const pane_view *view, SDL_Rect *line)
{
    int counts[OLEDSIM_ERROR + 1] = {0};
    for (size_t panel = 0; panel < view->showing->panel_count; panel++) {
        const oledsim *verdict = view->showing->panels[panel].verdict;
        for (size_t i = 0; i < oledsim_finding_count(verdict); i++) {
            counts[oledsim_finding_at(verdict, i)->places[0].severity]++;
        }
    }
    for (oledsim_severity severity = OLEDSIM_WARNING; severity <= OLEDSIM_ERROR; severity++) {
        char text[32];
        snprintf(text, sizeof text, "%d %s%s", counts[severity], oledsim_severity_name(severity),
                 counts[severity] == 1 ? "" : "s");
        if (counts[severity] > 0) {
            draw_badge(view, line, severity_ink(severity), text);
        }
    }
    if (counts[OLEDSIM_ERROR] == 0) {
        draw_badge(view, line, INK_GOOD, "no errors");
    }
}

void draw_header(const pane_view *view)
{
    const scene *showing = view->showing;
    int em = view->places->em;
    SDL_Rect line = view->places->header;
    SDL_Rect clock = cut_right(&line, canvas_measure(view->paper, FACE_MONO, "0000.000000 s"));
    canvas_text_right(view->paper, &clock, (pen){FACE_MONO, INK_TEXT}, "%.6f s",
                      (double)showing->now / (double)OLEDSIM_S);
    draw_badge(view, &line, showing->speed == 1 ? INK_LABEL : INK_ACCENT,
               format_speed(showing->speed).text);
    draw_badge(view, &line, showing->activity == SCENE_PAUSED ? INK_ACCENT : INK_LABEL,
               activity_name(showing->activity));
    draw_tally(view, &line);
    canvas_text(view->paper, &line, (pen){FACE_BOLD, INK_TEXT}, "%s", view->name);
    cut_left(&line, em);
    canvas_text(view->paper, &line, (pen){FACE_TEXT, INK_LABEL}, "%s  ·  %s", view->module->id,
                oledsim_bus_name(oledsim_get_config(view->panel->sim)->bus));
    unsigned address = oledsim_get_traffic(view->panel->verdict).address;
    if (address != 0) {
        canvas_text(view->paper, &line, (pen){FACE_TEXT, INK_LABEL}, " %02Xh", address);
    }
}

static int timeline_x(const pane_view *view, oledsim_time time)
{
    const scene *showing = view->showing;
    double share = showing->end > showing->start
                       ? (double)(time - showing->start) / (double)(showing->end - showing->start)
                       : 1;
    return view->places->track.x + (int)lround(fmin(fmax(share, 0), 1) * view->places->track.w);
}

oledsim_time timeline_time(const layout *places, const scene *showing, int x)
{
    double share = fmax((double)(x - places->track.x) / SDL_max(places->track.w, 1), 0);
    double length = (double)(showing->end - showing->start);
    return share >= 1 ? showing->end : showing->start + (oledsim_time)(share * length);
}

static void draw_marks(const pane_view *view, SDL_Rect rail)
{
    const mark_list *list = view->showing->marks;
    int em = view->places->em;
    int width = 2 * view->places->hairline;
    for (oledsim_severity severity = OLEDSIM_NOTE; severity <= OLEDSIM_ERROR; severity++) {
        for (const finding_mark *mark = list->marks; mark < list->marks + list->count; mark++) {
            int height = mark->is_first ? em * 2 / 3 : em / 3;
            if (mark->severity == severity && mark->time >= view->showing->start) {
                SDL_Rect tick = {timeline_x(view, mark->time) - width / 2, rail.y - height - width,
                                 width, height};
                canvas_fill(view->paper, tick, severity_ink(severity));
            }
        }
    }
}

void draw_timeline(const pane_view *view)
{
    const scene *showing = view->showing;
    const layout *places = view->places;
    int em = places->em;
    SDL_Rect rail = centred(places->track, places->track.w, em / 3);
    SDL_Rect played = rail;
    played.w = timeline_x(view, showing->now) - rail.x;
    canvas_rounded(view->paper, rail, em, INK_RAISED);
    canvas_rounded(view->paper, played, em, showing->can_seek ? INK_ACCENT : INK_FAINT);
    draw_marks(view, rail);
    SDL_Rect tip = {played.x + played.w, rail.y, 0, rail.h};
    canvas_rounded(view->paper, centred(tip, em / 3, em), em / 8, INK_TEXT);

    SDL_Rect labels = places->timeline;
    bool pointing = showing->can_seek && SDL_PointInRect(&view->mouse, &places->track);
    oledsim_time left = pointing ? timeline_time(places, showing, view->mouse.x) : showing->start;
    canvas_text(view->paper, &labels, (pen){FACE_MONO, pointing ? INK_ACCENT : INK_LABEL}, "%s",
                format_time_short(left).text);
    if (showing->read_so_far < 1) {
        canvas_text_right(view->paper, &labels, (pen){FACE_MONO, INK_LABEL}, "read %.0f%%",
                          floor(100 * showing->read_so_far));
    } else {
        canvas_text_right(view->paper, &labels, (pen){FACE_MONO, INK_LABEL}, "%s",
                          format_time_short(showing->end).text);
    }
}

typedef enum { ANY_INPUT, NEEDS_SEEKING, NEEDS_BUTTONS, NEEDS_SERIAL_PORT, NEEDS_ARROWS } key_need;

typedef struct {
    const char *keys;
    const char *brief; /* for the foot of the window, or NULL */
    const char *meaning;
    key_need needs;
} key_help;

/* The foot of a narrow window loses the last ones. */
static const key_help key_list[] = {
    {"H", "keys", "Show or hide this list", ANY_INPUT},
    {"Q", "quit", "Quit; so does Esc", ANY_INPUT},
    {"Arrows A B", "buttons", "The board's buttons; also Z, X, and 2 to 9", NEEDS_BUTTONS},
    {"W", "save presses", "Write the presses so far as --press options", NEEDS_BUTTONS},
    {"T", NULL, "Type into the serial port, until Esc", NEEDS_SERIAL_PORT},
    {"Space", "pause", "Pause or play", ANY_INPUT},
    {"← →", "frame", "Step by a frame; with Shift, by a row of the scan", NEEDS_ARROWS},
    {", .", "transfer", "Step by a bus transfer", ANY_INPUT},
    {"↓ ↑", "speed", "Slower, faster; from 1/30x down, the row scan shows", NEEDS_ARROWS},
    {"1", NULL, "Real time", ANY_INPUT},
    {"P N", "finding", "Go to the previous or next finding", NEEDS_SEEKING},
    {"Tab", NULL, "Explain the next rule in the list of findings", ANY_INPUT},
    {"Home End", "seek", "Go to the start or the end; or drag on the timeline", NEEDS_SEEKING},
    {"PgUp PgDn", NULL, "Go back or forward by a tenth", NEEDS_SEEKING},
    {"S", "screenshot", "Save the glass as a PNG; with Shift, the window", ANY_INPUT},
    {"I", "inspector", "Show or hide the inspector", ANY_INPUT},
    {"O", NULL, "Inspect another panel, where there are several; or click it", ANY_INPUT},
    {"R", NULL, "Show the next page of registers; or click them", ANY_INPUT},
    {"F", NULL, "Full screen", ANY_INPUT},
};
enum { KEY_COUNT = sizeof key_list / sizeof key_list[0] };

static bool is_of_use(const pane_view *view, const key_help *key)
{
    switch (key->needs) {
    case NEEDS_SEEKING:
        return view->showing->can_seek;
    case NEEDS_BUTTONS:
        return view->cameras->has_buttons;
    case NEEDS_SERIAL_PORT:
        return view->cameras->has_serial_port;
    default:
        return true;
    }
}

typedef struct {
    char text[32];
} key_label;

/* A board with buttons has the arrows to itself. */
static key_label label_of(const pane_view *view, const key_help *key)
{
    key_label label;
    bool is_displaced = key->needs == NEEDS_ARROWS && view->cameras->has_buttons;
    snprintf(label.text, sizeof label.text, "%s%s", is_displaced ? "Ctrl " : "", key->keys);
    return label;
}

static int key_cap_width(const pane_view *view, const char *keys)
{
    return canvas_measure(view->paper, FACE_TEXT, keys) + view->places->em / 3 * 2;
}

static void draw_key_cap(const pane_view *view, SDL_Rect *line, const char *keys)
{
    int em = view->places->em;
    int width = key_cap_width(view, keys);
    SDL_Rect cap = centred(cut_left(line, width), width, em * 4 / 3);
    canvas_rounded(view->paper, cap, em / 4, INK_RAISED);
    cap = shrunk(cap, em / 3, 0);
    canvas_text(view->paper, &cap, (pen){FACE_TEXT, INK_TEXT}, "%s", keys);
}

void draw_keys(const pane_view *view)
{
    int em = view->places->em;
    SDL_Rect line = view->places->keys;
    for (const key_help *key = key_list; key < key_list + KEY_COUNT; key++) {
        if (key->brief == NULL || !is_of_use(view, key)) {
            continue;
        }
        int brief_width = canvas_measure(view->paper, FACE_TEXT, key->brief);
        if (key_cap_width(view, label_of(view, key).text) + em / 3 + brief_width > line.w) {
            return;
        }
        draw_key_cap(view, &line, label_of(view, key).text);
        cut_left(&line, em / 3);
        canvas_text(view->paper, &line, (pen){FACE_TEXT, INK_LABEL}, "%s", key->brief);
        cut_left(&line, em);
    }
}

void draw_help(const pane_view *view)
{
    SDL_Rect all = view->places->all;
    int em = view->places->em;
    int row = SDL_min(em * 7 / 4, (all.h - 3 * em) / KEY_COUNT);
    canvas_fill(view->paper, all, INK_SEEN_THROUGH(INK_DESK, 60));
    SDL_Rect card = centred(all, SDL_min(38 * em, all.w), KEY_COUNT * row + 3 * em);
    SDL_Rect inside = pane_card(view, card, "KEYS", NULL);
    for (const key_help *key = key_list; key < key_list + KEY_COUNT; key++) {
        SDL_Rect line = cut_top(&inside, row);
        SDL_Rect cap = cut_left(&line, 8 * em);
        draw_key_cap(view, &cap, label_of(view, key).text);
        ink colour = is_of_use(view, key) ? INK_TEXT : INK_FAINT;
        canvas_text(view->paper, &line, (pen){FACE_TEXT, colour}, "%s", key->meaning);
    }
}
