#include "detect/spare_reset.h"

#include "detect/lane_profile.h"
#include "detect/resolution.h"

enum { WEAKEST_RESET_NAME = 40, RELEASES_TRIED = 8 };
/* A shorter pulse on an unnamed channel may well be crosstalk, so it is not put on RES#. */
#define SHORTEST_SURE_RESET (100 * OLEDSIM_NS)
/* Up to this it is a spike, as on I2C, which idle probes pick up all the time. */
#define LONGEST_SPIKE (50 * OLEDSIM_NS)
/* No finger lets go of a button sooner. */
#define SHORTEST_PRESS (25 * OLEDSIM_MS)
/* No chip takes a shorter pulse for a reset, so a shorter one that is high is a trigger. */
#define SHORTEST_INVERTED_RESET (2 * OLEDSIM_US)

static lane_profile beside_display(const spare_view *self, int lane)
{
    return lane_profile_of(&self->view, &self->bus, lane, self->bus.lane[SLOT_CS]);
}

static const name_match *named_reset(const pin_search *search)
{
    const pin_map *map = &search->found.map;
    if (map->slots[SLOT_RES].state != PIN_ABSENT) {
        return NULL;
    }
    return names_nearest(search->context.file, &search->context.names, map, SLOT_RES,
                         WEAKEST_RESET_NAME);
}

void connect_firmly_named_reset(pin_search *search)
{
    const wave *file = search->context.file;
    const name_match *named = named_reset(search);
    if (named == NULL) {
        return;
    }
    bool has_rival = search->context.names.slots[search->found.map.bus][SLOT_RES].count > 1;
    if ((named->strength >= STRENGTH_FIRM && !has_rival) || wave_is_sampled(file) ||
        read_wire_name(file, named->from).is_active_low) {
        search->found.map.slots[SLOT_RES] = (pin_feed){PIN_WIRED, named->from};
    }
}

int find_doubtfully_named_reset(const spare_view *self)
{
    const name_match *named = named_reset(self->search);
    int lane = named != NULL
                   ? wire_set_find(self->search->context.file, &self->view.lanes, named->from)
                   : -1;
    if (lane < 0) {
        return -1;
    }
    /* A design's own `rst` is active high, so it is low while the design talks. */
    lane_profile profile = beside_display(self, lane);
    if (profile.latches[0] <= profile.latches[1]) {
        return lane;
    }
    if (named->strength < STRENGTH_FIRM) {
        return -1;
    }
    /* Even `display_reset` may be an input of the design, if another wire does what RES# does. */
    int other = find_reset_lane(self);
    if (other < 0) {
        return lane;
    }
    const wave *file = self->search->context.file;
    oledsim_bus bus = self->bus.bus;
    char hint[sizeof self->search->found.findings.at[0].hint] = "";
    append(
        hint, sizeof hint, "", "Say which of them reaches the display: %s or %s.",
        pin_option(file, SLOT_RES, bus, (pin_feed){PIN_WIRED, self->view.lanes.wires[other]}).text,
        pin_option(file, SLOT_RES, bus, (pin_feed){PIN_WIRED, named->from}).text);
    found_pins_raise(&self->search->found, OLEDSIM_CAUSE_UNUSED_SIGNAL, self->view.start, hint,
                     "'%s' is named for RES# but is low during the traffic, so '%s' was used",
                     wire_spell(file, named->from, false).text,
                     wire_spell(file, self->view.lanes.wires[other], false).text);
    return other;
}

/* The latches of other devices' traffic at which the lane is low, or 0 if it is no CS# of theirs.
 */
static size_t count_foreign_latches(const spare_view *self, int lane)
{
    lane_profile all = lane_profile_of(&self->view, &self->bus, lane, LANE_LOW);
    lane_profile display = beside_display(self, lane);
    /* RES# may be low from the start while the host sets up other devices. */
    size_t explained = display.latches[0] + (all.starts_high ? 0 : all.first_stretch);
    bool is_foreign =
        all.latches[0] > explained + STRAY_LATCHES && display.latches[0] <= display.latches[1];
    return is_foreign ? all.latches[0] - explained : 0;
}

bool selects_another_device(const spare_view *self, int lane)
{
    size_t foreign = count_foreign_latches(self, lane);
    /* A reset may come in the middle of bytes that a third lane selects. */
    for (EACH_LANE(other, foreign > 0 ? lanes_without(self->spare, lane) : 0)) {
        if (count_foreign_latches(self, other) > foreign &&
            lane_profile_of(&self->view, &self->bus, lane, other).latches[0] >= foreign) {
            return false;
        }
    }
    return foreign > 0;
}

/* The first change from `at` on that has the lane at this level, or the preview's length. */
static size_t next_at_level(const preview *view, int lane, size_t at, bool is_high)
{
    while (at < view->length && ((view->levels[at] & LANE_BIT(lane)) != 0) != is_high) {
        at++;
    }
    return at;
}

static bool setup_lies_between(const spare_view *self, size_t from, size_t to)
{
    fit part = spare_view_decode(self, from, to, LANE_BIT(self->bus.lane[SLOT_CS]),
                                 LANE_BIT(self->bus.lane[SLOT_DC]));
    return part.seen.points >= POINTS_CONVINCING && (part.seen.has_setup || part.seen.switches_on);
}

size_t count_releases_with_setup(const spare_view *self, int lane)
{
    const preview *view = &self->view;
    size_t count = 0, fall = next_at_level(view, lane, 0, false);
    for (int tried = 0; tried < RELEASES_TRIED && fall < view->length; tried++) {
        size_t rise = next_at_level(view, lane, fall, true);
        fall = next_at_level(view, lane, rise, false);
        count += setup_lies_between(self, rise, fall);
    }
    return count;
}

static bool has_pulse(const lane_profile *profile)
{
    return profile->edges_to[1] > (profile->starts_high ? 0U : 1U);
}

/* Long pulses of unequal length, of which some have no set-up after them: a program may well have
 * waited for the first press. */
static bool is_like_a_button(const spare_view *self, int lane, const lane_profile *profile)
{
    oledsim_time shortest = self->view.shortest_low[lane];
    return profile->starts_high && profile->edges_to[1] > 1 && shortest >= SHORTEST_PRESS &&
           self->view.longest_rest[lane][0] - shortest > shortest / 16 &&
           count_releases_with_setup(self, lane) < profile->edges_to[1];
}

static bool is_plainly_reset(const spare_view *self, int lane)
{
    lane_profile profile = beside_display(self, lane);
    /* A name such as `power_rst` may be the display's, but `sys_rst_n` is the design's own. */
    bool is_named =
        spare_view_strength(self, lane, SLOT_RES) > 0 &&
        !read_wire_name(self->search->context.file, self->view.lanes.wires[lane]).is_general;
    bool is_candidate = (self->unnamed & LANE_BIT(lane)) || (is_named && has_pulse(&profile));
    bool may_be_crosstalk = self->view.shortest_low[lane] < SHORTEST_SURE_RESET &&
                            (self->unnamed & LANE_BIT(lane)) &&
                            self->search->context.file->origin != WAVE_SIMULATED;
    bool rests_high = profile.starts_high || profile.ends_high;
    /* A lane that only rises among the bytes may be a supply's switch, but a pulse there is not. */
    bool costs_few_bytes = profile.latches[0] <= STRAY_LATCHES ||
                           (has_pulse(&profile) && 8 * profile.latches[0] < profile.latches[1]);
    if (!is_candidate || !rests_high || !costs_few_bytes || may_be_crosstalk ||
        selects_another_device(self, lane) || is_like_a_button(self, lane, &profile)) {
        return false;
    }
    size_t needed = self->view.edges[lane] > MAX_RESET_EDGES ? RELEASES_TRIED / 2 : 1;
    return count_releases_with_setup(self, lane) >= needed;
}

int find_reset_lane(const spare_view *self)
{
    int best = -1;
    bool best_has_pulse = false;
    for (EACH_LANE(lane, self->spare)) {
        if (!is_plainly_reset(self, lane)) {
            continue;
        }
        /* A supply's switch only rises, and does so before RES# is released. */
        lane_profile profile = beside_display(self, lane);
        bool is_later = best < 0 || self->view.moved_at[lane] > self->view.moved_at[best];
        if (has_pulse(&profile) != best_has_pulse ? has_pulse(&profile) : is_later) {
            best = lane;
            best_has_pulse = has_pulse(&profile);
        }
    }
    return best;
}

const char *likely_fault_of_reset(const spare_view *self, int lane)
{
    const preview *view = &self->view;
    if (!(self->unnamed & LANE_BIT(lane)) || view->edges[lane] != 2) {
        return NULL;
    }
    lane_profile profile = beside_display(self, lane);
    bool is_pulse_high = !profile.starts_high;
    if (profile.first_stretch > 0 || profile.latches[is_pulse_high] > 0 ||
        selects_another_device(self, lane)) {
        return NULL;
    }
    size_t begins = next_at_level(view, lane, 0, is_pulse_high);
    if (!setup_lies_between(self, next_at_level(view, lane, begins, !is_pulse_high),
                            view->length)) {
        return NULL;
    }
    oledsim_time width = view->moved_at[lane] - view->first_moved_at[lane];
    if (!is_pulse_high) {
        return width >= LONGEST_SPIKE ? "far too short" : NULL;
    }
    return width >= SHORTEST_INVERTED_RESET ? "inverted" : NULL;
}

const char *doubt_about_reset(const spare_view *self, int lane)
{
    uint64_t edges = self->view.edges[lane];
    bool is_unnamed = self->unnamed & LANE_BIT(lane);
    if (edges == 0 || edges > MAX_RESET_EDGES || selects_another_device(self, lane) ||
        (!is_unnamed && spare_view_strength(self, lane, SLOT_RES) == 0)) {
        return NULL;
    }
    lane_profile profile = beside_display(self, lane);
    bool is_mostly_high = profile.latches[1] >= profile.latches[0];
    bool falls_in_use =
        profile.edges_to[0] > 0 && (profile.is_high_at_first_latch || is_mostly_high);
    if (falls_in_use && (is_unnamed || profile.busy_stretches[1] > 1)) {
        return profile.ends_high ? "with a low pulse" : "but ends low";
    }
    if (!is_unnamed) {
        return NULL;
    }
    if (is_mostly_high && profile.latches[0] > 0) {
        return "but rises only after the first bytes";
    }
    bool is_inverted = profile.latches[1] == 0 && profile.busy_stretches[0] == 1 &&
                       profile.first_stretch == 0 && !profile.ends_high;
    return is_inverted ? "but inverted" : NULL;
}
