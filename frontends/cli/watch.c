/* `view` and `run`: one input, usually in a window, and then the same verdict as `check`. */
#include <unistd.h>

#include "base/units.h"
#include "cli/commands.h"
#include "cli/file_safety.h"
#include "cli/judging.h"
#include "cli/picture_output.h"
#include "hosts/open_host.h"
#include "sdl/view.h"

typedef struct {
    const request *asked;
    bool is_run, in_window;
    image_format format;
    judging judge;
    session *checking;
} watching;

static source *start_program(const request *asked, failure *error)
{
    host_request wanted = {.file = asked->program == NULL ? asked->operands[0] : NULL,
                           .command = asked->program,
                           .stdout_taken = request_takes_stdout(asked)};
    return host_open(&wanted, &asked->options, error);
}

static bool check_timed_pictures(const option_values *asked, failure *error)
{
    for (size_t i = 0; asked->user == FOR_RUN && asked->duration > 0 && i < asked->panel_count;
         i++) {
        const timed_picture_list *list = &asked->panels[i].expect_at;
        if (list->count > 0 && list->pictures[list->count - 1].at > asked->duration) {
            fail(error, "--expect-at: the run stops before %s",
                 format_time(list->pictures[list->count - 1].at).text);
            return fail_hint(error, "a longer --for");
        }
    }
    return true;
}

/* Whatever can be refused is, before a program is started. */
static bool check_usage(watching *self, failure *error)
{
    const option_values *asked = &self->asked->options;
    if (!picture_output_format(asked, &self->format, error) || !session_can_record(asked, error) ||
        !check_timed_pictures(asked, error)) {
        return false;
    }
    if (self->in_window && self->format == IMAGE_GIF) {
        fail(error, "-o %s: an animation cannot be made while the window is open", asked->output);
        return fail_hint(error, self->is_run ? "--headless" : "oledsim render INPUT -o OUT.gif");
    }
    if (asked->panel_count > 1 && self->format == IMAGE_GIF) {
        fail(error, "-o %s: a run can animate only a single panel", asked->output);
        return fail_hint(error, "--record %%p.oled, and then `oledsim render` on each recording");
    }
    if (self->in_window && !view_available(error)) {
        return self->is_run &&
               fail_hint(error, "--headless, with -o last.png for the picture, or --record FILE "
                                "and then `oledsim render FILE`");
    }
    return true;
}

static bool open_session(watching *self, failure *error)
{
    const request *asked = self->asked;
    file_name stem;
    session_setup setup = judging_setup(&self->judge, 0, &stem);
    self->checking = self->is_run
                         ? session_open(&asked->options, start_program(asked, error), &setup, error)
                         : session_open_file(&asked->options, asked->operands[0], &setup, error);
    return self->checking != NULL;
}

static bool play(watching *self, failure *error)
{
    const option_values *asked = &self->asked->options;
    player *playing = session_player(self->checking);
    if (self->in_window) {
        view_options window = {.scale = asked->scale,
                               .speed = asked->speed,
                               .paused = asked->paused,
                               .has_end = asked->duration > 0,
                               .end = playing->input->config.start + asked->duration,
                               .board = self->is_run ? live_source_controls(playing->input) : NULL};
        if (!view_play(playing, &window, error)) {
            return false;
        }
        if (!self->is_run || !playing->input->paces_itself) {
            return true;
        }
        /* What the program has drawn counts, even if the window had not caught up with it. */
        live_source_interrupt(playing->input);
    }
    if (self->format == IMAGE_GIF) {
        animation_setup setup = {
            .from = OLEDSIM_NONE, .until = OLEDSIM_NEVER, .scale = asked->scale};
        return image_write_animation(picture_output_path(asked, 0).text, playing, &setup, error);
    }
    return session_run(self->checking, OLEDSIM_NEVER, error);
}

/* False if the program failed. */
static bool stop_program(const player *playing, failure *how)
{
    const live_ending *ending = live_source_finish(playing->input, oledsim_now(playing->sim));
    return ending->outcome != LIVE_FAILED || fail(how, "%s", ending->text);
}

/* A picture that cannot be saved must not cost the user the reports. */
static void show_pictures(const watching *self)
{
    const option_values *asked = &self->asked->options;
    bool has_file = asked->output != NULL && self->format != IMAGE_GIF;
    bool is_unseen = !self->in_window && asked->output == NULL && !asked->quiet;
    bool has_terminal = isatty(STDOUT_FILENO) && !request_takes_stdout(self->asked);
    for (size_t i = 0; (has_file || (is_unseen && has_terminal)) && i < asked->panel_count; i++) {
        failure error;
        if (!picture_output_show(asked, self->checking, i, self->format, &error)) {
            verdicts_add_trouble(self->judge.reports, &error);
        }
    }
}

static void conclude(watching *self)
{
    failure ending;
    bool program_failed = self->is_run && !stop_program(session_player(self->checking), &ending);
    session_finish(self->checking, program_failed ? &ending : NULL);
    show_pictures(self);
    verdicts_add(self->judge.reports, self->checking);
}

static int watch(const request *asked, bool is_run, failure *error)
{
    watching self = {.asked = asked, .is_run = is_run, .in_window = !asked->options.run.headless};
    if (!check_usage(&self, error) || !judging_begin(&self.judge, asked, error)) {
        return EXIT_TROUBLE;
    }
    if (judging_read_pictures(&self.judge, error) && open_session(&self, error) &&
        play(&self, error)) {
        conclude(&self);
    } else {
        verdicts_add_unread(self.judge.reports, judging_input(asked, 0), error);
    }
    int status = judging_end(&self.judge);
    session_close(self.checking);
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
