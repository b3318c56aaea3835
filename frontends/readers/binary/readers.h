/* The readers of binary formats. Each takes its archive or descriptor, even on failure. */
#ifndef OLEDSIM_READERS_BINARY_READERS_H
#define OLEDSIM_READERS_BINARY_READERS_H

#include "base/wave.h"
#include "readers/shared/archive.h"

#define SALEAE_MAGIC "<SALEAE>"
#define SALEAE_MAGIC_BYTES 8
#define SALEAE_TYPE_SAL 100

#define HOW_TO_EXPORT_FROM_LOGIC2                                                                  \
    "in Logic 2, choose File > Export Data, with the format CSV or Binary, and check what that "   \
    "writes"

wave *sigrok_session_open(archive *zip, failure *error);
wave *dsview_open(archive *zip, failure *error);
wave *saleae_sal_open(archive *zip, failure *error);

/* One channel's file, and those beside it if `path` is not NULL and has the export's own form. */
wave *saleae_export_open(int descriptor, const char *file, const char *path, failure *error);
wave *saleae_export_open_folder(const char *path, failure *error);

#endif
