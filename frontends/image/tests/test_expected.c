/* Reading expected pictures. */
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "image/png_file.h"
#include "image/tests/image_tests.h"

enum { MODULES_OF_1_0 = 10 };

static oledsim_picture wanted, got;

static bool read_as(const char *module_id)
{
    oledsim_frame *frame =
        image_load_expected(scratch_path, oledsim_module_find(module_id), 0, &error);
    if (frame == NULL) {
        return false;
    }
    got = (oledsim_picture){.width = frame->width, .height = frame->height};
    for (int y = 0; y < frame->height && y < OLEDSIM_MAX_HEIGHT; y++) {
        memcpy(got.lit[y], frame->levels + y * frame->width,
               frame->width < 132 ? frame->width : 132);
    }
    oledsim_frame_destroy(frame);
    return true;
}

static void assert_reads_back(const char *module_id)
{
    ck_assert_msg(read_as(module_id), "%s", error.message);
    ck_assert(got.width == wanted.width && got.height == wanted.height);
    ck_assert_int_eq(memcmp(got.lit, wanted.lit, sizeof got.lit), 0);
}

static const char *const good_texts[] = {
    "P1\n7 2\n0 0 0 0 1 0 1\n1 0 0 0 0 0 0\n",
    "P1 7 2 00001011000000",
    "\xEF\xBB\xBFP1\r\n# by hand\r\n7 # wide\r\n2\r\n0000101 # one\r\n1000000\r\n\r\n",
    "P4\n7 2\n\x0A\x80",
    "P4\n# GIMP\n7\t2# padding bits\n\x0B\x81\n",
    "P4\r\n7 2\r\n\x0A\x80",
    "P4\r7 2\r\x0A\x80",
    "P2 7 2 15 0 0 0 0 15 0 9 15 0 0 0 0 0 0",
    "#define a_width 7\n#define a_height 2\nstatic char a_bits[] = {0x50,0x01};",
    ("/* {u8g2} */\r\n#pragma once\r\n#define height_width 7 // dots\r\n#define height_height 2\r\n"
     "const uint8_t height[] U8X8_PROGMEM =\r\n{ 0b1010000, /* row 1 */ 129, };\r\n"),
    "#define a_width 7\n#define a_height 2\nstatic short a_bits[] = {0xFF50,0x0001};",
};

START_TEST(text_formats_in_any_spelling)
{
    wanted = (oledsim_picture){7, 2, {{0, 0, 0, 0, 1, 0, 1}, {1}}};
    scratch_write(good_texts[_i], strlen(good_texts[_i]));
    assert_reads_back(NULL);
}
END_TEST

START_TEST(pbm_in_utf16)
{
    const char *text = good_texts[0];
    uint8_t wide[128] = {_i ? 0xFE : 0xFF, _i ? 0xFF : 0xFE};
    for (size_t i = 0; text[i] != '\0'; i++) {
        wide[2 + 2 * i + _i] = text[i];
    }
    wanted = (oledsim_picture){7, 2, {{0, 0, 0, 0, 1, 0, 1}, {1}}};
    scratch_write(wide, 2 + 2 * strlen(text));
    assert_reads_back(NULL);
}
END_TEST

static const char *const bad_files[][2] = {
    {"", "empty"},
    {"GIF89a", "not a PNG, BMP"},
    {"P6\n1 1\n255\nab", "after 2 of its 3 bytes"},
    {"P5\n1 1\n15\na", "above the header's highest value"},
    {"P5\n1 1\n0\na", "PGM header has no valid highest value"},
    {"P3\n1 1\n63\n1 2 64", ":4: the dot at x 0, y 0"},
    {"BM", "cut off"},
    {"#define a_width 8\nchar a[] = {1};", ":2: the XBM gives no height"},
    {"#define a_width 8\n#define a_height 2\nchar a[] = {1};",
     ":3: the array ends after 1 of its 2"},
    {"#define a_width 8\n#define a_height 1\nchar a[] = {1,\n2};", ":4: the array does not close"},
    {"#define a_width 8\n#define a_height 1\nchar a[] = {0x100};", "not a value of 8 bits"},
    {"#define a_width 0\n#define a_height 1\nchar a[] = {};", "0 x 1 pixels"},
    {"P4", ":1: the PBM header has no valid width"},
    {"P4\n8\n-1\n", ":3: the PBM header has no valid height"},
    {"P4\n0 1\n", "width"},
    {"P4\n99999999999999999999 1\n", "width"},
    {"P4\n99999 99999\n", "99999 x 99999 pixels"},
    {"P4\n8 3\nab", "after 2 of its 3 bytes"},
    {"P4\n8 1\nabc", "takes 1 bytes, but there are 3"},
    {"P1\n2 2\n1 0\n1", ":4: the picture ends after 3 of its 4"},
    {"P1\n2 2\n1 0\n2 1", ":4: the dot at x 0, y 1"},
    {"P1\n2 1\n1 0\n1 1", ":4: there is more"},
    {"\x89PNG\r\n\x1A\n", "cut off"},
    {"\x89PNG\n\x1A\n....", "ASCII conversion"},
};

START_TEST(a_bad_file_gets_its_place_and_cause)
{
    scratch_write(bad_files[_i][0], strlen(bad_files[_i][0]));
    ck_assert(!read_as(NULL));
    ck_assert_ptr_nonnull(strstr(error.message, scratch_path));
    ck_assert_msg(strstr(error.message, bad_files[_i][1]), "%s", error.message);
}
END_TEST

static const struct {
    int colour_type, depth, factor;
    bool interlaced;
} kinds[] = {
    {PNG_COLOR_TYPE_GRAY, 1, 1, false},     {PNG_COLOR_TYPE_GRAY, 4, 2, true},
    {PNG_COLOR_TYPE_GRAY, 16, 1, false},    {PNG_COLOR_TYPE_GRAY_ALPHA, 8, 3, false},
    {PNG_COLOR_TYPE_PALETTE, 1, 4, false},  {PNG_COLOR_TYPE_PALETTE, 8, 1, true},
    {PNG_COLOR_TYPE_RGB, 8, 1, false},      {PNG_COLOR_TYPE_RGB, 16, 2, false},
    {PNG_COLOR_TYPE_RGB_ALPHA, 8, 1, true}, {PNG_COLOR_TYPE_RGB_ALPHA, 16, 1, false},
};

/* Only the last channel tells lit from unlit: so lit is pure blue, or unlit is clear white. */
static void write_row(png_structp png, int kind, int channels, const uint8_t *lit)
{
    uint8_t row[128 * 4 * 8];
    int bytes = kinds[kind].depth == 16 ? 2 : 1;
    bool has_alpha = kinds[kind].colour_type & PNG_COLOR_MASK_ALPHA;
    int full = kinds[kind].colour_type == PNG_COLOR_TYPE_PALETTE ? 1 : (1 << kinds[kind].depth) - 1;
    memset(row, has_alpha ? 0xFF : 0, sizeof row);
    for (int x = 0; x < 128 * kinds[kind].factor; x++) {
        memset(row + ((x + 1) * channels - 1) * bytes, lit[x / kinds[kind].factor] ? full : 0,
               bytes);
    }
    png_write_row(png, row);
}

START_TEST(png_of_any_colour_type)
{
    oledsim_destroy(noisy_panel(NULL, 127, &wanted));
    FILE *out = fopen(scratch_path, "wb");
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    int factor = kinds[_i].factor;
    png_init_io(png, out);
    png_set_IHDR(png, info, 128 * factor, 64 * factor, kinds[_i].depth, kinds[_i].colour_type,
                 kinds[_i].interlaced, 0, 0);
    if (kinds[_i].colour_type == PNG_COLOR_TYPE_PALETTE) {
        png_set_PLTE(png, info, (png_color[]){{0, 0, 60}, {255, 200, 0}}, 2);
    }
    png_write_info(png, info);
    png_set_packing(png);
    for (int pass = png_set_interlace_handling(png); pass > 0; pass--) {
        for (int y = 0; y < 64 * factor; y++) {
            write_row(png, _i, png_get_channels(png, info), wanted.lit[y / factor]);
        }
    }
    png_write_end(png, NULL);
    png_destroy_write_struct(&png, &info);
    fclose(out);
    assert_reads_back(NULL);
}
END_TEST

/* As after an optimiser has stripped it of everything but its pixels. */
static void write_bare_photograph(const char *module_id, int scale, float level)
{
    oledsim_frame *light = oledsim_frame_create(wanted.width, wanted.height, 1, 0);
    for (int y = 0; y < wanted.height; y++) {
        for (int x = 0; x < wanted.width; x++) {
            light->light[y * wanted.width + x] = wanted.lit[y][x] ? level : 0;
        }
    }
    raster image = {0};
    ck_assert(
        camera_shoot(&(camera){oledsim_module_find(module_id), scale, 0}, light, &image, &error));
    oledsim_frame_destroy(light);
    ck_assert(png_file_write(scratch_path, &image, NULL, &error));
    raster_free(&image);
}

START_TEST(a_photograph_at_any_scale_and_brightness)
{
    static const float levels[] = {0.02F, 1, 10};
    const char *id = oledsim_catalogue_at(_i / 3)->id;
    oledsim_destroy(noisy_panel(id, 127, &wanted));
    write_bare_photograph(id, 1 + _i % 4, levels[_i % 3]);
    assert_reads_back(id);
}
END_TEST

START_TEST(a_photograph_that_is_all_dark_or_all_lit)
{
    wanted = (oledsim_picture){.width = 128, .height = 64};
    for (int y = 0; y < 64; y++) {
        memset(wanted.lit[y], _i, 128);
    }
    write_bare_photograph("ssd1315-096-yb", 2, 0.05F);
    assert_reads_back("ssd1315-096-yb");
}
END_TEST

START_TEST(a_photograph_of_other_glass_keeps_its_size)
{
    oledsim_destroy(noisy_panel("ssd1306-091-white", 127, &wanted));
    write_bare_photograph("ssd1306-091-white", 2, 1);
    assert_reads_back("ssd1315-096-yb");
}
END_TEST

/* Version 1.0 gave this module a panel of 24.7 x 11 mm, and drew its flex at the foot. */
START_TEST(a_stripped_photograph_from_1_0_keeps_its_dots)
{
    oledsim_module old = *oledsim_module_find("ssd1306-091-white");
    old.panel_width = 24.7;
    old.panel_height = 11;
    oledsim *sim = noisy_panel(old.id, 127, &wanted);
    oledsim_frame *light = oledsim_get_frame(sim, OLEDSIM_FRAME_LIGHT);
    raster image = {0};
    ck_assert(camera_shoot(&(camera){&old, 2, 0}, light, &image, &error));
    ck_assert(image.width == 296 && image.height == 128);
    ck_assert(png_file_write(scratch_path, &image, NULL, &error));
    assert_reads_back(old.id);
    raster_free(&image);
    oledsim_frame_destroy(light);
    oledsim_destroy(sim);
}
END_TEST

START_TEST(a_blurred_photograph_still_gives_its_dots)
{
    oledsim *sim = noisy_panel(NULL, 200, &wanted);
    oledsim_wait(sim, OLEDSIM_S);
    oledsim_command(sim, (uint8_t[]){0xA7}, 1);
    oledsim_wait(sim, 5 * OLEDSIM_MS);
    oledsim_get_picture(sim, &wanted);
    ck_assert(image_write(scratch_path, IMAGE_PNG, sim, 2, &error));
    assert_reads_back(NULL);
    oledsim_destroy(sim);
}
END_TEST

START_TEST(a_png_of_no_known_size_is_refused)
{
    raster image;
    ck_assert(raster_create(&image, 300, 200, &error));
    ck_assert(png_file_write(scratch_path, &image, NULL, &error));
    raster_free(&image);
    ck_assert(!read_as(NULL));
    ck_assert_ptr_nonnull(strstr(error.message, "300 x 200 pixels"));
}
END_TEST

START_TEST(a_damaged_png_is_refused_or_read_aright)
{
    static uint8_t file[1 << 15];
    oledsim *sim = noisy_panel(NULL, 127, &wanted);
    ck_assert(image_write(scratch_path, IMAGE_PNG, sim, 1, &error));
    oledsim_destroy(sim);
    size_t size = scratch_read(file, sizeof file);
    uint64_t seed = 3;
    for (int round = 0; round < 60; round++) {
        size_t at = test_random(&seed) % size;
        file[at] ^= 0x10;
        scratch_write(file, round % 3 == 0 ? at : size);
        file[at] ^= 0x10;
        if (read_as(NULL)) {
            assert_reads_back(NULL);
        } else {
            ck_assert_ptr_nonnull(strstr(error.message, scratch_path));
        }
    }
}
END_TEST

TCase *expected_tests(void)
{
    TCase *tests = case_with_scratch("expected");
    tcase_add_loop_test(tests, text_formats_in_any_spelling, 0, COUNT_OF(good_texts));
    tcase_add_loop_test(tests, pbm_in_utf16, 0, 2);
    tcase_add_loop_test(tests, a_bad_file_gets_its_place_and_cause, 0, COUNT_OF(bad_files));
    tcase_add_loop_test(tests, png_of_any_colour_type, 0, COUNT_OF(kinds));
    tcase_add_loop_test(tests, a_photograph_at_any_scale_and_brightness, 0, 3 * MODULES_OF_1_0);
    tcase_add_loop_test(tests, a_photograph_that_is_all_dark_or_all_lit, 0, 2);
    tcase_add_test(tests, a_photograph_of_other_glass_keeps_its_size);
    tcase_add_test(tests, a_stripped_photograph_from_1_0_keeps_its_dots);
    tcase_add_test(tests, a_blurred_photograph_still_gives_its_dots);
    tcase_add_test(tests, a_png_of_no_known_size_is_refused);
    tcase_add_test(tests, a_damaged_png_is_refused_or_read_aright);
    return tests;
}
