/* Stills, the terminal and the difference image. */
#include <fcntl.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "image/tests/image_tests.h"

char scratch_path[256];
failure error;

static void make_scratch(void)
{
    const char *folder = getenv("TMPDIR");
    snprintf(scratch_path, sizeof scratch_path, "%s/oledsim-XXXXXX", folder ? folder : "/tmp");
    ck_assert_int_eq(close(mkstemp(scratch_path)), 0);
}

static void remove_scratch(void)
{
    unlink(scratch_path);
}

TCase *case_with_scratch(const char *name)
{
    TCase *tests = tcase_create(name);
    tcase_add_checked_fixture(tests, make_scratch, remove_scratch);
    return tests;
}

void scratch_write(const void *bytes, size_t size)
{
    FILE *out = fopen(scratch_path, "wb");
    ck_assert_uint_eq(fwrite(bytes, 1, size, out), size);
    fclose(out);
}

size_t scratch_read(void *bytes, size_t capacity)
{
    FILE *in = fopen(scratch_path, "rb");
    size_t size = fread(bytes, 1, capacity, in);
    fclose(in);
    return size;
}

static oledsim *lit_panel(const char *module_id)
{
    return oledsim_create(
        &(oledsim_config){.module = oledsim_module_find(module_id), .assume_init = true});
}

oledsim *noisy_panel(const char *module_id, uint8_t contrast, oledsim_picture *shown)
{
    oledsim *sim = lit_panel(module_id);
    uint64_t seed = contrast;
    oledsim_command(sim, (uint8_t[]){0x81, contrast}, 2);
    for (uint8_t page = 0; page < OLEDSIM_PAGES; page++) {
        oledsim_command(sim, (uint8_t[]){0xB0 | page, 0x00, 0x10}, 3);
        for (int column = 0; column < 128; column++) {
            /* Lone dark dots in a lit field are the hardest to tell from glow. */
            uint64_t bits = test_random(&seed);
            uint8_t byte = column < 64 ? bits : bits | bits >> 8 | bits >> 16 | bits >> 24;
            oledsim_data(sim, &byte, 1);
        }
    }
    oledsim_settle(sim);
    oledsim_get_picture(sim, shown);
    return sim;
}

/* Lights (0, 0), (1, 1), (2, 0) and (2, 1). */
static oledsim *marked_panel(void)
{
    oledsim *sim = lit_panel("ssd1306-096-yb");
    oledsim_command(sim, (uint8_t[]){0xB0, 0x00, 0x10}, 3);
    oledsim_data(sim, (uint8_t[]){0x01, 0x02, 0x03}, 3);
    oledsim_settle(sim);
    return sim;
}

START_TEST(the_ending_picks_the_format)
{
    image_format format = IMAGE_PNG;
    ck_assert(image_format_of("a.b/c.GIF", &format, &error) && format == IMAGE_GIF);
    ck_assert(image_format_of("c.pbm", &format, &error) && format == IMAGE_PBM);
    ck_assert(image_format_of("-", &format, &error) && format == IMAGE_PNG);
    ck_assert(!image_format_of("a.png/c", &format, &error));
    ck_assert_ptr_nonnull(strstr(error.hint, ".pbm"));
}
END_TEST

START_TEST(a_pbm_has_a_bit_for_each_dot)
{
    oledsim *sim = marked_panel();
    ck_assert(image_write(scratch_path, IMAGE_PBM, sim, 5, &error));
    uint8_t wanted[10 + 1024] = "P4\n128 64\n\xA0";
    wanted[10 + 16] = 0x60;
    uint8_t written[2000];
    ck_assert_uint_eq(scratch_read(written, sizeof written), sizeof wanted);
    ck_assert_mem_eq(written, wanted, sizeof wanted);
    oledsim_destroy(sim);
}
END_TEST

START_TEST(a_full_disk_is_reported)
{
    oledsim *sim = marked_panel();
    ck_assert(!image_write("/dev/full", (image_format)_i, sim, 2, &error));
    ck_assert_ptr_nonnull(strstr(error.message, "No space"));
    oledsim_destroy(sim);
}
END_TEST

static uint8_t *decode(image_png png)
{
    png_image image = {.version = PNG_IMAGE_VERSION};
    ck_assert(png_image_begin_read_from_memory(&image, png.bytes, png.size));
    ck_assert((int)image.width == png.width && (int)image.height == png.height);
    image.format = PNG_FORMAT_RGB;
    uint8_t *rgb = malloc((size_t)png.width * png.height * 3);
    ck_assert(png_image_finish_read(&image, NULL, rgb, 0, NULL));
    free(png.bytes);
    return rgb;
}

START_TEST(a_png_holds_the_photograph)
{
    oledsim *sim = marked_panel();
    image_png png;
    ck_assert(image_photograph_png(sim, 3, &png, &error));
    uint8_t *rgb = decode(png);
    size_t size = (size_t)png.width * png.height * 3;
    uint8_t *wanted = malloc(size);
    oledsim_light light;
    oledsim_get_light(sim, &light);
    oledsim_render(oledsim_get_config(sim)->module, &light, 3, wanted, (size_t)png.width * 3);
    ck_assert_int_eq(memcmp(rgb, wanted, size), 0);
    free(wanted);
    free(rgb);
    oledsim_destroy(sim);
}
END_TEST

/* The map draws a dot as seven pixels square; no letter or ring is so thick. */
static int count_squares(const uint8_t *rgb, image_png png, bool orange)
{
    int squares = 0;
    for (int i = 0; i < png.width * (png.height - 7); i++) {
        int matching = 0;
        for (const uint8_t *pixel = rgb + i * 3; matching < 49; matching++) {
            const uint8_t *at = pixel + (matching / 7 * png.width + matching % 7) * 3;
            if ((orange ? at[0] - at[2] : at[2] - at[0]) < 128) {
                break;
            }
        }
        squares += matching == 49;
    }
    return squares;
}

START_TEST(the_difference_marks_missing_and_extra_dots)
{
    oledsim_frame *expected = oledsim_frame_create(128, 32, 1, 1);
    oledsim_frame *shown = oledsim_frame_create(_i ? 132 : 128, _i ? 64 : 32, 1, 1);
    expected->levels[0] = expected->levels[20 * 128 + 127] = expected->levels[9 * 128 + 40] = 1;
    shown->levels[9 * shown->width + 40] = shown->levels[shown->height * shown->width - 1] = 1;
    image_png png;
    ck_assert(image_draw_difference(expected, shown, &png, &error));
    oledsim_frame_destroy(expected);
    oledsim_frame_destroy(shown);
    uint8_t *rgb = decode(png);
    ck_assert_int_eq(count_squares(rgb, png, true), 2);
    ck_assert_int_eq(count_squares(rgb, png, false), 1);
    free(rgb);
}
END_TEST

START_TEST(a_file_gets_plain_half_blocks)
{
    oledsim *sim = marked_panel();
    FILE *out = fopen(scratch_path, "w");
    image_print(out, sim);
    fclose(out);
    static char text[20000];
    scratch_read(text, sizeof text - 1);
    ck_assert_ptr_nonnull(strstr(text, "┐\n│▀▄█ "));
    ck_assert_ptr_null(strchr(text, '\033'));
    int lines = 0;
    for (const char *at = text; *at != '\0'; at++) {
        lines += *at == '\n';
    }
    ck_assert_int_eq(lines, 32 + 2);
    oledsim_destroy(sim);
}
END_TEST

START_TEST(a_terminal_gets_what_suits_it)
{
    bool declines_colour = _i & 1;
    bool is_narrow = _i & 2;
    setenv("TERM", "xterm", 1);
    setenv("NO_COLOR", declines_colour ? "1" : "", 1);
    int terminal = posix_openpt(O_RDWR | O_NOCTTY);
    ck_assert(grantpt(terminal) == 0 && unlockpt(terminal) == 0);
    ioctl(terminal, TIOCSWINSZ, &(struct winsize){.ws_col = is_narrow ? 129 : 130});
    /* What does not fit in the terminal's buffer is dropped; only the start is read. */
    FILE *out = fdopen(open(ptsname(terminal), O_WRONLY | O_NOCTTY | O_NONBLOCK), "w");
    oledsim *sim = marked_panel();
    image_print(out, sim);
    fflush(out);
    char text[1000] = "";
    for (ssize_t size = 0, got = 1; got > 0 && size < 900; size += got) {
        got = read(terminal, text + size, 900 - size);
    }
    /* Yellow has its red at over 200. */
    ck_assert_int_eq(strstr(text, "\033[38;2;2") != NULL, !declines_colour);
    ck_assert_ptr_nonnull(strstr(text, is_narrow ? "⠑⠃" : "▀"));
    fclose(out);
    close(terminal);
    oledsim_destroy(sim);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("image");
    TCase *tests = case_with_scratch("stills");
    tcase_add_test(tests, the_ending_picks_the_format);
    tcase_add_test(tests, a_pbm_has_a_bit_for_each_dot);
    tcase_add_loop_test(tests, a_full_disk_is_reported, IMAGE_PNG, IMAGE_GIF + 1);
    tcase_add_test(tests, a_png_holds_the_photograph);
    tcase_add_loop_test(tests, the_difference_marks_missing_and_extra_dots, 0, 2);
    tcase_add_test(tests, a_file_gets_plain_half_blocks);
    tcase_add_loop_test(tests, a_terminal_gets_what_suits_it, 0, 4);
    suite_add_tcase(suite, tests);
    suite_add_tcase(suite, expected_tests());
    suite_add_tcase(suite, screenshot_tests());
    suite_add_tcase(suite, animation_tests());
    return suite;
}
