#include "playback/panel_capture.h"

#include <stdlib.h>
#include <string.h>

#include "base/platform.h"
#include "base/stream.h"
#include "config/parse_value.h"
#include "playback/capture.h"

typedef struct {
    source *input;
    source_event waiting;
    bool has_waiting, ended;
} panel_input;

typedef struct {
    source base;
    panel_input inputs[SOURCE_MAX_PANELS];
    source_panel panels[SOURCE_MAX_PANELS];
} merged_source;

static oledsim_time waiting_time(const panel_input *each)
{
    if (!each->has_waiting) {
        return OLEDSIM_NEVER;
    }
    return each->waiting.kind == SOURCE_PINS ? each->waiting.samples[0].time : each->waiting.time;
}

static void describe_panel(merged_source *self, size_t index, const char *name)
{
    self->panels[index] = source_panel_at(self->inputs[index].input, 0);
    self->panels[index].name = name;
}

/* Sees that the panel has an event waiting, unless its input has ended. */
static source_status refill(merged_source *self, size_t index, failure *error)
{
    panel_input *each = &self->inputs[index];
    while (!each->has_waiting && !each->ended) {
        source_status status = each->input->next(each->input, &each->waiting, error);
        if (status == SOURCE_PENDING || status == SOURCE_FAILED) {
            return status;
        }
        each->ended = status == SOURCE_ENDED;
        each->has_waiting =
            !each->ended && (each->waiting.kind != SOURCE_PINS || each->waiting.count > 0);
        if (each->ended) {
            /* A source may have added to its remarks on the way. */
            describe_panel(self, index, self->panels[index].name);
        }
    }
    return SOURCE_READY;
}

/* Gives the waiting event, or its samples up to `limit`. */
static void take_waiting(panel_input *each, oledsim_time limit, source_event *event)
{
    source_event *waiting = &each->waiting;
    *event = *waiting;
    each->has_waiting = false;
    if (waiting->kind == SOURCE_PINS) {
        event->count = 1;
        while (event->count < waiting->count && waiting->samples[event->count].time <= limit) {
            event->count++;
        }
        waiting->samples += event->count;
        waiting->count -= event->count;
        each->has_waiting = waiting->count > 0;
    }
}

static source_status next_merged(source *base, source_event *event, failure *error)
{
    merged_source *self = (merged_source *)base;
    size_t first = 0;
    oledsim_time first_time = OLEDSIM_NEVER;
    oledsim_time second_time = OLEDSIM_NEVER;
    for (size_t i = 0; i < base->panel_count; i++) {
        source_status status = refill(self, i, error);
        if (status != SOURCE_READY) {
            return status;
        }
        oledsim_time time = waiting_time(&self->inputs[i]);
        if (time < first_time) {
            second_time = first_time;
            first_time = time;
            first = i;
        } else if (time < second_time) {
            second_time = time;
        }
    }
    if (first_time == OLEDSIM_NEVER) {
        return SOURCE_ENDED;
    }
    take_waiting(&self->inputs[first], second_time, event);
    event->panel = (uint8_t)first;
    return SOURCE_READY;
}

static double progress_of_merged(const source *base)
{
    const source *first = ((const merged_source *)base)->inputs[0].input;
    return first->progress != NULL ? first->progress(first) : 0;
}

static void close_merged(source *base)
{
    merged_source *self = (merged_source *)base;
    for (size_t i = 0; i < SOURCE_MAX_PANELS && self->inputs[i].input != NULL; i++) {
        self->inputs[i].input->close(self->inputs[i].input);
    }
    free(self);
}

/* From the blob if there is one, and otherwise from the path. */
static source *open_one(const char *path, blob *bytes, const source_options *panel, failure *error)
{
    source *input = bytes != NULL ? capture_open_stream(stream_open_blob(blob_share(bytes), error),
                                                        NULL, panel, error)
                                  : capture_open(path, panel, error);
    bool exists = bytes != NULL || platform_path_kind(path) != PATH_MISSING;
    if (input == NULL && exists && panel->panel_name != NULL) {
        fail_within(error, "panel %s", panel->panel_name);
    }
    return input;
}

/* Two modules may be tried on the same traffic, but only where the user says which that is. */
static bool is_same_display(const source_panel *one, const source_panel *other)
{
    const oledsim_config *a = &one->config;
    const oledsim_config *b = &other->config;
    bool has_pins = one->pin_map != NULL && other->pin_map != NULL;
    if (a->bus != b->bus || (has_pins && strcmp(one->pin_map, other->pin_map) != 0)) {
        return false;
    }
    bool is_same_module = strcmp(a->module->id, b->module->id) == 0;
    if (a->bus != OLEDSIM_BUS_I2C) {
        return is_same_module;
    }
    return a->address == 0 || b->address == 0 || (a->address == b->address && is_same_module);
}

/* Otherwise the user would believe that a second display had been checked. */
static bool check_distinct(const merged_source *self, size_t index, failure *error)
{
    const source_panel *panel = &self->panels[index];
    for (const source_panel *earlier = self->panels; earlier < panel; earlier++) {
        if (is_same_display(earlier, panel)) {
            fail(error, "%s: the panels %s and %s could be the same display",
                 self->inputs[index].input->name, earlier->name, panel->name);
            return fail_hint(error, "after each --panel, its own %s",
                             panel->config.bus == OLEDSIM_BUS_I2C ? "--address 3C or --address 3D"
                                                                  : "--pin cs=SIGNAL");
        }
    }
    return true;
}

static source *open_all(const char *path, blob *bytes, const source_options *panels, size_t count,
                        failure *error)
{
    if (count <= 1) {
        return open_one(path, bytes, panels, error);
    }
    merged_source *self = calloc(1, sizeof *self);
    if (self == NULL) {
        fail_memory(error);
        return NULL;
    }
    for (size_t i = 0; i < count; i++) {
        self->inputs[i].input = open_one(path, bytes, &panels[i], error);
        if (self->inputs[i].input != NULL) {
            describe_panel(self, i, panels[i].panel_name);
        }
        if (self->inputs[i].input == NULL || !check_distinct(self, i, error)) {
            close_merged(&self->base);
            return NULL;
        }
    }
    self->base = *self->inputs[0].input;
    self->base.panels = self->panels;
    self->base.panel_count = count;
    self->base.next = next_merged;
    self->base.progress = progress_of_merged;
    self->base.close = close_merged;
    return &self->base;
}

source *panel_capture_open_blob(blob *bytes, const source_options *panels, size_t count,
                                failure *error)
{
    return open_all(NULL, bytes, panels, count, error);
}

source *panel_capture_open(const char *path, const source_options *panels, size_t count,
                           failure *error)
{
    bool is_pipe = strcmp(path, "-") == 0 || platform_path_kind(path) == PATH_OTHER;
    if (count == 1 || !is_pipe) {
        return open_all(path, NULL, panels, count, error);
    }
    /* A pipe can be read only once, so the panels share a copy of it. */
    stream *in = stream_open(path, error);
    if (in == NULL) {
        return NULL;
    }
    blob *copy = stream_to_blob(in, error);
    stream_close(in);
    source *input = copy != NULL ? open_all(NULL, copy, panels, count, error) : NULL;
    blob_close(copy);
    return input;
}
