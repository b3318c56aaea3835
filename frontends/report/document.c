#include "report/document.h"

#include <stdlib.h>
#include <string.h>

#include "report/writers.h"

static bool write_form(document_part *self, const report *about, report_form form, FILE *out)
{
    switch (form) {
    case REPORT_JSON:
        return write_json(about, out);
    case REPORT_JUNIT:
        return write_junit(about, &self->cases, out);
    case REPORT_HTML:
        return write_html(about, out);
    case REPORT_GITHUB:
        write_github(about, out);
        return true;
    default:
        write_text(about, form == REPORT_COLOUR_TEXT, out);
        return true;
    }
}

static bool keep_form(document_part *self, const report *about, report_form form)
{
    size_t size = 0;
    FILE *memory = open_memstream(&self->texts[form], &size);
    if (memory == NULL) {
        return false;
    }
    bool written = write_form(self, about, form, memory);
    return fclose(memory) == 0 && written;
}

bool document_part_make(document_part *self, const report *about, unsigned forms)
{
    *self = (document_part){.title = strdup(report_title(about).text),
                            .outcome = strdup(report_outcome(about).text),
                            .panel = about->panel,
                            .verdict = report_get_verdict(about),
                            .was_read = about->sim != NULL};
    bool whole = self->title != NULL && self->outcome != NULL;
    for (report_form form = 0; form < REPORT_FORM_COUNT; form++) {
        whole = ((forms >> form & 1) == 0 || keep_form(self, about, form)) && whole;
    }
    return whole;
}

void document_part_free(document_part *self)
{
    free(self->title);
    free(self->outcome);
    for (report_form form = 0; form < REPORT_FORM_COUNT; form++) {
        free(self->texts[form]);
    }
    *self = (document_part){0};
}

void document_part_write(const document_part *self, report_form form, FILE *out)
{
    if (self->texts[form] != NULL) {
        fputs(self->texts[form], out);
    }
}

void document_begin(const document *self, report_form form, FILE *out)
{
    if (form == REPORT_JUNIT) {
        begin_junit(self, out);
    } else if (form == REPORT_HTML) {
        begin_html(self, out);
    } else if ((form == REPORT_TEXT || form == REPORT_COLOUR_TEXT) && document_length(self) > 1) {
        begin_text(self, form == REPORT_COLOUR_TEXT, out);
    }
}

void document_write(const document *self, report_form form, FILE *out)
{
    document_begin(self, form, out);
    size_t number = 0;
    for (const document_part *part = NULL; (part = document_next(self, part)) != NULL;) {
        if (form == REPORT_HTML) {
            write_html_anchor(++number, out);
        }
        document_part_write(part, form, out);
    }
    if (form == REPORT_JUNIT) {
        end_junit(out);
    } else if (form == REPORT_HTML) {
        end_html(out);
    }
}

bool report_write(const report *self, report_form form, FILE *out)
{
    document_part part;
    bool whole = document_part_make(&part, self, 1U << form);
    if (whole) {
        document_write(&(document){.parts = &part, .count = 1}, form, out);
    }
    document_part_free(&part);
    return whole;
}
