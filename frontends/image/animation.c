/* Films a run: looks at the glass 25 times a second, and writes a frame for each change. */
#include "base/text.h"
#include "base/units.h"
#include "image/frames.h"
#include "image/gif_file.h"
#include "image/image.h"

static const oledsim_time tick = 40 * OLEDSIM_MS;
static const oledsim_time last_frame_hold = OLEDSIM_S;

/* While neither the input nor the glass changes, looks grow apart by this fraction of the lull. */
enum { LULL_FRACTION = 32 };

typedef struct {
    gif_file *gif;
    player *playing;
    oledsim_frame *held; /* the frame whose length is not yet known */
    oledsim_time held_since;
    oledsim_time quiet_since;
    int frames;
} filming;

static bool look(filming *self, oledsim *sim, oledsim_time time, failure *error)
{
    oledsim_frame *light = oledsim_get_frame(sim, OLEDSIM_FRAME_LIGHT);
    if (light_matches(self->held, light)) {
        oledsim_frame_destroy(light);
        return true;
    }
    bool was_seen = time > self->held_since;
    bool added = !was_seen || gif_file_add(self->gif, self->held, time - self->held_since, error);
    self->frames += was_seen;
    oledsim_frame_destroy(self->held);
    self->held = light;
    self->held_since = self->quiet_since = time;
    return added;
}

static oledsim_time next_input(const player *playing)
{
    if (playing->ended) {
        return OLEDSIM_NEVER;
    }
    const source_event *event = &playing->waiting;
    if (!playing->has_waiting || (event->kind == SOURCE_PINS && event->count == 0)) {
        return oledsim_now(playing->sim);
    }
    return event->kind == SOURCE_PINS ? event->samples[0].time : event->time;
}

/* A whole number of ticks after `time`, and no later than the first tick after the next input. */
static oledsim_time next_look(filming *self, oledsim_time time)
{
    oledsim_time next = time + ((time - self->quiet_since) / LULL_FRACTION / tick + 1) * tick;
    oledsim_time input = next_input(self->playing);
    if (input <= next) {
        next = time + (input > time ? (input - time + tick - 1) / tick : 1) * tick;
        self->quiet_since = next;
    }
    return next;
}

static void say_cut_short(const char *path, oledsim_time time)
{
    fputs("oledsim: ", stderr);
    text_print(stderr, path);
    fprintf(stderr, ": a GIF holds %d frames, so it skips from %s to the last picture\n",
            IMAGE_GIF_MAX_FRAMES, format_time_short(time).text);
}

/* The next look is the last that there is room for. */
static bool is_full(const filming *self)
{
    return self->frames + 2 >= IMAGE_GIF_MAX_FRAMES;
}

static bool take_last_frame(filming *self, oledsim *sim, oledsim_time time, failure *error)
{
    time = time > self->held_since ? time : self->held_since;
    return look(self, sim, time, error) &&
           gif_file_add(self->gif, self->held, time - self->held_since + last_frame_hold, error);
}

/* The glass settles on copies, since the caller's panel must still be finished from the input's
 * end. `time` is that of the next look. */
static bool film_settling(filming *self, oledsim_time time, failure *error)
{
    oledsim *settled = oledsim_clone(self->playing->sim);
    oledsim *settling = oledsim_clone(self->playing->sim);
    bool filmed = (settled != NULL && settling != NULL) || fail_memory(error);
    if (filmed) {
        oledsim_settle(settled);
        for (; filmed && time < oledsim_now(settled) && !is_full(self); time += tick) {
            oledsim_advance(settling, time);
            filmed = look(self, settling, time, error);
        }
        filmed = filmed && take_last_frame(self, settled, time, error);
    }
    oledsim_destroy(settled);
    oledsim_destroy(settling);
    return filmed;
}

static bool film(filming *self, const char *path, oledsim_time until, failure *error)
{
    oledsim *sim = self->playing->sim;
    oledsim_time time = oledsim_now(sim);
    self->held_since = self->quiet_since = time;
    self->held = oledsim_get_frame(sim, OLEDSIM_FRAME_LIGHT);
    for (;;) {
        time = next_look(self, time);
        bool is_last = time >= until || is_full(self);
        player_status status = player_run(self->playing, is_last ? until : time, error);
        if (status == PLAYER_FAILED) {
            return false;
        }
        if (is_last && time < (until == OLEDSIM_NEVER ? oledsim_now(sim) : until)) {
            say_cut_short(path, time);
        }
        if (status == PLAYER_ENDED && until == OLEDSIM_NEVER) {
            return film_settling(self, time, error);
        }
        oledsim_advance(sim, is_last ? until : time);
        if (is_last) {
            oledsim_time overshoot = time > until ? (time - until) / tick * tick : 0;
            return take_last_frame(self, sim, time - overshoot, error);
        }
        if (!look(self, sim, time, error)) {
            return false;
        }
    }
}

bool image_write_animation(const char *path, player *playing, oledsim_time until, int scale,
                           failure *error)
{
    filming self = {.playing = playing};
    self.gif = gif_file_open(path, playing->sim, scale, error);
    bool written =
        self.gif != NULL && film(&self, path, until, error) && gif_file_commit(self.gif, error);
    gif_file_close(self.gif);
    oledsim_frame_destroy(self.held);
    return written;
}
