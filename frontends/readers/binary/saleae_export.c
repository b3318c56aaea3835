/* Logic 2's binary export as a whole: digital_0.bin, digital_1.bin, analog_0.bin and so on. */
#include <ctype.h>
#include <dirent.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "readers/binary/readers.h"
#include "readers/binary/saleae_channel.h"
#include "readers/shared/words.h"

typedef struct {
    int descriptor;
    char *path;
} channel_file;

typedef struct {
    track_wave base;
    channel_file files[LIMIT_EXPORT_FILES];
    size_t file_count;
} binary_export;

/* A file name of the form PREFIX digital_N.bin. The prefix lets two exports share a folder. */
typedef struct {
    size_t prefix_length;
    char channel[24]; /* "digital_N" */
} export_name;

static bool parse_name(const char *name, export_name *parsed)
{
    const char *dot = strrchr(name, '.');
    if (dot == NULL || !same_word(dot, ".bin")) {
        return false;
    }
    const char *digits = dot;
    while (digits > name && isdigit((unsigned char)digits[-1])) {
        digits--;
    }
    static const char *const kinds[] = {"digital_", "analog_"};
    for (size_t i = 0; i < 2 && digits < dot && dot - digits <= 8; i++) {
        size_t length = strlen(kinds[i]);
        if ((size_t)(digits - name) >= length && starts_with(digits - length, kinds[i])) {
            parsed->prefix_length = (size_t)(digits - name) - length;
            snprintf(parsed->channel, sizeof parsed->channel, "%s%.*s", kinds[i],
                     (int)(dot - digits), digits);
            return true;
        }
    }
    return false;
}

/* Takes the descriptor. */
static bool add_file(binary_export *self, int descriptor, const char *path, const char *channel,
                     failure *error)
{
    if (self->file_count == LIMIT_EXPORT_FILES) {
        close(descriptor);
        return fail(error, "%s: the export has more than the limit of %d files", self->base.file,
                    LIMIT_EXPORT_FILES);
    }
    channel_file *file = &self->files[self->file_count++];
    *file = (channel_file){descriptor, strdup(path)};
    if (file->path == NULL) {
        return fail_memory(error);
    }
    saleae_channel kind;
    byte_reader *in = bytes_open_file(descriptor, file->path, error);
    bool added = in != NULL && saleae_channel_describe(in, &kind, error) &&
                 track_wave_add_channel(&self->base, channel, 0, kind.analog,
                                        kind.has_clock ? &kind.clock : NULL, error);
    bytes_close(in);
    return added;
}

/* `folder` is empty or ends with a slash. */
static bool add_named_file(binary_export *self, const char *folder, const char *name,
                           const char *channel, failure *error)
{
    char *path = NULL;
    if (asprintf(&path, "%s%s", folder, name) < 0) {
        return fail_memory(error);
    }
    /* Without O_NONBLOCK, a named pipe of that name would hang the run. */
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    bool added = descriptor >= 0 ? add_file(self, descriptor, path, channel, error)
                                 : fail_errno(error, path, "open");
    free(path);
    return added;
}

static int is_channel_file(const struct dirent *entry)
{
    export_name parsed;
    return parse_name(entry->d_name, &parsed);
}

static bool add_folder(binary_export *self, const char *folder, const char *prefix,
                       size_t prefix_length, failure *error)
{
    struct dirent **entries = NULL;
    const char *where = folder[0] != '\0' ? folder : ".";
    int count = scandir(where, &entries, is_channel_file, versionsort);
    bool added = count >= 0 || fail_errno(error, where, "list the export's other channels");
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        export_name parsed;
        if (added && parse_name(name, &parsed) && parsed.prefix_length == prefix_length &&
            strncmp(name, prefix, prefix_length) == 0) {
            added = add_named_file(self, folder, name, parsed.channel, error);
        }
        free(entries[i]);
    }
    free((void *)entries);
    return added;
}

static bool open_tracks(track_wave *base, const uint32_t *lanes, failure *error)
{
    const binary_export *self = (binary_export *)base;
    for (size_t i = 0; i < self->file_count; i++) {
        const channel_file *file = &self->files[i];
        if (lanes[i] != 0 &&
            !saleae_channel_add_track(base, bytes_open_file(file->descriptor, file->path, error),
                                      lanes[i], error)) {
            return false;
        }
    }
    return true;
}

static void release(track_wave *base)
{
    binary_export *self = (binary_export *)base;
    for (size_t i = 0; i < self->file_count; i++) {
        close(self->files[i].descriptor);
        free(self->files[i].path);
    }
}

static binary_export *create(const char *file, failure *error)
{
    binary_export *self = track_wave_create(sizeof *self, file, "Saleae binary export", error);
    if (self != NULL) {
        self->base.open_tracks = open_tracks;
        self->base.release = release;
    }
    return self;
}

wave *saleae_export_open(int descriptor, const char *file, const char *path, failure *error)
{
    binary_export *self = create(file, error);
    if (self == NULL) {
        close(descriptor);
        return NULL;
    }
    const char *slash = path != NULL ? strrchr(path, '/') : NULL;
    const char *name = slash != NULL ? slash + 1 : path;
    export_name parsed;
    if (name == NULL || !parse_name(name, &parsed)) {
        return track_wave_finish(&self->base, add_file(self, descriptor, file, NULL, error));
    }
    close(descriptor);
    char *folder = strndup(path, (size_t)(name - path));
    bool loaded = folder != NULL ? add_folder(self, folder, name, parsed.prefix_length, error)
                                 : fail_memory(error);
    free(folder);
    return track_wave_finish(&self->base, loaded);
}

wave *saleae_export_open_folder(const char *path, failure *error)
{
    binary_export *self = create(path, error);
    if (self == NULL) {
        return NULL;
    }
    char *folder = NULL;
    size_t length = strlen(path);
    if (asprintf(&folder, "%s%s", path, length > 0 && path[length - 1] == '/' ? "" : "/") < 0) {
        return track_wave_finish(&self->base, fail_memory(error));
    }
    bool loaded = add_folder(self, folder, "", 0, error);
    free(folder);
    if (loaded && self->file_count == 0) {
        fail(error,
             "%s: this is a directory, with no digital_N.bin or analog_N.bin of a Saleae "
             "binary export in it",
             path);
        loaded = fail_hint(error, "name the capture's file");
    }
    return track_wave_finish(&self->base, loaded);
}
