#include "detect/spare_view.h"

#include <ctype.h>
#include <string.h>

#include "detect/rival_maps.h"

static const int control_slots[] = {SLOT_RES, SLOT_CS, SLOT_DC};

/* The length of a name without its final number. */
static size_t stem_length(const char *name)
{
    size_t length = strlen(name);
    while (length > 0 && isdigit((unsigned char)name[length - 1])) {
        length--;
    }
    return length;
}

/* As with Channel 2, or port[2] beside port[0], or PIO1_04 beside PIO1_03. */
static bool is_numbered_beside(const wave *file, wire which, wire strobe)
{
    const char *name = file->signals[which.signal].name;
    const char *other = file->signals[strobe.signal].name;
    size_t stem = stem_length(name);
    bool shares_stem =
        name[stem] != '\0' && stem == stem_length(other) && strncmp(name, other, stem) == 0;
    bool is_bit_of_port = which.signal == strobe.signal;
    bool is_channel = read_wire_name(file, which).is_channel &&
                      (file->origin != WAVE_SIMULATED || read_wire_name(file, strobe).is_channel);
    return is_channel || is_bit_of_port || shares_stem;
}

static void add_spare(spare_view *self, wire_set *lanes, wire which, bool is_named_for_a_pin)
{
    const pin_search *search = self->search;
    const wave *file = search->context.file;
    wire strobe = lanes->wires[fit_strobe(&self->bus)];
    bool is_numbered = is_numbered_beside(file, which, strobe);
    /* Beside well-named pins, a wire with some other name is taken at its word. */
    bool is_unnamed = is_numbered || (!read_wire_name(file, which).has_role &&
                                      !attempt_has_firm_names(search->chosen, &search->context));
    if (pin_map_has(file, &search->found.map, which) || !(is_unnamed || is_named_for_a_pin)) {
        return;
    }
    int lane = wire_set_add(file, lanes, which);
    if (lane >= 0) {
        self->spare |= LANE_BIT(lane);
        self->numbered |= is_numbered ? LANE_BIT(lane) : 0;
        self->unnamed |= is_unnamed ? LANE_BIT(lane) : 0;
    }
}

bool spare_view_take(spare_view *self, pin_search *search, failure *error)
{
    const pin_context *context = &search->context;
    const pin_map *map = &search->found.map;
    wire_set lanes = {.count = 0};
    *self = (spare_view){.search = search, .bus = fit_of_map(context->file, map, &lanes)};
    if (fit_strobe(&self->bus) >= WAVE_LANES) {
        return true;
    }
    for (size_t i = 0; i < sizeof control_slots / sizeof control_slots[0]; i++) {
        const name_matches *list = &context->names.slots[map->bus][control_slots[i]];
        for (int k = 0; k < list->count; k++) {
            add_spare(self, &lanes, list->best[k].from, true);
        }
    }
    const wire_set *searched = &search->chosen->view.lanes;
    for (int lane = 0; lane < searched->count; lane++) {
        add_spare(self, &lanes, searched->wires[lane], false);
    }
    return self->spare == 0 ||
           preview_take(&self->view, context->file, &lanes, search->chosen->view.from, PREVIEW_LONG,
                        context->vdd, error);
}

int spare_view_strength(const spare_view *self, int lane, int slot)
{
    const pin_context *context = &self->search->context;
    if (self->numbered & LANE_BIT(lane) &&
        read_wire_name(context->file, self->view.lanes.wires[lane]).is_channel) {
        return 0;
    }
    return names_strength(context->file, &context->names.slots[self->bus.bus][slot],
                          self->view.lanes.wires[lane]);
}

void spare_view_connect(spare_view *self, int lane, int slot)
{
    self->search->found.map.slots[slot] = (pin_feed){PIN_WIRED, self->view.lanes.wires[lane]};
    self->spare &= ~LANE_BIT(lane);
}

void spare_view_warn(const spare_view *self, int lane, int slot, const char *how)
{
    pin_search *search = self->search;
    const wave *file = search->context.file;
    wire which = self->view.lanes.wires[lane];
    if (is_given_to_another_panel(search, which)) {
        return;
    }
    oledsim_bus bus = self->bus.bus;
    pin_feed used = search->found.map.slots[slot];
    if (used.state == PIN_ABSENT) {
        used.state = slot_rests_high(slot, bus) ? PIN_HIGH : PIN_LOW;
    }
    char hint[sizeof search->found.findings.at[0].hint] = "";
    append(hint, sizeof hint, "",
           "If it goes to the display, a fault on it has not been checked: say %s. If it does not, "
           "say %s.",
           pin_option(file, slot, bus, (pin_feed){PIN_WIRED, which}).text,
           pin_option(file, slot, bus, used).text);
    found_pins_raise(&search->found, OLEDSIM_CAUSE_UNUSED_SIGNAL,
                     preview_first_edge(&self->view, lane), hint,
                     "'%s' moves like %s, %s, and was left out",
                     wire_spell(file, which, false).text, slot_pin_name(slot, bus), how);
}

fit spare_view_decode(const spare_view *self, size_t from, size_t to, uint32_t cs_lanes,
                      uint32_t dc_lanes)
{
    const pin_context *context = &self->search->context;
    fit_search search;
    fit_search_init(&search, &self->view, &context->opcodes, context->is_exact);
    search.levels += from;
    search.length = to - from;
    uint32_t *allowed = search.allowed[self->bus.bus];
    for (int slot = 0; slot < SLOT_RAILS; slot++) {
        allowed[slot] = search.named[self->bus.bus][slot] = LANE_BIT(self->bus.lane[slot]);
    }
    allowed[SLOT_CS] = cs_lanes;
    allowed[SLOT_DC] = dc_lanes;
    failure ignored;
    return fit_run(&search, &ignored) && search.count > 0 ? search.best[0]
                                                          : fit_blank(self->bus.bus);
}
