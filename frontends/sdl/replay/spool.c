/* The records are those of base/event_codec.h. None crosses a block, whose rest is padding. */
#include "sdl/replay/spool.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { PADDING = 0xFF };

/* ---- Writing ------------------------------------------------------------------------------- */

void spool_init(spool *self, uint64_t blocks)
{
    self->blocks = blocks;
    self->file = -1;
    self->end = 0;
}

void spool_close(spool *self)
{
    if (self->file >= 0) {
        close(self->file);
        self->file = -1;
    }
}

static const char *temporary_folder(void)
{
    const char *folder = getenv("TMPDIR");
    return folder != NULL && folder[0] != '\0' ? folder : "/tmp";
}

static int create_nameless_file(void)
{
    char *path = NULL;
    if (asprintf(&path, "%s/oledsim-XXXXXX", temporary_folder()) < 0) {
        return -1;
    }
    int file = mkostemp(path, O_CLOEXEC);
    if (file >= 0) {
        unlink(path);
    }
    free(path);
    return file;
}

static off_t file_offset(const spool *self, uint64_t block)
{
    return (off_t)(block % self->blocks * SPOOL_BLOCK);
}

static bool store_newest(spool *self, failure *error)
{
    size_t used = self->end % SPOOL_BLOCK;
    memset(self->newest + used, PADDING, SPOOL_BLOCK - used);
    if (self->file < 0) {
        self->file = create_nameless_file();
    }
    if (self->file >= 0) {
        errno = ENOSPC; /* what a short write means */
        off_t offset = file_offset(self, self->end / SPOOL_BLOCK);
        if (pwrite(self->file, self->newest, SPOOL_BLOCK, offset) == SPOOL_BLOCK) {
            self->end += SPOOL_BLOCK - used;
            return true;
        }
    }
    fail_errno(error, temporary_folder(), "keep the window's history there");
    return fail_hint(error, "set TMPDIR to a folder with %d MB free",
                     (int)(self->blocks * SPOOL_BLOCK >> 20));
}

bool spool_append(spool *self, const source_event *event, failure *error)
{
    source_event rest = *event;
    do {
        bool may_overflow = self->end % SPOOL_BLOCK + EVENT_MAX_RECORD >= SPOOL_BLOCK;
        if (may_overflow && !store_newest(self, error)) {
            return false;
        }
        self->end += event_encode(&rest, self->newest + self->end % SPOOL_BLOCK);
    } while (rest.count > 0);
    return true;
}

spool_position spool_start(const spool *self)
{
    uint64_t stored = self->end / SPOOL_BLOCK;
    return stored > self->blocks ? (stored - self->blocks) * SPOOL_BLOCK : 0;
}

/* ---- Reading ------------------------------------------------------------------------------- */

static const uint8_t *bytes_at(spool_reader *self, failure *error)
{
    const spool *from = self->from;
    uint64_t block = self->at / SPOOL_BLOCK;
    if (block == from->end / SPOOL_BLOCK) {
        return from->newest + self->at % SPOOL_BLOCK;
    }
    if (block != self->loaded) {
        errno = EIO;
        if (self->at < spool_start(from) ||
            pread(from->file, self->block, SPOOL_BLOCK, file_offset(from, block)) != SPOOL_BLOCK) {
            fail_errno(error, temporary_folder(), "read the window's history");
            return NULL;
        }
        self->loaded = block;
    }
    return self->block + self->at % SPOOL_BLOCK;
}

static source_status read_next(source *base, source_event *event, failure *error)
{
    spool_reader *self = (spool_reader *)base;
    while (self->at < self->from->end) {
        const uint8_t *start = bytes_at(self, error);
        if (start == NULL) {
            return SOURCE_FAILED;
        }
        size_t left_in_block = SPOOL_BLOCK - self->at % SPOOL_BLOCK;
        if (*start == PADDING) {
            self->at += left_in_block;
            continue;
        }
        size_t used = 0;
        if (event_decode(start, left_in_block, &used, event, &self->storage) != EVENT_DECODED) {
            fail(error, "%s: the window's history has been damaged", temporary_folder());
            return SOURCE_FAILED;
        }
        self->at += used;
        return SOURCE_READY;
    }
    return SOURCE_PENDING;
}

void spool_reader_init(spool_reader *self, const spool *from, spool_position at)
{
    self->base = (source){.next = read_next};
    self->from = from;
    self->at = at;
    self->loaded = UINT64_MAX;
}
