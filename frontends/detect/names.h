/* The signals of a file whose names suit each pin, best first. */
#ifndef OLEDSIM_DETECT_NAMES_H
#define OLEDSIM_DETECT_NAMES_H

#include "detect/panel_ports.h"
#include "detect/scope_path.h"
#include "detect/vocabulary.h"

#define MAX_NAME_MATCHES 4

typedef struct {
    wire from;
    int strength; /* of the name alone */
    int rank;     /* higher if the bus's other pins are named in the same scope */
} name_match;

typedef struct {
    name_match best[MAX_NAME_MATCHES]; /* different nets */
    int count;
} name_matches;

typedef struct {
    name_matches slots[OLEDSIM_BUS_COUNT][SLOT_COUNT];
} name_table;

typedef struct {
    const dumped_panels *panels; /* if there are any, only their ports are listed */
    scope_path only_scope;       /* unless its text is NULL */
} name_filter;

bool names_collect(const wave *file, const name_filter *filter, name_table *table, failure *error);

/* The strength of the name by which this wire suits a slot, or 0. */
int names_strength(const wave *file, const name_matches *list, wire which);

/* The best match for a slot that is at least this strong and is on no pin of the map, or NULL. Of
 * equal ones it is the nearest to the map's own wires, since a bench may hold two panels. */
const name_match *names_nearest(const wave *file, const name_table *table, const pin_map *map,
                                int slot, int weakest);

#endif
