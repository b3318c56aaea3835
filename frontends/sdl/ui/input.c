/* Keys and the mouse. */
#include "sdl/ui/board_input.h"
#include "sdl/ui/window.h"
#include "sdl/ui/window_parts.h"

static const request nothing = {.kind = REQUEST_NONE};

static const struct {
    SDL_Keycode key;
    request_kind kind;
    int direction;
} transport_keys[] = {
    {SDLK_q, REQUEST_QUIT, 0},
    {SDLK_ESCAPE, REQUEST_QUIT, 0},
    {SDLK_SPACE, REQUEST_PAUSE, 0},
    {SDLK_LEFT, REQUEST_STEP_FRAME, -1},
    {SDLK_RIGHT, REQUEST_STEP_FRAME, 1},
    {SDLK_COMMA, REQUEST_STEP_TRANSFER, -1},
    {SDLK_PERIOD, REQUEST_STEP_TRANSFER, 1},
    {SDLK_DOWN, REQUEST_SPEED, -1},
    {SDLK_MINUS, REQUEST_SPEED, -1},
    {SDLK_KP_MINUS, REQUEST_SPEED, -1},
    {SDLK_UP, REQUEST_SPEED, 1},
    {SDLK_PLUS, REQUEST_SPEED, 1},
    {SDLK_EQUALS, REQUEST_SPEED, 1},
    {SDLK_KP_PLUS, REQUEST_SPEED, 1},
    {SDLK_1, REQUEST_SPEED, 0},
    {SDLK_KP_1, REQUEST_SPEED, 0},
};

static void choose_rule(window *self, const char *rule)
{
    snprintf(self->chosen_rule, sizeof self->chosen_rule, "%s", rule);
}

static void choose_beside(window *self, const scene *showing, int direction)
{
    pane_view view = window_view(self, showing);
    const oledsim_finding *finding = finding_beside(&view, direction);
    if (finding != NULL) {
        choose_rule(self, finding->places[0].rule);
    }
}

static request go_to_mark(window *self, const scene *showing, int direction)
{
    const finding_mark *mark = mark_list_beside(showing->marks, showing->now, direction);
    if (mark == NULL) {
        window_notify(self, "No finding %s this", direction > 0 ? "after" : "before");
        return nothing;
    }
    self->chosen_panel = mark->panel;
    choose_rule(self, mark->rule);
    return (request){.kind = REQUEST_INSPECT, .time = mark->time};
}

static request jump(const scene *showing, int direction)
{
    oledsim_time from = SDL_min(showing->now, showing->end);
    oledsim_time to = from + direction * ((showing->end - showing->start) / 10);
    return (request){.kind = REQUEST_SEEK, .time = SDL_min(to, showing->end)};
}

static void explain_missing_inspector(window *self)
{
    SDL_Rect all = self->places.all;
    layout wanted =
        layout_for(&self->cameras, self->chosen_panel, all.w, all.h, self->density, true);
    if (SDL_RectEmpty(&wanted.ram)) {
        self->with_inspector = true;
        window_notify(self, "The inspector needs a larger window");
    }
}

static request on_other_key(window *self, const scene *showing, SDL_Keycode key, bool shift)
{
    switch (key) {
    case SDLK_HOME:
        return (request){.kind = REQUEST_SEEK, .time = showing->start};
    case SDLK_END:
        return (request){.kind = REQUEST_SEEK, .time = showing->end};
    case SDLK_PAGEUP:
    case SDLK_PAGEDOWN:
        return jump(showing, key == SDLK_PAGEUP ? -1 : 1);
    case SDLK_p:
    case SDLK_n:
        return go_to_mark(self, showing, key == SDLK_p ? -1 : 1);
    case SDLK_TAB:
        choose_beside(self, showing, shift ? -1 : 1);
        break;
    case SDLK_o:
        self->chosen_panel = (self->chosen_panel + 1) % self->cameras.count;
        break;
    case SDLK_r:
        self->register_page++;
        break;
    case SDLK_s:
        self->wants_screenshot |= shift;
        if (!shift) {
            screenshot_glass(self, showing);
        }
        break;
    case SDLK_i:
        self->with_inspector = !self->with_inspector;
        explain_missing_inspector(self);
        break;
    case SDLK_h:
    case SDLK_F1:
    case SDLK_SLASH:
    case SDLK_QUESTION:
        self->with_help = !self->with_help;
        break;
    case SDLK_f:
    case SDLK_F11:
        SDL_SetWindowFullscreen(self->handle,
                                SDL_GetWindowFlags(self->handle) & SDL_WINDOW_FULLSCREEN
                                    ? 0
                                    : SDL_WINDOW_FULLSCREEN_DESKTOP);
        break;
    default:
        break;
    }
    return nothing;
}

static bool repeats(SDL_Keycode key)
{
    return key == SDLK_LEFT || key == SDLK_RIGHT || key == SDLK_COMMA || key == SDLK_PERIOD ||
           key == SDLK_PAGEUP || key == SDLK_PAGEDOWN;
}

static request on_key(window *self, const scene *showing, const SDL_KeyboardEvent *event)
{
    SDL_Keycode key = event->keysym.sym;
    bool shift = (event->keysym.mod & KMOD_SHIFT) != 0;
    bool is_desktops = (event->keysym.mod & (KMOD_LALT | KMOD_GUI)) != 0; /* such as Alt+Tab */
    if (is_desktops || (event->repeat != 0 && !repeats(key))) {
        return nothing;
    }
    for (size_t i = 0; i < SDL_arraysize(transport_keys); i++) {
        if (transport_keys[i].key == key) {
            request_kind kind = transport_keys[i].kind;
            return (request){kind == REQUEST_STEP_FRAME && shift ? REQUEST_STEP_ROW : kind,
                             transport_keys[i].direction, 0, self->chosen_panel};
        }
    }
    return on_other_key(self, showing, key, shift);
}

static request drag(const window *self, const scene *showing)
{
    return (request){.kind = REQUEST_SEEK,
                     .time = timeline_time(&self->places, showing, self->mouse.x)};
}

static void move_mouse(window *self, int x, int y)
{
    self->mouse = (SDL_Point){(int)(x * self->density), (int)(y * self->density)};
}

static request on_click(window *self, const scene *showing)
{
    if (self->with_help) {
        self->with_help = false;
        return nothing;
    }
    if (SDL_PointInRect(&self->mouse, &self->places.timeline)) {
        self->dragging = true;
        return drag(self, showing);
    }
    self->register_page += SDL_PointInRect(&self->mouse, &self->places.registers);
    for (size_t i = 0; i < self->cameras.count; i++) {
        if (SDL_PointInRect(&self->mouse, &self->places.photographs[i])) {
            self->chosen_panel = i;
        }
    }
    pane_view view = window_view(self, showing);
    const oledsim_finding *finding = finding_under_mouse(&view);
    if (finding == NULL) {
        return nothing;
    }
    choose_rule(self, finding->places[0].rule);
    return showing->can_seek ? (request){.kind = REQUEST_INSPECT, .time = finding->places[0].time}
                             : nothing;
}

static request on_event(window *self, const scene *showing, const SDL_Event *event)
{
    switch (event->type) {
    case SDL_QUIT:
        return (request){.kind = REQUEST_QUIT};
    case SDL_KEYDOWN:
        return on_key(self, showing, &event->key);
    case SDL_MOUSEMOTION:
        move_mouse(self, event->motion.x, event->motion.y);
        /* Seeking for every move of a fast mouse would fall behind. */
        return self->dragging && !SDL_HasEvent(SDL_MOUSEMOTION) ? drag(self, showing) : nothing;
    case SDL_MOUSEBUTTONDOWN:
        move_mouse(self, event->button.x, event->button.y);
        return event->button.button == SDL_BUTTON_LEFT ? on_click(self, showing) : nothing;
    case SDL_MOUSEBUTTONUP:
        if (self->dragging) {
            self->dragging = false;
            return drag(self, showing);
        }
        break;
    case SDL_MOUSEWHEEL:
        choose_beside(self, showing, (event->wheel.y < 0) - (event->wheel.y > 0));
        break;
    case SDL_WINDOWEVENT:
        if (event->window.event == SDL_WINDOWEVENT_LEAVE && !self->dragging) {
            self->mouse = (SDL_Point){-1, -1};
        }
        return event->window.event == SDL_WINDOWEVENT_CLOSE ? (request){.kind = REQUEST_QUIT}
                                                            : nothing;
    case SDL_RENDER_DEVICE_RESET:
        self->textures_lost = true;
        break;
    default:
        break;
    }
    return nothing;
}

/* NULL for an event that belongs to no window. A bench may have one for each of its panels. */
static window *owner_of(const SDL_Event *event)
{
    bool has_window = event->type == SDL_WINDOWEVENT ||
                      (event->type >= SDL_KEYDOWN && event->type <= SDL_MOUSEWHEEL);
    SDL_Window *handle = has_window ? SDL_GetWindowFromID(event->window.windowID) : NULL;
    return handle != NULL ? SDL_GetWindowData(handle, WINDOW_DATA) : NULL;
}

static bool next_event(window *self, SDL_Event *event)
{
    if (self->inbox_taken < self->inbox_count) {
        *event = self->inbox[self->inbox_taken++];
        return true;
    }
    self->inbox_taken = self->inbox_count = 0;
    while (SDL_PollEvent(event)) {
        window *owner = owner_of(event);
        if (owner == NULL || owner == self) {
            return true;
        }
        if (owner->inbox_count < INBOX_SIZE && event->type != SDL_KEYUP) {
            bool supersedes = event->type == SDL_MOUSEMOTION &&
                              owner->inbox_count > owner->inbox_taken &&
                              owner->inbox[owner->inbox_count - 1].type == SDL_MOUSEMOTION;
            owner->inbox_count += !supersedes;
            owner->inbox[owner->inbox_count - 1] = *event;
        }
    }
    return false;
}

static bool needs_history(request wish)
{
    return wish.kind == REQUEST_SEEK || wish.kind == REQUEST_INSPECT ||
           (wish.direction < 0 && wish.kind != REQUEST_SPEED);
}

request window_next_request(window *self, const scene *showing)
{
    SDL_Event event;
    /* A screenshot is of the window as it was when its key was pressed. */
    while (!self->wants_screenshot && next_event(self, &event)) {
        self->stale = true;
        request wish =
            board_takes_event(self, showing, &event) ? nothing : on_event(self, showing, &event);
        if (needs_history(wish) && !showing->can_seek) {
            window_notify(self, "A running simulation can only go forward");
        } else if (wish.kind != REQUEST_NONE) {
            return wish;
        }
    }
    return nothing;
}
