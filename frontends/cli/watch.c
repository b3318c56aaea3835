/* `view` and `run`: one input, usually in a window, and then the same verdict as `check`. */
#include <unistd.h>

#include "cli/commands.h"
#include "cli/file_safety.h"
#include "cli/picture_output.h"
#include "cli/verdicts.h"
#include "hosts/avr/avr_source.h"
#include "hosts/linux/linux_source.h"
#include "playback/capture.h"
#include "sdl/view.h"

typedef struct {
    const request *asked;
    bool is_run, in_window;
    image_format format;
    expectation expected;
    verdicts reports;
    playback played;
} session;

static source *open_input(const session *self, failure *error)
{
    const request *asked = self->asked;
    if (!self->is_run) {
        source_options following = asked->options.panels[0].input;
        following.follow = true;
        return capture_open(asked->operands[0], &following, error);
    }
    live_options live = {.duration = asked->options.duration,
                         .headless = asked->options.run.headless,
                         .stdout_taken = request_takes_stdout(asked)};
    if (asked->program != NULL) {
        return linux_source_open(&(linux_options){asked->program, live},
                                 &asked->options.panels[0].input, error);
    }
    avr_options firmware = {asked->operands[0], asked->options.run.mcu,
                            asked->options.run.frequency_hz, live};
    return avr_source_open(&firmware, &asked->options.panels[0].input, error);
}

/* Whatever can be refused is, before a program is started. */
static bool prepare(session *self, failure *error)
{
    const request *asked = self->asked;
    record_format unused = RECORD_SCRIPT;
    if (!picture_output_format(asked, &self->format, error) ||
        (asked->options.record != NULL &&
         !recorder_format_of(asked->options.record, &unused, error))) {
        return false;
    }
    if (self->in_window && self->format == IMAGE_GIF) {
        fail(error, "-o %s: an animation cannot be made while the window is open",
             asked->options.output);
        return fail_hint(error, self->is_run ? "--headless" : "oledsim render INPUT -o OUT.gif");
    }
    if (self->in_window && !view_available(error)) {
        return self->is_run &&
               fail_hint(error, "--headless, with -o last.png for the picture, or --record FILE "
                                "and then `oledsim render FILE`");
    }
    return expectation_load(&self->expected, asked, 0, error) &&
           verdicts_open(&self->reports, asked, error) &&
           playback_open(&self->played, open_input(self, error), asked, error);
}

static bool play(session *self, failure *error)
{
    const request *asked = self->asked;
    player *playing = &self->played.play;
    if (self->in_window) {
        view_options window = {.scale = asked->options.scale,
                               .speed = asked->options.speed,
                               .paused = asked->options.paused,
                               .has_end = asked->options.duration > 0,
                               .end = self->played.input->config.start + asked->options.duration};
        if (!view_play(playing, &window, error)) {
            return false;
        }
        if (!self->is_run || !self->played.input->paces_itself) {
            return true;
        }
        /* What the program has drawn counts, even if the window had not caught up with it. */
        live_source_interrupt(self->played.input);
    }
    if (self->format == IMAGE_GIF) {
        return image_write_animation(asked->options.output, playing, OLEDSIM_NEVER,
                                     asked->options.scale, error);
    }
    return playback_run(&self->played, OLEDSIM_NEVER, error);
}

/* False if the program failed. */
static bool stop_program(source *input, failure *how)
{
    const live_ending *ending = live_source_finish(input);
    return ending->outcome != LIVE_FAILED || fail(how, "%s", ending->text);
}

/* An output that cannot be saved must not cost the user the others. */
static void save_outputs(session *self)
{
    const request *asked = self->asked;
    oledsim *sim = self->played.play.sim;
    failure error;
    if (!playback_commit(&self->played, &error)) {
        failure_print(&error, stderr);
        self->reports.incomplete = true;
    }
    if (asked->options.output != NULL && self->format != IMAGE_GIF &&
        !image_write(asked->options.output, self->format, sim, asked->options.scale, &error)) {
        failure_print(&error, stderr);
        self->reports.incomplete = true;
    }
    bool is_unseen = !self->in_window && asked->options.output == NULL && !asked->options.quiet;
    if (is_unseen && isatty(STDOUT_FILENO) && !request_takes_stdout(asked)) {
        image_print(stdout, sim);
    }
}

static int conclude(session *self)
{
    failure ending;
    bool program_failed = self->is_run && !stop_program(self->played.input, &ending);
    oledsim_finish(self->played.play.sim);
    save_outputs(self);
    prepared_report prepared;
    verdicts_prepare(&self->reports, &self->played, &self->expected,
                     program_failed ? &ending : NULL, &prepared);
    verdicts_deliver(&self->reports, &prepared);
    return verdicts_close(&self->reports);
}

static int watch(const request *asked, bool is_run, failure *error)
{
    session self = {.asked = asked, .is_run = is_run, .in_window = !asked->options.run.headless};
    int status = prepare(&self, error) && play(&self, error) ? conclude(&self) : EXIT_TROUBLE;
    verdicts_discard(&self.reports);
    playback_close(&self.played);
    return status;
}

int command_view(const request *asked, failure *error)
{
    return watch(asked, false, error);
}

int command_run(const request *asked, failure *error)
{
    return watch(asked, true, error);
}
