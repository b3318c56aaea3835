/* Names are tried first, since they are quick and also hold where the traffic is broken. If they
 * lead nowhere, or to a map that is in doubt, every wire is tried on every pin. A map that still
 * shows no commands with RAM data gets a second opinion, which ignores names and options alike. */
#include "detect/choose_bus.h"

#include "detect/refusals.h"

/* How much better the traffic of another map must score before names or options are doubted. */
#define CONTRADICTION_POINTS 15.0F
enum { SIMILAR_STRENGTH = 5 };

/* ---- How well each bus is named ------------------------------------------------------------ */

static int slot_strength(const pin_search *self, oledsim_bus bus, int slot)
{
    const name_matches *list = &self->context.names.slots[bus][slot];
    if (self->context.given.slots[slot].state != PIN_ABSENT) {
        return 2 * STRENGTH_FIRM;
    }
    return list->count > 0 ? list->best[0].strength : 0;
}

/* Of the best-named bus of a set; 0 unless its strobe has a name. */
static int buses_strength(const pin_search *self, unsigned buses)
{
    int best = 0;
    for (oledsim_bus bus = 0; bus < OLEDSIM_BUS_COUNT; bus++) {
        int strobe = slot_strength(self, bus, slot_of_strobe(bus));
        if (bus == OLEDSIM_BUS_6800 && names_tie_e_high(&self->context)) {
            strobe = slot_strength(self, bus, SLOT_CS);
        }
        int mean = (strobe + slot_strength(self, bus, SLOT_SERIAL_DATA)) / 2;
        if ((buses & BUS_BIT(bus)) && strobe > 0 && mean > best) {
            best = mean;
        }
    }
    return best;
}

static bool has_firm_names(const pin_search *self, const attempt *from)
{
    return attempt_has_firm_names(from, &self->context);
}

/* SPI modules are labelled SCL and SDA too, but they have a CS# or a D/C# as well. */
static bool is_named_as_i2c(const pin_search *self)
{
    const oledsim_bus i2c = OLEDSIM_BUS_I2C, spi = OLEDSIM_BUS_SPI4;
    return (self->buses & BUS_BIT(i2c)) &&
           slot_strength(self, i2c, SLOT_CLOCK) > slot_strength(self, spi, SLOT_CLOCK) &&
           slot_strength(self, i2c, SLOT_SERIAL_DATA) >= STRENGTH_FIRM &&
           slot_strength(self, spi, SLOT_CS) < STRENGTH_FIRM &&
           slot_strength(self, spi, SLOT_DC) < STRENGTH_FIRM;
}

/* ---- By name ------------------------------------------------------------------------------- */

/* Broken I2C can always be read as a few SPI words, so only convincing traffic makes it SPI. */
static bool run_by_name(pin_search *self, attempt *into, unsigned buses, failure *error)
{
    if (!attempt_run(into, &self->context, BY_NAME, buses, error)) {
        return false;
    }
    const fit *best = attempt_best(into);
    bool is_doubtful_spi = best != NULL && (BUS_BIT(best->bus) & BUSES_SPI) &&
                           !fit_is_convincing(best) && !best->seen.has_setup;
    return !is_doubtful_spi || !is_named_as_i2c(self) ||
           attempt_run(into, &self->context, BY_NAME, BUSES_I2C, error);
}

static attempt *better_named_attempt(pin_search *self)
{
    for (int i = 0; i < 2; i++) {
        if (attempt_is_convincing(&self->named[i])) {
            return &self->named[i];
        }
    }
    for (int i = 0; i < 2; i++) {
        if (has_firm_names(self, &self->named[i])) {
            return &self->named[i];
        }
    }
    return NULL;
}

static bool try_names(pin_search *self, failure *error)
{
    unsigned serial = self->buses & BUSES_SERIAL, parallel = self->buses & BUSES_PARALLEL;
    bool serial_first = buses_strength(self, serial) >= buses_strength(self, parallel);
    const unsigned buses[] = {serial_first ? serial : parallel, serial_first ? parallel : serial};
    const int strengths[] = {buses_strength(self, buses[0]), buses_strength(self, buses[1])};
    attempt *first = &self->named[0], *second = &self->named[1];
    if (strengths[0] > 0 && !run_by_name(self, first, buses[0], error)) {
        return false;
    }
    bool is_close = strengths[0] - strengths[1] < SIMILAR_STRENGTH;
    if (strengths[1] > 0 && (is_close || !attempt_is_convincing(first)) &&
        !run_by_name(self, second, buses[1], error)) {
        return false;
    }
    if (attempt_is_convincing(first) && attempt_is_convincing(second)) {
        char candidates[sizeof error->hint];
        snprintf(candidates, sizeof candidates, "%s\n%s",
                 attempt_spell(first, &self->context, attempt_best(first)).text,
                 attempt_spell(second, &self->context, attempt_best(second)).text);
        return refuse_ambiguous(self, candidates, error);
    }
    self->chosen = better_named_attempt(self);
    return true;
}

/* Broken words or a lone access can score below a similar bus that carries nothing. Where the names
 * are firm, they are right, and the findings explain such traffic better than a refusal. */
static bool try_each_named_bus(pin_search *self, failure *error)
{
    const unsigned groups[] = {BUSES_SPI, BUS_BIT(OLEDSIM_BUS_8080), BUS_BIT(OLEDSIM_BUS_6800)};
    for (size_t i = 0; i < sizeof groups / sizeof groups[0] && self->chosen == NULL; i++) {
        unsigned buses = self->buses & groups[i];
        if (buses_strength(self, buses) == 0) {
            continue;
        }
        if (!attempt_run(&self->named[0], &self->context, BY_NAME, buses, error)) {
            return false;
        }
        self->chosen = has_firm_names(self, &self->named[0]) ? &self->named[0] : NULL;
    }
    return true;
}

/* ---- By behaviour -------------------------------------------------------------------------- */

/* Weak names, such as D0 and D1, and a few commands may have hidden a bus of the other kind; and
 * among many signals, a D/C# with an odd name has not been looked for. */
static bool is_low_confidence(const pin_search *self, const attempt *from)
{
    const fit *best = attempt_best(from);
    bool lacks_dc = slot_is_on_bus(SLOT_DC, best->bus) && best->lane[SLOT_DC] >= WAVE_LANES &&
                    self->context.given.slots[SLOT_DC].state == PIN_ABSENT;
    return (lacks_dc && !fit_is_convincing(best)) ||
           (!has_firm_names(self, from) && best->has_many_busy_lanes && !best->seen.has_setup);
}

static bool is_usable(const attempt *from)
{
    return attempt_is_convincing(from) ||
           (attempt_best(from) != NULL && fit_is_i2c(attempt_best(from)));
}

static bool try_behaviour(pin_search *self, failure *error)
{
    attempt *unnamed = &self->unnamed;
    if (!attempt_run(unnamed, &self->context, BY_BEHAVIOUR, self->buses, error)) {
        return false;
    }
    /* The user may have given CS# because it is the faulty wire. */
    bool has_given_cs = self->context.given.slots[SLOT_CS].state == PIN_WIRED;
    if (!is_usable(unnamed) && has_given_cs &&
        !attempt_run(unnamed, &self->context, BY_BEHAVIOUR_WITHOUT_CS, self->buses, error)) {
        return false;
    }
    if (self->chosen == NULL) {
        self->chosen = is_usable(unnamed) ? unnamed : NULL;
    } else if (attempt_is_convincing(unnamed)) {
        const fit *best = attempt_best(unnamed);
        bool scores_higher = best->traffic_score > attempt_best(self->chosen)->traffic_score;
        if (scores_higher && (best->seen.has_setup || !has_firm_names(self, self->chosen))) {
            self->chosen = unnamed;
        }
    }
    return true;
}

/* ---- A second opinion ---------------------------------------------------------------------- */

/* A map that merely leaves out a wire contradicts nothing: it would hide a CS# that is stuck. */
static bool contradicts(const pin_search *self, const fit *stated, const fit *other)
{
    if (!fit_is_convincing(other) ||
        other->traffic_score <= stated->traffic_score + CONTRADICTION_POINTS) {
        return false;
    }
    bool moves_traffic =
        stated->bus != other->bus || fit_strobe(stated) != fit_strobe(other) ||
        stated->lane[SLOT_SERIAL_DATA] != other->lane[SLOT_SERIAL_DATA] ||
        (stated->lane[SLOT_DC] != other->lane[SLOT_DC] && other->lane[SLOT_DC] < WAVE_LANES);
    int cs = other->lane[SLOT_CS];
    bool selects_with_reset =
        cs < WAVE_LANES && cs != stated->lane[SLOT_CS] &&
        names_strength(self->context.file, &self->context.names.slots[other->bus][SLOT_RES],
                       self->second_opinion.view.lanes.wires[cs]) >= STRENGTH_FIRM;
    return fit_swaps_roles(stated, other, NULL) || selects_with_reset ||
           (!fit_is_convincing(stated) && moves_traffic);
}

static bool agrees_with_options(const pin_search *self, const fit *stated, const fit *other)
{
    for (int slot = 0; slot < SLOT_RAILS; slot++) {
        if (slot != SLOT_RES && self->context.given.slots[slot].state != PIN_ABSENT &&
            other->lane[slot] != stated->lane[slot]) {
            return false;
        }
    }
    return self->buses & BUS_BIT(other->bus);
}

/* Garbage raises only warnings, so options that are plainly wrong must be stopped here. A map that
 * decodes nothing is played, and fails as bus.no-traffic. */
static bool weigh_second_opinion(pin_search *self, failure *error)
{
    attempt *second = &self->second_opinion;
    if (!attempt_without_options(second, self->chosen, &self->context, error)) {
        return false;
    }
    const fit *stated = attempt_best(self->chosen), *other = attempt_best(second);
    if (other == NULL || !contradicts(self, stated, other)) {
        return true;
    }
    if (agrees_with_options(self, stated, other)) {
        self->chosen = second;
        return true;
    }
    options_text better = attempt_spell(second, &self->context, other);
    bool is_garbage = fit_swaps_roles(stated, other, &self->context.given) ||
                      stated->seen.unknown_opcodes * 4 > stated->seen.opcodes;
    if (stated->seen.bytes > 0 && is_garbage) {
        fail(error, "%s: with the --bus and --pin given, the traffic makes no sense", self->name);
        return fail_hint(error, "%s", better.text);
    }
    ADD_REMARK(&self->found, "the traffic fits this better: %s", better.text);
    return true;
}

bool choose_bus(pin_search *self, failure *error)
{
    if (!try_names(self, error)) {
        return false;
    }
    self->by_names = self->chosen && has_firm_names(self, self->chosen) ? self->chosen : NULL;
    if ((self->chosen == NULL || is_low_confidence(self, self->chosen)) &&
        !try_behaviour(self, error)) {
        return false;
    }
    if (self->chosen == NULL) {
        return try_each_named_bus(self, error);
    }
    return attempt_is_settled(self->chosen) || weigh_second_opinion(self, error);
}
