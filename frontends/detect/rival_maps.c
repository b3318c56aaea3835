#include "detect/rival_maps.h"

#include <string.h>

#include "detect/refusals.h"

enum { CANDIDATES_LISTED = 6 };

/* The pins that another panel gives with --pin. A mistake in them is that panel's to report. */
static pin_map pins_of(const pin_search *self, const source_options *panel)
{
    pin_map map;
    unsigned buses = 0;
    failure ignored;
    if (!pin_map_from_options(self->context.file, self->name, panel, &map, &buses, &ignored)) {
        return (pin_map){0};
    }
    return map;
}

static bool is_this_panel(const pin_search *self, const source_options *panel)
{
    return panel->panel_name == self->options->panel_name;
}

bool is_given_to_another_panel(const pin_search *self, wire which)
{
    for (size_t i = 0; i < self->options->panel_count; i++) {
        const source_options *panel = self->options->panels[i];
        pin_map map = pins_of(self, panel);
        if (!is_this_panel(self, panel) && pin_map_has(self->context.file, &map, which)) {
            return true;
        }
    }
    return false;
}

static bool is_unplaced(const pin_search *self, const source_options *panel)
{
    pin_map map = pins_of(self, panel);
    return panel->config.address == 0 && map.slots[SLOT_CS].state == PIN_ABSENT &&
           map.slots[SLOT_CLOCK].state == PIN_ABSENT;
}

size_t count_unplaced_panels(const pin_search *self)
{
    size_t count = 0;
    for (size_t i = 0; i < self->options->panel_count; i++) {
        const source_options *panel = self->options->panels[i];
        count += !is_this_panel(self, panel) && is_unplaced(self, panel);
    }
    return count;
}

static size_t count_unplaced_panels_before(const pin_search *self)
{
    const source_options *const *panels = self->options->panels;
    size_t count = 0;
    for (size_t i = 0; i < self->options->panel_count && !is_this_panel(self, panels[i]); i++) {
        count += is_unplaced(self, panels[i]);
    }
    return count;
}

/* The wire that tells a display from the others: its CS#, or failing that its clock. */
static wire selector_of(const pin_search *self, const fit *map)
{
    int lane = map->lane[SLOT_CS] < WAVE_LANES ? map->lane[SLOT_CS] : fit_strobe(map);
    return lane < WAVE_LANES ? self->chosen->view.lanes.wires[lane] : (wire){0};
}

static bool comes_before(wire a, wire b)
{
    return a.signal != b.signal ? a.signal < b.signal : a.bit < b.bit;
}

/* Whether the maps are displays on one bus, each with a CS# of its own. */
static bool share_a_bus(const fit *const *maps, size_t count)
{
    uint32_t selects = 0;
    for (size_t i = 0; i < count; i++) {
        int cs = maps[i]->lane[SLOT_CS];
        if (cs >= WAVE_LANES || (selects & LANE_BIT(cs)) || maps[i]->bus != maps[0]->bus ||
            fit_strobe(maps[i]) != fit_strobe(maps[0]) || !fit_is_a_display(maps[i])) {
            return false;
        }
        selects |= LANE_BIT(cs);
    }
    return count > 0;
}

/* Panels that give no pins take the displays in the order of their signals, if there is just one
 * display for each. With no --panel, the first display on a shared bus is taken. NULL otherwise. */
static const fit *display_of_this_panel(const pin_search *self, const fit *const *rivals,
                                        size_t count)
{
    if (self->options->panel_count == 0 ? !share_a_bus(rivals, count)
                                        : count != count_unplaced_panels(self) + 1) {
        return NULL;
    }
    for (size_t i = 0; i < count; i++) {
        size_t earlier = 0;
        for (size_t k = 0; k < count; k++) {
            earlier += comes_before(selector_of(self, rivals[k]), selector_of(self, rivals[i]));
        }
        if (earlier == count_unplaced_panels_before(self)) {
            return rivals[i];
        }
    }
    return NULL;
}

/* A map with no CS# takes in the bytes of every display on its clock, and is none of them. */
static bool merges_displays(const pin_search *self, const fit *map)
{
    const fit_search *search = &self->chosen->search;
    int displays = 0;
    for (int i = 0; i < search->count; i++) {
        const fit *other = &search->best[i];
        displays += other->lane[SLOT_CS] < WAVE_LANES && fit_strobe(other) == fit_strobe(map) &&
                    fit_is_a_display(other);
    }
    /* Displays that get the same bytes have one fit between them. Without --panel that is enough,
     * since require_other_display_told makes sure of the second. */
    return map->lane[SLOT_CS] >= WAVE_LANES && displays > (self->options->panel_count > 0);
}

bool settle_rivals(pin_search *self, failure *error)
{
    fit_search *search = &self->chosen->search;
    const fit *unclaimed[MAX_FITS];
    size_t count = 0, unclaimed_count = 0;
    char candidates[sizeof error->hint] = "";
    for (int i = 0; i < search->count; i++) {
        const fit *next = &search->best[i];
        if (i > 0 && !fit_rivals_best(search, next)) {
            continue;
        }
        if (count++ < CANDIDATES_LISTED) {
            append(candidates, sizeof candidates, "\n", "%s",
                   attempt_spell(self->chosen, &self->context, next).text);
        }
        if (!is_given_to_another_panel(self, selector_of(self, next)) &&
            !merges_displays(self, next)) {
            unclaimed[unclaimed_count++] = next;
        }
    }
    if (count == 1) {
        return true;
    }
    const fit *own = display_of_this_panel(self, unclaimed, unclaimed_count);
    if (own == NULL) {
        return refuse_ambiguous(self, candidates, error);
    }
    if (self->options->panel_count == 0) {
        memcpy(self->displays_on_bus, candidates, sizeof candidates);
    }
    search->best[0] = *own;
    search->count = 1;
    return true;
}

bool require_other_display_told(const pin_search *self, failure *error)
{
    bool is_told = self->displays_on_bus[0] == '\0';
    for (size_t i = 0; i < self->found.findings.count; i++) {
        is_told |= self->found.findings.at[i].cause == OLEDSIM_CAUSE_OTHER_DISPLAY;
    }
    return is_told || refuse_ambiguous(self, self->displays_on_bus, error);
}
