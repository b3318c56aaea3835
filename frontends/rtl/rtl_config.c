#include "rtl/rtl_config.h"

#include "base/installed.h"

#include <stdlib.h>
#include <string.h>

#define MODULES "share/oledsim/rtl"
#define DPI_LIBRARY "lib/oledsim/liboledsim_dpi.so"
#define VPI_LIBRARY "lib/oledsim/oledsim.vpi"
/* A shell splits $(oledsim config) at spaces, and Verilator hands the paths on to make. */
#define UNSAFE_IN_A_PATH " \t\n\"'\\$#:;,&|<>()*?[`"

static char *find(const char *relative, const char *hint, failure *error)
{
    char *path = installed_path(relative);
    if (path == NULL) {
        fail(error, "%s is not installed beside this program", relative);
        fail_hint(error, "%s", hint);
        return NULL;
    }
    const char *unsafe = strpbrk(path, UNSAFE_IN_A_PATH);
    if (unsafe != NULL) {
        fail(error, "%s: a simulator's command line cannot carry the '%c' in this path", path,
             *unsafe);
        fail_hint(error, "install oledsim under a plainer one: cmake --install BUILD --prefix DIR");
        free(path);
        return NULL;
    }
    return path;
}

static void print_line(rtl_tool tool, const char *modules, const char *library, FILE *out)
{
    int folder_length = (int)(strrchr(library, '/') - library);
    switch (tool) {
    case RTL_VERILATOR:
        /* As a library file, so that it does not give its name to the model. */
        fprintf(out, "-v %s/oledsim.vlt -y %s -LDFLAGS %s -LDFLAGS -Wl,-rpath,%.*s", modules,
                modules, library, folder_length, library);
#ifdef BENCH_LINK_FLAG
        fputs(" -LDFLAGS " BENCH_LINK_FLAG, out);
#endif
        break;
    case RTL_IVERILOG:
        fprintf(out, "-g2012 -y %s -Y .sv -I %s -L %.*s -m oledsim", modules, modules,
                folder_length, library);
        break;
    case RTL_VVP:
        fprintf(out, "-M %.*s -m oledsim", folder_length, library);
        break;
    }
    fputc('\n', out);
}

bool rtl_config_print(rtl_tool tool, FILE *out, failure *error)
{
    static const char install_all[] = "build and install all of oledsim";
    char *modules = find(MODULES, install_all, error);
    if (modules == NULL) {
        return false;
    }
    char *library = tool == RTL_VERILATOR
                        ? find(DPI_LIBRARY, install_all, error)
                        : find(VPI_LIBRARY, "install iverilog, then build oledsim again", error);
    bool found = library != NULL;
    if (found) {
        print_line(tool, modules, library, out);
    }
    free(modules);
    free(library);
    return found;
}
