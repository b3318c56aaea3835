#include <string.h>
#include <unistd.h>

#include "cli/commands.h"
#include "cli/picture_output.h"
#include "cli/playback.h"
#include "config/parse_value.h"
#include "report/report.h"

bool picture_output_format(const request *asked, image_format *format, failure *error)
{
    if (asked->options.output == NULL) {
        return asked->options.output_format == NULL || fail(error, "--output-format needs -o");
    }
    if (strcmp(asked->options.output, "-") == 0 && isatty(STDOUT_FILENO)) {
        fail(error, "-o -: a picture file is not for a terminal");
        return fail_hint(error, "redirect it, or leave -o out to draw in the terminal");
    }
    if (asked->options.output_format == NULL) {
        return image_format_of(asked->options.output, format, error);
    }
    static const image_format formats[] = {IMAGE_PNG, IMAGE_PBM, IMAGE_GIF};
    int index = 0;
    if (!parse_choice(asked->options.output_format, "png|pbm|gif", &index, error)) {
        return fail_within(error, "--output-format");
    }
    *format = formats[index];
    return true;
}

static bool play(playback *played, const request *asked, image_format format, failure *error)
{
    if (!playback_open_file(played, asked, error)) {
        return false;
    }
    bool reached = format == IMAGE_GIF
                       ? image_write_animation(asked->options.output, &played->play,
                                               asked->options.at, asked->options.scale, error)
                       : playback_run(played, asked->options.at, error);
    if (reached && asked->options.at == OLEDSIM_NEVER) {
        oledsim_finish(played->play.sim);
    }
    return reached;
}

static bool show(const playback *played, const request *asked, image_format format, failure *error)
{
    oledsim *sim = played->play.sim;
    playback_print_remarks(played, asked, stderr);
    if (asked->options.output == NULL) {
        image_print(stdout, sim);
        fflush(stdout);
    } else if (format != IMAGE_GIF &&
               !image_write(asked->options.output, format, sim, asked->options.scale, error)) {
        return false;
    }
    report_explain_glass(sim, stderr);
    return true;
}

int command_render(const request *asked, failure *error)
{
    image_format format = IMAGE_PNG;
    if (!picture_output_format(asked, &format, error)) {
        return EXIT_TROUBLE;
    }
    progress meter;
    playback played = {.meter = &meter};
    progress_start(&meter, 1);
    bool good = play(&played, asked, format, error);
    progress_end(&meter);
    good = good && show(&played, asked, format, error);
    playback_close(&played);
    return good ? EXIT_PASSED : EXIT_TROUBLE;
}
