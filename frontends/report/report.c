#include "report/report.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/output_file.h"
#include "report/writers.h"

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

static bool environment_is(const char *name, const char *value)
{
    const char *actual = getenv(name);
    return strcmp(actual != NULL ? actual : "", value) == 0;
}

report_form report_text_form(FILE *out)
{
    bool colour =
        isatty(fileno(out)) && environment_is("NO_COLOR", "") && !environment_is("TERM", "dumb");
    return colour ? REPORT_COLOUR_TEXT : REPORT_TEXT;
}

bool report_under_github(void)
{
    return environment_is("GITHUB_ACTIONS", "true");
}

void report_begin(report_form form, FILE *out)
{
    if (form == REPORT_JUNIT) {
        begin_junit(out);
    } else if (form == REPORT_HTML) {
        begin_html(out);
    }
}

bool report_write(const report *self, report_form form, FILE *out)
{
    switch (form) {
    case REPORT_TEXT:
    case REPORT_COLOUR_TEXT:
        write_text(self, form == REPORT_COLOUR_TEXT, out);
        break;
    case REPORT_JSON:
        return write_json(self, out);
    case REPORT_JUNIT:
        return write_junit(self, out);
    case REPORT_HTML:
        return write_html(self, out);
    case REPORT_GITHUB:
        write_github(self, out);
        break;
    }
    return true;
}

void report_end(report_form form, FILE *out)
{
    if (form == REPORT_JUNIT) {
        end_junit(out);
    } else if (form == REPORT_HTML) {
        end_html(out);
    }
}

bool report_save(const report *self, report_form form, const char *path, failure *error)
{
    output_file file;
    if (!output_open(&file, path, error)) {
        return false;
    }
    report_begin(form, file.stream);
    if (!report_write(self, form, file.stream)) {
        output_discard(&file);
        return fail_memory(error);
    }
    report_end(form, file.stream);
    return output_commit(&file, error);
}
