/* Files that belong together, such as the channels of one export: a folder on disk, or the files
 * that were dropped on a web page. */
#ifndef OLEDSIM_BASE_FOLDER_H
#define OLEDSIM_BASE_FOLDER_H

#include "base/platform.h"

typedef struct file_set file_set;

/* An implementation makes this the first member of its own struct. */
struct file_set {
    /* As platform_list_folder. */
    bool (*list)(const file_set *self, name_visitor *visit, void *context, failure *error);
    /* One of the listed files, or NULL after filling in the error. */
    blob *(*open)(const file_set *self, const char *name, failure *error);
};

typedef struct {
    file_set files;
    const char *path;
    size_t length; /* of the part of `path` that names the folder; 0 for the current one */
} disk_folder;

/* The folder named by the first `length` characters of `path`, which must outlive the result. */
disk_folder disk_folder_at(const char *path, size_t length);

#endif
