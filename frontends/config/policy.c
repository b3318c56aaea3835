#include "config/policy.h"

#include <fnmatch.h>
#include <string.h>
#include <strings.h>

#include "config/parse_value.h"
#include "config/rule_book.h"

static const char separators[] = ", \t";

bool rule_pattern_matches(const char *pattern, const char *rule)
{
    return fnmatch(pattern, rule, FNM_CASEFOLD) == 0;
}

bool rule_pattern_check(const char *pattern, failure *error)
{
    suggestion similar = {.typed = pattern};
    for (size_t i = 0; i < rule_book_count(); i++) {
        if (rule_pattern_matches(pattern, rule_book_at(i)->name)) {
            return true;
        }
        suggestion_offer(&similar, rule_book_at(i)->name);
    }
    fail(error, "\"%s\" matches no rule", pattern);
    return suggestion_hint(&similar, "", "`oledsim rules` lists them", error);
}

bool policy_waive(report_policy *self, const char *patterns, failure *error)
{
    for (const char *at = patterns + strspn(patterns, separators); *at != '\0';
         at += strspn(at, separators)) {
        size_t length = strcspn(at, separators);
        if (self->waiver_count == POLICY_MAX_WAIVERS) {
            return fail(error, "more than %d waivers", POLICY_MAX_WAIVERS);
        }
        if (length >= sizeof self->waivers[0]) {
            return fail(error, "\"%.*s\" is too long for a rule's name", (int)length, at);
        }
        char *pattern = self->waivers[self->waiver_count];
        snprintf(pattern, sizeof self->waivers[0], "%.*s", (int)length, at);
        if (!rule_pattern_check(pattern, error)) {
            return false;
        }
        self->waiver_count++;
        at += length;
    }
    return true;
}

bool policy_set_fail_on(report_policy *self, const char *severity, failure *error)
{
    int index = 0;
    if (!parse_choice(severity, "error|warning|never", &index, error)) {
        return false;
    }
    self->fail_on_warning = index == 1;
    self->keeps_status = index == 2;
    return true;
}

bool policy_is_waived(const report_policy *self, const char *rule)
{
    /* Whoever gives an expected picture wants it compared, whatever else "picture.*" lets off. */
    bool by_name_only = strcmp(rule, "picture.mismatch") == 0;
    for (size_t i = 0; self != NULL && i < self->waiver_count; i++) {
        const char *pattern = self->waivers[i];
        if (by_name_only ? strcasecmp(pattern, rule) == 0 : rule_pattern_matches(pattern, rule)) {
            return true;
        }
    }
    return false;
}

bool policy_fails(const report_policy *self, const char *rule, oledsim_severity severity)
{
    bool on_warning = self != NULL && self->fail_on_warning;
    return severity >= (on_warning ? OLEDSIM_WARNING : OLEDSIM_ERROR) &&
           !policy_is_waived(self, rule);
}
