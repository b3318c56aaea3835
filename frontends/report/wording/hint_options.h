/* Hints are written for `oledsim check`. This fits them to whatever is running. */
#ifndef OLEDSIM_REPORT_HINT_OPTIONS_H
#define OLEDSIM_REPORT_HINT_OPTIONS_H

#include "oledsim.h"

/* Leaves out each sentence that names an option or a command which is of no use in this run, and
 * spells the other options as plusargs in an RTL bench. So give such advice a sentence of its own.
 * `facts` are those of oledsim_declared. */
void hint_fit_options(unsigned facts, char *text, size_t size);

#endif
