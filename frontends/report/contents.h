/* What a report says, apart from the form that it is written in. */
#ifndef OLEDSIM_REPORT_CONTENTS_H
#define OLEDSIM_REPORT_CONTENTS_H

#include "base/units.h"
#include "report/report.h"
#include "report/wording/finding_text.h"

/* ---- Findings ---- */

typedef struct {
    const oledsim_finding *found;
    const char *rule;
    oledsim_severity severity;
    bool waived, fails;
    const char *follows_from;               /* the rule to mend first, or NULL */
    bool explains_others;                   /* this is such a rule */
    char order[400];                        /* either of those as a sentence, or "" */
    finding_text texts[OLEDSIM_MAX_PLACES]; /* one for each place */
} judged_finding;

/* Walks the findings, worst first and waived ones last. Start with a cursor of 0. */
bool finding_next(const report *self, size_t *cursor, judged_finding *judged);
/* Whether this place's hint differs from those of all earlier ones. */
bool finding_has_new_hint(const judged_finding *finding, size_t place);

/* "pass", "fail" or "error". */
const char *verdict_name(report_verdict verdict);

/* It may hold users' names, unescaped. */
typedef struct {
    char text[4400];
} report_line;

/* The input's name, and after it that of the panel: "dump.vcd [left]". */
report_line report_title(const report *self);
/* "2 errors, 1 warning, 1 waived" or "no findings", and then how far timing was left unjudged. For
 * an input that could not be read, it is the cause. */
report_line report_outcome(const report *self);
/* Close enough to find the place in a waveform viewer: to the nanosecond past the first 1 us. */
unit_text format_moment(oledsim_time time);
/* "s" unless the count is 1. */
const char *plural(uint64_t count);

/* ---- The timing table ---- */

typedef enum {
    COLUMN_SYMBOL,
    COLUMN_LIMIT,
    COLUMN_WORST,
    COLUMN_MARGIN,
    COLUMN_AT,
    COLUMN_MEASURED,
    COLUMN_VIOLATIONS,
    COLUMN_STATUS,
    COLUMN_COUNT
} timing_column;

typedef struct {
    char cells[COLUMN_COUNT][48];
} timing_cells;

extern const timing_cells timing_headings;

timing_cells timing_describe(const report *self, const oledsim_timing *row);
/* ">= 100 ns", "<= 40 ns" or "10 ns to 70 ns". */
unit_text report_format_limit(const oledsim_limit *limit);
/* Either suggests that a simulation has the wrong time unit. */
bool clock_is_absurdly_slow(const oledsim *sim);
bool clock_is_absurdly_fast(const oledsim *sim);
/* Whether the input showed enough of the bus's edges, on a believable clock, to judge the table. */
bool timing_was_judged(const oledsim *sim);
/* "timing.tcycle" for tcycle. */
unit_text timing_rule(const oledsim_timing *row);
/* The sample rate that would settle an unresolved row, or 0 if none is sure to. */
double timing_settling_rate(const oledsim_timing *row);

/* ---- Labelled facts ---- */

#define MAX_FACTS 12

/* The text may hold users' names, unescaped. */
typedef struct {
    size_t count;
    struct {
        const char *label;
        char text[1400];
    } facts[MAX_FACTS];
} fact_list;

/* What was checked: input, module, bus, pins and so on. */
void facts_of_setup(const report *self, fact_list *list);
/* What came of it: speed, sampling, the glass and its current. */
void facts_of_outcome(const report *self, fact_list *list);

int count_lit_dots(oledsim *sim);

#endif
