/* Animated GIFs, played back with giflib's decoder. */
#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>

#include "image/raster.h"
#include "image/tests/image_tests.h"
#include "image/tests/listed_source.h"

enum { TICK_CS = 4, HOLD_CS = 100 };

static listed_source input;
static player playing;
static GifFileType *gif;

static void begin(void)
{
    listed_open(&input, "ssd1306-096-yb");
}

static void end(void)
{
    int code = 0;
    if (gif != NULL) {
        DGifCloseFile(gif, &code);
        gif = NULL;
    }
    player_close(&playing);
    listed_close(&input);
}

static void load(void)
{
    int code = 0;
    gif = DGifOpenFileName(scratch_path, &code);
    ck_assert(gif != NULL && DGifSlurp(gif) == GIF_OK);
}

static void film(oledsim_time until, int scale)
{
    ck_assert(player_open(&playing, &input.base, &error));
    animation_setup setup = {.from = OLEDSIM_NONE, .until = until, .scale = scale};
    ck_assert_msg(image_write_animation(scratch_path, &playing, &setup, &error), "%s",
                  error.message);
    load();
}

static GraphicsControlBlock control_of(int frame)
{
    GraphicsControlBlock control;
    DGifSavedExtensionToGCB(gif, frame, &control);
    return control;
}

/* Like every time here, in hundredths of a second. */
static int64_t length(void)
{
    int64_t total = 0;
    for (int frame = 0; frame < gif->ImageCount; frame++) {
        total += control_of(frame).DelayTime;
    }
    return total;
}

static GifColorType pixel_at(int64_t time, int x, int y)
{
    GifColorType colour = {0};
    for (int frame = 0; frame < gif->ImageCount && time >= 0; frame++) {
        const SavedImage *image = &gif->SavedImages[frame];
        GraphicsControlBlock control = control_of(frame);
        int column = x - image->ImageDesc.Left;
        int row = y - image->ImageDesc.Top;
        if (column >= 0 && column < image->ImageDesc.Width && row >= 0 &&
            row < image->ImageDesc.Height) {
            int index = image->RasterBits[row * image->ImageDesc.Width + column];
            colour = index == control.TransparentColor ? colour : gif->SColorMap->Colors[index];
        }
        time -= control.DelayTime;
    }
    return colour;
}

static bool lit_at(int64_t time, int x)
{
    return pixel_at(time, x, 0).Red > 128;
}

START_TEST(it_runs_in_real_time)
{
    listed_draw(&input, 1 * OLEDSIM_S, 0xFF, 4);
    listed_draw(&input, 3 * OLEDSIM_S, 0x00, 2);
    film(OLEDSIM_NEVER, 1);
    ck_assert(!lit_at(99, 0) && lit_at(110, 0) && lit_at(299, 0));
    ck_assert(lit_at(length(), 2) && !lit_at(length(), 4));
    ck_assert_int_eq(pixel_at(length(), 0, 0).Red, 0);
    ck_assert_int_eq(length(), 300 + TICK_CS + HOLD_CS);
    ck_assert_int_le(gif->ImageCount, 6);
    ck_assert_int_eq(oledsim_now(playing.sim), 3 * OLEDSIM_S);
}
END_TEST

START_TEST(it_stops_at_a_given_time)
{
    oledsim_time until = (_i ? 5 : 2) * OLEDSIM_S;
    listed_draw(&input, 1 * OLEDSIM_S, 0xFF, 4);
    listed_draw(&input, 3 * OLEDSIM_S, 0x00, 2);
    film(until, 1);
    ck_assert_int_eq(length(), (_i ? 500 : 200) + HOLD_CS);
    ck_assert_int_eq(lit_at(length(), 0), !_i);
    ck_assert_int_eq(oledsim_now(playing.sim), until);
}
END_TEST

START_TEST(an_idle_day_is_kept_in_a_few_frames)
{
    const int64_t day = INT64_C(8640000);
    listed_draw(&input, 0, 0xFF, 4);
    listed_draw(&input, day * 10 * OLEDSIM_MS, 0x00, 4);
    listed_add(&input, (source_event){.kind = SOURCE_TIME, .time = (day + 100) * 10 * OLEDSIM_MS});
    film(OLEDSIM_NEVER, 1);
    ck_assert(lit_at(day - 1, 0) && !lit_at(day + 10, 0));
    ck_assert_int_lt(gif->ImageCount, 300);
}
END_TEST

START_TEST(an_endless_scroll_is_cut_short)
{
    oledsim_module small = *input.base.config.module;
    small.height = small.band_rows = 2;
    input.base.config.module = &small;
    listed_draw(&input, 0, 0xFF, 60);
    listed_commands(&input, 0, "26 00 00 07 07 00 FF 2F");
    listed_commands(&input, 3600 * OLEDSIM_S, "2E A5");
    film(OLEDSIM_NEVER, 1);
    ck_assert_int_le(gif->ImageCount, IMAGE_GIF_MAX_FRAMES);
    ck_assert_int_gt(gif->ImageCount, IMAGE_GIF_MAX_FRAMES - 5);
    ck_assert(lit_at(length(), 0) && lit_at(length(), 64));
    input.base.config.module = NULL;
}
END_TEST

START_TEST(a_failed_input_leaves_the_old_file)
{
    scratch_write("old", 3);
    listed_draw(&input, OLEDSIM_S, 0xFF, 4);
    input.when_empty = SOURCE_FAILED;
    ck_assert(player_open(&playing, &input.base, &error));
    animation_setup setup = {.from = OLEDSIM_NONE, .until = OLEDSIM_NEVER, .scale = 1};
    ck_assert(!image_write_animation(scratch_path, &playing, &setup, &error));
    char content[8] = "";
    scratch_read(content, sizeof content - 1);
    ck_assert_str_eq(content, "old");
}
END_TEST

static oledsim *colourful_panel(void)
{
    oledsim *sim = oledsim_create(
        &(oledsim_config){.module = oledsim_module_find("ssd1331"), .assume_init = true});
    for (int i = 0; i < 96 * 64; i++) {
        int red = i % 96 / 3;
        int green = i / 96;
        oledsim_data(sim, (uint8_t[]){red << 3 | green >> 3, green << 5 | (31 - red)}, 2);
    }
    oledsim_settle(sim);
    return sim;
}

START_TEST(the_palette_is_close_to_the_photograph)
{
    oledsim_picture picture;
    oledsim *sim =
        _i < 2 ? noisy_panel("ssd1315-096-yb", _i ? 255 : 20, &picture) : colourful_panel();
    ck_assert(image_write(scratch_path, IMAGE_GIF, sim, 3, &error));
    load();
    oledsim_frame *light = oledsim_get_frame(sim, OLEDSIM_FRAME_LIGHT);
    camera view = camera_for(sim, 3);
    raster photograph = {0};
    ck_assert(camera_shoot(&view, light, &photograph, &error));
    oledsim_frame_destroy(light);
    int pixels = photograph.width * photograph.height;
    ck_assert_int_eq(gif->SWidth * gif->SHeight, pixels);
    int off = 0;
    const ColorMapObject *own = gif->SavedImages[0].ImageDesc.ColorMap;
    for (int i = 0; i < pixels; i++) {
        GifColorType colour =
            (own != NULL ? own : gif->SColorMap)->Colors[gif->SavedImages[0].RasterBits[i]];
        const uint8_t *wanted = photograph.rgb + i * 3;
        off += abs(colour.Red - wanted[0]) + abs(colour.Green - wanted[1]) +
               abs(colour.Blue - wanted[2]);
    }
    /* Shared among 255 colours, the ramps leave each about 16 steps to cover in each channel. */
    ck_assert_double_lt(off / (3.0 * pixels), _i < 2 ? 4 : 6);
    raster_free(&photograph);
    oledsim_destroy(sim);
}
END_TEST

TCase *animation_tests(void)
{
    TCase *tests = case_with_scratch("animation");
    tcase_add_checked_fixture(tests, begin, end);
    tcase_add_test(tests, it_runs_in_real_time);
    tcase_add_loop_test(tests, it_stops_at_a_given_time, 0, 2);
    tcase_add_test(tests, an_idle_day_is_kept_in_a_few_frames);
    tcase_add_test(tests, an_endless_scroll_is_cut_short);
    tcase_add_test(tests, a_failed_input_leaves_the_old_file);
    tcase_add_loop_test(tests, the_palette_is_close_to_the_photograph, 0, 3);
    return tests;
}
