/* The commands are first scored for each family of chips, as in pin finding, and only the families
 * that come near the best stay in. The traffic is then played on each of their modules, and costs:
 *
 * - something for each rule about commands, RAM or the picture that it breaks there, and most for
 *   those that show on the glass;
 * - something for rows of the drawing that run off the end of RAM and wrap round;
 * - something for the part of the glass that it never draws on;
 * - something for the part of its drawing that the glass does not show.
 *
 * The cheapest module wins. Timing is left out, so that a clock that is too fast can never be
 * excused by choosing a faster chip. */
#include "detect/module_choice.h"

#include <math.h>
#include <string.h>

#include "base/append.h"
#include "base/bus_sets.h"
#include "detect/evidence.h"

/* In the points of evidence.h. */
#define NEAR_THE_BEST 12.0F
enum { ARGUMENTS_OF_A_USUAL_SETUP = 6, ARGUMENTS_OF_A_SHORT_SETUP = 4 };

#define COST_OF_WHOLE_GLASS 40.0
#define COST_OF_ANY_MISFIT 4.0 /* for even a column that is not drawn on, or not shown */
#define COST_OF_WRAPPING 20.0  /* if every run of data does */
#define COST_PER_POINT 0.5
#define SAME_COST 0.01
#define PLAINLY_CHEAPER 12.0

/* ---- The family ---------------------------------------------------------------------------- */

static evidence read_as(const traffic_sample *traffic, oledsim_chip chip)
{
    opcode_table table;
    opcode_table_fill(&table, chip);
    evidence seen = {0};
    for (size_t i = 0; i < traffic->count; i++) {
        const traffic_step *step = &traffic->steps[i];
        if (step->kind == STEP_COMMAND_BYTE || step->kind == STEP_DATA_BYTE) {
            evidence_add(&seen, &table, step->value, step->kind == STEP_DATA_BYTE);
        }
    }
    return seen;
}

static bool is_newer(oledsim_chip chip)
{
    return chip > OLEDSIM_CHIP_COUNT;
}

bool traffic_may_be_for_newer_chip(const traffic_sample *traffic)
{
    oledsim_chip chip = traffic->config.module->chip;
    evidence old = read_as(traffic, chip);
    if (old.unknown_opcodes == 0 && old.usual_arguments >= ARGUMENTS_OF_A_USUAL_SETUP) {
        return false;
    }
    for (size_t i = 0; oledsim_chip_at(i, &chip); i++) {
        evidence seen = is_newer(chip) ? read_as(traffic, chip) : (evidence){0};
        /* The set-up of a hand-written driver may be too short to pass for one. */
        bool fits_only_this = seen.unknown_opcodes == 0 && old.unknown_opcodes > 0 &&
                              seen.usual_arguments >= ARGUMENTS_OF_A_SHORT_SETUP;
        if ((seen.has_setup || fits_only_this) &&
            seen.first_points >= old.first_points - NEAR_THE_BEST) {
            return true;
        }
    }
    return false;
}

/* ---- One module ---------------------------------------------------------------------------- */

typedef struct {
    double cost;
    int drawn_width, drawn_height; /* of the box around all that was written to RAM */
    bool wraps;
    bool is_for_other_chip; /* the set-up has commands of a sibling's */
    bool has_unknown_commands;
    double cost_of_no_supply; /* the part of the cost that is for glass with no panel supply */
    char rules[120];          /* the errors and warnings that count against it */
} trial;

/* A run is the RAM data between two commands. Within a window it comes back to its first column, so
 * one that gets left of that was meant for a wider RAM. */
typedef struct {
    size_t runs, wrapped_runs;
    bool is_open, has_wrapped;
    int first_column;
} run_counter;

static void count_runs(void *context, const oledsim_event *event)
{
    run_counter *self = context;
    if (event->kind == OLEDSIM_EVENT_COMMAND || !event->is_data) {
        self->is_open = false;
    } else if (!self->is_open) {
        *self = (run_counter){self->runs + 1, self->wrapped_runs, true, false, event->column};
    } else if (event->column < self->first_column && !self->has_wrapped) {
        self->has_wrapped = true;
        self->wrapped_runs++;
    }
}

static void play(oledsim *sim, const traffic_sample *traffic)
{
    for (size_t i = 0; i < traffic->count; i++) {
        const traffic_step *step = &traffic->steps[i];
        oledsim_advance(sim, step->time);
        if (step->kind == STEP_RAIL_CHANGE) {
            oledsim_set_rail(sim, step->time, (oledsim_rail)step->value, step->volts);
        } else if (step->kind == STEP_RESET_PULSE) {
            oledsim_reset(sim);
        } else {
            (step->kind == STEP_DATA_BYTE ? oledsim_data : oledsim_command)(sim, &step->value, 1);
        }
    }
    oledsim_finish(sim);
}

static bool begins_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

/* Drivers often send a sibling's commands to no ill effect, so those cost least. */
static double cost_of_finding(const oledsim_finding *finding)
{
    const oledsim_occurrence *worst = &finding->places[0];
    static const double by_severity[] = {
        [OLEDSIM_NOTE] = 0.25, [OLEDSIM_WARNING] = 2, [OLEDSIM_ERROR] = 4};
    if (begins_with(worst->rule, "command.") || begins_with(worst->rule, "scroll.")) {
        return by_severity[worst->severity] * (1 + log2((double)finding->count) / 4);
    }
    bool shows_on_glass = begins_with(worst->rule, "picture.") ||
                          begins_with(worst->rule, "ram.") ||
                          strcmp(worst->rule, "power.no-panel-supply") == 0;
    return shows_on_glass ? 3 * by_severity[worst->severity] : 0;
}

static void add_findings(trial *result, const oledsim *sim)
{
    for (size_t i = 0; i < oledsim_finding_count(sim); i++) {
        const oledsim_finding *finding = oledsim_finding_at(sim, i);
        double cost = cost_of_finding(finding);
        result->cost += cost;
        result->is_for_other_chip |= strcmp(finding->places[0].rule, "command.other-chip") == 0;
        result->has_unknown_commands |= strcmp(finding->places[0].rule, "command.unknown") == 0;
        if (strcmp(finding->places[0].rule, "power.no-panel-supply") == 0) {
            result->cost_of_no_supply = cost;
        }
        if (cost > 0 && finding->places[0].severity > OLEDSIM_NOTE) {
            append(result->rules, sizeof result->rules, ", ", "%s", finding->places[0].rule);
        }
    }
}

/* Gives the number of dots that were written. */
static size_t measure_drawing(trial *result, const oledsim_frame *written)
{
    int left = written->width, right = -1, top = written->height, bottom = -1;
    size_t dots = 0;
    for (int y = 0; y < written->height; y++) {
        for (int x = 0; x < written->width; x++) {
            if (written->levels[y * written->width + x] != 0) {
                left = x < left ? x : left;
                right = x > right ? x : right;
                top = y < top ? y : top;
                bottom = y;
                dots++;
            }
        }
    }
    result->drawn_width = dots > 0 ? right - left + 1 : 0;
    result->drawn_height = dots > 0 ? bottom - top + 1 : 0;
    return dots;
}

static bool is_lit(const oledsim_frame *ram, int dot)
{
    for (int channel = 0; channel < ram->channels; channel++) {
        if (ram->levels[dot * ram->channels + channel] != 0) {
            return true;
        }
    }
    return false;
}

static double cost_of_part(size_t part, size_t whole)
{
    return part == 0 ? 0 : COST_OF_ANY_MISFIT + COST_OF_WHOLE_GLASS * (double)part / (double)whole;
}

/* Many drivers clear all of RAM, so only lit dots count as a drawing that the glass misses. */
static void add_geometry(trial *result, oledsim *sim, const oledsim_frame *ram,
                         oledsim_frame *written)
{
    const oledsim_module *module = oledsim_get_config(sim)->module;
    if (measure_drawing(result, written) == 0) {
        return;
    }
    enum { WRITTEN = 1, SHOWN = 2 };
    size_t blank = 0, lit = 0, missed = 0;
    for (int y = 0; y < module->height; y++) {
        for (int x = 0; x < module->width; x++) {
            int ram_x = 0, ram_y = 0;
            bool is_scanned = oledsim_locate_in_ram(sim, x, y, &ram_x, &ram_y);
            uint8_t *dot = is_scanned ? &written->levels[ram_y * written->width + ram_x] : NULL;
            if (dot != NULL && (*dot & WRITTEN)) {
                *dot |= SHOWN;
            } else {
                blank++;
            }
        }
    }
    for (int dot = 0; dot < written->width * written->height; dot++) {
        if ((written->levels[dot] & WRITTEN) && is_lit(ram, dot)) {
            lit++;
            missed += !(written->levels[dot] & SHOWN);
        }
    }
    result->cost += cost_of_part(blank, (size_t)module->width * (size_t)module->height);
    /* Losing what was drawn is worse than leaving glass unused, which a short input does too. */
    result->cost += 2 * cost_of_part(missed, lit);
}

/* The cost is infinite if the module cannot take the input at all. */
static trial try_module(const traffic_sample *traffic, const oledsim_module *module)
{
    oledsim_config config = traffic->config;
    config.module = module;
    oledsim *sim = module->buses & BUS_BIT(config.bus) ? oledsim_create(&config) : NULL;
    if (sim == NULL) {
        return (trial){.cost = INFINITY};
    }
    trial result = {0};
    run_counter counter = {0};
    oledsim_listen(sim, 1U << OLEDSIM_EVENT_BYTE | 1U << OLEDSIM_EVENT_COMMAND, count_runs,
                   &counter);
    play(sim, traffic);
    if (counter.wrapped_runs > 0) {
        result.cost += COST_OF_WRAPPING * (double)counter.wrapped_runs / (double)counter.runs;
        result.wraps = true;
    }
    add_findings(&result, sim);
    oledsim_frame *ram = oledsim_get_frame(sim, OLEDSIM_FRAME_RAM);
    oledsim_frame *written = oledsim_get_frame(sim, OLEDSIM_FRAME_WRITTEN);
    if (ram != NULL && written != NULL) {
        add_geometry(&result, sim, ram, written);
    }
    oledsim_frame_destroy(ram);
    oledsim_frame_destroy(written);
    oledsim_destroy(sim);
    return result;
}

/* ---- All of them --------------------------------------------------------------------------- */

enum { MAX_CANDIDATES = 64 };

static void explain(const trial *trials, const oledsim_module *const *candidates, size_t count,
                    size_t best, char *reason, size_t size)
{
    const trial *chosen = &trials[best];
    append(reason, size, "", "the commands fit the %s", oledsim_chip_name(candidates[best]->chip));
    if (chosen->drawn_width > 0) {
        append(reason, size, "", ", and %dx%d dots of its RAM are written", chosen->drawn_width,
               chosen->drawn_height);
    }
    if (trials[0].wraps && !chosen->wraps &&
        chips_are_siblings(candidates[0]->chip, candidates[best]->chip)) {
        append(reason, size, "", "; on %s the drawing would wrap round", candidates[0]->id);
    } else if (best != 0 && trials[0].rules[0] != '\0' &&
               strcmp(trials[0].rules, chosen->rules) != 0) {
        append(reason, size, "", "; on %s they would raise %s", candidates[0]->id, trials[0].rules);
    }
    /* The colour of the glass is beyond telling, so only another chip is worth a word. */
    for (size_t i = 0; i < count; i++) {
        if (trials[i].cost < chosen->cost + SAME_COST &&
            candidates[i]->chip != candidates[best]->chip) {
            append(reason, size, "", "; %s fits as well", candidates[i]->id);
            return;
        }
    }
}

static bool beats_all_older(const trial *trials, const oledsim_module *const *candidates,
                            size_t count, size_t best)
{
    for (size_t i = 0; i < count; i++) {
        if (!is_newer(candidates[i]->chip) &&
            trials[i].cost < trials[best].cost + PLAINLY_CHEAPER) {
            return false;
        }
    }
    return true;
}

module_verdict module_choose(const traffic_sample *traffic, const oledsim_module *const *candidates,
                             size_t count)
{
    count = count < MAX_CANDIDATES ? count : MAX_CANDIDATES;
    module_verdict result = {0};
    float points[MAX_CANDIDATES], most = -INFINITY;
    uint32_t opcodes = 0;
    for (size_t i = 0; i < count; i++) {
        if (i > 0 && chips_are_siblings(candidates[i]->chip, candidates[i - 1]->chip)) {
            points[i] = points[i - 1];
            continue;
        }
        evidence seen = read_as(traffic, candidates[i]->chip);
        points[i] = seen.first_points;
        most = fmaxf(most, points[i]);
        opcodes += seen.opcodes;
    }
    if (opcodes == 0) {
        append(result.reason, sizeof result.reason, "",
               "it is the default, and no command came to choose by");
        return result;
    }
    trial trials[MAX_CANDIDATES];
    size_t best = 0;
    for (size_t i = 0; i < count; i++) {
        bool is_worth_trying = i == 0 || points[i] >= most - NEAR_THE_BEST;
        trials[i] =
            is_worth_trying ? try_module(traffic, candidates[i]) : (trial){.cost = INFINITY};
        trials[i].cost += COST_PER_POINT * (most - points[i]);
        /* A set-up that switches the charge pump off was not written for a chip that has none. */
        if (i > 0 && trials[i].is_for_other_chip) {
            trials[i].cost += trials[0].cost_of_no_supply;
        }
        best = trials[i].cost < trials[best].cost - SAME_COST ? i : best;
    }
    result.index = best;
    result.assumes_supply = trials[0].cost_of_no_supply > 0 && !trials[0].has_unknown_commands &&
                            trials[best].cost_of_no_supply == 0;
    result.is_plainly_newer = beats_all_older(trials, candidates, count, best);
    explain(trials, candidates, count, best, result.reason, sizeof result.reason);
    return result;
}
