#include "cli/file_safety.h"

#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "config/board_file.h"
#include "config/file_names.h"
#include "posix/same_file.h"

enum { REPORT_COUNT = 3, OUTPUT_COUNT = 8 };

typedef struct {
    const char *flag, *pattern;
} output;

/* The first REPORT_COUNT are reports. The pattern is NULL if that option was not given. */
static output output_at(const request *self, size_t index)
{
    const option_values *asked = &self->options;
    const output outputs[OUTPUT_COUNT] = {
        {"--json", asked->json},         {"--junit", asked->junit},
        {"--html", asked->html},         {"-o", asked->output},
        {"--record", asked->record},     {"--diff", asked->diff},
        {"--eeprom", asked->run.eeprom}, {"--save-presses", asked->run.save_presses}};
    return outputs[index];
}

static file_name for_panel(const char *pattern, const panel_options *panel)
{
    return file_name_expand(pattern, 'p', panel->input.panel_name);
}

static bool is_dash(const char *path)
{
    return path != NULL && strcmp(path, "-") == 0;
}

static bool is_input(const char *input, const struct stat *file)
{
    struct stat status;
    return input != NULL &&
           (is_dash(input) ? fstat(STDIN_FILENO, &status) : stat(input, &status)) == 0 &&
           are_one_file(&status, file);
}

static bool panel_reads(const panel_options *panel, const struct stat *file)
{
    const char *module = panel->module_name;
    bool found = (module != NULL && module_is_path(module) && is_input(module, file)) ||
                 (panel->expect != NULL && is_input(for_panel(panel->expect, panel).text, file));
    for (size_t i = 0; !found && i < panel->expect_at.count; i++) {
        found = is_input(for_panel(panel->expect_at.pictures[i].path, panel).text, file);
    }
    return found;
}

bool request_reads(const request *self, const char *path)
{
    struct stat file;
    if ((path_is_stdout(path) ? fstat(STDOUT_FILENO, &file) : stat(path, &file)) != 0 ||
        !S_ISREG(file.st_mode)) {
        return false;
    }
    const run_options *run = &self->options.run;
    bool has_board_file = run->board_name != NULL && board_is_path(run->board_name);
    bool found = is_input(self->options.settings, &file) || is_input(run->serial_in, &file) ||
                 (has_board_file && is_input(run->board_name, &file));
    for (size_t i = 0; !found && i < self->options.panel_count; i++) {
        found = panel_reads(&self->options.panels[i], &file);
    }
    for (char **word = self->program; !found && word != NULL && *word != NULL; word++) {
        found = !is_dash(*word) && is_input(*word, &file);
    }
    for (size_t i = 0; !found && i < self->operand_count; i++) {
        found = is_input(self->operands[i], &file);
    }
    return found;
}

bool request_takes_stdout(const request *self)
{
    bool taken = false;
    for (size_t i = 0; i < OUTPUT_COUNT; i++) {
        taken = taken || path_is_stdout(output_at(self, i).pattern);
    }
    return taken;
}

/* In `check --json *.vcd`, the first capture has become the report's name. */
static bool looks_like_capture(const char *path)
{
    static const char *const endings[] = {".vcd", ".fst", ".gz",   ".sr",  ".dsl", ".sal",
                                          ".csv", ".bin", ".oled", ".elf", ".hex"};
    const char *dot = strrchr(path, '.');
    for (size_t i = 0; dot != NULL && i < sizeof endings / sizeof endings[0]; i++) {
        if (strcasecmp(dot, endings[i]) == 0) {
            return access(path, F_OK) == 0;
        }
    }
    return false;
}

/* An expected picture on standard input is read once, however often it is named. */
static bool expects_from_stdin(const option_values *asked)
{
    bool found = false;
    for (const panel_options *panel = asked->panels; panel < asked->panels + asked->panel_count;
         panel++) {
        found = found || is_dash(panel->expect);
        for (size_t i = 0; i < panel->expect_at.count; i++) {
            found = found || is_dash(panel->expect_at.pictures[i].path);
        }
    }
    return found;
}

static bool check_stdin_once(const request *self, failure *error)
{
    size_t readers = (size_t)expects_from_stdin(&self->options) + is_dash(self->options.settings) +
                     is_dash(self->options.run.serial_in);
    for (size_t i = 0; i < self->operand_count; i++) {
        readers += is_dash(self->operands[i]);
    }
    return readers <= 1 || fail(error, "standard input (-) can be read only once");
}

/* Whether the output writes to this path, for any panel. */
static bool writes_to(const request *self, output each, const char *path)
{
    bool found = false;
    for (size_t i = 0; each.pattern != NULL && i < self->options.panel_count; i++) {
        found = found ||
                paths_are_one_output(for_panel(each.pattern, &self->options.panels[i]).text, path);
    }
    return found;
}

static bool check_output(const request *self, size_t index, const char *path, failure *error)
{
    const char *flag = output_at(self, index).flag;
    if (request_reads(self, path) || (index < REPORT_COUNT && looks_like_capture(path))) {
        fail(error, "%s %s would overwrite an input", flag, path);
        return fail_hint(error, "another file name after %s", flag);
    }
    for (size_t earlier = 0; earlier < index; earlier++) {
        if (writes_to(self, output_at(self, earlier), path)) {
            return fail(error, "%s and %s both write to %s", output_at(self, earlier).flag, flag,
                        path_is_stdout(path) ? "standard output" : path);
        }
    }
    return true;
}

bool request_check_files(const request *self, failure *error)
{
    for (size_t i = 0; i < OUTPUT_COUNT; i++) {
        const char *pattern = output_at(self, i).pattern;
        for (size_t panel = 0; pattern != NULL && panel < self->options.panel_count; panel++) {
            if (!check_output(self, i, for_panel(pattern, &self->options.panels[panel]).text,
                              error)) {
                return false;
            }
        }
    }
    return check_stdin_once(self, error);
}
