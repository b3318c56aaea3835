/* An attempt picks up to 16 wires, previews them, and says which lanes each pin may take; fit.c
 * then tries every such map. A short preview is enough for most files. If it leaves doubt, a long
 * one follows, then one from where a resting wire first moves, and last some without the busiest
 * wires, which may be free-running clocks. */
#include "detect/attempt.h"

#include <string.h>

#include "base/append.h"
#include "detect/candidate_wires.h"

enum { MAX_DROPPED_LANES = 3, RESTING_EDGES = 4 };
#define BONUS_PER_RANK 0.1F
#define BONUS_FOR_SPI4 0.5F

static bool is_parallel(oledsim_bus bus)
{
    return BUS_BIT(bus) & BUSES_PARALLEL;
}

/* ---- What each pin may take ---------------------------------------------------------------- */

typedef struct {
    uint32_t active;   /* and not given to a pin by --pin */
    uint32_t channels; /* those of them that have only a number */
    uint32_t roleless;
} lane_kinds;

static lane_kinds sort_lanes(const attempt *self, const pin_context *context)
{
    const wire_set *lanes = &self->view.lanes;
    lane_kinds kinds = {.active = preview_active_lanes(&self->view)};
    for (int slot = 0; slot < SLOT_COUNT && self->kind != IGNORING_OPTIONS; slot++) {
        const pin_feed *given = &context->given.slots[slot];
        int lane =
            given->state == PIN_WIRED ? wire_set_find(context->file, lanes, given->from) : -1;
        kinds.active &= lane >= 0 ? ~LANE_BIT(lane) : ~0U;
    }
    for (EACH_LANE(lane, kinds.active)) {
        const wave_signal *signal = &context->file->signals[lanes->wires[lane].signal];
        name_reading reading = read_name(signal->name, signal->width);
        kinds.channels |= reading.is_channel ? LANE_BIT(lane) : 0;
        kinds.roleless |= reading.is_channel || !reading.has_role ? LANE_BIT(lane) : 0;
    }
    return kinds;
}

static uint32_t given_lane(const attempt *self, const pin_context *context, int slot)
{
    const pin_feed *given = &context->given.slots[slot];
    if (given->state == PIN_WIRED) {
        return LANE_BIT(wire_set_find(context->file, &self->view.lanes, given->from));
    }
    return LANE_BIT(given->state == PIN_HIGH ? LANE_HIGH : LANE_LOW);
}

bool names_tie_e_high(const pin_context *context)
{
    const name_matches *slots = context->names.slots[OLEDSIM_BUS_6800];
    bool has_rw = slots[SLOT_WR].count > 0 && slots[SLOT_WR].best[0].strength >= STRENGTH_FIRM;
    return has_rw && slots[SLOT_RD].count == 0 && slots[SLOT_CS].count > 0 &&
           context->given.slots[SLOT_RD].state == PIN_ABSENT;
}

/* The tied level that a pin may have in place of a wire, as a set of no or one lane. */
static uint32_t tied_lane(const attempt *self, const pin_context *context, oledsim_bus bus,
                          int slot)
{
    if (slot != slot_of_strobe(bus)) {
        return slot >= SLOT_CS ? LANE_BIT(slot_rests_high(slot, bus) ? LANE_HIGH : LANE_LOW) : 0;
    }
    bool may_tie_e =
        bus == OLEDSIM_BUS_6800 && (self->kind != BY_NAME || names_tie_e_high(context));
    return may_tie_e ? LANE_BIT(LANE_HIGH) : 0;
}

static void allow_slot(attempt *self, const pin_context *context, const lane_kinds *kinds,
                       oledsim_bus bus, int slot)
{
    uint32_t *allowed = &self->search.allowed[bus][slot];
    if (slot == SLOT_CS && self->kind == BY_BEHAVIOUR_WITHOUT_CS) {
        *allowed = LANE_BIT(LANE_LOW);
        return;
    }
    if (context->given.slots[slot].state != PIN_ABSENT && self->kind != IGNORING_OPTIONS) {
        *allowed = self->search.named[bus][slot] = given_lane(self, context, slot);
        return;
    }
    const name_matches *list = &context->names.slots[bus][slot];
    uint32_t named = 0, firm = 0;
    for (int i = 0; i < matches_tried(list, bus, slot); i++) {
        int lane = wire_set_find(context->file, &self->view.lanes, list->best[i].from);
        if (lane >= 0 && !pin_map_has(context->file, &context->given, list->best[i].from)) {
            named |= LANE_BIT(lane);
            firm |= list->best[0].strength >= STRENGTH_FIRM ? LANE_BIT(lane) : 0;
            float rank = (float)(self->kind == BY_NAME ? list->best[i].rank : 0);
            self->search.name_bonus[bus][slot][lane] = rank * BONUS_PER_RANK;
        }
    }
    uint32_t rest = tied_lane(self, context, bus, slot);
    if (self->kind != BY_NAME) {
        *allowed = kinds->active | rest;
    } else if (firm != 0 || (is_parallel(bus) && slot < DATA_BITS)) {
        *allowed = named;
        self->search.named[bus][slot] = firm;
    } else {
        *allowed = named | rest | (slot == SLOT_DC ? kinds->roleless : kinds->channels);
    }
}

/* On the 3-wire bus D/C# is tied low, so one that is ever high rules that bus out. */
static bool has_live_dc(const attempt *self)
{
    uint32_t dc = self->search.allowed[OLEDSIM_BUS_SPI4][SLOT_DC];
    return dc != 0 && has_one_lane(dc) && __builtin_ctz(dc) < WAVE_LANES && self->view.length > 0 &&
           (self->view.edges[__builtin_ctz(dc)] > 1 ||
            (self->view.levels[self->view.length - 1] & dc));
}

static bool search_preview(attempt *self, const pin_context *context, failure *error)
{
    fit_search *search = &self->search;
    fit_search_init(search, &self->view, &context->opcodes, context->is_exact);
    lane_kinds kinds = sort_lanes(self, context);
    for (oledsim_bus bus = 0; bus < OLEDSIM_BUS_COUNT; bus++) {
        if (!(self->buses & BUS_BIT(bus)) || (bus == OLEDSIM_BUS_SPI3 && has_live_dc(self))) {
            continue;
        }
        for (int slot = 0; slot < SLOT_RAILS; slot++) {
            if (slot != SLOT_RES && slot_is_on_bus(slot, bus)) {
                allow_slot(self, context, &kinds, bus, slot);
            }
        }
    }
    for (int lane = 0; lane < LANE_COUNT; lane++) {
        search->name_bonus[OLEDSIM_BUS_SPI4][SLOT_CLOCK][lane] += BONUS_FOR_SPI4;
    }
    return fit_run(search, error);
}

/* ---- Looking further ----------------------------------------------------------------------- */

const fit *attempt_best(const attempt *self)
{
    return self->search.count > 0 ? &self->search.best[0] : NULL;
}

bool attempt_is_convincing(const attempt *self)
{
    return attempt_best(self) != NULL && fit_is_convincing(attempt_best(self));
}

static int strength_on_slot(const attempt *self, const pin_context *context, int slot)
{
    const fit *best = attempt_best(self);
    if (context->given.slots[slot].state != PIN_ABSENT) {
        return STRENGTH_OF_PORT;
    }
    if (best->lane[slot] >= WAVE_LANES) {
        return 0;
    }
    return names_strength(context->file, &context->names.slots[best->bus][slot],
                          self->view.lanes.wires[best->lane[slot]]);
}

/* The strobe and the data must have names, and the mean of all the names must be firm. */
bool attempt_has_firm_names(const attempt *self, const pin_context *context)
{
    const fit *best = attempt_best(self);
    if (best == NULL) {
        return false;
    }
    int strobe_slot = slot_of_strobe(best->bus);
    bool is_strobed_by_cs = best->lane[strobe_slot] == LANE_HIGH;
    int strobe = strength_on_slot(self, context, is_strobed_by_cs ? SLOT_CS : strobe_slot);
    int data = strength_on_slot(self, context, SLOT_SERIAL_DATA);
    int cs = strength_on_slot(self, context, SLOT_CS),
        dc = strength_on_slot(self, context, SLOT_DC);
    int named = 2 + (cs > 0) + (dc > 0);
    return strobe > 0 && data > 0 && strobe + data + cs + dc >= named * STRENGTH_FIRM;
}

bool attempt_is_settled(const attempt *self)
{
    const fit *best = attempt_best(self);
    return best != NULL && fit_is_convincing(best) &&
           (best->seen.data_bytes > 0 || best->bus == OLEDSIM_BUS_I2C);
}

/* A second display may wake only after the first has been set up. */
static bool has_silent_candidate(const attempt *self)
{
    for (oledsim_bus bus = 0; bus < OLEDSIM_BUS_COUNT; bus++) {
        const int slots[] = {slot_of_strobe(bus), SLOT_CS};
        for (size_t i = 0; i < 2; i++) {
            uint32_t allowed = self->search.allowed[bus][slots[i]];
            for (int lane = 0; lane < WAVE_LANES && !has_one_lane(allowed); lane++) {
                if ((allowed & LANE_BIT(lane)) && self->view.edges[lane] < 2) {
                    return true;
                }
            }
        }
    }
    return false;
}

/* Until the display gets RAM data, its CS# passes for a D/C# that makes data of an SD card's bytes.
 */
static bool may_take_cs_for_dc(const attempt *self)
{
    const fit *best = attempt_best(self);
    return self->kind != BY_NAME && slot_is_on_bus(SLOT_DC, best->bus) &&
           best->lane[SLOT_CS] >= WAVE_LANES;
}

/* A free-running clock can fill the preview before the display is first spoken to. */
static bool drop_busiest_lane(const attempt *self, const pin_context *context, wire_set *lanes)
{
    int busiest = 0;
    for (int lane = 1; lane < lanes->count; lane++) {
        busiest = self->view.edges[lane] > self->view.edges[busiest] ? lane : busiest;
    }
    if (lanes->count <= 2 || pin_map_has(context->file, &context->given, lanes->wires[busiest])) {
        return false;
    }
    lanes->count--;
    memmove(&lanes->wires[busiest], &lanes->wires[busiest + 1],
            (size_t)(lanes->count - busiest) * sizeof lanes->wires[0]);
    return true;
}

static bool search_wires(attempt *self, const pin_context *context, const wire_set *lanes,
                         oledsim_time from, size_t limit, failure *error)
{
    return preview_take(&self->view, context->file, lanes, from, limit, context->vdd, error) &&
           search_preview(self, context, error);
}

/* An SD card can fill the preview too. The display's CS# and D/C# rest until its turn comes. */
static bool retry_later(attempt *self, const pin_context *context, failure *error)
{
    if (attempt_is_convincing(self) || self->view.ended || !context->may_read_to_end) {
        return true;
    }
    wire_set lanes = self->view.lanes;
    uint32_t resting = 0;
    for (int lane = 0; lane < lanes.count; lane++) {
        resting |= self->view.edges[lane] <= RESTING_EDGES ? LANE_BIT(lane) : 0;
    }
    oledsim_time moves_at[WAVE_LANES], first = OLEDSIM_NEVER;
    if (!preview_find_later_edges(&self->view, context->file, resting, context->vdd, moves_at,
                                  error)) {
        return false;
    }
    for (EACH_LANE(lane, resting)) {
        first = moves_at[lane] < first ? moves_at[lane] : first;
    }
    if (first == OLEDSIM_NEVER) {
        return true;
    }
    return search_wires(self, context, &lanes, first, PREVIEW_LONG, error) &&
           (attempt_is_convincing(self) ||
            search_wires(self, context, &lanes, PREVIEW_FROM_START, PREVIEW_LONG, error));
}

static bool retry_without_clocks(attempt *self, const pin_context *context, failure *error)
{
    wire_set all = self->view.lanes, fewer = all;
    int dropped = 0;
    while (dropped < MAX_DROPPED_LANES && !attempt_is_convincing(self) && !self->view.ended &&
           drop_busiest_lane(self, context, &fewer)) {
        dropped++;
        if (!search_wires(self, context, &fewer, PREVIEW_FROM_START, PREVIEW_LONG, error)) {
            return false;
        }
    }
    return dropped == 0 || attempt_is_convincing(self) ||
           search_wires(self, context, &all, PREVIEW_FROM_START, PREVIEW_LONG, error);
}

bool attempt_run(attempt *self, const pin_context *context, attempt_kind kind, unsigned buses,
                 failure *error)
{
    self->kind = kind;
    self->buses = buses;
    wire_set lanes;
    if (!list_candidate_wires(context, kind == BY_NAME ? buses : 0, &lanes, error) ||
        !search_wires(self, context, &lanes, PREVIEW_FROM_START, PREVIEW_SHORT, error)) {
        return false;
    }
    if (self->view.ended ||
        (attempt_is_settled(self) && !has_silent_candidate(self) && !may_take_cs_for_dc(self))) {
        return true;
    }
    if (!search_wires(self, context, &lanes, PREVIEW_FROM_START, PREVIEW_LONG, error)) {
        return false;
    }
    bool has_traffic = attempt_best(self) != NULL && attempt_best(self)->seen.bytes > 0;
    return (kind == BY_NAME && has_traffic) ||
           (retry_later(self, context, error) && retry_without_clocks(self, context, error));
}

bool attempt_without_options(attempt *self, const attempt *earlier, const pin_context *context,
                             failure *error)
{
    self->kind = IGNORING_OPTIONS;
    self->buses = BUSES_ALL;
    return search_wires(self, context, &earlier->view.lanes, earlier->view.from, 2 * PREVIEW_SHORT,
                        error);
}

void attempt_free(attempt *self)
{
    preview_free(&self->view);
}

pin_map attempt_map(const attempt *self, const pin_context *context, const fit *chosen)
{
    pin_map map = context->given;
    map.bus = chosen->bus;
    for (int slot = 0; slot < SLOT_RAILS; slot++) {
        int lane = chosen->lane[slot];
        if (slot == slot_of_strobe(map.bus) && lane == LANE_HIGH) {
            map.slots[slot] = (pin_feed){.state = PIN_HIGH};
        } else if (slot == SLOT_RES) {
            continue;
        } else if (!slot_is_on_bus(slot, map.bus) ||
                   (self->kind == IGNORING_OPTIONS && lane >= WAVE_LANES)) {
            map.slots[slot] = (pin_feed){.state = PIN_ABSENT};
        } else if (lane < WAVE_LANES) {
            map.slots[slot] = (pin_feed){.state = PIN_WIRED, .from = self->view.lanes.wires[lane]};
        }
    }
    return map;
}

options_text attempt_spell(const attempt *self, const pin_context *context, const fit *chosen)
{
    pin_map map = attempt_map(self, context, chosen);
    options_text pins, result = {""};
    pin_map_spell(context->file, &map, pins.text, sizeof pins.text);
    append(result.text, sizeof result.text, "", "--bus %s %s", oledsim_bus_name(map.bus),
           pins.text);
    return result;
}
