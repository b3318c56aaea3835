/* What each opcode is worth as a sign that a driver is talking to a chip. Everything here is learnt
 * from the library, so a new chip needs no change. */
#ifndef OLEDSIM_DETECT_OPCODE_TABLE_H
#define OLEDSIM_DETECT_OPCODE_TABLE_H

#include "oledsim.h"

/* Points: a usual set-up command earns 4, and noise loses about 1 a byte. */
#define POINTS_USUAL 4.0F
#define POINTS_COMMON_IN_NOISE (-0.5F)
#define POINTS_UNKNOWN (-4.0F)

/* The parts of the RAM pointer that an opcode can set with no argument. */
enum { SETS_LOW_COLUMN = 1, SETS_HIGH_COLUMN = 2, SETS_PAGE = 4, SETS_WHOLE_POINTER = 7 };

/* A set of byte values. */
typedef struct {
    uint64_t bits[4];
} byte_set;

static inline bool byte_set_has(const byte_set *set, uint8_t byte)
{
    return set->bits[byte / 64] >> byte % 64 & 1;
}

static inline void byte_set_add(byte_set *set, uint8_t byte)
{
    set->bits[byte / 64] |= UINT64_C(1) << byte % 64;
}

typedef struct {
    float points[256];
    int arguments[256]; /* -1 where neither the chip nor a sibling has the opcode */
    uint8_t pointer_part[256];
    byte_set usual_arguments[256];
    bool arguments_are_data;
    uint8_t display_on;
    /* The opcodes that drivers use most, by the number of ones in them. */
    uint8_t usual[9][70];
    size_t usual_count[9];
} opcode_table;

/* For a chip and its siblings, since a driver for a sibling is still a driver. */
void opcode_table_fill(opcode_table *table, oledsim_chip chip);

/* oledsim_get_chip_info, by value. */
oledsim_chip_info chip_facts(oledsim_chip chip);
/* Whether two chips are so alike that drivers send one the other's commands. */
bool chips_are_siblings(oledsim_chip a, oledsim_chip b);

#endif
