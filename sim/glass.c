/* Each line keeps its last GLASS_DRIVES drives: when they came, how bright they were, and the
 * levels on the SEG pins. The picture is the latest drive. The light is their mean over the eye's
 * persistence, which makes flicker greyscale and tearing come out by themselves. */
#include "sim/glass.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/drive.h"
#include "core/scan.h"
#include "sim/modules/wiring.h"
#include "sim/panel.h"

/* A dot that changed this often within GLASS_MEMORY is being flickered for grey. */
enum { FLICKER_CHANGES = 4 };

static int line_samples(const oledsim_module *module)
{
    span segs = wiring_segs(module);
    return (segs.last - segs.first + 1) * wiring_model(module)->channels;
}

size_t glass_history_size(const oledsim_module *module)
{
    return (size_t)GLASS_DRIVES * (size_t)(wiring_line_count(module) * line_samples(module));
}

/* Where the levels of one entry of a line's ring begin in the history. */
static size_t history_offset(const glass *self, int line, unsigned entry)
{
    return (entry * (size_t)self->line_count + (size_t)line) * (size_t)self->line_samples;
}

void glass_init(oledsim *sim)
{
    glass *self = &sim->glass;
    const chip_model *model = sim->chip.model;
    wiring_lines(&sim->module, self->line_of_com);
    self->line_count = wiring_line_count(&sim->module);
    self->segs = wiring_segs(&sim->module);
    self->channels = model->channels;
    self->max_level = model->max_level;
    self->line_samples = line_samples(&sim->module);
    self->settled_at = OLEDSIM_NONE;
    model->family->response(&sim->chip, &self->response);
}

void glass_drive(oledsim *sim, int line, const driven_row *row, double level)
{
    glass *self = &sim->glass;
    glass_line *kept = &self->lines[line];
    float interval = kept->count > 0 ? (float)(row->time - kept->drives[kept->latest].time) : 0;
    kept->latest = (kept->latest + 1) % GLASS_DRIVES;
    kept->count += kept->count < GLASS_DRIVES;
    kept->drives[kept->latest] =
        (glass_drive_record){row->time, (float)(level * (double)row->length), interval};
    kept->is_shown = true;
    kept->was_driven_this_frame = true;
    memcpy(sim->glass_history + history_offset(self, line, kept->latest),
           row->levels + self->segs.first * self->channels, (size_t)self->line_samples);
    kept->has_banks = row->has_banks;
    if (row->has_banks) {
        memcpy(kept->banks, row->banks, sizeof kept->banks);
    }
}

double glass_lit_dots(const glass *self, const driven_row *row)
{
    if (self->max_level == 1 && !row->has_banks) {
        unsigned lit = 0;
        for (int seg = self->segs.first; seg <= self->segs.last; seg++) {
            lit += row->levels[seg];
        }
        return lit;
    }
    float sum = 0;
    for (int pin = 0; pin < self->channels; pin++) {
        const float *weights = self->response.weights[pin];
        for (int seg = self->segs.first; seg <= self->segs.last; seg++) {
            float weight = weights[row->levels[seg * self->channels + pin]];
            sum += row->has_banks ? weight * row->banks[bank_of(seg)] : weight;
        }
    }
    return sum / (float)self->channels;
}

void glass_end_frame(oledsim *sim)
{
    glass *self = &sim->glass;
    for (int line = 0; line < self->line_count; line++) {
        self->lines[line].is_shown = self->lines[line].was_driven_this_frame;
        self->lines[line].was_driven_this_frame = false;
    }
    sim->chip.model->family->response(&sim->chip, &self->response);
}

void glass_darken(glass *self)
{
    for (int line = 0; line < self->line_count; line++) {
        self->lines[line].is_shown = false;
        self->lines[line].was_driven_this_frame = false;
        self->lines[line].count = 0;
    }
}

void glass_settle(glass *self, oledsim_time began, oledsim_time ended)
{
    self->settle_began = began;
    self->settled_at = ended;
}

/* A drive's age is how many drives of its line have come since. */
static unsigned entry_of_age(const glass_line *kept, unsigned age)
{
    return (kept->latest + GLASS_DRIVES - age) % GLASS_DRIVES;
}

static const glass_drive_record *drive_of_age(const glass_line *kept, unsigned age)
{
    return &kept->drives[entry_of_age(kept, age)];
}

static const uint8_t *levels_of_age(const oledsim *sim, int line, unsigned age)
{
    const glass *self = &sim->glass;
    return sim->glass_history + history_offset(self, line, entry_of_age(&self->lines[line], age));
}

/* The index in a line's samples of a dot's first pin. `half` is 1 for its second SEG, if any. */
static int first_sample(const oledsim *sim, int place, int half)
{
    int seg = wiring_seg(&sim->module, place) + half * (sim->module.seg_step / 2);
    return (seg - sim->glass.segs.first) * sim->glass.channels;
}

/* A dot on two SEGs has the higher of their levels. */
void glass_levels(const oledsim *sim, int x, int y, uint8_t *levels)
{
    wiring_dot dot = wiring_dot_at(&sim->module, x, y);
    if (!sim->glass.lines[dot.line].is_shown) {
        memset(levels, 0, (size_t)sim->glass.channels);
        return;
    }
    const uint8_t *latest = levels_of_age(sim, dot.line, 0);
    const uint8_t *one = latest + first_sample(sim, dot.place, 0);
    const uint8_t *other = latest + first_sample(sim, dot.place, 1);
    for (int pin = 0; pin < sim->glass.channels; pin++) {
        levels[wiring_channel(&sim->module, pin)] = one[pin] > other[pin] ? one[pin] : other[pin];
    }
}

/* The age of the latest drive at or before a time. */
static unsigned age_at(const glass_line *kept, oledsim_time time)
{
    unsigned age = 0;
    while (age < kept->count && drive_of_age(kept, age)->time > time) {
        age++;
    }
    return age;
}

/* What the light of every line depends on. */
typedef struct {
    const oledsim *sim;
    level_response response;
    float frame_period;
} exposure;

static void add_drive(const exposure *view, const uint8_t *levels, float light, float *samples)
{
    const glass *self = &view->sim->glass;
    for (int pin = 0; pin < self->channels; pin++) {
        for (int i = pin; i < self->line_samples; i += self->channels) {
            samples[i] += view->response.weights[pin][levels[i]] * light;
        }
    }
}

/* Each drive's light is spread over the interval that it ends, so that a steady picture comes out
 * even, wherever the scan is. A line that is overdue has been dark since. */
static void average_line(const exposure *view, int line, oledsim_time now, float *samples)
{
    const glass_line *kept = &view->sim->glass.lines[line];
    unsigned first = age_at(kept, now);
    if (first == kept->count) {
        return;
    }
    const glass_drive_record *latest = drive_of_age(kept, first);
    float expected = fmaxf(view->frame_period, fminf(latest->interval, (float)GLASS_PERSISTENCE));
    float covered = fmaxf(0, (float)(now - latest->time) - expected);
    for (unsigned age = first; age < kept->count && covered < (float)GLASS_PERSISTENCE; age++) {
        const glass_drive_record *drive = drive_of_age(kept, age);
        float interval = drive->interval > 0 ? drive->interval : view->frame_period;
        float share = fminf(interval, (float)GLASS_PERSISTENCE - covered);
        add_drive(view, levels_of_age(view->sim, line, age), drive->light * share / interval,
                  samples);
        covered += share;
    }
    for (int i = 0; i < view->sim->glass.line_samples; i++) {
        samples[i] /= covered;
    }
}

/* The last picture has no ghost of the one before it, but a dot that was flickering stays grey. */
static void settle_line(const exposure *view, int line, float *samples)
{
    const glass *self = &view->sim->glass;
    const glass_line *kept = &self->lines[line];
    uint8_t changes[MAX_ROW_SAMPLES] = {0};
    unsigned oldest = age_at(kept, self->settle_began - GLASS_MEMORY);
    for (unsigned age = age_at(kept, self->settle_began); age + 1 < oldest; age++) {
        const uint8_t *newer = levels_of_age(view->sim, line, age);
        const uint8_t *older = levels_of_age(view->sim, line, age + 1);
        for (int i = 0; i < self->line_samples; i++) {
            changes[i] = (uint8_t)(changes[i] + (newer[i] != older[i]));
        }
    }
    float steady[MAX_ROW_SAMPLES] = {0};
    if (kept->is_shown) {
        add_drive(view, levels_of_age(view->sim, line, 0),
                  drive_of_age(kept, 0)->light / view->frame_period, steady);
    }
    for (int i = 0; i < self->line_samples; i++) {
        samples[i] = changes[i] < FLICKER_CHANGES ? steady[i] : samples[i];
    }
}

/* Moves a line's light from the order of the pins to that of the picture. */
static void place_line(const oledsim *sim, int line, const float *samples, float *light)
{
    const oledsim_module *module = &sim->module;
    const glass_line *kept = &sim->glass.lines[line];
    int channels = sim->glass.channels;
    int length = wiring_line_length(module);
    bool is_column = sim->chip.model->scans_columns;
    for (int pin = 0; pin < channels; pin++) {
        int channel = wiring_channel(module, pin);
        for (int place = 0; place < length; place++) {
            float mean = (samples[first_sample(sim, place, 0) + pin] +
                          samples[first_sample(sim, place, 1) + pin]) /
                         2;
            float bank = kept->has_banks ? kept->banks[bank_of(wiring_seg(module, place))] : 1;
            int dot = is_column ? place * module->width + line : line * module->width + place;
            light[dot * channels + channel] = mean * bank;
        }
    }
}

/* The grey table and the balance of the colours are taken as they are now. */
void glass_fill_light(const oledsim *sim, float *light)
{
    const glass *self = &sim->glass;
    bool settled = self->settled_at == sim->now;
    exposure view = {.sim = sim, .frame_period = (float)scan_frame_period(&sim->chip)};
    sim->chip.model->family->response(&sim->chip, &view.response);
    for (int line = 0; line < self->line_count; line++) {
        float samples[MAX_ROW_SAMPLES] = {0};
        average_line(&view, line, settled ? self->settle_began : sim->now, samples);
        if (settled) {
            settle_line(&view, line, samples);
        }
        place_line(sim, line, samples, light);
    }
}
