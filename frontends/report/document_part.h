/* A report that has been written out, and so no longer needs its panel. */
#ifndef OLEDSIM_REPORT_DOCUMENT_PART_H
#define OLEDSIM_REPORT_DOCUMENT_PART_H

#include "report/report.h"

typedef struct {
    size_t tests, failures, errors, skipped;
} junit_counts;

typedef struct {
    char *title;       /* the input, and the panel if that has a name */
    char *outcome;     /* "2 errors, 1 warning", or why it was not checked */
    const char *panel; /* the report's own pointer */
    report_verdict verdict;
    bool was_read;
    junit_counts cases;
    char *texts[REPORT_FORM_COUNT]; /* NULL for a form that was not asked for */
} document_part;

typedef struct {
    const document_part *parts;
    size_t count;
    const char *panel; /* if set, only this panel's parts belong to the document */
} document;

/* Walks the parts that belong to the document. Start with NULL; it gives NULL after the last. */
const document_part *document_next(const document *self, const document_part *previous);
size_t document_length(const document *self);

typedef struct {
    char text[200];
} tally_text;

/* "3 inputs: 2 passed, 1 failed". */
tally_text document_tally(const document *self);

#endif
