#include "sdl/ui/board_input.h"

#include <string.h>

#include "base/append.h"

/* The picture may lag this far behind the firmware without the user having gone back. */
#define PRESENT (100 * OLEDSIM_MS)

static void pass_on_holds(window *self, const scene *showing)
{
    board_state *state = &self->board;
    uint32_t held = state->held_by_keys | state->held_by_mouse;
    for (size_t i = 0; i < state->controls->board.button_count; i++) {
        if (!controls_hold(state->controls, i, held >> i & 1)) {
            window_notify(self, "Out of memory: the press was lost");
        }
    }
    if (held != 0 && showing->end - showing->now > PRESENT) {
        window_notify(self, "This is the past: presses act at the end of the timeline (End)");
    }
}

static void type_text(board_state *state, const char *text)
{
    controls_type(state->controls, text, strlen(text));
    bool is_too_long = strlen(state->typed_line) + strlen(text) >= sizeof state->typed_line;
    if (is_too_long || strpbrk(text, "\r\n\t") != NULL) {
        state->typed_line[0] = '\0';
    } else {
        append(state->typed_line, sizeof state->typed_line, "", "%s", text);
    }
}

static void type_backspace(board_state *state)
{
    controls_type(state->controls, "\b", 1);
    size_t length = strlen(state->typed_line);
    bool was_continuation = true; /* of a character in UTF-8 */
    while (length > 0 && was_continuation) {
        was_continuation = (state->typed_line[--length] & 0xC0) == 0x80;
    }
    state->typed_line[length] = '\0';
}

/* Characters come as text events, so these are only the keys that have none. */
static void on_typing_key(board_state *state, const SDL_Keysym *key)
{
    if (key->sym == SDLK_ESCAPE) {
        state->is_typing = false;
    } else if (key->sym == SDLK_RETURN || key->sym == SDLK_KP_ENTER) {
        type_text(state, "\n");
    } else if (key->sym == SDLK_TAB) {
        type_text(state, "\t");
    } else if (key->sym == SDLK_BACKSPACE) {
        type_backspace(state);
    } else if (key->sym == SDLK_v && (key->mod & KMOD_CTRL) != 0) {
        char *pasted = SDL_GetClipboardText();
        type_text(state, pasted);
        SDL_free(pasted);
    }
}

static bool is_arrow(SDL_Keycode key)
{
    return key == SDLK_UP || key == SDLK_DOWN || key == SDLK_LEFT || key == SDLK_RIGHT;
}

static bool on_key_down(window *self, const scene *showing, const SDL_KeyboardEvent *event)
{
    board_state *state = &self->board;
    SDL_Keycode key = event->keysym.sym;
    if (state->is_typing && !is_arrow(key)) {
        on_typing_key(state, &event->keysym);
        return true;
    }
    if (event->keysym.mod & (KMOD_CTRL | KMOD_LALT | KMOD_GUI)) {
        return false;
    }
    int button = button_of_key(&state->controls->board, key);
    if (button >= 0) {
        state->held_by_keys |= 1U << button;
        pass_on_holds(self, showing);
    } else if (key == SDLK_w && event->repeat == 0 && board_has_buttons(state)) {
        screenshot_presses(self, showing);
    }
    return button >= 0 || (is_arrow(key) && board_has_buttons(state));
}

static void on_key_up(window *self, const scene *showing, SDL_Keycode key)
{
    board_state *state = &self->board;
    int button = button_of_key(&state->controls->board, key);
    if (button >= 0) {
        state->held_by_keys &= ~(1U << button);
        pass_on_holds(self, showing);
    }
}

/* Typing begins with the text of the T key, and not with its press, or the T would be typed. */
static void on_text(window *self, const char *text)
{
    if (self->board.is_typing) {
        type_text(&self->board, text);
    } else if (SDL_strcasecmp(text, "t") == 0) {
        self->board.is_typing = !SDL_RectEmpty(&self->places.serial);
    }
}

static bool on_mouse_button(window *self, const scene *showing, const SDL_MouseButtonEvent *event)
{
    board_state *state = &self->board;
    if (event->button != SDL_BUTTON_LEFT || self->with_help) {
        return false;
    }
    SDL_Point point = {(int)(event->x * self->density), (int)(event->y * self->density)};
    bool is_down = event->type == SDL_MOUSEBUTTONDOWN;
    int button = is_down ? button_at(&self->places, &state->controls->board, point) : -1;
    state->held_by_mouse = button >= 0 ? 1U << button : 0;
    pass_on_holds(self, showing);
    if (is_down && button < 0) {
        state->is_typing = SDL_PointInRect(&point, &self->places.serial);
    }
    return button >= 0;
}

bool board_takes_event(window *self, const scene *showing, const SDL_Event *event)
{
    if (self->board.controls == NULL) {
        return false;
    }
    switch (event->type) {
    case SDL_KEYDOWN:
        return on_key_down(self, showing, &event->key);
    case SDL_KEYUP:
        on_key_up(self, showing, event->key.keysym.sym);
        return true;
    case SDL_TEXTINPUT:
        on_text(self, event->text.text);
        return true;
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
        return on_mouse_button(self, showing, &event->button);
    default:
        return false;
    }
}
