#include "cli/expectation.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/file_safety.h"
#include "image/image.h"

typedef struct {
    char text[NAME_MAX + 1];
} file_stem;

static bool is_folder(const char *path)
{
    struct stat status;
    return path != NULL && stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

static const char *separator_after(const char *folder)
{
    return folder[0] == '\0' || folder[strlen(folder) - 1] == '/' ? "" : "/";
}

/* "boot" for captures/boot.vcd.gz. */
static file_stem stem_of(const request *asked, size_t index)
{
    const char *path = asked->program != NULL ? asked->program[0] : asked->operands[index];
    file_stem stem;
    snprintf(stem.text, sizeof stem.text, "%s", strcmp(path, "-") == 0 ? "stdin" : basename(path));
    for (bool again = true; again;) {
        char *dot = strrchr(stem.text, '.');
        if (dot == NULL || dot == stem.text) {
            break;
        }
        again = strcmp(dot, ".gz") == 0;
        *dot = '\0';
    }
    return stem;
}

bool expectation_is_per_input(const request *asked)
{
    return is_folder(asked->options.panels[0].expect);
}

static bool find_in_folder(expectation *self, const char *folder, const char *stem, failure *error)
{
    static const char *const endings[] = {"pbm", "png"};
    const char *separator = separator_after(folder);
    for (size_t i = 0; i < sizeof endings / sizeof endings[0]; i++) {
        snprintf(self->path, sizeof self->path, "%s%s%s.%s", folder, separator, stem, endings[i]);
        if (access(self->path, F_OK) == 0) {
            return true;
        }
    }
    fail(error, "%s: there is no %s.pbm or %s.png to compare with", folder, stem, stem);
    return fail_hint(error, "oledsim render INPUT -o %s%s%s.pbm", folder, separator, stem);
}

bool expectation_load(expectation *self, const request *asked, size_t index, failure *error)
{
    self->difference[0] = '\0';
    snprintf(self->path, sizeof self->path, "%s",
             asked->options.panels[0].expect != NULL ? asked->options.panels[0].expect : "");
    if (asked->options.panels[0].expect == NULL) {
        return true;
    }
    if (asked->options.diff != NULL && asked->operand_count > 1 &&
        !is_folder(asked->options.diff)) {
        return fail(error, "--diff %s: with several inputs, this must be a folder that exists",
                    asked->options.diff);
    }
    if (expectation_is_per_input(asked) &&
        !find_in_folder(self, asked->options.panels[0].expect, stem_of(asked, index).text, error)) {
        return false;
    }
    return image_read_expected(self->path, asked->options.panels[0].input.config.module,
                               &self->picture, error);
}

static void name_difference(char path[PATH_MAX], const request *asked, size_t index)
{
    if (asked->options.diff != NULL && !is_folder(asked->options.diff)) {
        snprintf(path, PATH_MAX, "%s", asked->options.diff);
        return;
    }
    file_stem stem = stem_of(asked, index);
    size_t namesakes = 0;
    for (size_t earlier = 0; earlier < index; earlier++) {
        namesakes += strcmp(stem_of(asked, earlier).text, stem.text) == 0;
    }
    char number[24] = "";
    if (namesakes > 0) {
        snprintf(number, sizeof number, "-%zu", namesakes + 1);
    }
    const char *folder = asked->options.diff != NULL ? asked->options.diff : "";
    snprintf(path, PATH_MAX, "%s%s%s.diff%s.png", folder, separator_after(folder), stem.text,
             number);
}

bool expectation_compare(expectation *self, const request *asked, size_t index, oledsim *sim,
                         failure *error)
{
    if (self->path[0] == '\0' || oledsim_expect(sim, &self->picture)) {
        return true;
    }
    char path[PATH_MAX];
    name_difference(path, asked, index);
    if (request_reads(asked, path)) {
        fail(error, "%s: the difference image would overwrite an input", path);
        return fail_hint(error, "--diff FILE");
    }
    oledsim_picture actual;
    oledsim_get_picture(sim, &actual);
    if (!image_write_difference(path, &self->picture, &actual, error)) {
        return fail_hint(error, "--diff FILE, to put the difference image elsewhere");
    }
    memcpy(self->difference, path, sizeof path);
    return true;
}
