/* One bit of a wave's signal, and how `--pin` spells it. */
#ifndef OLEDSIM_DETECT_WIRE_LOOKUP_H
#define OLEDSIM_DETECT_WIRE_LOOKUP_H

#include "base/limits.h"
#include "base/wave.h"

typedef struct {
    size_t signal;
    int bit;       /* from the right end */
    bool inverted; /* as with `--pin ROLE=~SIGNAL` */
} wire;

/* Whether they are one wire, perhaps under two names or with two polarities. */
bool wire_equal(const wave *file, wire a, wire b);

/* Finds `width` wires, lowest bit first, from a name, a dotted path or the end of one, with [3] or
 * [7:0] to pick bits. A bare number finds the channel that has it. `place` begins a failure's
 * message. */
bool wire_find(const wave *file, const char *text, int width, wire *found, const char *place,
               failure *error);

typedef struct {
    char text[LIMIT_NAME_BYTES];
} wire_text;

/* What wire_find takes back to this wire, or with `whole` to all of its signal. */
wire_text wire_spell(const wave *file, wire which, bool whole);

#endif
