/* Which findings fail a run. */
#ifndef OLEDSIM_CONFIG_POLICY_H
#define OLEDSIM_CONFIG_POLICY_H

#include "base/failure.h"
#include "oledsim.h"

#define POLICY_MAX_WAIVERS 128

/* Zeroed, it waives nothing and fails on errors. */
typedef struct {
    bool fail_on_warning;
    bool keeps_status; /* "never": a verdict may be a fail, but the exit status does not show it */
    size_t waiver_count;
    char waivers[POLICY_MAX_WAIVERS][48];
} report_policy;

/* Adds rule names or globs ("timing.*"), separated by commas or spaces, in any letter case. Fails
 * on one that matches no rule. */
bool policy_waive(report_policy *self, const char *patterns, failure *error);
/* "error", "warning" or "never". */
bool policy_set_fail_on(report_policy *self, const char *severity, failure *error);

/* Both take a NULL policy as a zeroed one. */
bool policy_is_waived(const report_policy *self, const char *rule);
bool policy_fails(const report_policy *self, const char *rule, oledsim_severity severity);

/* A rule's name or a glob, in any letter case. The check fails on one that matches no rule. */
bool rule_pattern_matches(const char *pattern, const char *rule);
bool rule_pattern_check(const char *pattern, failure *error);

#endif
