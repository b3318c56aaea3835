/* The bytes of one stored or deflated member of a ZIP archive. Several may be open at once. */
#ifndef OLEDSIM_READERS_ZIP_ZIP_MEMBER_H
#define OLEDSIM_READERS_ZIP_ZIP_MEMBER_H

#include "readers/zip/zip_directory.h"

typedef struct zip_member zip_member;

/* The file and the entry must outlive the member. A failure sets *cause to a few words. */
zip_member *zip_member_open(blob *file, const zip_entry *entry, const char **cause);
/* *got is 0 only at the end, by when the checksum has been tested. */
bool zip_member_read(zip_member *self, void *into, size_t room, size_t *got, const char **cause);
void zip_member_close(zip_member *self);

#endif
