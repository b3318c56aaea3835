/* A platform without files. Inputs arrive as blobs, and outputs go to a FILE that the caller has
 * opened in memory. The web page has its own files, in place of this. */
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

bool platform_list_folder(const char *path, name_visitor *visit, void *context, failure *error)
{
    (void)visit;
    (void)context;
    return fail_no_files(path, error);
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
