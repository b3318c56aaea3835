/* One page that needs no script, font or other file. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/append.h"
#include "html_style.h"
#include "image/image.h"
#include "report/waveform_clip.h"
#include "report/writers.h"

enum { PHOTOGRAPH_WIDTH = 768 }; /* of the dots, in pixels: sharp on a dense screen */

static void print_between(FILE *out, const char *opening, const char *text, const char *closing)
{
    fputs(opening, out);
    markup_print(out, text);
    fputs(closing, out);
}

static void print_summary(const document *whole, FILE *out)
{
    print_between(out, "<section class=\"summary\">\n<h2>", document_tally(whole).text, "</h2>\n");
    fputs("<table>\n<tbody>\n", out);
    size_t number = 0;
    for (const document_part *part = NULL; (part = document_next(whole, part)) != NULL;) {
        const char *verdict = verdict_name(part->verdict);
        fprintf(out, "<tr class=\"%s\"><td><span class=\"badge\">%s</span></td>", verdict, verdict);
        fprintf(out, "<td><a href=\"#report-%zu\">", ++number);
        print_between(out, "", part->title, "</a></td>");
        print_between(out, "<td>", part->outcome, "</td></tr>\n");
    }
    fputs("</tbody>\n</table>\n</section>\n", out);
}

void write_html_anchor(size_t number, FILE *out)
{
    fprintf(out, "<a id=\"report-%zu\"></a>\n", number);
}

void begin_html(const document *whole, FILE *out)
{
    fputs("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
          "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
          "<meta http-equiv=\"Content-Security-Policy\" "
          "content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'\">\n"
          "<title>oledsim report</title>\n<style>\n",
          out);
    for (size_t i = 0; i < sizeof html_style / sizeof html_style[0]; i++) {
        fprintf(out, "%s\n", html_style[i]);
    }
    fputs("</style>\n</head>\n<body>\n", out);
    if (document_length(whole) > 1) {
        print_summary(whole, out);
    }
}

void end_html(FILE *out)
{
    fprintf(out, "<footer>oledsim %s</footer>\n</body>\n</html>\n", oledsim_version());
}

static void print_base64(FILE *out, const uint8_t *bytes, size_t size)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < size; at += 3) {
        uint32_t group = 0;
        for (size_t i = 0; i < 3; i++) {
            group = group << 8 | (at + i < size ? bytes[at + i] : 0U);
        }
        for (size_t i = 0; i < 4; i++) {
            fputc(at + i <= size ? digits[group >> (18 - 6 * i) & 63] : '=', out);
        }
    }
}

static void print_figure(FILE *out, const image_png *png, const char *caption)
{
    print_between(out, "<figure><img alt=\"", caption, "\"");
    fprintf(out, " width=\"%d\" height=\"%d\" src=\"data:image/png;base64,", png->width,
            png->height);
    print_base64(out, png->bytes, png->size);
    print_between(out, "\"><figcaption>", caption, "</figcaption></figure>\n");
}

static void print_facts(FILE *out, const fact_list *list)
{
    fputs("<dl>\n", out);
    for (size_t i = 0; i < list->count; i++) {
        print_between(out, "<dt>", list->facts[i].label, "</dt>");
        print_between(out, "<dd>", list->facts[i].text, "</dd>\n");
    }
    fputs("</dl>\n", out);
}

static bool print_overview(const report *self, FILE *out)
{
    int scale = PHOTOGRAPH_WIDTH / oledsim_get_config(self->sim)->module->width;
    image_png png;
    failure error;
    if (!image_photograph_png(self->sim, scale < 12 ? scale : 12, &png, &error)) {
        return false;
    }
    fputs("<div class=\"overview\">\n", out);
    const char *darkness = darkness_describe(self->sim);
    print_figure(out, &png, darkness != NULL ? darkness : "The panel at the end of the input");
    free(png.bytes);
    write_html_setup(self, out);
    fputs("</div>\n", out);
    return true;
}

static void print_row(const report *self, const oledsim_timing *row, FILE *out)
{
    timing_cells text = timing_describe(self, row);
    const char *meaning = oledsim_symbol_meaning(row->limit.bus, row->limit.symbol);
    fprintf(out, "<tr class=\"%s\">", oledsim_status_name(row->status));
    print_between(out, "<th scope=\"row\">", text.cells[COLUMN_SYMBOL], "");
    print_between(out, "<small>", meaning != NULL ? meaning : "", "</small></th>");
    for (int column = COLUMN_LIMIT; column < COLUMN_COUNT; column++) {
        print_between(out, "<td>", text.cells[column], "</td>");
    }
    fputs("</tr>\n", out);
}

static void print_table(const report *self, FILE *out)
{
    fputs("<div class=\"scroll\"><table>\n<thead><tr>", out);
    for (int column = 0; column < COLUMN_COUNT; column++) {
        print_between(out, "<th scope=\"col\">", timing_headings.cells[column], "</th>");
    }
    fputs("</tr></thead>\n<tbody>\n", out);
    oledsim_timing rows[OLEDSIM_MAX_LIMITS];
    size_t count = oledsim_get_timing(self->sim, rows);
    for (size_t i = 0; i < count; i++) {
        print_row(self, &rows[i], out);
    }
    fputs("</tbody>\n</table></div>\n", out);
}

static void print_place(const report *self, const judged_finding *finding, size_t index, FILE *out)
{
    const oledsim_occurrence *place = &finding->found->places[index];
    const finding_text *text = &finding->texts[index];
    fprintf(out, "<p data-at-ps=\"%" PRId64 "\">", place->time);
    print_between(out, "", text->message, " ");
    fprintf(out, "<small>At %s", format_moment(place->time).text);
    print_between(out, text->during[0] != '\0' ? ", in " : "", text->during, "</small></p>\n");
    const waveform_clip *clip =
        self->waveforms != NULL ? waveform_log_clip(self->waveforms, place) : NULL;
    if (clip != NULL) {
        fputs("<div class=\"scroll\">", out);
        waveform_write_svg(clip, oledsim_get_config(self->sim), out);
        fputs("</div>\n", out);
    }
    if (finding_has_new_hint(finding, index)) {
        print_between(out, "<p class=\"hint\">", text->hint, "</p>\n");
    }
}

static void print_differences(const report *self, FILE *out)
{
    for (size_t i = 0; i < self->comparison_count; i++) {
        const picture_comparison *each = &self->comparisons[i];
        char caption[128] = "The expected picture, the actual one, and where they differ";
        if (each->at != OLEDSIM_NEVER) {
            append(caption, sizeof caption, ", ", "at %s", format_time(each->at).text);
        }
        if (each->drawing.bytes != NULL) {
            print_figure(out, &each->drawing, caption);
        }
    }
}

static void print_finding(const report *self, const judged_finding *finding, FILE *out)
{
    const oledsim_finding *found = finding->found;
    const char *severity = oledsim_severity_name(finding->severity);
    fprintf(out, "<article class=\"%s\">\n<h3><span class=\"badge\">%s%s</span> %s",
            finding->waived ? "waived" : severity, severity, finding->waived ? ", waived" : "",
            finding->rule);
    if (found->count > 1) {
        fprintf(out, " <small>%" PRIu64 " times</small>", found->count);
    }
    fputs("</h3>\n", out);
    if (finding->order[0] != '\0') {
        print_between(out, finding->explains_others ? "<p><strong>" : "<p><small>", finding->order,
                      finding->explains_others ? "</strong></p>\n" : "</small></p>\n");
    }
    print_place(self, finding, 0, out);
    if (found->place_count > 1) {
        fprintf(out, "<details><summary>%zu more place%s</summary>\n", found->place_count - 1,
                plural(found->place_count - 1));
        for (size_t i = 1; i < found->place_count; i++) {
            print_place(self, finding, i, out);
        }
        fputs("</details>\n", out);
    }
    if (strcmp(finding->rule, "picture.mismatch") == 0) {
        print_differences(self, out);
    }
    fputs("</article>\n", out);
}

void write_html_findings(const report *self, FILE *out)
{
    judged_finding finding;
    for (size_t cursor = 0; finding_next(self, &cursor, &finding);) {
        print_finding(self, &finding, out);
    }
}

void write_html_timing(const report *self, FILE *out)
{
    print_table(self, out);
    fact_list list;
    facts_of_outcome(self, &list);
    print_facts(out, &list);
}

void write_html_setup(const report *self, FILE *out)
{
    fact_list list;
    facts_of_setup(self, &list);
    print_facts(out, &list);
}

static bool print_results(const report *self, FILE *out)
{
    print_between(out, "<p class=\"tally\">", report_outcome(self).text, "</p>\n");
    bool whole = print_overview(self, out);
    if (oledsim_finding_count(self->sim) > 0) {
        fputs("<h2>Findings</h2>\n", out);
    }
    write_html_findings(self, out);
    fputs("<h2>Timing</h2>\n", out);
    write_html_timing(self, out);
    return whole;
}

bool write_html(const report *self, FILE *out)
{
    const char *verdict = verdict_name(report_get_verdict(self));
    fprintf(out, "<section class=\"%s\">\n<h1><span class=\"badge\">%s</span> ", verdict, verdict);
    print_between(out, "", report_title(self).text, "</h1>\n");
    if (self->sim == NULL) {
        print_between(out, "<p>", self->error->message, "</p>\n");
    }
    if (self->error != NULL && self->error->hint[0] != '\0') {
        fputs("<p class=\"hint\">", out);
        markup_print_lines(out, self->error->hint);
        fputs("</p>\n", out);
    }
    bool whole = self->sim == NULL || print_results(self, out);
    fputs("</section>\n", out);
    return whole;
}
