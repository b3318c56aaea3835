#include "report/contents.h"

#include <inttypes.h>
#include <string.h>

#include "base/append.h"

enum { RANK_WAIVED = 3, RANK_COUNT };

const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

unit_text format_moment(oledsim_time time)
{
    bool is_late = time >= OLEDSIM_US || time <= -OLEDSIM_US;
    return format_time(is_late ? time - time % OLEDSIM_NS : time);
}

static void judge_order(const oledsim *sim, judged_finding *judged)
{
    const oledsim_finding *root = oledsim_finding_root(sim, judged->found);
    judged->follows_from = root != NULL ? root->places[0].rule : NULL;
    judged->explains_others = false;
    judged->order[0] = '\0';
    if (root != NULL) {
        snprintf(judged->order, sizeof judged->order, "This probably follows from %s.",
                 judged->follows_from);
    }
    size_t used = 0;
    for (size_t i = 0; i < oledsim_finding_count(sim) && used < sizeof judged->order; i++) {
        const oledsim_finding *other = oledsim_finding_at(sim, i);
        if (oledsim_finding_root(sim, other) == judged->found) {
            /* Each rule overwrites the full stop after the one before. */
            used += (size_t)snprintf(judged->order + used, sizeof judged->order - used, "%s%s.",
                                     used == 0 ? "Fix this first: it probably causes " : ", ",
                                     other->places[0].rule) -
                    1;
            judged->explains_others = true;
        }
    }
}

static void finding_judge(const report *self, const oledsim_finding *found, judged_finding *judged)
{
    judged->found = found;
    judged->rule = found->places[0].rule;
    judged->severity = found->places[0].severity;
    judged->waived = policy_is_waived(self->policy, judged->rule);
    judged->fails = policy_fails(self->policy, judged->rule, judged->severity);
    judge_order(self->sim, judged);
    for (size_t i = 0; i < found->place_count; i++) {
        finding_describe_in(self->sim, &found->places[i], &judged->texts[i]);
        if (self->timing_caveat != NULL &&
            strncmp(judged->rule, "timing.", strlen("timing.")) == 0) {
            append(judged->texts[i].hint, sizeof judged->texts[i].hint, " ", "%s",
                   self->timing_caveat);
        }
    }
}

bool finding_has_new_hint(const judged_finding *finding, size_t place)
{
    const char *hint = finding->texts[place].hint;
    size_t first = 0;
    while (strcmp(finding->texts[first].hint, hint) != 0) {
        first++;
    }
    return first == place && hint[0] != '\0';
}

static size_t rank_of(const report *self, const oledsim_finding *found)
{
    const oledsim_occurrence *first = &found->places[0];
    return policy_is_waived(self->policy, first->rule) ? RANK_WAIVED
                                                       : OLEDSIM_ERROR - first->severity;
}

/* A clock that is too fast breaks other limits too, so it leads its rank. */
static size_t turn_of(const report *self, const oledsim_finding *found)
{
    return 2 * rank_of(self, found) + (strcmp(found->places[0].rule, "timing.tcycle") != 0);
}

bool finding_next(const report *self, size_t *cursor, judged_finding *judged)
{
    size_t count = self->sim != NULL ? oledsim_finding_count(self->sim) : 0;
    while (*cursor < count * 2 * RANK_COUNT) {
        size_t position = (*cursor)++;
        const oledsim_finding *found = oledsim_finding_at(self->sim, position % count);
        if (turn_of(self, found) == position / count) {
            finding_judge(self, found, judged);
            return true;
        }
    }
    return false;
}

const char *verdict_name(report_verdict verdict)
{
    static const char *const names[] = {"pass", "fail", "error"};
    return names[verdict];
}

report_line report_title(const report *self)
{
    report_line title = {""};
    append(title.text, sizeof title.text, "", "%s", self->input);
    if (self->panel != NULL) {
        append(title.text, sizeof title.text, " ", "[%s]", self->panel);
    }
    return title;
}

static void tally_add(report_line *tally, size_t count, const char *one, const char *many)
{
    if (count > 0) {
        append(tally->text, sizeof tally->text, ", ", "%zu %s", count, count == 1 ? one : many);
    }
}

/* What the timing table rests on. */
typedef struct {
    size_t measured, unresolved; /* rows */
    char symbols[64];            /* of the first few rows that were measured */
    bool has_absurd_clock;
} timing_evidence;

/* Any two bytes with real edges measure more rows than this. Fewer come from a source of bytes
 * that knows its clock's rate and nothing else. */
enum { FEWEST_ROWS_FROM_EDGES = 3 };
/* No real bus is this slow. A dump whose steps are taken for seconds is, and meets every limit. */
#define ABSURDLY_SLOW_HZ 1.0
/* No real design is this far over the limit. A bench that counts ns or clocks as ps is. */
#define ABSURD_OVERCLOCK 50

bool clock_is_absurdly_slow(const oledsim *sim)
{
    double clock_hz = oledsim_get_speed(sim).measured_hz;
    return clock_hz > 0 && clock_hz <= ABSURDLY_SLOW_HZ;
}

bool clock_is_absurdly_fast(const oledsim *sim)
{
    oledsim_speed speed = oledsim_get_speed(sim);
    return speed.table_hz > 0 && speed.measured_hz > ABSURD_OVERCLOCK * speed.table_hz;
}

static timing_evidence weigh_timing(const oledsim *sim)
{
    timing_evidence evidence = {0};
    oledsim_timing rows[OLEDSIM_MAX_LIMITS];
    size_t count = oledsim_get_timing(sim, rows);
    for (const oledsim_timing *row = rows; row < rows + count; row++) {
        evidence.unresolved += row->status == OLEDSIM_UNRESOLVED;
        if (row->status != OLEDSIM_NOT_MEASURED && ++evidence.measured < FEWEST_ROWS_FROM_EDGES) {
            append(evidence.symbols, sizeof evidence.symbols, " and ", "%s", row->limit.symbol);
        }
    }
    evidence.has_absurd_clock = clock_is_absurdly_slow(sim);
    return evidence;
}

bool timing_was_judged(const oledsim *sim)
{
    timing_evidence evidence = weigh_timing(sim);
    return evidence.measured >= FEWEST_ROWS_FROM_EDGES && !evidence.has_absurd_clock;
}

static void add_timing_caveats(report_line *tally, const oledsim *sim)
{
    timing_evidence evidence = weigh_timing(sim);
    tally_add(tally, evidence.unresolved, "limit unresolved", "limits unresolved");
    oledsim_traffic traffic = oledsim_get_traffic(sim);
    if (timing_was_judged(sim) || traffic.command_bytes + traffic.data_bytes == 0) {
        return;
    }
    append(tally->text, sizeof tally->text, "; ", "timing was not judged");
    if (evidence.has_absurd_clock) {
        append(tally->text, sizeof tally->text, ", ",
               "since a clock of 1 Hz or less suggests a wrong time unit");
    } else if (evidence.measured > 0) {
        append(tally->text, sizeof tally->text, ", ", "except %s", evidence.symbols);
    }
}

static report_line tally_findings(const report *self)
{
    size_t counts[RANK_COUNT] = {0};
    for (size_t i = 0; i < oledsim_finding_count(self->sim); i++) {
        counts[rank_of(self, oledsim_finding_at(self->sim, i))]++;
    }
    report_line tally = {""};
    tally_add(&tally, counts[0], "error", "errors");
    tally_add(&tally, counts[1], "warning", "warnings");
    tally_add(&tally, counts[2], "note", "notes");
    tally_add(&tally, counts[RANK_WAIVED], "waived", "waived");
    if (tally.text[0] == '\0') {
        tally = (report_line){"no findings"};
    }
    add_timing_caveats(&tally, self->sim);
    return tally;
}

report_line report_outcome(const report *self)
{
    report_line outcome = {""};
    if (self->error != NULL) {
        append(outcome.text, sizeof outcome.text, "", "%s", self->error->message);
    }
    if (self->sim != NULL) {
        append(outcome.text, sizeof outcome.text, "; ", "%s", tally_findings(self).text);
    }
    return outcome;
}

const timing_cells timing_headings = {
    {"Symbol", "Limit", "Worst", "Margin", "At", "Measured", "Violations", "Status"}};

unit_text timing_rule(const oledsim_timing *row)
{
    unit_text rule;
    snprintf(rule.text, sizeof rule.text, "timing.%s", row->limit.symbol);
    return rule;
}

double timing_settling_rate(const oledsim_timing *row)
{
    bool known = row->status == OLEDSIM_UNRESOLVED && row->settling_resolution > 0;
    return known ? (double)OLEDSIM_S / (double)row->settling_resolution : 0;
}

/* Exact where it is near a limit, so that rounding never hides a violation. */
static unit_text format_interval(oledsim_time length, oledsim_time margin)
{
    bool is_close = margin > -OLEDSIM_US && margin < OLEDSIM_US;
    return is_close ? format_time(length) : format_time_short(length);
}

/* The chip's longest access and release times are the least that a host must wait. */
static oledsim_limit limit_for_host(oledsim_limit limit)
{
    if (strcmp(limit.symbol, "tACC") == 0 || strcmp(limit.symbol, "tOH") == 0) {
        limit.min = limit.max;
        limit.max = OLEDSIM_NONE;
    }
    return limit;
}

timing_cells timing_describe(const report *self, const oledsim_timing *row)
{
    timing_cells out = {{"", "", "-", "-", "-", "-", "-", ""}};
    const size_t size = sizeof out.cells[0];
    snprintf(out.cells[COLUMN_SYMBOL], size, "%s", row->limit.symbol);
    oledsim_limit limit = limit_for_host(row->limit);
    snprintf(out.cells[COLUMN_LIMIT], size, "%s", report_format_limit(&limit).text);
    bool waived =
        row->status == OLEDSIM_VIOLATED && policy_is_waived(self->policy, timing_rule(row).text);
    snprintf(out.cells[COLUMN_STATUS], size, "%s%s", oledsim_status_name(row->status),
             waived ? " (waived)" : "");
    if (row->worst != OLEDSIM_NONE) {
        snprintf(out.cells[COLUMN_WORST], size, "%s",
                 format_interval(row->worst, row->margin).text);
        snprintf(out.cells[COLUMN_MARGIN], size, "%s%s", row->margin > 0 ? "+" : "",
                 format_interval(row->margin, row->margin).text);
        snprintf(out.cells[COLUMN_AT], size, "%s", format_moment(row->worst_at).text);
        snprintf(out.cells[COLUMN_MEASURED], size, "%" PRIu64, row->measured);
        snprintf(out.cells[COLUMN_VIOLATIONS], size, "%" PRIu64, row->violations);
    }
    return out;
}

unit_text report_format_limit(const oledsim_limit *limit)
{
    unit_text out = {"none"};
    if (limit->min != OLEDSIM_NONE && limit->max != OLEDSIM_NONE) {
        snprintf(out.text, sizeof out.text, "%s to %s", format_time(limit->min).text,
                 format_time(limit->max).text);
    } else if (limit->min != OLEDSIM_NONE) {
        snprintf(out.text, sizeof out.text, ">= %s", format_time(limit->min).text);
    } else if (limit->max != OLEDSIM_NONE) {
        snprintf(out.text, sizeof out.text, "<= %s", format_time(limit->max).text);
    }
    return out;
}
