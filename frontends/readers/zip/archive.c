#include "readers/zip/archive.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>

#include "readers/shared/channel_list.h"
#include "readers/zip/zip_member.h"

struct archive {
    blob *bytes;
    zip_directory zip;
    const char *file; /* its name */
};

#define SAVE_AGAIN "save or copy the capture again"

static bool check_member(const archive *self, const zip_entry *member, failure *error)
{
    if (member->is_encrypted) {
        fail(error, "%s: %s: the member is encrypted", self->file, member->name);
    } else if (member->method != ZIP_STORED && member->method != ZIP_DEFLATED) {
        /* Deflate cannot pass about 1000 to 1, which bounds the work that a small file can ask. */
        fail(error, "%s: %s: the member is neither stored nor deflated", self->file, member->name);
    } else {
        return true;
    }
    return fail_hint(error, "use the file as the analyser's program saved it");
}

static bool check_members(const archive *self, failure *error)
{
    uint64_t packed = 0;
    uint64_t unpacked = 0;
    for (size_t i = 0; i < self->zip.count; i++) {
        zip_entry member = self->zip.entries[i];
        if (member.size > LIMIT_UNPACKED_BYTES - unpacked) {
            fail(error, "%s: it would unpack to more than the limit of %" PRIu64 " GiB", self->file,
                 LIMIT_UNPACKED_BYTES >> 30);
            return fail_hint(error, "save a shorter stretch of the capture");
        }
        if (member.packed_size > self->bytes->size - packed) {
            fail(error, "%s: the archive's members overlap or run past its end", self->file);
            return fail_hint(error, SAVE_AGAIN);
        }
        if (!check_member(self, &member, error)) {
            return false;
        }
        packed += member.packed_size;
        unpacked += member.size;
    }
    return true;
}

archive *archive_open(blob *file, failure *error)
{
    archive *self = calloc(1, sizeof *self);
    if (self == NULL) {
        blob_close(file);
        fail_memory(error);
        return NULL;
    }
    *self = (archive){.bytes = file, .file = file->name};
    if (!zip_directory_read(&self->zip, file, error) || !check_members(self, error)) {
        archive_close(self);
        return NULL;
    }
    return self;
}

void archive_close(archive *self)
{
    if (self == NULL) {
        return;
    }
    zip_directory_free(&self->zip);
    blob_close(self->bytes);
    free(self);
}

const char *archive_file(const archive *self)
{
    return self->file;
}

bool archive_has(const archive *self, const char *member)
{
    return zip_directory_find(&self->zip, member) != NULL;
}

static bool number_in_name(const char *name, const char *prefix, const char *suffix,
                           uint64_t *number)
{
    size_t length = strlen(prefix);
    if (strncmp(name, prefix, length) != 0 || !isdigit((unsigned char)name[length])) {
        return false;
    }
    char *end = NULL;
    *number = strtoull(name + length, &end, 10);
    return strcmp(end, suffix) == 0;
}

bool archive_find_channels(const archive *self, const char *prefix, const char *suffix,
                           bool *present, failure *error)
{
    for (size_t i = 0; i < self->zip.count; i++) {
        uint64_t number = 0;
        if (number_in_name(self->zip.entries[i].name, prefix, suffix, &number)) {
            if (number >= LIMIT_CHANNELS) {
                return channels_fail_too_many(self->file, error);
            }
            present[number] = true;
        }
    }
    return true;
}

typedef struct {
    char text[128];
} member_name;

static member_name name_in_run(const member_run *run, uint64_t index)
{
    member_name name;
    if (run->numbered) {
        snprintf(name.text, sizeof name.text, "%s%" PRIu64, run->stem, run->first + index);
    } else {
        snprintf(name.text, sizeof name.text, "%s", run->stem);
    }
    return name;
}

static bool member_size(const archive *self, const char *name, uint64_t *size)
{
    const zip_entry *member = zip_directory_find(&self->zip, name);
    if (member == NULL) {
        return false;
    }
    *size = member->size;
    return true;
}

member_run archive_find_one(const archive *self, const char *member)
{
    member_run run = {0};
    snprintf(run.stem, sizeof run.stem, "%s", member);
    run.count = member_size(self, run.stem, &run.size);
    return run;
}

bool archive_find_run(const archive *self, const char *stem, uint64_t first, member_run *run,
                      failure *error)
{
    *run = (member_run){.numbered = true, .first = first};
    snprintf(run->stem, sizeof run->stem, "%s", stem);
    for (size_t i = 0; i < self->zip.count; i++) {
        uint64_t number = 0;
        run->count += number_in_name(self->zip.entries[i].name, run->stem, "", &number);
    }
    for (uint64_t i = 0; i < run->count; i++) {
        uint64_t size = 0;
        if (!member_size(self, name_in_run(run, i).text, &size)) {
            fail(error, "%s: the member %s is missing, which leaves a hole in the samples",
                 self->file, name_in_run(run, i).text);
            return fail_hint(error, SAVE_AGAIN);
        }
        run->size += size;
    }
    return true;
}

typedef struct {
    byte_reader base;
    archive *from;
    member_run run;
    uint64_t opened;
    member_name name;
    zip_member *member;
    uint64_t member_left;
} run_reader;

static bool fail_member(const run_reader *self, const char *cause, failure *error)
{
    fail(error, "%s: %s: the member is damaged: %s", self->from->file, self->name.text, cause);
    return fail_hint(error, SAVE_AGAIN);
}

static void close_member(byte_reader *in)
{
    run_reader *self = (run_reader *)in;
    if (self->member != NULL) {
        zip_member_close(self->member);
    }
    self->member = NULL;
}

static bool open_next_member(run_reader *self, failure *error)
{
    self->name = name_in_run(&self->run, self->opened++);
    const char *cause = "it is not listed";
    const zip_entry *entry = zip_directory_find(&self->from->zip, self->name.text);
    if (entry != NULL) {
        self->member_left = entry->size;
        self->member = zip_member_open(self->from->bytes, entry, &cause);
    }
    return self->member != NULL || fail_member(self, cause, error);
}

static bool fetch_from_run(byte_reader *in, uint8_t *into, size_t room, size_t *got, failure *error)
{
    run_reader *self = (run_reader *)in;
    *got = 0;
    while (*got == 0 && (self->member != NULL || self->opened < self->run.count)) {
        if (self->member == NULL && !open_next_member(self, error)) {
            return false;
        }
        const char *cause = NULL;
        if (!zip_member_read(self->member, into, room, got, &cause)) {
            return fail_member(self, cause, error);
        }
        if (*got > self->member_left || (*got == 0 && self->member_left > 0)) {
            return fail_member(self, "its size is not the one that the archive lists", error);
        }
        self->member_left -= *got;
        if (*got == 0) {
            close_member(in);
        }
    }
    return true;
}

byte_reader *archive_read(archive *self, const member_run *run, failure *error)
{
    run_reader *reader = bytes_create(sizeof *reader, self->file, run->size, error);
    if (reader == NULL) {
        return NULL;
    }
    reader->from = self;
    reader->run = *run;
    reader->name = name_in_run(run, 0);
    reader->base.member = reader->name.text;
    reader->base.fetch = fetch_from_run;
    reader->base.release = close_member;
    return &reader->base;
}

char *archive_read_text(archive *self, const char *member, failure *error)
{
    member_run run = archive_find_one(self, member);
    if (run.count == 0) {
        fail(error, "%s: the member %s is missing", self->file, member);
        fail_hint(error, SAVE_AGAIN);
        return NULL;
    }
    if (run.size > LIMIT_SETTINGS_BYTES) {
        fail(error, "%s: %s: larger than the limit of %u MiB", self->file, member,
             LIMIT_SETTINGS_BYTES >> 20);
        return NULL;
    }
    char *text = calloc((size_t)run.size + 1, 1);
    if (text == NULL) {
        fail_memory(error);
        return NULL;
    }
    byte_reader *in = archive_read(self, &run, error);
    if (in == NULL || !bytes_copy(in, (uint8_t *)text, run.size, error) ||
        !bytes_finish(in, error)) {
        free(text);
        text = NULL;
    }
    bytes_close(in);
    return text;
}
