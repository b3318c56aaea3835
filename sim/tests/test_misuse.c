/* The public interface in careless hands. The sanitizers judge much of this. */
#include <limits.h>
#include <math.h>

#include "sim/tests/rig.h"

static const uint8_t light_up[] = {0x8D, 0x14, 0xA5, 0xAF};

START_TEST(a_panel_that_failed_to_open_is_dark_and_fails)
{
    static oledsim_picture picture = {.width = 1};
    static oledsim_light light = {.width = 1};
    static oledsim_state state = {.columns = 1};
    oledsim_power power = {.cd_m2 = 1};
    oledsim_timing rows[OLEDSIM_MAX_LIMITS];
    oledsim_location location;
    oledsim_time next = 0;
    uint8_t byte = 0;
    oledsim *sim = oledsim_open("ssd1360", OLEDSIM_BUS_I2C);
    ck_assert_ptr_null(sim);

    oledsim_listen(sim, OLEDSIM_ALL_EVENTS, NULL, NULL);
    oledsim_pins(sim, 1, 0);
    oledsim_samples(sim, &(oledsim_sample){2, 0}, 1);
    oledsim_volts(sim, 3, 0, 1, (float[OLEDSIM_PIN_COUNT]){0});
    oledsim_set_rail(sim, 4, OLEDSIM_RAIL_VDD, 3);
    oledsim_reset(sim);
    oledsim_command(sim, light_up, sizeof light_up);
    oledsim_data(sim, light_up, sizeof light_up);
    ck_assert(!oledsim_i2c_write(sim, 0x3C, light_up, 1) && !oledsim_i2c_read(sim, 0x3C, &byte, 1));
    ck_assert(!oledsim_interval(sim, "tcycle", 1) && oledsim_read(sim, false) == 0);
    oledsim_wait(sim, OLEDSIM_S);
    oledsim_settle(sim);
    oledsim_finish(sim);

    oledsim_get_picture(sim, &picture);
    oledsim_get_light(sim, &light);
    oledsim_get_state(sim, &state);
    oledsim_get_power(sim, &power);
    ck_assert(picture.width == 0 && light.width == 0 && state.columns == 0 && power.cd_m2 == 0);
    ck_assert(!oledsim_dot(sim, 0, 0) && !oledsim_locate(sim, 0, 0, &location));
    ck_assert(!oledsim_expect(sim, &picture) && oledsim_why_dark(sim) != OLEDSIM_LIT);
    ck_assert(!oledsim_fr(sim, 5, &next) && next == OLEDSIM_NEVER && oledsim_now(sim) == 0);
    ck_assert(!oledsim_i2c_pulls_after_fall(sim));
    ck_assert(oledsim_outputs(sim, 6).driven == 0 && oledsim_get_traffic(sim).data_bytes == 0);
    ck_assert(oledsim_get_timing(sim, rows) == 0 && oledsim_get_speed(sim).table_hz == 0);
    ck_assert(oledsim_clone(sim) == NULL && oledsim_get_config(sim) == NULL);
    ck_assert(oledsim_finding_at(sim, 0) == NULL && oledsim_finding_find(sim, "x") == NULL);
    ck_assert_int_eq(oledsim_error_count(sim), 1);
    oledsim_destroy(sim);
}
END_TEST

START_TEST(a_master_that_was_refused_does_nothing)
{
    uint8_t byte = 0;
    ck_assert_ptr_null(oledsim_master_create(NULL));
    ck_assert_ptr_null(oledsim_master_create(&(oledsim_master_config){.address = 0xBC}));
    oledsim_master *master = oledsim_master_create(&(oledsim_master_config){.clock_hz = NAN});
    ck_assert_ptr_null(master);
    oledsim_master_wait(master, 1);
    oledsim_master_hold_reset(master, true);
    oledsim_master_reset(master, 1);
    oledsim_master_write(master, false, light_up, sizeof light_up);
    oledsim_master_begin(master, true);
    oledsim_master_begin_i2c(master, 0x3C);
    oledsim_master_send(master, 0);
    oledsim_master_end(master);
    ck_assert(!oledsim_master_read(master, true, &byte, 1) && !oledsim_master_set_clock(master, 1));
    ck_assert_int_eq(oledsim_master_now(master), 0);
    oledsim_master_destroy(master);
}
END_TEST

START_TEST(missing_buffers_are_skipped)
{
    open_configured("ssd1306", (oledsim_config){.bus = OLEDSIM_BUS_8080});
    oledsim_master *master = oledsim_master_create(&(oledsim_master_config){.panel = panel});
    oledsim_master_write(master, true, NULL, 9);
    ck_assert(!oledsim_master_read(master, true, NULL, 9));
    oledsim_master_destroy(master);
    oledsim_samples(panel, NULL, 9);
    oledsim_volts(panel, 0, OLEDSIM_PIN_CS_N | OLEDSIM_PIN_RES_N, OLEDSIM_PIN_DATA, NULL);
    oledsim_command(panel, NULL, 9);
    oledsim_i2c_write(panel, 0x3C, NULL, 9);
    oledsim_i2c_read(panel, 0x3C, NULL, 9);
    oledsim_get_picture(panel, NULL);
    oledsim_get_light(panel, NULL);
    oledsim_get_state(panel, NULL);
    oledsim_get_power(panel, NULL);
    oledsim_disassemble(OLEDSIM_CHIP_SSD1306, light_up, 2, NULL, 9);
    ck_assert(!oledsim_locate(panel, 0, 0, NULL) && !oledsim_expect(panel, NULL));
    ck_assert(!oledsim_interval(panel, NULL, 1) && oledsim_finding_find(panel, NULL) == NULL);
    ck_assert(oledsim_get_timing(panel, NULL) == 0 && oledsim_bus_find("i2c", NULL));
    ck_assert_str_eq(verdict(), "bus.no-traffic:error");
}
END_TEST

START_TEST(bad_configurations_are_refused_with_a_reason)
{
    oledsim_module misspelt = *oledsim_module_find(NULL);
    misspelt.limits = &(oledsim_limit){OLEDSIM_BUS_SPI4, "tCycle", 1, OLEDSIM_NONE};
    misspelt.limit_count = 1;
    const oledsim_config configs[] = {{.bus = 9},
                                      {.limits = 2},
                                      {.vcc = 3},
                                      {.fosc = 3},
                                      {.vdd = NAN},
                                      {.address = 0x78},
                                      {.resolution = -1},
                                      {.start = INT64_MIN},
                                      {.fosc_hz = 999},
                                      {.module = &misspelt},
                                      {.module = &(oledsim_module){.width = 1}}};
    for (size_t i = 0; i < COUNT_OF(configs); i++) {
        ck_assert_msg(oledsim_config_problem(&configs[i]) != NULL, "case %zu", i);
        ck_assert_ptr_null(oledsim_create(&configs[i]));
    }
    ck_assert_ptr_nonnull(oledsim_module_problem(NULL));
    oledsim *usual = oledsim_create(NULL);
    ck_assert_str_eq(oledsim_get_config(usual)->module->id, "ssd1306-096-white");
    oledsim_destroy(usual);
}
END_TEST

START_TEST(a_picture_that_would_not_fit_is_not_drawn)
{
    static oledsim_light light;
    static uint8_t rgb[3 * 128 * 64];
    oledsim_module module = *oledsim_module_find(NULL);
    double x = 0;
    ck_assert(oledsim_render(&module, &light, 1, rgb, 3 * 128));
    ck_assert(!oledsim_render(&module, &light, 1, rgb, 128));
    ck_assert(!oledsim_render(&module, &light, INT_MAX, rgb, 3 * 128));
    ck_assert(!oledsim_render(NULL, &light, 1, rgb, 3 * 128));
    ck_assert(!oledsim_render(&module, NULL, 1, rgb, 3 * 128));
    oledsim_render_position(&module, 8, INT_MAX, INT_MAX, &x, NULL);
    ck_assert(x > INT_MAX && oledsim_module_com(&module, INT_MAX) == -1);
    module.height = 200;
    ck_assert(!oledsim_render(&module, &light, 1, rgb, 3 * 128));
}
END_TEST

START_TEST(a_master_takes_its_panels_bus_and_address)
{
    oledsim_destroy(panel);
    panel = oledsim_create(&(oledsim_config){.bus = _i, .address = 0x3D});
    oledsim_master *master = oledsim_master_create(&(oledsim_master_config){.panel = panel});
    oledsim_master_write(master, false, light_up, sizeof light_up);
    oledsim_master_destroy(master);
    ck_assert_str_eq(verdict(), "");
    ck_assert_int_eq(lit_dots(), 128 * 64);
}
END_TEST

static void call_at_random(oledsim_master *master, uint64_t *seed)
{
    static const oledsim_time times[] = {INT64_MIN,  -OLEDSIM_TIME_LIMIT, -1,       0, OLEDSIM_US,
                                         OLEDSIM_MS, OLEDSIM_TIME_LIMIT,  INT64_MAX};
    static const double volts[] = {NAN, -INFINITY, INFINITY, 0, 3.3, OLEDSIM_RAIL_ON, 1e300};
    static oledsim_light light;
    uint64_t random = test_random(seed);
    /* The last two end all time, so they come seldom. */
    oledsim_time time = times[(random >> 8) % (COUNT_OF(times) - (random % 61 == 0 ? 0 : 2))];
    double level = volts[(random >> 16) % COUNT_OF(volts)];
    uint32_t pins = (uint32_t)(random >> 32) | OLEDSIM_PIN_RES_N;
    uint8_t bytes[8];
    for (size_t i = 0; i < sizeof bytes; i++) {
        bytes[i] = (uint8_t)test_random(seed);
    }
    switch (test_random(seed) % 12) {
    case 0:
        oledsim_pins(panel, time, pins);
        break;
    case 1:
        oledsim_volts(panel, time, pins, ~0U,
                      (float[OLEDSIM_PIN_COUNT]){(float)bytes[0] / 64, NAN});
        break;
    case 2:
        oledsim_set_rail(panel, time, bytes[0] % 5, level);
        break;
    case 3:
        oledsim_wait(panel, time);
        break;
    case 4:
        oledsim_interval(panel, "tcycle", time);
        break;
    case 5:
        oledsim_master_reset(master, time);
        break;
    case 6:
        oledsim_master_read(master, true, bytes, 2);
        oledsim_master_write(master, false, light_up, sizeof light_up);
        break;
    case 7:
        oledsim_i2c_write(panel, bytes[0] % 2 ? 0x3C : pins, bytes, sizeof bytes);
        break;
    case 8:
        oledsim_fr(panel, time, NULL);
        oledsim_outputs(panel, time);
        oledsim_i2c_pulls_after_fall(panel);
        break;
    case 9:
        oledsim_settle(panel);
        oledsim_get_light(panel, &light);
        break;
    default:
        (bytes[0] % 4 ? oledsim_command : oledsim_data)(panel, bytes, sizeof bytes);
    }
}

START_TEST(time_never_runs_backwards_whatever_is_called)
{
    uint64_t seed = (uint64_t)_i;
    oledsim_config config = {.module = oledsim_catalogue_at(_i % oledsim_catalogue_count()),
                             .bus = _i % OLEDSIM_BUS_COUNT,
                             .resolution = _i % 3 * OLEDSIM_US,
                             .start = _i % 2 * -OLEDSIM_TIME_LIMIT};
    config.bus = config.module->buses >> config.bus & 1 ? config.bus : OLEDSIM_BUS_SPI4;
    open_configured(config.module->id, config);
    oledsim_master *master = oledsim_master_create(&(oledsim_master_config){.panel = panel});
    for (int call = 0; call < 300; call++) {
        oledsim_time before = oledsim_now(panel);
        call_at_random(master, &seed);
        ck_assert_int_ge(oledsim_now(panel), before);
    }
    oledsim_master_destroy(master);
    oledsim_finish(panel);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = TEST_SUITE("misuse", a_panel_that_failed_to_open_is_dark_and_fails,
                              a_master_that_was_refused_does_nothing, missing_buffers_are_skipped,
                              bad_configurations_are_refused_with_a_reason,
                              a_picture_that_would_not_fit_is_not_drawn);
    TCase *loops = tcase_create("loops");
    tcase_add_loop_test(loops, a_master_takes_its_panels_bus_and_address, 0, OLEDSIM_BUS_COUNT);
    tcase_add_loop_test(loops, time_never_runs_backwards_whatever_is_called, 0, 60);
    suite_add_tcase(suite, loops);
    return suite;
}
