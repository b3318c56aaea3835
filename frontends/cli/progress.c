#include "cli/progress.h"

#include <string.h>
#include <time.h>
#include <unistd.h>

#include "base/text.h"
#include "base/units.h"

#define FIRST_DELAY 0.5
#define INTERVAL 0.1
#define WIPE_LINE "\r\033[K"

enum { NAME_BYTES = 40 }; /* a line that wraps cannot be wiped */

static double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

void progress_start(progress *self, size_t total)
{
    *self = (progress){
        .enabled = isatty(STDERR_FILENO), .due = seconds_now() + FIRST_DELAY, .total = total};
    pthread_mutex_init(&self->lock, NULL);
}

static void draw(const progress *self, const source *input, oledsim_time reached)
{
    fputs(WIPE_LINE, stderr);
    if (self->total > 1) {
        fprintf(stderr, "[%zu/%zu] ", self->done + 1, self->total);
    }
    const char *name = basename(input->name);
    text_print_span(stderr, name, strnlen(name, NAME_BYTES));
    double part = input->progress != NULL ? input->progress(input) : 0;
    if (part > 0 && part < 1 && !self->shows_time) {
        fprintf(stderr, " %.0f%%", 100 * part);
    } else {
        fprintf(stderr, " at %s", format_time_short(reached).text);
    }
}

static void update(void *context, const source *input, oledsim_time reached)
{
    const progress_share *share = context;
    progress *self = share->meter;
    if (pthread_mutex_trylock(&self->lock) != 0) {
        return;
    }
    if (share->index == self->done && seconds_now() >= self->due) {
        draw(self, input, reached);
        self->shown = true;
        self->due = seconds_now() + INTERVAL;
    }
    pthread_mutex_unlock(&self->lock);
}

void progress_watch(progress_share *share, session_setup *setup)
{
    setup->on_progress = share->meter->enabled ? update : NULL;
    setup->context = share;
}

static void wipe(progress *self)
{
    fputs(self->shown ? WIPE_LINE : "", stderr);
    self->shown = false;
}

static void wipe_share(void *context)
{
    wipe(((progress_share *)context)->meter);
}

void progress_watch_animation(progress_share *share, animation_setup *setup)
{
    share->meter->shows_time = true;
    setup->on_look = share->meter->enabled ? update : NULL;
    setup->before_remark = wipe_share;
    setup->context = share;
}

void progress_pause(progress *self)
{
    pthread_mutex_lock(&self->lock);
    wipe(self);
}

void progress_resume(progress *self)
{
    self->done++;
    pthread_mutex_unlock(&self->lock);
}

void progress_end(progress *self)
{
    progress_pause(self);
    progress_resume(self);
    pthread_mutex_destroy(&self->lock);
}
