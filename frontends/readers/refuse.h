/* What to tell a user whose input no reader takes. */
#ifndef OLEDSIM_READERS_REFUSE_H
#define OLEDSIM_READERS_REFUSE_H

#include "readers/reader.h"

/* Each of these two returns true, after filling in the error, if it refuses the input. */

/* A binary format that is known by its first bytes and cannot be read, such as xz. */
bool refuse_if_foreign(const reader_input *input, failure *error);
/* Binary data without a mark, such as a Logic 1.x export. */
bool refuse_if_not_text(const reader_input *input, failure *error);

void refuse_archive(const archive *zip, failure *error);
void refuse_text(const reader_input *input, failure *error);

#endif
