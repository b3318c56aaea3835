#include "playback/recorder.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/output_file.h"
#include "playback/player.h"
#include "playback/reencode.h"
#include "readers/script/steps.h"

/* A script is always re-encoded from what a panel of the recorder's own decodes. A VCD copies the
 * source's edges, until a byte comes that has none: from then on it is re-encoded too. */
struct recorder {
    output_file file;
    oledsim *decoder;
    vcd_writer vcd;
    reencoder encoder;
    bool in_reset, out_of_memory;
};

bool recorder_format_of(const char *path, record_format *format, failure *error)
{
    const char *dot = strrchr(path, '.');
    *format = dot != NULL && strcasecmp(dot, ".vcd") == 0 ? RECORD_VCD : RECORD_SCRIPT;
    if (*format == RECORD_VCD || strcmp(path, "-") == 0 ||
        (dot != NULL && strcasecmp(dot, ".oled") == 0)) {
        return true;
    }
    fail(error, "%s: the name does not say which format to write", path);
    return fail_hint(error, "end it in .vcd for a waveform, or in .oled for a bus script");
}

static bool is_copying(const recorder *self)
{
    return self->encoder.master == NULL;
}

static void hear(void *context, const oledsim_event *event)
{
    recorder *self = context;
    if (!is_copying(self)) {
        reencode_event(&self->encoder, event);
    } else if (event->kind == OLEDSIM_EVENT_RAIL) {
        vcd_write_rail(&self->vcd, event->time, event->rail, event->volts);
    } else if (event->kind == OLEDSIM_EVENT_RESET) {
        self->in_reset = event->value == 0;
    }
}

static bool prepare(recorder *self, const char *path, record_format format, const source *input,
                    failure *error)
{
    const char *problem = oledsim_config_problem(&input->config);
    if (problem != NULL) {
        return fail(error, "%s: %s", input->name, problem);
    }
    self->encoder.decoder = self->decoder = oledsim_create(&input->config);
    if (self->decoder == NULL) {
        return fail_memory(error);
    }
    if (!output_open(&self->file, path, error)) {
        return false;
    }
    unsigned unwanted = 1U << OLEDSIM_EVENT_COMMAND;
    oledsim_listen(self->decoder, OLEDSIM_ALL_EVENTS & ~unwanted, hear, self);
    if (format == RECORD_VCD) {
        self->vcd = vcd_writer_start(self->file.stream, oledsim_get_config(self->decoder),
                                     self->file.temporary != NULL || self->file.nameless);
        self->encoder.vcd = &self->vcd;
        return true;
    }
    self->encoder.script = self->file.stream;
    return reencode_start(&self->encoder, input->config.address, false) || fail_memory(error);
}

recorder *recorder_open(const char *path, record_format format, const source *input, failure *error)
{
    recorder *self = calloc(1, sizeof *self);
    if (self == NULL) {
        fail_memory(error);
    } else if (!prepare(self, path, format, input, error)) {
        recorder_discard(self);
        self = NULL;
    }
    return self;
}

static void stop_copying(recorder *self, const source_event *event)
{
    unsigned address = oledsim_get_traffic(self->decoder).address;
    if (address == 0 && event->kind == SOURCE_I2C_START && is_module_address(event->byte)) {
        address = event->byte;
    }
    self->out_of_memory = !reencode_start(&self->encoder, address, self->in_reset);
}

void recorder_tap(void *context, const source_event *event)
{
    recorder *self = context;
    if (event->kind == SOURCE_INTERVAL && strcmp(event->symbol, "tcycle") == 0) {
        self->encoder.stated_period = event->length;
    }
    if (is_copying(self)) {
        if (event->kind == SOURCE_BYTE || event->kind == SOURCE_I2C_START) {
            stop_copying(self, event);
        } else if (event->kind == SOURCE_VOLTS) {
            vcd_write_pins(&self->vcd, event->time, event->pins, event->analog_pins,
                           event->pin_volts);
        } else if (event->kind == SOURCE_MARK) {
            vcd_write_mark(&self->vcd, event->time, event->mark, event->mark_value);
        } else if (event->kind == SOURCE_PINS) {
            for (size_t i = 0; i < event->count; i++) {
                vcd_write_pins(&self->vcd, event->samples[i].time, event->samples[i].pins, 0, NULL);
            }
        }
    }
    source_event_apply(event, self->decoder);
}

bool recorder_commit(recorder *self, failure *error)
{
    oledsim_time end =
        is_copying(self) ? oledsim_now(self->decoder) : reencode_finish(&self->encoder);
    if (self->encoder.vcd != NULL) {
        vcd_write_end(&self->vcd, end);
    }
    bool committed = self->out_of_memory ? fail_memory(error) : output_commit(&self->file, error);
    recorder_discard(self);
    return committed;
}

void recorder_discard(recorder *self)
{
    if (self != NULL) {
        reencode_free(&self->encoder);
        oledsim_destroy(self->decoder);
        output_discard(&self->file);
        free(self);
    }
}
