/* `convert`: an input, saved as a VCD or a bus script. */
#include "cli/commands.h"
#include "cli/single_input.h"
#include "config/parse_value.h"

static bool choose_format(const option_values *asked, record_format *format, failure *error)
{
    if (asked->output == NULL) {
        fail(error, "convert needs an output");
        return fail_hint(error, "-o OUT.vcd or -o OUT.oled");
    }
    if (asked->output_format == NULL) {
        return recorder_format_of(asked->output, format, error);
    }
    int index = 0;
    if (!parse_choice(asked->output_format, "vcd|oled", &index, error)) {
        return fail_within(error, "--output-format");
    }
    *format = index == 0 ? RECORD_VCD : RECORD_SCRIPT;
    return true;
}

static bool finish_recording(session *playing, failure *error)
{
    session_finish(playing, NULL);
    bool matters = false;
    const failure *trouble = session_trouble(playing, &matters);
    if (trouble != NULL) {
        *error = *trouble;
    }
    return trouble == NULL;
}

int command_convert(const request *asked, failure *error)
{
    const option_values *given = &asked->options;
    record_format format = RECORD_SCRIPT;
    if (!choose_format(given, &format, error)) {
        return EXIT_TROUBLE;
    }
    single_input input;
    bool good = single_input_open(&input, given, asked->operands[0], true, error) &&
                session_record(input.playing, given->output, format, error) &&
                session_run(input.playing, OLEDSIM_NEVER, error) &&
                finish_recording(input.playing, error);
    progress_end(&input.meter);
    for (size_t i = 0; good && i < given->panel_count; i++) {
        single_input_print_remarks(&input, given, i, stderr);
    }
    session_close(input.playing);
    return good ? EXIT_PASSED : EXIT_TROUBLE;
}
