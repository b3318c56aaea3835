/* The last lines that the firmware has printed, and the line that the user is typing. */
#include <string.h>

#include "base/text.h"
#include "sdl/ui/board_pane.h"

enum { MAX_ROWS = 16, MAX_COLUMNS = 240, LONGEST_CHARACTER = 4 };

/* The rows are a ring, in which `count` goes on growing. */
typedef struct {
    char rows[MAX_ROWS][MAX_COLUMNS * LONGEST_CHARACTER + 1];
    int count, column;
    size_t used; /* bytes in the last row */
} terminal;

static void begin_row(terminal *self)
{
    self->rows[self->count++ % MAX_ROWS][0] = '\0';
    self->column = 0;
    self->used = 0;
}

static void put_character(terminal *self, const char *bytes, size_t size)
{
    char *row = self->rows[(self->count - 1) % MAX_ROWS];
    memcpy(row + self->used, bytes, size);
    self->used += size;
    row[self->used] = '\0';
    self->column++;
}

/* Long lines wrap, and whatever cannot be shown becomes a dot. */
static void lay_out(terminal *self, const char *text, size_t size, int columns)
{
    bool wants_row = true;
    for (size_t at = 0; at < size;) {
        size_t length = text_printable_length(text + at, size - at);
        if (text[at] != '\r' && (wants_row || (self->column == columns && text[at] != '\n'))) {
            begin_row(self);
            wants_row = false;
        }
        if (length > 0) {
            put_character(self, text + at, length);
        } else if (text[at] == '\n') {
            wants_row = true;
        } else if (text[at] != '\r') {
            const char *stand_in = text[at] == '\t' ? " " : "·";
            put_character(self, stand_in, strlen(stand_in));
        }
        at += SDL_max(length, 1);
    }
}

void draw_serial(const pane_view *view, const board_state *state)
{
    if (SDL_RectEmpty(&view->places->serial)) {
        return;
    }
    SDL_Rect beside;
    SDL_Rect area = pane_card(view, view->places->serial, "SERIAL", &beside);
    canvas_text_right(view->paper, &beside,
                      (pen){FACE_TEXT, state->is_typing ? INK_ACCENT : INK_FAINT}, "%s",
                      state->is_typing ? "typing; Esc stops" : "click or T to type");
    int height = canvas_line_height(view->paper);
    if (state->is_typing) {
        SDL_Rect line = cut_bottom(&area, height);
        canvas_text(view->paper, &line, (pen){FACE_MONO, INK_ACCENT}, "> %s_", state->typed_line);
    }
    int columns = area.w / SDL_max(1, canvas_measure(view->paper, FACE_MONO, "0")) - 1;
    static terminal screen;
    screen.count = 0;
    lay_out(&screen, state->controls->printed, state->controls->printed_size,
            SDL_clamp(columns, 1, MAX_COLUMNS));
    int shown = SDL_min(SDL_min(area.h / height, MAX_ROWS), screen.count);
    for (int row = screen.count - shown; row < screen.count; row++) {
        SDL_Rect line = cut_top(&area, height);
        canvas_text(view->paper, &line, (pen){FACE_MONO, INK_TEXT}, "%s",
                    screen.rows[row % MAX_ROWS]);
    }
}
