#include "detect/evidence.h"

#include <string.h>

#define FNV_PRIME UINT64_C(0x100000001B3)
#define DISPLAY_ON 0xAF

#define USUAL_POINTS 4.0F
#define USUAL_ARGUMENT_POINTS 1.0F
#define PLACED_POINTS 4.0F
#define RARE_POINTS 1.0F
#define ORIGIN_POINTS 0.5F
#define IDLE_POINTS (-0.5F)
#define UNKNOWN_POINTS (-4.0F)

/* In a run of commands, each new usual one earns this and any other loses 1. */
enum { SETUP_STEP = 3, SETUP_RUN = 7 * SETUP_STEP };

enum { PLACES_LOW_COLUMN = 1, PLACES_HIGH_COLUMN = 2, PLACES_PAGE = 4, PLACES_ALL = 7 };

/* What nearly every driver sends. */
static const uint8_t usual_opcodes[] = {0x20, 0x21, 0x22, 0x2E, 0x2F, 0x81, 0x8D,
                                        0xA0, 0xA1, 0xA4, 0xA6, 0xA8, 0xAE, 0xAF,
                                        0xC0, 0xC8, 0xD3, 0xD5, 0xD9, 0xDA, 0xDB};
static const uint16_t usual_pairs[] = {0x2000, 0x2002, 0x2100, 0x217F, 0x2200, 0x2207, 0x8D14,
                                       0x8D10, 0xA83F, 0xA81F, 0xD300, 0xD580, 0xD9F1, 0xD922,
                                       0xDA12, 0xDA02, 0xDB40, 0xDB30, 0xDB20, 0xAD8B};

static bool selects_page(uint8_t opcode)
{
    return opcode >= 0xB0 && opcode <= 0xB7;
}

static float points_for(uint8_t opcode)
{
    if (memchr(usual_opcodes, opcode, sizeof usual_opcodes) != NULL) {
        return USUAL_POINTS;
    }
    if (selects_page(opcode)) {
        return USUAL_POINTS / 2;
    }
    if (opcode == 0x00 || opcode == 0x02 || opcode == 0x10 || opcode == 0x40) {
        return ORIGIN_POINTS;
    }
    /* Column and start-line opcodes cover 3/8 of all values, so noise hits them often. */
    return opcode < 0x20 || (opcode >= 0x30 && opcode < 0x80) ? IDLE_POINTS : RARE_POINTS;
}

void opcode_table_fill(opcode_table *table, oledsim_chip chip)
{
    memset(table, 0, sizeof *table);
    for (int opcode = 0; opcode < 256; opcode++) {
        /* A driver for a sibling chip is still a driver. */
        int count = oledsim_argument_count(chip, (uint8_t)opcode);
        for (int other = 0; other < OLEDSIM_CHIP_COUNT && count < 0; other++) {
            count = oledsim_argument_count((oledsim_chip)other, (uint8_t)opcode);
        }
        table->arguments[opcode] = count;
        table->points[opcode] = count < 0 ? UNKNOWN_POINTS : points_for((uint8_t)opcode);
        if (table->points[opcode] > 0 && table->points[opcode] != RARE_POINTS) {
            int ones = __builtin_popcount((unsigned)opcode);
            table->usual[ones][table->usual_count[ones]++] = (uint8_t)opcode;
        }
    }
}

static void award(evidence *seen, float points)
{
    seen->points += points;
    seen->first_points += seen->is_first_use ? points : 0;
}

static void add_argument(evidence *seen, uint8_t byte)
{
    seen->arguments_left--;
    for (size_t i = 0; i < sizeof usual_pairs / sizeof usual_pairs[0]; i++) {
        if (usual_pairs[i] == (seen->opcode << 8 | byte)) {
            award(seen, USUAL_ARGUMENT_POINTS);
            seen->pairs_used |= 1U << i;
        }
    }
}

/* A picture that is misread as commands can earn any number of points by repeating a few lucky
 * values, but it has neither the variety nor the density of a set-up. */
static void watch_for_setup(evidence *seen, const opcode_table *table, uint8_t byte)
{
    const uint8_t *usual = table->points[byte] == USUAL_POINTS
                               ? memchr(usual_opcodes, byte, sizeof usual_opcodes)
                               : NULL;
    uint32_t fresh = usual != NULL ? 1U << (usual - usual_opcodes) & ~seen->usual_in_run : 0;
    seen->setup_run += fresh != 0 ? SETUP_STEP : table->arguments[byte] < 0 ? -SETUP_STEP : -1;
    seen->usual_in_run |= fresh;
    seen->has_setup = seen->has_setup || seen->setup_run >= SETUP_RUN;
    if (seen->setup_run <= 0) {
        seen->setup_run = 0;
        seen->usual_in_run = 0;
    }
}

static unsigned part_placed_by(uint8_t opcode)
{
    if (opcode <= 0x18) {
        return opcode < 0x10 ? PLACES_LOW_COLUMN : PLACES_HIGH_COLUMN;
    }
    return selects_page(opcode) ? PLACES_PAGE : 0;
}

/* Column opcodes prove nothing alone. With a page, and just before data, they show that D/C# is
 * read neither a byte early nor a byte late. */
static void award_placing(evidence *seen)
{
    if (seen->placed == PLACES_ALL) {
        seen->points += PLACED_POINTS;
        seen->first_points += seen->has_placed ? 0 : PLACED_POINTS;
        seen->has_placed = true;
    }
    seen->placed = 0;
}

static void add_opcode(evidence *seen, const opcode_table *table, uint8_t byte)
{
    /* A line that is stuck, or that follows the clock, gives one value over and over. */
    bool repeats = seen->opcodes > 0 && byte == seen->opcode && table->points[byte] > 0;
    seen->is_first_use = !(seen->used[byte / 64] >> byte % 64 & 1);
    seen->used[byte / 64] |= UINT64_C(1) << byte % 64;
    award(seen, repeats ? IDLE_POINTS : table->points[byte]);
    seen->opcodes++;
    watch_for_setup(seen, table, byte);
    seen->unknown_opcodes += table->arguments[byte] < 0;
    seen->switches_on = seen->switches_on || byte == DISPLAY_ON;
    unsigned part = part_placed_by(byte);
    seen->placed = part == 0 || (seen->placed & part) ? part : seen->placed | part;
    seen->opcode = byte;
    seen->arguments_left = table->arguments[byte];
}

void evidence_add(evidence *seen, const opcode_table *table, uint8_t byte, bool is_data)
{
    seen->bytes++;
    seen->digest = (seen->digest ^ (1U << 9 | (unsigned)is_data << 8 | byte)) * FNV_PRIME;
    if (is_data) {
        seen->data_bytes++;
        seen->points += seen->arguments_left > 0 ? UNKNOWN_POINTS : 0;
        seen->arguments_left = 0;
        award_placing(seen);
    } else if (seen->arguments_left > 0) {
        add_argument(seen, byte);
    } else {
        add_opcode(seen, table, byte);
    }
}

bool evidence_is_clean(const evidence *seen, float least_points)
{
    return seen->points >= least_points && seen->unknown_opcodes * 8 <= seen->opcodes;
}
