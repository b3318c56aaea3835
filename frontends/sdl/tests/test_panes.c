/* What the panes work out, without a window. */
#include "sdl/ui/panes.h"
#include "test_main.h"

static bool contains(SDL_Rect outer, SDL_Rect inner)
{
    return SDL_RectEmpty(&inner) ||
           (inner.x >= outer.x && inner.y >= outer.y && inner.x + inner.w <= outer.x + outer.w &&
            inner.y + inner.h <= outer.y + outer.h);
}

START_TEST(panes_never_overlap_at_any_size)
{
    uint64_t seed = _i;
    layout places = layout_for(oledsim_module_at(_i % oledsim_module_count()),
                               (int)test_random_between(&seed, 1, 3000),
                               (int)test_random_between(&seed, 1, 2000), 1 + _i % 3 * 0.5, true);
    const SDL_Rect panes[] = {places.header,   places.bench,    places.timeline,
                              places.keys,     places.ram,      places.registers,
                              places.supplies, places.commands, places.findings};
    for (size_t i = 0; i < COUNT_OF(panes); i++) {
        ck_assert(contains(places.all, panes[i]));
        for (size_t j = 0; j < i; j++) {
            ck_assert(!SDL_HasIntersection(&panes[i], &panes[j]));
        }
    }
    ck_assert(contains(places.bench, places.photograph) && contains(places.ram, places.ram_bits));
}
END_TEST

START_TEST(a_dense_screen_gets_more_pixels_for_everything)
{
    layout plain = layout_for(oledsim_module_find(NULL), 800, 600, 1, true);
    layout dense = layout_for(oledsim_module_find(NULL), 1600, 1200, 2, true);
    ck_assert_int_eq(dense.em, 2 * plain.em);
    ck_assert_int_ge(dense.scale, 2 * plain.scale - 1);
    ck_assert_int_ge(dense.ram_scale, 2 * plain.ram_scale);
}
END_TEST

/* The SH1106's glass starts at column 2, and its usual set-up turns both axes round. */
START_TEST(pointing_finds_the_dot_and_its_bit)
{
    const oledsim_module *module = oledsim_module_find("sh1106");
    scene showing = {.sim =
                         oledsim_create(&(oledsim_config){.module = module, .assume_init = true})};
    layout places = layout_for(module, 1280, 800, 1, true);
    frame view = {.places = &places, .showing = &showing, .module = module};
    double x = 0;
    double y = 0;
    oledsim_render_position(module, places.scale, 10, 21, &x, &y);
    const SDL_Point spots[] = {
        {places.photograph.x + (int)x, places.photograph.y + (int)y},
        {places.ram_bits.x + 12 * places.ram_scale, places.ram_bits.y + 21 * places.ram_scale},
    };
    for (size_t i = 0; i < COUNT_OF(spots); i++) {
        view.mouse = spots[i];
        pointed target = point_at(&view);
        ck_assert(target.on_glass && target.in_ram && target.x == 10 && target.y == 21);
        ck_assert(target.location.page == 2 && target.location.bit == 5);
        ck_assert(target.location.column == 12 && target.location.seg == 119);
    }
    view.mouse = (SDL_Point){places.ram_bits.x, places.ram_bits.y};
    ck_assert(point_at(&view).in_ram && !point_at(&view).on_glass);
    view.mouse = (SDL_Point){places.photograph.x, places.photograph.y};
    ck_assert(!point_at(&view).in_ram && !point_at(&view).on_glass);
    oledsim_destroy(showing.sim);
}
END_TEST

START_TEST(slow_motion_shows_the_row_being_driven)
{
    scene showing = {.sim = oledsim_create(&(oledsim_config){.assume_init = true}), .speed = 0.001};
    oledsim_command(showing.sim, (uint8_t[]){0xA5}, 1);
    oledsim_wait(showing.sim, OLEDSIM_S);
    oledsim_state before;
    oledsim_state state;
    oledsim_get_state(showing.sim, &before);
    oledsim_wait(showing.sim, before.row_period);
    oledsim_get_state(showing.sim, &state);
    oledsim_frame *light = glass_light(&showing);
    for (int y = 0; y < 64; y++) {
        ck_assert(light->light[y * 128] > 0);
        ck_assert(y == state.scan_y ||
                  light->light[y * 128] < light->light[state.scan_y * 128] / 2);
        ck_assert(y == state.scan_y || light->light[y * 128] <= light->light[before.scan_y * 128]);
    }
    showing.speed = 1;
    oledsim_frame_destroy(light);
    light = glass_light(&showing);
    ck_assert_float_eq_tol(light->light[0 * 128], light->light[32 * 128], 0.01F);
    oledsim_frame_destroy(light);
    oledsim_destroy(showing.sim);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("panes");
    TCase *tests = tcase_create("panes");
    tcase_add_loop_test(tests, panes_never_overlap_at_any_size, 0, 200);
    tcase_add_test(tests, a_dense_screen_gets_more_pixels_for_everything);
    tcase_add_test(tests, pointing_finds_the_dot_and_its_bit);
    tcase_add_test(tests, slow_motion_shows_the_row_being_driven);
    suite_add_tcase(suite, tests);
    return suite;
}
