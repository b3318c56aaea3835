#include "playback/capture.h"

#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "playback/signal_list.h"
#include "playback/wave_source.h"
#include "readers/formats.h"
#include "readers/script/script.h"
#include "readers/vcd/vcd.h"

#define MAGIC_BYTES 4

/* At most one is set. */
typedef struct {
    wave *signals;
    source *bytes;
    stream *script;
} opened_file;

typedef enum {
    KIND_INSTRUMENT,
    KIND_FST,
    KIND_VCD,
    KIND_TABLE,
    KIND_SCRIPT,
    KIND_REFUSED
} file_kind;

static bool is_binary(stream_window head)
{
    size_t controls = 0;
    for (size_t i = 0; i < head.size; i++) {
        unsigned char byte = (unsigned char)head.bytes[i];
        controls += byte < '\t' || (byte > '\r' && byte < ' ');
    }
    return controls * 20 > head.size;
}

static bool is_named_like_a_script(const char *path)
{
    const char *dot = strrchr(path, '.');
    return dot != NULL && strcasecmp(dot, ".oled") == 0;
}

static stream_window first_part(stream_window window)
{
    window.size = window.size < FORMATS_SNIFF_BYTES ? window.size : FORMATS_SNIFF_BYTES;
    return window;
}

/* A script on a pipe may be slow to come, so when following, its first statement is enough. */
static bool peek_text(stream *in, bool follow, stream_window *head, failure *error)
{
    for (size_t wanted = 1; follow && wanted < FORMATS_SNIFF_BYTES; wanted = head->size + 1) {
        if (!stream_peek(in, wanted, head, error)) {
            return false;
        }
        if (head->size < wanted || script_sniff(*head) == SCRIPT_LIKELY) {
            return true;
        }
    }
    return stream_peek(in, FORMATS_SNIFF_BYTES, head, error);
}

static void refuse_text(const char *name, stream_window head, failure *error)
{
    const char *line = head.bytes + strspn(head.bytes, " \t\r\n");
    size_t length = strcspn(line, "\r\n");
    fail(error, "%s:1: this is no format that oledsim reads: it begins '%.*s'", name,
         (int)(length < 40 ? length : 40), line);
    fail_hint(error, "a VCD or FST dump; a sigrok, DSView or Saleae capture; a CSV export with a "
                     "header row;\nor a bus script, whose lines are like `cmd AE AF`");
}

static file_kind sniff_text(stream *in, const char *path, bool follow, failure *error)
{
    stream_window head;
    if (!stream_as_text(in, error) || !peek_text(in, follow, &head, error)) {
        return KIND_REFUSED;
    }
    head = first_part(head);
    if (vcd_sniff(head.bytes, head.size)) {
        return KIND_VCD;
    }
    script_likeness likeness = script_sniff(head);
    if (likeness != SCRIPT_LIKELY && formats_sniff_table(head)) {
        return KIND_TABLE;
    }
    if (likeness != SCRIPT_LIKELY && is_binary(head)) {
        formats_refuse_binary(stream_name(in), error);
        return KIND_REFUSED;
    }
    if (likeness != SCRIPT_UNLIKELY || is_named_like_a_script(path)) {
        return KIND_SCRIPT;
    }
    refuse_text(stream_name(in), head, error);
    return KIND_REFUSED;
}

static file_kind sniff(stream *in, const char *path, bool follow, failure *error)
{
    stream_window head;
    if (!stream_peek(in, follow ? MAGIC_BYTES : FORMATS_SNIFF_BYTES, &head, error)) {
        return KIND_REFUSED;
    }
    if (formats_sniff_binary(head)) {
        return KIND_INSTRUMENT;
    }
    return fst_sniff(head.bytes, head.size) ? KIND_FST : sniff_text(in, path, follow, error);
}

static bool open_file(const char *path, const source_options *options, opened_file *file,
                      failure *error)
{
    *file = (opened_file){0};
    struct stat status;
    if (strcmp(path, "-") != 0 && stat(path, &status) == 0 && S_ISDIR(status.st_mode)) {
        file->signals = formats_open_folder(path, error);
        return file->signals != NULL;
    }
    stream *in = stream_open(path, error);
    if (in == NULL) {
        return false;
    }
    opened_table table = {0};
    switch (sniff(in, path, options != NULL && options->follow && stream_is_pipe(in), error)) {
    case KIND_INSTRUMENT:
        file->signals = formats_open_binary(in, path, error);
        break;
    case KIND_FST:
        file->signals = fst_open(in, error);
        break;
    case KIND_VCD:
        file->signals = vcd_open(in, error);
        break;
    case KIND_TABLE:
        if (formats_open_table(in, options, &table, error)) {
            *file = (opened_file){.signals = table.signals, .bytes = table.bytes};
        }
        break;
    case KIND_SCRIPT:
        file->script = in;
        break;
    case KIND_REFUSED:
        stream_close(in);
        break;
    }
    return file->signals != NULL || file->bytes != NULL || file->script != NULL;
}

static bool can_be_reopened(const char *path)
{
    struct stat status;
    return strcmp(path, "-") != 0 && stat(path, &status) == 0 &&
           (S_ISREG(status.st_mode) || S_ISDIR(status.st_mode));
}

static const char *display_name(const char *path)
{
    return strcmp(path, "-") == 0 ? "standard input" : path;
}

source *capture_open(const char *path, const source_options *options, failure *error)
{
    if (options->bus_given && !capture_check_bus(options->config.module, options->config.bus,
                                                 display_name(path), error)) {
        return NULL;
    }
    opened_file file;
    if (!open_file(path, options, &file, error)) {
        return NULL;
    }
    if (file.signals == NULL) {
        return file.script != NULL ? script_open(file.script, options, error) : file.bytes;
    }
    source *input = wave_source_open(file.signals, display_name(path), options, error);
    if (input != NULL) {
        input->live = !can_be_reopened(path);
    }
    return input;
}

bool capture_list_signals(const char *path, FILE *out, failure *error)
{
    opened_file file;
    if (!open_file(path, NULL, &file, error)) {
        return false;
    }
    if (file.signals != NULL) {
        bool listed = signal_list_print(file.signals, out, error);
        file.signals->close(file.signals);
        return listed;
    }
    fprintf(out, "%s: it holds bytes, not signals, and needs no --pin\n",
            file.bytes != NULL ? file.bytes->format : "bus script");
    if (file.bytes != NULL) {
        file.bytes->close(file.bytes);
    } else {
        stream_close(file.script);
    }
    return true;
}
