/* What the commands that give a verdict share: check, view and run. */
#ifndef OLEDSIM_CLI_JUDGING_H
#define OLEDSIM_CLI_JUDGING_H

#include "cli/request.h"
#include "session/verdicts.h"

typedef struct {
    const request *asked;
    verdicts *reports;
    kept_picture *kept_pictures;
} judging;

/* Opens the report files. If it succeeds, deliver a report for each input, and call judging_end. */
bool judging_begin(judging *self, const request *asked, failure *error);
/* Fails if an expected picture cannot be read. No input can be checked then. */
bool judging_read_pictures(judging *self, failure *error);
/* Gives the exit status. */
int judging_end(judging *self);

/* An operand, or the program after "--". */
const char *judging_input(const request *asked, size_t index);
/* For the session of one input. It points to `stem`, which must last until the session is open. */
session_setup judging_setup(const judging *self, size_t index, file_name *stem);

#endif
