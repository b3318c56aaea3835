/* What a format's reader is. Every reader is listed in list.c, and docs/architecture.md has the
 * recipe for a new one. Formats are told apart by their content. */
#ifndef OLEDSIM_READERS_READER_H
#define OLEDSIM_READERS_READER_H

#include "base/folder.h"
#include "base/stream.h"
#include "base/wave.h"
#include "readers/zip/archive.h"

#define READER_HEAD_BYTES 16384

/* An input, as readers see it. The caller of readers_open sets the first five members. */
typedef struct {
    stream *in;            /* at its start; NULL if the input is all of `files` */
    const char *name;      /* for messages */
    const char *file_name; /* its own name among `files`; "" if it has none */
    const file_set *files; /* those that came with it, or NULL */
    /* NULL if the caller only wants signals. A reader of bytes may then open nothing. */
    const source_options *options;

    /* The first READER_HEAD_BYTES, or all; only the first few of a pipe that is being followed. */
    stream_window head;
    archive *zip; /* for READS_ZIP */
} reader_input;

/* At most one is set. */
typedef struct {
    wave *signals; /* named signals, whose pins are still to be found */
    source *bytes; /* bus traffic, ready to play */
} opened_input;

/* The form in which a reader wants its input. They are tried in this order. */
typedef enum {
    READS_FOLDER, /* `files`, where there is no `in` */
    READS_BINARY, /* `in` as it is, once gzip is unpacked */
    READS_ZIP,    /* `zip` */
    READS_TEXT    /* `in` as UTF-8, without a byte-order mark */
} reader_form;

/* The best match wins, and of equals the one that is listed first. */
typedef enum {
    MATCH_NONE,
    MATCH_WEAK,   /* it may be this format with mistakes in it, which `open` will name */
    MATCH_LIKELY, /* it has this format's shape */
    MATCH_SURE    /* it has a mark that only this format has */
} reader_match;

typedef struct {
    const char *name;
    reader_form form;
    /* Looks at `head`, the members of `zip`, or the file's name. It consumes nothing. */
    reader_match (*probe)(const reader_input *input);
    /* Takes over `in`, or for READS_ZIP `zip`, and closes it on failure too. */
    bool (*open)(const reader_input *input, opened_input *opened, failure *error);
} format_reader;

/* For probes: whether the head begins with these bytes. */
static inline bool reader_head_begins(const reader_input *input, const char *magic)
{
    size_t length = strlen(magic);
    return input->head.size >= length && memcmp(input->head.bytes, magic, length) == 0;
}

#endif
