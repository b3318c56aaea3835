/* Bus scripts (docs/scripts.md), played as pin edges. */
#ifndef OLEDSIM_READERS_SCRIPT_SCRIPT_H
#define OLEDSIM_READERS_SCRIPT_SCRIPT_H

#include "base/source.h"
#include "base/stream.h"

/* Takes over a stream that is at its start, and closes it on failure too. */
source *script_open(stream *in, const source_options *options, failure *error);

#endif
