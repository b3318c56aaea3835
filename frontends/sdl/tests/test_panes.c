/* What the panes work out, without a window. */
#include "sdl/ui/panes.h"
#include "test_main.h"

static bool contains(SDL_Rect outer, SDL_Rect inner)
{
    return SDL_RectEmpty(&inner) ||
           (inner.x >= outer.x && inner.y >= outer.y && inner.x + inner.w <= outer.x + outer.w &&
            inner.y + inner.h <= outer.y + outer.h);
}

static camera_set one_camera(const char *module_id, int rotation)
{
    return (camera_set){.count = 1, .of = {{oledsim_module_find(module_id), 0, rotation}}};
}

START_TEST(panes_never_overlap_at_any_size)
{
    uint64_t seed = _i;
    camera_set cameras = {.count = _i % 2 ? 1 : 1 + _i / 2 % SOURCE_MAX_PANELS};
    for (size_t i = 0; i < cameras.count; i++) {
        cameras.of[i] =
            (camera){oledsim_catalogue_at(test_random(&seed) % oledsim_catalogue_count()), 0,
                     90 * (int)(test_random(&seed) % 4)};
    }
    int width = (int)test_random_between(&seed, 1, 3000);
    int height = (int)test_random_between(&seed, 1, 2000);
    layout places = layout_for(&cameras, 0, width, height, 1 + _i % 3 * 0.5, true);
    const SDL_Rect panes[] = {places.header,   places.bench,    places.timeline,
                              places.keys,     places.ram,      places.registers,
                              places.supplies, places.commands, places.findings};
    for (size_t i = 0; i < COUNT_OF(panes); i++) {
        ck_assert(contains(places.all, panes[i]));
        for (size_t j = 0; j < i; j++) {
            ck_assert(!SDL_HasIntersection(&panes[i], &panes[j]));
        }
    }
    ck_assert(contains(places.ram, places.ram_dots));
    for (size_t i = 0; i < cameras.count; i++) {
        ck_assert(contains(places.bench, places.photographs[i]));
        for (size_t j = 0; j < i; j++) {
            ck_assert(!SDL_HasIntersection(&places.photographs[i], &places.photographs[j]));
        }
    }
}
END_TEST

START_TEST(a_dense_screen_gets_more_pixels_for_everything)
{
    camera_set cameras = one_camera(NULL, 0);
    layout plain = layout_for(&cameras, 0, 800, 600, 1, true);
    layout dense = layout_for(&cameras, 0, 1600, 1200, 2, true);
    ck_assert_int_eq(dense.em, 2 * plain.em);
    ck_assert_int_ge(dense.scale, 2 * plain.scale - 1);
    ck_assert_double_ge(dense.ram_scale, 2 * plain.ram_scale);
}
END_TEST

/* The SH1106's glass starts at column 2, and its usual set-up turns both axes round. */
START_TEST(pointing_finds_the_dot_and_its_bit)
{
    camera_set cameras = one_camera("sh1106", 90 * _i);
    const oledsim_module *module = cameras.of[0].module;
    oledsim *sim = oledsim_create(&(oledsim_config){.module = module, .assume_init = true});
    scene showing = {.panels = {{.sim = sim}}, .panel_count = 1};
    layout places = layout_for(&cameras, 0, 1280, 800, 1, true);
    pane_view view = {.places = &places, .showing = &showing, .cameras = &cameras};
    pane_view_turn_to(&view, 0);
    double x = 0;
    double y = 0;
    oledsim_render_position(module, places.scale, 10, 21, &x, &y);
    SDL_Rect box = places.photographs[0];
    const double across[] = {x, box.w - y, box.w - x, y};
    const double down[] = {y, x, box.h - y, box.h - x};
    const SDL_Point spots[] = {
        {box.x + (int)across[_i], box.y + (int)down[_i]},
        {places.ram_dots.x + (int)(12 * places.ram_scale),
         places.ram_dots.y + (int)(21 * places.ram_scale)},
    };
    for (size_t i = 0; i < COUNT_OF(spots); i++) {
        view.mouse = spots[i];
        pointed target = point_at(&view);
        ck_assert(target.on_glass && target.in_ram && target.x == 10 && target.y == 21);
        ck_assert(target.location.page == 2 && target.location.bit == 5);
        ck_assert(target.location.column == 12 && target.location.seg == 119);
    }
    view.mouse = (SDL_Point){places.ram_dots.x, places.ram_dots.y};
    ck_assert(point_at(&view).in_ram && !point_at(&view).on_glass);
    view.mouse = (SDL_Point){box.x, box.y};
    ck_assert(!point_at(&view).in_ram && !point_at(&view).on_glass);
    oledsim_destroy(sim);
}
END_TEST

START_TEST(slow_motion_shows_the_row_being_driven)
{
    oledsim *sim = oledsim_create(&(oledsim_config){.assume_init = true});
    scene showing = {.speed = 0.001};
    oledsim_command(sim, (uint8_t[]){0xA5}, 1);
    oledsim_wait(sim, OLEDSIM_S);
    oledsim_state before;
    oledsim_state state;
    oledsim_get_state(sim, &before);
    oledsim_wait(sim, before.row_period);
    oledsim_get_state(sim, &state);
    oledsim_frame *light = glass_light(&showing, sim);
    for (int y = 0; y < 64; y++) {
        ck_assert(light->light[y * 128] > 0);
        ck_assert(y == state.scan_y ||
                  light->light[y * 128] < light->light[state.scan_y * 128] / 2);
        ck_assert(y == state.scan_y || light->light[y * 128] <= light->light[before.scan_y * 128]);
    }
    showing.speed = 1;
    oledsim_frame_destroy(light);
    light = glass_light(&showing, sim);
    ck_assert_float_eq_tol(light->light[0 * 128], light->light[32 * 128], 0.01F);
    oledsim_frame_destroy(light);
    oledsim_destroy(sim);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("panes");
    TCase *tests = tcase_create("panes");
    tcase_add_loop_test(tests, panes_never_overlap_at_any_size, 0, 200);
    tcase_add_test(tests, a_dense_screen_gets_more_pixels_for_everything);
    tcase_add_loop_test(tests, pointing_finds_the_dot_and_its_bit, 0, 4);
    tcase_add_test(tests, slow_motion_shows_the_row_being_driven);
    suite_add_tcase(suite, tests);
    return suite;
}
