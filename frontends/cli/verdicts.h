/* Where reports go. Any thread may prepare one; a single thread delivers them in order. */
#ifndef OLEDSIM_CLI_VERDICTS_H
#define OLEDSIM_CLI_VERDICTS_H

#include "base/output_file.h"
#include "cli/expectation.h"
#include "cli/playback.h"
#include "report/report.h"

#define MAX_DESTINATIONS 5 /* text, GitHub, JSON, JUnit and HTML */

typedef struct {
    const request *asked;
    struct {
        report_form form;
        output_file file; /* for text and annotations, only its stream is set */
    } destinations[MAX_DESTINATIONS];
    size_t destination_count;
    int width;
    size_t tally[REPORT_ERROR + 1], read_count;
    bool incomplete; /* something that was asked for could not be written */
} verdicts;

typedef struct {
    char *texts[MAX_DESTINATIONS];
    size_t sizes[MAX_DESTINATIONS];
    report_verdict verdict;
    bool was_read, incomplete;
    failure trouble; /* for standard error, if it has a message */
} prepared_report;

/* Follow it with verdicts_close, or on failure with verdicts_discard. */
bool verdicts_open(verdicts *self, const request *asked, failure *error);

/* `played` has a finished panel, which this compares with the expected picture. `ending` says how
 * its program failed, or is NULL. */
void verdicts_prepare(const verdicts *self, const playback *played, expectation *expected,
                      const failure *ending, prepared_report *prepared);
void verdicts_prepare_unread(const verdicts *self, const char *input, const failure *error,
                             prepared_report *prepared);
/* Frees what was prepared. */
void verdicts_deliver(verdicts *self, prepared_report *prepared);

/* Sums up, puts the files in place unless no input could be read, and gives the exit status. */
int verdicts_close(verdicts *self);
void verdicts_discard(verdicts *self);

#endif
