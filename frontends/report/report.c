#include "report/report.h"

#include <stdlib.h>
#include <string.h>

#include "base/platform.h"

report_verdict report_get_verdict(const report *self)
{
    if (self->error != NULL || self->sim == NULL) {
        return REPORT_ERROR;
    }
    for (size_t i = 0; i < oledsim_finding_count(self->sim); i++) {
        const oledsim_occurrence *worst = &oledsim_finding_at(self->sim, i)->places[0];
        if (policy_fails(self->policy, worst->rule, worst->severity)) {
            return REPORT_FAIL;
        }
    }
    return REPORT_PASS;
}

report_form report_text_form(FILE *out)
{
    return platform_terminal_has_colour(out) ? REPORT_COLOUR_TEXT : REPORT_TEXT;
}

bool report_under_github(void)
{
    const char *value = getenv("GITHUB_ACTIONS");
    return value != NULL && strcmp(value, "true") == 0;
}
