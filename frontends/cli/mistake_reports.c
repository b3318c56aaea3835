#include "cli/mistake_reports.h"

#include <string.h>

#include "cli/commands.h"
#include "cli/file_safety.h"
#include "posix/same_file.h"
#include "session/verdicts.h"

/* In `check --json capture.txt`, which lacks an input, the capture has become the report's name. */
static bool is_surely_a_report(const request *failed, const char *form, const char *path)
{
    const char *ending = strrchr(path, '.');
    const char *usual = strcmp(form, "junit") == 0 ? "xml" : form;
    return failed->operand_count > 0 || (ending != NULL && strcmp(ending + 1, usual) == 0);
}

/* The other options may not have been applied, so any of their values may be a file to read. */
static bool is_also_read(const request *failed, const given_option *output)
{
    bool found = false;
    for (const given_option *each = failed->given; each < failed->given + failed->given_count;
         each++) {
        const char *after_equals = strchr(each->value, '=');
        found |= each->which != output->which &&
                 (paths_are_one_output(each->value, output->value) ||
                  (after_equals != NULL && paths_are_one_output(after_equals + 1, output->value)));
    }
    return found;
}

/* The command line overrides `from_settings`. False if the file is not safe to write. */
static bool keep_report(request *kept, const request *failed, const char *form,
                        const char *from_settings)
{
    failure ignored;
    given_option output = {option_find(form, FOR_CHECK, "--", &ignored), from_settings};
    for (size_t i = 0; i < failed->given_count; i++) {
        output = failed->given[i].which == output.which ? failed->given[i] : output;
    }
    if (output.value == NULL || strcmp(output.value, "-") == 0) {
        return true;
    }
    return is_surely_a_report(failed, form, output.value) && !is_also_read(failed, &output) &&
           options_set(&kept->options, output.which, output.value, &ignored);
}

/* Fresh options with only the reports, and the panels that `%p` in their names stands for. */
static bool keep_reports(request *kept, const request *failed)
{
    failure ignored;
    const option_values *applied = &failed->options;
    if (!options_init(&kept->options, FOR_CHECK, &ignored)) {
        return false;
    }
    for (size_t i = 0; i < applied->panel_count; i++) {
        const char *name = applied->panels[i].input.panel_name;
        if (name != NULL) {
            options_set_named(&kept->options, "panel", name, &ignored);
        }
    }
    for (const given_option *each = failed->given; each < failed->given + failed->given_count;
         each++) {
        if (strcmp(each->which->name, "panel") == 0) {
            options_set(&kept->options, each->which, each->value, &ignored);
        }
    }
    kept->options.settings = applied->settings;
    return keep_report(kept, failed, "json", applied->json) &&
           keep_report(kept, failed, "junit", applied->junit) &&
           keep_report(kept, failed, "html", applied->html) &&
           options_finish(&kept->options, &ignored) && request_check_files(kept, &ignored);
}

static bool write_reports(const request *kept, const failure *mistake)
{
    failure ignored;
    size_t count = kept->operand_count;
    verdicts *reports = verdicts_open(&kept->options, count > 0 ? count : 1, NULL, &ignored);
    if (reports == NULL) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        verdicts_add_unread(reports, kept->operands[i], mistake);
    }
    if (count == 0) {
        verdicts_add_unread(reports, kept->command->name, mistake);
    }
    verdicts_close(reports);
    return true;
}

bool mistake_reports_write(const request *failed, const failure *mistake)
{
    failure ignored;
    if (failed->command == NULL ||
        option_find("json", failed->command->bit, "--", &ignored) == NULL) {
        return false;
    }
    request kept = *failed;
    bool is_written = keep_reports(&kept, failed) && write_reports(&kept, mistake);
    options_free(&kept.options);
    return is_written;
}
