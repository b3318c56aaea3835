/* Where the reports of one or more sessions go: the text, and the files that the options name.
 * Any thread may prepare a session's reports; a single thread delivers them in order. */
#ifndef OLEDSIM_SESSION_VERDICTS_H
#define OLEDSIM_SESSION_VERDICTS_H

#include "report/document.h"
#include "session/session.h"

typedef struct verdicts verdicts;

/* The text goes to `text`, unless that is NULL, and messages to standard error. `input_count` is
 * how many will be delivered. NULL on failure. */
verdicts *verdicts_open(const option_values *asked, size_t input_count, FILE *text, failure *error);

/* One input's reports, in every form that is wanted. They no longer need their session. */
typedef struct {
    document_part parts[SOURCE_MAX_PANELS];
    size_t count;
    bool incomplete; /* something that was asked for could not be written */
    failure trouble; /* for standard error, if it has a message */
} prepared_reports;

/* From a finished session. */
void verdicts_prepare(const verdicts *self, const session *finished, prepared_reports *prepared);
/* For an input that could not be checked, which is an error in every report. */
void verdicts_prepare_unread(const verdicts *self, const char *input, const failure *error,
                             prepared_reports *prepared);
/* Takes over what was prepared. */
void verdicts_deliver(verdicts *self, prepared_reports *prepared);

/* Prepares and delivers in one step. */
void verdicts_add(verdicts *self, const session *finished);
void verdicts_add_unread(verdicts *self, const char *input, const failure *error);
/* Says that another output could not be written, which makes the exit status 2. */
void verdicts_add_trouble(verdicts *self, const failure *trouble);

/* Writes what is left, puts the files in place, frees `self`, and gives the exit status. */
report_verdict verdicts_close(verdicts *self);

/* Writes a failure to the report files alone, so that none from an earlier run is taken for a pass.
 * The caller tells the user. */
void verdicts_write_failure(const option_values *asked, const char *input, const failure *error);

#endif
