#include "cli/playback.h"

#include "base/text.h"
#include "playback/capture.h"

static void watch(void *context, const source_event *event)
{
    playback *self = context;
    if (self->tape != NULL) {
        recorder_tap(self->tape, event);
    }
    if (self->waveforms != NULL) {
        waveform_log_event(self->waveforms, event);
    }
    if (self->meter != NULL && self->meter->enabled) {
        progress_update(self->meter, self->index, self->input, oledsim_now(self->play.sim));
    }
}

bool playback_record(playback *self, const char *path, record_format format, failure *error)
{
    self->tape = recorder_open(path, format, self->input, error);
    return self->tape != NULL;
}

bool playback_open(playback *self, source *input, const request *asked, failure *error)
{
    self->input = input;
    if (input == NULL || !player_open(&self->play, input, error)) {
        return false;
    }
    self->play.tap = watch;
    self->play.tap_context = self;
    if (asked->options.html != NULL &&
        (self->waveforms = waveform_log_create(self->play.sim)) == NULL) {
        return fail_memory(error);
    }
    record_format format = RECORD_SCRIPT;
    return asked->options.record == NULL ||
           (recorder_format_of(asked->options.record, &format, error) &&
            playback_record(self, asked->options.record, format, error));
}

bool playback_open_file(playback *self, const request *asked, failure *error)
{
    source *input =
        capture_open(asked->operands[self->index], &asked->options.panels[0].input, error);
    return playback_open(self, input, asked, error);
}

bool playback_run(playback *self, oledsim_time until, failure *error)
{
    if (player_run(&self->play, until, error) == PLAYER_FAILED) {
        return false;
    }
    if (until != OLEDSIM_NEVER) {
        oledsim_advance(self->play.sim, until);
    }
    return true;
}

bool playback_commit(playback *self, failure *error)
{
    recorder *tape = self->tape;
    self->tape = NULL;
    return tape == NULL || recorder_commit(tape, error);
}

void playback_close(playback *self)
{
    recorder_discard(self->tape);
    waveform_log_destroy(self->waveforms);
    player_close(&self->play);
    if (self->input != NULL) {
        self->input->close(self->input);
    }
    *self = (playback){0};
}

static void print_remark(const char *label, const char *text, FILE *out)
{
    if (text != NULL && text[0] != '\0') {
        fprintf(out, "# %s: ", label);
        text_print(out, text);
        fputc('\n', out);
    }
}

void playback_print_remarks(const playback *self, const request *asked, FILE *out)
{
    print_remark("settings", asked->options.settings, out);
    print_remark("pins", self->input->pin_map, out);
    print_remark("remark", self->input->remark, out);
}
