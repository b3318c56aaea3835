#include "printed_tables.h"

#include <math.h>
#include <string.h>

static const uint8_t pattern[] = {0x55, 0xAA, 0x00, 0xFF, 0x81, 0x7E};
static const uint8_t go_home[] = {0xB0, 0x00, 0x10};

static oledsim_master_config driving(oledsim *sim, double clock_hz)
{
    const oledsim_config *config = oledsim_get_config(sim);
    return (oledsim_master_config){.module = config->module,
                                   .bus = config->bus,
                                   .limits = config->limits,
                                   .clock_hz = clock_hz,
                                   .panel = sim};
}

/* Writes, reads and writes again, as the bus allows. */
static void exercise(oledsim_master_config config)
{
    oledsim_master *master = oledsim_master_create(&config);
    ck_assert_ptr_nonnull(master);
    uint8_t bytes[3];
    oledsim_master_reset(master, 10 * US);
    oledsim_master_write(master, false, go_home, sizeof go_home);
    oledsim_master_write(master, true, pattern, sizeof pattern);
    oledsim_master_write(master, false, go_home, 1);
    oledsim_master_read(master, true, bytes, sizeof bytes);
    oledsim_master_read(master, false, bytes, 1);
    oledsim_master_write(master, true, NULL, 0);
    oledsim_master_write(master, true, pattern, 2);
    oledsim_master_destroy(master);
}

static bool may_strobe_cs(const printed_table *table)
{
    oledsim_chip chip = table->module.chip;
    return table->config.bus == OLEDSIM_BUS_6800 || chip == OLEDSIM_CHIP_SSD1305 ||
           chip == OLEDSIM_CHIP_SH1106 || chip == OLEDSIM_CHIP_SSD1331 ||
           chip == OLEDSIM_CHIP_SSD1325;
}

START_TEST(a_legal_clock_breaks_nothing)
{
    const printed_table *table = printed_table_at(_i);
    double fastest = 1e12 / (double)printed(table, "tcycle");
    const double clocks[] = {0, fastest, fastest * 0.9999, fastest * 0.77, fastest / 9, 1};
    for (size_t i = 0; i < 2 * COUNT_OF(clocks); i++) {
        oledsim *sim = new_panel(table->config);
        oledsim_master_config config = driving(sim, clocks[i / 2]);
        config.spi_mode3 = i % 2 != 0;
        config.cs_strobed = i % 2 != 0 && may_strobe_cs(table);
        exercise(config);
        ck_assert_msg(*broken_rules(sim) == '\0', "%s %s, case %zu: %s", table->owner,
                      oledsim_bus_name(config.bus), i, broken_rules(sim));
        oledsim_traffic traffic = oledsim_get_traffic(sim);
        ck_assert_int_eq(traffic.command_bytes + traffic.data_bytes,
                         sizeof go_home + 1 + sizeof pattern + 2);
        double clock_hz = config.clock_hz == 0 ? fastest : config.clock_hz;
        ck_assert_double_eq_tol(oledsim_get_speed(sim).measured_hz / clock_hz, 1, 2e-5);
    }
}
END_TEST

START_TEST(a_fast_clock_breaks_only_what_it_must)
{
    const printed_table *table = printed_table_at(_i);
    oledsim_time period = printed(table, "tcycle") * 19 / 20;
    oledsim *sim = new_panel(table->config);
    exercise(driving(sim, 1e12 / (double)period));
    bool splits_cycle =
        strcmp(table->owner, "ssd1305-223-blue") == 0 && table->config.bus == OLEDSIM_BUS_6800;
    if (period < printed(table, "tCLKL") + printed(table, "tCLKH")) {
        assert_rules(sim, "timing.tCLKH timing.tCLKL timing.tcycle");
    } else if (table->config.bus == OLEDSIM_BUS_I2C && printed(table, "tCLKL") == 0) {
        assert_rules(sim, "timing.tLOW timing.tcycle");
    } else {
        assert_rules(sim, splits_cycle ? "timing.tcycle_W" : "timing.tcycle");
    }
}
END_TEST

START_TEST(any_clock_still_delivers_the_bytes)
{
    oledsim *sim = new_panel(on(NULL, _i));
    exercise(driving(sim, 1e10));
    ck_assert_ptr_nonnull(strstr(bytes_taken(), "cB0 c00 c10 d55 dAA d00 dFF d81 d7E cB0"));
}
END_TEST

START_TEST(every_bus_leaves_the_same_ram)
{
    static oledsim_state state;
    uint8_t frame[OLEDSIM_PAGES][128];
    uint64_t seed = 7;
    for (size_t i = 0; i < sizeof frame; i++) {
        frame[i / 128][i % 128] = (uint8_t)test_random(&seed);
    }
    oledsim *sim = new_panel(on("ssd1315-096-yb", _i));
    oledsim_master_config config = driving(sim, 0);
    oledsim_master *master = oledsim_master_create(&config);
    oledsim_master_write(master, false, (const uint8_t[]){0x20, 0x00}, 2);
    oledsim_master_write(master, true, (const uint8_t *)frame, sizeof frame);
    oledsim_master_destroy(master);
    oledsim_get_state(sim, &state);
    for (int page = 0; page < OLEDSIM_PAGES; page++) {
        ck_assert_mem_eq(state.ram[page], frame[page], 128);
    }
}
END_TEST

START_TEST(ram_reads_back_after_a_dummy)
{
    static const oledsim_bus buses[] = {OLEDSIM_BUS_6800, OLEDSIM_BUS_8080, OLEDSIM_BUS_I2C};
    oledsim_master_config config = driving(new_panel(on("sh1106", buses[_i])), 0);
    oledsim_master *master = oledsim_master_create(&config);
    uint8_t bytes[1 + sizeof pattern];
    oledsim_master_write(master, true, pattern, sizeof pattern);
    oledsim_master_write(master, false, go_home, sizeof go_home);
    ck_assert(oledsim_master_read(master, true, bytes, sizeof bytes));
    ck_assert_mem_eq(bytes + 1, pattern, sizeof pattern);
    ck_assert(oledsim_master_read(master, false, bytes, 1));
    ck_assert_int_eq(bytes[0] & 0xC0, 0x40);
    oledsim_master_write(master, false, (const uint8_t[]){0xAF}, 1);
    ck_assert(oledsim_master_read(master, false, bytes, 1));
    ck_assert_int_eq(bytes[0] & 0xC0, 0x00);
    oledsim_master_destroy(master);
}
END_TEST

typedef struct {
    uint32_t pins;
    oledsim_time first_rise, last_rise;
    int64_t rises, rises_with_sda_low;
} clock_count;

static void count_rises(void *context, oledsim_time time, uint32_t pins)
{
    clock_count *count = context;
    if ((pins & ~count->pins & SCLK) != 0) {
        count->first_rise = count->rises++ == 0 ? time : count->first_rise;
        count->last_rise = time;
        count->rises_with_sda_low += (pins & SDA) == 0;
    }
    count->pins = pins;
}

START_TEST(the_clock_does_not_drift)
{
    clock_count count = {0};
    oledsim_master_config config = {.clock_hz = 10486e3, .on_pins = count_rises, .context = &count};
    oledsim_master *master = oledsim_master_create(&config);
    uint8_t byte;
    oledsim_master_begin(master, true);
    for (int i = 0; i < 10000; i++) {
        oledsim_master_send(master, 0);
    }
    ck_assert(!oledsim_master_read(master, true, &byte, 1));
    oledsim_master_destroy(master);
    ck_assert_int_eq(count.rises, 80000);
    ck_assert_double_eq_tol((double)(count.last_rise - count.first_rise), 79999e12 / 10486e3, 1.01);
}
END_TEST

START_TEST(with_no_panel_only_a_modules_address_is_drawn_acknowledged)
{
    clock_count count = {.pins = SCL};
    oledsim_master_config config = {
        .bus = OLEDSIM_BUS_I2C, .on_pins = count_rises, .context = &count};
    oledsim_master *master = oledsim_master_create(&config);
    /* Both addresses have four 0 bits with the write bit. */
    oledsim_master_begin_i2c(master, _i == 0 ? 0x3C : 0x78);
    oledsim_master_destroy(master);
    ck_assert_int_eq(count.rises_with_sda_low, _i == 0 ? 5 : 4);
}
END_TEST

START_TEST(a_master_keeps_up_with_its_panel)
{
    oledsim *sim = new_panel(on(NULL, _i));
    oledsim_master_config config = driving(sim, 0);
    oledsim_master *master = oledsim_master_create(&config);
    oledsim_master_wait(master, OLEDSIM_MS);
    ck_assert_int_eq(oledsim_now(sim), OLEDSIM_MS);
    oledsim_set_rail(sim, 2 * OLEDSIM_MS, OLEDSIM_RAIL_VBAT, 3.7);
    ck_assert_int_eq(oledsim_master_now(master), 2 * OLEDSIM_MS);
    oledsim_master_begin(master, true);
    oledsim_wait(sim, OLEDSIM_S);
    oledsim_master_send(master, 0xA5);
    oledsim_wait(sim, OLEDSIM_S);
    ck_assert(oledsim_master_set_clock(master, 1e3));
    oledsim_master_send(master, 0x5A);
    oledsim_wait(sim, OLEDSIM_S);
    oledsim_master_end(master);
    assert_rules(sim, "");
    assert_bytes("dA5 d5A");

    oledsim_master_wait(master, INT64_MAX);
    oledsim_master_reset(master, INT64_MAX);
    oledsim_master_write(master, true, pattern, sizeof pattern);
    ck_assert_int_eq(oledsim_master_now(master), OLEDSIM_TIME_LIMIT);
    oledsim_master_destroy(master);
}
END_TEST

START_TEST(a_bad_bus_or_clock_is_refused)
{
    const oledsim_master_config bad[] = {
        {.clock_hz = 0.5},
        {.clock_hz = 2e10},
        {.clock_hz = NAN},
        {.bus = OLEDSIM_BUS_COUNT},
        {.module = oledsim_module_find("ssd1305"), .bus = OLEDSIM_BUS_SPI3},
    };
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        ck_assert_ptr_null(oledsim_master_create(&bad[i]));
    }
}
END_TEST

TCase *master_tests(void)
{
    TCase *tests = tcase_create("master");
    tcase_add_loop_test(tests, a_legal_clock_breaks_nothing, 0, PRINTED_TABLE_COUNT);
    tcase_add_loop_test(tests, a_fast_clock_breaks_only_what_it_must, 0, PRINTED_TABLE_COUNT);
    tcase_add_loop_test(tests, any_clock_still_delivers_the_bytes, 0, OLEDSIM_BUS_COUNT);
    tcase_add_loop_test(tests, every_bus_leaves_the_same_ram, 0, OLEDSIM_BUS_COUNT);
    tcase_add_loop_test(tests, ram_reads_back_after_a_dummy, 0, 3);
    tcase_add_test(tests, the_clock_does_not_drift);
    tcase_add_loop_test(tests, with_no_panel_only_a_modules_address_is_drawn_acknowledged, 0, 2);
    tcase_add_loop_test(tests, a_master_keeps_up_with_its_panel, 0, OLEDSIM_BUS_COUNT);
    tcase_add_test(tests, a_bad_bus_or_clock_is_refused);
    return tests;
}
