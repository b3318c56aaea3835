#include "cli/commands.h"
#include "cli/playback.h"
#include "config/parse_value.h"

static bool choose_format(const request *asked, record_format *format, failure *error)
{
    if (asked->options.output == NULL) {
        fail(error, "convert needs an output");
        return fail_hint(error, "-o OUT.vcd or -o OUT.oled");
    }
    if (asked->options.output_format == NULL) {
        return recorder_format_of(asked->options.output, format, error);
    }
    int index = 0;
    if (!parse_choice(asked->options.output_format, "vcd|oled", &index, error)) {
        return fail_within(error, "--output-format");
    }
    *format = index == 0 ? RECORD_VCD : RECORD_SCRIPT;
    return true;
}

int command_convert(const request *asked, failure *error)
{
    record_format format = RECORD_SCRIPT;
    progress meter;
    playback played = {.meter = &meter};
    progress_start(&meter, 1);
    bool good = choose_format(asked, &format, error) && playback_open_file(&played, asked, error) &&
                playback_record(&played, asked->options.output, format, error) &&
                playback_run(&played, OLEDSIM_NEVER, error) && playback_commit(&played, error);
    progress_end(&meter);
    if (good) {
        playback_print_remarks(&played, asked, stderr);
    }
    playback_close(&played);
    return good ? EXIT_PASSED : EXIT_TROUBLE;
}
