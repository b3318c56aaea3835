#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "oledsim.h"
#include "test_main.h"

enum { PADDING = 5, UNTOUCHED = 0xA5 };

static const oledsim_module *module;
static oledsim_light light;
static struct {
    int width, height, scale;
    size_t stride;
    uint8_t *rgb;
} photo;

static void use(const char *id, float level)
{
    module = oledsim_module_find(id);
    light = (oledsim_light){.width = module->width, .height = module->height};
    for (int y = 0; y < module->height; y++) {
        for (int x = 0; x < module->width; x++) {
            light.level[y][x] = level;
        }
    }
}

static void discard(void)
{
    free(photo.rgb);
    photo.rgb = NULL;
}

static void shoot(int scale)
{
    discard();
    photo.scale = scale;
    oledsim_render_size(module, scale, &photo.width, &photo.height);
    photo.stride = photo.width * 3 + PADDING;
    photo.rgb = malloc(photo.stride * photo.height);
    ck_assert_ptr_nonnull(photo.rgb);
    memset(photo.rgb, UNTOUCHED, photo.stride * photo.height);
    ck_assert(oledsim_render(module, &light, scale, photo.rgb, photo.stride));
}

static const uint8_t *pixel(int x, int y)
{
    return photo.rgb + y * photo.stride + (size_t)x * 3;
}

static const uint8_t *dot(int x, int y)
{
    double pixel_x = 0;
    double pixel_y = 0;
    oledsim_render_position(module, photo.scale, x, y, &pixel_x, &pixel_y);
    ck_assert(pixel_x > 0 && pixel_x < photo.width && pixel_y > 0 && pixel_y < photo.height);
    return pixel((int)pixel_x, (int)pixel_y);
}

static double linear(uint8_t code)
{
    double value = code / 255.0;
    return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

static int strongest(const uint8_t *rgb)
{
    return (int)fmax(rgb[0], fmax(rgb[1], rgb[2]));
}

/* From the makers' drawings, in mm. */
static const struct {
    const char *id;
    double pitch, active_width, active_height, dot_width, dot_height;
} drawings[] = {
    {"ssd1315-096-yb", 0.17, 21.74, 11.2, 0.15, 0.15},
    {"ssd1315-096-white", 0.17, 21.74, 11.175, 0.15, 0.15},
    {"ssd1315-096-blue", 0.17, 21.74, 10.86, 0.15, 0.15},
    {"ssd1309-242-white", 0.43, 55.01, 27.49, 0.40, 0.40},
    {"ssd1305-223-blue", 0.43, 55.02, 13.1, 0.41, 0.39},
};

START_TEST(the_lit_area_has_the_makers_size)
{
    use(drawings[_i].id, 1);
    shoot(6);
    int left = photo.width;
    int top = photo.height;
    int right = 0;
    int bottom = 0;
    for (int y = 0; y < photo.height; y++) {
        for (int x = 0; x < photo.width; x++) {
            if (strongest(pixel(x, y)) > 170) {
                left = x < left ? x : left;
                right = x > right ? x : right;
                top = y < top ? y : top;
                bottom = y;
            }
        }
    }
    double mm = drawings[_i].pitch / photo.scale;
    ck_assert_double_eq_tol((right + 1 - left) * mm, drawings[_i].active_width, 1.1 * mm);
    ck_assert_double_eq_tol((bottom + 1 - top) * mm, drawings[_i].active_height, 1.1 * mm);
}
END_TEST

START_TEST(a_dot_has_the_makers_size)
{
    use(drawings[_i].id, 0);
    oledsim_module small = *module;
    small.width = small.height = 4;
    small.panel_width = small.panel_height = 0;
    module = &small;
    light.level[1][1] = 1;
    shoot(OLEDSIM_MAX_SCALE);
    int across = 0;
    int down = 0;
    for (int offset = -OLEDSIM_MAX_SCALE; offset < OLEDSIM_MAX_SCALE; offset++) {
        across += strongest(dot(1, 1) + offset * 3) > 170;
        down += strongest(dot(1, 1) + offset * (ptrdiff_t)photo.stride) > 170;
    }
    double mm = drawings[_i].pitch / photo.scale;
    ck_assert_double_eq_tol(across * mm, drawings[_i].dot_width, mm);
    ck_assert_double_eq_tol(down * mm, drawings[_i].dot_height, mm);
    module = NULL;
}
END_TEST

/* Within the makers' tolerance of 0.04. */
static void assert_chromaticity(const uint8_t *rgb, double x, double y)
{
    double red = linear(rgb[0]);
    double green = linear(rgb[1]);
    double blue = linear(rgb[2]);
    double big_x = 0.4124 * red + 0.3576 * green + 0.1805 * blue;
    double big_y = 0.2126 * red + 0.7152 * green + 0.0722 * blue;
    double sum = big_x + big_y + 0.0193 * red + 0.1192 * green + 0.9505 * blue;
    ck_assert_double_eq_tol(big_x / sum, x, 0.045);
    ck_assert_double_eq_tol(big_y / sum, y, 0.045);
}

START_TEST(colours_are_at_their_cie_points)
{
    use("ssd1315-096-yb", 0.5F);
    shoot(3);
    assert_chromaticity(dot(60, 15), 0.47, 0.49);
    /* 0.14, 0.24 is beyond sRGB, whose edge at that height is at 0.19. */
    assert_chromaticity(dot(60, 16), 0.19, 0.24);
    use("ssd1315-096-white", 1);
    shoot(3);
    assert_chromaticity(dot(60, 30), 0.29, 0.31);
}
END_TEST

START_TEST(the_strip_under_the_yellow_rows_is_unlit)
{
    use("ssd1315-096-yb", 1);
    shoot(4);
    ck_assert_int_eq(dot(60, 16) - dot(60, 15), 3 * (dot(60, 15) - dot(60, 14)));
    ck_assert_int_lt(strongest(dot(60, 15) + 4 * photo.stride), 80);
    ck_assert_int_lt(strongest(dot(60, 15) + 8 * photo.stride), 80);
}
END_TEST

START_TEST(dim_typical_and_bright_all_differ)
{
    static const float levels[] = {0, 0.05F, 0.2F, 0.5F, 1, 2.5F};
    use("ssd1315-096-white", 0);
    for (size_t i = 0; i < COUNT_OF(levels); i++) {
        light.level[30][10 + 20 * i] = levels[i];
    }
    shoot(_i);
    for (size_t i = 1; i < COUNT_OF(levels); i++) {
        ck_assert_int_ge(dot(10 + 20 * i, 30)[1], dot(20 * i - 10, 30)[1] + 12);
    }
    ck_assert_int_gt(dot(30, 30)[1], 90);
}
END_TEST

START_TEST(light_blooms_and_unlit_dots_show_faintly)
{
    use("ssd1315-096-white", 0);
    shoot(8);
    int unlit = dot(65, 30)[1];
    int between_dots = (dot(65, 30) + 4 * 3)[1];
    ck_assert(unlit > between_dots && unlit < 30);
    light.level[30][64] = 1;
    shoot(8);
    ck_assert(dot(65, 30)[1] > unlit && dot(65, 30)[1] < 60);
    ck_assert_int_ge(dot(65, 30)[1], dot(66, 30)[1]);
}
END_TEST

START_TEST(scale_one_is_a_pixel_for_each_dot)
{
    module = oledsim_catalogue_at(_i);
    int dots = module->width * module->height;
    oledsim_frame *noise = oledsim_frame_create(module->width, module->height, 1, 0);
    uint64_t seed = 1;
    for (int i = 0; i < dots; i++) {
        noise->light[i] = (float)(test_random(&seed) & 1);
    }
    oledsim_render_size(module, 1, &photo.width, &photo.height);
    ck_assert(photo.width == module->width && photo.height == module->height);
    photo.rgb = malloc((size_t)dots * 3);
    ck_assert(oledsim_render_frame(module, noise, 1, photo.rgb, (size_t)module->width * 3));
    int wrong = 0;
    for (int i = 0; i < dots; i++) {
        int shown = strongest(photo.rgb + i * 3);
        wrong += noise->light[i] > 0 ? shown < 200 : shown > 0;
    }
    ck_assert_int_eq(wrong, 0);
    oledsim_frame_destroy(noise);
}
END_TEST

START_TEST(any_glass_and_any_light_stay_inside_the_image)
{
    static const double odd[] = {0, -1, 1e-9, 0.1, 0.17, 3, 1e12, NAN, INFINITY};
    uint64_t seed = _i;
    use(NULL, (float)odd[_i % COUNT_OF(odd)]);
    oledsim_module custom = *module;
    double *figures[] = {&custom.pitch_x,    &custom.pitch_y,      &custom.dot_width,
                         &custom.dot_height, &custom.panel_width,  &custom.panel_height,
                         &custom.colour.x,   &custom.band_colour.y};
    for (size_t i = 0; i < COUNT_OF(figures); i++) {
        *figures[i] = odd[test_random(&seed) % COUNT_OF(odd)];
    }
    custom.width = (int)test_random_between(&seed, 1, 20);
    custom.height = (int)test_random_between(&seed, 1, 12);
    custom.band_rows = (int)test_random_between(&seed, 0, custom.height);
    custom.gap_rows = (int)test_random_between(&seed, 0, 4);
    module = &custom;
    shoot((int)test_random_between(&seed, 1, 4));
    dot(0, 0);
    dot(custom.width - 1, custom.height - 1);
    for (int y = 0; y < photo.height; y++) {
        ck_assert_int_eq(*pixel(photo.width, y), UNTOUCHED);
    }
    module = NULL;
}
END_TEST

/* A photograph of one dot at (10, 10), with this light in each of its channels. */
static uint8_t *photograph_dot(const oledsim_module *glass, int channels, const float *levels,
                               int scale, const uint8_t **centre)
{
    oledsim_frame *frame = oledsim_frame_create(glass->width, glass->height, channels, 0);
    for (int c = 0; c < channels; c++) {
        frame->light[(10 * glass->width + 10) * channels + c] = levels[c];
    }
    int across = 0;
    int down = 0;
    double x = 0;
    double y = 0;
    oledsim_render_size(glass, scale, &across, &down);
    oledsim_render_position(glass, scale, 10, 10, &x, &y);
    uint8_t *rgb = malloc((size_t)across * down * 3);
    ck_assert(oledsim_render_frame(glass, frame, scale, rgb, (size_t)across * 3));
    oledsim_frame_destroy(frame);
    *centre = rgb + ((int)y * across + (int)x) * 3;
    return rgb;
}

START_TEST(a_white_dot_is_three_stripes_only_when_enlarged)
{
    const oledsim_module *glass = oledsim_module_find("ssd1331");
    const float white[] = {1, 1, 1};
    const uint8_t *centre = NULL;
    uint8_t *rgb = photograph_dot(glass, 3, white, 4, &centre);
    ck_assert(centre[0] > 200 && abs(centre[0] - centre[1]) < 3 && abs(centre[0] - centre[2]) < 3);
    free(rgb);
    rgb = photograph_dot(glass, 3, white, 18, &centre);
    for (int stripe = 0; stripe < 3; stripe++) {
        const uint8_t *pixel = centre + (stripe - 1) * 5 * 3;
        ck_assert(pixel[stripe] > 2 * pixel[(stripe + 1) % 3] &&
                  pixel[stripe] > 2 * pixel[(stripe + 2) % 3]);
    }
    free(rgb);
}
END_TEST

START_TEST(all_sixteen_greys_can_be_told_apart)
{
    int before = -10;
    for (int level = 0; level <= 15; level++) {
        const uint8_t *centre = NULL;
        uint8_t *rgb = photograph_dot(oledsim_module_find("ssd1322"), 1,
                                      (float[]){(float)level / 15}, 1, &centre);
        ck_assert_int_ge(centre[1], before + 2);
        before = centre[1];
        free(rgb);
    }
}
END_TEST

/* The flex is the one brown thing, and runs out of the picture. */
START_TEST(the_flex_of_128x32_glass_leaves_its_right_edge)
{
    const oledsim_module *glass = oledsim_module_find(_i ? "ssd1306-091-white" : "ssd1306");
    const uint8_t *centre = NULL;
    uint8_t *rgb = photograph_dot(glass, 1, (float[]){0}, 4, &centre);
    int across = 0;
    int down = 0;
    oledsim_render_size(glass, 4, &across, &down);
    const uint8_t *right = rgb + (down / 2 * across + across - 1) * 3;
    const uint8_t *foot = rgb + ((down - 1) * across + across / 2) * 3;
    ck_assert_int_eq(right[0] > right[2], _i);
    ck_assert_int_eq(foot[0] > foot[2], !_i);
    free(rgb);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("optics");
    TCase *tests = tcase_create("photograph");
    tcase_add_checked_fixture(tests, NULL, discard);
    tcase_add_loop_test(tests, the_lit_area_has_the_makers_size, 0, COUNT_OF(drawings));
    tcase_add_loop_test(tests, a_dot_has_the_makers_size, 0, COUNT_OF(drawings));
    tcase_add_test(tests, colours_are_at_their_cie_points);
    tcase_add_test(tests, the_strip_under_the_yellow_rows_is_unlit);
    tcase_add_loop_test(tests, dim_typical_and_bright_all_differ, 1, 5);
    tcase_add_test(tests, light_blooms_and_unlit_dots_show_faintly);
    tcase_add_loop_test(tests, scale_one_is_a_pixel_for_each_dot, 0,
                        (int)oledsim_catalogue_count());
    tcase_add_loop_test(tests, any_glass_and_any_light_stay_inside_the_image, 0, 100);
    tcase_add_test(tests, a_white_dot_is_three_stripes_only_when_enlarged);
    tcase_add_test(tests, all_sixteen_greys_can_be_told_apart);
    tcase_add_loop_test(tests, the_flex_of_128x32_glass_leaves_its_right_edge, 0, 2);
    suite_add_tcase(suite, tests);
    return suite;
}
