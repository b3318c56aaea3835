#include "detect/side_pins.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_RESET_EDGES = 16, STRAY_EDGES = 16, WEAKEST_RESET_NAME = 40 };
/* Anything shorter on an unnamed channel is more likely crosstalk than a reset. */
#define SHORTEST_RESET (500 * OLEDSIM_NS)
#define LOGIC_SUPPLY_MIN 1.5F
#define LOGIC_SUPPLY_MAX 5.6F

static bool is_taken(const wave *file, const pin_map *map, wire which)
{
    for (int slot = 0; slot < SLOT_COUNT; slot++) {
        if (map->slots[slot].state == PIN_WIRED && wire_equal(file, map->slots[slot].from, which)) {
            return true;
        }
    }
    return false;
}

/* The strobe's edges while CS# is low, by the level of another lane. */
static void count_strobes(const survey *view, int strobe, int cs, int lane, size_t by_level[2])
{
    by_level[0] = by_level[1] = 0;
    for (size_t i = 1; i < view->length; i++) {
        uint32_t levels = view->levels[i];
        if (((levels ^ view->levels[i - 1]) & LANE_BIT(strobe)) && !(levels & LANE_BIT(cs))) {
            by_level[levels >> lane & 1]++;
        }
    }
}

/* Surveys a wire in lane 0 beside the map's strobe, and tells whether it falls before the traffic
 * and stays low through it. */
static bool watch(const pin_context *context, const pin_map *map, wire which, float *peak_volts,
                  bool *is_active_low, failure *error)
{
    const pin_feed *strobe = &map->slots[slot_of_strobe(map->bus)];
    wire_set lanes = {{which, strobe->from}, strobe->state == PIN_WIRED ? 2 : 1};
    survey view = {0};
    bool taken = survey_take(&view, context->file, &lanes, SURVEY_GLANCE, context->vdd, error);
    size_t strobes[2];
    count_strobes(&view, 1, LANE_LOW, 0, strobes);
    *peak_volts = view.peak_volts[0];
    *is_active_low = view.edges[0] > 0 && strobes[0] > STRAY_EDGES && strobes[1] <= 2;
    survey_free(&view);
    return taken;
}

/* ---- RES# ---------------------------------------------------------------------------------- */

/* A reset wipes the set-up, so a whole one must follow the lane's last rise. */
static bool setup_follows(const attempt *found, size_t from, bool *follows, failure *error)
{
    fit_search *search = malloc(sizeof *search);
    if (search == NULL) {
        return fail_memory(error);
    }
    const fit *chosen = attempt_best(found);
    *search = found->search;
    search->levels += from;
    search->length -= from;
    memset(search->allowed, 0, sizeof search->allowed);
    for (int slot = 0; slot < SLOT_RAILS; slot++) {
        search->allowed[chosen->bus][slot] = LANE_BIT(chosen->lane[slot]);
    }
    bool searched = fit_run(search, error);
    const evidence *seen = &search->best[0].seen;
    *follows = search->count > 0 && seen->switches_on && seen->points >= POINTS_CONVINCING;
    free(search);
    return searched;
}

/* Where the lane last rose, or 0 if it does not move as RES# would. */
static size_t release_of(const attempt *found, int lane)
{
    const survey *view = &found->view;
    const fit *chosen = attempt_best(found);
    size_t strobes[2], at = view->length;
    count_strobes(view, chosen->lane[slot_of_strobe(chosen->bus)], chosen->lane[SLOT_CS], lane,
                  strobes);
    while (at > 0 && (view->levels[at - 1] & LANE_BIT(lane))) {
        at--;
    }
    bool suits = at < view->length && view->edges[lane] <= MAX_RESET_EDGES &&
                 strobes[0] <= STRAY_EDGES && view->shortest_low[lane] >= SHORTEST_RESET;
    return suits ? at : 0;
}

static bool stays_still_afterwards(const pin_context *context, const survey *seen, int lane,
                                   bool *is_still, failure *error)
{
    *is_still = true;
    if (seen->ended) {
        return true;
    }
    survey view = {0};
    bool taken = survey_take(&view, context->file, &(wire_set){{seen->lanes.wires[lane]}, 1},
                             2 * MAX_RESET_EDGES, context->vdd, error);
    *is_still = view.edges[0] == seen->edges[lane];
    survey_free(&view);
    return taken;
}

static bool find_reset_by_behaviour(const pin_context *context, const attempt *found, pin_map *map,
                                    failure *error)
{
    const survey *view = &found->view;
    size_t best_rank = 0;
    int best = -1;
    for (int lane = 0; lane < view->lanes.count; lane++) {
        const wave_signal *signal = &context->file->signals[view->lanes.wires[lane].signal];
        name_reading reading = read_name(signal->name, signal->width);
        if (is_taken(context->file, map, view->lanes.wires[lane]) ||
            !(reading.is_channel || (found->kind != BY_NAME && !reading.has_role))) {
            continue;
        }
        /* A supply's switch only rises, and does so before RES# is released. */
        size_t release = release_of(found, lane);
        size_t rank = release + (view->edges[lane] > 1 ? view->length : 0);
        bool follows = false;
        if (release > 0 && rank > best_rank && !setup_follows(found, release, &follows, error)) {
            return false;
        }
        best = follows ? lane : best;
        best_rank = follows ? rank : best_rank;
    }
    bool is_still = false;
    if (best >= 0 && !stays_still_afterwards(context, view, best, &is_still, error)) {
        return false;
    }
    if (is_still) {
        map->slots[SLOT_RES] = (pin_feed){.state = PIN_WIRED, .from = view->lanes.wires[best]};
    }
    return true;
}

static size_t common_prefix(const char *a, const char *b)
{
    size_t length = 0;
    while (a[length] != '\0' && a[length] == b[length]) {
        length++;
    }
    return length;
}

/* Of equally good names, the one that is nearest to the map's own: a bench may hold two panels. */
static const suitor *nearest_suitor(const pin_context *context, const pin_map *map, int slot,
                                    int weakest)
{
    const wave *file = context->file;
    const suitors *list = &context->names.slots[map->bus][slot];
    const suitor *best = NULL;
    size_t best_nearness = 0;
    for (int i = 0; i < list->count; i++) {
        const suitor *next = &list->best[i];
        if (next->strength < weakest || is_taken(file, map, next->from)) {
            continue;
        }
        size_t nearness = 0;
        for (int other = 0; other < SLOT_RAILS; other++) {
            if (map->slots[other].state == PIN_WIRED) {
                nearness += common_prefix(file->signals[next->from.signal].path,
                                          file->signals[map->slots[other].from.signal].path);
            }
        }
        if (best == NULL || (next->rank == best->rank && nearness > best_nearness)) {
            best = next;
            best_nearness = nearness;
        }
    }
    return best;
}

bool find_reset(const pin_context *context, const attempt *found, pin_map *map, failure *error)
{
    if (map->slots[SLOT_RES].state != PIN_ABSENT) {
        return true;
    }
    const suitor *named = nearest_suitor(context, map, SLOT_RES, WEAKEST_RESET_NAME);
    if (named == NULL) {
        return find_reset_by_behaviour(context, found, map, error);
    }
    /* A `rst` that is low through the traffic of a simulation is the design's, and active high. */
    float peak = 0;
    bool is_foreign = false;
    if (named->strength < STRENGTH_FIRM && context->file->origin == WAVE_SIMULATED &&
        !watch(context, map, named->from, &peak, &is_foreign, error)) {
        return false;
    }
    if (!is_foreign) {
        map->slots[SLOT_RES] = (pin_feed){.state = PIN_WIRED, .from = named->from};
    }
    return true;
}

/* ---- Rails --------------------------------------------------------------------------------- */

/* Breakout boards print VCC on their 3.3 V or 5 V pin, which is not the panel's supply. */
static bool is_board_supply(const oledsim_config *config, const wave_signal *signal, float peak)
{
    if (signal->analog) {
        return peak > LOGIC_SUPPLY_MIN && peak < LOGIC_SUPPLY_MAX;
    }
    bool has_pump = config->module->rails[OLEDSIM_RAIL_VBAT].nominal > 0;
    return has_pump && config->vcc != OLEDSIM_VCC_EXTERNAL;
}

bool find_rails(const pin_context *context, const oledsim_config *config, pin_map *map,
                failure *error)
{
    const pin_feed *vdd = &map->slots[SLOT_RAILS + OLEDSIM_RAIL_VDD];
    for (int rail = 0; rail < OLEDSIM_RAIL_COUNT; rail++) {
        pin_feed *feed = &map->slots[SLOT_RAILS + rail];
        const suitor *named = nearest_suitor(context, map, SLOT_RAILS + rail, STRENGTH_FIRM);
        if (feed->state != PIN_ABSENT || named == NULL) {
            continue;
        }
        const wave_signal *signal = &context->file->signals[named->from.signal];
        /* Our own ports and recordings need no second look. */
        bool is_port = strcmp(signal->name, oledsim_rail_name((oledsim_rail)rail)) == 0 &&
                       context->file->origin != WAVE_SAMPLED;
        float peak = 0;
        bool is_active_low = false;
        if (!is_port && !watch(context, map, named->from, &peak, &is_active_low, error)) {
            return false;
        }
        if (rail == OLEDSIM_RAIL_VCC && vdd->state == PIN_ABSENT && !is_port &&
            is_board_supply(config, signal, peak)) {
            continue;
        }
        /* Digilent's boards switch VDD and VBAT with active-low lines. */
        bool inverted = rail == OLEDSIM_RAIL_VDD ? is_active_low : vdd->inverted;
        *feed = (pin_feed){PIN_WIRED, named->from, inverted && !signal->analog};
    }
    return true;
}
