#include "cli/judging.h"

#include <signal.h>
#include <string.h>

#include "base/platform.h"
#include "cli/file_safety.h"

static void do_nothing(int signal_number)
{
    (void)signal_number;
}

/* `check --json FILE | head` still owes its file. Children would inherit SIG_IGN, but not this. */
static void outlive_closed_pipes(void)
{
    struct sigaction action = {.sa_handler = do_nothing, .sa_flags = SA_RESTART};
    sigaction(SIGPIPE, &action, NULL);
}

static bool check_several_inputs(const option_values *asked, failure *error)
{
    if (asked->record != NULL) {
        return fail(error, "--record takes a single input");
    }
    for (size_t i = 0; asked->diff != NULL && i < asked->panel_count; i++) {
        const panel_options *panel = &asked->panels[i];
        file_name place = file_name_expand(asked->diff, 'p', panel->input.panel_name);
        bool is_used = panel->expect != NULL || panel->expect_at.count > 0;
        if (is_used && platform_path_kind(place.text) != PATH_FOLDER) {
            return fail(error, "--diff %s: with several inputs, this must be a folder that exists",
                        place.text);
        }
    }
    return true;
}

bool judging_begin(judging *self, const request *asked, failure *error)
{
    *self = (judging){.asked = asked};
    size_t count = asked->program != NULL ? 1 : asked->operand_count;
    if (count > 1 && !check_several_inputs(&asked->options, error)) {
        return false;
    }
    outlive_closed_pipes();
    FILE *text = request_takes_stdout(asked) ? stderr : stdout;
    self->reports = verdicts_open(&asked->options, count, text, error);
    return self->reports != NULL;
}

bool judging_read_pictures(judging *self, failure *error)
{
    return expectations_preflight(&self->asked->options, &self->kept_pictures, error);
}

int judging_end(judging *self)
{
    static const int statuses[] = {[REPORT_PASS] = EXIT_PASSED,
                                   [REPORT_FAIL] = EXIT_FOUND,
                                   [REPORT_ERROR] = EXIT_TROUBLE_TOLD};
    kept_pictures_free(self->kept_pictures);
    return statuses[verdicts_close(self->reports)];
}

const char *judging_input(const request *asked, size_t index)
{
    return asked->program != NULL ? asked->program[0] : asked->operands[index];
}

static bool is_input(const void *context, const char *path)
{
    return request_reads(context, path);
}

/* Only difference images need this count, and it is slow for thousands of inputs. */
static size_t count_namesakes(const request *asked, size_t index, const char *stem)
{
    bool compares = false;
    for (size_t i = 0; i < asked->options.panel_count; i++) {
        const panel_options *panel = &asked->options.panels[i];
        compares = compares || panel->expect != NULL || panel->expect_at.count > 0;
    }
    size_t count = 0;
    for (size_t earlier = 0; compares && earlier < index; earlier++) {
        const char *other = asked->operands[earlier];
        count += strstr(other, stem) != NULL && strcmp(input_stem(other).text, stem) == 0;
    }
    return count;
}

session_setup judging_setup(const judging *self, size_t index, file_name *stem)
{
    const request *asked = self->asked;
    *stem = input_stem(judging_input(asked, index));
    return (session_setup){.name = asked->program != NULL ? NULL : asked->operands[index],
                           .pictures = {.kept = self->kept_pictures,
                                        .stem = stem->text,
                                        .namesakes = count_namesakes(asked, index, stem->text),
                                        .is_input = is_input,
                                        .context = asked}};
}
