/* The findings of the whole run, gravest first, with the chosen one explained. */
#include <inttypes.h>
#include <string.h>

#include "base/units.h"
#include "report/wording/finding_text.h"
#include "sdl/ui/panes.h"

enum { MAX_LISTED = 128 };

typedef struct {
    const oledsim_finding *findings[MAX_LISTED];
    int count, chosen;
    SDL_Rect rows, detail;
    int row_height, first_shown, shown;
} listing;

static listing list_findings(const pane_view *view)
{
    const oledsim *verdict = view->panel->verdict;
    listing list = {0};
    for (int severity = OLEDSIM_ERROR; severity >= OLEDSIM_NOTE; severity--) {
        for (size_t i = 0; i < oledsim_finding_count(verdict) && list.count < MAX_LISTED; i++) {
            const oledsim_finding *finding = oledsim_finding_at(verdict, i);
            if ((int)finding->places[0].severity == severity) {
                if (strcmp(finding->places[0].rule, view->chosen_rule) == 0) {
                    list.chosen = list.count;
                }
                list.findings[list.count++] = finding;
            }
        }
    }
    int em = view->places->em;
    list.detail = shrunk(view->places->findings, em / 2, em / 2);
    list.rows = cut_left(&list.detail, SDL_min(19 * em, list.detail.w * 2 / 5));
    cut_top(&list.rows, em * 3 / 2);
    list.detail = shrunk(list.detail, em / 2, 0);
    list.row_height = em * 3 / 2;
    int room = SDL_max(1, list.rows.h / list.row_height);
    list.first_shown = list.chosen / room * room;
    list.shown = SDL_min(room, list.count - list.first_shown);
    return list;
}

const oledsim_finding *finding_under_mouse(const pane_view *view)
{
    listing list = list_findings(view);
    int row = (view->mouse.y - list.rows.y) / list.row_height;
    bool on_row = SDL_PointInRect(&view->mouse, &list.rows) && row < list.shown;
    return on_row ? list.findings[list.first_shown + row] : NULL;
}

const oledsim_finding *finding_beside(const pane_view *view, int direction)
{
    listing list = list_findings(view);
    return list.count > 0 ? list.findings[(list.chosen + direction + list.count) % list.count]
                          : NULL;
}

static void draw_row(const pane_view *view, SDL_Rect line, const oledsim_finding *finding,
                     bool chosen)
{
    int em = view->places->em;
    if (chosen) {
        canvas_rounded(view->paper, line, em / 4, INK_RAISED);
    }
    SDL_Rect bullet = centred(cut_left(&line, em), em / 4, em * 3 / 4);
    canvas_fill(view->paper, bullet, severity_ink(finding->places[0].severity));
    cut_right(&line, em / 3);
    if (finding->count > 1) {
        canvas_text_right(view->paper, &line, (pen){FACE_TEXT, INK_LABEL}, " ×%" PRIu64,
                          finding->count);
    }
    bool is_ahead = finding->first > view->showing->now;
    canvas_text(view->paper, &line, (pen){FACE_MONO, is_ahead ? INK_LABEL : INK_TEXT}, "%s",
                finding->places[0].rule);
}

static void draw_detail(const pane_view *view, SDL_Rect area, const oledsim_occurrence *place)
{
    finding_text text;
    finding_describe_in(view->panel->verdict, place, &text);
    SDL_Rect line = cut_top(&area, canvas_line_height(view->paper));
    canvas_text(view->paper, &line, (pen){FACE_BOLD, severity_ink(place->severity)}, "%s",
                oledsim_severity_name(place->severity));
    canvas_text(view->paper, &line, (pen){FACE_TEXT, INK_LABEL}, " at %s%s%s",
                format_time_short(place->time).text, text.during[0] != '\0' ? ", in " : "",
                text.during);
    canvas_paragraph(view->paper, &area, (pen){FACE_TEXT, INK_TEXT}, text.message);
    canvas_paragraph(view->paper, &area, (pen){FACE_TEXT, INK_ACCENT}, text.hint);
}

void draw_findings(const pane_view *view)
{
    listing list = list_findings(view);
    char heading[40] = "FINDINGS";
    if (list.shown < list.count) {
        snprintf(heading, sizeof heading, "FINDINGS %d-%d OF %d", list.first_shown + 1,
                 list.first_shown + list.shown, list.count);
    }
    SDL_Rect area = pane_card(view, view->places->findings, heading, NULL);
    if (list.count == 0) {
        canvas_paragraph(view->paper, &area, (pen){FACE_TEXT, INK_FAINT}, "None so far.");
        return;
    }
    for (int i = list.first_shown; i < list.first_shown + list.shown; i++) {
        draw_row(view, cut_top(&list.rows, list.row_height), list.findings[i], i == list.chosen);
    }
    draw_detail(view, list.detail, &list.findings[list.chosen]->places[0]);
}
