/* Files and folders. */
#include "posix/files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/platform.h"
#include "posix/descriptor.h"

enum { COPY_BYTES = 16384 };

typedef struct {
    blob base;
    int fd;
    off_t origin; /* standard input may be a file that is partly read */
} file_blob;

static bool read_file(blob *self, uint64_t offset, void *into, size_t room, size_t *got,
                      failure *error)
{
    const file_blob *file = (file_blob *)self;
    ssize_t count = 0;
    do {
        count = pread(file->fd, into, room, file->origin + (off_t)offset);
    } while (count < 0 && errno == EINTR);
    *got = count < 0 ? 0 : (size_t)count;
    return count >= 0 || fail_errno(error, self->name, "read it");
}

static bool append_to_file(blob *self, const void *bytes, size_t size, failure *error)
{
    if (!descriptor_write(((file_blob *)self)->fd, bytes, size)) {
        return descriptor_fail_temporary(error, self->name);
    }
    self->size += size;
    return true;
}

static void release_file(blob *self)
{
    descriptor_close(&((file_blob *)self)->fd);
}

/* Takes the descriptor, even on failure. The blob is the file from `origin` to `end`. */
static blob *wrap_descriptor(int fd, const char *name, off_t origin, off_t end, failure *error)
{
    uint64_t size = end > origin ? (uint64_t)(end - origin) : 0;
    file_blob *file = blob_create(sizeof *file, name, size, error);
    if (file == NULL) {
        close(fd);
        return NULL;
    }
    file->fd = fd;
    file->origin = origin;
    file->base.read_at = read_file;
    file->base.release = release_file;
    return &file->base;
}

static int open_readable(const char *path, const char *name, int flags, struct stat *status,
                         failure *error)
{
    int fd = strcmp(path, "-") == 0 ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                    : open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY | flags);
    if (fd < 0 || fstat(fd, status) != 0) {
        fail_errno(error, name, "open it");
        descriptor_close(&fd);
    } else if (S_ISDIR(status->st_mode)) {
        fail(error, "%s: this is a directory, not a file", name);
        fail_hint(error, "name the capture or script inside it");
        descriptor_close(&fd);
    }
    return fd;
}

blob *platform_open_blob(const char *path, failure *error)
{
    struct stat status = {0};
    int fd = open_readable(path, path, O_NONBLOCK, &status, error);
    return fd >= 0 ? wrap_descriptor(fd, path, 0, status.st_size, error) : NULL;
}

feed *platform_open_feed(const char *path, const char *name, failure *error)
{
    struct stat status = {0};
    int fd = open_readable(path, name, 0, &status, error);
    if (fd < 0) {
        return NULL;
    }
    off_t origin = S_ISREG(status.st_mode) ? lseek(fd, 0, SEEK_CUR) : -1;
    if (origin < 0) {
        return feed_open_pipe(fd, error);
    }
    feed *file = feed_open_blob(wrap_descriptor(fd, name, origin, status.st_size, error), error);
    if (file != NULL) {
        file->is_pipe = strcmp(path, "-") == 0;
    }
    return file;
}

blob *platform_open_scratch(const char *name, failure *error)
{
    int fd = descriptor_temporary();
    if (fd < 0) {
        descriptor_fail_temporary(error, name);
        return NULL;
    }
    blob *scratch = wrap_descriptor(fd, name, 0, 0, error);
    if (scratch != NULL) {
        scratch->append = append_to_file;
    }
    return scratch;
}

path_kind platform_path_kind(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0) {
        return PATH_MISSING;
    }
    if (S_ISREG(status.st_mode)) {
        return status.st_size == 0 ? PATH_EMPTY_FILE : PATH_FILE;
    }
    return S_ISDIR(status.st_mode) ? PATH_FOLDER : PATH_OTHER;
}

bool platform_list_folder(const char *path, name_visitor *visit, void *context, failure *error)
{
    struct dirent **entries = NULL;
    int count = scandir(path, &entries, NULL, versionsort);
    bool going = count >= 0 || fail_errno(error, path, "list the folder");
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        if (going && strcmp(name, ".") != 0 && strcmp(name, "..") != 0) {
            going = visit(context, name);
        }
        free(entries[i]);
    }
    free((void *)entries);
    return going;
}

static blob *copy_to_scratch(blob *bytes, failure *error)
{
    blob *copy = platform_open_scratch(bytes->name, error);
    char part[COPY_BYTES];
    for (size_t got = 1; copy != NULL && got > 0;) {
        if (!bytes->read_at(bytes, copy->size, part, sizeof part, &got, error) ||
            !append_to_file(copy, part, got, error)) {
            blob_close(copy);
            return NULL;
        }
    }
    return copy;
}

int blob_descriptor(blob *bytes, failure *error)
{
    bool is_whole_file = bytes->read_at == read_file && ((file_blob *)bytes)->origin == 0;
    blob *file = is_whole_file ? blob_share(bytes) : copy_to_scratch(bytes, error);
    if (file == NULL) {
        return -1;
    }
    int fd = fcntl(((file_blob *)file)->fd, F_DUPFD_CLOEXEC, 0);
    if (fd < 0 || lseek(fd, 0, SEEK_SET) != 0) {
        fail_errno(error, file->name, "open it");
        descriptor_close(&fd);
    }
    blob_close(file);
    return fd;
}

int stream_descriptor(stream *in, failure *error)
{
    blob *bytes = stream_to_blob(in, error);
    int fd = bytes != NULL ? blob_descriptor(bytes, error) : -1;
    blob_close(bytes);
    return fd;
}
