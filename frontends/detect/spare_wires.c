/* The search for the bus keeps whichever wires give the best bytes, so it drops a CS# that rises
 * early or is inverted. Here each wire that is left is judged by how it moves beside the clock, and
 * never by what it does to the picture:
 *
 * - A wire that frames the transfers is CS#, if the map has none.
 * - A wire whose release a set-up follows is RES# (spare_reset.c).
 * - A wire whose only pulse comes where a reset would, but is inverted or far too short, stops a
 *   check that a warning would let pass. A trigger looks just the same, so no verdict is proved.
 * - A wire that frames a second driver's bytes is another display's CS#: bus.other-display.
 * - A wire that is only somewhat like a pin that the map lacks raises bus.unused-signal.
 *
 * A preview holds only the start of a long file, so wires that rest in it are followed to the end,
 * and looked at again from where they first move. */
#include "detect/spare_wires.h"

#include "detect/lane_profile.h"
#include "detect/refusals.h"
#include "detect/rival_maps.h"
#include "detect/spare_reset.h"

enum { WEAKEST_SELECT_NAME = 30, MANY_TRANSFERS = 4 };

typedef struct {
    spare_view spares;
    /* Whether nothing but a guess, or nothing at all, is on the pin. */
    bool is_cs_open, is_reset_open;
    int guessed_reset; /* the lane that was put on RES# for its behaviour, or -1 */
    size_t unplaced_panels;
    uint32_t reported;
} inspection;

/* ---- CS# ----------------------------------------------------------------------------------- */

typedef enum { NOT_A_SELECT, MAY_BE_A_SELECT, PLAINLY_A_SELECT } select_likeness;

/* Whether the lane is at its active level for each transfer, and at the other between them. */
static select_likeness frames_transfers(const spare_view *self, const lane_profile *profile,
                                        bool active)
{
    size_t total = profile->latches[0] + profile->latches[1];
    size_t transfers = profile->busy_stretches[active];
    bool is_mostly_active = 2 * profile->latches[active] > total;
    bool is_active_for_traffic = 4 * transfers >= 3 * profile->edges_to[active];
    bool starts_idle = profile->starts_high != active;
    /* A faulty CS# still gets one end of each transfer right. */
    bool keeps_to_words = false;
    for (int level = 0; level < 2; level++) {
        size_t edges = profile->edges_to[level];
        keeps_to_words |= edges > 0 && 4 * profile->edges_between_words[level] >= 3 * edges;
    }
    if (!is_mostly_active || !is_active_for_traffic || !keeps_to_words ||
        profile->edges_to[!active] == 0 || !(starts_idle || transfers >= MANY_TRANSFERS)) {
        return NOT_A_SELECT;
    }
    bool loses_little = profile->longest_stretch[!active] <= 2 * latches_per_word(self->bus.bus);
    if (loses_little && transfers >= (active ? 2U : 1U)) {
        return PLAINLY_A_SELECT;
    }
    return transfers >= 2 ? MAY_BE_A_SELECT : NOT_A_SELECT;
}

static select_likeness judge_select(const spare_view *self, int lane)
{
    int strength = spare_view_strength(self, lane, SLOT_CS);
    bool is_numbered = self->numbered & LANE_BIT(lane);
    bool is_unnamed = self->unnamed & LANE_BIT(lane);
    if (!is_unnamed && strength < WEAKEST_SELECT_NAME) {
        return NOT_A_SELECT;
    }
    lane_profile profile = lane_profile_of(&self->view, &self->bus, lane, LANE_LOW);
    select_likeness likeness = frames_transfers(self, &profile, false);
    /* RES# is high for the transfers too, but rests high, or has a set-up after each release. */
    size_t transfers = profile.busy_stretches[1];
    if (likeness == NOT_A_SELECT && (is_unnamed || strength >= STRENGTH_FIRM) &&
        (!profile.ends_high || transfers >= MANY_TRANSFERS)) {
        likeness = frames_transfers(self, &profile, true);
        if (likeness != NOT_A_SELECT && count_releases_with_setup(self, lane) >= transfers) {
            return NOT_A_SELECT;
        }
    }
    /* A wire with some other name may be a design's `busy`, so it earns only the warning. */
    bool may_connect = is_numbered || strength >= STRENGTH_FIRM;
    return likeness == PLAINLY_A_SELECT && !may_connect ? MAY_BE_A_SELECT : likeness;
}

/* A wire that falls once and stays low passes for CS#, but may be a supply's switch. */
static bool is_cs_open(const spare_view *self)
{
    const pin_context *context = &self->search->context;
    int lane = self->bus.lane[SLOT_CS];
    if (!slot_is_on_bus(SLOT_CS, self->bus.bus) ||
        context->given.slots[SLOT_CS].state != PIN_ABSENT) {
        return false;
    }
    return lane >= WAVE_LANES ||
           (self->view.edges[lane] <= 1 && spare_view_strength(self, lane, SLOT_CS) == 0);
}

static void connect_select(inspection *self)
{
    spare_view *spares = &self->spares;
    for (EACH_LANE(lane, spares->spare)) {
        if (self->is_cs_open && judge_select(spares, lane) == PLAINLY_A_SELECT) {
            spare_view_connect(spares, lane, SLOT_CS);
            self->is_cs_open = false;
            ADD_REMARK(
                &spares->search->found, "'%s' is taken for CS# since it frames the transfers",
                wire_spell(spares->search->context.file, spares->view.lanes.wires[lane], false)
                    .text);
        }
    }
}

/* ---- Other displays ------------------------------------------------------------------------ */

static bool selects_another_display(const spare_view *self, int lane)
{
    if (self->bus.lane[SLOT_CS] >= WAVE_LANES || !selects_another_device(self, lane)) {
        return false;
    }
    uint32_t dc_lanes = LANE_BIT(self->bus.lane[SLOT_DC]) | lanes_without(self->spare, lane);
    fit other = spare_view_decode(self, 0, self->view.length, LANE_BIT(lane), dc_lanes);
    return fit_is_a_display(&other);
}

static void raise_other_display(inspection *self, int lane)
{
    pin_search *search = self->spares.search;
    const wave *file = search->context.file;
    pin_feed other = {PIN_WIRED, self->spares.view.lanes.wires[lane]};
    if (is_given_to_another_panel(search, other.from)) {
        return;
    }
    if (self->unplaced_panels > 0) {
        self->unplaced_panels--;
        return;
    }
    oledsim_bus bus = self->spares.bus.bus;
    options_text theirs = pin_option(file, SLOT_CS, bus, other);
    char hint[sizeof search->found.findings.at[0].hint] = "";
    append(hint, sizeof hint, "", "Check it with %s, or check both with --panel a %s --panel b %s.",
           theirs.text, pin_option(file, SLOT_CS, bus, search->found.map.slots[SLOT_CS]).text,
           theirs.text);
    found_pins_raise(&search->found, OLEDSIM_CAUSE_OTHER_DISPLAY,
                     preview_first_edge(&self->spares.view, lane), hint,
                     "'%s' selects a second display on this bus, which is not being checked",
                     wire_spell(file, other.from, false).text);
}

/* ---- Doubts -------------------------------------------------------------------------------- */

static bool may_be_missing_dc(const spare_view *self, int lane)
{
    const pin_map *map = &self->search->found.map;
    if (!slot_is_on_bus(SLOT_DC, map->bus) || map->slots[SLOT_DC].state != PIN_ABSENT ||
        (!(self->unnamed & LANE_BIT(lane)) && spare_view_strength(self, lane, SLOT_DC) == 0)) {
        return false;
    }
    lane_profile profile = lane_profile_of(&self->view, &self->bus, lane, self->bus.lane[SLOT_CS]);
    size_t word = latches_per_word(map->bus);
    size_t between_words = profile.edges_between_words[0] + profile.edges_between_words[1];
    return profile.latches[0] >= word && profile.latches[1] >= word &&
           4 * between_words >= 3 * self->view.edges[lane];
}

static void report_lane(inspection *self, int lane)
{
    const spare_view *spares = &self->spares;
    const char *like_reset = self->is_reset_open ? doubt_about_reset(spares, lane) : NULL;
    if (selects_another_display(spares, lane)) {
        raise_other_display(self, lane);
    } else if (self->is_cs_open && judge_select(spares, lane) != NOT_A_SELECT) {
        spare_view_warn(spares, lane, SLOT_CS, "framing the transfers");
    } else if (may_be_missing_dc(spares, lane)) {
        spare_view_warn(spares, lane, SLOT_DC, "changing only between bytes");
    } else if (like_reset != NULL) {
        spare_view_warn(spares, lane, SLOT_RES, like_reset);
    } else {
        return;
    }
    self->reported |= LANE_BIT(lane);
}

/* ---- The rest of a long file --------------------------------------------------------------- */

/* CS# and RES# rest high, so only such lanes are worth a pass over the whole file. */
static uint32_t lanes_to_follow(const inspection *self)
{
    const spare_view *spares = &self->spares;
    uint32_t lanes = 0;
    for (EACH_LANE(lane, spares->spare & ~self->reported)) {
        bool may_be_select = spare_view_strength(spares, lane, SLOT_CS) >= WEAKEST_SELECT_NAME;
        if (spares->view.edges[lane] <= MAX_RESET_EDGES &&
            (may_be_select || (spares->unnamed & LANE_BIT(lane)))) {
            lanes |= LANE_BIT(lane);
        }
    }
    /* On a shared bus, the guess may yet turn out to be another device's CS#. */
    if (self->guessed_reset >= 0 && spares->bus.lane[SLOT_CS] < WAVE_LANES) {
        lanes |= LANE_BIT(self->guessed_reset);
    }
    return lanes & spares->view.levels[spares->view.length - 1];
}

static bool inspect_later_edges(inspection *self, failure *error)
{
    spare_view *spares = &self->spares;
    const pin_context *context = &spares->search->context;
    bool may_find_more = self->is_reset_open || spares->bus.lane[SLOT_CS] < WAVE_LANES;
    if (spares->view.ended || !context->may_read_to_end || !may_find_more) {
        return true;
    }
    uint32_t followed = lanes_to_follow(self);
    wire_set lanes = spares->view.lanes;
    oledsim_time moves_at[WAVE_LANES];
    if (!preview_find_later_edges(&spares->view, context->file, followed, context->vdd, moves_at,
                                  error)) {
        return false;
    }
    for (EACH_LANE(lane, followed)) {
        if (moves_at[lane] == OLEDSIM_NEVER) {
            continue;
        }
        if (!preview_take(&spares->view, context->file, &lanes, moves_at[lane], PREVIEW_LONG,
                          context->vdd, error)) {
            return false;
        }
        if (lane == self->guessed_reset && selects_another_device(spares, lane)) {
            spares->search->found.map.slots[SLOT_RES].state = PIN_ABSENT;
            self->guessed_reset = -1;
        }
        if (lane != self->guessed_reset) {
            report_lane(self, lane);
        }
    }
    return true;
}

/* ---- All of them --------------------------------------------------------------------------- */

static void connect_reset(inspection *self)
{
    spare_view *spares = &self->spares;
    if (spares->search->found.map.slots[SLOT_RES].state != PIN_ABSENT) {
        return;
    }
    int named = find_doubtfully_named_reset(spares);
    if (named >= 0) {
        spare_view_connect(spares, named, SLOT_RES);
        return;
    }
    self->guessed_reset = find_reset_lane(spares);
    if (self->guessed_reset >= 0) {
        spare_view_connect(spares, self->guessed_reset, SLOT_RES);
    }
    /* A wire that only rises may be a supply's switch, with the real RES# still among the rest. */
    self->is_reset_open = self->guessed_reset < 0 || spares->view.edges[self->guessed_reset] == 1;
}

static bool refuse_faulty_reset(const inspection *self, failure *error)
{
    const spare_view *spares = &self->spares;
    bool must_ask = self->is_reset_open && spares->search->options->doubt_would_pass;
    for (EACH_LANE(lane, must_ask ? spares->spare : 0)) {
        wire which = spares->view.lanes.wires[lane];
        const char *fault = likely_fault_of_reset(spares, lane);
        if (fault != NULL && !is_given_to_another_panel(spares->search, which)) {
            return refuse_doubtful_reset(spares->search, which, fault, error);
        }
    }
    return true;
}

bool place_spare_wires(pin_search *self, failure *error)
{
    inspection state = {.guessed_reset = -1, .unplaced_panels = count_unplaced_panels(self)};
    connect_firmly_named_reset(self);
    bool is_done = spare_view_take(&state.spares, self, error);
    if (is_done) {
        state.is_cs_open = is_cs_open(&state.spares);
        connect_select(&state);
        connect_reset(&state);
        for (EACH_LANE(lane, state.spares.spare)) {
            report_lane(&state, lane);
        }
        is_done = state.spares.view.length == 0 ||
                  (refuse_faulty_reset(&state, error) && inspect_later_edges(&state, error));
    }
    preview_free(&state.spares.view);
    return is_done;
}
