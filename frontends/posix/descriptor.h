/* POSIX descriptors without their interruptions and short writes. Failures leave errno set. */
#ifndef OLEDSIM_POSIX_DESCRIPTOR_H
#define OLEDSIM_POSIX_DESCRIPTOR_H

#include "base/failure.h"

bool descriptor_read(int fd, void *into, size_t room, size_t *got);
bool descriptor_write(int fd, const void *bytes, size_t size);
/* Whether a read would return; a negative wait has no end. */
bool descriptor_readable(int fd, int wait_ms);
void descriptor_close(int *fd);

/* A file without a name in $TMPDIR, or -1. */
int descriptor_temporary(void);
bool descriptor_fail_temporary(failure *error, const char *name);

#endif
