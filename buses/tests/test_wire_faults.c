/* Edges of one instant, uneven clocks, floating pins, gaps and too few samples. */
#include "rig.h"

#define SPI4 on("ssd1306", OLEDSIM_BUS_SPI4)

START_TEST(registers_on_the_rising_edge_break_only_their_hold_times)
{
    wave *w = wave_new(OLEDSIM_BUS_SPI4);
    w->first_levels |= DC;
    for (int bit = 7; bit >= -1; bit--) {
        wave_step(w, SCLK | SDIN | CS, SCLK | (bit < 0 ? CS : (0xA6 >> bit & 1) != 0 ? SDIN : 0));
        wave_step(w, SCLK, LOW);
    }
    assert_rules(wave_run(w, SPI4), "timing.tCSH timing.tDHW");
    assert_bytes("dA6");
}
END_TEST

START_TEST(tcycle_also_runs_from_fall_to_fall)
{
    /* The rises are 200 ns apart, and one low phase and the next high phase add up to this. */
    oledsim_time period = _i % 2 == 0 ? 100 * NS : 96 * NS;
    wave *w = wave_new(OLEDSIM_BUS_SPI4);
    wave_step(w, CS | DC, DC);
    for (int clock = 0; clock < 16; clock++) {
        oledsim_time rise = 4 * US + 200 * NS * clock;
        wave_at(w, rise, SCLK, HIGH);
        wave_at(w,
                rise + (clock == 11   ? 250 * NS - period
                        : clock == 12 ? 50 * NS
                                      : 100 * NS),
                SCLK, LOW);
    }
    assert_rules(wave_run(w, sampled(SPI4, _i / 2 * 2 * NS)), _i % 2 == 0 ? "" : "timing.tcycle");
    assert_bytes("d00 d00");
}
END_TEST

START_TEST(x_inside_an_unfinished_spi_byte_is_reported)
{
    wave *w = wave_new(OLEDSIM_BUS_SPI4);
    spi_transfer(w, false, NOP);
    wave_step(w, CS | SDIN, OLEDSIM_X(SDIN));
    wave_step(w, SCLK, HIGH);
    assert_rules(wave_run(w, SPI4), "bus.unknown-level");
}
END_TEST

START_TEST(res_may_float_only_until_bytes_arrive)
{
    wave *w = wave_new(OLEDSIM_BUS_SPI4);
    w->first_levels = CS | (_i == 0 ? OLEDSIM_X(RES) : OLEDSIM_Z(RES));
    spi_transfer(w, false, NOP);
    spi_transfer(w, false, NOP);
    oledsim *sim = wave_run(w, SPI4);
    assert_bytes("cE3 cE3");
    ck_assert_int_eq(first_place(sim, "reset.floating")->detail[0], _i);
    ck_assert_int_eq(oledsim_finding_find(sim, "reset.floating")->count, 1);

    wave_at(w, US, RES, HIGH);
    ck_assert_ptr_null(oledsim_finding_find(wave_run(w, SPI4), "reset.floating"));
}
END_TEST

START_TEST(a_gap_forgets_the_word_and_the_command_under_way)
{
    wave *w = wave_new(OLEDSIM_BUS_SPI4);
    spi_transfer(w, false, 0x81);
    wave_step(w, CS, LOW);
    spi_bits(w, 5, 3);
    oledsim *sim = new_panel(SPI4);
    wave_play(w, sim, 0);
    oledsim_mark(sim, OLEDSIM_MARK_GAP, 0);

    w = wave_new(OLEDSIM_BUS_SPI4);
    w->start = w->now = OLEDSIM_MS;
    w->first_levels = RES | DC;
    spi_bits(w, 0x1F << 8 | 0x42, 13);
    wave_step(w, CS, HIGH);
    wave_play(w, sim, 0);
    assert_rules(sim, "bus.gap");
    assert_bytes("c81 d42");
    ck_assert_int_eq(oledsim_error_count(sim), 0);
}
END_TEST

START_TEST(a_zero_width_pulse_matters_only_on_a_selected_clock)
{
    oledsim *sim = new_panel(SPI4);
    oledsim_pins(sim, 0, RES | CS);
    oledsim_mark(sim, OLEDSIM_MARK_ZERO_WIDTH, SCLK);
    oledsim_pins(sim, US, RES);
    oledsim_mark(sim, OLEDSIM_MARK_ZERO_WIDTH, SDIN | DC);
    assert_rules(sim, "");
    oledsim_mark(sim, OLEDSIM_MARK_ZERO_WIDTH, SCLK | SDIN);
    ck_assert_int_eq(first_place(sim, "bus.glitch")->detail[0], SCLK);
}
END_TEST

START_TEST(x_at_the_end_of_a_parallel_read_is_contention)
{
    wave *w = wave_new(OLEDSIM_BUS_8080);
    wave_step(w, CS | DATA, OLEDSIM_Z(DATA));
    wave_step(w, RD, LOW);
    wave_after(w, 200 * NS, DATA, _i == 0 ? 0x40 : OLEDSIM_X(0x40));
    wave_step(w, RD, HIGH);
    wave_step(w, CS, HIGH);
    assert_rules(wave_run(w, on("ssd1306", OLEDSIM_BUS_8080)), _i == 0 ? "" : "bus.contention");
}
END_TEST

START_TEST(undersampling_is_an_error_where_most_transfers_break)
{
    int broken = _i == 0 ? 2 : 5;
    wave *w = wave_new(OLEDSIM_BUS_SPI4);
    for (int transfer = 0; transfer < 8; transfer++) {
        wave_step(w, CS | DC, DC);
        spi_bits(w, 0x5555, transfer < broken ? 13 : 16);
        wave_step(w, CS, HIGH);
    }
    oledsim *sim = wave_run(w, sampled(SPI4, w->step));
    ck_assert_int_eq(first_place(sim, "bus.undersampled")->severity,
                     _i == 0 ? OLEDSIM_WARNING : OLEDSIM_ERROR);
}
END_TEST

TCase *wire_fault_tests(void)
{
    TCase *tests = tcase_create("wire faults");
    tcase_add_test(tests, registers_on_the_rising_edge_break_only_their_hold_times);
    tcase_add_loop_test(tests, tcycle_also_runs_from_fall_to_fall, 0, 4);
    tcase_add_test(tests, x_inside_an_unfinished_spi_byte_is_reported);
    tcase_add_loop_test(tests, res_may_float_only_until_bytes_arrive, 0, 2);
    tcase_add_test(tests, a_gap_forgets_the_word_and_the_command_under_way);
    tcase_add_test(tests, a_zero_width_pulse_matters_only_on_a_selected_clock);
    tcase_add_loop_test(tests, x_at_the_end_of_a_parallel_read_is_contention, 0, 2);
    tcase_add_loop_test(tests, undersampling_is_an_error_where_most_transfers_break, 0, 2);
    return tests;
}
