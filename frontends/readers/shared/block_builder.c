#include "readers/shared/block_builder.h"

#include <string.h>

void builder_begin_pass(block_builder *self, bool analog)
{
    self->analog = analog;
    self->has_open = self->has_kept = false;
    self->count = 0;
}

static void copy_levels(const block_builder *self, lane_levels *to, const lane_levels *from)
{
    to->time = from->time;
    to->pins = from->pins;
    if (self->analog) {
        memcpy(to->volts, from->volts, sizeof to->volts);
    }
}

static void append(block_builder *self, oledsim_time time, const lane_levels *levels)
{
    self->samples[self->count] = (oledsim_sample){time, levels->pins};
    if (self->analog) {
        memcpy(self->volts[self->count], levels->volts, sizeof levels->volts);
    }
    self->count++;
}

static bool volts_moved(const block_builder *self)
{
    for (int lane = 0; self->analog && lane < WAVE_LANES; lane++) {
        if (self->open.volts[lane] != self->kept.volts[lane]) {
            return true;
        }
    }
    return false;
}

static void close_instant(block_builder *self)
{
    bool moved = self->has_kept && volts_moved(self);
    /* A slope starts at the end of the flat stretch before it, so that sample is needed too. */
    if (moved && self->flat_until > self->kept.time) {
        append(self, self->flat_until, &self->kept);
    }
    if (moved || !self->has_kept || self->open.pins != self->kept.pins) {
        append(self, self->open.time, &self->open);
        copy_levels(self, &self->kept, &self->open);
        self->has_kept = true;
    }
    self->flat_until = self->open.time;
}

void builder_add(block_builder *self, const lane_levels *levels)
{
    if (self->has_open && levels->time != self->open.time) {
        close_instant(self);
    }
    copy_levels(self, &self->open, levels);
    self->has_open = true;
}

void builder_add_logic(block_builder *self, const oledsim_sample *samples, size_t count)
{
    /* The first two settle the open instant, and make sure that a sample has been kept. */
    size_t done = 0;
    for (; done < count && done < 2; done++) {
        builder_add(self, &(lane_levels){.time = samples[done].time, .pins = samples[done].pins});
    }
    if (done == count) {
        return;
    }
    uint32_t kept_pins = self->kept.pins;
    size_t kept_count = self->count;
    for (const oledsim_sample *sample = samples + 1; sample < samples + count - 1; sample++) {
        self->samples[kept_count] = *sample;
        kept_count += sample->pins != kept_pins;
        kept_pins = sample->pins;
    }
    self->count = kept_count;
    self->kept.pins = kept_pins;
    self->open.time = samples[count - 1].time;
    self->open.pins = samples[count - 1].pins;
}

void builder_end_pass(block_builder *self)
{
    if (self->has_open) {
        close_instant(self);
    }
    self->has_open = false;
}

source_status builder_take(block_builder *self, wave_block *block)
{
    const block_builder *gathered = self;
    *block = (wave_block){self->samples, self->count, self->analog ? gathered->volts : NULL};
    self->count = 0;
    return block->count > 0 ? SOURCE_READY : SOURCE_ENDED;
}
