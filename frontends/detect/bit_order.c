/* Rather than try all 40320 orders, this guesses which usual opcode each command is. A guess splits
 * the lanes into those that carry its ones and its zeros, and five or six leave one order. */
#include "detect/bit_order.h"

#include <stdlib.h>
#include <string.h>

enum { GIVE_UP_POINTS = -8, MAX_UNUSUAL = 2 };
#define IN_ORDER_POINTS 6.0F

uint8_t bit_order_gather(const int lanes[DATA_BITS], uint32_t levels)
{
    unsigned byte = 0;
    for (int bit = 0; bit < DATA_BITS; bit++) {
        byte |= (levels >> lanes[bit] & 1) << bit;
    }
    return (uint8_t)byte;
}

float bit_order_bonus(const int lanes[DATA_BITS])
{
    int rising = 0;
    for (int bit = 1; bit < DATA_BITS; bit++) {
        rising += lanes[bit] > lanes[bit - 1];
    }
    return rising == 0 || rising == DATA_BITS - 1 ? IN_ORDER_POINTS : 0;
}

bool bit_order_is_plain(const int lanes[DATA_BITS])
{
    return bit_order_bonus(lanes) > 0 && abs(lanes[DATA_BITS - 1] - lanes[0]) == DATA_BITS - 1;
}

static void keep(bit_order_search *search, bit_order order)
{
    for (int i = 0; i < BIT_ORDERS_KEPT; i++) {
        if (memcmp(search->best[i].lanes, order.lanes, sizeof order.lanes) == 0) {
            return;
        }
        if (order.points > search->best[i].points) {
            bit_order displaced = search->best[i];
            search->best[i] = order;
            order = displaced;
        }
    }
}

/* Where a choice is left, it takes the lowest or the highest lane. */
static void judge(bit_order_search *search, const lane_choices *choices, bool lowest_first)
{
    bit_order order;
    uint32_t used = 0;
    for (int bit = 0; bit < DATA_BITS; bit++) {
        uint32_t open = choices->of_bit[bit] & ~used;
        open = open != 0 ? open : choices->of_bit[bit];
        order.lanes[bit] = lowest_first ? __builtin_ctz(open) : 31 - __builtin_clz(open);
        used |= 1U << order.lanes[bit];
    }
    evidence seen = {0};
    for (size_t i = 0; i < search->count && seen.points > GIVE_UP_POINTS; i++) {
        uint8_t byte = bit_order_gather(order.lanes, search->commands[i]);
        evidence_add(&seen, search->opcodes, byte, false);
    }
    order.points = seen.points + bit_order_bonus(order.lanes);
    if (seen.has_setup || bit_order_is_plain(order.lanes)) {
        keep(search, order);
    }
}

/* False if no order within the choices reads these levels as that byte. */
static bool narrow(lane_choices *choices, uint32_t levels, uint8_t byte)
{
    uint32_t ones = levels;
    for (int bit = 0; bit < DATA_BITS; bit++) {
        uint32_t *set = &choices->of_bit[bit];
        bool is_one = byte >> bit & 1;
        uint32_t spare = *set & ones;
        *set &= is_one ? levels : ~levels;
        if (*set == 0 || (is_one && spare == 0)) {
            return false;
        }
        ones &= is_one ? ~(spare & -spare) : ~0U;
    }
    return true;
}

static void guess(bit_order_search *search, const lane_choices *choices, size_t at, int unusual)
{
    uint32_t lanes = 0, open = 0;
    for (int bit = 0; bit < DATA_BITS; bit++) {
        lanes |= choices->of_bit[bit];
        open |= choices->of_bit[bit] & (choices->of_bit[bit] - 1);
    }
    if (search->steps_left == 0) {
        return;
    }
    search->steps_left--;
    if (open == 0 || at >= search->count) {
        judge(search, choices, true);
        if (open != 0) {
            judge(search, choices, false);
        }
        return;
    }
    const opcode_table *table = search->opcodes;
    int ones = __builtin_popcount(search->commands[at] & lanes);
    for (size_t i = 0; i < table->usual_count[ones]; i++) {
        uint8_t opcode = table->usual[ones][i];
        lane_choices fewer = *choices;
        if (narrow(&fewer, search->commands[at], opcode)) {
            guess(search, &fewer, at + 1 + (size_t)table->arguments[opcode], unusual);
        }
    }
    if (unusual > 0) {
        guess(search, choices, at + 1, unusual - 1);
    }
}

/* No order can make a set-up of commands that take only a few values. */
static bool could_hold_setup(const bit_order_search *search, uint32_t lanes)
{
    int values = 0;
    for (size_t i = 0; i < search->count && values < SETUP_OPCODES; i++) {
        size_t first = 0;
        while (((search->commands[first] ^ search->commands[i]) & lanes) != 0) {
            first++;
        }
        values += first == i;
    }
    return values == SETUP_OPCODES;
}

void bit_order_find(bit_order_search *search, lane_choices choices)
{
    uint32_t lanes = 0;
    for (int bit = 0; bit < DATA_BITS; bit++) {
        if (choices.of_bit[bit] == 0) {
            return;
        }
        lanes |= choices.of_bit[bit];
    }
    judge(search, &choices, true);
    judge(search, &choices, false);
    if (!could_hold_setup(search, lanes)) {
        return;
    }
    for (int unusual = 0; unusual <= MAX_UNUSUAL; unusual++) {
        guess(search, &choices, 0, unusual);
    }
}
