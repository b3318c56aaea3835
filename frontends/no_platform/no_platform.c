/* The platform for a build without an operating system, such as WebAssembly in a browser. There are
 * no files, programs, threads or terminals. Inputs arrive as blobs, and outputs go to a FILE that
 * the caller has opened in memory. */
#include <errno.h>
#include <stdlib.h>

#include "base/installed.h"
#include "base/output_file.h"
#include "base/platform.h"

static bool fail_no_files(const char *path, failure *error)
{
    return fail(error, "%s: this build of oledsim cannot open files by name", path);
}

path_kind platform_path_kind(const char *path)
{
    (void)path;
    return PATH_MISSING;
}

blob *platform_open_blob(const char *path, failure *error)
{
    fail_no_files(path, error);
    return NULL;
}

feed *platform_open_feed(const char *path, const char *name, failure *error)
{
    (void)path;
    fail_no_files(name, error);
    return NULL;
}

blob *platform_open_scratch(const char *name, failure *error)
{
    return blob_open_growing(name, error);
}

bool platform_list_folder(const char *path, name_visitor *visit, void *context, failure *error)
{
    (void)visit;
    (void)context;
    return fail_no_files(path, error);
}

feed *platform_open_child(const char *const *argv, blob *input, const char *name, failure *error)
{
    (void)input;
    fail(error, "%s: reading it needs %s, and this build of oledsim cannot run other programs",
         name, argv[0]);
    fail_hint(error, "convert it with %s first, or use oledsim's command line", argv[0]);
    errno = ENOSYS;
    return NULL;
}

worker *worker_start(void (*run)(worker *self, void *context), void *context)
{
    (void)run;
    (void)context;
    return NULL;
}

/* No worker ever starts, so the next five have nothing to act on. */
void worker_lock(worker *self)
{
    (void)self;
}

void worker_unlock(worker *self)
{
    (void)self;
}

void worker_wait(worker *self)
{
    (void)self;
}

void worker_wake(worker *self)
{
    (void)self;
}

void worker_join(worker *self)
{
    (void)self;
}

int platform_terminal_columns(FILE *out)
{
    (void)out;
    return 0;
}

bool platform_terminal_has_colour(FILE *out)
{
    (void)out;
    return false;
}

char *installed_path(const char *relative)
{
    (void)relative;
    return NULL;
}

bool output_open(output_file *file, const char *path, failure *error)
{
    *file = (output_file){0};
    return fail_no_files(path, error);
}

bool output_commit(output_file *file, failure *error)
{
    (void)file;
    return fail_no_files("output", error);
}

void output_discard(output_file *file)
{
    *file = (output_file){0};
}
