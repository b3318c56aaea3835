/* Reports and pictures, as bytes for Python to copy. */
#include "python/binding.h"

#include <stdlib.h>
#include <string.h>

#include "report/document.h"
#include "report/wording/finding_text.h"

static const report *report_of(const binding *self, size_t panel)
{
    return self->snapshot.sim != NULL ? &self->snapshot
                                      : session_report(binding_session(self), panel);
}

size_t oledsim_py_panel_count(const binding *self)
{
    return self->snapshot.sim != NULL ? 1 : session_panel_count(binding_session(self));
}

const char *oledsim_py_output(const binding *self, size_t *size)
{
    *size = self->output_size;
    return self->output;
}

/* NULL if memory is short. */
static FILE *begin_output(binding *self)
{
    free(self->output);
    self->output = NULL;
    self->output_size = 0;
    return open_memstream(&self->output, &self->output_size);
}

/* `is_whole` is false if memory was short on the way. */
static bool end_output(binding *self, FILE *out, bool is_whole)
{
    bool was_closed = out != NULL && fclose(out) == 0;
    return (was_closed && is_whole) || fail_memory(&self->error);
}

static bool put(FILE *out, const void *bytes, size_t size)
{
    return out != NULL && fwrite(bytes, 1, size, out) == size;
}

bool oledsim_py_report(binding *self, size_t panel, const char *form)
{
    report about = *report_of(self, panel);
    about.brief = strcmp(form, "brief") == 0;
    report_form wanted = strcmp(form, "json") == 0 ? REPORT_JSON : REPORT_TEXT;
    FILE *out = begin_output(self);
    return end_output(self, out, out != NULL && report_write(&about, wanted, out));
}

bool oledsim_py_levels(binding *self, size_t panel, bool as_mounted, int shape[4])
{
    oledsim_frame *frame = oledsim_get_frame(
        report_of(self, panel)->sim, as_mounted ? OLEDSIM_FRAME_MOUNTED : OLEDSIM_FRAME_LEVELS);
    if (frame == NULL) {
        return fail_memory(&self->error);
    }
    shape[0] = frame->width;
    shape[1] = frame->height;
    shape[2] = frame->channels;
    shape[3] = frame->max_level;
    size_t size = (size_t)frame->width * (size_t)frame->height * (size_t)frame->channels;
    FILE *out = begin_output(self);
    bool is_whole = put(out, frame->levels, size);
    oledsim_frame_destroy(frame);
    return end_output(self, out, is_whole);
}

bool oledsim_py_photograph(binding *self, size_t panel, int scale)
{
    image_png png = {0};
    if (!image_photograph_png(report_of(self, panel)->sim, scale, &png, &self->error)) {
        return false;
    }
    FILE *out = begin_output(self);
    bool is_whole = put(out, png.bytes, png.size);
    free(png.bytes);
    return end_output(self, out, is_whole);
}

bool oledsim_py_save(binding *self, size_t panel, const char *path, int scale)
{
    image_format format = IMAGE_PNG;
    return image_format_of(path, &format, &self->error) &&
           image_write(path, format, report_of(self, panel)->sim, scale, &self->error);
}

typedef struct {
    const oledsim *sim;
    finding_text text;
} mismatch;

static void describe_mismatch(void *context, const oledsim_event *event)
{
    mismatch *found = context;
    finding_describe(oledsim_get_config(found->sim), event->occurrence, &found->text);
}

/* The comparison raises a finding, so it is given a copy of the panel. */
static bool write_difference(binding *self, oledsim *copy, const oledsim_frame *expected)
{
    mismatch found = {.sim = copy};
    oledsim_listen(copy, 1U << OLEDSIM_EVENT_FINDING, describe_mismatch, &found);
    bool is_same = oledsim_expect_frame(copy, expected);
    oledsim_listen(copy, 0, NULL, NULL);
    if (is_same) {
        return end_output(self, begin_output(self), true);
    }
    image_png png = {0};
    oledsim_frame *shown = oledsim_get_frame(copy, OLEDSIM_FRAME_MOUNTED);
    bool was_drawn = image_draw_difference(expected, shown, &png, &self->error);
    oledsim_frame_destroy(shown);
    if (!was_drawn) {
        return false;
    }
    FILE *out = begin_output(self);
    bool is_whole = put(out, found.text.message, strlen(found.text.message) + 1) &&
                    put(out, png.bytes, png.size);
    free(png.bytes);
    return end_output(self, out, is_whole);
}

bool oledsim_py_compare(binding *self, size_t panel, const char *path)
{
    const oledsim *sim = report_of(self, panel)->sim;
    oledsim_frame *expected = image_load_expected(path, oledsim_get_config(sim)->module,
                                                  oledsim_get_rotation(sim), &self->error);
    if (expected == NULL) {
        return false;
    }
    oledsim *copy = oledsim_clone(sim);
    bool good = copy != NULL ? write_difference(self, copy, expected) : fail_memory(&self->error);
    oledsim_destroy(copy);
    oledsim_frame_destroy(expected);
    return good;
}
