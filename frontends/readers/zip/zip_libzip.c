/* zip_library.h on libzip, which reads the blob through a callback. */
#include <inttypes.h>
#include <stdlib.h>
#include <zip.h>

#include "readers/zip/zip_library.h"

struct zip_directory {
    zip_t *zip;
    blob *file;
    uint64_t position;
    zip_error_t problem;
};

static zip_int64_t read_file(zip_directory *self, void *into, size_t room)
{
    size_t got = 0;
    failure unused;
    if (!blob_read(self->file, self->position, into, room, &got, &unused)) {
        zip_error_set(&self->problem, ZIP_ER_READ, 0);
        return -1;
    }
    self->position += got;
    return (zip_int64_t)got;
}

static zip_int64_t seek_file(zip_directory *self, void *request, zip_uint64_t size)
{
    zip_int64_t position = zip_source_seek_compute_offset(self->position, self->file->size, request,
                                                          size, &self->problem);
    if (position < 0) {
        return -1;
    }
    self->position = (uint64_t)position;
    return 0;
}

static zip_int64_t describe_file(const zip_directory *self, zip_stat_t *status)
{
    zip_stat_init(status);
    status->size = self->file->size;
    status->valid = ZIP_STAT_SIZE;
    return sizeof *status;
}

static zip_int64_t serve(void *context, void *data, zip_uint64_t size, zip_source_cmd_t command)
{
    zip_directory *self = context;
    switch (command) {
    case ZIP_SOURCE_OPEN:
        self->position = 0;
        return 0;
    case ZIP_SOURCE_READ:
        return read_file(self, data, (size_t)size);
    case ZIP_SOURCE_SEEK:
        return seek_file(self, data, size);
    case ZIP_SOURCE_TELL:
        return (zip_int64_t)self->position;
    case ZIP_SOURCE_STAT:
        return describe_file(self, data);
    case ZIP_SOURCE_ERROR:
        return zip_error_to_data(&self->problem, data, size);
    case ZIP_SOURCE_SUPPORTS:
        return ZIP_SOURCE_SUPPORTS_SEEKABLE;
    default:
        return 0;
    }
}

static void explain(const blob *file, zip_error_t *cause, failure *error)
{
    if (zip_error_code_zip(cause) == ZIP_ER_NOZIP) {
        fail(error,
             "%s: byte %" PRIu64 ": the ZIP archive is cut short: it ends with no list of members",
             file->name, file->size);
    } else {
        fail(error, "%s: the ZIP archive is damaged: %s", file->name, zip_error_strerror(cause));
    }
    fail_hint(error, "save or copy the capture again");
}

zip_directory *zip_directory_open(blob *file, failure *error)
{
    zip_directory *self = calloc(1, sizeof *self);
    if (self == NULL) {
        fail_memory(error);
        return NULL;
    }
    self->file = file;
    zip_error_init(&self->problem);
    zip_error_t cause;
    zip_error_init(&cause);
    zip_source_t *bytes = zip_source_function_create(serve, self, &cause);
    self->zip = bytes != NULL ? zip_open_from_source(bytes, ZIP_RDONLY, &cause) : NULL;
    if (self->zip == NULL) {
        explain(file, &cause, error);
        zip_source_free(bytes);
        zip_directory_close(self);
        self = NULL;
    }
    zip_error_fini(&cause);
    return self;
}

void zip_directory_close(zip_directory *self)
{
    if (self->zip != NULL) {
        zip_discard(self->zip);
    }
    zip_error_fini(&self->problem);
    free(self);
}

uint64_t zip_directory_count(const zip_directory *self)
{
    return (uint64_t)zip_get_num_entries(self->zip, 0);
}

bool zip_directory_entry(const zip_directory *self, uint64_t index, zip_entry *entry)
{
    zip_stat_t member;
    if (zip_stat_index(self->zip, index, 0, &member) != 0) {
        return false;
    }
    *entry = (zip_entry){
        .name = member.name,
        .size = member.size,
        .packed_size = member.comp_size,
        .is_encrypted = member.encryption_method != ZIP_EM_NONE,
        .is_stored_or_deflated =
            member.comp_method == ZIP_CM_STORE || member.comp_method == ZIP_CM_DEFLATE,
    };
    return true;
}

bool zip_directory_find(const zip_directory *self, const char *name, uint64_t *index)
{
    zip_int64_t found = zip_name_locate(self->zip, name, 0);
    *index = (uint64_t)found;
    return found >= 0;
}

/* A zip_member is libzip's zip_file_t under another name. */
zip_member *zip_member_open(zip_directory *self, uint64_t index, const char **cause)
{
    zip_file_t *file = zip_fopen_index(self->zip, index, 0);
    *cause = file == NULL ? zip_strerror(self->zip) : NULL;
    return (zip_member *)file;
}

bool zip_member_read(zip_member *member, void *into, size_t room, size_t *got, const char **cause)
{
    zip_int64_t count = zip_fread((zip_file_t *)member, into, room);
    *cause = count < 0 ? zip_file_strerror((zip_file_t *)member) : NULL;
    *got = count < 0 ? 0 : (size_t)count;
    return count >= 0;
}

void zip_member_close(zip_member *member)
{
    zip_fclose((zip_file_t *)member);
}
