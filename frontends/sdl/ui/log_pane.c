/* The latest commands, in words. */
#include <inttypes.h>

#include "sdl/ui/panes.h"

static void draw_log_entry(const pane_view *view, SDL_Rect line, const log_entry *entry,
                           bool is_latest)
{
    canvas *paper = view->paper;
    int em = view->places->em;
    pen words = {FACE_TEXT, is_latest ? INK_TEXT : INK_LABEL};
    SDL_Rect time = cut_left(&line, canvas_measure(paper, FACE_MONO, "00.000000"));
    double seconds = (double)entry->time / (double)OLEDSIM_S;
    canvas_text_right(paper, &time, (pen){FACE_MONO, INK_FAINT}, "%.*f",
                      seconds > -10 && seconds < 100 ? 6 : 1, seconds);
    cut_left(&line, em * 3 / 4);
    if (entry->kind == LOG_RESET) {
        canvas_text(paper, &line, words, "RES# low");
    } else if (entry->kind == LOG_COMMAND) {
        for (int i = 0; i < entry->command_length; i++) {
            canvas_text(paper, &line, (pen){FACE_MONO, INK_ACCENT}, "%02X ", entry->command[i]);
        }
        char meaning[160];
        oledsim_disassemble(view->module->chip, entry->command, entry->command_length, meaning,
                            sizeof meaning);
        canvas_text(paper, &line, words, "%s", meaning);
    } else {
        canvas_text(paper, &line, (pen){FACE_MONO, INK_GOOD}, "%s ",
                    entry->kind == LOG_READ ? "read" : "data");
        canvas_text(paper, &line, words, "%" PRIu64 " byte%s from %s %d, column %d", entry->bytes,
                    entry->bytes == 1 ? "" : "s", view->chip.rows_per_page > 1 ? "page" : "row",
                    entry->page, entry->column);
    }
}

void draw_commands(const pane_view *view)
{
    SDL_Rect beside;
    SDL_Rect area = pane_card(view, view->places->commands, "COMMANDS", &beside);
    oledsim_traffic traffic = oledsim_get_traffic(view->panel->sim);
    canvas_text_right(view->paper, &beside, (pen){FACE_TEXT, INK_FAINT},
                      "%" PRIu64 " command, %" PRIu64 " data bytes", traffic.command_bytes,
                      traffic.data_bytes);
    int height = canvas_line_height(view->paper);
    for (int age = area.h / height - 1; age >= 0; age--) {
        const log_entry *entry = command_log_recent(view->panel->log, age);
        if (entry != NULL) {
            draw_log_entry(view, cut_top(&area, height), entry, age == 0);
        }
    }
}
