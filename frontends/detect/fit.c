/* A fit's traffic score is the evidence of its bytes, with repeats damped; a bonus for RAM data and
 * for transfers that hold whole words; and a penalty for broken ones. The search keeps the best few
 * fits, and of those that decode the same bytes only the one that names and usual wiring favour. */
#include "detect/fit.h"

#include <math.h>
#include <string.h>

#include "detect/bit_order.h"

/* The weights of a fit's traffic_score, in the points of evidence.h. */
#define WORST_POINTS (-6.0F)
#define FEWEST_POINTS 6.0F     /* to count at all as a driver's traffic */
#define PER_DATA_DOUBLING 3.0F /* a map that loses the RAM data is worse than one that has it */
#define PER_REPEAT_DOUBLING 3.0F
#define FRAMED_POINTS 3.0F
#define PER_FRAME_DOUBLING 2.0F
#define ALL_BROKEN_POINTS (-40.0F)
#define I2C_ADDRESSED_POINTS 24.0F
#define I2C_OTHER_DEVICE_POINTS 3.0F
#define NO_DC_POINTS (-8.0F)
#define CLOSE_CALL 2.0F
enum { DATA_PER_REFRESH_COMMAND = 8, BUSY_EDGES = 8, USUAL_ARGUMENTS_IN_A_SETUP = 3 };
/* Further RAM data earn nothing, or a map would gain by taking in an SD card's bytes too. */
#define MOST_DATA_COUNTED 32.0F

fit fit_blank(oledsim_bus bus)
{
    fit blank = {.bus = bus};
    for (int slot = 0; slot < SLOT_RAILS; slot++) {
        blank.lane[slot] = slot_rests_high(slot, bus) ? LANE_HIGH : LANE_LOW;
    }
    return blank;
}

fit fit_of_map(const wave *file, const pin_map *map, wire_set *lanes)
{
    fit result = fit_blank(map->bus);
    for (int slot = 0; slot < SLOT_RAILS; slot++) {
        const pin_feed *feed = &map->slots[slot];
        if (slot != SLOT_RES && feed->state == PIN_WIRED) {
            result.lane[slot] = wire_set_add(file, lanes, feed->from);
        } else if (slot != SLOT_RES && feed->state != PIN_ABSENT) {
            result.lane[slot] = feed->state == PIN_HIGH ? LANE_HIGH : LANE_LOW;
        }
    }
    return result;
}

int fit_strobe(const fit *map)
{
    int lane = map->lane[slot_of_strobe(map->bus)];
    return lane >= WAVE_LANES && (BUS_BIT(map->bus) & BUSES_PARALLEL) ? map->lane[SLOT_CS] : lane;
}

void fit_search_init(fit_search *search, const preview *view, const opcode_table *opcodes,
                     bool is_exact)
{
    memset(search, 0, sizeof *search);
    search->levels = view->levels;
    search->length = view->length;
    search->edges = view->edges;
    search->resting_levels = preview_resting_levels(view);
    search->is_exact = is_exact;
    search->opcodes = opcodes;
}

/* Faultless commands that place the pointer, with RAM data between them. */
static bool is_drawing(const evidence *seen)
{
    return seen->unknown_opcodes == 0 && seen->points >= POINTS_CONVINCING &&
           seen->data_bytes >= seen->opcodes;
}

/* Some order of a parallel bus's data lines spells a few commands, and some pair of them looks
 * serial for a few bytes. */
static bool may_be_chance(const fit *candidate)
{
    const evidence *seen = &candidate->seen;
    if (BUS_BIT(candidate->bus) & BUSES_PARALLEL) {
        bool is_odd = !bit_order_is_plain(candidate->lane) || candidate->has_idle_strobe;
        return is_odd && !candidate->is_named &&
               !(seen->has_setup && seen->usual_arguments >= USUAL_ARGUMENTS_IN_A_SETUP);
    }
    if (seen->has_setup || !candidate->has_many_busy_lanes) {
        return false;
    }
    return candidate->whole < 2 || candidate->broken > 0 ||
           !(candidate->is_named || is_drawing(seen));
}

bool fit_is_i2c(const fit *candidate)
{
    return candidate->bus == OLEDSIM_BUS_I2C && candidate->whole > 2 * candidate->broken &&
           !may_be_chance(candidate);
}

/* All that a late capture may hold: a few commands that place the pointer, and much data. */
static bool is_refresh(const evidence *seen)
{
    return seen->unknown_opcodes == 0 && seen->points >= FEWEST_POINTS &&
           2 * seen->points >= (float)seen->opcodes &&
           seen->data_bytes >= DATA_PER_REFRESH_COMMAND * seen->opcodes;
}

bool fit_is_convincing(const fit *candidate)
{
    const evidence *seen = &candidate->seen;
    if (may_be_chance(candidate)) {
        return false;
    }
    if (candidate->bus == OLEDSIM_BUS_I2C) {
        return seen->bytes > 0 && (candidate->broken <= candidate->whole + 1 || seen->has_setup);
    }
    if (BUS_BIT(candidate->bus) & BUSES_PARALLEL) {
        return seen->has_setup ? evidence_is_clean(seen, POINTS_CONVINCING)
                               : is_refresh(seen) || is_drawing(seen);
    }
    bool is_flawless = seen->unknown_opcodes == 0 && candidate->broken == 0 &&
                       (candidate->whole > 0 || is_refresh(seen));
    bool has_proof = seen->has_setup || seen->unknown_opcodes == 0 || candidate->whole > 0;
    return has_proof && evidence_is_clean(seen, is_flawless ? FEWEST_POINTS : POINTS_CONVINCING) &&
           candidate->broken <= candidate->whole + 2;
}

bool fit_is_a_display(const fit *candidate)
{
    const evidence *seen = &candidate->seen;
    return fit_is_convincing(candidate) &&
           (seen->has_setup || is_drawing(seen) || is_refresh(seen));
}

static float score_traffic(const fit *candidate)
{
    const evidence *seen = &candidate->seen;
    if (candidate->bus == OLEDSIM_BUS_I2C && seen->bytes == 0) {
        return fit_is_i2c(candidate) ? I2C_OTHER_DEVICE_POINTS : 0;
    }
    /* A square wave or a picture, misread, can repeat a few lucky values without end. */
    float repeated = seen->points - seen->first_points;
    float traffic_score =
        seen->first_points +
        (repeated > 0 ? fminf(repeated, PER_REPEAT_DOUBLING * log2f(1 + repeated)) : repeated);
    traffic_score = fmaxf(traffic_score, WORST_POINTS);
    if (candidate->bus == OLEDSIM_BUS_I2C) {
        traffic_score += I2C_ADDRESSED_POINTS;
    } else if (candidate->bus != OLEDSIM_BUS_SPI3 && candidate->lane[SLOT_DC] >= WAVE_LANES) {
        traffic_score += NO_DC_POINTS;
    }
    if (evidence_is_clean(seen, FEWEST_POINTS)) {
        traffic_score +=
            PER_DATA_DOUBLING * log2f(1 + fminf((float)seen->data_bytes, MOST_DATA_COUNTED));
    }
    float whole = (float)candidate->whole, broken = (float)candidate->broken;
    if (whole > broken) {
        traffic_score += FRAMED_POINTS + PER_FRAME_DOUBLING * log2f(1 + whole);
    }
    return broken > 0 ? traffic_score + ALL_BROKEN_POINTS * broken / (whole + broken)
                      : traffic_score;
}

static bool has_name(const fit_search *search, const fit *candidate, int slot)
{
    return search->named[candidate->bus][slot] & LANE_BIT(candidate->lane[slot]);
}

/* The candidate takes the place of a worse fit with the same bytes, or else of the worst. */
static void keep_if_among_best(fit_search *search, const fit *candidate)
{
    int at = 0;
    while (at < search->count && search->best[at].seen.digest != candidate->seen.digest) {
        at++;
    }
    if (at == search->count && at < MAX_FITS) {
        search->count++;
    } else {
        at = at < MAX_FITS ? at : MAX_FITS - 1;
        if (search->best[at].score >= candidate->score) {
            return;
        }
    }
    for (; at > 0 && search->best[at - 1].score < candidate->score; at--) {
        search->best[at] = search->best[at - 1];
    }
    search->best[at] = *candidate;
}

void fit_offer(fit_search *search, fit candidate, float bonus)
{
    int busy = 0;
    for (int lane = 0; lane < WAVE_LANES; lane++) {
        busy += search->edges[lane] >= BUSY_EDGES;
    }
    candidate.has_many_busy_lanes = busy > DATA_BITS;
    int strobe =
        fit_strobe(&candidate) == candidate.lane[SLOT_CS] ? SLOT_CS : slot_of_strobe(candidate.bus);
    candidate.is_named =
        has_name(search, &candidate, strobe) && has_name(search, &candidate, SLOT_SERIAL_DATA);
    candidate.traffic_score = may_be_chance(&candidate) ? WORST_POINTS : score_traffic(&candidate);
    candidate.score = candidate.traffic_score + bonus;
    for (int slot = 0; slot < SLOT_RAILS; slot++) {
        candidate.score += search->name_bonus[candidate.bus][slot][candidate.lane[slot]];
    }
    keep_if_among_best(search, &candidate);
}

bool fit_run(fit_search *search, failure *error)
{
    search->count = 0;
    fit_search_i2c(search);
    return (fit_search_spi(search, OLEDSIM_BUS_SPI4) && fit_search_spi(search, OLEDSIM_BUS_SPI3) &&
            fit_search_parallel(search, OLEDSIM_BUS_8080) &&
            fit_search_parallel(search, OLEDSIM_BUS_6800)) ||
           fail_memory(error);
}

bool fit_swaps_roles(const fit *first, const fit *second, const pin_map *only)
{
    for (int a = 0; a < SLOT_RAILS; a++) {
        for (int b = 0; b < SLOT_RAILS; b++) {
            if (a != b && first->lane[a] < WAVE_LANES && first->lane[a] == second->lane[b] &&
                (only == NULL || only->slots[a].state == PIN_WIRED)) {
                return true;
            }
        }
    }
    return false;
}

static bool are_ever_both_selected(const fit_search *search, int strobe, int a, int b)
{
    size_t together = 0, edges = 0;
    for (size_t i = 1; i < search->length; i++) {
        uint32_t levels = search->levels[i];
        if ((levels ^ search->levels[i - 1]) & LANE_BIT(strobe)) {
            edges += !(levels & LANE_BIT(b));
            together += !(levels & (LANE_BIT(a) | LANE_BIT(b)));
        }
    }
    return together * 2 > edges;
}

bool fit_rivals_best(const fit_search *search, const fit *other)
{
    const fit *best = &search->best[0];
    int strobe = fit_strobe(best);
    int cs = best->lane[SLOT_CS], other_cs = other->lane[SLOT_CS];
    bool same_strobe = strobe == fit_strobe(other);
    if (other == best || other->seen.bytes == 0 ||
        (fit_is_convincing(best) && !fit_is_convincing(other)) ||
        (same_strobe && (other->bus != best->bus || (other_cs == LANE_LOW && cs != LANE_LOW)))) {
        return false;
    }
    if (best->score - other->score < CLOSE_CALL) {
        return true;
    }
    /* However much quieter it is, a second display is still a display. */
    if (!fit_is_convincing(other) || other->broken > 0 || fit_swaps_roles(best, other, NULL) ||
        (other->bus != OLEDSIM_BUS_I2C && other->seen.unknown_opcodes > 0) ||
        (other->seen.data_bytes == 0 && best->seen.data_bytes > 0)) {
        return false;
    }
    if (!same_strobe) {
        return other->lane[SLOT_SERIAL_DATA] != best->lane[SLOT_SERIAL_DATA] &&
               other->seen.points >= POINTS_CONVINCING;
    }
    return cs != other_cs &&
           (cs == LANE_LOW || !are_ever_both_selected(search, strobe, cs, other_cs));
}
