/* Reads the command line. Options are matched in full, so that a new one never breaks a script. */
#ifndef OLEDSIM_CLI_ARGUMENTS_H
#define OLEDSIM_CLI_ARGUMENTS_H

#include "cli/request.h"

/* Takes a zeroed request, which needs request_free whether or not this succeeds. */
bool request_parse(request *self, int argc, char **argv, failure *error);
void request_free(request *self);

#endif
