/* In a simulation a name is the wiring: `oled_cs` goes to CS#, whatever it carries. In a capture a
 * name is only the label of a probe, so there the traffic decides. Either way it is a finding. */
#include "detect/name_conflicts.h"

enum { NO_SLOT = -1 };

typedef struct {
    pin_search *search;
    const wave *file;
    pin_map by_traffic;
    bool is_simulation;
    oledsim_time time; /* at which the traffic begins */
} conflict;

static bool is_firm_name(const conflict *self, wire which, oledsim_bus bus, int slot)
{
    const name_matches *list = &self->search->context.names.slots[bus][slot];
    /* An instrument's D3 or A0 says nothing of the pin that its probe is on. */
    bool counts = !read_wire_name(self->file, which).is_channel ||
                  (self->is_simulation && self->search->by_names != NULL);
    return counts && names_strength(self->file, list, which) >= STRENGTH_FIRM;
}

/* The other pin that the wire on this slot is named for, or NO_SLOT. */
static int slot_by_name(const conflict *self, int slot)
{
    const pin_feed *feed = &self->by_traffic.slots[slot];
    oledsim_bus bus = self->by_traffic.bus;
    if (feed->state != PIN_WIRED || self->search->context.given.slots[slot].state != PIN_ABSENT ||
        is_firm_name(self, feed->from, bus, slot)) {
        return NO_SLOT;
    }
    for (int other = 0; other < SLOT_RAILS; other++) {
        if (slot_is_on_bus(other, bus) && is_firm_name(self, feed->from, bus, other)) {
            return other;
        }
    }
    return NO_SLOT;
}

/* Lists the wires that carry another pin's traffic than they are named for, and counts them. */
static int list_crossed_wires(const conflict *self, char *text, size_t size)
{
    oledsim_bus bus = self->by_traffic.bus;
    int count = 0;
    for (int slot = 0; slot < SLOT_RAILS; slot++) {
        int named = slot_by_name(self, slot);
        /* With its strobe tied active, a parallel bus is strobed by CS#. */
        bool is_cs_as_strobe = named == SLOT_CS && slot == slot_of_strobe(bus) &&
                               (BUS_BIT(bus) & BUSES_PARALLEL) &&
                               self->by_traffic.slots[SLOT_CS].state != PIN_WIRED;
        if (named != NO_SLOT && !is_cs_as_strobe && count++ < 2) {
            append(text, size, ", and ", "'%s' is named for %s but carries %s",
                   wire_spell(self->file, self->by_traffic.slots[slot].from, false).text,
                   slot_pin_name(named, bus), slot_pin_name(slot, bus));
        }
    }
    if (count > 2) {
        append(text, size, "; ", "%d more are crossed too", count - 2);
    }
    return count;
}

static void raise_crossed(const conflict *self, const char *crossed, bool is_obeyed)
{
    pin_search *search = self->search;
    options_text traffic =
        attempt_spell(search->chosen, &search->context, attempt_best(search->chosen));
    char hint[sizeof search->found.findings.at[0].hint] = "";
    append(hint, sizeof hint, "", "%s If only the names are wrong, say %s",
           is_obeyed ? "The panel was wired by the names. Uncross these signals in the design."
                     : "The pins were found from the traffic. If the labels are right, the display "
                       "is miswired.",
           traffic.text);
    found_pins_raise(&search->found,
                     is_obeyed ? OLEDSIM_CAUSE_CROSSED_PINS : OLEDSIM_CAUSE_CROSSED_PROBES,
                     self->time, hint, "the names do not fit the traffic: %s", crossed);
}

/* The first pin whose firmly named wire the traffic's map replaces with another, or NO_SLOT. */
static int first_replaced_slot(const conflict *self, const pin_map *by_names)
{
    for (int slot = 0; slot < SLOT_RAILS; slot++) {
        const pin_feed *named = &by_names->slots[slot], *used = &self->by_traffic.slots[slot];
        if (named->state == PIN_WIRED && used->state == PIN_WIRED &&
            is_firm_name(self, named->from, by_names->bus, slot) &&
            !pin_map_has(self->file, &self->by_traffic, named->from)) {
            return slot;
        }
    }
    return NO_SLOT;
}

/* Names on a bus with another clock, such as a sensor's, may have nothing to do with the display.
 */
static bool names_mean_the_display(const conflict *self, const pin_map *by_names)
{
    const pin_feed *strobe = &by_names->slots[slot_of_strobe(by_names->bus)];
    const pin_feed *data = &by_names->slots[SLOT_SERIAL_DATA];
    if (strobe->state != PIN_WIRED || data->state != PIN_WIRED) {
        return false;
    }
    return pin_map_has(self->file, &self->by_traffic, strobe->from) ||
           pin_map_has(self->file, &self->by_traffic, data->from) ||
           read_wire_name(self->file, strobe->from).mentions_display;
}

/* True if a named wire was passed over for one whose name says nothing. */
static bool raise_replaced(const conflict *self, const pin_map *by_names)
{
    int slot = first_replaced_slot(self, by_names);
    if (slot == NO_SLOT || !names_mean_the_display(self, by_names)) {
        return false;
    }
    wire named = by_names->slots[slot].from, used = self->by_traffic.slots[slot].from;
    char hint[sizeof self->search->found.findings.at[0].hint] = "";
    append(hint, sizeof hint, "",
           "'%s' was used. If the other is what reaches the display, say %s.",
           wire_spell(self->file, self->is_simulation ? named : used, false).text,
           pin_option(self->file, slot, by_names->bus,
                      (pin_feed){PIN_WIRED, self->is_simulation ? used : named})
               .text);
    found_pins_raise(&self->search->found, OLEDSIM_CAUSE_UNUSED_SIGNAL, self->time, hint,
                     "'%s' is named for %s, but that pin's traffic is on '%s'",
                     wire_spell(self->file, named, false).text, slot_pin_name(slot, by_names->bus),
                     wire_spell(self->file, used, false).text);
    return true;
}

void settle_name_conflicts(pin_search *self)
{
    const fit *best = attempt_best(self->chosen);
    conflict state = {.search = self,
                      .file = self->context.file,
                      .by_traffic = attempt_map(self->chosen, &self->context, best),
                      .is_simulation = self->context.file->origin == WAVE_SIMULATED,
                      .time = preview_first_edge(&self->chosen->view, fit_strobe(best))};
    if (self->chosen == self->by_names) {
        return;
    }
    bool obeys = state.is_simulation && self->by_names != NULL;
    char crossed[sizeof self->found.findings.at[0].message] = "";
    bool has_conflict = list_crossed_wires(&state, crossed, sizeof crossed) > 0;
    if (has_conflict) {
        raise_crossed(&state, crossed, obeys);
    } else if (self->by_names != NULL) {
        pin_map by_names =
            attempt_map(self->by_names, &self->context, attempt_best(self->by_names));
        has_conflict = raise_replaced(&state, &by_names);
    }
    if (has_conflict && obeys) {
        self->chosen = self->by_names;
    }
}
