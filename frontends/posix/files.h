/* Between descriptors and the blobs and streams of base/. */
#ifndef OLEDSIM_POSIX_FILES_H
#define OLEDSIM_POSIX_FILES_H

#include "base/feed.h"
#include "base/stream.h"

/* A seekable descriptor, at offset 0, of all the blob's bytes, for the caller to close; or -1. */
int blob_descriptor(blob *bytes, failure *error);
/* The same for a stream's unpacked bytes. The stream is then good only for its name. */
int stream_descriptor(stream *in, failure *error);

/* Reads a descriptor that cannot seek, and takes it, even on failure. */
feed *feed_open_pipe(int fd, failure *error);

#endif
