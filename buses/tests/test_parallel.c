#include "rig.h"

#define I8080 on("ssd1306", OLEDSIM_BUS_8080)
#define M6800 on("ssd1306", OLEDSIM_BUS_6800)
#define STATUS_OFF 0x40

/* A status read that has just ended. */
static wave *after_read(oledsim_time pulse, uint32_t levels)
{
    wave *w = wave_new(OLEDSIM_BUS_8080);
    wave_step(w, CS | DATA, levels);
    wave_step(w, RD, LOW);
    wave_after(w, pulse, RD, HIGH);
    return w;
}

static void strobe_write(wave *w)
{
    wave_step(w, WR, LOW);
    wave_step(w, WR, HIGH);
}

START_TEST(e_or_cs_ends_a_6800_write)
{
    wave *w = wave_new(OLEDSIM_BUS_6800);
    wave_step(w, CS | DATA, NOP);
    wave_step(w, E, HIGH);
    wave_step(w, E, LOW);
    wave_step(w, CS | DC | DATA, CS | DC | 0x12);
    wave_step(w, E, HIGH);
    wave_step(w, CS, LOW);
    wave_step(w, CS, HIGH);
    wave_step(w, DATA, 0x99);
    wave_step(w, E, LOW);
    assert_rules(wave_run(w, M6800), "");
    assert_bytes("cE3 d12");
    assert_rules(wave_run(w, on("ssd1309", OLEDSIM_BUS_6800)), "");
}
END_TEST

START_TEST(cs_may_strobe_the_8080_bus_only_where_the_manual_says)
{
    wave *w = wave_new(OLEDSIM_BUS_8080);
    wave_step(w, WR | DATA, NOP);
    wave_step(w, CS, LOW);
    wave_step(w, CS, HIGH);
    wave_step(w, WR, HIGH);
    assert_rules(wave_run(w, I8080), "bus.strobe-order");
    assert_bytes("cE3");
    assert_rules(wave_run(w, on("ssd1305", OLEDSIM_BUS_8080)), "");
    assert_rules(wave_run(w, on("sh1106", OLEDSIM_BUS_8080)), "");
    /* In this form, tCSF runs from WR# rising to CS# falling. */
    wave_after(w, 19 * NS, CS, LOW);
    assert_rules(wave_run(w, on("ssd1305", OLEDSIM_BUS_8080)), "timing.tCSF");
}
END_TEST

START_TEST(cs_and_wr_may_move_together)
{
    wave *w = wave_new(OLEDSIM_BUS_8080);
    wave_step(w, CS | WR | DATA, NOP);
    wave_step(w, CS | WR | DC, HIGH);
    assert_rules(wave_run(w, I8080), "");
    assert_bytes("cE3");
}
END_TEST

START_TEST(data_outlast_their_strobe)
{
    wave *w = wave_new(OLEDSIM_BUS_8080);
    wave_step(w, CS | WR | DATA, NOP);
    wave_step(w, WR | DATA, WR | 0xFF);
    assert_rules(wave_run(w, sampled(I8080, 10 * NS)), "");
    assert_bytes("cE3");
    assert_rules(wave_run(w, I8080), "timing.tDHW");
    assert_bytes("cE3");
}
END_TEST

START_TEST(dc_moving_inside_an_access_is_reported_and_taken_at_the_end)
{
    wave *w = wave_new(OLEDSIM_BUS_8080);
    wave_step(w, CS | WR | DATA, 0x12);
    wave_step(w, DC, HIGH);
    wave_step(w, WR, HIGH);
    assert_rules(wave_run(w, I8080), "bus.dc-moved timing.tAS");
    assert_bytes("d12");
}
END_TEST

START_TEST(both_strobes_latch_nothing)
{
    wave *w = wave_new(OLEDSIM_BUS_8080);
    write_8080(w, false, NOP);
    wave_step(w, CS | WR, LOW);
    wave_step(w, RD, LOW);
    wave_step(w, RD, HIGH);
    wave_step(w, WR | CS, HIGH);
    write_8080(w, true, 0x01);
    assert_rules(wave_run(w, I8080), "bus.both-strobes");
    assert_bytes("cE3 d01");
}
END_TEST

START_TEST(rd_tied_low_explains_the_silence)
{
    wave *w = wave_new(OLEDSIM_BUS_8080);
    w->first_levels &= ~RD;
    write_8080(w, false, NOP);
    assert_rules(wave_run(w, I8080), "bus.both-strobes bus.no-traffic");
}
END_TEST

START_TEST(pins_waking_up_are_not_an_access)
{
    static const uint32_t first_levels[] = {RES, OLEDSIM_X(0x1FFF), RES | CS | WR | RD};
    wave *w = wave_new(OLEDSIM_BUS_8080);
    w->first_levels = first_levels[_i];
    w->step = NS;
    wave_step(w, WR, LOW);
    wave_step(w, RD, LOW);
    wave_step(w, CS, LOW);
    wave_step(w, RD, HIGH);
    wave_step(w, WR, HIGH);
    wave_step(w, CS, HIGH);
    w->step = US;
    write_8080(w, false, NOP);
    assert_rules(wave_run(w, I8080), "");
    assert_bytes("cE3");
}
END_TEST

START_TEST(writing_a_floating_bus_is_a_fault)
{
    wave *w = wave_new(OLEDSIM_BUS_8080);
    wave_step(w, CS | DC | DATA, DC | OLEDSIM_Z(0x80));
    strobe_write(w);
    oledsim *sim = wave_run(w, I8080);
    assert_rules(sim, "bus.unknown-level");
    ck_assert_int_eq(first_place(sim, "bus.unknown-level")->detail[0], 0x80);
}
END_TEST

static void assert_output(oledsim *sim, oledsim_time time, bool valid, oledsim_time next_change)
{
    oledsim_output output = oledsim_outputs(sim, time);
    ck_assert_int_eq(output.driven, DATA);
    ck_assert_int_eq(output.levels, STATUS_OFF);
    ck_assert_int_eq(output.valid, valid);
    ck_assert_int_eq(output.next_change, next_change);
}

START_TEST(read_data_are_valid_from_tacc_to_tdhr_and_gone_by_toh)
{
    oledsim_time hold = _i == 0 ? 20 * NS : 10 * NS;
    oledsim *sim = new_panel(on(_i == 0 ? "ssd1306" : "sh1106", OLEDSIM_BUS_8080));
    oledsim_pins(sim, 0, RES | WR | RD);
    ck_assert_int_eq(oledsim_outputs(sim, 0).driven, 0);
    oledsim_pins(sim, US, RES | WR);
    assert_output(sim, US + 139 * NS, false, US + 140 * NS);
    assert_output(sim, US + 140 * NS, true, OLEDSIM_NEVER);
    oledsim_pins(sim, 2 * US, RES | WR | RD);
    assert_output(sim, 2 * US + hold - 1, true, 2 * US + hold);
    assert_output(sim, 2 * US + hold, false, 2 * US + 70 * NS);
    ck_assert_int_eq(oledsim_outputs(sim, 2 * US + 70 * NS).driven, 0);
    ck_assert_int_eq(oledsim_outputs(sim, 2 * US + 70 * NS).next_change, OLEDSIM_NEVER);
}
END_TEST

START_TEST(on_two_levels_a_write_proves_an_early_drive)
{
    wave *w = after_read(US, STATUS_OFF);
    wave_after(w, 20 * NS, DATA, 0x00);
    wave_after(w, (49 + _i) * NS, DATA, NOP);
    assert_rules(wave_run(w, I8080), "");
    strobe_write(w);
    oledsim *sim = wave_run(w, I8080);
    assert_rules(sim, _i == 0 ? "timing.tOH" : "");
    ck_assert_int_eq(timing_row(sim, "tOH").worst, (69 + _i) * NS);
    ck_assert_int_eq(timing_row(sim, "tDHR").status, OLEDSIM_MET);
}
END_TEST

START_TEST(a_released_bus_is_not_the_host_driving)
{
    wave *w = after_read(US, STATUS_OFF);
    wave_after(w, 20 * NS, DATA, _i == 0 ? 0x00 : 0xFF);
    strobe_write(w);
    assert_rules(wave_run(w, I8080), "");
}
END_TEST

START_TEST(the_chips_late_byte_is_not_the_host_driving)
{
    wave *w = after_read(130 * NS, OLEDSIM_X(DATA));
    wave_after(w, 10 * NS, DATA, STATUS_OFF);
    wave_after(w, 10 * NS, DATA, OLEDSIM_X(DATA));
    wave_after(w, 50 * NS, DATA, NOP);
    strobe_write(w);
    assert_rules(wave_run(w, I8080), "timing.tACC");
}
END_TEST

TCase *parallel_tests(void)
{
    TCase *tests = tcase_create("parallel");
    tcase_add_test(tests, e_or_cs_ends_a_6800_write);
    tcase_add_test(tests, cs_may_strobe_the_8080_bus_only_where_the_manual_says);
    tcase_add_test(tests, cs_and_wr_may_move_together);
    tcase_add_test(tests, data_outlast_their_strobe);
    tcase_add_test(tests, dc_moving_inside_an_access_is_reported_and_taken_at_the_end);
    tcase_add_test(tests, both_strobes_latch_nothing);
    tcase_add_test(tests, rd_tied_low_explains_the_silence);
    tcase_add_loop_test(tests, pins_waking_up_are_not_an_access, 0, 3);
    tcase_add_test(tests, writing_a_floating_bus_is_a_fault);
    tcase_add_loop_test(tests, read_data_are_valid_from_tacc_to_tdhr_and_gone_by_toh, 0, 2);
    tcase_add_loop_test(tests, on_two_levels_a_write_proves_an_early_drive, 0, 2);
    tcase_add_loop_test(tests, a_released_bus_is_not_the_host_driving, 0, 2);
    tcase_add_test(tests, the_chips_late_byte_is_not_the_host_driving);
    return tests;
}
