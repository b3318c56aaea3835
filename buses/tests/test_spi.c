#include "rig.h"

#define SPI4 on("ssd1306", OLEDSIM_BUS_SPI4)

START_TEST(the_ninth_bit_says_data_on_three_wires)
{
    wave *w = wave_new(OLEDSIM_BUS_SPI3);
    wave_step(w, CS | DC, OLEDSIM_X(DC));
    spi_bits(w, NOP, 9);
    spi_bits(w, 0x1A5, 9);
    assert_rules(wave_run(w, on("ssd1306", OLEDSIM_BUS_SPI3)), "");
    assert_bytes("cE3 dA5");
}
END_TEST

START_TEST(clocks_for_another_device_are_ignored)
{
    wave *w = wave_new(OLEDSIM_BUS_SPI4);
    w->step = NS;
    spi_bits(w, 0xA5A5, 16);
    oledsim *sim = wave_run(w, SPI4);
    assert_rules(sim, "bus.no-traffic");
    ck_assert_int_eq(first_place(sim, "bus.no-traffic")->detail[0], 16);
    ck_assert_int_eq(first_place(sim, "bus.no-traffic")->detail[1], 0);
    w->step = US;
    spi_transfer(w, false, NOP);
    assert_rules(wave_run(w, SPI4), "");
}
END_TEST

START_TEST(cs_rising_drops_a_partial_byte)
{
    wave *w = wave_new(OLEDSIM_BUS_SPI4);
    wave_step(w, CS, LOW);
    spi_bits(w, 0x1F, 5);
    wave_step(w, CS, HIGH);
    spi_transfer(w, false, NOP);
    oledsim *sim = wave_run(w, SPI4);
    assert_rules(sim, "bus.partial-byte");
    ck_assert_int_eq(first_place(sim, "bus.partial-byte")->detail[0], 5);
    assert_bytes("cE3");
    ck_assert_int_eq(oledsim_get_traffic(sim).transfers, 2);
}
END_TEST

START_TEST(an_input_may_end_inside_a_byte)
{
    wave *w = wave_new(OLEDSIM_BUS_SPI4);
    wave_step(w, CS, LOW);
    spi_bits(w, NOP << 3, 11);
    assert_rules(wave_run(w, SPI4), "");
    assert_bytes("cE3");
}
END_TEST

/* Three bits of a lost byte, and then two whole ones. */
static wave *joined_late(void)
{
    wave *w = wave_new(OLEDSIM_BUS_SPI4);
    w->first_levels = RES | DC;
    spi_bits(w, 0x51234, 19);
    return w;
}

START_TEST(a_late_capture_is_aligned_by_cs_rising)
{
    wave *w = joined_late();
    wave_step(w, CS, HIGH);
    spi_transfer(w, false, NOP);
    assert_rules(wave_run(w, sampled(SPI4, 100 * NS)), "");
    assert_bytes("d12 d34 cE3");
}
END_TEST

START_TEST(a_late_capture_is_aligned_by_dc_or_by_a_pause)
{
    wave *w = joined_late();
    wave_after(w, _i == 0 ? US : 100 * US, DC, _i == 0 ? LOW : HIGH);
    spi_bits(w, NOP, 8);
    assert_rules(wave_run(w, sampled(SPI4, 100 * NS)), "");
    assert_bytes(_i == 0 ? "d12 d34 cE3" : "d12 d34 dE3");
}
END_TEST

START_TEST(cs_tied_low_delivers_bytes_at_once)
{
    wave *w = wave_new(OLEDSIM_BUS_SPI4);
    w->first_levels = RES;
    w->now = 100 * US;
    spi_bits(w, NOP, 8);
    wave_play(w, new_panel(sampled(SPI4, 100 * NS)), 0);
    assert_bytes("cE3");
}
END_TEST

START_TEST(pins_waking_up_are_not_faults)
{
    static const uint32_t first_levels[] = {0, OLEDSIM_X(0x1FFF), OLEDSIM_Z(0x1FFF)};
    wave *w = wave_new(OLEDSIM_BUS_SPI4);
    w->first_levels = first_levels[_i];
    wave_after(w, 5 * NS, RES | CS | SCLK | SDIN | DC, RES | CS | SCLK);
    w->step = NS;
    wave_step(w, CS | SCLK, LOW);
    spi_bits(w, 1, 1);
    wave_step(w, CS, HIGH);
    w->step = US;
    spi_transfer(w, false, NOP);
    assert_rules(wave_run(w, SPI4), "");
    assert_bytes("cE3");
}
END_TEST

START_TEST(cs_tied_low_survives_the_clock_going_to_rest)
{
    wave *w = wave_new(OLEDSIM_BUS_SPI4);
    w->first_levels = _i == 0 ? 0 : RES;
    wave_after(w, 5 * NS, RES | SCLK, HIGH);
    wave_after(w, _i == 1 ? 5 * OLEDSIM_MS : US, SCLK | DC, _i == 2 ? DC : LOW);
    spi_bits(w, NOP, 8);
    assert_rules(wave_run(w, SPI4), "");
    assert_bytes(_i == 2 ? "dE3" : "cE3");
}
END_TEST

START_TEST(reset_clears_the_shift_register)
{
    wave *w = wave_new(OLEDSIM_BUS_SPI4);
    wave_step(w, CS, LOW);
    spi_bits(w, 7, 3);
    wave_step(w, RES, LOW);
    wave_step(w, RES, OLEDSIM_X(RES));
    spi_bits(w, 1, 2);
    wave_step(w, RES, HIGH);
    spi_bits(w, NOP, 8);
    wave_step(w, CS, HIGH);
    assert_rules(wave_run(w, SPI4), "");
    assert_bytes("cE3");
}
END_TEST

START_TEST(a_byte_in_reset_is_reported_but_not_timed)
{
    wave *w = wave_new(OLEDSIM_BUS_SPI4);
    wave_step(w, RES, LOW);
    w->step = NS;
    spi_transfer(w, false, NOP);
    wave_after(w, 10 * US, RES, HIGH);
    assert_rules(wave_run(w, SPI4), "bus.during-reset bus.no-traffic");
    w->step = US;
    spi_transfer(w, false, NOP);
    assert_rules(wave_run(w, SPI4), "bus.during-reset");
}
END_TEST

/* CS# is tied low, and SCLK glitches as the host loses its own supply. */
START_TEST(clocks_without_vdd_are_neither_bits_nor_timed)
{
    oledsim *sim = new_panel(SPI4);
    wave *w = wave_new(OLEDSIM_BUS_SPI4);
    w->first_levels = RES;
    spi_bits(w, NOP, 8);
    wave_play(w, sim, 0);
    oledsim_set_rail(sim, 100 * US, OLEDSIM_RAIL_VDD, OLEDSIM_RAIL_OFF);
    oledsim_pins(sim, 200 * US, RES | SCLK);
    oledsim_pins(sim, 200 * US + NS, RES);
    oledsim_set_rail(sim, 300 * US, OLEDSIM_RAIL_VDD, OLEDSIM_RAIL_ON);
    w = wave_new(OLEDSIM_BUS_SPI4);
    w->first_levels = RES;
    w->now = 400 * US;
    spi_bits(w, 0xAE, 8);
    wave_play(w, sim, 0);
    assert_rules(sim, "");
    assert_bytes("cE3 cAE");
}
END_TEST

START_TEST(latching_x_or_z_is_a_fault)
{
    static const uint32_t pins[] = {SDIN, DC, CS, SCLK};
    wave *w = wave_new(OLEDSIM_BUS_SPI4);
    spi_transfer(w, false, NOP);
    wave_step(w, CS, LOW);
    spi_bits(w, NOP >> 1, 7);
    wave_step(w, pins[_i], _i == 1 ? OLEDSIM_Z(DC) : OLEDSIM_X(pins[_i]));
    wave_step(w, SCLK, HIGH);
    oledsim *sim = wave_run(w, SPI4);
    ck_assert_int_eq(first_place(sim, "bus.unknown-level")->detail[0], pins[_i]);
}
END_TEST

START_TEST(unknown_levels_between_latches_are_harmless)
{
    wave *w = wave_new(OLEDSIM_BUS_SPI4);
    spi_transfer(w, false, NOP);
    wave_step(w, DATA | DC | WR | RD, OLEDSIM_Z(DATA) | OLEDSIM_X(DC | WR | RD));
    wave_step(w, SCLK, LOW);
    spi_transfer(w, true, 0x5A);
    assert_rules(wave_run(w, SPI4), "");
    assert_bytes("cE3 d5A");
}
END_TEST

/* SDIN moves `delay` after each rise, and the receiver is meant to sample at the fall. */
static wave *wrong_mode(int mode, oledsim_time delay)
{
    static const uint8_t bytes[] = {0xAE, 0xD5, 0x80, 0xA8, 0x3F, 0x8D, 0x14, 0xAF};
    wave *w = wave_new(OLEDSIM_BUS_SPI4);
    w->first_levels |= mode == 2 ? SCLK : 0;
    wave_step(w, CS, LOW);
    for (unsigned bit = 0; bit < 8 * sizeof bytes; bit++) {
        wave_step(w, SCLK, HIGH);
        wave_after(w, delay, SDIN, (bytes[bit / 8] << bit % 8 & 0x80) != 0 ? HIGH : LOW);
        wave_step(w, SCLK, LOW);
    }
    wave_step(w, mode == 2 ? SCLK : 0, HIGH);
    wave_step(w, CS, HIGH);
    return w;
}

START_TEST(modes_1_and_2_are_named)
{
    oledsim *sim = wave_run(wrong_mode(1, 0), SPI4);
    assert_rules(sim, "bus.spi-mode timing.tDHW");
    ck_assert_int_eq(first_place(sim, "bus.spi-mode")->detail[0], 1);
    sim = wave_run(wrong_mode(2, 0), SPI4);
    ck_assert_int_eq(first_place(sim, "bus.spi-mode")->detail[0], 2);
    /* A slow output keeps the hold time, but every byte arrives shifted. */
    assert_rules(wave_run(wrong_mode(1, 30 * NS), SPI4), "bus.spi-mode");
    /* A hold that is merely short, in a host whose bytes make sense, is not another mode. */
    assert_rules(wave_run(wrong_mode(2, 12 * NS), SPI4), "timing.tDHW");
}
END_TEST

START_TEST(the_eighth_clock_decides_dc)
{
    wave *w = wave_new(OLEDSIM_BUS_SPI4);
    wave_step(w, CS, LOW);
    spi_bits(w, 0xA, 4);
    wave_step(w, DC, HIGH);
    spi_bits(w, 0x5, 4);
    assert_rules(wave_run(w, SPI4), "");
    assert_bytes("dA5");
    assert_rules(wave_run(w, on("ssd1315", OLEDSIM_BUS_SPI4)), "bus.dc-moved");
    assert_bytes("dA5");
}
END_TEST

START_TEST(edges_of_one_instant_follow_the_resolution)
{
    wave *w = wave_new(OLEDSIM_BUS_SPI4);
    for (int bit = 7; bit >= 0; bit--) {
        uint32_t level = (0x41 >> bit & 1) != 0 ? SDIN : 0;
        wave_step(w, SCLK | SDIN | CS | DC, SCLK | level | (bit == 0 ? CS | DC : 0));
        wave_step(w, SCLK, LOW);
    }
    assert_rules(wave_run(w, sampled(SPI4, US)), "");
    assert_bytes("c41");
    /* At exact times the first rise still sees CS# high, so the word is one bit short. */
    assert_rules(wave_run(w, SPI4),
                 "bus.no-traffic bus.partial-byte timing.tCSH timing.tCSS timing.tDHW");
    assert_bytes("");
}
END_TEST

/* An unknown RES# changes nothing, but keeps samples out of the decoder's fast lane. */
START_TEST(the_fast_lane_gives_what_the_full_decoder_gives)
{
    static oledsim_sample samples[4000];
    uint64_t seed = (uint64_t)_i;
    oledsim_config config = on(_i % 2 == 0 ? "ssd1306" : "ssd1309", _i / 2 % 2);
    oledsim_module module = *config.module;
    module.buses |= 1U << OLEDSIM_BUS_SPI3;
    config.module = &module;
    config.limits = OLEDSIM_LIMITS_CHIP;
    config.resolution = (const oledsim_time[]){0, 10 * NS, 25 * NS, 60 * NS}[_i / 16 % 4];
    /* The calmer buses have runs of many words with nothing odd in them. */
    uint64_t calm = _i < 64 ? 1 : 11;
    oledsim *full = oledsim_create(&config);
    oledsim_sample sample = {0, RES | DC};
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        static const uint32_t oddities[] = {CS, DC, SDIN, SCLK | SDIN, SCLK | DC, OLEDSIM_X(SDIN),
                                            0};
        uint64_t random = test_random(&seed);
        uint32_t usual = SCLK | ((sample.pins & SCLK) != 0 ? (uint32_t)(random >> 32) & SDIN : 0);
        uint64_t oddity = random % (61 * calm);
        sample.pins &= random % 5 == 0 ? RES | DC | SCLK | SDIN : ~0U;
        sample.pins ^= oddity < COUNT_OF(oddities) ? oddities[oddity] : usual;
        /* Uneven times keep setting new worst cases, which the fast lane must not pass over. */
        oledsim_time step = _i / 4 % 2 == 0 ? 60 * NS : test_random_between(&seed, 55, 75) * NS;
        bool is_odd = _i / 8 % 2 == 0 && random % (23 * calm) == 0;
        sample.time += is_odd ? test_random_between(&seed, -9, 99) * NS : step;
        samples[i] = sample;
        oledsim_pins(full, sample.time, sample.pins | OLEDSIM_X(RES));
    }
    oledsim *fast = new_panel(config);
    for (size_t i = 0; i < COUNT_OF(samples) / 2; i += 125) {
        oledsim_samples(fast, samples + i, 125);
    }
    for (size_t i = COUNT_OF(samples) / 2; i < COUNT_OF(samples); i++) {
        oledsim_pins(fast, samples[i].time, samples[i].pins);
    }

    oledsim_finish(fast);
    oledsim_finish(full);
    assert_same_results(fast, full);
    oledsim_destroy(full);
}
END_TEST

START_TEST(a_clone_goes_its_own_way)
{
    oledsim *sim = new_panel(SPI4);
    oledsim_pins(sim, 0, RES | CS);
    for (int half = 0; half < 15; half++) {
        oledsim_pins(sim, (half + 1) * US, RES | DC | (uint32_t)half % 2);
    }
    oledsim *clone = oledsim_clone(sim);
    oledsim_pins(clone, 20 * US, RES | DC | SCLK);
    ck_assert_int_eq(oledsim_get_traffic(clone).data_bytes, 1);
    ck_assert_int_eq(oledsim_get_traffic(sim).data_bytes, 0);
    oledsim_destroy(clone);
}
END_TEST

TCase *spi_tests(void)
{
    TCase *tests = tcase_create("spi");
    tcase_add_test(tests, the_ninth_bit_says_data_on_three_wires);
    tcase_add_test(tests, clocks_for_another_device_are_ignored);
    tcase_add_test(tests, cs_rising_drops_a_partial_byte);
    tcase_add_test(tests, an_input_may_end_inside_a_byte);
    tcase_add_test(tests, a_late_capture_is_aligned_by_cs_rising);
    tcase_add_loop_test(tests, a_late_capture_is_aligned_by_dc_or_by_a_pause, 0, 2);
    tcase_add_test(tests, cs_tied_low_delivers_bytes_at_once);
    tcase_add_loop_test(tests, pins_waking_up_are_not_faults, 0, 3);
    tcase_add_loop_test(tests, cs_tied_low_survives_the_clock_going_to_rest, 0, 3);
    tcase_add_test(tests, reset_clears_the_shift_register);
    tcase_add_test(tests, a_byte_in_reset_is_reported_but_not_timed);
    tcase_add_test(tests, clocks_without_vdd_are_neither_bits_nor_timed);
    tcase_add_loop_test(tests, latching_x_or_z_is_a_fault, 0, 4);
    tcase_add_test(tests, unknown_levels_between_latches_are_harmless);
    tcase_add_test(tests, modes_1_and_2_are_named);
    tcase_add_test(tests, the_eighth_clock_decides_dc);
    tcase_add_test(tests, edges_of_one_instant_follow_the_resolution);
    tcase_add_loop_test(tests, the_fast_lane_gives_what_the_full_decoder_gives, 0, 128);
    tcase_add_test(tests, a_clone_goes_its_own_way);
    return tests;
}
