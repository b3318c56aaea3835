/* An opcode is usual if a chip's usual set-up has it, or its opposite, or if it sets the RAM
 * window. Opcodes that move the pointer are found by sending each one to a scratch panel and
 * watching the registers. Long runs of opcodes that carry their operand in their low bits cover so
 * many values that noise often hits them, so they count against a stream. */
#include "detect/opcode_table.h"

#include <string.h>

#define POINTS_PAGE 2.0F
#define POINTS_RARE 1.0F
#define POINTS_ORIGIN 0.5F
enum { OPCODE_RUN = 16, LONGEST_PROBE = 80 };

oledsim_chip_info chip_facts(oledsim_chip chip)
{
    oledsim_chip_info info = {.size = sizeof info};
    oledsim_get_chip_info(chip, &info);
    return info;
}

bool chips_are_siblings(oledsim_chip a, oledsim_chip b)
{
    oledsim_chip_info first = chip_facts(a), second = chip_facts(b);
    return strcmp(first.family, second.family) == 0 && first.ram_height == second.ram_height &&
           first.channels == second.channels &&
           first.arguments_are_data == second.arguments_are_data;
}

/* Sends one command, and gives the parts of the pointer that it moved. */
static uint8_t probe(oledsim *sim, const opcode_table *table, uint8_t opcode, uint8_t argument)
{
    int column = (int)oledsim_register(sim, "column", 0);
    int page = (int)oledsim_register(sim, "page", 0);
    uint8_t arguments[LONGEST_PROBE];
    int count = table->arguments[opcode] < LONGEST_PROBE ? table->arguments[opcode] : LONGEST_PROBE;
    memset(arguments, argument, sizeof arguments);
    oledsim_command(sim, &opcode, 1);
    (table->arguments_are_data ? oledsim_data : oledsim_command)(sim, arguments, (size_t)count);
    column ^= (int)oledsim_register(sim, "column", 0);
    page ^= (int)oledsim_register(sim, "page", 0);
    return (uint8_t)((column & 0x0F ? SETS_LOW_COLUMN : 0) | (column >> 4 ? SETS_HIGH_COLUMN : 0) |
                     (page != 0 ? SETS_PAGE : 0));
}

/* Adds the opcodes that no earlier chip had. The second round runs backwards, to catch an opcode
 * that in the first set the pointer to where it already was. */
static void add_opcodes(opcode_table *table, oledsim_chip chip)
{
    uint8_t added[256];
    int count = 0;
    for (int opcode = 0; opcode < 256; opcode++) {
        int arguments = oledsim_argument_count(chip, (uint8_t)opcode);
        if (table->arguments[opcode] < 0 && arguments >= 0) {
            table->arguments[opcode] = arguments;
            added[count++] = (uint8_t)opcode;
        }
    }
    oledsim *sim = count > 0 ? oledsim_open(oledsim_chip_name(chip), OLEDSIM_BUS_SPI4) : NULL;
    for (int i = 0; i < count; i++) {
        table->pointer_part[added[i]] |= probe(sim, table, added[i], 1);
    }
    for (int i = count - 1; i >= 0; i--) {
        table->pointer_part[added[i]] |= probe(sim, table, added[i], 2);
    }
    oledsim_destroy(sim);
}

/* Whether all 16 opcodes with the same high nibble exist and take no arguments. */
static bool is_in_run(const opcode_table *table, int opcode)
{
    int first = opcode - opcode % OPCODE_RUN;
    for (int other = first; other < first + OPCODE_RUN; other++) {
        if (table->arguments[other] != 0) {
            return false;
        }
    }
    return true;
}

static float base_points(const opcode_table *table, int opcode)
{
    uint8_t part = table->pointer_part[opcode];
    if (table->arguments[opcode] != 0) {
        return table->arguments[opcode] < 0 ? POINTS_UNKNOWN
               : part != 0                  ? POINTS_USUAL
                                            : POINTS_RARE;
    }
    if (part == SETS_PAGE) {
        return POINTS_PAGE;
    }
    if (part != 0) {
        return opcode % OPCODE_RUN == 0 ? POINTS_ORIGIN : POINTS_COMMON_IN_NOISE;
    }
    return is_in_run(table, opcode) ? POINTS_COMMON_IN_NOISE : POINTS_RARE;
}

static void mark_usual(opcode_table *table, uint8_t opcode)
{
    if (table->arguments[opcode] > 0) {
        table->points[opcode] = POINTS_USUAL;
        return;
    }
    if (table->arguments[opcode] < 0 || table->pointer_part[opcode] != 0) {
        return;
    }
    /* A lone bit is also what a thin line in a picture looks like. */
    if (__builtin_popcount(opcode) <= 1) {
        table->points[opcode] = POINTS_ORIGIN;
        return;
    }
    table->points[opcode] = POINTS_USUAL;
    /* A switch has its opposite in bit 0, as AEh has AFh, or in a run in bit 3, as C0h has C8h. */
    uint8_t opposite = opcode ^ (is_in_run(table, opcode) ? 8 : 1);
    if (table->arguments[opposite] == 0) {
        table->points[opposite] = POINTS_USUAL;
    }
}

static void add_setup(opcode_table *table, oledsim_chip chip)
{
    oledsim_chip_info info = chip_facts(chip);
    for (size_t at = 0; at < info.setup_length;) {
        uint8_t opcode = info.setup[at++];
        mark_usual(table, opcode);
        for (int left = oledsim_argument_count(chip, opcode); left > 0 && at < info.setup_length;
             left--) {
            byte_set_add(&table->usual_arguments[opcode], info.setup[at++]);
        }
        table->display_on = opcode;
    }
}

static void index_usual_opcodes(opcode_table *table)
{
    for (int opcode = 0; opcode < 256; opcode++) {
        if (table->points[opcode] > 0 && table->points[opcode] != POINTS_RARE) {
            int ones = __builtin_popcount((unsigned)opcode);
            table->usual[ones][table->usual_count[ones]++] = (uint8_t)opcode;
        }
    }
}

void opcode_table_fill(opcode_table *table, oledsim_chip chip)
{
    memset(table, 0, sizeof *table);
    table->arguments_are_data = chip_facts(chip).arguments_are_data;
    for (int opcode = 0; opcode < 256; opcode++) {
        table->arguments[opcode] = -1;
    }
    add_opcodes(table, chip);
    oledsim_chip sibling = chip;
    for (size_t i = 0; oledsim_chip_at(i, &sibling); i++) {
        if (chips_are_siblings(chip, sibling)) {
            add_opcodes(table, sibling);
        }
    }
    for (int opcode = 0; opcode < 256; opcode++) {
        table->points[opcode] = base_points(table, opcode);
        if (table->arguments[opcode] > 0 && table->pointer_part[opcode] != 0) {
            /* Most windows begin at the origin. */
            byte_set_add(&table->usual_arguments[opcode], 0);
            table->pointer_part[opcode] = 0;
        }
    }
    for (size_t i = 0; oledsim_chip_at(i, &sibling); i++) {
        if (chips_are_siblings(chip, sibling)) {
            add_setup(table, sibling);
        }
    }
    index_usual_opcodes(table);
}
