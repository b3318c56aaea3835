#include "cli/file_safety.h"

#include <libgen.h>
#include <limits.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

enum { REPORT_COUNT = 3, OUTPUT_COUNT = 6 };

typedef struct {
    struct {
        const char *flag, *path;
    } at[OUTPUT_COUNT];
} output_list;

static output_list outputs_of(const request *self)
{
    return (output_list){{{"--json", self->options.json},
                          {"--junit", self->options.junit},
                          {"--html", self->options.html},
                          {"-o", self->options.output},
                          {"--record", self->options.record},
                          {"--diff", self->options.diff}}};
}

static bool is_dash(const char *path)
{
    return path != NULL && strcmp(path, "-") == 0;
}

static bool is_stdout(const char *path)
{
    return is_dash(path) || (path != NULL && strcmp(path, "/dev/stdout") == 0);
}

static bool same_node(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static bool is_input(const char *input, const struct stat *file)
{
    struct stat status;
    return input != NULL &&
           (is_dash(input) ? fstat(STDIN_FILENO, &status) : stat(input, &status)) == 0 &&
           same_node(&status, file);
}

bool request_reads(const request *self, const char *path)
{
    struct stat file;
    if ((is_stdout(path) ? fstat(STDOUT_FILENO, &file) : stat(path, &file)) != 0 ||
        !S_ISREG(file.st_mode)) {
        return false;
    }
    bool has_module_file = self->options.panels[0].module_name != NULL &&
                           module_is_path(self->options.panels[0].module_name);
    bool found = is_input(self->options.panels[0].expect, &file) ||
                 is_input(self->options.settings, &file) ||
                 (has_module_file && is_input(self->options.panels[0].module_name, &file));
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
    output_list outputs = outputs_of(self);
    bool taken = false;
    for (size_t i = 0; i < OUTPUT_COUNT; i++) {
        taken = taken || is_stdout(outputs.at[i].path);
    }
    return taken;
}

static bool stat_folder(const char *path, struct stat *folder, const char **name)
{
    char copy[PATH_MAX];
    const char *slash = strrchr(path, '/');
    *name = slash != NULL ? slash + 1 : path;
    snprintf(copy, sizeof copy, "%s", path);
    return stat(dirname(copy), folder) == 0;
}

/* The files need not exist yet. */
static bool same_output(const char *a, const char *b)
{
    struct stat of_a;
    struct stat of_b;
    if (is_stdout(a) || is_stdout(b)) {
        return is_stdout(a) && is_stdout(b);
    }
    if (stat(a, &of_a) == 0 && stat(b, &of_b) == 0) {
        return S_ISREG(of_a.st_mode) && same_node(&of_a, &of_b);
    }
    const char *name_a = NULL;
    const char *name_b = NULL;
    return stat_folder(a, &of_a, &name_a) && stat_folder(b, &of_b, &name_b) &&
           same_node(&of_a, &of_b) && strcmp(name_a, name_b) == 0;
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

static bool check_stdin_once(const request *self, failure *error)
{
    size_t readers =
        (size_t)is_dash(self->options.panels[0].expect) + is_dash(self->options.settings);
    for (size_t i = 0; i < self->operand_count; i++) {
        readers += is_dash(self->operands[i]);
    }
    return readers <= 1 || fail(error, "standard input (-) can be read only once");
}

bool request_check_files(const request *self, failure *error)
{
    output_list outputs = outputs_of(self);
    for (size_t i = 0; i < OUTPUT_COUNT; i++) {
        const char *flag = outputs.at[i].flag;
        const char *path = outputs.at[i].path;
        if (path == NULL) {
            continue;
        }
        if (request_reads(self, path) || (i < REPORT_COUNT && looks_like_capture(path))) {
            fail(error, "%s %s would overwrite an input", flag, path);
            return fail_hint(error, "another file name after %s", flag);
        }
        for (size_t other = 0; other < i; other++) {
            if (outputs.at[other].path != NULL && same_output(outputs.at[other].path, path)) {
                return fail(error, "%s and %s both write to %s", outputs.at[other].flag, flag,
                            is_stdout(path) ? "standard output" : path);
            }
        }
    }
    return check_stdin_once(self, error);
}
