#include "board/launch/controls.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* A game looks at its buttons once a frame, and the slower ones draw 25 frames a second. */
#define SHORTEST_HOLD (40 * OLEDSIM_MS)

static bool add_change(board_controls *self, size_t button, oledsim_time time, bool is_down)
{
    button_change *changes = realloc(self->changes, (self->change_count + 1) * sizeof *changes);
    if (changes == NULL) {
        return false;
    }
    self->changes = changes;
    changes[self->change_count++] = (button_change){time, (uint32_t)button, is_down};
    return true;
}

bool controls_add_press(board_controls *self, const button_press *press)
{
    return add_change(self, press->button, press->time, true) &&
           add_change(self, press->button, press->time + press->length, false);
}

bool controls_hold(board_controls *self, size_t button, bool is_down)
{
    if (self->is_held[button] == is_down) {
        return true;
    }
    oledsim_time earliest = self->moved_at[button] > 0 ? self->moved_at[button] + SHORTEST_HOLD : 0;
    oledsim_time time = earliest > self->next_input_at ? earliest : self->next_input_at;
    self->is_held[button] = is_down;
    self->moved_at[button] = time;
    return add_change(self, button, time, is_down);
}

bool controls_was_down(const board_controls *self, size_t button, oledsim_time time)
{
    int holds = 0;
    for (size_t i = 0; i < self->change_count; i++) {
        const button_change *change = &self->changes[i];
        if (change->button == button && change->time <= time) {
            holds += change->is_down ? 1 : -1;
        }
    }
    return holds > 0;
}

void controls_type(board_controls *self, const char *text, size_t size)
{
    size_t room = sizeof self->typed - self->typed_size;
    size = size < room ? size : room;
    memcpy(self->typed + self->typed_size, text, size);
    self->typed_size += size;
}

void controls_note_printed(board_controls *self, const uint8_t *bytes, size_t size)
{
    const size_t half = sizeof self->printed / 2;
    for (size_t i = 0; i < size; i++) {
        if (self->printed_size == sizeof self->printed) {
            memmove(self->printed, self->printed + half, half);
            self->printed_size = half;
        }
        self->printed[self->printed_size++] = (char)bytes[i];
    }
}

/* In the largest unit that is exact, and with no space, so that a shell takes it as one word. */
static void write_time(oledsim_time time, FILE *out)
{
    static const struct {
        oledsim_time length;
        const char *name;
    } units[] = {{OLEDSIM_MS, "ms"}, {OLEDSIM_US, "us"}, {OLEDSIM_NS, "ns"}, {1, "ps"}};
    size_t unit = 0;
    while (time % units[unit].length != 0) {
        unit++;
    }
    fprintf(out, "%" PRId64 "%s", time / units[unit].length, units[unit].name);
}

/* A press is followed by its own release before that button goes down again. */
static oledsim_time release_of(const board_controls *self, size_t press, oledsim_time end)
{
    for (size_t i = press + 1; i < self->change_count; i++) {
        if (self->changes[i].button == self->changes[press].button) {
            return self->changes[i].time;
        }
    }
    return end;
}

void controls_write_presses(const board_controls *self, oledsim_time end, FILE *out)
{
    for (size_t i = 0; i < self->change_count; i++) {
        const button_change *change = &self->changes[i];
        if (change->is_down && change->time < end) {
            fprintf(out, "--press %s@", self->board.buttons[change->button].name);
            write_time(change->time, out);
            fputc('+', out);
            write_time(release_of(self, i, end) - change->time, out);
            fputc('\n', out);
        }
    }
    if (end > 0) {
        fputs("--for ", out);
        write_time(end, out);
        fputc('\n', out);
    }
}

void controls_free(board_controls *self)
{
    free(self->changes);
    self->changes = NULL;
    self->change_count = self->changes_sent = 0;
}
