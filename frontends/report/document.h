/* Several reports as one document, which opens with a summary of them. */
#ifndef OLEDSIM_REPORT_DOCUMENT_H
#define OLEDSIM_REPORT_DOCUMENT_H

#include "report/document_part.h"

/* Writes out a report in each of `forms` (bit n: report_form n). False if memory is short. The
 * part needs document_part_free either way. */
bool document_part_make(document_part *self, const report *about, unsigned forms);
void document_part_free(document_part *self);
/* Does nothing for a form that it was not made in. */
void document_part_write(const document_part *self, report_form form, FILE *out);

/* The whole document. */
void document_write(const document *self, report_form form, FILE *out);
/* Only what comes before the first part. */
void document_begin(const document *self, report_form form, FILE *out);

/* One report alone. Text, JSON and GitHub's commands are just its lines; JUnit and HTML are a
 * whole file. False if memory is short. */
bool report_write(const report *self, report_form form, FILE *out);

#endif
