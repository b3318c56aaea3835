/* The signals of a file whose names suit each pin, best first. */
#ifndef OLEDSIM_DETECT_NAMES_H
#define OLEDSIM_DETECT_NAMES_H

#include "detect/vocabulary.h"

#define MAX_SUITORS 4

typedef struct {
    wire from;
    int strength; /* of the name alone */
    int rank;     /* with the company that it keeps in its scope */
} suitor;

typedef struct {
    suitor best[MAX_SUITORS]; /* different nets */
    int count;
} suitors;

typedef struct {
    suitors slots[OLEDSIM_BUS_COUNT][SLOT_COUNT];
} name_table;

bool names_collect(const wave *file, name_table *table, failure *error);

/* The strength of the name by which this wire suits a slot, or 0. */
int names_strength(const wave *file, const suitors *list, wire which);

#endif
