/* Frames, named registers and chip information, and the calls of 1.0 on larger glass. */
#include <math.h>
#include <string.h>

#include "rig.h"

static oledsim_chip_info info_of(oledsim_chip chip)
{
    oledsim_chip_info info = {.size = sizeof info};
    ck_assert(oledsim_get_chip_info(chip, &info));
    return info;
}

static void open_initialised(const char *module_id)
{
    open_configured(module_id, (oledsim_config){.assume_init = true});
}

static void open_custom(const oledsim_module *module)
{
    oledsim_destroy(panel);
    panel = oledsim_create(&(oledsim_config){.module = module, .assume_init = true});
    ck_assert_ptr_nonnull(panel);
}

static bool dot_is(int x, int y, int first, int second, int third)
{
    uint8_t levels[3];
    oledsim_settle(panel);
    oledsim_dot_levels(panel, x, y, levels);
    return levels[0] == first && levels[1] == second && levels[2] == third;
}

START_TEST(the_list_has_every_enumerator_under_its_name)
{
    static const struct {
        oledsim_chip chip;
        const char *name;
        int width, height, channels, max_level;
    } chips[] = {{OLEDSIM_CHIP_SSD1306, "SSD1306", 128, 64, 1, 1},
                 {OLEDSIM_CHIP_SSD1315, "SSD1315", 128, 64, 1, 1},
                 {OLEDSIM_CHIP_SSD1309, "SSD1309", 128, 64, 1, 1},
                 {OLEDSIM_CHIP_SSD1305, "SSD1305", 132, 64, 1, 1},
                 {OLEDSIM_CHIP_SH1106, "SH1106", 132, 64, 1, 1},
                 {OLEDSIM_CHIP_SSD1331, "SSD1331", 96, 64, 3, 63},
                 {OLEDSIM_CHIP_SSD1351, "SSD1351", 128, 128, 3, 63},
                 {OLEDSIM_CHIP_SSD1322, "SSD1322", 480, 128, 1, 15},
                 {OLEDSIM_CHIP_SSD1327, "SSD1327", 128, 128, 1, 15},
                 {OLEDSIM_CHIP_SSD1325, "SSD1325", 128, 80, 1, 15},
                 {OLEDSIM_CHIP_SH1107, "SH1107", 128, 128, 1, 1}};
    oledsim_chip chip = 0;
    for (size_t i = 0; i < COUNT_OF(chips); i++) {
        ck_assert(oledsim_chip_at(i, &chip) && chip == chips[i].chip);
        oledsim_chip_info info = info_of(chip);
        ck_assert_str_eq(info.name, chips[i].name);
        ck_assert(info.ram_width == chips[i].width && info.ram_height == chips[i].height);
        ck_assert(info.channels == chips[i].channels && info.max_level == chips[i].max_level);
        ck_assert_int_eq(oledsim_module_find(info.name)->chip, chip);
    }
    ck_assert(!oledsim_chip_at(SIZE_MAX, &chip));
    ck_assert_str_eq(oledsim_chip_advice(OLEDSIM_CHIP_SSD1351, "multiplex"), "CA");
    ck_assert_ptr_null(oledsim_chip_advice(OLEDSIM_CHIP_SSD1351, "weather"));
}
END_TEST

START_TEST(chip_information_keeps_to_the_callers_size)
{
    oledsim_chip_info info = {.size = offsetof(oledsim_chip_info, buses), .buses = 0xABC};
    ck_assert(oledsim_get_chip_info(OLEDSIM_CHIP_SSD1331, &info) && info.buses == 0xABC);
    ck_assert(!oledsim_get_chip_info(OLEDSIM_CHIP_COUNT, &info) && info.name == NULL);
}
END_TEST

START_TEST(every_module_shows_its_first_bytes_top_left_and_can_locate_each_dot)
{
    for (size_t i = 0; i < oledsim_catalogue_count(); i++) {
        const oledsim_module *module = oledsim_catalogue_at(i);
        if (module->chip < OLEDSIM_CHIP_COUNT) {
            continue;
        }
        oledsim_chip_info info = info_of(module->chip);
        open_initialised(module->id);
        play(info.channels > 1 ? "data F8 00" : info.max_level > 1 ? "data F0 00" : "data 01");
        ck_assert_msg(dot_is(0, 0, info.channels > 1 ? 62 : info.max_level, 0, 0), "%s",
                      module->id);

        uint64_t seed = i;
        for (int count = 0; count < 3000; count++) {
            oledsim_data(panel, &(uint8_t){(uint8_t)test_random(&seed)}, 1);
        }
        oledsim_settle(panel);
        oledsim_frame *glass = oledsim_get_frame(panel, OLEDSIM_FRAME_LEVELS);
        oledsim_frame *ram = oledsim_get_frame(panel, OLEDSIM_FRAME_RAM);
        ck_assert(glass->width == module->width && ram->height == info.ram_height);
        for (int dot = 0; dot < glass->width * glass->height; dot += 37) {
            int x = 0;
            int y = 0;
            ck_assert(oledsim_locate_in_ram(panel, dot % glass->width, dot / glass->width, &x, &y));
            ck_assert_mem_eq(glass->levels + dot * info.channels,
                             ram->levels + (y * ram->width + x) * info.channels, info.channels);
        }
        ck_assert_int_eq(oledsim_error_count(panel), 0);
        oledsim_frame_destroy(glass);
        oledsim_frame_destroy(ram);
    }
}
END_TEST

START_TEST(light_follows_the_grey_table_and_each_contrast)
{
    open_initialised("ssd1327");
    play("data F8 10; wait 200");
    oledsim_frame *light = oledsim_get_frame(panel, OLEDSIM_FRAME_LIGHT);
    /* The linear table gives levels 15, 8 and 1 pulses of 28, 14 and 0 clocks. */
    ck_assert_float_eq_tol(light->light[0], 1, 0.02);
    ck_assert_float_eq_tol(light->light[1] / light->light[0], 0.5, 1e-4);
    ck_assert(light->light[2] == 0 && light->levels == NULL);
    oledsim_frame_destroy(light);

    /* 81h is the contrast of pin SA, which is blue on this glass. */
    open_initialised("ssd1331");
    play("data FF FF; cmd 81 48; wait 200");
    light = oledsim_get_frame(panel, OLEDSIM_FRAME_LIGHT);
    ck_assert_float_eq_tol(light->light[0], 1, 0.03);
    ck_assert_float_eq_tol(light->light[1], 1, 0.03);
    ck_assert_float_eq_tol(light->light[2], 0.5, 0.03);
    oledsim_frame_destroy(light);
}
END_TEST

START_TEST(other_glass_may_swap_red_and_blue_or_double_its_segs)
{
    oledsim_module module = *oledsim_module_find("ssd1331");
    module.colour = oledsim_module_find("ssd1351")->colour;
    open_custom(&module);
    play("cmd A0 72; data F8 00");
    ck_assert(dot_is(0, 0, 0, 0, 62));

    module = *oledsim_module_find("ssd1322");
    module.width = 128;
    module.first_seg = 367;
    module.seg_step = -2;
    open_custom(&module);
    play("data 33 CC");
    ck_assert(dot_is(0, 0, 3, 0, 0) && dot_is(1, 0, 12, 0, 0) && dot_is(2, 0, 0, 0, 0));
}
END_TEST

START_TEST(the_structs_of_1_0_are_empty_where_the_glass_does_not_fit)
{
    static oledsim_picture picture;
    static oledsim_light light;
    static oledsim_state state;
    open_initialised("ssd1322");
    play("data FF FF; wait 50");
    oledsim_get_picture(panel, &picture);
    oledsim_get_light(panel, &light);
    oledsim_get_state(panel, &state);
    ck_assert(picture.width == 0 && light.height == 0 && state.columns == 0 &&
              state.last_page == 0);
    ck_assert(state.display_on && state.multiplex == 64 && oledsim_dot(panel, 3, 0));
    ck_assert(!oledsim_expect(panel, &(oledsim_picture){.width = 256, .height = 64}));

    open_initialised("ssd1331");
    play("data 00 01; wait 50");
    oledsim_get_picture(panel, &picture);
    ck_assert(picture.width == 96 && picture.lit[0][0] == 1 && picture.lit[0][1] == 0);
}
END_TEST

START_TEST(registers_go_by_name)
{
    open_panel("ssd1351");
    ck_assert(oledsim_register(panel, "offset", -1) == 96 &&
              oledsim_register(panel, "protected", -1) == 1);
    ck_assert(oledsim_register(panel, "zoom", -1) == -1 &&
              oledsim_register(NULL, "offset", -2) == -2);
    size_t count = 0;
    for (const char *name; (name = oledsim_register_name(panel, count)) != NULL; count++) {
        ck_assert_msg(!isnan(oledsim_register(panel, name, NAN)), "%s", name);
    }
    ck_assert_uint_gt(count, 40);
}
END_TEST

START_TEST(a_clone_keeps_its_glass_and_its_modules_limits)
{
    oledsim_limit own[300];
    for (size_t i = 0; i < COUNT_OF(own); i++) {
        own[i] = (oledsim_limit){OLEDSIM_BUS_SPI4, "tcycle", (oledsim_time)(i + 1) * OLEDSIM_US,
                                 OLEDSIM_NONE};
    }
    oledsim_module module = *oledsim_module_find("ssd1351");
    module.limits = own;
    module.limit_count = COUNT_OF(own);
    open_custom(&module);
    play("data 07 E0; wait 50");
    oledsim *original = panel;
    panel = oledsim_clone(original);
    oledsim_destroy(original);
    memset(own, 0, sizeof own);

    oledsim_limit rows[OLEDSIM_MAX_LIMITS];
    oledsim_module_limits(oledsim_get_config(panel)->module, OLEDSIM_BUS_SPI4,
                          OLEDSIM_LIMITS_MODULE, rows);
    ck_assert_int_eq(rows[0].min, 300 * OLEDSIM_US);
    ck_assert(oledsim_dot(panel, 0, 0));
}
END_TEST

START_TEST(a_long_command_is_there_whole)
{
    size_t count = 0;
    open_panel("ssd1351");
    play("cmd B8; data 01*62 7F");
    ck_assert(oledsim_last_command(panel, &count)[63] == 0x7F && count == 64);
    ck_assert_int_eq(oledsim_get_traffic(panel).command_bytes, 64);
}
END_TEST

START_TEST(impossible_frames_are_refused)
{
    ck_assert_ptr_null(oledsim_frame_create(0, 1, 1, 1));
    ck_assert_ptr_null(oledsim_frame_create(1, OLEDSIM_MAX_FRAME_SIDE + 1, 1, 1));
    ck_assert_ptr_null(oledsim_frame_create(1, 1, 2, 1));
    ck_assert_ptr_null(oledsim_frame_create(1, 1, 1, 256));
    ck_assert_ptr_null(oledsim_get_frame(NULL, OLEDSIM_FRAME_LEVELS));
    open_panel("ssd1306");
    ck_assert_ptr_null(oledsim_get_frame(panel, (oledsim_frame_kind)99));
    ck_assert_int_eq(oledsim_dot_levels(panel, 128, 0, (uint8_t[3]){0}), 0);
}
END_TEST

Suite *test_suite(void)
{
    return TEST_SUITE("frames", the_list_has_every_enumerator_under_its_name,
                      chip_information_keeps_to_the_callers_size,
                      every_module_shows_its_first_bytes_top_left_and_can_locate_each_dot,
                      light_follows_the_grey_table_and_each_contrast,
                      other_glass_may_swap_red_and_blue_or_double_its_segs,
                      the_structs_of_1_0_are_empty_where_the_glass_does_not_fit,
                      registers_go_by_name, a_clone_keeps_its_glass_and_its_modules_limits,
                      a_long_command_is_there_whole, impossible_frames_are_refused);
}
