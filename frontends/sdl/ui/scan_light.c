/* The light of the glass in slow motion, where the eye follows the scan. Truly only one line of
 * dots is lit. A fading tail and a faint afterimage are added, to keep the picture readable. */
#include <math.h>

#include "image/frames.h"
#include "sdl/ui/panes.h"

static const double fastest_visible_scan = 1 / 29.0;

bool scene_shows_scan(const scene *showing)
{
    return showing->speed < fastest_visible_scan;
}

static int line_being_driven(oledsim *sim)
{
    return (int)oledsim_register(sim, "scan_y", -1);
}

/* How many slots ago each line was driven, found by scanning a copy on to its next turn. */
static bool find_line_ages(oledsim *sim, int ages[LARGEST_GLASS_SIDE])
{
    oledsim_time row_period = (oledsim_time)oledsim_register(sim, "row_period", 0);
    oledsim *copy = row_period > 0 ? oledsim_clone(sim) : NULL;
    if (copy == NULL) {
        return false;
    }
    int slots = (int)lround(oledsim_register(sim, "frame_period", 0) / (double)row_period);
    for (int line = 0; line < LARGEST_GLASS_SIDE; line++) {
        ages[line] = slots;
    }
    for (int ahead = 0; ahead < slots; ahead++) {
        int line = line_being_driven(copy);
        if (line >= 0) {
            ages[line] = (slots - ahead) % slots;
        }
        oledsim_wait(copy, row_period);
    }
    oledsim_destroy(copy);
    return true;
}

static void light_by_age(oledsim_frame *light, const oledsim_frame *levels, const int *ages,
                         bool scans_columns)
{
    for (int i = 0; i < light->width * light->height; i++) {
        int age = ages[scans_columns ? i % light->width : i / light->width];
        float full = age == 0 ? 3 : 0.04F + 0.8F * expf((float)-age / 5);
        for (int sample = i * light->channels; sample < (i + 1) * light->channels; sample++) {
            light->light[sample] = full * (float)levels->levels[sample] / (float)levels->max_level;
        }
    }
}

oledsim_frame *glass_light(const scene *showing, oledsim *sim)
{
    oledsim_frame *light = oledsim_get_frame(sim, OLEDSIM_FRAME_LIGHT);
    int ages[LARGEST_GLASS_SIDE];
    if (light == NULL || !scene_shows_scan(showing) || !find_line_ages(sim, ages)) {
        return light;
    }
    oledsim_frame *levels = oledsim_get_frame(sim, OLEDSIM_FRAME_LEVELS);
    if (levels != NULL) {
        light_by_age(light, levels, ages,
                     module_chip(oledsim_get_config(sim)->module).scans_columns);
    }
    oledsim_frame_destroy(levels);
    return light;
}
