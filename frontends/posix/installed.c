#include "base/installed.h"

#include <dlfcn.h>
#include <link.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "posix/real_path.h"

/* The program, or the shared library that a simulator has loaded. */
static char *own_file(void)
{
    static const char marker = 0;
    Dl_info info;
    struct link_map *object = NULL;
    if (dladdr1(&marker, &info, (void **)&object, RTLD_DL_LINKMAP) != 0 &&
        object->l_name[0] != '\0') {
        return real_path(object->l_name);
    }
    return real_path("/proc/self/exe");
}

char *installed_path(const char *relative)
{
    /* The prefix, seen from build/oledsim, bin/oledsim and lib/oledsim/NAME. */
    static const char *const prefixes[] = {".", "..", "../.."};
    char *folder = own_file();
    if (folder == NULL) {
        return NULL;
    }
    *strrchr(folder, '/') = '\0';
    char *found = NULL;
    for (size_t i = 0; found == NULL && i < sizeof prefixes / sizeof prefixes[0]; i++) {
        char *candidate = NULL;
        if (asprintf(&candidate, "%s/%s/%s", folder, prefixes[i], relative) >= 0) {
            found = real_path(candidate);
            free(candidate);
        }
    }
    free(folder);
    return found;
}
