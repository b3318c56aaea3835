/* Logic 2's binary export as a whole: digital_0.bin, digital_1.bin, analog_0.bin and so on. */
#include <ctype.h>

#include "readers/reader.h"
#include "readers/saleae/saleae.h"
#include "readers/saleae/saleae_channel.h"
#include "readers/shared/caseless.h"

#define FORMAT_NAME "Saleae binary export"

typedef struct {
    track_wave base;
    blob *files[LIMIT_EXPORT_FILES];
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

/* Takes the file. If it is NULL, fails without a new message. */
static bool add_file(binary_export *self, blob *file, const char *channel, failure *error)
{
    if (file == NULL) {
        return false;
    }
    if (self->file_count == LIMIT_EXPORT_FILES) {
        blob_close(file);
        return fail(error, "%s: the export has more than the limit of %d files", self->base.file,
                    LIMIT_EXPORT_FILES);
    }
    self->files[self->file_count++] = file;
    saleae_channel kind;
    byte_reader *in = bytes_open_blob(file, error);
    bool added = in != NULL && saleae_channel_describe(in, &kind, error) &&
                 track_wave_add_channel(&self->base, channel, 0, kind.analog,
                                        kind.has_clock ? &kind.clock : NULL, error);
    bytes_close(in);
    return added;
}

typedef struct {
    binary_export *export;
    const reader_input *input;
    size_t prefix_length; /* of the input's own name, which the other channels share */
    failure *error;
} channel_search;

static bool add_if_channel(void *context, const char *name)
{
    const channel_search *search = context;
    const file_set *files = search->input->files;
    export_name parsed;
    if (!parse_name(name, &parsed) || parsed.prefix_length != search->prefix_length ||
        strncmp(name, search->input->file_name, search->prefix_length) != 0) {
        return true;
    }
    blob *file = files->open(files, name, search->error);
    return add_file(search->export, file, parsed.channel, search->error);
}

/* A file whose name has the export's own form brings the channels beside it. */
static bool add_channels(binary_export *self, const reader_input *input, failure *error)
{
    export_name own = {0};
    if (input->in != NULL && (input->files == NULL || !parse_name(input->file_name, &own))) {
        return add_file(self, stream_to_blob(input->in, error), NULL, error);
    }
    channel_search search = {self, input, own.prefix_length, error};
    if (!input->files->list(input->files, add_if_channel, &search, error)) {
        return false;
    }
    if (self->file_count == 0) {
        fail(error,
             "%s: this is a directory, with no digital_N.bin or analog_N.bin of a Saleae "
             "binary export in it",
             input->name);
        return fail_hint(error, "name the capture's file");
    }
    return true;
}

static bool open_tracks(track_wave *base, const uint32_t *lanes, failure *error)
{
    const binary_export *self = (binary_export *)base;
    for (size_t i = 0; i < self->file_count; i++) {
        if (lanes[i] != 0 && !saleae_channel_add_track(base, bytes_open_blob(self->files[i], error),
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
        blob_close(self->files[i]);
    }
}

static bool open_export(const reader_input *input, opened_input *opened, failure *error)
{
    binary_export *self = track_wave_create(sizeof *self, input->name, FORMAT_NAME, error);
    if (self != NULL) {
        self->base.open_tracks = open_tracks;
        self->base.release = release;
        opened->signals = track_wave_finish(&self->base, add_channels(self, input, error));
    }
    stream_close(input->in);
    return opened->signals != NULL;
}

static reader_match probe(const reader_input *input)
{
    return reader_head_begins(input, SALEAE_MAGIC) ? MATCH_SURE : MATCH_NONE;
}

/* A folder that no other reader takes is opened too, to say what it lacks. */
static reader_match probe_folder(const reader_input *input)
{
    (void)input;
    return MATCH_WEAK;
}

const format_reader saleae_folder_reader = {FORMAT_NAME, READS_FOLDER, probe_folder, open_export};
const format_reader saleae_export_reader = {FORMAT_NAME, READS_BINARY, probe, open_export};
