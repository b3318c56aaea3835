#include "detect/evidence.h"

#define FNV_PRIME UINT64_C(0x100000001B3)

#define POINTS_USUAL_ARGUMENT 1.0F
#define POINTS_PLACED 4.0F

/* In a run of commands, each new usual one earns a step, an unknown one loses a step, and any other
 * loses 1. */
enum { SETUP_STEP = 3, SETUP_RUN = SETUP_OPCODES * SETUP_STEP };

static void award(evidence *seen, float points)
{
    seen->points += points;
    seen->first_points += seen->is_first_use ? points : 0;
}

static void add_argument(evidence *seen, const opcode_table *table, uint8_t byte)
{
    seen->arguments_left--;
    if (byte_set_has(&table->usual_arguments[seen->opcode], byte)) {
        award(seen, POINTS_USUAL_ARGUMENT);
        seen->usual_arguments += seen->is_first_use;
    }
}

/* A picture that is misread as commands can earn any number of points by repeating a few lucky
 * values, but it has neither the variety nor the density of a set-up. */
static void watch_for_setup(evidence *seen, const opcode_table *table, uint8_t opcode)
{
    if (table->points[opcode] == POINTS_USUAL && !byte_set_has(&seen->usual_in_run, opcode)) {
        byte_set_add(&seen->usual_in_run, opcode);
        seen->setup_run += SETUP_STEP;
    } else {
        seen->setup_run -= table->arguments[opcode] < 0 ? SETUP_STEP : 1;
    }
    seen->has_setup = seen->has_setup || seen->setup_run >= SETUP_RUN;
    if (seen->setup_run <= 0) {
        seen->setup_run = 0;
        seen->usual_in_run = (byte_set){{0}};
    }
}

/* Column opcodes prove nothing alone. With a page, and just before data, they show that D/C# is
 * read neither a byte early nor a byte late. */
static void award_placing(evidence *seen)
{
    if (seen->placed == SETS_WHOLE_POINTER) {
        seen->points += POINTS_PLACED;
        seen->first_points += seen->has_placed ? 0 : POINTS_PLACED;
        seen->has_placed = true;
    }
    seen->placed = 0;
}

static void add_opcode(evidence *seen, const opcode_table *table, uint8_t opcode)
{
    /* A line that is stuck, or that follows the clock, gives one value over and over. */
    bool repeats = seen->opcodes > 0 && opcode == seen->opcode && table->points[opcode] > 0;
    seen->is_first_use = !byte_set_has(&seen->used, opcode);
    byte_set_add(&seen->used, opcode);
    award(seen, repeats ? POINTS_COMMON_IN_NOISE : table->points[opcode]);
    seen->opcodes++;
    watch_for_setup(seen, table, opcode);
    seen->unknown_opcodes += table->arguments[opcode] < 0;
    seen->switches_on = seen->switches_on || opcode == table->display_on;
    unsigned part = table->pointer_part[opcode];
    bool starts_again = part == 0 || (seen->placed & part);
    seen->placed = starts_again ? part : seen->placed | part;
    seen->opcode = opcode;
    seen->arguments_left = table->arguments[opcode];
}

void evidence_add(evidence *seen, const opcode_table *table, uint8_t byte, bool is_data)
{
    seen->bytes++;
    seen->digest = (seen->digest ^ (1U << 9 | (unsigned)is_data << 8 | byte)) * FNV_PRIME;
    if (seen->arguments_left > 0 && is_data == table->arguments_are_data) {
        add_argument(seen, table, byte);
        return;
    }
    /* A command that is left short of arguments hints at a wrong D/C#. */
    seen->points += seen->arguments_left > 0 ? POINTS_UNKNOWN : 0;
    seen->arguments_left = 0;
    if (is_data) {
        seen->data_bytes++;
        award_placing(seen);
    } else {
        add_opcode(seen, table, byte);
    }
}

bool evidence_is_clean(const evidence *seen, float least_points)
{
    return seen->points >= least_points && seen->unknown_opcodes * 8 <= seen->opcodes;
}
