#include "sim/glass.h"

#include <math.h>
#include <string.h>

#include "core/scan.h"
#include "sim/modules/wiring.h"
#include "sim/panel.h"

/* A dot that changed this often within GLASS_MEMORY is being flickered for grey. */
enum { FLICKER_CHANGES = 4 };

void glass_init(glass *self, const oledsim_module *module)
{
    memset(self->y_of_com, -1, sizeof self->y_of_com);
    for (int y = 0; y < module->height; y++) {
        self->y_of_com[oledsim_module_com(module, y)] = y;
    }
    self->settled_at = OLEDSIM_NONE;
}

double glass_drive(glass *self, const oledsim_module *module, int y, const driven_row *row,
                   double level)
{
    glass_row *line = &self->rows[y];
    float interval = line->count > 0 ? (float)(row->time - line->drives[line->latest].time) : 0;
    line->latest = (line->latest + 1) % GLASS_DRIVES;
    line->count += line->count < GLASS_DRIVES;
    line->drives[line->latest] =
        (glass_drive_record){row->time, (float)(level * (double)row->length), interval};
    self->shown |= UINT64_C(1) << y;
    self->driven_this_frame |= UINT64_C(1) << y;

    const uint8_t *lit = &row->lit[module->first_seg];
    int step = module->seg_step;
    int width = module->width;
    unsigned lit_dots = 0;
    for (int x = 0; x < width; x++) {
        line->dots[x] = line->dots[x] << 1 | lit[x * step];
        lit_dots += lit[x * step];
    }
    line->has_banks = row->has_banks;
    if (!row->has_banks) {
        return lit_dots;
    }
    memcpy(line->banks, row->banks, sizeof line->banks);
    double weighted = 0;
    for (int x = 0; x < width; x++) {
        weighted += lit[x * step] ? row->banks[bank_of(wiring_seg(module, x))] : 0;
    }
    return weighted;
}

void glass_end_frame(glass *self)
{
    self->shown = self->driven_this_frame;
    self->driven_this_frame = 0;
}

void glass_darken(glass *self)
{
    self->shown = 0;
    self->driven_this_frame = 0;
    for (int y = 0; y < OLEDSIM_MAX_HEIGHT; y++) {
        self->rows[y].count = 0;
    }
}

void glass_settle(glass *self, oledsim_time began, oledsim_time ended)
{
    self->settle_began = began;
    self->settled_at = ended;
}

static bool is_lit(const glass *self, int x, int y)
{
    return (self->shown >> y & 1) && (self->rows[y].dots[x] & 1);
}

uint8_t glass_level(const glass *self, int x, int y)
{
    return is_lit(self, x, y);
}

static const glass_drive_record *drive_before(const glass_row *line, unsigned age)
{
    return &line->drives[(line->latest + GLASS_DRIVES - age) % GLASS_DRIVES];
}

/* The age of the latest drive at or before a time. */
static unsigned age_at(const glass_row *line, oledsim_time time)
{
    unsigned age = 0;
    while (age < line->count && drive_before(line, age)->time > time) {
        age++;
    }
    return age;
}

/* Each drive's light is spread over the interval that it ends, so that a steady picture comes out
 * even, wherever the scan is. A row that is overdue has been dark since. */
static void average_row(const glass_row *line, int width, oledsim_time now, float frame_period,
                        float *levels)
{
    unsigned first = age_at(line, now);
    if (first == line->count) {
        return;
    }
    const glass_drive_record *latest = drive_before(line, first);
    float expected = fmaxf(frame_period, fminf(latest->interval, (float)GLASS_PERSISTENCE));
    float covered = fmaxf(0, (float)(now - latest->time) - expected);
    for (unsigned age = first; age < line->count && covered < (float)GLASS_PERSISTENCE; age++) {
        const glass_drive_record *drive = drive_before(line, age);
        float interval = drive->interval > 0 ? drive->interval : frame_period;
        float share = fminf(interval, (float)GLASS_PERSISTENCE - covered);
        float light = drive->light * share / interval;
        for (int x = 0; x < width; x++) {
            levels[x] += line->dots[x] >> age & 1 ? light : 0;
        }
        covered += share;
    }
    for (int x = 0; x < width; x++) {
        levels[x] /= covered;
    }
}

static int changes_between(uint32_t history, unsigned newest, unsigned oldest)
{
    int changes = 0;
    for (unsigned age = newest; age + 1 < oldest; age++) {
        changes += (history >> age & 1) != (history >> (age + 1) & 1);
    }
    return changes;
}

/* The last picture has no ghost of the one before it, but a dot that was flickering stays grey. */
static void settle_row(const glass *self, int y, int width, float frame_period, float *levels)
{
    const glass_row *line = &self->rows[y];
    unsigned newest = age_at(line, self->settle_began);
    unsigned oldest = age_at(line, self->settle_began - GLASS_MEMORY);
    for (int x = 0; x < width; x++) {
        if (changes_between(line->dots[x], newest, oldest) < FLICKER_CHANGES) {
            levels[x] = is_lit(self, x, y) ? drive_before(line, 0)->light / frame_period : 0;
        }
    }
}

void glass_fill_light(const oledsim *sim, float *light)
{
    const glass *self = &sim->glass;
    const oledsim_module *module = &sim->module;
    bool settled = self->settled_at == sim->now;
    float frame_period = (float)scan_frame_period(&sim->chip);
    for (int y = 0; y < module->height; y++) {
        const glass_row *line = &self->rows[y];
        float *levels = light + y * module->width;
        average_row(line, module->width, settled ? self->settle_began : sim->now, frame_period,
                    levels);
        if (settled) {
            settle_row(self, y, module->width, frame_period, levels);
        }
        for (int x = 0; line->has_banks && x < module->width; x++) {
            levels[x] *= line->banks[bank_of(wiring_seg(module, x))];
        }
    }
}
