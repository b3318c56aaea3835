/* `render`: the glass as a file, or in the terminal. */
#include <string.h>

#include "base/platform.h"
#include "cli/commands.h"
#include "cli/picture_output.h"
#include "cli/single_input.h"
#include "report/writers.h"

static bool animate(single_input *input, const option_values *asked, failure *error)
{
    animation_setup setup = {.from = asked->from,
                             .until = asked->at,
                             .scale = asked->scale,
                             .frame_rate = asked->frame_rate};
    progress_watch_animation(&input->share, &setup);
    return image_write_animation(picture_output_path(asked, 0).text, session_player(input->playing),
                                 &setup, error);
}

static bool play(single_input *input, const option_values *asked, image_format format,
                 failure *error)
{
    session *playing = input->playing;
    bool reached =
        format == IMAGE_GIF ? animate(input, asked, error) : session_run(playing, asked->at, error);
    if (reached && asked->at == OLEDSIM_NEVER) {
        session_finish(playing, NULL);
    }
    return reached;
}

static bool show(const single_input *input, const option_values *asked, size_t panel,
                 image_format format, failure *error)
{
    single_input_print_remarks(input, asked, panel, stderr);
    if (format != IMAGE_GIF && !picture_output_show(asked, input->playing, panel, format, error)) {
        return false;
    }
    report_explain_glass(session_panel(input->playing, panel), stderr);
    return true;
}

static bool render(const option_values *asked, const char *path, image_format format,
                   failure *error)
{
    single_input input;
    bool good =
        single_input_open(&input, asked, path, true, error) && play(&input, asked, format, error);
    progress_end(&input.meter);
    for (size_t i = 0; good && i < asked->panel_count; i++) {
        good = show(&input, asked, i, format, error);
    }
    session_close(input.playing);
    return good;
}

/* An animation does its own playing, so the input is played once for each panel. */
static bool animate_each_panel(const option_values *asked, const char *path, failure *error)
{
    if (asked->panel_count > 1 &&
        (strcmp(path, "-") == 0 || platform_path_kind(path) == PATH_OTHER)) {
        fail(error, "several panels cannot be animated from a pipe");
        return fail_hint(error, "save the input as a file first");
    }
    bool good = true;
    for (size_t i = 0; good && i < asked->panel_count; i++) {
        option_values one = options_of_panel(asked, i);
        good = render(&one, path, IMAGE_GIF, error);
    }
    return good;
}

static bool check_animation_options(const option_values *asked, image_format format, failure *error)
{
    if (format != IMAGE_GIF && (asked->from != OLEDSIM_NONE || asked->frame_rate != 0)) {
        fail(error, "--from and --fps are for an animation");
        return fail_hint(error, "-o OUT.gif; or --at TIME for a single picture");
    }
    return asked->from < asked->at || fail(error, "--from must be earlier than --at");
}

int command_render(const request *asked, failure *error)
{
    const char *path = asked->operands[0];
    image_format format = IMAGE_PNG;
    bool good = picture_output_format(&asked->options, &format, error) &&
                check_animation_options(&asked->options, format, error) &&
                (format == IMAGE_GIF ? animate_each_panel(&asked->options, path, error)
                                     : render(&asked->options, path, format, error));
    return good ? EXIT_PASSED : EXIT_TROUBLE;
}
