/* No output may replace an input, or another output. */
#ifndef OLEDSIM_CLI_FILE_SAFETY_H
#define OLEDSIM_CLI_FILE_SAFETY_H

#include "cli/request.h"

/* Fails if an output would replace an input or another output. */
bool request_check_files(const request *self, failure *error);
/* Whether that file is one of its inputs, under any name. */
bool request_reads(const request *self, const char *path);
/* Whether an output goes to "-", so that nothing else may. */
bool request_takes_stdout(const request *self);

#endif
