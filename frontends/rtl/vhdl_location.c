#include "rtl/vhdl_location.h"

#include "base/output_file.h"

#include <limits.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* FNV-1a. Each installation gets a file of its own. */
static unsigned long long hash_of(const char *text)
{
    uint64_t hash = UINT64_C(0xCBF29CE484222325);
    for (const char *c = text; *c != '\0'; c++) {
        hash = (hash ^ (unsigned char)*c) * UINT64_C(0x100000001B3);
    }
    return hash;
}

static char *write_in(const char *folder, const char *library, failure *error)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/oledsim_location_%016llx.vhd", folder, hash_of(library));
    output_file file = {0};
    if (!output_open(&file, path, error)) {
        return NULL;
    }
    fprintf(file.stream,
            "-- Written by `oledsim config --ghdl`.\n"
            "package oledsim_location is\n"
            "    constant LIBRARY_PATH : string := \"%s\";\n"
            "end package;\n",
            library);
    if (!output_commit(&file, error)) {
        return NULL;
    }
    char *absolute = realpath(path, NULL);
    if (absolute == NULL) {
        fail_errno(error, path, "find");
    }
    return absolute;
}

/* False if the user has no home. Whether the folder could be made shows when it is written to. */
static bool make_cache_folder(char folder[PATH_MAX])
{
    const char *cache = getenv("XDG_CACHE_HOME");
    const char *home = getenv("HOME");
    if (cache != NULL && cache[0] == '/') {
        snprintf(folder, PATH_MAX, "%s", cache);
    } else if (home != NULL && home[0] == '/') {
        snprintf(folder, PATH_MAX, "%s/.cache", home);
    } else {
        return false;
    }
    mkdir(folder, S_IRWXU);
    size_t length = strlen(folder);
    snprintf(folder + length, PATH_MAX - length, "/oledsim");
    mkdir(folder, S_IRWXU);
    return true;
}

char *vhdl_location_write(const char *library, failure *error)
{
    char folder[PATH_MAX];
    char *path = make_cache_folder(folder) ? write_in(folder, library, error) : NULL;
    return path != NULL ? path : write_in(".", library, error);
}
