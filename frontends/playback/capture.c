#include "playback/capture.h"

#include <stdlib.h>
#include <string.h>

#include "playback/auto_module.h"
#include "playback/signal_list.h"
#include "playback/wave_source.h"
#include "readers/choose.h"

static const char *last_part(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash != NULL ? slash + 1 : path;
}

static reader_input input_of_stream(stream *in, const file_set *beside)
{
    const char *name = stream_name(in);
    return (reader_input){.in = in, .name = name, .file_name = last_part(name), .files = beside};
}

/* The input points to `folder`. */
static bool input_at_path(const char *path, reader_input *input, disk_folder *folder,
                          failure *error)
{
    if (strcmp(path, "-") != 0 && platform_path_kind(path) == PATH_FOLDER) {
        *folder = disk_folder_at(path, strlen(path));
        *input = (reader_input){.name = path, .file_name = "", .files = &folder->files};
        return true;
    }
    stream *in = stream_open(path, error);
    if (in == NULL) {
        return false;
    }
    *folder = disk_folder_at(path, (size_t)(last_part(path) - path));
    *input = input_of_stream(in, stream_is_pipe(in) ? NULL : &folder->files);
    return true;
}

/* `name` outlasts the input's stream, which a reader may close at once. */
static source *open_named(reader_input input, const char *name, failure *error)
{
    const source_options *options = input.options;
    if (options->bus_given &&
        !capture_check_bus(options->config.module, options->config.bus, name, error)) {
        stream_close(input.in);
        return NULL;
    }
    bool is_live = input.in != NULL && stream_is_pipe(input.in);
    opened_input opened;
    if (readers_open(format_readers, input, &opened, error) == NULL || opened.signals == NULL) {
        return opened.bytes;
    }
    source *played = wave_source_open(opened.signals, name, options, error);
    if (played != NULL) {
        played->live = is_live;
    }
    return played;
}

static source *open_input(reader_input input, const source_options *options, failure *error)
{
    char *name = strdup(input.name);
    if (name == NULL) {
        stream_close(input.in);
        fail_memory(error);
        return NULL;
    }
    input.options = options;
    source *played = open_named(input, name, error);
    free(name);
    bool is_watched = options->follow && played != NULL && played->live;
    return auto_module_apply(played, options, is_watched, error);
}

source *capture_open(const char *path, const source_options *options, failure *error)
{
    reader_input input;
    disk_folder folder;
    return input_at_path(path, &input, &folder, error) ? open_input(input, options, error) : NULL;
}

source *capture_open_stream(stream *in, const file_set *beside, const source_options *options,
                            failure *error)
{
    return in != NULL ? open_input(input_of_stream(in, beside), options, error) : NULL;
}

static bool list_signals(reader_input input, FILE *out, failure *error)
{
    opened_input opened;
    const format_reader *reader = readers_open(format_readers, input, &opened, error);
    if (reader == NULL) {
        return false;
    }
    if (opened.signals != NULL) {
        bool listed = signal_list_print(opened.signals, out, error);
        opened.signals->close(opened.signals);
        return listed;
    }
    fprintf(out, "%s: it holds bytes, not signals, and needs no --pin\n",
            opened.bytes != NULL ? opened.bytes->format : reader->name);
    if (opened.bytes != NULL) {
        opened.bytes->close(opened.bytes);
    }
    return true;
}

bool capture_list_signals(const char *path, FILE *out, failure *error)
{
    reader_input input;
    disk_folder folder;
    return input_at_path(path, &input, &folder, error) && list_signals(input, out, error);
}

bool capture_list_stream_signals(stream *in, const file_set *beside, FILE *out, failure *error)
{
    return in != NULL && list_signals(input_of_stream(in, beside), out, error);
}
