#include "sdl/replay/panel_set.h"

bool panel_set_clone(panel_set *self, const panel_set *from, failure *error)
{
    for (self->count = 0; self->count < from->count; self->count++) {
        self->logs[self->count] = from->logs[self->count];
        self->sims[self->count] = oledsim_clone(from->sims[self->count]);
        if (self->sims[self->count] == NULL) {
            panel_set_destroy(self);
            return fail_memory(error);
        }
    }
    return true;
}

void panel_set_destroy(panel_set *self)
{
    for (; self->count > 0; self->count--) {
        oledsim_destroy(self->sims[self->count - 1]);
    }
}

oledsim_time panel_set_now(const panel_set *self)
{
    oledsim_time latest = OLEDSIM_NONE;
    for (size_t i = 0; i < self->count; i++) {
        oledsim_time now = oledsim_now(self->sims[i]);
        latest = now > latest ? now : latest;
    }
    return latest;
}

void panel_set_advance(panel_set *self, oledsim_time time)
{
    for (size_t i = 0; i < self->count; i++) {
        oledsim_advance(self->sims[i], time);
    }
}
