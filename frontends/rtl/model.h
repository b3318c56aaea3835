/* The emulated module behind one instance, and all that watches it while it runs. */
#ifndef OLEDSIM_RTL_MODEL_H
#define OLEDSIM_RTL_MODEL_H

#include "rtl/levels.h"
#include "rtl/settings.h"
#include "sdl/view.h"
#include "session/session.h"

/* Keeps rare work out of the functions that run on every edge, which then save no registers. */
#define OUT_OF_LINE __attribute__((noinline))

typedef struct {
    const rtl_settings *settings;
    const char *simulator; /* its name, for the report */
    source description;    /* of the instance, for the session */
    session *checking;
    oledsim *sim;       /* the session's panel */
    bool pushes_events; /* the session must see them; otherwise the pins go straight to `sim` */
    uint32_t levels;    /* the last that it was fed; see rtl/levels.h */
    bool res_was_driven;
    view_live *window;
    uint64_t errors; /* not waived */
    bool finished;
    oledsim_module untimed_module; /* with untimed_rows, for a bench that keeps no time */
    oledsim_limit untimed_rows[OLEDSIM_MAX_LIMITS];
} rtl_model;

/* Starts afresh, with the rails as in `levels`; the pins are still to be fed. Without `timed`, the
 * AC table keeps only the rows that two-level pins never show. */
bool model_start(rtl_model *self, uint32_t levels, bool timed, failure *error);
void model_stop(rtl_model *self);

void model_feed_in_full(rtl_model *self, oledsim_time time, uint32_t levels);

static inline void model_feed(rtl_model *self, oledsim_time time, uint32_t levels)
{
    if (self->pushes_events || ((self->levels ^ levels) & LEVELS_RAILS) != 0 ||
        (levels & OLEDSIM_X(OLEDSIM_PIN_RES_N)) != 0) {
        model_feed_in_full(self, time, levels);
        return;
    }
    self->levels = levels;
    oledsim_pins(self->sim, time, levels_pins(levels));
}

/* Feeds changes that leave the rails alone, and that nothing but the panel needs. */
static inline void model_feed_samples(rtl_model *self, const oledsim_sample *samples, size_t count)
{
    if (count > 0) {
        oledsim_samples(self->sim, samples, count);
        self->levels = (self->levels & LEVELS_RAILS) | samples[count - 1].pins;
    }
}

/* Lets the panel run on to `time`. */
static inline void model_advance(rtl_model *self, oledsim_time time)
{
    session_advance(self->checking, time);
}

/* A copy that has also been fed `levels`, to be destroyed; NULL if memory is short. */
oledsim *model_preview(const rtl_model *self, oledsim_time time, uint32_t levels);

bool model_open_window(rtl_model *self, failure *error);
/* Lets the window, if one is open, show the glass at `time`. */
void model_refresh_window(rtl_model *self, oledsim_time time);

#endif
