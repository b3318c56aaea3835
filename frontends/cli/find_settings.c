#include "cli/find_settings.h"

#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

#include "config/settings_file.h"

/* Anyone can leave a file in a folder like /tmp, and settings can name files to write. */
static bool is_trusted(const struct stat *folder, const struct stat *file)
{
    return (folder->st_mode & S_ISVTX) == 0 || file->st_uid == geteuid();
}

/* Looks here, then in "../" and so on up to the root. */
static bool find_nearest(char path[PATH_MAX])
{
    static const char *const names[] = {"oledsim.ini", ".oledsim.ini"};
    struct stat below = {0};
    for (size_t length = 0; length + sizeof "../.oledsim.ini" < PATH_MAX; length += 3) {
        struct stat folder;
        snprintf(path + length, PATH_MAX - length, ".");
        if (stat(path, &folder) != 0 ||
            (folder.st_dev == below.st_dev && folder.st_ino == below.st_ino)) {
            break;
        }
        for (size_t i = 0; i < sizeof names / sizeof names[0]; i++) {
            struct stat file;
            snprintf(path + length, PATH_MAX - length, "%s", names[i]);
            if (stat(path, &file) == 0 && S_ISREG(file.st_mode) && is_trusted(&folder, &file)) {
                return true;
            }
        }
        below = folder;
        snprintf(path + length, PATH_MAX - length, "../");
    }
    return false;
}

bool settings_find_and_apply(option_values *asked, failure *error)
{
    if (asked->no_settings) {
        return asked->settings == NULL ||
               fail(error, "--settings and --no-settings contradict each other");
    }
    if (asked->settings != NULL) {
        return settings_file_apply(asked, asked->settings, error);
    }
    char nearest[PATH_MAX];
    return !find_nearest(nearest) || settings_file_apply(asked, nearest, error);
}
