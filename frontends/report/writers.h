/* One writer for each form of report. */
#ifndef OLEDSIM_REPORT_WRITERS_H
#define OLEDSIM_REPORT_WRITERS_H

#include "report/contents.h"
#include "report/document_part.h"

/* A begin_ function writes what comes before the reports, with a summary if there are several. */
void begin_text(const document *whole, bool colour, FILE *out);
void write_text(const report *self, bool colour, FILE *out);
/* One finding as the text report has it, without colour. */
void write_finding_text(const judged_finding *finding, FILE *out);
/* For those who only look at the picture: why the glass is dark or noisy, if it is. */
void report_explain_glass(oledsim *sim, FILE *out);

bool write_json(const report *self, FILE *out);

void begin_junit(const document *whole, FILE *out);
bool write_junit(const report *self, junit_counts *counts, FILE *out);
void end_junit(FILE *out);

void begin_html(const document *whole, FILE *out);
/* What the summary links to. Reports count from 1. */
void write_html_anchor(size_t number, FILE *out);
bool write_html(const report *self, FILE *out);
void end_html(FILE *out);
/* Parts of write_html, for an input that was read. The web page shows them too. */
void write_html_setup(const report *self, FILE *out);
void write_html_findings(const report *self, FILE *out);
void write_html_timing(const report *self, FILE *out);

void write_github(const report *self, FILE *out);

/* Any text as XML or HTML character data or a quoted attribute. What is not printable becomes
 * \xNN; line ends are kept only by markup_print_lines. */
void markup_print(FILE *out, const char *text);
void markup_print_lines(FILE *out, const char *text);

#endif
