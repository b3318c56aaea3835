/* A ZIP archive whose size has been checked against the limits. */
#ifndef OLEDSIM_READERS_ZIP_ARCHIVE_H
#define OLEDSIM_READERS_ZIP_ARCHIVE_H

#include "readers/shared/byte_reader.h"

typedef struct archive archive;

/* Takes the blob, even on failure. */
archive *archive_open(blob *file, failure *error);
/* After its readers have been closed. */
void archive_close(archive *self);

const char *archive_file(const archive *self);
bool archive_has(const archive *self, const char *member);
/* Marks present[N] for each member named PREFIX N SUFFIX. Fails if N reaches LIMIT_CHANNELS. */
bool archive_find_channels(const archive *self, const char *prefix, const char *suffix,
                           bool *present, failure *error);
/* A whole member of at most LIMIT_SETTINGS_BYTES, NUL-terminated, for the caller to free. */
char *archive_read_text(archive *self, const char *member, failure *error);

/* One member, or several whose numbered names continue one another. */
typedef struct {
    char stem[96];
    bool numbered;
    uint64_t first, count; /* count is 0 if there are none */
    uint64_t size;
} member_run;

/* `member` is shorter than a member_run's stem. */
member_run archive_find_one(const archive *self, const char *member);
/* STEM followed by first, first + 1 and so on. Fails if there is a hole. */
bool archive_find_run(const archive *self, const char *stem, uint64_t first, member_run *run,
                      failure *error);
byte_reader *archive_read(archive *self, const member_run *run, failure *error);

#endif
