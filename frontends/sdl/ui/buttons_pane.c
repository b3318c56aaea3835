/* The buttons stand in a grid of three rows. Those of a game console have fixed places on the left,
 * and any others follow in columns of wider cells. */
#include <strings.h>

#include "sdl/ui/board_pane.h"

enum { ROWS = 3, PAD_COLUMNS = 6, OTHER_WIDTH = 3, NUMBER_KEYS = 8 };

typedef struct {
    const char *name, *label;
    SDL_Keycode key, second_key;
    int column, row;
} pad_button;

static const pad_button pad[] = {
    {"up", "↑", SDLK_UP, SDLK_UP, 1, 0},       {"down", "↓", SDLK_DOWN, SDLK_DOWN, 1, 2},
    {"left", "←", SDLK_LEFT, SDLK_LEFT, 0, 1}, {"right", "→", SDLK_RIGHT, SDLK_RIGHT, 2, 1},
    {"a", "A", SDLK_a, SDLK_z, 4, 2},          {"b", "B", SDLK_b, SDLK_x, 5, 1},
};

/* NULL for a button that a console does not have. */
static const pad_button *on_pad(const board_button *button)
{
    for (size_t i = 0; i < SDL_arraysize(pad); i++) {
        if (strcasecmp(pad[i].name, button->name) == 0) {
            return &pad[i];
        }
    }
    return NULL;
}

static int others_before(const board_description *parts, size_t end)
{
    int count = 0;
    for (size_t i = 0; i < end; i++) {
        count += on_pad(&parts->buttons[i]) == NULL;
    }
    return count;
}

/* The other buttons have the keys from 2 to 9, since 1 is for real time. */
static SDL_Keycode number_key(const board_description *parts, size_t index)
{
    int place = others_before(parts, index);
    return place < NUMBER_KEYS ? SDLK_2 + place : SDLK_UNKNOWN;
}

int button_of_key(const board_description *parts, SDL_Keycode key)
{
    for (size_t i = 0; key != SDLK_UNKNOWN && i < parts->button_count; i++) {
        const pad_button *place = on_pad(&parts->buttons[i]);
        if (place != NULL ? key == place->key || key == place->second_key
                          : key == number_key(parts, i)) {
            return (int)i;
        }
    }
    return -1;
}

static SDL_Rect button_area(const layout *places, const board_description *parts, size_t index)
{
    int em = places->em;
    SDL_Rect room = shrunk(places->buttons, em / 2, em / 2);
    cut_top(&room, em * 3 / 2);
    int others = others_before(parts, parts->button_count);
    int pad_columns = (size_t)others < parts->button_count ? PAD_COLUMNS : 0;
    int columns = pad_columns + (others + ROWS - 1) / ROWS * OTHER_WIDTH;
    int height = room.h / ROWS;
    int width = SDL_min(room.w / columns, others > 0 ? height * 3 / 2 : height);
    room = centred(room, columns * width, ROWS * height);

    const pad_button *place = on_pad(&parts->buttons[index]);
    int before = others_before(parts, index);
    int column = place != NULL ? place->column : pad_columns + before / ROWS * OTHER_WIDTH;
    int row = place != NULL ? place->row : before % ROWS;
    SDL_Rect cell = {room.x + column * width, room.y + row * height,
                     width * (place != NULL ? 1 : OTHER_WIDTH), height};
    return shrunk(cell, places->hairline, places->hairline);
}

int button_at(const layout *places, const board_description *parts, SDL_Point point)
{
    for (size_t i = 0; !SDL_RectEmpty(&places->buttons) && i < parts->button_count; i++) {
        SDL_Rect area = button_area(places, parts, i);
        if (SDL_PointInRect(&point, &area)) {
            return (int)i;
        }
    }
    return -1;
}

static void draw_button(const pane_view *view, const board_state *state, size_t index)
{
    const board_description *parts = &state->controls->board;
    const pad_button *place = on_pad(&parts->buttons[index]);
    SDL_Rect area = button_area(view->places, parts, index);
    /* It shows what the firmware saw, so that it also moves under --press and in a replay. */
    bool is_down =
        state->controls->is_held[index] ||
        controls_was_down(state->controls, index, SDL_min(view->showing->now, view->showing->end));
    bool is_round = place != NULL && place->key != place->second_key;
    canvas_rounded(view->paper, area, is_round ? area.h / 2 : view->places->em / 4,
                   is_down ? INK_ACCENT : INK_RAISED);
    pen style = {FACE_BOLD, is_down ? INK_DESK : INK_TEXT};
    if (place != NULL) {
        area = centred(area, canvas_measure(view->paper, style.face, place->label), area.h);
        canvas_text(view->paper, &area, style, "%s", place->label);
        return;
    }
    area = shrunk(area, view->places->em / 3, 0);
    if (number_key(parts, index) != SDLK_UNKNOWN) {
        canvas_text_right(view->paper, &area, (pen){FACE_TEXT, is_down ? INK_DESK : INK_FAINT},
                          " %c", (char)number_key(parts, index));
    }
    canvas_text(view->paper, &area, style, "%s", parts->buttons[index].name);
}

void draw_buttons(const pane_view *view, const board_state *state)
{
    if (SDL_RectEmpty(&view->places->buttons)) {
        return;
    }
    pane_card(view, view->places->buttons, "BUTTONS", NULL);
    for (size_t i = 0; i < state->controls->board.button_count; i++) {
        draw_button(view, state, i);
    }
}
