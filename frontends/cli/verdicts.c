#include "cli/verdicts.h"

#include <signal.h>
#include <stdlib.h>

#include "cli/file_safety.h"
#include "report/paragraph.h"

static void do_nothing(int signal_number)
{
    (void)signal_number;
}

/* `check --json FILE | head` still owes its file. Children would inherit SIG_IGN, but not this. */
static void outlive_closed_pipes(void)
{
    struct sigaction action = {.sa_handler = do_nothing, .sa_flags = SA_RESTART};
    sigaction(SIGPIPE, &action, NULL);
}

static void add_stream(verdicts *self, report_form form, FILE *out)
{
    self->destinations[self->destination_count].form = form;
    self->destinations[self->destination_count++].file.stream = out;
}

static bool add_file(verdicts *self, report_form form, const char *path, failure *error)
{
    if (path == NULL) {
        return true;
    }
    output_file *file = &self->destinations[self->destination_count].file;
    if (!output_open(file, path, error)) {
        return false;
    }
    self->destinations[self->destination_count++].form = form;
    report_begin(form, file->stream);
    return true;
}

bool verdicts_open(verdicts *self, const request *asked, failure *error)
{
    FILE *out = request_takes_stdout(asked) ? stderr : stdout;
    *self = (verdicts){.asked = asked, .width = paragraph_width(out)};
    outlive_closed_pipes();
    add_stream(self, report_text_form(out), out);
    if (report_under_github()) {
        add_stream(self, REPORT_GITHUB, out);
    }
    return add_file(self, REPORT_JSON, asked->options.json, error) &&
           add_file(self, REPORT_JUNIT, asked->options.junit, error) &&
           add_file(self, REPORT_HTML, asked->options.html, error);
}

static void write_all(const verdicts *self, report *about, prepared_report *prepared)
{
    about->policy = &self->asked->options.policy;
    about->settings = self->asked->options.settings;
    about->brief = self->asked->options.quiet;
    about->width = self->width;
    prepared->verdict = report_get_verdict(about);
    prepared->was_read = about->sim != NULL;
    for (size_t i = 0; i < self->destination_count; i++) {
        FILE *memory = open_memstream(&prepared->texts[i], &prepared->sizes[i]);
        bool written = memory != NULL && report_write(about, self->destinations[i].form, memory);
        if (memory == NULL || fclose(memory) != 0 || !written) {
            prepared->incomplete = true;
            fail_memory(&prepared->trouble);
        }
    }
}

static const char *unless_empty(const char *text)
{
    return text[0] != '\0' ? text : NULL;
}

void verdicts_prepare(const verdicts *self, const playback *played, expectation *expected,
                      const failure *ending, prepared_report *prepared)
{
    const request *asked = self->asked;
    const source *input = played->input;
    *prepared = (prepared_report){0};
    failure error;
    if (!expectation_compare(expected, asked, played->index, played->play.sim, &error)) {
        prepared->trouble = error;
        /* A read-only folder must not turn a verdict into trouble, unless a place was named. */
        prepared->incomplete = asked->options.diff != NULL;
    }
    report about = {.input = asked->program != NULL ? input->name : asked->operands[played->index],
                    .sim = played->play.sim,
                    .error = ending,
                    .waveforms = played->waveforms,
                    .format = input->format,
                    .pin_map = input->pin_map,
                    .resolution_from = input->resolution_from,
                    .remark = input->remark,
                    .expected = unless_empty(expected->path),
                    .difference = unless_empty(expected->difference),
                    .expected_picture = expected->path[0] != '\0' ? &expected->picture : NULL};
    write_all(self, &about, prepared);
}

void verdicts_prepare_unread(const verdicts *self, const char *input, const failure *error,
                             prepared_report *prepared)
{
    *prepared = (prepared_report){.trouble = *error};
    write_all(self, &(report){.input = input, .error = error}, prepared);
}

static size_t delivered_count(const verdicts *self)
{
    return self->tally[REPORT_PASS] + self->tally[REPORT_FAIL] + self->tally[REPORT_ERROR];
}

void verdicts_deliver(verdicts *self, prepared_report *prepared)
{
    FILE *text = self->destinations[0].file.stream;
    if (delivered_count(self) > 0 && !self->asked->options.quiet) {
        fputc('\n', text);
        fflush(text);
    }
    if (prepared->trouble.message[0] != '\0') {
        failure_print(&prepared->trouble, stderr);
    }
    bool message_suffices = !prepared->was_read && self->asked->operand_count <= 1;
    for (size_t i = 0; i < self->destination_count; i++) {
        FILE *out = self->destinations[i].file.stream;
        if (prepared->texts[i] != NULL && !(i == 0 && message_suffices)) {
            fwrite(prepared->texts[i], 1, prepared->sizes[i], out);
            fflush(out);
        }
        free(prepared->texts[i]);
    }
    self->tally[prepared->verdict]++;
    self->read_count += prepared->was_read;
    self->incomplete = self->incomplete || prepared->incomplete;
}

static void print_summary(const verdicts *self, FILE *out)
{
    fprintf(out, "\n%zu inputs: %zu passed, %zu failed", delivered_count(self),
            self->tally[REPORT_PASS], self->tally[REPORT_FAIL]);
    if (self->tally[REPORT_ERROR] > 0) {
        fprintf(out, ", %zu not checked", self->tally[REPORT_ERROR]);
    }
    fputc('\n', out);
}

int verdicts_close(verdicts *self)
{
    if (delivered_count(self) > 1) {
        print_summary(self, self->destinations[0].file.stream);
    }
    for (size_t i = 0; i < self->destination_count; i++) {
        output_file *file = &self->destinations[i].file;
        report_end(self->destinations[i].form, file->stream);
        failure error;
        if (file->path != NULL && self->read_count > 0 && !output_commit(file, &error)) {
            failure_print(&error, stderr);
            self->incomplete = true;
        }
    }
    verdicts_discard(self);
    if (self->incomplete || self->tally[REPORT_ERROR] > 0) {
        return EXIT_TROUBLE_TOLD;
    }
    return self->tally[REPORT_FAIL] > 0 && !self->asked->options.policy.keeps_status ? EXIT_FOUND
                                                                                     : EXIT_PASSED;
}

void verdicts_discard(verdicts *self)
{
    for (size_t i = 0; i < self->destination_count; i++) {
        if (self->destinations[i].file.path != NULL) {
            output_discard(&self->destinations[i].file);
        }
    }
    self->destination_count = 0;
}
