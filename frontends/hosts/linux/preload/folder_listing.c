/* Listings of folders. /dev shows the usual mock devices in place of the machine's own. */
#include <dirent.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "hosts/linux/preload/preload.h"

#define MAX_LISTINGS 16

DIR *mock_opendir(const char *path) REPLACES(opendir);
int mock_closedir(DIR *folder) REPLACES(closedir);

/* A listing of /dev that is open. */
typedef struct {
    DIR *_Atomic folder;
    size_t mocks_given;
    struct dirent entry;
    struct dirent64 entry64;
} listing;

static listing listings[MAX_LISTINGS];

static bool is_dev(const char *path)
{
    return path != NULL && (strcmp(path, "/dev") == 0 || strcmp(path, "/dev/") == 0);
}

static listing *listing_of(const DIR *folder)
{
    for (size_t i = 0; folder != NULL && i < MAX_LISTINGS; i++) {
        if (listings[i].folder == folder) {
            return &listings[i];
        }
    }
    return NULL;
}

DIR *mock_opendir(const char *path)
{
    FIND_NEXT(mock_opendir, opendir)
    path_target target;
    path_look_up(path, &target);
    DIR *folder = next(target.path);
    for (size_t i = 0; folder != NULL && is_dev(path) && i < MAX_LISTINGS; i++) {
        DIR *vacant = NULL;
        if (atomic_compare_exchange_strong(&listings[i].folder, &vacant, folder)) {
            listings[i].mocks_given = 0;
            break;
        }
    }
    return folder;
}

int mock_closedir(DIR *folder)
{
    FIND_NEXT(mock_closedir, closedir)
    listing *open = listing_of(folder);
    if (open != NULL) {
        open->folder = NULL;
    }
    return next(folder);
}

#define DEFINE_READDIR(suffix)                                                                     \
    struct dirent##suffix *mock_readdir##suffix(DIR *folder) REPLACES(readdir##suffix);            \
    struct dirent##suffix *mock_readdir##suffix(DIR *folder)                                       \
    {                                                                                              \
        FIND_NEXT(mock_readdir##suffix, readdir##suffix)                                           \
        listing *open = listing_of(folder);                                                        \
        struct dirent##suffix *entry = next(folder);                                               \
        while (open != NULL && entry != NULL && path_is_bus_device(entry->d_name)) {               \
            entry = next(folder);                                                                  \
        }                                                                                          \
        if (open != NULL && entry == NULL && open->mocks_given < LISTED_DEVICE_COUNT) {            \
            entry = &open->entry##suffix;                                                          \
            entry->d_ino = 1;                                                                      \
            entry->d_reclen = sizeof *entry;                                                       \
            entry->d_type = DT_CHR;                                                                \
            snprintf(entry->d_name, sizeof entry->d_name, "%s",                                    \
                     listed_devices[open->mocks_given++]);                                         \
        }                                                                                          \
        return entry;                                                                              \
    }

DEFINE_READDIR()
DEFINE_READDIR(64)

/* scandir's two forms differ only in the type of their entries, which is void here. */
typedef int entry_filter(const void *entry);
typedef int entry_order(const void *first, const void *second);

static void *next_entry(DIR *folder, bool is_64, size_t *size)
{
    if (is_64) {
        struct dirent64 *entry = mock_readdir64(folder);
        *size = entry != NULL ? entry->d_reclen : 0;
        return entry;
    }
    struct dirent *entry = mock_readdir(folder);
    *size = entry != NULL ? entry->d_reclen : 0;
    return entry;
}

/* The C library's scandir does not go through opendir and readdir. */
static int scan_dev(bool is_64, void ***list, entry_filter *filter, entry_order *order)
{
    DIR *folder = mock_opendir("/dev");
    if (folder == NULL) {
        return -1;
    }
    *list = NULL;
    size_t count = 0;
    size_t size = 0;
    for (void *entry = NULL; (entry = next_entry(folder, is_64, &size)) != NULL;) {
        if (filter != NULL && !filter(entry)) {
            continue;
        }
        void **longer = realloc(*list, (count + 1) * sizeof *longer);
        *list = longer != NULL ? longer : *list;
        if (longer == NULL || (longer[count] = malloc(size)) == NULL) {
            break;
        }
        memcpy(longer[count++], entry, size);
    }
    mock_closedir(folder);
    if (order != NULL && count > 0) {
        qsort(*list, count, sizeof **list, order);
    }
    return (int)count;
}

#define DEFINE_SCANDIR(name, is_64)                                                                \
    int mock_##name(const char *path, void ***list, entry_filter *filter, entry_order *order)      \
        REPLACES(name);                                                                            \
    int mock_##name(const char *path, void ***list, entry_filter *filter, entry_order *order)      \
    {                                                                                              \
        FIND_NEXT(mock_##name, name)                                                               \
        path_target target;                                                                        \
        path_look_up(path, &target);                                                               \
        return is_dev(path) ? scan_dev(is_64, list, filter, order)                                 \
                            : next(target.path, list, filter, order);                              \
    }

DEFINE_SCANDIR(scandir, false)
DEFINE_SCANDIR(scandir64, true)
