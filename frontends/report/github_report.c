/* Workflow commands, which GitHub Actions shows as annotations. */
#include <inttypes.h>
#include <string.h>

#include "base/text.h"
#include "report/writers.h"

#define IN_MESSAGE "%\r\n"
#define IN_PROPERTY "%\r\n:,"

static void print_escaped(FILE *out, const char *text, const char *special)
{
    while (*text != '\0') {
        size_t length = strcspn(text, special);
        text_print_span(out, text, length);
        text += length;
        if (*text != '\0') {
            fprintf(out, "%%%02X", (unsigned)*text++);
        }
    }
}

static void begin_annotation(FILE *out, const char *level, const char *input, const char *title,
                             bool waived)
{
    fprintf(out, "::%s file=", level);
    print_escaped(out, input, IN_PROPERTY);
    fprintf(out, ",title=%s%s::", title, waived ? " (waived)" : "");
}

static void end_annotation(FILE *out, const char *hint)
{
    if (hint[0] != '\0') {
        fputs("%0A", out);
        print_escaped(out, hint, IN_MESSAGE);
    }
    fputc('\n', out);
}

static const char *level_of(const judged_finding *finding)
{
    if (finding->fails) {
        return "error";
    }
    return finding->waived || finding->severity == OLEDSIM_NOTE ? "notice" : "warning";
}

void write_github(const report *self, FILE *out)
{
    if (self->error != NULL) {
        begin_annotation(out, "error", self->input, "oledsim", false);
        print_escaped(out, self->error->message, IN_MESSAGE);
        end_annotation(out, self->error->hint);
    }
    judged_finding finding;
    for (size_t cursor = 0; finding_next(self, &cursor, &finding);) {
        uint64_t count = finding.found->count;
        begin_annotation(out, level_of(&finding), self->input, finding.rule, finding.waived);
        if (self->panel != NULL) {
            fprintf(out, "panel %s: ", self->panel);
        }
        print_escaped(out, finding.texts[0].message, IN_MESSAGE);
        fprintf(out, " (%" PRIu64 " time%s, first at %s)", count, plural(count),
                format_moment(finding.found->first).text);
        end_annotation(out, finding.texts[0].hint);
    }
}
