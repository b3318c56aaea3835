/* Bus scripts (docs/scripts.md), played as pin edges. */
#ifndef OLEDSIM_READERS_SCRIPT_SCRIPT_H
#define OLEDSIM_READERS_SCRIPT_SCRIPT_H

#include "base/source.h"
#include "base/stream.h"

typedef enum {
    SCRIPT_UNLIKELY,
    SCRIPT_BLANK,    /* no whole line yet, other than comments */
    SCRIPT_POSSIBLE, /* some line is a statement */
    SCRIPT_LIKELY    /* the first lines all are */
} script_likeness;

/* Call stream_as_text first. */
script_likeness script_sniff(stream_window head);

/* Takes over a stream that is at its start, and closes it on failure too. */
source *script_open(stream *in, const source_options *options, failure *error);

#endif
