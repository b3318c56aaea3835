/* What Logic 2's captures and binary exports have in common. */
#ifndef OLEDSIM_READERS_SALEAE_SALEAE_H
#define OLEDSIM_READERS_SALEAE_SALEAE_H

#define SALEAE_MAGIC "<SALEAE>"
#define SALEAE_MAGIC_BYTES 8
#define SALEAE_TYPE_SAL 100

#define HOW_TO_EXPORT_FROM_LOGIC2                                                                  \
    "in Logic 2, choose File > Export Data, with the format CSV or Binary, and check what that "   \
    "writes"

#endif
