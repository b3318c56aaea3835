#include "rtl/vhdl_location.h"

#include "base/installed.h"
#include "base/output_file.h"

#include <dlfcn.h>
#include <limits.h>
#include <link.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define TEMPLATE "share/oledsim/vhdl/oledsim_location.vhd.in"
#define C_LIBRARY "libc.so.6"
enum { LONGEST_FOREIGN_LIBRARY = 32 }; /* in GHDL 2.0 */

/* GHDL's mcode back end loads a foreign library, and finds it by its name alone. The LLVM and GCC
 * back ends hand the same words to the linker, which needs a path. */
static const char *c_library_path(void)
{
    void *handle = dlopen(C_LIBRARY, RTLD_LAZY | RTLD_NOLOAD);
    const struct link_map *loaded = NULL;
    if (handle == NULL || dlinfo(handle, RTLD_DI_LINKMAP, (void *)&loaded) != 0) {
        return C_LIBRARY;
    }
    const char *path = loaded->l_name;
    if (strlen(path) > LONGEST_FOREIGN_LIBRARY && strncmp(path, "/usr/", strlen("/usr/")) == 0) {
        path += strlen("/usr"); /* On most systems /lib is a link to /usr/lib. */
    }
    return strlen(path) <= LONGEST_FOREIGN_LIBRARY && access(path, R_OK) == 0 ? path : C_LIBRARY;
}

/* FNV-1a. Each installation gets a file of its own. */
static unsigned long long hash_of(const char *text)
{
    uint64_t hash = UINT64_C(0xCBF29CE484222325);
    for (const char *c = text; *c != '\0'; c++) {
        hash = (hash ^ (unsigned char)*c) * UINT64_C(0x100000001B3);
    }
    return hash;
}

/* Writes one line of the template, which has at most one blank to fill in. */
static void fill_in(FILE *out, const char *line, const char *library, const char *c_library)
{
    const struct {
        const char *blank, *path;
    } paths[] = {{"@LIBRARY@", library}, {"@C_LIBRARY@", c_library}};
    for (size_t i = 0; i < sizeof paths / sizeof *paths; i++) {
        const char *blank = strstr(line, paths[i].blank);
        if (blank != NULL) {
            fprintf(out, "%.*s%s", (int)(blank - line), line, paths[i].path);
            line = blank + strlen(paths[i].blank);
        }
    }
    fputs(line, out);
}

static char *write_in(const char *folder, FILE *template, const char *library, failure *error)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/oledsim_location_%016llx.vhd", folder, hash_of(library));
    output_file file = {0};
    if (!output_open(&file, path, error)) {
        return NULL;
    }
    const char *c_library = c_library_path();
    rewind(template);
    for (char line[256]; fgets(line, sizeof line, template) != NULL;) {
        fill_in(file.stream, line, library, c_library);
    }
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
    char *template_path = installed_path(TEMPLATE);
    FILE *template = template_path != NULL ? fopen(template_path, "r") : NULL;
    free(template_path);
    if (template == NULL) {
        fail(error, "%s is not installed beside this program", TEMPLATE);
        fail_hint(error, "build and install all of oledsim");
        return NULL;
    }
    char folder[PATH_MAX];
    char *path = make_cache_folder(folder) ? write_in(folder, template, library, error) : NULL;
    if (path == NULL) {
        path = write_in(".", template, library, error);
    }
    fclose(template);
    return path;
}
