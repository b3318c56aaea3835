/* A suite for each input and panel, with a case for each table row and each other rule that was
 * broken. */
#include <stdlib.h>
#include <string.h>

#include "report/writers.h"

typedef struct {
    const report *self;
    FILE *cases; /* gathered first, since the suite's own tag holds the totals */
    junit_counts counts;
    bool short_of_memory;
} suite;

static void print_counts(const junit_counts *counts, FILE *out)
{
    fprintf(out, " tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" skipped=\"%zu\" time=\"0\">\n",
            counts->tests, counts->failures, counts->errors, counts->skipped);
}

void begin_junit(const document *whole, FILE *out)
{
    junit_counts total = {0};
    for (const document_part *part = NULL; (part = document_next(whole, part)) != NULL;) {
        total.tests += part->cases.tests;
        total.failures += part->cases.failures;
        total.errors += part->cases.errors;
        total.skipped += part->cases.skipped;
    }
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"oledsim\"", out);
    print_counts(&total, out);
}

void end_junit(FILE *out)
{
    fputs("</testsuites>\n", out);
}

static void open_case(suite *in, const char *name)
{
    in->counts.tests++;
    fputs("    <testcase classname=\"", in->cases);
    markup_print(in->cases, report_title(in->self).text);
    fprintf(in->cases, "\" name=\"%s\" time=\"0\">", name);
}

static void close_case(suite *in)
{
    fputs("</testcase>\n", in->cases);
}

static void add_skip(suite *in, const char *reason, const char *detail)
{
    in->counts.skipped++;
    fprintf(in->cases, "<skipped message=\"%s", reason);
    markup_print(in->cases, detail);
    fputs("\"/>", in->cases);
}

/* The text report of one finding, or of everything if that is NULL. */
static void add_text(suite *in, const judged_finding *finding)
{
    char *text = NULL;
    size_t size = 0;
    FILE *memory = open_memstream(&text, &size);
    if (memory == NULL) {
        in->short_of_memory = true;
        return;
    }
    if (finding != NULL) {
        write_finding_text(finding, memory);
    } else {
        report whole = *in->self;
        whole.brief = false;
        whole.width = 0;
        write_text(&whole, false, memory);
    }
    if (fclose(memory) == 0) {
        markup_print_lines(in->cases, text);
    } else {
        in->short_of_memory = true;
    }
    free(text);
}

static void add_finding(suite *in, const judged_finding *finding)
{
    open_case(in, finding->rule);
    if (finding->fails) {
        in->counts.failures++;
        fprintf(in->cases, "<failure type=\"%s\" message=\"", finding->rule);
        markup_print(in->cases, finding->texts[0].message);
        fputs("\">", in->cases);
    } else {
        if (finding->waived) {
            add_skip(in, "waived: ", finding->texts[0].message);
        }
        fputs("<system-out>", in->cases);
    }
    add_text(in, finding);
    fputs(finding->fails ? "</failure>" : "</system-out>", in->cases);
    close_case(in);
}

static void add_unbroken_rows(suite *in)
{
    oledsim_timing rows[OLEDSIM_MAX_LIMITS];
    size_t count = oledsim_get_timing(in->self->sim, rows);
    for (const oledsim_timing *row = rows; row < rows + count; row++) {
        unit_text rule = timing_rule(row);
        if (oledsim_finding_find(in->self->sim, rule.text) != NULL) {
            continue;
        }
        open_case(in, rule.text);
        if (row->status != OLEDSIM_MET) {
            add_skip(in, oledsim_status_name(row->status), "");
        }
        close_case(in);
    }
}

static void add_cases(suite *in)
{
    const report *self = in->self;
    open_case(in, "input");
    if (self->error != NULL) {
        in->counts.errors++;
        fputs("<error message=\"", in->cases);
        markup_print(in->cases, self->error->message);
        fputs("\">", in->cases);
        markup_print_lines(in->cases, self->error->hint);
        fputs("</error>", in->cases);
    }
    close_case(in);
    if (self->sim == NULL) {
        return;
    }
    judged_finding finding;
    for (size_t cursor = 0; finding_next(self, &cursor, &finding);) {
        add_finding(in, &finding);
    }
    add_unbroken_rows(in);
    if (self->comparison_count > 0 && oledsim_finding_find(self->sim, "picture.mismatch") == NULL) {
        open_case(in, "picture.mismatch");
        close_case(in);
    }
    fputs("    <system-out>", in->cases);
    add_text(in, NULL);
    fputs("</system-out>\n", in->cases);
}

bool write_junit(const report *self, junit_counts *counts, FILE *out)
{
    char *cases = NULL;
    size_t size = 0;
    suite in = {.self = self, .cases = open_memstream(&cases, &size)};
    if (in.cases == NULL) {
        return false;
    }
    add_cases(&in);
    bool whole = fclose(in.cases) == 0 && !in.short_of_memory;
    if (whole) {
        fputs("  <testsuite name=\"", out);
        markup_print(out, report_title(self).text);
        fputc('"', out);
        print_counts(&in.counts, out);
        fprintf(out, "%s  </testsuite>\n", cases);
        *counts = in.counts;
    }
    free(cases);
    return whole;
}
