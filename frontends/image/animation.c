/* Films a run: looks at the glass many times a second, and writes a frame for each change. */
#include "base/text.h"
#include "base/units.h"
#include "image/frames.h"
#include "image/gif_file.h"
#include "image/image.h"

static const oledsim_time delay_unit = 10 * OLEDSIM_MS; /* of the GIF format */
static const oledsim_time last_frame_hold = OLEDSIM_S;

/* While neither the input nor the glass changes, looks grow apart by this fraction of the lull. */
enum { LULL_FRACTION = 32 };
/* GitHub takes no larger picture in an issue. */
enum { LARGE_MEGABYTES = 10 };

typedef struct {
    gif_file *gif;
    player *playing;
    const animation_setup *setup;
    oledsim_time tick;   /* from one look to the next */
    oledsim_frame *held; /* the frame whose length is not yet known */
    oledsim_time held_since;
    oledsim_time quiet_since;
    int frames;
} filming;

static bool look(filming *self, oledsim *sim, oledsim_time time, failure *error)
{
    if (self->setup->on_look != NULL) {
        self->setup->on_look(self->setup->context, self->playing->input, time);
    }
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
    oledsim_time tick = self->tick;
    oledsim_time next = time + ((time - self->quiet_since) / LULL_FRACTION / tick + 1) * tick;
    oledsim_time input = next_input(self->playing);
    if (input <= next) {
        next = time + (input > time ? (input - time + tick - 1) / tick : 1) * tick;
        self->quiet_since = next;
    }
    return next;
}

static void begin_remark(const filming *self, const char *path)
{
    if (self->setup->before_remark != NULL) {
        self->setup->before_remark(self->setup->context);
    }
    fputs("oledsim: ", stderr);
    text_print(stderr, path);
}

static void say_cut_short(const filming *self, const char *path, oledsim_time time)
{
    begin_remark(self, path);
    fprintf(stderr,
            ": a GIF holds %d frames, so it skips from %s to the last picture; "
            "`render` can lower --fps, or choose a part with --from and --at\n",
            IMAGE_GIF_MAX_FRAMES, format_time_short(time).text);
}

static void advise_on_size(const filming *self, const char *path)
{
    double megabytes = (double)gif_file_size(self->gif) / 1e6;
    if (megabytes > LARGE_MEGABYTES) {
        begin_remark(self, path);
        fprintf(stderr,
                ": it is %.0f MB; `render` makes it smaller with a lower --scale or --fps, or "
                "with only a part, as in --from 1s --at 5s\n",
                megabytes);
    }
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
        for (; filmed && time < oledsim_now(settled) && !is_full(self); time += self->tick) {
            oledsim_advance(settling, time);
            filmed = look(self, settling, time, error);
        }
        filmed = filmed && take_last_frame(self, settled, time, error);
    }
    oledsim_destroy(settled);
    oledsim_destroy(settling);
    return filmed;
}

/* A film that has an end may begin after the input's, since the glass can go on scrolling. */
static bool skip_to_start(filming *self, failure *error)
{
    oledsim *sim = self->playing->sim;
    oledsim_time from = self->setup->from;
    if (from <= oledsim_now(sim)) {
        return true;
    }
    player_status status = player_run(self->playing, from, error);
    if (status == PLAYER_FAILED) {
        return false;
    }
    if (oledsim_now(sim) < from && self->setup->until == OLEDSIM_NEVER) {
        fail(error, "%s: --from %s is after its end, at %s", self->playing->input->name,
             format_time_short(from).text, format_time_short(oledsim_now(sim)).text);
        return fail_hint(error, "give an earlier time, or let the glass run on until --at");
    }
    oledsim_advance(sim, from);
    return true;
}

static bool film(filming *self, const char *path, failure *error)
{
    oledsim_time until = self->setup->until;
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
            say_cut_short(self, path, time);
        }
        if (status == PLAYER_ENDED && until == OLEDSIM_NEVER) {
            return film_settling(self, time, error);
        }
        oledsim_advance(sim, is_last ? until : time);
        if (is_last) {
            oledsim_time overshoot = time > until ? (time - until) / self->tick * self->tick : 0;
            return take_last_frame(self, sim, time - overshoot, error);
        }
        if (!look(self, sim, time, error)) {
            return false;
        }
    }
}

bool image_write_animation(const char *path, player *playing, const animation_setup *setup,
                           failure *error)
{
    int rate = setup->frame_rate > 0 ? setup->frame_rate : IMAGE_GIF_FRAME_RATE;
    oledsim_time tick = (OLEDSIM_S / rate + delay_unit / 2) / delay_unit * delay_unit;
    filming self = {.playing = playing, .setup = setup, .tick = tick};
    self.gif = gif_file_open(path, playing->sim, setup->scale, error);
    bool written = self.gif != NULL && skip_to_start(&self, error) && film(&self, path, error) &&
                   gif_file_commit(self.gif, error);
    if (written) {
        advise_on_size(&self, path);
    }
    gif_file_close(self.gif);
    oledsim_frame_destroy(self.held);
    return written;
}
