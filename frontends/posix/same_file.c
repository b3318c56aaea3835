#include "posix/same_file.h"

#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

bool path_is_stdout(const char *path)
{
    return path != NULL && (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0);
}

bool are_one_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static bool stat_folder(const char *path, struct stat *folder, const char **name)
{
    char copy[PATH_MAX];
    const char *slash = strrchr(path, '/');
    *name = slash != NULL ? slash + 1 : path;
    snprintf(copy, sizeof copy, "%s", path);
    return stat(dirname(copy), folder) == 0;
}

bool paths_are_one_output(const char *a, const char *b)
{
    struct stat of_a;
    struct stat of_b;
    if (path_is_stdout(a) || path_is_stdout(b)) {
        return path_is_stdout(a) && path_is_stdout(b);
    }
    if (stat(a, &of_a) == 0 && stat(b, &of_b) == 0) {
        return S_ISREG(of_a.st_mode) && are_one_file(&of_a, &of_b);
    }
    const char *name_a = NULL;
    const char *name_b = NULL;
    return stat_folder(a, &of_a, &name_a) && stat_folder(b, &of_b, &name_b) &&
           are_one_file(&of_a, &of_b) && strcmp(name_a, name_b) == 0;
}
