#include "report/document_part.h"

#include <string.h>

#include "base/append.h"

const document_part *document_next(const document *self, const document_part *previous)
{
    const document_part *part = previous != NULL ? previous + 1 : self->parts;
    for (; part < self->parts + self->count; part++) {
        if (self->panel == NULL || strcmp(self->panel, part->panel) == 0) {
            return part;
        }
    }
    return NULL;
}

size_t document_length(const document *self)
{
    size_t length = 0;
    for (const document_part *part = NULL; (part = document_next(self, part)) != NULL;) {
        length++;
    }
    return length;
}

tally_text document_tally(const document *self)
{
    size_t counts[REPORT_ERROR + 1] = {0};
    bool has_panels = false;
    for (const document_part *part = NULL; (part = document_next(self, part)) != NULL;) {
        counts[part->verdict]++;
        has_panels = part->panel != NULL && self->panel == NULL;
    }
    tally_text tally = {""};
    append(tally.text, sizeof tally.text, "", "%zu %s: %zu passed, %zu failed",
           document_length(self), has_panels ? "panels" : "inputs", counts[REPORT_PASS],
           counts[REPORT_FAIL]);
    if (counts[REPORT_ERROR] > 0) {
        append(tally.text, sizeof tally.text, ", ", "%zu not checked", counts[REPORT_ERROR]);
    }
    return tally;
}
