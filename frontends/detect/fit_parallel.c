/* Searches the parallel buses. Each strobe and CS# cut the preview into accesses. The read line and
 * D/C# are then tried on what is left, and the eight lanes that vary are the data, whose order
 * bit_order.c works out. */
#include <stdlib.h>
#include <string.h>

#include "detect/bit_order.h"
#include "detect/fit.h"

/* WR# read as E, or E as WR#, gives nearly the same bytes, half a cycle early. */
#define WRONG_REST_POINTS (-20.0F)
#define INNER_PULSE_POINTS 4.0F
#define READ_LINE_POINTS 4.0F
#define TIE_BREAK_POINTS 0.25F
#define CS_POINTS 2.0F
#define CS_AS_STROBE_POINTS 1.0F
enum { SHORT_READ = 4, FEW_EDGES = 16 };
/* A display's capture takes a few million steps in all, but a dump of some other design could take
 * hundreds of millions before it is refused. */
enum { STEPS_OF_AN_ORDER = 3000, STEPS_OF_A_BUS = 20000000 };

typedef struct {
    fit_search *search;
    fit controls;
    uint32_t *words; /* the levels just before the end of each access */
    size_t count;
    uint32_t varying;     /* the lanes that differ between those words */
    bool cs_cuts_strobes; /* CS# keeps cutting into the strobe's pulses, at both of their ends */
    float bonus;
    int steps_left; /* for guessing bit orders */
} accesses;

static int other_strobe_slot(oledsim_bus bus)
{
    return bus == OLEDSIM_BUS_8080 ? SLOT_RD : SLOT_WR;
}

/* An access lasts while CS# is low and the strobe is active. */
static void find_accesses(accesses *found)
{
    const fit_search *search = found->search;
    const fit *controls = &found->controls;
    uint32_t strobe = LANE_BIT(controls->lane[slot_of_strobe(controls->bus)]);
    uint32_t gate = strobe | LANE_BIT(controls->lane[SLOT_CS]);
    uint32_t active = controls->bus == OLEDSIM_BUS_6800 ? strobe : 0;
    size_t strobed = 0, selections = 0, cut_at[2] = {0, 0};
    uint32_t opener = gate;
    found->count = found->varying = 0;
    for (size_t i = 1; i < search->length; i++) {
        uint32_t before = search->levels[i - 1], after = search->levels[i];
        bool was_open = (before & gate) == active, is_open = (after & gate) == active;
        if (was_open && !is_open) {
            found->words[found->count++] = before;
            found->varying |= before ^ found->words[0];
            cut_at[opener == strobe] += !((before ^ after) & opener);
        } else if (is_open && !was_open) {
            opener = (before ^ after) & gate;
        }
        selections += (before & ~after & gate & ~strobe) != 0;
        strobed += was_open != is_open && ((before ^ after) & strobe);
    }
    /* CS# and WR# could trade places and give the same bytes: the strobe is the inner pulse. */
    found->bonus =
        found->count > 0 ? INNER_PULSE_POINTS * (float)strobed / (float)(2 * found->count) : 0;
    if (controls->lane[SLOT_CS] < WAVE_LANES) {
        found->bonus += strobe == LANE_BIT(LANE_HIGH) ? CS_AS_STROBE_POINTS : CS_POINTS;
        /* Of two lanes that are low for the same accesses, CS# is the one that rises between them.
         */
        found->bonus += selections > 1 ? TIE_BREAK_POINTS : 0;
    }
    /* A 6800 host may hold E high and strobe with CS#. */
    bool is_held_active = strobed <= 2 && found->count > 2 && controls->bus == OLEDSIM_BUS_6800;
    bool rests_active = is_held_active ? !(search->resting_levels & gate & ~strobe)
                                       : (search->resting_levels & strobe) == active;
    found->controls.has_idle_strobe = rests_active || (strobed < found->count && !is_held_active);
    if (rests_active) {
        found->bonus += WRONG_REST_POINTS;
    }
    found->cs_cuts_strobes = 8 * cut_at[0] > selections && 8 * cut_at[1] > selections;
}

static bool is_write(const fit *map, uint32_t word)
{
    return map->bus == OLEDSIM_BUS_8080 || !(word & LANE_BIT(map->lane[SLOT_WR]));
}

static void offer_map(const accesses *found, fit map)
{
    for (size_t i = 0; i < found->count && map.seen.points > POINTS_HOPELESS; i++) {
        uint32_t word = found->words[i];
        if (is_write(&map, word)) {
            evidence_add(&map.seen, found->search->opcodes, bit_order_gather(map.lane, word),
                         word >> map.lane[SLOT_DC] & 1);
        }
    }
    fit_offer(found->search, map, found->bonus + bit_order_bonus(map.lane));
}

static void offer_orders(accesses *found, fit map, uint32_t data_lanes)
{
    int steps = found->steps_left < STEPS_OF_AN_ORDER ? found->steps_left : STEPS_OF_AN_ORDER;
    bit_order_search order = {.opcodes = found->search->opcodes, .steps_left = steps};
    for (size_t i = 0; i < found->count && order.count < BIT_ORDER_COMMANDS; i++) {
        uint32_t word = found->words[i];
        if (is_write(&map, word) && !(word & LANE_BIT(map.lane[SLOT_DC]))) {
            order.commands[order.count++] = word;
        }
    }
    lane_choices choices;
    for (int bit = 0; bit < DATA_BITS; bit++) {
        choices.of_bit[bit] = found->search->allowed[map.bus][bit] & data_lanes;
    }
    bit_order_find(&order, choices);
    found->steps_left -= steps - order.steps_left;
    for (int i = 0; i < BIT_ORDERS_KEPT && order.best[i].points > 0; i++) {
        memcpy(map.lane, order.best[i].lanes, sizeof order.best[i].lanes);
        offer_map(found, map);
    }
}

/* ---- The control lines --------------------------------------------------------------------- */

/* Only one lane too many is tried in every place, so of more, a reset or a button goes first. */
static uint32_t without_quiet_extras(const fit_search *search, uint32_t lanes)
{
    while (__builtin_popcount(lanes) > DATA_BITS + 1) {
        int quietest = __builtin_ctz(lanes);
        for (EACH_LANE(lane, lanes & (LANE_BIT(WAVE_LANES) - 1))) {
            quietest = search->edges[lane] < search->edges[quietest] ? lane : quietest;
        }
        if (search->edges[quietest] > FEW_EDGES) {
            break;
        }
        lanes = lanes_without(lanes, quietest);
    }
    return lanes;
}

static void try_data_lanes(accesses *found, fit map, uint32_t unused)
{
    const uint32_t *allowed = found->search->allowed[map.bus];
    uint32_t data_lanes = 0;
    bool is_settled = true;
    for (int bit = 0; bit < DATA_BITS; bit++) {
        bool is_fixed = has_one_lane(allowed[bit]);
        data_lanes |= allowed[bit] & (is_fixed ? ~0U : found->varying) & unused;
        map.lane[bit] = __builtin_ctz(allowed[bit]);
        is_settled = is_settled && is_fixed;
    }
    data_lanes = without_quiet_extras(found->search, data_lanes);
    int count = __builtin_popcount(data_lanes);
    if (is_settled) {
        offer_map(found, map);
    } else if (count == DATA_BITS) {
        offer_orders(found, map, data_lanes);
    } else if (count == DATA_BITS + 1) {
        for (EACH_LANE(extra, data_lanes)) {
            offer_orders(found, map, lanes_without(data_lanes, extra));
        }
    }
}

/* RD# stays high through every write, and pulses on its own while CS# is low. A quiet lane that is
 * low before the first write is more likely RES#. */
static bool could_be_rd(const accesses *found, int lane)
{
    const fit_search *search = found->search;
    uint32_t cs = LANE_BIT(found->controls.lane[SLOT_CS]);
    if (found->count == 0 || !(search->levels[0] & LANE_BIT(lane)) ||
        (found->varying | ~found->words[0]) & LANE_BIT(lane)) {
        return false;
    }
    bool follows_a_write = false, pulses = false;
    uint32_t write = cs | LANE_BIT(found->controls.lane[SLOT_WR]);
    for (size_t i = 1; i < search->length; i++) {
        uint32_t before = search->levels[i - 1], after = search->levels[i];
        follows_a_write = follows_a_write || !(after & write);
        bool is_like_reset = !follows_a_write && search->edges[lane] <= FEW_EDGES;
        if (!(after & LANE_BIT(lane)) && (is_like_reset || !(after & write))) {
            return false;
        }
        pulses = pulses || (follows_a_write && (before & ~after & LANE_BIT(lane)) && !(after & cs));
    }
    return pulses;
}

/* R/W# is low for most accesses, and a long run of reads follows the command that places it. */
static bool could_be_rw(const accesses *found, int lane, int dc)
{
    size_t reads = 0, run = 0;
    for (size_t i = 1; i < found->count; i++) {
        run = found->words[i] & LANE_BIT(lane) ? run + 1 : 0;
        reads += run > 0;
        if (run > SHORT_READ && (found->words[i - run] & LANE_BIT(dc))) {
            return false;
        }
    }
    return reads > 0 && reads * 4 < found->count * 3 && !(found->words[0] & LANE_BIT(lane));
}

/* A wire that is known to be a data line is never guessed to be a control line as well. */
static uint32_t control_lanes(const uint32_t *allowed, int slot)
{
    uint32_t lanes = allowed[slot];
    for (int bit = 0; bit < DATA_BITS && !has_one_lane(allowed[slot]); bit++) {
        if (has_one_lane(allowed[bit])) {
            lanes = lanes_without(lanes, __builtin_ctz(allowed[bit]));
        }
    }
    return lanes;
}

static void try_controls(accesses *found, uint32_t unused)
{
    fit map = found->controls;
    const uint32_t *allowed = found->search->allowed[map.bus];
    int slot = other_strobe_slot(map.bus);
    float bonus = found->bonus;
    for (EACH_LANE(lane, control_lanes(allowed, slot) & unused)) {
        bool is_guess = lane < WAVE_LANES && !has_one_lane(allowed[slot]) &&
                        found->search->name_bonus[map.bus][slot][lane] == 0;
        if (is_guess && slot == SLOT_RD && !could_be_rd(found, lane)) {
            continue;
        }
        map.lane[slot] = lane;
        found->bonus = bonus + (is_guess ? READ_LINE_POINTS : 0);
        uint32_t rest = lanes_without(unused, lane);
        for (EACH_LANE(dc, control_lanes(allowed, SLOT_DC) & rest)) {
            map.lane[SLOT_DC] = dc;
            if (!is_guess || slot == SLOT_RD || could_be_rw(found, lane, dc)) {
                try_data_lanes(found, map, lanes_without(rest, dc));
            }
        }
    }
}

static bool could_be_strobed(const accesses *found)
{
    const uint32_t *allowed = found->search->allowed[found->controls.bus];
    if (found->cs_cuts_strobes && !has_one_lane(allowed[SLOT_CS])) {
        return false;
    }
    if (has_one_lane(allowed[slot_of_strobe(found->controls.bus)])) {
        return true;
    }
    /* A data line moves at most twice an access. */
    size_t busier = 0;
    for (int lane = 0; lane < WAVE_LANES; lane++) {
        busier += found->search->edges[lane] > found->count;
    }
    return busier <= DATA_BITS / 2 || has_one_lane(allowed[0]);
}

bool fit_search_parallel(fit_search *search, oledsim_bus bus)
{
    const uint32_t *allowed = search->allowed[bus];
    for (int bit = 0; bit < DATA_BITS; bit++) {
        if (allowed[bit] == 0) {
            return true;
        }
    }
    accesses found = {.search = search,
                      .controls = fit_blank(bus),
                      .steps_left = STEPS_OF_A_BUS,
                      .words = calloc(search->length / 2 + 1, sizeof *found.words)};
    if (found.words == NULL) {
        return false;
    }
    for (EACH_LANE(strobe, control_lanes(allowed, slot_of_strobe(bus)))) {
        for (EACH_LANE(cs, lanes_without(control_lanes(allowed, SLOT_CS), strobe))) {
            found.controls.lane[slot_of_strobe(bus)] = strobe;
            found.controls.lane[SLOT_CS] = cs;
            find_accesses(&found);
            if (could_be_strobed(&found)) {
                try_controls(&found, lanes_without(lanes_without(~0U, strobe), cs));
            }
        }
    }
    free(found.words);
    return true;
}
