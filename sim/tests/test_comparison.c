/* Expected pictures against the glass, and the mounting of the module. */
#include <string.h>

#include "oledsim.h"
#include "test_main.h"

/* Rows of digits, with '/' between them. */
static oledsim_frame *frame_of(const char *rows, int channels, int max_level)
{
    int row_length = (int)strcspn(rows, "/");
    int height = (int)(strlen(rows) + 1) / (row_length + 1);
    oledsim_frame *frame = oledsim_frame_create(row_length / channels, height, channels, max_level);
    for (int i = 0; i < row_length * height; i++) {
        frame->levels[i] = (uint8_t)(rows[i + i / row_length] - '0');
    }
    return frame;
}

static oledsim_comparison compare(oledsim_frame *expected, oledsim_frame *shown)
{
    oledsim_comparison found = {.size = sizeof found};
    ck_assert(oledsim_compare_frames(expected, shown, &found, NULL));
    oledsim_frame_destroy(expected);
    oledsim_frame_destroy(shown);
    return found;
}

static const char letter_f[] = "00000/01110/01100/01000/00000/00000";

static const struct {
    const char *shown;
    oledsim_change change;
    int distance;
} changes[] = {
    {"11111/10001/10011/10111/11111/11111", OLEDSIM_CHANGE_INVERTED, 0},
    {"00000/01110/00110/00010/00000/00000", OLEDSIM_CHANGE_MIRRORED, 0},
    {"00000/00000/01000/01100/01110/00000", OLEDSIM_CHANGE_FLIPPED, 0},
    {"00000/00000/00010/00110/01110/00000", OLEDSIM_CHANGE_TURNED, 0},
    {"00000/00111/00110/00100/00000/00000", OLEDSIM_CHANGE_MOVED_RIGHT, 1},
    {"00000/00000/00000/01110/01100/01000", OLEDSIM_CHANGE_MOVED_DOWN, 2},
    {"11111/10001/10011/10111/11111/11110", OLEDSIM_CHANGE_OTHER, 0},
    {"00000/00000/00000/00000/00000/00000", OLEDSIM_CHANGE_OTHER, 0},
};

START_TEST(a_simple_change_is_named_and_still_differs)
{
    oledsim_comparison found = compare(frame_of(letter_f, 1, 1), frame_of(changes[_i].shown, 1, 1));
    ck_assert_int_gt(found.differing, 0);
    ck_assert_int_eq(found.change, changes[_i].change);
    ck_assert_int_eq(found.distance, changes[_i].distance);
}
END_TEST

START_TEST(levels_count_unless_only_lit_dots_are_expected)
{
    ck_assert_int_eq(compare(frame_of("0110", 1, 1), frame_of("0290", 1, 15)).differing, 0);
    oledsim_comparison found = compare(frame_of("0280", 1, 15), frame_of("0290", 1, 15));
    ck_assert(found.differing == 1 && found.first_x == 2 && found.first_y == 0);
    found = compare(frame_of("246800", 3, 63), frame_of("642008", 3, 63));
    ck_assert_int_eq(found.change, OLEDSIM_CHANGE_RED_AND_BLUE_SWAPPED);
}
END_TEST

static int differing_from_8_bits(const uint8_t expected[3], const uint8_t shown[3])
{
    oledsim_frame *wanted = oledsim_frame_create(1, 1, 3, 255);
    oledsim_frame *got = oledsim_frame_create(1, 1, 3, 63);
    memcpy(wanted->levels, expected, 3);
    memcpy(got->levels, shown, 3);
    return compare(wanted, got).differing;
}

/* The three usual ways to stretch RGB565 to 8 bits: shift, repeat the top bits, and round. */
START_TEST(any_stretching_of_rgb565_matches_and_its_neighbour_does_not)
{
    for (int green = 0; green < 64; green++) {
        int red = green / 2;
        const uint8_t stretched[][3] = {{red << 3, green << 2, 0},
                                        {red << 3 | red >> 2, green << 2 | green >> 4, 0},
                                        {(red * 255 + 15) / 31, (green * 255 + 31) / 63, 0}};
        const uint8_t *expected = stretched[_i];
        ck_assert_int_eq(differing_from_8_bits(expected, (uint8_t[]){2 * red, green, 0}), 0);
        ck_assert_int_eq(differing_from_8_bits(expected, (uint8_t[]){2 * (red ^ 1), green, 0}), 1);
        ck_assert_int_eq(differing_from_8_bits(expected, (uint8_t[]){2 * red, green ^ 1, 0}), 1);
    }
}
END_TEST

/* Lights only (1, 0). */
static oledsim *marked_panel(void)
{
    oledsim *sim = oledsim_create(&(oledsim_config){.assume_init = true});
    oledsim_data(sim, (uint8_t[]){0x00, 0x01}, 2);
    oledsim_settle(sim);
    return sim;
}

START_TEST(rotation_turns_the_expected_picture_clockwise)
{
    static const int places[][4] = {
        {128, 64, 1, 0}, {64, 128, 63, 1}, {128, 64, 126, 63}, {64, 128, 0, 126}};
    const int *place = places[_i];
    oledsim *sim = marked_panel();
    ck_assert(oledsim_set_rotation(sim, 90 * _i));
    ck_assert(!oledsim_set_rotation(sim, 45) && !oledsim_set_rotation(sim, 360));
    oledsim_frame *expected = oledsim_frame_create(place[0], place[1], 1, 1);
    expected->levels[place[3] * place[0] + place[2]] = 1;
    ck_assert(oledsim_expect_frame(sim, expected));
    ck_assert(oledsim_dot(sim, 1, 0));
    oledsim_set_rotation(sim, (90 * _i + 180) % 360);
    ck_assert(!oledsim_expect_frame(sim, expected));
    const oledsim_occurrence *at = oledsim_finding_find(sim, "picture.mismatch")->places;
    ck_assert(at->cause == OLEDSIM_CAUSE_MISMATCH_CHANGE && at->detail[1] == OLEDSIM_CHANGE_TURNED);
    oledsim_frame_destroy(expected);
    oledsim_destroy(sim);
}
END_TEST

START_TEST(the_call_of_1_0_keeps_its_cause)
{
    oledsim *sim = marked_panel();
    oledsim_picture mirrored = {.width = 128, .height = 64};
    mirrored.lit[0][126] = 1;
    ck_assert(!oledsim_expect(sim, &mirrored));
    const oledsim_occurrence *at = oledsim_finding_find(sim, "picture.mismatch")->places;
    ck_assert(at->cause == OLEDSIM_CAUSE_MISMATCH && at->detail[0] == 2 && at->detail[1] == 1);
    oledsim_destroy(sim);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("comparison");
    TCase *tests = tcase_create("comparison");
    tcase_add_loop_test(tests, a_simple_change_is_named_and_still_differs, 0, COUNT_OF(changes));
    tcase_add_test(tests, levels_count_unless_only_lit_dots_are_expected);
    tcase_add_loop_test(tests, any_stretching_of_rgb565_matches_and_its_neighbour_does_not, 0, 3);
    tcase_add_loop_test(tests, rotation_turns_the_expected_picture_clockwise, 0, 4);
    tcase_add_test(tests, the_call_of_1_0_keeps_its_cause);
    suite_add_tcase(suite, tests);
    return suite;
}
