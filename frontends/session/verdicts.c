#include "session/verdicts.h"

#include <stdlib.h>
#include <string.h>

#include "base/output_file.h"
#include "report/paragraph.h"

enum { FILE_FORMS = 3 }; /* JSON, JUnit and HTML */

typedef struct {
    report_form form;
    const char *panel; /* whose reports it takes, or NULL for all */
    output_file file;
} report_file;

struct verdicts {
    const option_values *asked;
    size_t input_count;
    FILE *text;
    report_form text_form;
    int width;
    unsigned forms; /* bit n: report_form n is wanted */
    report_file files[FILE_FORMS * SOURCE_MAX_PANELS];
    size_t file_count;

    document_part *parts; /* all that have been delivered */
    size_t part_count;
    failure last_trouble;
    bool incomplete;
};

static void free_verdicts(verdicts *self)
{
    for (size_t i = 0; i < self->file_count; i++) {
        output_discard(&self->files[i].file);
    }
    for (size_t i = 0; i < self->part_count; i++) {
        document_part_free(&self->parts[i]);
    }
    free(self->parts);
    free(self);
}

/* A name with %p gives each panel a file of its own. */
static bool open_files(verdicts *self, report_form form, const char *pattern, failure *error)
{
    if (pattern == NULL) {
        return true;
    }
    bool is_per_panel = file_name_is_per_panel(pattern);
    for (size_t i = 0; i < (is_per_panel ? self->asked->panel_count : 1); i++) {
        report_file *each = &self->files[self->file_count++];
        each->form = form;
        each->panel = is_per_panel ? self->asked->panels[i].input.panel_name : NULL;
        if (!output_open(&each->file, file_name_expand(pattern, 'p', each->panel).text, error)) {
            return false;
        }
    }
    self->forms |= 1U << form;
    return true;
}

static void choose_text_forms(verdicts *self)
{
    self->text_form = report_text_form(self->text);
    self->width = paragraph_width(self->text);
    self->forms |= 1U << self->text_form;
    if (report_under_github() && !self->asked->policy.keeps_status) {
        self->forms |= 1U << REPORT_GITHUB;
    }
}

verdicts *verdicts_open(const option_values *asked, size_t input_count, FILE *text, failure *error)
{
    verdicts *self = calloc(1, sizeof *self);
    document_part *parts = calloc(input_count * asked->panel_count, sizeof *parts);
    if (self == NULL || parts == NULL) {
        free(self);
        free(parts);
        fail_memory(error);
        return NULL;
    }
    *self = (verdicts){.asked = asked, .input_count = input_count, .text = text, .parts = parts};
    if (text != NULL) {
        choose_text_forms(self);
    }
    if (open_files(self, REPORT_JSON, asked->json, error) &&
        open_files(self, REPORT_JUNIT, asked->junit, error) &&
        open_files(self, REPORT_HTML, asked->html, error)) {
        return self;
    }
    free_verdicts(self);
    return NULL;
}

/* ---- Preparing ---- */

static void prepare_part(const verdicts *self, report about, prepared_reports *prepared)
{
    about.width = self->width;
    if (!document_part_make(&prepared->parts[prepared->count++], &about, self->forms)) {
        prepared->incomplete = true;
        fail_memory(&prepared->trouble);
    }
}

void verdicts_prepare(const verdicts *self, const session *finished, prepared_reports *prepared)
{
    *prepared = (prepared_reports){0};
    const failure *trouble = session_trouble(finished, &prepared->incomplete);
    if (trouble != NULL) {
        prepared->trouble = *trouble;
    }
    for (size_t i = 0; i < session_panel_count(finished); i++) {
        prepare_part(self, *session_report(finished, i), prepared);
    }
}

void verdicts_prepare_unread(const verdicts *self, const char *input, const failure *error,
                             prepared_reports *prepared)
{
    const option_values *asked = self->asked;
    *prepared = (prepared_reports){.trouble = *error};
    for (size_t i = 0; i < asked->panel_count; i++) {
        report about = {.input = input,
                        .panel = asked->panels[i].input.panel_name,
                        .error = error,
                        .settings = asked->settings,
                        .brief = asked->quiet};
        prepare_part(self, about, prepared);
    }
}

/* ---- Delivering ---- */

static bool has_several_parts(const verdicts *self)
{
    return self->input_count * self->asked->panel_count > 1;
}

/* The full text on several inputs opens with a summary, so it has to wait for the last of them. */
static bool text_waits(const verdicts *self)
{
    return has_several_parts(self) && !self->asked->quiet;
}

/* Of a single input that could not be read, the message says all. */
static bool message_suffices(const verdicts *self, const document_part *part)
{
    return !part->was_read && self->input_count == 1;
}

static void print_part(const verdicts *self, const document_part *part)
{
    if (!message_suffices(self, part)) {
        document_part_write(part, self->text_form, self->text);
    }
    document_part_write(part, REPORT_GITHUB, self->text);
    fflush(self->text);
}

static bool takes(const report_file *file, const document_part *part)
{
    return file->panel == NULL || strcmp(file->panel, part->panel) == 0;
}

/* One cause, such as a missing picture, is told once, however many inputs it spoils. */
static void tell_trouble(verdicts *self, const failure *trouble)
{
    if (trouble->message[0] == '\0' || strcmp(trouble->message, self->last_trouble.message) == 0) {
        return;
    }
    if (self->text != NULL) {
        fflush(self->text);
    }
    failure_print(trouble, stderr);
    self->last_trouble = *trouble;
}

void verdicts_deliver(verdicts *self, prepared_reports *prepared)
{
    tell_trouble(self, &prepared->trouble);
    self->incomplete = self->incomplete || prepared->incomplete;
    for (const document_part *part = prepared->parts; part < prepared->parts + prepared->count;
         part++) {
        self->parts[self->part_count++] = *part;
        if (self->text != NULL && !text_waits(self)) {
            print_part(self, part);
        }
        /* JSON has no summary, so a reader on a pipe gets each line at once. */
        for (report_file *each = self->files; each < self->files + self->file_count; each++) {
            if (each->form == REPORT_JSON && takes(each, part)) {
                document_part_write(part, REPORT_JSON, each->file.stream);
                fflush(each->file.stream);
            }
        }
    }
}

void verdicts_add(verdicts *self, const session *finished)
{
    prepared_reports prepared;
    verdicts_prepare(self, finished, &prepared);
    verdicts_deliver(self, &prepared);
}

void verdicts_add_unread(verdicts *self, const char *input, const failure *error)
{
    prepared_reports prepared;
    verdicts_prepare_unread(self, input, error, &prepared);
    verdicts_deliver(self, &prepared);
}

void verdicts_add_trouble(verdicts *self, const failure *trouble)
{
    tell_trouble(self, trouble);
    self->incomplete = true;
}

/* ---- Closing ---- */

static void finish_text(const verdicts *self)
{
    if (!has_several_parts(self) || self->part_count == 0) {
        return;
    }
    document whole = {.parts = self->parts, .count = self->part_count};
    bool is_told = message_suffices(self, &self->parts[0]);
    if (text_waits(self) && !is_told) {
        document_begin(&whole, self->text_form, self->text);
    }
    for (size_t i = 0; text_waits(self) && i < self->part_count; i++) {
        fputs(is_told ? "" : "\n", self->text);
        print_part(self, &self->parts[i]);
    }
    if (!is_told) {
        fprintf(self->text, "\n%s\n", document_tally(&whole).text);
    }
}

static void finish_file(verdicts *self, report_file *each)
{
    if (each->form != REPORT_JSON) {
        document whole = {.parts = self->parts, .count = self->part_count, .panel = each->panel};
        document_write(&whole, each->form, each->file.stream);
    }
    failure error;
    if (!output_commit(&each->file, &error)) {
        verdicts_add_trouble(self, &error);
    }
}

report_verdict verdicts_close(verdicts *self)
{
    if (self->text != NULL) {
        finish_text(self);
    }
    for (size_t i = 0; i < self->file_count; i++) {
        finish_file(self, &self->files[i]);
    }
    report_verdict worst = self->incomplete ? REPORT_ERROR : REPORT_PASS;
    for (size_t i = 0; i < self->part_count; i++) {
        worst = self->parts[i].verdict > worst ? self->parts[i].verdict : worst;
    }
    bool is_excused = worst == REPORT_FAIL && self->asked->policy.keeps_status;
    free_verdicts(self);
    return is_excused ? REPORT_PASS : worst;
}

void verdicts_write_failure(const option_values *asked, const char *input, const failure *error)
{
    failure ignored;
    bool knows_its_files = asked->panel_count > 0;
    verdicts *reports = knows_its_files ? verdicts_open(asked, 1, NULL, &ignored) : NULL;
    if (reports != NULL) {
        prepared_reports prepared;
        verdicts_prepare_unread(reports, input, error, &prepared);
        prepared.trouble.message[0] = '\0';
        verdicts_deliver(reports, &prepared);
        verdicts_close(reports);
    }
}
