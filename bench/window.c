/* For scripts/bench: `bench_window MODULE FRAMES` draws the whole window, inspector included, with
 * a new picture of noise each time, and prints the frames that it managed in a second of CPU time.
 */
#include <stdlib.h>
#include <time.h>

#include "sdl/ui/window.h"

static void send_noise(oledsim *sim, const oledsim_chip_info *chip, uint32_t *seed)
{
    if (chip->arguments_are_data) {
        oledsim_command(sim, (uint8_t[]){0x5C}, 1); /* write RAM */
    }
    int bits_a_dot = chip->channels > 1 ? 16 : (chip->max_level > 1 ? 4 : 1);
    for (int i = 0; i < chip->ram_width * chip->ram_height * bits_a_dot / 8; i++) {
        *seed = *seed * 1664525 + 1013904223;
        oledsim_data(sim, (uint8_t[]){(uint8_t)(*seed >> 24)}, 1);
    }
}

static bool draw_frames(window *screen, oledsim *sim, long frames, failure *error)
{
    static command_log log;
    static mark_list marks;
    oledsim_chip_info chip = {.size = sizeof chip};
    oledsim_get_chip_info(oledsim_get_config(sim)->module->chip, &chip);
    scene showing = {.panels = {{NULL, sim, sim, &log}},
                     .panel_count = 1,
                     .marks = &marks,
                     .speed = 1,
                     .read_so_far = 1};
    uint32_t seed = 1;
    clock_t began = clock();
    for (long i = 0; i < frames; i++) {
        send_noise(sim, &chip, &seed);
        oledsim_wait(sim, OLEDSIM_S / 60);
        showing.now = showing.end = oledsim_now(sim);
        if (!window_draw(screen, &showing, error)) {
            return false;
        }
    }
    printf("%.1f\n", (double)frames * CLOCKS_PER_SEC / (double)(clock() - began));
    return true;
}

int main(int argc, char **argv)
{
    const oledsim_module *module = argc == 3 ? oledsim_module_find(argv[1]) : NULL;
    if (module == NULL) {
        fputs("usage: bench_window MODULE FRAMES\n", stderr);
        return 2;
    }
    failure error = {"cannot make the panel", ""};
    oledsim *sim = oledsim_create(&(oledsim_config){.module = module, .assume_init = true});
    window *screen =
        sim != NULL
            ? window_open("bench", &(camera_set){.count = 1, .of = {camera_for(sim, 0)}}, 0, &error)
            : NULL;
    bool drawn = screen != NULL && draw_frames(screen, sim, strtol(argv[2], NULL, 10), &error);
    if (!drawn) {
        failure_print(&error, stderr);
    }
    window_close(screen);
    oledsim_destroy(sim);
    return drawn ? 0 : 2;
}
