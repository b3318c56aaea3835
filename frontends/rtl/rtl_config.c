#include "rtl/rtl_config.h"

#include "base/installed.h"
#include "oledsim.h"
#include "rtl/vhdl_location.h"

#include <stdlib.h>
#include <string.h>

/* A shell splits $(oledsim config) at spaces, and Verilator hands the paths on to make. */
#define UNSAFE_IN_A_PATH " \t\n\"'\\$#:;,&|<>()*?[`"

#define INSTALL_ALL "build and install all of oledsim"
#define INSTALL_ICARUS "install iverilog, then build oledsim again"

static const struct {
    const char *sources, *library, *hint;
} tools[] = {
    [RTL_VERILATOR] = {"share/oledsim/rtl", "lib/oledsim/liboledsim_dpi.so", INSTALL_ALL},
    [RTL_IVERILOG] = {"share/oledsim/rtl", "lib/oledsim/oledsim.vpi", INSTALL_ICARUS},
    [RTL_VVP] = {"share/oledsim/rtl", "lib/oledsim/oledsim.vpi", INSTALL_ICARUS},
    [RTL_GHDL] = {"share/oledsim/vhdl", "lib/oledsim/liboledsim_vhdl.so", INSTALL_ALL},
    [RTL_PYTHON] = {"share/oledsim/python", "lib/oledsim/liboledsim_python.so", INSTALL_ALL},
};

static bool fits_a_command_line(const char *path, failure *error)
{
    const char *unsafe = strpbrk(path, UNSAFE_IN_A_PATH);
    return unsafe == NULL ||
           fail(error, "%s: a simulator's command line cannot carry the '%c' in this path", path,
                *unsafe);
}

static char *find(rtl_tool tool, const char *relative, failure *error)
{
    char *path = installed_path(relative);
    if (path == NULL) {
        fail(error, "%s is not installed beside this program", relative);
        fail_hint(error, "%s", tools[tool].hint);
    } else if (tool != RTL_PYTHON && !fits_a_command_line(path, error)) {
        fail_hint(error, "install oledsim under a plainer one: cmake --install BUILD --prefix DIR");
        free(path);
        return NULL;
    }
    return path;
}

static bool has_icarus_filter(failure *error)
{
    char *path = find(RTL_IVERILOG, "lib/oledsim/ivlpp", error);
    bool is_found = path != NULL;
    free(path);
    return is_found;
}

/* The files are in the order in which they must be analysed. */
static bool print_vhdl_files(const char *sources, const char *library, FILE *out, failure *error)
{
    char *location = vhdl_location_write(library, error);
    bool good = location != NULL &&
                (fits_a_command_line(location, error) ||
                 fail_hint(error, "set XDG_CACHE_HOME to a folder with a plainer name"));
    if (good) {
        fprintf(out, "%s %s/oledsim_link.vhd %s/oledsim.vhd", location, sources, sources);
        for (oledsim_bus bus = 0; bus < OLEDSIM_BUS_COUNT; bus++) {
            fprintf(out, " %s/oledsim_%s.vhd", sources, oledsim_bus_name(bus));
        }
        fputc('\n', out);
    }
    free(location);
    return good;
}

static bool print_line(rtl_tool tool, bool is_plain_verilog, const char *sources,
                       const char *library, FILE *out, failure *error)
{
    int folder_length = (int)(strrchr(library, '/') - library);
    switch (tool) {
    case RTL_VERILATOR:
        /* As a library file, so that it does not give its name to the model. */
        fprintf(out, "-v %s/oledsim.vlt -y %s -LDFLAGS %s -LDFLAGS -Wl,-rpath,%.*s", sources,
                sources, library, folder_length, library);
        /* A toolchain with its own system root, as conda's has, cannot see libpng and the rest.
         * The loader finds them when the bench runs. */
        fputs(" -LDFLAGS -Wl,--allow-shlib-undefined", out);
        fputs(is_plain_verilog ? " +1364-2001ext+v" : "", out);
#ifdef BENCH_LINK_FLAG
        fputs(" -LDFLAGS " BENCH_LINK_FLAG, out);
#endif
        break;
    case RTL_IVERILOG:
        if (is_plain_verilog) {
            fputs("-g2001 -DOLEDSIM_VERILOG_2001", out);
        } else {
            /* -BP gives the folder of the preprocessor; see rtl/icarus/preprocessor.c. */
            fprintf(out, "-g2012 -BP%.*s", folder_length, library);
        }
        fprintf(out, " -y %s -Y .sv -I %s -L %.*s -m oledsim", sources, sources, folder_length,
                library);
        break;
    case RTL_VVP:
        fprintf(out, "-M %.*s -m oledsim", folder_length, library);
        break;
    case RTL_GHDL:
        return print_vhdl_files(sources, library, out, error);
    case RTL_PYTHON:
        fputs(sources, out);
        break;
    }
    fputc('\n', out);
    return true;
}

bool rtl_config_print(rtl_tool tool, bool is_plain_verilog, FILE *out, failure *error)
{
    char *sources = find(tool, tools[tool].sources, error);
    char *library = sources != NULL ? find(tool, tools[tool].library, error) : NULL;
    bool good = library != NULL && (tool != RTL_IVERILOG || has_icarus_filter(error)) &&
                print_line(tool, is_plain_verilog, sources, library, out, error);
    free(sources);
    free(library);
    return good;
}
