#include "base/folder.h"

#include <stdlib.h>
#include <string.h>

static bool list_files(const file_set *files, name_visitor *visit, void *context, failure *error)
{
    const disk_folder *self = (const disk_folder *)files;
    char *path = self->length > 0 ? strndup(self->path, self->length) : strdup(".");
    bool listed =
        path != NULL ? platform_list_folder(path, visit, context, error) : fail_memory(error);
    free(path);
    return listed;
}

static blob *open_file(const file_set *files, const char *name, failure *error)
{
    const disk_folder *self = (const disk_folder *)files;
    const char *slash = self->length > 0 && self->path[self->length - 1] != '/' ? "/" : "";
    char *path = NULL;
    if (asprintf(&path, "%.*s%s%s", (int)self->length, self->path, slash, name) < 0) {
        fail_memory(error);
        return NULL;
    }
    blob *file = platform_open_blob(path, error);
    free(path);
    return file;
}

disk_folder disk_folder_at(const char *path, size_t length)
{
    return (disk_folder){{list_files, open_file}, path, length};
}
