/* The AC tables as the manuals and the module makers print them, from the CSV files beside this. */
#ifndef OLEDSIM_BUSES_TESTS_PRINTED_TABLES_H
#define OLEDSIM_BUSES_TESTS_PRINTED_TABLES_H

#include "rig.h"

enum { PRINTED_TABLE_COUNT = 19 + 48 }; /* the modules' and the chips' */

typedef struct {
    char owner[32];
    oledsim_module module; /* for a chip's table: a module of that chip with this bus */
    oledsim_config config;
    oledsim_limit rows[OLEDSIM_MAX_LIMITS];
    size_t count;
} printed_table;

const printed_table *printed_table_at(int index);
/* The minimum, or failing that the maximum, under either name; 0 if there is no such row. */
oledsim_time printed(const printed_table *table, const char *symbol);
/* Whether `symbol` is `name` or its equivalent on the other parallel bus. */
bool same_symbol(const char *symbol, const char *name);

#endif
