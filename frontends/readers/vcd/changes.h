/* The body of a VCD, one checked change at a time. */
#ifndef OLEDSIM_READERS_VCD_CHANGES_H
#define OLEDSIM_READERS_VCD_CHANGES_H

#include "readers/vcd/vcd_header.h"

typedef enum {
    CHANGE_TIME, /* to a later time; not reported for the file's first */
    CHANGE_BITS,
    CHANGE_REAL,
    CHANGE_STRING,
    CHANGE_DUMP_OFF /* nothing is recorded until a level is next given */
} change_kind;

typedef struct {
    change_kind kind;
    oledsim_time before; /* the time that a CHANGE_TIME leaves */
    uint32_t net;
    word value; /* without its b, r or s */
} vcd_change;

typedef struct {
    word_reader *words;
    const vcd_header *header;
    /* Per net, not 0 for one that the caller uses; NULL for none. A file's last word is left out if
     * a cut could have moved it from or to such a net. */
    const uint32_t *watched;
    oledsim_time now;
    bool has_time, has_values;
    uint64_t cut_line; /* as in wave */
} change_reader;

bool changes_start(change_reader *changes, word_reader *words, const vcd_header *header,
                   failure *error);
source_status changes_next(change_reader *changes, vcd_change *change, failure *error);

/* What a value's character stands for, on all lanes at once. */
#define LEVEL_LOW 0U
#define LEVEL_HIGH 0xFFFFU
#define LEVEL_X OLEDSIM_X(LEVEL_HIGH)
#define LEVEL_Z OLEDSIM_Z(LEVEL_HIGH)

typedef enum { LEAD_OTHER, LEAD_LEVEL, LEAD_TIME, LEAD_BITS, LEAD_REAL, LEAD_STRING } lead_kind;

typedef struct {
    lead_kind kind; /* of a word that starts with the character */
    uint32_t level;
} vcd_character;

extern const vcd_character vcd_characters[256];

/* What the bits to the left of a short vector are, given the level of its first. */
static inline uint32_t level_of_padding(uint32_t first)
{
    return first == LEVEL_HIGH ? LEVEL_LOW : first;
}

#endif
