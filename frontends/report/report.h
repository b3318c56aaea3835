/* The verdict on one panel and one input. report/document.h writes it out. */
#ifndef OLEDSIM_REPORT_REPORT_H
#define OLEDSIM_REPORT_REPORT_H

#include "base/failure.h"
#include "config/policy.h"
#include "image/image.h"
#include "report/waveform_log.h"

/* The glass, compared with an expected picture. */
typedef struct {
    oledsim_time at;      /* OLEDSIM_NEVER for the last picture */
    const char *expected; /* that picture's path */
    bool matches;
    image_png drawing;      /* of a difference; otherwise it has no bytes */
    const char *difference; /* where the drawing was saved, or NULL */
} picture_comparison;

/* Only `input` and `sim` or `error` are needed; any other pointer may be NULL. */
typedef struct {
    const char *input;           /* a file name, or an instance path */
    const char *panel;           /* its name, under --panel */
    oledsim *sim;                /* after oledsim_finish */
    const failure *error;        /* why the input could not be read, or its program failed */
    const report_policy *policy; /* NULL waives nothing and fails on errors */
    waveform_log *waveforms;     /* for the HTML page */

    const char *format, *pin_map, *resolution_from, *remark; /* as in base/source.h */
    const char *timing_caveat;                               /* likewise */
    const char *settings;                                    /* the settings file that was used */
    const picture_comparison *comparisons;                   /* in order of time */
    size_t comparison_count;
    oledsim_time input_end; /* a comparison may come after it */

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
    REPORT_GITHUB, /* workflow commands, for standard output or error under GitHub Actions */
    REPORT_FORM_COUNT
} report_form;

/* REPORT_COLOUR_TEXT for a terminal, unless NO_COLOR or TERM say otherwise; else REPORT_TEXT. */
report_form report_text_form(FILE *out);
bool report_under_github(void);

#endif
