/* The channels' names in a .sal's meta.json. */
#ifndef OLEDSIM_READERS_SALEAE_SAL_NAMES_H
#define OLEDSIM_READERS_SALEAE_SAL_NAMES_H

#include "base/failure.h"

typedef struct sal_names sal_names;

/* `file` is for messages. NULL if the text is not JSON. */
sal_names *sal_names_parse(const char *json, const char *file, failure *error);
/* The name of digital channel `number`, or NULL if it has none. */
const char *sal_names_find(const sal_names *names, unsigned number);
/* NULL is harmless. */
void sal_names_free(sal_names *names);

#endif
