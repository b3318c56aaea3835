/* What a capture's resolution lets the checker say. */
#include "legal_waves.h"

enum { ROUNDS = 16, ALL_ON = 0xA5 };

static void assert_nothing_violated(const oledsim *sim, const printed_table *table)
{
    oledsim_timing rows[OLEDSIM_MAX_LIMITS];
    size_t count = oledsim_get_timing(sim, rows);
    for (size_t i = 0; i < count; i++) {
        if (rows[i].status == OLEDSIM_VIOLATED) {
            ck_abort_msg("%s %s: %s is %lld ps at a resolution of %lld ps", table->owner,
                         oledsim_bus_name(table->config.bus), rows[i].limit.symbol,
                         (long long)rows[i].worst, (long long)oledsim_get_config(sim)->resolution);
        }
    }
}

static oledsim *sample_wave(const legal_wave *legal, const printed_table *table, uint64_t *seed,
                            oledsim_time coarsest)
{
    oledsim_time resolution = coarsest == 0 ? 0 : test_random_between(seed, 100, coarsest);
    oledsim *sim = new_panel(sampled(table->config, resolution));
    wave_play(legal->edges, sim,
              resolution == 0 ? 0 : test_random_between(seed, 0, resolution - 1));
    assert_nothing_violated(sim, table);
    return sim;
}

START_TEST(a_legal_waveform_is_never_violated)
{
    const printed_table *table = printed_table_at(_i);
    uint64_t seed = (uint64_t)_i;
    oledsim_time hold = printed(table, "tDHW");
    bool is_spi = printed(table, "tCSS") > 0;
    for (int round = 0; round < ROUNDS; round++) {
        legal_wave legal = draw_legal_wave(table, &seed);
        assert_rules(sample_wave(&legal, table, &seed, 0), "");
        assert_bytes(legal.bytes);
        /* SPI data that move within a sample of the rise are taken for the next bit. */
        assert_rules(sample_wave(&legal, table, &seed, is_spi ? hold : legal.shortest_pulse / 2),
                     "");
        if (is_spi || table->config.bus == OLEDSIM_BUS_I2C) {
            assert_bytes(legal.bytes);
        }
        sample_wave(&legal, table, &seed, legal.shortest_pulse);
        sample_wave(&legal, table, &seed, 2 * printed(table, "tcycle"));
    }
}
END_TEST

/* Bytes of 55h under one CS# low, with `pause` between them. */
static wave *spi_clock(oledsim_time period, int bytes, oledsim_time pause)
{
    wave *w = wave_new(OLEDSIM_BUS_SPI4);
    wave_step(w, CS | DC, DC);
    w->now += US;
    for (int bit = 0; bit < 8 * bytes; bit++) {
        wave_after(w, period - period / 2 + (bit % 8 == 0 ? pause : 0), SCLK, HIGH);
        wave_after(w, period / 2, SCLK | SDIN, bit % 2 == 0 ? SDIN : 0);
    }
    wave_step(w, CS, HIGH);
    return w;
}

START_TEST(a_set_up_takes_each_status_in_turn)
{
    /* tDSW is 15 ns, and the resolution 5 ns. */
    static const oledsim_status expected[] = {OLEDSIM_VIOLATED, OLEDSIM_VIOLATED, OLEDSIM_VIOLATED,
                                              OLEDSIM_UNRESOLVED, OLEDSIM_MET};
    wave *w = wave_new(OLEDSIM_BUS_SPI4);
    wave_step(w, CS, LOW);
    wave_step(w, SDIN, HIGH);
    wave_after(w, _i * 5 * NS, SCLK, HIGH);
    wave_step(w, SCLK, LOW);
    spi_bits(w, NOP, 7);
    oledsim *sim = wave_run(w, sampled(on("ssd1306", OLEDSIM_BUS_SPI4), 5 * NS));
    ck_assert_int_eq(timing_row(sim, "tDSW").status, expected[_i]);
    assert_rules(sim, expected[_i] == OLEDSIM_VIOLATED ? "timing.tDSW" : "");
    assert_bytes("cE3");
}
END_TEST

START_TEST(a_run_within_a_byte_proves_a_fast_clock)
{
    /* No single period of 90 ns can show as 60 ns or less. */
    oledsim_config config = sampled(on("ssd1306", OLEDSIM_BUS_SPI4), 40 * NS);
    oledsim *sim = wave_run(spi_clock(90 * NS, 8, 3005 * NS), config);
    assert_rules(sim, "timing.tcycle");
    const oledsim_occurrence *place = first_place(sim, "timing.tcycle");
    ck_assert_double_eq_tol(oledsim_get_speed(sim).measured_hz, 1e12 / (90 * NS), 2e5);
    ck_assert_int_gt(place->detail[2], 1);
    ck_assert_int_le(place->detail[0] + 40 * NS / place->detail[2], 100 * NS);
}
END_TEST

START_TEST(a_run_over_many_bytes_proves_a_slightly_fast_clock)
{
    oledsim_config config = sampled(on("ssd1306", OLEDSIM_BUS_SPI4), 41 * NS);
    assert_rules(wave_run(spi_clock(99800, 64, 3 * US), config), "");
    oledsim *sim = wave_run(spi_clock(99800, 64, 0), config);
    assert_rules(sim, "timing.tcycle");
    ck_assert_double_eq_tol(oledsim_get_speed(sim).measured_hz, 1e12 / 99800, 1e4);
}
END_TEST

START_TEST(a_clock_at_its_limit_stays_unresolved)
{
    oledsim_config config = sampled(on("ssd1306", OLEDSIM_BUS_SPI4), 7 * NS);
    oledsim *sim = wave_run(spi_clock(100 * NS, 200, 0), config);
    assert_rules(sim, "");
    ck_assert_int_eq(timing_row(sim, "tcycle").status, OLEDSIM_UNRESOLVED);
    ck_assert_int_eq(timing_row(sim, "tcycle").settling_resolution, OLEDSIM_NONE);
    /* Nor are two crystals that differ by 60 ppm a violation. */
    assert_rules(wave_run(spi_clock(99994, 200, 0), config), "");
}
END_TEST

START_TEST(one_period_a_sample_short_proves_nothing_but_two_do)
{
    wave *w = wave_new(OLEDSIM_BUS_SPI4);
    wave_step(w, CS | DC, DC);
    for (int bit = 0; bit < 8; bit++) {
        wave_after(w, bit == 2 || (bit == 5 && _i == 1) ? 40 * NS : 50 * NS, SCLK, HIGH);
        wave_after(w, 50 * NS, SCLK, LOW);
    }
    assert_rules(wave_run(w, sampled(on("ssd1306", OLEDSIM_BUS_SPI4), 10 * NS)),
                 _i == 1 ? "timing.tcycle" : "");
}
END_TEST

START_TEST(the_named_resolution_settles_the_row)
{
    oledsim_config config = sampled(on("ssd1306", OLEDSIM_BUS_SPI4), 41 * NS);
    oledsim_timing row = timing_row(wave_run(spi_clock(110 * NS, 32, 0), config), "tcycle");
    ck_assert_int_eq(row.status, OLEDSIM_UNRESOLVED);
    ck_assert_int_gt(row.settling_resolution, 4 * NS);
    config.resolution = row.settling_resolution;
    row = timing_row(wave_run(spi_clock(110 * NS, 32, 0), config), "tcycle");
    ck_assert_int_eq(row.status, OLEDSIM_MET);
}
END_TEST

START_TEST(the_speed_names_what_limits_it)
{
    wave *w = spi_clock(1000 * NS, 2, 0);
    oledsim_speed speed = oledsim_get_speed(wave_run(w, on("ssd1306", OLEDSIM_BUS_SPI4)));
    ck_assert_double_eq_tol(speed.measured_hz, 1e6, 1);
    ck_assert_double_eq_tol(speed.table_hz, 10e6, 1);
    ck_assert_double_eq_tol(speed.scaled_hz, 10e6, 1);
    ck_assert_str_eq(speed.limited_by, "tcycle");

    /* tCSS is 20 ns, so one of 60 ns leaves a factor of 3. */
    wave_step(w, CS, LOW);
    wave_after(w, 60 * NS, SCLK, HIGH);
    wave_step(w, SCLK, LOW);
    spi_bits(w, 0, 7);
    speed = oledsim_get_speed(wave_run(w, on("ssd1306", OLEDSIM_BUS_SPI4)));
    ck_assert_double_eq_tol(speed.scaled_hz, 3e6, 1);
    ck_assert_str_eq(speed.limited_by, "tCSS");
}
END_TEST

/* A set-up and 40 bytes of data, on a clock of 400 ns, or on I2C of 4 us. */
static wave *busy_wave(oledsim_bus bus, uint8_t first_command)
{
    wave *w = wave_new(bus);
    uint8_t bytes[45] = {0x40, first_command, 0x8D, 0x14, 0xAF};
    uint64_t seed = 7;
    for (size_t i = 5; i < sizeof bytes; i++) {
        bytes[i] = (uint8_t)test_random(&seed);
    }
    w->step = bus == OLEDSIM_BUS_I2C ? 1333 * NS : bus == OLEDSIM_BUS_8080 ? 100 * NS : 133 * NS;
    if (bus == OLEDSIM_BUS_I2C) {
        i2c_transfer(w, 0x3C, true, (const char *)bytes, sizeof bytes);
        return w;
    }
    for (size_t i = 0; i < sizeof bytes; i++) {
        (bus == OLEDSIM_BUS_8080 ? write_8080 : spi_transfer)(w, i >= 5, bytes[i]);
    }
    return w;
}

START_TEST(too_low_a_sample_rate_is_named)
{
    static const oledsim_bus buses[] = {OLEDSIM_BUS_SPI4, OLEDSIM_BUS_I2C, OLEDSIM_BUS_8080};
    wave *w = busy_wave(buses[_i], ALL_ON);
    oledsim_config config = on("ssd1306", buses[_i]);
    /* The shortest pulse is one step: these two rates show them all, and the others do not. */
    assert_rules(wave_run(w, sampled(config, w->step / 3)), "");
    assert_rules(wave_run(w, sampled(config, w->step * 9 / 10)), "");
    /* On a parallel bus, RAM that stays unwritten may be the only trace of lost bytes. */
    w = busy_wave(buses[_i], NOP);
    for (int tenths = 13; tenths < 60; tenths += 6) {
        oledsim *sim = wave_run(w, sampled(config, w->step * tenths / 10));
        ck_assert_int_eq(first_place(sim, "bus.undersampled")->detail[1], w->step * tenths / 10);
        ck_assert_ptr_null(oledsim_finding_find(sim, "bus.spi-mode"));
    }
}
END_TEST

START_TEST(a_habit_of_stray_clocks_is_not_pins_waking_up)
{
    wave *w = wave_new(OLEDSIM_BUS_SPI4);
    for (int i = 0; i < (_i == 0 ? 8 : 9); i++) {
        wave_step(w, CS, LOW);
        spi_bits(w, 1, 2);
        wave_step(w, CS, HIGH);
    }
    spi_transfer(w, false, NOP);
    assert_rules(wave_run(w, on("ssd1306", OLEDSIM_BUS_SPI4)), _i == 0 ? "" : "bus.partial-byte");
}
END_TEST

START_TEST(a_fault_in_a_fine_capture_is_not_blamed_on_its_rate)
{
    wave *w = busy_wave(OLEDSIM_BUS_SPI4, ALL_ON);
    wave_step(w, CS, LOW);
    spi_bits(w, 5, 3);
    wave_step(w, CS, HIGH);
    assert_rules(wave_run(w, sampled(on("ssd1306", OLEDSIM_BUS_SPI4), 41 * NS)),
                 "bus.partial-byte");
}
END_TEST

/* At 1 MHz under a 24 MHz analyser, SDIN moves with the rise, or a bare tDSW before it. */
START_TEST(a_capture_tells_mode_1_from_a_short_legal_set_up)
{
    wave *w = wave_new(OLEDSIM_BUS_SPI4);
    wave_step(w, CS | DC, DC);
    for (int bit = 0; bit < 256; bit++) {
        wave_after(w, 487 * NS, SDIN, bit % 2 == 0 ? HIGH : LOW);
        wave_after(w, _i * 15 * NS, SCLK, HIGH);
        wave_after(w, 500 * NS, SCLK, LOW);
    }
    wave_step(w, CS, HIGH);
    assert_rules(wave_run(w, sampled(on("ssd1306", OLEDSIM_BUS_SPI4), 41667)),
                 _i == 0 ? "bus.spi-mode" : "");
}
END_TEST

START_TEST(a_tie_in_a_capture_may_be_the_second_form)
{
    wave *w = wave_new(OLEDSIM_BUS_8080);
    wave_step(w, WR | DATA, NOP);
    wave_step(w, CS, LOW);
    wave_after(w, 202 * NS, CS, HIGH);
    wave_after(w, 3 * NS, WR, HIGH);
    oledsim_config config = on("ssd1305", OLEDSIM_BUS_8080);
    assert_rules(wave_run(w, config), "");
    oledsim *sim = wave_run(w, sampled(config, 10 * NS));
    assert_rules(sim, "");
    ck_assert_int_eq(timing_row(sim, "tCS").status, OLEDSIM_UNRESOLVED);
    /* This chip has only the first form, whose order the start has broken. */
    assert_rules(wave_run(w, sampled(on("ssd1306", OLEDSIM_BUS_8080), 10 * NS)), "timing.tCS");
}
END_TEST

typedef struct {
    wave *edges;
    uint32_t levels;
} recording;

/* An analyser sees a released pin keep its level. */
static void record_levels(void *context, oledsim_time time, uint32_t pins)
{
    recording *made = context;
    uint32_t unknown = pins >> 16;
    made->levels = (made->levels & unknown) | (pins & ~unknown & HIGH);
    wave_at(made->edges, time, HIGH, made->levels);
}

/* The masters add what legal_waves.c lacks: reads, and the second form. */
START_TEST(legal_reads_and_either_form_are_never_violated)
{
    const printed_table *table = printed_table_at(_i);
    uint64_t seed = (uint64_t)_i;
    oledsim_bus bus = table->config.bus;
    recording made = {wave_new(bus), 0};
    oledsim_master *master = oledsim_master_create(&(oledsim_master_config){
        .panel = new_panel(table->config),
        .cs_strobed = bus == OLEDSIM_BUS_6800 || table->module.chip == OLEDSIM_CHIP_SSD1305,
        .on_pins = record_levels,
        .context = &made});
    for (int i = 0; i < 3; i++) {
        uint8_t bytes[3] = {(uint8_t)test_random(&seed), 0x5A, 0xC3};
        oledsim_master_write(master, true, bytes, sizeof bytes);
        oledsim_master_read(master, i != 1, bytes, 2);
    }
    oledsim_master_destroy(master);
    for (int round = 0; round < ROUNDS; round++) {
        sample_wave(&(legal_wave){.edges = made.edges}, table, &seed,
                    printed(table, "tcycle") * (round % 2 == 0 ? 1 : 12) / 4);
    }
}
END_TEST

/* Any levels at any times: nothing may crash or overflow, and the counts must add up. */
START_TEST(noise_leaves_a_consistent_verdict)
{
    uint64_t seed = (uint64_t)_i;
    oledsim_config config = sampled(on("ssd1306", _i % OLEDSIM_BUS_COUNT), _i % 2 * 10 * NS);
    config.start = -OLEDSIM_TIME_LIMIT;
    oledsim *sim = new_panel(config);
    oledsim_time time = config.start;
    uint32_t pins = RES;
    for (int i = 0; i < 20000; i++) {
        uint64_t random = test_random(&seed);
        pins ^= random % 97 == 0 ? (uint32_t)(random >> 32)
                                 : (uint32_t)(random >> 32 & random >> 48 & ~RES) & 0xFFFFU;
        pins = random % 13 == 0 ? (pins & 0xFFFFU) | RES : pins;
        time =
            i == 15000 ? OLEDSIM_TIME_LIMIT - US : time + test_random_between(&seed, -NS, 50 * NS);
        float volts[OLEDSIM_PIN_COUNT] = {(float)(random >> 8 & 63) / 16,
                                          (float)(random >> 16 & 63) / 16};
        if (i % 4000 < 1000) {
            oledsim_volts(sim, time, pins, SCLK | SDIN, volts);
        } else {
            oledsim_pins(sim, time, pins);
        }
    }
    oledsim_finish(sim);
    oledsim_timing rows[OLEDSIM_MAX_LIMITS];
    for (size_t i = oledsim_get_timing(sim, rows); i-- > 0;) {
        ck_assert_uint_le(rows[i].violations + rows[i].unresolved, rows[i].measured);
        ck_assert(config.resolution > 0 || rows[i].unresolved == 0);
    }
}
END_TEST

TCase *sampling_tests(void)
{
    TCase *tests = tcase_create("sampling");
    tcase_add_loop_test(tests, a_legal_waveform_is_never_violated, 0, PRINTED_TABLE_COUNT);
    tcase_add_loop_test(tests, a_set_up_takes_each_status_in_turn, 0, 5);
    tcase_add_test(tests, a_run_within_a_byte_proves_a_fast_clock);
    tcase_add_test(tests, a_run_over_many_bytes_proves_a_slightly_fast_clock);
    tcase_add_test(tests, a_clock_at_its_limit_stays_unresolved);
    tcase_add_loop_test(tests, one_period_a_sample_short_proves_nothing_but_two_do, 0, 2);
    tcase_add_test(tests, the_named_resolution_settles_the_row);
    tcase_add_test(tests, the_speed_names_what_limits_it);
    tcase_add_loop_test(tests, too_low_a_sample_rate_is_named, 0, 3);
    tcase_add_loop_test(tests, a_habit_of_stray_clocks_is_not_pins_waking_up, 0, 2);
    tcase_add_test(tests, a_fault_in_a_fine_capture_is_not_blamed_on_its_rate);
    tcase_add_loop_test(tests, a_capture_tells_mode_1_from_a_short_legal_set_up, 0, 2);
    tcase_add_test(tests, a_tie_in_a_capture_may_be_the_second_form);
    tcase_add_loop_test(tests, legal_reads_and_either_form_are_never_violated, 0,
                        PRINTED_TABLE_COUNT);
    tcase_add_loop_test(tests, noise_leaves_a_consistent_verdict, 0, 2 * OLEDSIM_BUS_COUNT);
    return tests;
}
