/* A user's program of 1.0.0. It is built on the header beside it and run against today's library.
 * It prints what it sees, and test_released.py holds the right answers. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "oledsim.h"

#define GUARD_BYTES 65536
#define GUARD_VALUE 0xA5

/* Returns room for one struct, followed by bytes that the library must leave alone. */
static void *allocate_guarded(size_t size)
{
    void *block = malloc(size + GUARD_BYTES);
    if (block == NULL) {
        exit(2);
    }
    return memset(block, GUARD_VALUE, size + GUARD_BYTES);
}

static void free_guarded(void *block, size_t size, const char *name)
{
    const unsigned char *guard = (const unsigned char *)block + size;
    for (size_t i = 0; i < GUARD_BYTES; i++) {
        if (guard[i] != GUARD_VALUE) {
            printf("%s was overrun\n", name);
            break;
        }
    }
    free(block);
}

/* Calls every getter that fills a struct of the caller's. */
static void call_getters(oledsim *panel)
{
    oledsim_picture *picture = allocate_guarded(sizeof *picture);
    oledsim_get_picture(panel, picture);
    if (picture->width > OLEDSIM_MAX_WIDTH || picture->height > OLEDSIM_MAX_HEIGHT) {
        puts("the picture is larger than its array");
    }
    free_guarded(picture, sizeof *picture, "oledsim_picture");

    oledsim_light *light = allocate_guarded(sizeof *light);
    oledsim_get_light(panel, light);
    if (light->width > OLEDSIM_MAX_WIDTH || light->height > OLEDSIM_MAX_HEIGHT) {
        puts("the light is larger than its array");
    }
    free_guarded(light, sizeof *light, "oledsim_light");

    oledsim_state *state = allocate_guarded(sizeof *state);
    oledsim_get_state(panel, state);
    if (state->columns > OLEDSIM_MAX_WIDTH) {
        puts("the RAM is wider than its array");
    }
    free_guarded(state, sizeof *state, "oledsim_state");

    oledsim_power *power = allocate_guarded(sizeof *power);
    oledsim_get_power(panel, power);
    free_guarded(power, sizeof *power, "oledsim_power");

    oledsim_timing *rows = allocate_guarded(OLEDSIM_MAX_LIMITS * sizeof *rows);
    oledsim_get_timing(panel, rows);
    free_guarded(rows, OLEDSIM_MAX_LIMITS * sizeof *rows, "the timing table");
}

static void count_command(void *context, const oledsim_event *event)
{
    *(int *)context += event->kind == OLEDSIM_EVENT_COMMAND;
}

/* Draws one column of dots over 4-wire SPI, on a copy of the default module. */
static void draw(double clock_hz)
{
    static const uint8_t set_up[] = {0x8D, 0x14, 0x20, 0x00, 0xA1, 0xC8, 0x81, 0xCF, 0xAF};
    static const uint8_t frame[1024] = {0x05};
    oledsim_module module = *oledsim_module_find("ssd1306-096-white");
    oledsim *panel = oledsim_create(&(oledsim_config){.module = &module, .bus = OLEDSIM_BUS_SPI4});
    int commands = 0;
    oledsim_listen(panel, OLEDSIM_ALL_EVENTS, count_command, &commands);

    oledsim_master *master =
        oledsim_master_create(&(oledsim_master_config){.panel = panel, .clock_hz = clock_hz});
    oledsim_master_write(master, false, set_up, sizeof set_up);
    oledsim_master_write(master, true, frame, sizeof frame);
    oledsim_master_destroy(master);
    oledsim_finish(panel);

    oledsim_state state;
    oledsim_get_state(panel, &state);
    printf("dots %d%d%d, contrast %d, commands %d, data %d\n", oledsim_dot(panel, 0, 0),
           oledsim_dot(panel, 0, 1), oledsim_dot(panel, 0, 2), state.contrast, commands,
           (int)oledsim_get_traffic(panel).data_bytes);
    const oledsim_finding *too_fast = oledsim_finding_find(panel, "timing.tcycle");
    if (too_fast == NULL) {
        printf("%d errors\n", (int)oledsim_error_count(panel));
    } else {
        printf("tcycle %d ns, limit %d ns\n", (int)(too_fast->places[0].detail[0] / OLEDSIM_NS),
               (int)(too_fast->places[0].detail[1] / OLEDSIM_NS));
    }
    oledsim_destroy(panel);
}

/* The list holds modules that were added later, and they must not hurt this program either. */
static void open_every_module(void)
{
    for (size_t i = 0; i < oledsim_module_count(); i++) {
        oledsim_module module = *oledsim_module_at(i);
        oledsim_config config = {.module = &module, .assume_init = true};
        while (!(module.buses >> config.bus & 1)) {
            config.bus++;
        }
        oledsim *panel = oledsim_create(&config);
        if (panel == NULL) {
            printf("%s did not open\n", module.id);
        }
        oledsim_finish(panel);
        call_getters(panel);
        oledsim_destroy(panel);
    }
}

int main(void)
{
    draw(8e6);
    draw(20e6);
    open_every_module();
    return 0;
}
