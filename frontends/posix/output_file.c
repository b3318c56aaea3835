#include "base/output_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "posix/real_path.h"

enum { NAME_ATTEMPTS = 1000 };

static int folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash != NULL ? (int)(slash + 1 - path) : 0;
}

/* Gives a nameless file, or with -1 a new one, a free name beside the target, since rename() cannot
 * cross file systems. Returns its descriptor. */
static int name_temporary(output_file *file, int nameless)
{
    char link[32];
    snprintf(link, sizeof link, "/proc/self/fd/%d", nameless);
    for (int attempt = 0; attempt < NAME_ATTEMPTS; attempt++) {
        char *name = NULL;
        if (asprintf(&name, "%.*s.oledsim-%ld-%d.tmp", folder_length(file->path), file->path,
                     (long)getpid(), attempt) < 0) {
            return -1;
        }
        int descriptor = nameless;
        if (nameless < 0) {
            descriptor = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        } else if (linkat(AT_FDCWD, link, AT_FDCWD, name, AT_SYMLINK_FOLLOW) != 0) {
            descriptor = -1;
        }
        if (descriptor >= 0) {
            file->temporary = name;
            return descriptor;
        }
        free(name);
        if (errno != EEXIST) {
            break;
        }
    }
    return -1;
}

/* A file without a name leaves nothing behind if the program is killed. Not every file system
 * has them. */
static int create_temporary(output_file *file)
{
    char *folder = NULL;
    int descriptor = -1;
    if (access("/proc/self/fd", X_OK) == 0 &&
        asprintf(&folder, "%.*s.", folder_length(file->path), file->path) >= 0) {
        descriptor = open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
        free(folder);
    }
    file->nameless = descriptor >= 0;
    return file->nameless ? descriptor : name_temporary(file, -1);
}

static FILE *open_replacement(output_file *file, const struct stat *old)
{
    if (old != NULL && access(file->path, W_OK) != 0) {
        return NULL;
    }
    int descriptor = create_temporary(file);
    if (descriptor < 0) {
        return NULL;
    }
    if (old != NULL) {
        fchmod(descriptor, old->st_mode & 0777);
    }
    FILE *stream = fdopen(descriptor, "wb");
    if (stream == NULL) {
        close(descriptor);
    }
    return stream;
}

bool output_open(output_file *file, const char *path, failure *error)
{
    *file = (output_file){0};
    bool is_stdout = strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
    struct stat old;
    bool exists = !is_stdout && stat(path, &old) == 0;
    bool replaceable = exists && S_ISREG(old.st_mode);
    /* A symbolic link stays a link: its target is replaced. */
    file->path = replaceable ? real_path(path) : strdup(is_stdout ? "standard output" : path);
    if (file->path == NULL) {
        return fail_errno(error, path, "write");
    }
    if (is_stdout) {
        file->stream = stdout;
    } else if (exists && !replaceable) {
        file->stream = fopen(path, "wbe");
    } else {
        file->stream = open_replacement(file, exists ? &old : NULL);
    }
    if (file->stream == NULL) {
        fail_errno(error, path, "write");
        output_discard(file);
        return fail_hint(error, "a file name in a folder that exists and that you may write to");
    }
    return true;
}

bool output_commit(output_file *file, failure *error)
{
    bool written = fflush(file->stream) == 0 && !ferror(file->stream);
    if (written && file->nameless) {
        written = name_temporary(file, fileno(file->stream)) >= 0;
    }
    if (file->stream != stdout) {
        written = fclose(file->stream) == 0 && written;
    }
    file->stream = NULL;
    if (written && file->temporary != NULL && rename(file->temporary, file->path) != 0) {
        written = false;
    }
    if (written) {
        free(file->temporary);
        file->temporary = NULL;
    } else {
        fail_errno(error, file->path, "write");
    }
    output_discard(file);
    return written;
}

void output_discard(output_file *file)
{
    if (file->stream != NULL && file->stream != stdout) {
        fclose(file->stream);
    }
    if (file->temporary != NULL) {
        unlink(file->temporary);
    }
    free(file->temporary);
    free(file->path);
    *file = (output_file){0};
}
