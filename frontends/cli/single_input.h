/* What the commands that take one input and give no verdict share: render, decode and convert. */
#ifndef OLEDSIM_CLI_SINGLE_INPUT_H
#define OLEDSIM_CLI_SINGLE_INPUT_H

#include "cli/progress.h"

typedef struct {
    progress meter;
    progress_share share;
    session *playing;
} single_input;

/* Opens the input, and starts the progress line if it is wanted. Do not move `self` afterwards.
 * Whether or not this succeeds, end the line with progress_end, and close the session. */
bool single_input_open(single_input *self, const option_values *asked, const char *path,
                       bool shows_progress, failure *error);

/* In place of a report: the settings file, and what was guessed about one panel's input. */
void single_input_print_remarks(const single_input *self, const option_values *asked, size_t panel,
                                FILE *out);

#endif
