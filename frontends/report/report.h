/* The verdict on one input, and every form that it is written in. */
#ifndef OLEDSIM_REPORT_REPORT_H
#define OLEDSIM_REPORT_REPORT_H

#include "base/failure.h"
#include "base/units.h"
#include "config/policy.h"
#include "report/waveform_log.h"

/* Only `input` and `sim` or `error` are needed; any other pointer may be NULL. */
typedef struct {
    const char *input;           /* a file name, or an instance path */
    oledsim *sim;                /* after oledsim_finish, and oledsim_expect if that is wanted */
    const failure *error;        /* why the input could not be read, or its program failed */
    const report_policy *policy; /* NULL waives nothing and fails on errors */
    waveform_log *waveforms;     /* for the HTML page */

    const char *format, *pin_map, *resolution_from, *remark; /* as in base/source.h */
    const char *settings;                                    /* the settings file that was used */
    const char *expected;                    /* the picture that the glass was compared with */
    const char *difference;                  /* where the difference image went */
    const oledsim_picture *expected_picture; /* for the HTML page to show the difference */

    bool brief; /* text: only the findings and the verdict */
    int width;  /* text: wrap sentences at this column, or 0 not to */
} report;

/* These are also the exit statuses. */
typedef enum { REPORT_PASS, REPORT_FAIL, REPORT_ERROR } report_verdict;

report_verdict report_get_verdict(const report *self);

typedef enum {
    REPORT_TEXT,
    REPORT_COLOUR_TEXT,
    REPORT_JSON,
    REPORT_JUNIT,
    REPORT_HTML,
    REPORT_GITHUB /* workflow commands, for standard output or error under GitHub Actions */
} report_form;

/* REPORT_COLOUR_TEXT for a terminal, unless NO_COLOR or TERM say otherwise; else REPORT_TEXT. */
report_form report_text_form(FILE *out);
bool report_under_github(void);

/* A document is one _begin, a _write for each input, and one _end. Text, JSON and GitHub need only
 * the _write, which is false if memory is short. */
void report_begin(report_form form, FILE *out);
bool report_write(const report *self, report_form form, FILE *out);
void report_end(report_form form, FILE *out);
/* A whole document about one input. "-" is standard output. */
bool report_save(const report *self, report_form form, const char *path, failure *error);

/* ">= 100 ns", "<= 40 ns" or "10 ns to 70 ns". */
unit_text report_format_limit(const oledsim_limit *limit);

/* For those who only look at the picture: why the glass is dark or noisy, if it is. */
void report_explain_glass(oledsim *sim, FILE *out);

#endif
