/* The report for a terminal or a log. */
#include <inttypes.h>
#include <string.h>

#include "base/text.h"
#include "report/paragraph.h"
#include "report/writers.h"

#define PLAIN ""
#define BOLD "\033[1m"
#define FAINT "\033[2m"
#define RED "\033[1;31m"
#define GREEN "\033[32m"
#define YELLOW "\033[33m"
#define CYAN "\033[36m"

enum { LABEL_WIDTH = 12, SHOWN_PLACES = 3 };

typedef struct {
    FILE *out;
    bool colour;
    int width;
} page;

static void style_on(const page *on, const char *style)
{
    fputs(on->colour ? style : "", on->out);
}

static void style_off(const page *on, const char *style)
{
    fputs(on->colour && style[0] != '\0' ? "\033[0m" : "", on->out);
}

static void print_styled(const page *on, const char *style, const char *text)
{
    style_on(on, style);
    text_print(on->out, text);
    style_off(on, style);
}

static void print_facts(const page *on, const fact_list *list)
{
    for (size_t i = 0; i < list->count; i++) {
        const char *label = list->facts[i].label;
        print_styled(on, BOLD, label);
        fprintf(on->out, "%*s", LABEL_WIDTH - (int)strlen(label), "");
        /* The pin map is there to be copied. */
        paragraph_print(on->out, list->facts[i].text, LABEL_WIDTH,
                        strcmp(label, "Pins") == 0 ? 0 : on->width);
    }
    fputc('\n', on->out);
}

static void print_row(const page *on, const timing_cells *row, const int widths[COLUMN_COUNT],
                      const char *row_style, const char *status_style)
{
    style_on(on, row_style);
    fprintf(on->out, "  %-*s", widths[COLUMN_SYMBOL], row->cells[COLUMN_SYMBOL]);
    for (int column = COLUMN_LIMIT; column < COLUMN_STATUS; column++) {
        fprintf(on->out, "  %*s", widths[column], row->cells[column]);
    }
    fputs("  ", on->out);
    print_styled(on, status_style, row->cells[COLUMN_STATUS]);
    style_off(on, row_style);
    fputc('\n', on->out);
}

static void print_table(const page *on, const report *self)
{
    static const char *const row_styles[] = {FAINT, PLAIN, PLAIN, RED};
    static const char *const status_styles[] = {PLAIN, GREEN, YELLOW, PLAIN};
    oledsim_timing rows[OLEDSIM_MAX_LIMITS];
    timing_cells lines[1 + OLEDSIM_MAX_LIMITS];
    size_t count = oledsim_get_timing(self->sim, rows);
    int widths[COLUMN_COUNT] = {0};
    for (size_t i = 0; i <= count; i++) {
        lines[i] = i == 0 ? timing_headings : timing_describe(self, &rows[i - 1]);
        for (int column = 0; column < COLUMN_COUNT; column++) {
            int length = (int)strlen(lines[i].cells[column]);
            widths[column] = length > widths[column] ? length : widths[column];
        }
    }
    print_row(on, &lines[0], widths, BOLD, PLAIN);
    for (size_t i = 0; i < count; i++) {
        oledsim_status status = rows[i].status;
        print_row(on, &lines[i + 1], widths, row_styles[status], status_styles[status]);
    }
    fputc('\n', on->out);
}

static void print_heading(const page *on, const judged_finding *finding)
{
    static const char *const styles[] = {CYAN, YELLOW, RED};
    print_styled(on, finding->waived ? FAINT : styles[finding->severity],
                 oledsim_severity_name(finding->severity));
    fputs(finding->waived ? " (waived): " : ": ", on->out);
    print_styled(on, BOLD, finding->rule);
    if (finding->found->count > 1) {
        fprintf(on->out, ", %" PRIu64 " times", finding->found->count);
    }
    fputc('\n', on->out);
}

/* The first few places, and any that has something new to say. */
static bool is_shown(const judged_finding *finding, size_t place)
{
    return place < SHOWN_PLACES || finding_has_new_hint(finding, place);
}

static void print_hint(const page *on, const char *hint)
{
    if (hint != NULL) {
        print_styled(on, CYAN, "  hint: ");
        paragraph_print(on->out, hint, 8, on->width);
    }
}

/* Each hint follows the places that it is about. */
static void print_finding(const page *on, const judged_finding *finding)
{
    const oledsim_finding *found = finding->found;
    const char *message = "";
    const char *hint = NULL;
    size_t shown = 0;
    print_heading(on, finding);
    for (size_t i = 0; i < found->place_count; i++) {
        const finding_text *text = &finding->texts[i];
        if (!is_shown(finding, i)) {
            continue;
        }
        if (finding_has_new_hint(finding, i)) {
            print_hint(on, hint);
            hint = text->hint;
            message = "";
        }
        if (strcmp(message, text->message) != 0) {
            message = text->message;
            fputs("  ", on->out);
            paragraph_print(on->out, message, 2, on->width);
        }
        fprintf(on->out, "    at %s%s%s\n", format_moment(found->places[i].time).text,
                text->during[0] != '\0' ? ", in " : "", text->during);
        shown++;
    }
    if (found->count > shown) {
        fprintf(on->out, "    and %" PRIu64 " more\n", found->count - shown);
    }
    print_hint(on, hint);
    if (finding->order[0] != '\0') {
        fputs("  ", on->out);
        style_on(on, finding->explains_others ? BOLD : FAINT);
        paragraph_print(on->out, finding->order, 2, on->width);
        style_off(on, BOLD);
    }
}

void write_finding_text(const judged_finding *finding, FILE *out)
{
    print_finding(&(page){.out = out}, finding);
}

static void print_verdict(const page *on, const report *self)
{
    static const char *const words[] = {"PASS", "FAIL", "ERROR"};
    report_verdict verdict = report_get_verdict(self);
    print_styled(on, verdict == REPORT_PASS ? BOLD GREEN : RED, words[verdict]);
    fputc(' ', on->out);
    text_print(on->out, report_title(self).text);
    fputs(": ", on->out);
    text_print(on->out, self->sim != NULL ? report_outcome(self).text : "not checked");
    const char *separator = "; see ";
    for (size_t i = 0; self->brief && i < self->comparison_count; i++) {
        if (self->comparisons[i].difference != NULL) {
            fputs(separator, on->out);
            text_print(on->out, self->comparisons[i].difference);
            separator = ", ";
        }
    }
    fputc('\n', on->out);
}

void begin_text(const document *whole, bool colour, FILE *out)
{
    page on = {.out = out, .colour = colour};
    print_styled(&on, BOLD, "Summary");
    fprintf(out, " of %s\n", document_tally(whole).text);
    for (const document_part *part = NULL; (part = document_next(whole, part)) != NULL;) {
        char verdict[16];
        snprintf(verdict, sizeof verdict, "  %-7s", verdict_name(part->verdict));
        print_styled(&on, part->verdict == REPORT_PASS ? GREEN : RED, verdict);
        text_print(out, part->title);
        fputs(": ", out);
        text_print(out, part->was_read ? part->outcome : "not checked");
        fputc('\n', out);
    }
}

void write_text(const report *self, bool colour, FILE *out)
{
    page on = {out, colour, self->width};
    if (self->sim != NULL && !self->brief) {
        fact_list list;
        facts_of_setup(self, &list);
        print_facts(&on, &list);
        print_table(&on, self);
        facts_of_outcome(self, &list);
        print_facts(&on, &list);
    }
    judged_finding finding;
    for (size_t cursor = 0; finding_next(self, &cursor, &finding);) {
        print_finding(&on, &finding);
        fputs(self->brief ? "" : "\n", out);
    }
    print_verdict(&on, self);
}

static bool bears_on_picture(const judged_finding *finding, bool is_dark)
{
    if (strncmp(finding->rule, "timing.", strlen("timing.")) == 0) {
        return false;
    }
    bool is_picture = strncmp(finding->rule, "picture.", strlen("picture.")) == 0;
    return finding->severity >= (is_picture || is_dark ? OLEDSIM_WARNING : OLEDSIM_ERROR);
}

void report_explain_glass(oledsim *sim, FILE *out)
{
    page on = {out, report_text_form(out) == REPORT_COLOUR_TEXT, paragraph_width(out)};
    const char *darkness = darkness_describe(sim);
    if (darkness != NULL) {
        fprintf(out, "The glass is dark. %s\n", darkness);
    }
    report self = {.sim = sim};
    judged_finding finding;
    for (size_t cursor = 0; finding_next(&self, &cursor, &finding);) {
        if (bears_on_picture(&finding, darkness != NULL)) {
            print_finding(&on, &finding);
        }
    }
}
