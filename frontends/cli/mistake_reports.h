/* A mistake in the options is written to the report files too, so that CI never shows the last
 * run's pass for a run that did not start. */
#ifndef OLEDSIM_CLI_MISTAKE_REPORTS_H
#define OLEDSIM_CLI_MISTAKE_REPORTS_H

#include "cli/request.h"

/* For a request that could not be parsed. True if the mistake has been printed as well. */
bool mistake_reports_write(const request *failed, const failure *mistake);

#endif
