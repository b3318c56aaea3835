/* The platform's files, on the page: those that the user chose, and the module files that ship in
 * it. The host reads them a piece at a time, and collects each output under its name. */
#include <stdlib.h>
#include <string.h>

#include "base/installed.h"
#include "base/output_file.h"
#include "base/platform.h"
#include "web/engine/host.h"

enum { LONGEST_NAME = 1024 };

path_kind platform_path_kind(const char *path)
{
    double size = host_file_size(path);
    if (size < 0) {
        return size == HOST_FOLDER ? PATH_FOLDER : PATH_MISSING;
    }
    return size > 0 ? PATH_FILE : PATH_EMPTY_FILE;
}

static bool read_at(blob *self, uint64_t offset, void *into, size_t room, size_t *got,
                    failure *error)
{
    int count = host_file_read(self->name, (double)offset, into, room);
    if (count < 0) {
        fail(error, "%s: the browser can no longer read it", self->name);
        return fail_hint(error,
                         "choose it again, if it has changed; from a folder, choose the files");
    }
    *got = (size_t)count;
    return true;
}

blob *platform_open_blob(const char *path, failure *error)
{
    double size = host_file_size(path);
    if (size < 0) {
        fail(error, "%s: this is not among the files that were chosen", path);
        return NULL;
    }
    blob *file = blob_create(sizeof *file, path, (uint64_t)size, error);
    if (file != NULL) {
        file->read_at = read_at;
    }
    return file;
}

feed *platform_open_feed(const char *path, const char *name, failure *error)
{
    (void)name;
    return feed_open_blob(platform_open_blob(path, error), error);
}

bool platform_list_folder(const char *path, name_visitor *visit, void *context, failure *error)
{
    (void)error;
    char name[LONGEST_NAME];
    for (size_t i = 0; host_folder_entry(path, i, name, sizeof name); i++) {
        if (!visit(context, name)) {
            return false;
        }
    }
    return true;
}

char *installed_path(const char *relative)
{
    return host_file_size(relative) != HOST_MISSING ? strdup(relative) : NULL;
}

static ssize_t write_to_host(void *name, const char *bytes, size_t size)
{
    host_write(name, bytes, size);
    return (ssize_t)size;
}

bool output_open(output_file *file, const char *path, failure *error)
{
    *file = (output_file){.path = strdup(path)};
    if (file->path != NULL) {
        file->stream =
            fopencookie(file->path, "w", (cookie_io_functions_t){.write = write_to_host});
    }
    if (file->stream == NULL) {
        output_discard(file);
        return fail_memory(error);
    }
    return true;
}

bool output_commit(output_file *file, failure *error)
{
    (void)error;
    output_discard(file);
    return true;
}

/* The host offers an output to the user only if the whole request has succeeded. */
void output_discard(output_file *file)
{
    if (file->stream != NULL) {
        fclose(file->stream);
    }
    free(file->path);
    *file = (output_file){0};
}
