#include "detect/fit.h"

#include <math.h>

#include "detect/bit_order.h"

/* The weights of a fit's merit, in the points of evidence.h. */
#define WORST_POINTS (-6.0F)
#define FEWEST_POINTS 6.0F     /* to count at all as a driver's traffic */
#define PER_DATA_DOUBLING 3.0F /* a map that loses the RAM data is worse than one that has it */
#define PER_REPEAT_DOUBLING 3.0F
#define FRAMED_POINTS 3.0F
#define PER_FRAME_DOUBLING 2.0F
#define ALL_BROKEN_POINTS (-40.0F)
#define I2C_ADDRESSED_POINTS 24.0F
#define I2C_STRANGER_POINTS 3.0F
#define NO_DC_POINTS (-8.0F)
#define CLOSE_CALL 2.0F
enum { DATA_PER_REFRESH_COMMAND = 8, BUSY_EDGES = 8, PAIRS_IN_A_SETUP = 3 };

fit fit_blank(oledsim_bus bus)
{
    fit blank = {.bus = bus};
    for (int slot = 0; slot < SLOT_RAILS; slot++) {
        blank.lane[slot] = slot_rests_high(slot, bus) ? LANE_HIGH : LANE_LOW;
    }
    return blank;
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
               !(seen->has_setup && __builtin_popcount(seen->pairs_used) >= PAIRS_IN_A_SETUP);
    }
    if (seen->has_setup || !candidate->is_crowded) {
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

bool fit_convinces(const fit *candidate)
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

static float merit_of(const fit *candidate)
{
    const evidence *seen = &candidate->seen;
    if (candidate->bus == OLEDSIM_BUS_I2C && seen->bytes == 0) {
        return fit_is_i2c(candidate) ? I2C_STRANGER_POINTS : 0;
    }
    /* A square wave or a picture, misread, can repeat a few lucky values without end. */
    float repeated = seen->points - seen->first_points;
    float merit =
        seen->first_points +
        (repeated > 0 ? fminf(repeated, PER_REPEAT_DOUBLING * log2f(1 + repeated)) : repeated);
    merit = fmaxf(merit, WORST_POINTS);
    if (candidate->bus == OLEDSIM_BUS_I2C) {
        merit += I2C_ADDRESSED_POINTS;
    } else if (candidate->bus != OLEDSIM_BUS_SPI3 && candidate->lane[SLOT_DC] >= WAVE_LANES) {
        merit += NO_DC_POINTS;
    }
    if (evidence_is_clean(seen, FEWEST_POINTS)) {
        merit += PER_DATA_DOUBLING * log2f(1 + (float)seen->data_bytes);
    }
    float whole = (float)candidate->whole, broken = (float)candidate->broken;
    if (whole > broken) {
        merit += FRAMED_POINTS + PER_FRAME_DOUBLING * log2f(1 + whole);
    }
    return broken > 0 ? merit + ALL_BROKEN_POINTS * broken / (whole + broken) : merit;
}

static bool has_name(const fit_search *search, const fit *candidate, int slot)
{
    return search->named[candidate->bus][slot] & LANE_BIT(candidate->lane[slot]);
}

void fit_offer(fit_search *search, fit candidate, float bonus)
{
    int busy = 0;
    for (int lane = 0; lane < WAVE_LANES; lane++) {
        busy += search->edges[lane] >= BUSY_EDGES;
    }
    candidate.is_crowded = busy > DATA_BITS;
    candidate.is_named = has_name(search, &candidate, slot_of_strobe(candidate.bus)) &&
                         has_name(search, &candidate, SLOT_SERIAL_DATA);
    candidate.merit = may_be_chance(&candidate) ? WORST_POINTS : merit_of(&candidate);
    candidate.score = candidate.merit + bonus;
    for (int slot = 0; slot < SLOT_RAILS; slot++) {
        candidate.score += search->favour[candidate.bus][slot][candidate.lane[slot]];
    }
    int at = 0;
    while (at < search->count && search->best[at].seen.digest != candidate.seen.digest) {
        at++;
    }
    if (at == search->count && at < MAX_FITS) {
        search->count++;
    } else {
        at -= at == MAX_FITS;
        if (search->best[at].score >= candidate.score) {
            return;
        }
    }
    for (; at > 0 && search->best[at - 1].score < candidate.score; at--) {
        search->best[at] = search->best[at - 1];
    }
    search->best[at] = candidate;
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

bool fit_trades_roles(const fit *first, const fit *second, const pin_map *only)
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
    int strobe = best->lane[slot_of_strobe(best->bus)];
    int cs = best->lane[SLOT_CS], other_cs = other->lane[SLOT_CS];
    bool same_strobe = strobe == other->lane[slot_of_strobe(other->bus)];
    if (other == best || other->seen.bytes == 0 || (fit_convinces(best) && !fit_convinces(other)) ||
        (same_strobe && (other->bus != best->bus || (other_cs == LANE_LOW && cs != LANE_LOW)))) {
        return false;
    }
    if (best->score - other->score < CLOSE_CALL) {
        return true;
    }
    /* However much quieter it is, a second display is still a display. */
    if (!fit_convinces(other) || other->broken > 0 || fit_trades_roles(best, other, NULL) ||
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
