#include "report/contents.h"

#include <inttypes.h>
#include <string.h>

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

static void finding_judge(const report *self, const oledsim_finding *found, judged_finding *judged)
{
    judged->found = found;
    judged->rule = found->places[0].rule;
    judged->severity = found->places[0].severity;
    judged->waived = policy_is_waived(self->policy, judged->rule);
    judged->fails = policy_fails(self->policy, judged->rule, judged->severity);
    for (size_t i = 0; i < found->place_count; i++) {
        finding_describe_in(self->sim, &found->places[i], &judged->texts[i]);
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

static void tally_add(tally_text *tally, size_t count, const char *one, const char *many)
{
    size_t length = strlen(tally->text);
    if (count > 0) {
        snprintf(tally->text + length, sizeof tally->text - length, "%s%zu %s",
                 length > 0 ? ", " : "", count, count == 1 ? one : many);
    }
}

tally_text findings_tally(const report *self)
{
    size_t counts[RANK_COUNT] = {0};
    for (size_t i = 0; i < oledsim_finding_count(self->sim); i++) {
        counts[rank_of(self, oledsim_finding_at(self->sim, i))]++;
    }
    tally_text tally = {""};
    tally_add(&tally, counts[0], "error", "errors");
    tally_add(&tally, counts[1], "warning", "warnings");
    tally_add(&tally, counts[2], "note", "notes");
    tally_add(&tally, counts[RANK_WAIVED], "waived", "waived");
    if (tally.text[0] == '\0') {
        tally = (tally_text){"no findings"};
    }

    oledsim_timing rows[OLEDSIM_MAX_LIMITS];
    size_t row_count = oledsim_get_timing(self->sim, rows);
    size_t unresolved = 0;
    for (size_t i = 0; i < row_count; i++) {
        unresolved += rows[i].status == OLEDSIM_UNRESOLVED;
    }
    tally_add(&tally, unresolved, "limit unresolved", "limits unresolved");
    return tally;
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
