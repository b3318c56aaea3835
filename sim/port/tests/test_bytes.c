/* The entries for hosts that have no timing. */
#include "suite.h"

START_TEST(bytes_take_no_time_and_measure_nothing)
{
    oledsim *sim = new_panel(on(NULL, OLEDSIM_BUS_8080));
    oledsim_reset(sim);
    oledsim_data(sim, (const uint8_t[]){0x12, 0x34}, 2);
    oledsim_command(sim, (const uint8_t[]){0x00}, 1);
    oledsim_read(sim, true);
    ck_assert_int_eq(oledsim_read(sim, true), 0x12);
    ck_assert_int_eq(oledsim_read(sim, false), 0x40);
    ck_assert_int_eq(oledsim_now(sim), 0);
    ck_assert_int_eq(oledsim_finding_count(sim), 0);
    ck_assert_int_eq(timing_row(sim, "tcycle").status, OLEDSIM_NOT_MEASURED);
}
END_TEST

START_TEST(bytes_may_come_between_edges_of_cs)
{
    oledsim *sim = new_panel(on(NULL, OLEDSIM_BUS_SPI4));
    oledsim_pins(sim, 0, RES | CS);
    oledsim_pins(sim, US, RES);
    for (int i = 0; i < 2; i++) {
        ck_assert(oledsim_interval(sim, "tcycle", 125 * NS));
        oledsim_command(sim, (const uint8_t[]){NOP}, 1);
    }
    oledsim_pins(sim, US, RES | CS);
    oledsim_finish(sim);
    assert_rules(sim, "");
    ck_assert_int_eq(oledsim_get_traffic(sim).transfers, 1);
    ck_assert_double_eq_tol(oledsim_get_speed(sim).measured_hz, 8e6, 1);
}
END_TEST

START_TEST(a_known_interval_is_judged_like_a_measured_one)
{
    oledsim *sim = new_panel(on(NULL, OLEDSIM_BUS_I2C));
    ck_assert(!oledsim_interval(sim, "tCLKL", NS));
    ck_assert(!oledsim_interval(sim, "fast", NS));
    ck_assert(oledsim_interval(sim, "tcycle", 2500 * NS));
    ck_assert(oledsim_interval(sim, "tR", 300 * NS));
    assert_rules(sim, "");
    ck_assert(oledsim_interval(sim, "tcycle", 2499 * NS));
    ck_assert(oledsim_interval(sim, "tR", 301 * NS));
    assert_rules(sim, "timing.tR timing.tcycle");
}
END_TEST

START_TEST(i2c_transfers_are_acknowledged_by_address)
{
    const uint8_t nop[] = {0x00, NOP};
    uint8_t status;
    oledsim *sim = new_panel(on(NULL, OLEDSIM_BUS_I2C));
    ck_assert(!oledsim_i2c_write(sim, 0x78, nop, 2));
    ck_assert(!oledsim_i2c_write(sim, 0x13C, nop, 2));
    ck_assert(oledsim_i2c_write(sim, 0x3D, nop, 2));
    ck_assert(!oledsim_i2c_write(sim, 0x3C, nop, 2));
    assert_bytes("cE3");
    ck_assert(oledsim_i2c_read(sim, 0x3D, &status, 1));
    ck_assert_int_eq(status & 0x40, 0x40);
    ck_assert(!oledsim_i2c_read(sim, 0x3C, &status, 1));
    ck_assert_int_eq(status, 0xFF);
    ck_assert(!oledsim_i2c_send(sim, 0x00));
    oledsim_finish(sim);
    assert_rules(sim, "");
}
END_TEST

static void note_event(void *context, const oledsim_event *event)
{
    char **cursor = context;
    *(*cursor)++ = (event->is_ours ? "BEI" : "bei")[event->kind];
}

START_TEST(a_listener_sees_every_i2c_transfer)
{
    char text[16] = "";
    char *cursor = text;
    oledsim *sim = new_panel(on(NULL, OLEDSIM_BUS_I2C));
    oledsim_listen(sim,
                   1U << OLEDSIM_EVENT_BEGIN | 1U << OLEDSIM_EVENT_END | 1U << OLEDSIM_EVENT_I2C,
                   note_event, &cursor);
    wave *w = wave_new(OLEDSIM_BUS_I2C);
    i2c_start(w);
    i2c_byte(w, 0xD0, true);
    i2c_byte(w, 0x01, true);
    i2c_transfer(w, 0x3C, true, "\x00\xE3", 2);
    wave_play(w, sim, 0);
    ck_assert_str_eq(text, "bieBIIE");
}
END_TEST

START_TEST(names_go_both_ways)
{
    oledsim_bus bus;
    ck_assert(oledsim_bus_find("I2C", &bus));
    ck_assert_str_eq(oledsim_bus_name(bus), "i2c");
    ck_assert(!oledsim_bus_find("spi", &bus));
    ck_assert(!oledsim_bus_find("spi44", &bus));
    ck_assert_str_eq(oledsim_status_name(OLEDSIM_NOT_MEASURED), "not-measured");
}
END_TEST

TCase *byte_tests(void)
{
    TCase *tests = tcase_create("byte");
    tcase_add_test(tests, bytes_take_no_time_and_measure_nothing);
    tcase_add_test(tests, bytes_may_come_between_edges_of_cs);
    tcase_add_test(tests, a_known_interval_is_judged_like_a_measured_one);
    tcase_add_test(tests, i2c_transfers_are_acknowledged_by_address);
    tcase_add_test(tests, a_listener_sees_every_i2c_transfer);
    tcase_add_test(tests, names_go_both_ways);
    return tests;
}
