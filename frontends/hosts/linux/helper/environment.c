/* The variables that put the mock devices into a program. */
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/installed.h"
#include "hosts/linux/helper/child.h"
#include "hosts/linux/shared/mock_paths.h"
#include "posix/descriptor.h"

#define PRELOAD_LIBRARY "lib/oledsim/oledsim-preload.so"
#define STAND_IN_FILES "share/oledsim/linux"
#define PYTHON_MODULES STAND_IN_FILES "/python.zip"

/* Puts an item at the head of a variable that holds a list. */
static bool prepend(const char *variable, const char *item, failure *error)
{
    const char *old = getenv(variable);
    char *list = NULL;
    if (asprintf(&list, "%s%s%s", item, old != NULL && *old != '\0' ? ":" : "",
                 old != NULL ? old : "") < 0) {
        return fail_memory(error);
    }
    bool set = setenv(variable, list, 1) == 0;
    free(list);
    return set || fail_memory(error);
}

static char *find_installed(const char *relative, failure *error)
{
    char *path = installed_path(relative);
    if (path == NULL) {
        fail(error, "%s is missing from this installation of oledsim", relative);
    }
    return path;
}

/* These lists have no quoting, so a path that holds a separator goes in by way of /proc. */
static bool prepend_installed(const char *variable, const char *relative, failure *error)
{
    char *path = find_installed(relative, error);
    if (path == NULL) {
        return false;
    }
    char alias[64] = "";
    if (strpbrk(path, " :") != NULL) {
        snprintf(alias, sizeof alias, "/proc/%d/fd/%d", getpid(), open(path, O_RDONLY | O_CLOEXEC));
    }
    bool set = prepend(variable, alias[0] != '\0' ? alias : path, error);
    free(path);
    return set;
}

/* This machine's /proc/cpuinfo, with the lines that end it on a Raspberry Pi 4. */
static bool offer_pi_cpuinfo(failure *error)
{
    static const char identity[] = "Hardware\t: BCM2835\nRevision\t: c03111\n"
                                   "Serial\t\t: 1000000000000000\n"
                                   "Model\t\t: Raspberry Pi 4 Model B Rev 1.1\n";
    int copy = memfd_create("cpuinfo", MFD_CLOEXEC);
    int real = open("/proc/cpuinfo", O_RDONLY | O_CLOEXEC);
    char text[4096];
    for (size_t got = 0; real >= 0 && descriptor_read(real, text, sizeof text, &got) && got > 0;) {
        descriptor_write(copy, text, got);
    }
    descriptor_close(&real);
    snprintf(text, sizeof text, "/proc/%d/fd/%d", getpid(), copy);
    return (copy >= 0 && descriptor_write(copy, identity, strlen(identity)) &&
            setenv(CALL_CPUINFO_VARIABLE, text, 1) == 0) ||
           fail_errno(error, "/proc/cpuinfo", "stand in for");
}

bool child_prepare_environment(const char *socket_name, bool is_pi, failure *error)
{
    if (is_pi && !offer_pi_cpuinfo(error)) {
        return false;
    }
    char *files = find_installed(STAND_IN_FILES, error);
    if (files == NULL) {
        return false;
    }
    char pid[16];
    snprintf(pid, sizeof pid, "%d", getpid());
    bool set = setenv(CALL_FILES_VARIABLE, files, 1) == 0 &&
               setenv(CALL_SOCKET_VARIABLE, socket_name, 1) == 0 &&
               setenv(CALL_HELPER_VARIABLE, pid, 1) == 0;
    free(files);
    paths_prepare();
    /* A program built with ASan would refuse to start behind a preloaded library. */
    return (set || fail_memory(error)) && prepend_installed("LD_PRELOAD", PRELOAD_LIBRARY, error) &&
           prepend_installed("PYTHONPATH", PYTHON_MODULES, error) &&
           prepend("ASAN_OPTIONS", "verify_asan_link_order=0", error);
}
