/* Expected pictures from other programs: bitmaps, odd scales and borders. */
#include <stdlib.h>
#include <string.h>

#include "image/bmp_file.h"
#include "image/png_file.h"
#include "image/tests/image_tests.h"

/* ---- BMP ----------------------------------------------------------------------------------- */

/* Each is 3 x 2 pixels: white, black, white above black, red, red. One bit has no red. */
#define PALETTE "\0\0\0\0\xFF\xFF\xFF\0\0\0\xFF\0"
#define TEXT(bytes) bytes, sizeof(bytes) - 1
static const struct {
    int height, depth, coding;
    const char *table;
    size_t table_size;
    const char *pixels;
    size_t pixels_size;
} bitmaps[] = {
    {2, 1, 0, TEXT(PALETTE), TEXT("\x60\0\0\0\xA0\0\0\0")},
    {2, 4, 0, TEXT(PALETTE), TEXT("\x02\x20\0\0\x10\x10\0\0")},
    {-2, 8, 0, TEXT(PALETTE), TEXT("\1\0\1\0\0\2\2\0")},
    {2, 8, 1, TEXT(PALETTE), TEXT("\0\2\1\0\2\2\0\0\0\3\1\0\1\0\0\1")},
    {2, 4, 2, TEXT(PALETTE), TEXT("\0\3\x02\x20\0\0\3\x10\0\1")},
    {2, 16, 0, TEXT(""), TEXT("\0\0\0\x7C\0\x7C\0\0\xFF\x7F\0\0\xFF\x7F\0\0")},
    {2, 16, 3, TEXT("\0\xF8\0\0\xE0\x07\0\0\x1F\0\0\0"),
     TEXT("\0\0\0\xF8\0\xF8\0\0\xFF\xFF\0\0\xFF\xFF\0\0")},
    {2, 24, 0, TEXT(""), TEXT("\0\0\0\0\0\xFF\0\0\xFF...\xFF\xFF\xFF\0\0\0\xFF\xFF\xFF...")},
    {2, 32, 0, TEXT(""), TEXT("\0\0\0.\0\0\xFF.\0\0\xFF.\xFF\xFF\xFF\0\0\0\0\0\xFF\xFF\xFF\0")},
};

static size_t assemble_bitmap(int index, uint8_t *file)
{
    enum { HEADERS = 54 };
    size_t pixels_at = HEADERS + bitmaps[index].table_size;
    memset(file, 0, HEADERS);
    file[0] = 'B';
    file[1] = 'M';
    file[10] = pixels_at;
    file[14] = 40;
    file[18] = 3;
    for (int i = 0; i < 4; i++) {
        file[22 + i] = (uint32_t)bitmaps[index].height >> 8 * i;
    }
    file[28] = bitmaps[index].depth;
    file[30] = bitmaps[index].coding;
    memcpy(file + HEADERS, bitmaps[index].table, bitmaps[index].table_size);
    memcpy(file + pixels_at, bitmaps[index].pixels, bitmaps[index].pixels_size);
    return pixels_at + bitmaps[index].pixels_size;
}

START_TEST(a_bmp_of_any_depth_is_read_whole_or_refused)
{
    uint8_t file[128];
    size_t size = assemble_bitmap(_i, file);
    uint32_t red = bitmaps[_i].depth == 1 ? RASTER_WHITE : 0xFF0000;
    const uint32_t wanted[] = {RASTER_WHITE, 0, RASTER_WHITE, 0, red, red};
    raster image = {0};
    ck_assert_msg(bmp_decode("a.bmp", file, size, &image, &error), "%s", error.message);
    for (int i = 0; i < 6; i++) {
        ck_assert_uint_eq(raster_colour(&image, i % 3, i / 3), wanted[i]);
    }
    for (size_t cut = 2; cut < size; cut++) {
        raster_free(&image);
        ck_assert(!bmp_decode("a.bmp", file, cut, &image, &error));
        ck_assert_ptr_nonnull(strstr(error.message, "a.bmp: byte"));
    }
    raster_free(&image);
}
END_TEST

/* ---- Scales and borders -------------------------------------------------------------------- */

typedef struct {
    double scale;
    int left, top, right, bottom;
    uint32_t border, unlit;
    bool has_title_bar;
} screenshot;

static const screenshot screenshots[] = {
    {2.5, 0, 0, 0, 0, 0, 0, false},
    {1.37, 0, 0, 0, 0, 0, 0, false},
    {1, 3, 3, 3, 3, 0, 0, false},
    {3, 10, 10, 10, 10, 0, 0, false},
    {3, 7, 7, 7, 7, RASTER_WHITE, 0, false},
    {3, 10, 20, 10, 20, 0, 0, false},
    {2, 64, 32, 64, 32, 0, 0, false}, /* the whole happens to be three times the glass */
    {2, 3, 30, 11, 5, RASTER_WHITE, 0, false},
    {2.5, 9, 4, 0, 13, 0x202020, 0x000818, false},
    {3, 0, 24, 0, 0, 0xCCCCCC, 0, true},
    {3, 5, 40, 9, 6, 0x3050A0, 0, true},
};

static void save_screenshot(const screenshot *how, const oledsim_picture *dots)
{
    int width = (int)(dots->width * how->scale + 0.5);
    int height = (int)(dots->height * how->scale + 0.5);
    raster image;
    ck_assert(raster_create(&image, how->left + width + how->right, how->top + height + how->bottom,
                            &error));
    raster_fill(&image, 0, 0, image.width, image.height, how->border);
    if (how->has_title_bar) {
        raster_fill(&image, 8, 6, 50, 9, 0);
    }
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            bool is_lit = dots->lit[(2 * y + 1) * dots->height / (2 * height)]
                                   [(2 * x + 1) * dots->width / (2 * width)];
            raster_set(&image, how->left + x, how->top + y, is_lit ? RASTER_WHITE : how->unlit);
        }
    }
    ck_assert(png_file_write(scratch_path, &image, NULL, &error));
    raster_free(&image);
}

static bool passes(oledsim *sim)
{
    oledsim_frame *expected = image_load_expected(scratch_path, oledsim_get_config(sim)->module,
                                                  oledsim_get_rotation(sim), &error);
    ck_assert_msg(expected != NULL, "%s", error.message);
    bool is_same = oledsim_expect_frame(sim, expected);
    oledsim_frame_destroy(expected);
    return is_same;
}

/* Noise with dark margins and a rule across it, which leaves the border nothing to go by. */
static oledsim *panel_with_margins(oledsim_picture *shown)
{
    oledsim *sim = oledsim_create(&(oledsim_config){.assume_init = true});
    uint64_t seed = 1;
    for (int i = 0; i < 1024; i++) {
        bool is_inside = i / 128 >= 2 && i / 128 < 6 && i % 128 >= 9 && i % 128 < 100;
        uint8_t byte = is_inside ? test_random(&seed) : i / 128 == 1;
        oledsim_data(sim, &byte, 1);
    }
    oledsim_settle(sim);
    oledsim_get_picture(sim, shown);
    return sim;
}

START_TEST(a_screenshot_passes_only_if_every_dot_is_in_its_place)
{
    const screenshot *how = &screenshots[_i / 2];
    oledsim_picture dots;
    oledsim *sim = _i % 2 ? panel_with_margins(&dots) : noisy_panel(NULL, 127, &dots);
    save_screenshot(how, &dots);
    ck_assert(passes(sim));
    dots.lit[30][70] ^= 1;
    save_screenshot(how, &dots);
    ck_assert(!passes(sim));
    dots.lit[30][70] ^= 1;
    memmove(dots.lit[1], dots.lit[0], 63 * sizeof dots.lit[0]);
    save_screenshot(how, &dots);
    ck_assert(!passes(sim));
    oledsim_destroy(sim);
}
END_TEST

START_TEST(a_picture_that_does_not_say_where_its_dots_are_is_refused)
{
    oledsim_picture dots;
    oledsim_destroy(panel_with_margins(&dots));
    if (_i == 1) { /* a filled rectangle of the glass's proportions */
        memset(dots.lit, 0, sizeof dots.lit);
        for (int y = 10; y < 42; y++) {
            memset(dots.lit[y] + 20, 1, 64);
        }
    }
    save_screenshot(&(screenshot){4, 3, 30, 12, 50, 0, 0, false}, &dots);
    ck_assert_ptr_null(image_load_expected(scratch_path, oledsim_module_find(NULL), 0, &error));
    ck_assert_ptr_nonnull(strstr(error.hint, "crop"));
}
END_TEST

START_TEST(taller_glass_with_blank_ends_is_not_a_border)
{
    oledsim_picture shown;
    oledsim *sim = noisy_panel("ssd1306-091-white", 127, &shown);
    oledsim_picture taller = {.width = 128, .height = 64};
    memcpy(taller.lit[16], shown.lit, 32 * sizeof shown.lit[0]);
    save_screenshot(&(screenshot){.scale = 1 + _i}, &taller);
    ck_assert(!passes(sim));
    oledsim_destroy(sim);
}
END_TEST

START_TEST(a_rotated_panel_expects_its_own_pictures_and_no_others)
{
    oledsim_picture unused;
    oledsim *sim = noisy_panel("ssd1306-096-yb", 127, &unused);
    int rotation = 90 * (1 + _i % 3);
    oledsim_set_rotation(sim, rotation);
    if (_i / 3 <= IMAGE_PPM) {
        ck_assert(image_write(scratch_path, (image_format)(_i / 3), sim, 2, &error));
    } else {
        image_png bare;
        ck_assert(image_photograph_png(sim, 2, &bare, &error));
        scratch_write(bare.bytes, bare.size);
        free(bare.bytes);
    }
    ck_assert(passes(sim));
    oledsim_set_rotation(sim, (rotation + 180) % 360);
    ck_assert(!passes(sim));
    oledsim_destroy(sim);
}
END_TEST

TCase *screenshot_tests(void)
{
    TCase *tests = case_with_scratch("screenshots");
    tcase_add_loop_test(tests, a_bmp_of_any_depth_is_read_whole_or_refused, 0, COUNT_OF(bitmaps));
    tcase_add_loop_test(tests, a_screenshot_passes_only_if_every_dot_is_in_its_place, 0,
                        2 * COUNT_OF(screenshots));
    tcase_add_loop_test(tests, a_picture_that_does_not_say_where_its_dots_are_is_refused, 0, 2);
    tcase_add_loop_test(tests, taller_glass_with_blank_ends_is_not_a_border, 0, 2);
    tcase_add_loop_test(tests, a_rotated_panel_expects_its_own_pictures_and_no_others, 0,
                        3 * (IMAGE_PPM + 2));
    return tests;
}
