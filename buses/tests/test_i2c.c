#include "rig.h"

#define I2C on("ssd1306", OLEDSIM_BUS_I2C)
#define CAPTURE sampled(I2C, 10 * NS)

static bool pulls_sda(wave *w, oledsim_config config)
{
    oledsim *sim = new_panel(config);
    wave_play(w, sim, 0);
    oledsim_output output = oledsim_outputs(sim, w->now);
    return output.driven == SDA && output.levels == 0;
}

START_TEST(control_bytes_sort_the_payload)
{
    wave *w = wave_new(OLEDSIM_BUS_I2C);
    i2c_transfer(w, 0x3C, true, "\x80\xE3\xC0\x80\x40\x00\xC0", 7);
    i2c_transfer(w, 0x3C, true, "\x00\xE3\x40", 3);
    assert_rules(wave_run(w, I2C), "");
    assert_bytes("cE3 d80 d00 dC0 cE3 c40");
}
END_TEST

START_TEST(low_bits_in_a_control_byte_are_reported_and_ignored)
{
    wave *w = wave_new(OLEDSIM_BUS_I2C);
    i2c_transfer(w, 0x3C, true, "\xAE\xE3", 2);
    oledsim *sim = wave_run(w, I2C);
    assert_rules(sim, "bus.control-byte");
    ck_assert_int_eq(first_place(sim, "bus.control-byte")->detail[0], 0xAE);
    assert_bytes("cE3");
}
END_TEST

START_TEST(another_devices_faults_are_not_the_modules)
{
    wave *w = wave_new(OLEDSIM_BUS_I2C);
    i2c_transfer(w, 0x3C, true, "\x00\xE3", 2);
    w->step = 20 * NS;
    w->now += 2 * US;
    i2c_transfer(w, 0x68, true, "\x78\x3F", 2);
    i2c_start(w);
    i2c_byte(w, 0xD1, true);
    i2c_bits(w, 5, 3);
    i2c_stop(w);
    w->step = 2 * US;
    i2c_transfer(w, 0x3C, true, "\x40\x01", 2);
    oledsim *sim = wave_run(w, I2C);
    assert_rules(sim, "");
    assert_bytes("cE3 d01");
    ck_assert_int_eq(oledsim_get_traffic(sim).transfers, 2);
    ck_assert_int_eq(oledsim_get_traffic(sim).other_transfers, 2);
    ck_assert_double_lt(oledsim_get_speed(sim).measured_hz, 200e3);
}
END_TEST

START_TEST(the_modules_own_address_byte_is_timed)
{
    wave *w = wave_new(OLEDSIM_BUS_I2C);
    i2c_start(w);
    w->step = 700 * NS;
    i2c_bits(w, 0x3C, 7);
    w->step = 2 * US;
    i2c_bits(w, 0, 2);
    i2c_byte(w, 0x00, true);
    i2c_byte(w, NOP, true);
    assert_rules(wave_run(w, I2C), "timing.tcycle");
}
END_TEST

START_TEST(a_scan_does_not_settle_the_address)
{
    wave *w = wave_new(OLEDSIM_BUS_I2C);
    for (unsigned address = 0x30; address < 0x40; address++) {
        i2c_transfer(w, address, address == 0x3D, "\x00", (size_t)_i);
    }
    i2c_transfer(w, 0x3D, true, "\x00\xE3", 2);
    oledsim *sim = wave_run(w, CAPTURE);
    assert_rules(sim, "");
    ck_assert_int_eq(oledsim_get_traffic(sim).address, 0x3D);
    ck_assert_int_eq(oledsim_get_traffic(sim).transfers, 2);
    ck_assert_int_eq(oledsim_get_traffic(sim).other_transfers, 15);
}
END_TEST

START_TEST(the_first_address_in_use_is_kept_unless_nothing_answers_it)
{
    bool first_answers = _i == 0;
    wave *w = wave_new(OLEDSIM_BUS_I2C);
    i2c_transfer(w, 0x3C, first_answers, "\x00\xE3", 2);
    i2c_transfer(w, 0x3D, true, "\x40\x55", 2);
    oledsim *sim = wave_run(w, CAPTURE);
    assert_rules(sim, "");
    assert_bytes(first_answers ? "cE3" : "cE3 d55");
    ck_assert_int_eq(oledsim_get_traffic(sim).address, first_answers ? 0x3C : 0x3D);
}
END_TEST

START_TEST(the_address_that_explains_the_mistake_is_named)
{
    static const unsigned mistakes[] = {0x78, 0x79, 0x7A, 0x1E, 0x3D};
    wave *w = wave_new(OLEDSIM_BUS_I2C);
    for (int i = 0; i < 3; i++) {
        i2c_transfer(w, 0x68, true, "\x01", 1);
    }
    i2c_transfer(w, mistakes[_i], false, "", 0);
    oledsim_config config = I2C;
    config.address = 0x3C;
    oledsim *sim = wave_run(w, config);
    assert_rules(sim, "bus.wrong-address");
    ck_assert_int_eq(first_place(sim, "bus.wrong-address")->detail[0], mistakes[_i]);
    ck_assert_int_eq(first_place(sim, "bus.wrong-address")->detail[1], 0x3C);
}
END_TEST

START_TEST(a_scan_alone_is_no_traffic)
{
    wave *w = wave_new(OLEDSIM_BUS_I2C);
    for (unsigned address = 0x03; address < 0x78; address++) {
        i2c_transfer(w, address, address == 0x3C, "", 0);
    }
    assert_rules(wave_run(w, I2C), "bus.no-traffic");
}
END_TEST

START_TEST(a_host_that_only_reads_has_sent_nothing)
{
    wave *w = wave_new(OLEDSIM_BUS_I2C);
    i2c_start(w);
    i2c_byte(w, 0x79, true);
    for (int i = 0; i < 16; i++) {
        i2c_byte(w, 0x40, i < 15);
    }
    i2c_stop(w);
    assert_rules(wave_run(w, I2C), "bus.no-traffic");
    i2c_transfer(w, 0x3C, true, "\x00\xE3", 2);
    assert_rules(wave_run(w, I2C), "");
}
END_TEST

START_TEST(only_a_capture_is_asked_for_an_ack)
{
    wave *w = wave_new(OLEDSIM_BUS_I2C);
    i2c_transfer(w, 0x3C, false, "\x00\xE3", 2);
    assert_rules(wave_run(w, I2C), "");
    assert_rules(wave_run(w, CAPTURE), "bus.no-ack");
    assert_bytes("cE3");
}
END_TEST

START_TEST(the_chip_pulls_sda_through_the_ninth_clock)
{
    oledsim_config other_strap = I2C;
    other_strap.address = 0x3D;
    wave *w = wave_new(OLEDSIM_BUS_I2C);
    i2c_start(w);
    i2c_bits(w, 0x3C, 7);
    wave_step(w, SCL, HIGH);
    ck_assert(!pulls_sda(w, I2C));
    wave_step(w, SCL, LOW);
    ck_assert(pulls_sda(w, I2C));
    ck_assert(!pulls_sda(w, other_strap));
    wave_step(w, SCL, HIGH);
    ck_assert(pulls_sda(w, I2C));
    wave_step(w, SCL, LOW);
    ck_assert(!pulls_sda(w, I2C));
    i2c_bits(w, 0x00, 8);
    ck_assert(pulls_sda(w, I2C));
    w->first_levels &= ~RES;
    ck_assert(!pulls_sda(w, I2C));
}
END_TEST

/* The host writes and reads, of the module and of others. The last rounds have spikes. */
START_TEST(the_answer_to_a_fall_is_known_before_it)
{
    uint64_t seed = (uint64_t)_i;
    wave *w = wave_new(OLEDSIM_BUS_I2C);
    for (int transfer = 0; transfer < 12; transfer++) {
        i2c_start(w);
        i2c_byte(w, (unsigned)test_random_between(&seed, 0x77, 0x7B), true);
        for (int64_t bytes = test_random_between(&seed, 0, 4); bytes > 0; bytes--) {
            i2c_byte(w, test_random(&seed) & 0xFF, test_random(&seed) % 4 != 0);
        }
        i2c_stop(w);
    }
    oledsim *sim = new_panel(I2C);
    uint32_t pins = w->first_levels;
    oledsim_pins(sim, 0, pins);
    int pulls = 0;
    for (const wave_edge *edge = w->edges; edge < w->edges + w->count; edge++) {
        bool falls = (pins & edge->pins & ~edge->levels & SCL) != 0;
        if (falls && _i >= 4 && test_random(&seed) % 8 == 0) {
            oledsim_pins(sim, edge->time - 20 * NS, pins & ~SCL);
            oledsim_pins(sim, edge->time - 10 * NS, pins);
        }
        oledsim_advance(sim, edge->time);
        bool foretold = oledsim_i2c_pulls_after_fall(sim);
        pins = (pins & ~edge->pins) | (edge->levels & edge->pins);
        oledsim_pins(sim, edge->time, pins);
        ck_assert(!falls || foretold == (oledsim_outputs(sim, edge->time).driven == SDA));
        pulls += falls && foretold;
    }
    ck_assert_int_gt(pulls, 0);
}
END_TEST

START_TEST(the_chips_own_edges_need_no_hold)
{
    wave *w = wave_new(OLEDSIM_BUS_I2C);
    i2c_start(w);
    i2c_byte(w, 0x78, true);
    i2c_byte(w, 0x40, true);
    for (int i = 0; i < 2; i++) {
        wave_after(w, 0, SDA, HIGH);
        i2c_bits(w, 0x81, 8);
        wave_after(w, 0, SDA, LOW);
        i2c_bits(w, 0, 1);
    }
    oledsim *sim = wave_run(w, I2C);
    assert_rules(sim, "");
    ck_assert_int_eq(timing_row(sim, "tHD_OUT").status, OLEDSIM_MET);

    /* Only the host can let SDA rise before the ninth clock. */
    i2c_bits(w, 0x80, 8);
    wave_after(w, 10 * NS, SDA, HIGH);
    i2c_bits(w, 0, 1);
    assert_rules(wave_run(w, I2C), "timing.tHD_IN");
}
END_TEST

START_TEST(the_bits_of_a_read_are_the_chips)
{
    wave *w = wave_new(OLEDSIM_BUS_I2C);
    i2c_start(w);
    i2c_byte(w, 0x79, true);
    for (int bit = 7; bit >= -1; bit--) {
        wave_after(w, 0, SDA, bit % 2 != 0 ? HIGH : LOW);
        wave_step(w, SCL, HIGH);
        wave_step(w, SCL, LOW);
    }
    ck_assert(!pulls_sda(w, I2C));
    i2c_stop(w);
    oledsim *sim = wave_run(w, I2C);
    assert_rules(sim, "");
    ck_assert_int_eq(oledsim_get_traffic(sim).read_bytes, 1);
}
END_TEST

START_TEST(a_stop_or_start_drops_a_partial_byte)
{
    wave *w = wave_new(OLEDSIM_BUS_I2C);
    i2c_start(w);
    i2c_byte(w, 0x78, true);
    i2c_byte(w, 0x40, true);
    i2c_bits(w, 0x55, _i);
    if (_i % 2 != 0) {
        i2c_stop(w);
    }
    i2c_transfer(w, 0x3C, true, "\x00\xE3", 2);
    oledsim *sim = wave_run(w, I2C);
    assert_rules(sim, _i > 0 ? "bus.partial-byte" : "");
    ck_assert(_i == 0 || first_place(sim, "bus.partial-byte")->detail[0] == _i);
    assert_bytes("cE3");
}
END_TEST

START_TEST(sda_moving_with_scl_is_data)
{
    wave *w = wave_new(OLEDSIM_BUS_I2C);
    i2c_start(w);
    i2c_byte(w, 0x78, true);
    i2c_byte(w, 0x40, true);
    for (int bit = 0; bit < 8; bit++) {
        wave_step(w, SCL | SDA, bit % 2 == 0 ? SCL | SDA : SCL);
        wave_step(w, SCL, LOW);
    }
    assert_rules(wave_run(w, sampled(I2C, US)), "");
    assert_bytes("dAA");
    assert_rules(wave_run(w, I2C), "timing.tSD");
    assert_bytes("d55");
}
END_TEST

START_TEST(an_input_may_begin_and_end_inside_a_transfer)
{
    wave *w = wave_new(OLEDSIM_BUS_I2C);
    w->first_levels = RES;
    i2c_bits(w, 0x1E0F, 13);
    i2c_stop(w);
    i2c_start(w);
    i2c_byte(w, 0x78, true);
    i2c_byte(w, 0x40, true);
    i2c_bits(w, 0x55, 7);
    wave_step(w, SCL, HIGH);
    assert_rules(wave_run(w, I2C), "");
    assert_bytes("dAB");
}
END_TEST

START_TEST(pull_ups_waking_are_not_a_stop)
{
    wave *w = wave_new(OLEDSIM_BUS_I2C);
    w->first_levels = 0;
    wave_after(w, NS, SCL | RES, HIGH);
    wave_after(w, NS, SDA, HIGH);
    wave_after(w, 100 * NS, SDA, LOW);
    wave_step(w, SCL, LOW);
    i2c_byte(w, 0x78, true);
    i2c_byte(w, 0x00, true);
    i2c_byte(w, NOP, true);
    assert_rules(wave_run(w, I2C), "");
}
END_TEST

START_TEST(z_reads_high_and_x_is_a_fault)
{
    wave *w = wave_new(OLEDSIM_BUS_I2C);
    w->first_levels = OLEDSIM_X(SCL | SDA | RES);
    i2c_transfer(w, 0x3C, false, "\x00\xE3", 2);
    for (size_t i = 0; i < w->count; i++) {
        w->edges[i].levels = w->edges[i].levels == HIGH ? OLEDSIM_Z(HIGH) : LOW;
    }
    assert_rules(wave_run(w, I2C), "");
    assert_bytes("cE3");

    i2c_start(w);
    i2c_byte(w, 0x78, false);
    i2c_byte(w, 0x40, false);
    wave_step(w, SDA, OLEDSIM_X(SDA));
    wave_step(w, SCL, HIGH);
    wave_step(w, SCL, LOW);
    assert_rules(wave_run(w, I2C), "bus.unknown-level");
    i2c_bits(w, 1, 8);
    assert_rules(wave_run(w, I2C), "bus.unknown-level");
}
END_TEST

TCase *i2c_tests(void)
{
    TCase *tests = tcase_create("i2c");
    tcase_add_test(tests, control_bytes_sort_the_payload);
    tcase_add_test(tests, low_bits_in_a_control_byte_are_reported_and_ignored);
    tcase_add_test(tests, another_devices_faults_are_not_the_modules);
    tcase_add_test(tests, the_modules_own_address_byte_is_timed);
    tcase_add_loop_test(tests, a_scan_does_not_settle_the_address, 0, 2);
    tcase_add_loop_test(tests, the_first_address_in_use_is_kept_unless_nothing_answers_it, 0, 2);
    tcase_add_loop_test(tests, the_address_that_explains_the_mistake_is_named, 0, 5);
    tcase_add_test(tests, a_scan_alone_is_no_traffic);
    tcase_add_test(tests, a_host_that_only_reads_has_sent_nothing);
    tcase_add_test(tests, only_a_capture_is_asked_for_an_ack);
    tcase_add_test(tests, the_chip_pulls_sda_through_the_ninth_clock);
    tcase_add_loop_test(tests, the_answer_to_a_fall_is_known_before_it, 0, 8);
    tcase_add_test(tests, the_chips_own_edges_need_no_hold);
    tcase_add_test(tests, the_bits_of_a_read_are_the_chips);
    tcase_add_loop_test(tests, a_stop_or_start_drops_a_partial_byte, 0, 8);
    tcase_add_test(tests, sda_moving_with_scl_is_data);
    tcase_add_test(tests, an_input_may_begin_and_end_inside_a_transfer);
    tcase_add_test(tests, pull_ups_waking_are_not_a_stop);
    tcase_add_test(tests, z_reads_high_and_x_is_a_fault);
    return tests;
}
