/* Pin finding looks for the wiring, and not for the best picture. The steps:
 *
 * 1. names.c lists the signals whose names suit each pin. In the dump of a bench that has panels,
 *    those are their ports (panel_ports.c).
 * 2. choose_bus.c puts wires on the pins that carry bytes, first by name and then in every possible
 *    way. Each way is decoded (fit.c) and scored by how much its bytes look like a driver's
 *    (evidence.c). If none convinces, the same is tried with the commands of each other family of
 *    chips. Two maps that score alike are refused, and not guessed between (rival_maps.c). If the
 *    map lies inside a simulated design, the step is repeated on its outputs (outer_scope.c).
 * 3. name_conflicts.c raises a finding where that map goes against the names. In a simulation the
 *    names then win, since they are the wiring.
 * 4. A faulty CS# or RES# spoils the traffic, so step 2 tends to leave it out. spare_wires.c looks
 *    at how each wire that is left moves, and puts it on its pin or raises a finding.
 * 5. supply_switches.c finds the rails, by name alone. */
#include "detect/find_pins.h"

#include <stdlib.h>

#include "detect/choose_bus.h"
#include "detect/name_conflicts.h"
#include "detect/outer_scope.h"
#include "detect/refusals.h"
#include "detect/rival_maps.h"
#include "detect/spare_wires.h"
#include "detect/supply_switches.h"

#define DEFAULT_VDD 3.3

double logic_supply(const source_options *options)
{
    return options->config.vdd > 0 ? options->config.vdd : DEFAULT_VDD;
}

static void free_search(pin_search *self)
{
    if (self != NULL) {
        attempt_free(&self->named[0]);
        attempt_free(&self->named[1]);
        attempt_free(&self->unnamed);
        attempt_free(&self->second_opinion);
        free(self);
    }
}

/* Runs step 2 on a copy of `start`. NULL on failure. */
static pin_search *search_as(const pin_search *start, oledsim_chip chip, failure *error)
{
    pin_search *self = malloc(sizeof *self);
    if (self == NULL) {
        fail_memory(error);
        return NULL;
    }
    *self = *start;
    opcode_table_fill(&self->context.opcodes, chip);
    if (!choose_bus(self, error)) {
        free_search(self);
        return NULL;
    }
    return self;
}

static bool is_convincing(const pin_search *self)
{
    return self != NULL && self->chosen != NULL && attempt_is_convincing(self->chosen);
}

static bool is_better(const pin_search *self, const pin_search *other)
{
    if (!is_convincing(self) || !attempt_best(self->chosen)->seen.has_setup) {
        return false;
    }
    return !is_convincing(other) ||
           attempt_best(self->chosen)->traffic_score > attempt_best(other->chosen)->traffic_score;
}

static bool is_first_of_siblings(oledsim_chip chip)
{
    oledsim_chip other = chip;
    size_t index = 0;
    while (oledsim_chip_at(index, &other) && !chips_are_siblings(chip, other)) {
        index++;
    }
    return other == chip;
}

/* Whether the chosen map may owe its faults to being read with the wrong chip's commands. */
static bool may_be_another_family(const pin_search *self)
{
    if (self == NULL) {
        return false;
    }
    if (!is_convincing(self)) {
        return true;
    }
    const fit *best = attempt_best(self->chosen);
    bool lacks_data = best->seen.data_bytes == 0 && best->bus != OLEDSIM_BUS_I2C;
    return !best->seen.has_setup && (best->seen.unknown_opcodes > 0 || lacks_data);
}

static pin_search *search_each_family(const pin_search *start, failure *error)
{
    oledsim_chip own = start->options->config.module->chip, chip = own;
    pin_search *best = search_as(start, own, error);
    if (!may_be_another_family(best)) {
        return best;
    }
    for (size_t i = 0; oledsim_chip_at(i, &chip); i++) {
        if (is_first_of_siblings(chip) && !chips_are_siblings(chip, own)) {
            failure ignored;
            pin_search *next = search_as(start, chip, &ignored);
            bool replaces = is_better(next, best);
            free_search(replaces ? best : next);
            best = replaces ? next : best;
        }
    }
    return best;
}

/* I2C is left as it is found, since a two-state simulator shows an open-drain pad as always low. */
static bool may_move_outwards(const pin_search *self)
{
    const pin_context *context = &self->context;
    bool has_given_wire = false;
    for (int slot = 0; slot < SLOT_RAILS; slot++) {
        has_given_wire |= pin_map_is_bus_wire(&context->given, slot);
    }
    return self->chosen != NULL && attempt_best(self->chosen)->bus != OLEDSIM_BUS_I2C &&
           context->is_exact && context->panels.count == 0 && !has_given_wire;
}

/* Step 2. */
static pin_search *search_outermost(pin_search *start, failure *error)
{
    pin_search *best = search_each_family(start, error);
    if (best == NULL || !may_move_outwards(best)) {
        return best;
    }
    pin_map inner = attempt_map(best->chosen, &best->context, attempt_best(best->chosen));
    bool has_moved = false;
    bool is_done = move_names_outwards(&start->context, &inner, &has_moved, error);
    if (is_done && !has_moved) {
        return best;
    }
    free_search(best);
    start->buses = BUS_BIT(inner.bus);
    return is_done ? search_each_family(start, error) : NULL;
}

/* Commands alone need no D/C#, but RAM data would be taken for commands. */
static bool settle_missing_dc(pin_search *self, failure *error)
{
    pin_map *map = &self->found.map;
    if (!slot_is_on_bus(SLOT_DC, map->bus) || map->slots[SLOT_DC].state != PIN_ABSENT) {
        return true;
    }
    const evidence *seen = &attempt_best(self->chosen)->seen;
    if (seen->bytes > 0 && (!evidence_is_clean(seen, 0) || !self->chosen->view.ended)) {
        return refuse_missing_dc(self, error);
    }
    map->slots[SLOT_DC].state = PIN_LOW;
    ADD_REMARK(&self->found, "no signal moves as D/C#, so every byte is taken for a command");
    return true;
}

static void remark_on_guesses(pin_search *self)
{
    const fit *best = attempt_best(self->chosen);
    if (!attempt_has_firm_names(self->chosen, &self->context)) {
        bool is_order_assumed = (BUS_BIT(best->bus) & BUSES_PARALLEL) && !best->seen.has_setup;
        ADD_REMARK(&self->found, "the pins were found from how the signals behave%s",
                   is_order_assumed ? ", with D0 to D7 taken in the order of their channels" : "");
    }
    int lane = best->lane[slot_of_strobe(best->bus)];
    double peak = lane < WAVE_LANES ? self->chosen->view.peak_volts[lane] : 0;
    if (peak > 0 && peak < HIGH_FRACTION * self->context.vdd) {
        ADD_REMARK(&self->found,
                   "the clock reaches only %.2f V, which is not a high level at VDD = %.2f V: "
                   "give --vdd",
                   peak, self->context.vdd);
    }
}

/* Steps 3 to 5. */
static bool complete_map(pin_search *self, failure *error)
{
    if (self->chosen == NULL) {
        return refuse_unknown(self, error);
    }
    settle_name_conflicts(self);
    if (!settle_rivals(self, error)) {
        return false;
    }
    const oledsim_config *config = &self->options->config;
    pin_map *map = &self->found.map;
    *map = attempt_map(self->chosen, &self->context, attempt_best(self->chosen));
    connect_reset_and_supply_ports(self->context.file, &self->context.panels, map);
    remark_on_guesses(self);
    return capture_check_bus(config->module, map->bus, self->name, error) &&
           find_supply_switches(&self->context, config, map, error) &&
           place_spare_wires(self, error) && require_other_display_told(self, error) &&
           settle_missing_dc(self, error) &&
           (!self->context.may_read_to_end || tie_open_reset_port(self->context.file, map, error));
}

/* Step 1. */
static bool collect_names(pin_search *self, failure *error)
{
    pin_context *context = &self->context;
    dumped_panels_find(context->file, &context->given, self->buses, &context->panels);
    if (context->panels.count > 0) {
        self->buses = context->panels.buses;
    }
    return names_collect(context->file, &(name_filter){.panels = &context->panels}, &context->names,
                         error);
}

bool find_pins(wave *file, const char *name, const source_options *options, bool is_exact,
               found_pins *found, failure *error)
{
    pin_search *start = calloc(1, sizeof *start);
    if (start == NULL) {
        return fail_memory(error);
    }
    start->name = name;
    start->options = options;
    pin_context *context = &start->context;
    context->file = file;
    context->vdd = logic_supply(options);
    context->is_exact = is_exact;
    context->may_read_to_end = !options->follow;
    pin_search *best = NULL;
    if (pin_map_from_options(file, name, options, &context->given, &start->buses, error) &&
        collect_names(start, error)) {
        best = search_outermost(start, error);
    }
    bool is_found = best != NULL && complete_map(best, error);
    if (is_found) {
        *found = best->found;
    }
    free_search(best);
    free_search(start);
    return is_found;
}
