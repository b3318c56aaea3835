/* Findings in words. */
#ifndef OLEDSIM_REPORT_FINDING_TEXT_H
#define OLEDSIM_REPORT_FINDING_TEXT_H

#include "oledsim.h"
#include "report/wording/text_parts.h"

/* config is the panel's, from oledsim_get_config. */
void finding_describe(const oledsim_config *config, const oledsim_occurrence *occurrence,
                      finding_text *text);

/* The same for a finding of this panel. It uses all that is known of the run, such as the signals'
 * names and the other findings, and names only options that the run has. */
void finding_describe_in(const oledsim *sim, const oledsim_occurrence *occurrence,
                         finding_text *text);

/* Why the glass is dark now, in a sentence or two; NULL if it is lit. */
const char *darkness_describe(oledsim *sim);

#endif
