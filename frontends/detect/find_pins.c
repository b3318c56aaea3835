#include "detect/find_pins.h"

#include <math.h>
#include <stdlib.h>

#include "base/append.h"
#include "detect/side_pins.h"

#define DEFAULT_VDD 3.3
#define HIGH_FRACTION 0.8 /* of VDD, which an input must reach */
/* The merit by which the traffic must favour another map before names or options are doubted. */
#define CONTRADICTION_POINTS 15.0F
enum { SIMILAR_STRENGTH = 5, CANDIDATES_LISTED = 6, OPTIONS_SIZE = 800 };

typedef struct {
    const char *name;
    const source_options *options;
    unsigned buses;
    pin_context context;
    attempt named[2]; /* for the serial buses and the parallel ones, the better named first */
    attempt unnamed, second_opinion;
    found_pins *found;
} finder;

typedef struct {
    char text[OPTIONS_SIZE];
} options_text;

static options_text spell(const finder *self, const attempt *from, const fit *chosen)
{
    pin_map map = attempt_map(from, &self->context, chosen);
    char pins[OPTIONS_SIZE];
    pin_map_spell(self->context.file, &map, pins, sizeof pins);
    options_text result;
    snprintf(result.text, sizeof result.text, "--bus %s %s", oledsim_bus_name(map.bus), pins);
    return result;
}

#define REMARK(self, ...)                                                                          \
    append((self)->found->remark, sizeof(self)->found->remark, "; ", __VA_ARGS__)

/* ---- How far the names can be trusted ------------------------------------------------------ */

static int strength_of(const finder *self, oledsim_bus bus, int slot)
{
    const suitors *list = &self->context.names.slots[bus][slot];
    if (self->context.given.slots[slot].state != PIN_ABSENT) {
        return 2 * STRENGTH_FIRM;
    }
    return list->count > 0 ? list->best[0].strength : 0;
}

/* Of the best-named bus of a set; 0 unless its strobe has a name. */
static int family_strength(const finder *self, unsigned buses)
{
    int best = 0;
    for (oledsim_bus bus = 0; bus < OLEDSIM_BUS_COUNT; bus++) {
        int strobe = strength_of(self, bus, slot_of_strobe(bus));
        int mean = (strobe + strength_of(self, bus, SLOT_SERIAL_DATA)) / 2;
        best = (buses & BUS_BIT(bus)) && strobe > 0 && mean > best ? mean : best;
    }
    return best;
}

/* The mean over the strobe, the data, CS# and D/C#; 0 if the strobe or the data have no name. */
static int name_strength(const finder *self, const attempt *from)
{
    const fit *best = attempt_best(from);
    const int slots[] = {slot_of_strobe(best->bus), SLOT_SERIAL_DATA, SLOT_CS, SLOT_DC};
    int sum = 0, count = 0;
    for (size_t i = 0; i < sizeof slots / sizeof slots[0]; i++) {
        int slot = slots[i], lane = best->lane[slot], strength = 0;
        if (self->context.given.slots[slot].state != PIN_ABSENT) {
            strength = STRENGTH_OF_PORT;
        } else if (lane < WAVE_LANES) {
            strength =
                names_strength(self->context.file, &self->context.names.slots[best->bus][slot],
                               from->view.lanes.wires[lane]);
        }
        if (strength == 0 && i < 2) {
            return 0;
        }
        sum += strength;
        count += strength > 0;
    }
    return sum / count;
}

static bool convinces(const attempt *from)
{
    return attempt_best(from) != NULL && fit_convinces(attempt_best(from));
}

static bool is_trusted(const finder *self, const attempt *from)
{
    return attempt_best(from) != NULL && name_strength(self, from) >= STRENGTH_FIRM;
}

/* Weak names, such as D0 and D1, and a few commands may have hidden a bus of the other family;
 * and among many signals, a D/C# with an odd name has not been looked for. */
static bool is_flimsy(const finder *self, const attempt *from)
{
    const fit *best = attempt_best(from);
    bool lacks_dc = slot_is_on_bus(SLOT_DC, best->bus) && best->lane[SLOT_DC] >= WAVE_LANES &&
                    self->context.given.slots[SLOT_DC].state == PIN_ABSENT;
    return (lacks_dc && !fit_convinces(best)) ||
           (!is_trusted(self, from) && best->is_crowded && !best->seen.has_setup);
}

/* ---- Refusals ------------------------------------------------------------------------------ */

static bool refuse_ambiguous(const finder *self, const char *candidates, failure *error)
{
    fail(error, "%s: the pins are ambiguous: more than one map fits the traffic", self->name);
    return fail_hint(error, "one of these:\n%s", candidates);
}

static bool check_rivals(const finder *self, const attempt *from, failure *error)
{
    const fit_search *search = &from->search;
    char candidates[sizeof error->hint] = "";
    int count = 0;
    for (int i = 0; i < search->count && count < CANDIDATES_LISTED; i++) {
        if (i == 0 || fit_rivals_best(search, &search->best[i])) {
            append(candidates, sizeof candidates, "\n", "%s",
                   spell(self, from, &search->best[i]).text);
            count++;
        }
    }
    return count == 1 || refuse_ambiguous(self, candidates, error);
}

static bool refuse_unknown(finder *self, failure *error)
{
    const attempt *tried = &self->unnamed;
    if (!attempt_rerun(&self->second_opinion, tried, &self->context, AFRESH, error)) {
        return false;
    }
    char moving[OPTIONS_SIZE] = "";
    for (int lane = 0; lane < tried->view.lanes.count; lane++) {
        if (tried->view.edges[lane] > 0) {
            append(moving, sizeof moving, ", ", "%s",
                   wire_spell(self->context.file, tried->view.lanes.wires[lane], false).text);
        }
    }
    float peak = 0;
    for (int lane = 0; lane < tried->view.lanes.count; lane++) {
        peak = fmaxf(peak, tried->view.peak_volts[lane]);
    }
    if (moving[0] == '\0' && peak > 0 && peak < HIGH_FRACTION * self->context.vdd) {
        fail(error,
             "%s: cannot tell which signals are the display's pins: none passes %.2f V, "
             "which is not a high level at VDD = %.2f V",
             self->name, peak, self->context.vdd);
        return fail_hint(error, "give --vdd, or set the oscilloscope to the probes' attenuation");
    }
    const source_options *options = self->options;
    fail(error, "%s: cannot tell which signals are the display's pins: %s%s", self->name,
         moving[0] == '\0' ? "none of them ever changes"
                           : "neither the names nor the traffic fit one of its buses",
         options->bus_given || options->pin_count > 0 ? ", with the --bus and --pin given" : "");
    if (convinces(&self->second_opinion)) {
        const attempt *other = &self->second_opinion;
        return fail_hint(error, "%s", spell(self, other, attempt_best(other)).text);
    }
    return fail_hint(error,
                     "name them: --pin sclk=A --pin sdin=B --pin dc=C --pin cs=D, or "
                     "--pin scl=A --pin sda=B,\nor --pin d0=A ... --pin d7=H with dc, cs, and wr "
                     "(8080) or e (6800)\n%s%s%s`oledsim signals FILE` lists them all",
                     moving[0] != '\0' ? "signals that change: " : "", moving,
                     moving[0] != '\0' ? "\n" : "");
}

/* Commands alone need no D/C#, but RAM data would be taken for commands. */
static bool settle_missing_dc(finder *self, const attempt *from, pin_map *map, failure *error)
{
    if (!slot_is_on_bus(SLOT_DC, map->bus) || map->slots[SLOT_DC].state != PIN_ABSENT) {
        return true;
    }
    const fit *best = attempt_best(from);
    if (best->seen.bytes > 0 && (!evidence_is_clean(&best->seen, 0) || !from->view.ended)) {
        fail(error, "%s: this is %s traffic, but no signal is its D/C#", self->name,
             oledsim_bus_name(map->bus));
        return fail_hint(error, "--pin dc=SIGNAL if it was captured; --pin dc=low takes every "
                                "byte for a command, and --pin dc=high for data");
    }
    map->slots[SLOT_DC].state = PIN_LOW;
    REMARK(self, "no signal moves as D/C#, so every byte is taken for a command");
    return true;
}

/* ---- Names and options against the traffic ------------------------------------------------- */

/* A map that merely leaves out a wire contradicts nothing: it would hide a CS# that is stuck. */
static bool contradicts(const fit *stated, const fit *other)
{
    bool moves_traffic =
        stated->lane[slot_of_strobe(stated->bus)] != other->lane[slot_of_strobe(other->bus)] ||
        stated->lane[SLOT_SERIAL_DATA] != other->lane[SLOT_SERIAL_DATA] ||
        (stated->lane[SLOT_DC] != other->lane[SLOT_DC] && other->lane[SLOT_DC] < WAVE_LANES);
    return fit_convinces(other) && other->merit > stated->merit + CONTRADICTION_POINTS &&
           (fit_trades_roles(stated, other, NULL) ||
            (!fit_convinces(stated) && (moves_traffic || stated->bus != other->bus)));
}

static bool agrees_with_options(const finder *self, const attempt *from, const fit *other)
{
    for (int slot = 0; slot < SLOT_RAILS; slot++) {
        if (slot != SLOT_RES && self->context.given.slots[slot].state != PIN_ABSENT &&
            other->lane[slot] != attempt_best(from)->lane[slot]) {
            return false;
        }
    }
    return self->buses & BUS_BIT(other->bus);
}

/* Garbage raises only warnings, so a map that is plainly wrong must be stopped here. One that
 * decodes nothing is played, and fails as bus.no-traffic. */
static bool weigh_second_opinion(finder *self, const attempt **chosen, failure *error)
{
    attempt *second = &self->second_opinion;
    if (!attempt_rerun(second, *chosen, &self->context, AFRESH, error)) {
        return false;
    }
    const fit *stated = attempt_best(*chosen), *other = attempt_best(second);
    if (other == NULL || !contradicts(stated, other)) {
        return true;
    }
    options_text better = spell(self, second, other);
    /* The ports of a panel in a bench are what the panel saw, however they were wired. */
    bool is_bench = self->context.file->origin == WAVE_SIMULATED &&
                    name_strength(self, *chosen) == STRENGTH_OF_PORT;
    bool is_permitted = agrees_with_options(self, *chosen, other);
    if (is_permitted && !is_bench) {
        REMARK(self, "the signals' names do not fit their traffic, so the pins were found from how "
                     "they behave: check the labels and the wiring");
        *chosen = second;
    } else if (!is_permitted && stated->seen.bytes > 0 &&
               (fit_trades_roles(stated, other, &self->context.given) ||
                stated->seen.unknown_opcodes * 4 > stated->seen.opcodes)) {
        fail(error, "%s: with the --bus and --pin given, the traffic makes no sense", self->name);
        return fail_hint(error, "%s", better.text);
    } else {
        REMARK(self, "the traffic fits this better: %s", better.text);
    }
    return true;
}

/* ---- The search ---------------------------------------------------------------------------- */

/* Leaves *chosen NULL if the names lead nowhere. */
static bool try_names(finder *self, const attempt **chosen, failure *error)
{
    unsigned serial = self->buses & BUSES_SERIAL, parallel = self->buses & BUSES_PARALLEL;
    bool serial_first = family_strength(self, serial) >= family_strength(self, parallel);
    const unsigned families[] = {serial_first ? serial : parallel,
                                 serial_first ? parallel : serial};
    attempt *first = &self->named[0], *second = &self->named[1];
    int strengths[] = {family_strength(self, families[0]), family_strength(self, families[1])};
    if (strengths[0] > 0 && !attempt_run(first, &self->context, BY_NAME, families[0], error)) {
        return false;
    }
    bool is_close = strengths[0] - strengths[1] < SIMILAR_STRENGTH;
    if (strengths[1] > 0 && (is_close || !convinces(first)) &&
        !attempt_run(second, &self->context, BY_NAME, families[1], error)) {
        return false;
    }
    if (convinces(first) && convinces(second)) {
        char candidates[sizeof error->hint];
        snprintf(candidates, sizeof candidates, "%s\n%s",
                 spell(self, first, attempt_best(first)).text,
                 spell(self, second, attempt_best(second)).text);
        return refuse_ambiguous(self, candidates, error);
    }
    *chosen = convinces(first)           ? first
              : convinces(second)        ? second
              : is_trusted(self, first)  ? first
              : is_trusted(self, second) ? second
                                         : NULL;
    return true;
}

/* Broken words or a lone access can score below a sister bus that carries nothing. Where the names
 * are firm, they are right, and the findings explain such traffic better than a refusal. */
static bool fall_back_on_names(finder *self, const attempt **chosen, failure *error)
{
    const unsigned groups[] = {BUSES_SERIAL & ~BUS_BIT(OLEDSIM_BUS_I2C), BUS_BIT(OLEDSIM_BUS_8080),
                               BUS_BIT(OLEDSIM_BUS_6800)};
    *chosen = &self->named[0];
    for (size_t i = 0; i < sizeof groups / sizeof groups[0]; i++) {
        unsigned buses = self->buses & groups[i];
        if (family_strength(self, buses) == 0) {
            continue;
        }
        if (!attempt_run(&self->named[0], &self->context, BY_NAME, buses, error)) {
            return false;
        }
        if (is_trusted(self, *chosen)) {
            return true;
        }
    }
    return refuse_unknown(self, error);
}

static bool choose(finder *self, const attempt **chosen, failure *error)
{
    if (!try_names(self, chosen, error)) {
        return false;
    }
    if (*chosen == NULL || is_flimsy(self, *chosen)) {
        if (!attempt_run(&self->unnamed, &self->context, BY_BEHAVIOUR, self->buses, error)) {
            return false;
        }
        const fit *best = attempt_best(&self->unnamed);
        if (*chosen == NULL && (best == NULL || !(fit_convinces(best) || fit_is_i2c(best)))) {
            return fall_back_on_names(self, chosen, error);
        }
        if (*chosen == NULL ||
            (convinces(&self->unnamed) && best->merit > attempt_best(*chosen)->merit &&
             (best->seen.has_setup || !is_trusted(self, *chosen)))) {
            *chosen = &self->unnamed;
        }
    }
    if (!is_trusted(self, *chosen)) {
        const fit *best = attempt_best(*chosen);
        REMARK(self, "the pins were found from how the signals behave%s",
               (BUS_BIT(best->bus) & BUSES_PARALLEL) && !best->seen.has_setup
                   ? ", with D0 to D7 taken in the order of their channels"
                   : "");
    }
    return attempt_is_settled(*chosen) || weigh_second_opinion(self, chosen, error);
}

static void remark_on_swing(finder *self, const attempt *from)
{
    const fit *best = attempt_best(from);
    int lane = best->lane[slot_of_strobe(best->bus)];
    double peak = lane < WAVE_LANES ? from->view.peak_volts[lane] : 0;
    if (peak > 0 && peak < HIGH_FRACTION * self->context.vdd) {
        REMARK(self,
               "the clock reaches only %.2f V, which is not a high level at VDD = %.2f V: "
               "give --vdd",
               peak, self->context.vdd);
    }
}

static bool find(finder *self, failure *error)
{
    pin_context *context = &self->context;
    const oledsim_config *config = &self->options->config;
    const attempt *chosen = NULL;
    opcode_table_fill(&context->opcodes, config->module->chip);
    if (!pin_map_from_options(context->file, self->name, self->options, &context->given,
                              &self->buses, error) ||
        !names_collect(context->file, &context->names, error) || !choose(self, &chosen, error) ||
        !check_rivals(self, chosen, error)) {
        return false;
    }
    pin_map *map = &self->found->map;
    *map = attempt_map(chosen, context, attempt_best(chosen));
    remark_on_swing(self, chosen);
    return settle_missing_dc(self, chosen, map, error) &&
           capture_check_bus(config->module, map->bus, self->name, error) &&
           find_reset(context, chosen, map, error) && find_rails(context, config, map, error);
}

bool find_pins(wave *file, const char *name, const source_options *options, bool is_exact,
               found_pins *found, failure *error)
{
    finder *self = calloc(1, sizeof *self);
    if (self == NULL) {
        return fail_memory(error);
    }
    self->name = name;
    self->options = options;
    self->found = found;
    self->context.file = file;
    self->context.vdd = options->config.vdd > 0 ? options->config.vdd : DEFAULT_VDD;
    self->context.is_exact = is_exact;
    found->remark[0] = '\0';
    bool is_found = find(self, error);
    attempt_free(&self->named[0]);
    attempt_free(&self->named[1]);
    attempt_free(&self->unnamed);
    attempt_free(&self->second_opinion);
    free(self);
    return is_found;
}
