#include "printed_tables.h"

#include <math.h>
#include <stdlib.h>

/* Straight ramps centred on the edges of a waveform. */
typedef struct {
    uint32_t pins;
    oledsim_time rise, fall; /* between 20 % and 80 % */
    oledsim_time step;       /* between points */
    double noise;            /* the most that a point is off by, as a share of VDD */
    uint64_t seed;
} ramps;

static float volts_at(const wave *w, ramps *shape, uint32_t pin, oledsim_time time)
{
    bool is_high = (w->first_levels & pin) != 0;
    double level = is_high;
    for (size_t i = 0; i < w->count && w->edges[i].time < time + w->step; i++) {
        const wave_edge *edge = &w->edges[i];
        if ((edge->pins & pin) != 0 && ((edge->levels & pin) != 0) != is_high) {
            is_high = !is_high;
            double along = 0.5 + 0.6 * (double)(time - edge->time) /
                                     (double)(is_high ? shape->rise : shape->fall);
            level += (is_high ? 1 : -1) * fmin(1, fmax(0, along));
        }
    }
    level += shape->noise * (double)test_random_between(&shape->seed, -100, 100) / 100;
    return (float)(3.3 * level);
}

static oledsim *run_ramps(wave *w, oledsim_config config, ramps shape)
{
    oledsim *sim = new_panel(config);
    uint32_t pins = w->first_levels;
    size_t next = 0;
    for (oledsim_time time = 0; time < w->now + w->step; time += shape.step) {
        for (; next < w->count && w->edges[next].time <= time; next++) {
            pins = (pins & ~w->edges[next].pins) | (w->edges[next].levels & w->edges[next].pins);
        }
        float volts[OLEDSIM_PIN_COUNT] = {0};
        for (unsigned index = 0; index < OLEDSIM_PIN_COUNT; index++) {
            if ((shape.pins >> index & 1U) != 0) {
                volts[index] = volts_at(w, &shape, 1U << index, time);
            }
        }
        oledsim_volts(sim, time, pins, shape.pins, volts);
    }
    oledsim_finish(sim);
    return sim;
}

static wave *one_command(oledsim_bus bus)
{
    wave *w = wave_new(bus);
    w->step = bus == OLEDSIM_BUS_I2C ? 1400 * NS : 200 * NS;
    if (bus == OLEDSIM_BUS_I2C) {
        i2c_transfer(w, 0x3C, true, "\x00\xE3", 2);
    } else if (bus == OLEDSIM_BUS_8080) {
        write_8080(w, false, NOP);
    } else {
        wave_step(w, CS | DATA, bus == OLEDSIM_BUS_6800 ? NOP : 0);
        if (bus == OLEDSIM_BUS_6800) {
            wave_step(w, E, HIGH);
            wave_step(w, E, LOW);
        } else {
            spi_bits(w, NOP, bus == OLEDSIM_BUS_SPI3 ? 9 : 8);
        }
        wave_step(w, CS, HIGH);
    }
    return w;
}

START_TEST(each_slope_passes_at_its_limit_and_fails_1_ns_over)
{
    static const uint32_t pins_of[OLEDSIM_BUS_COUNT] = {SCLK, SCLK, SCL, CS, WR};
    const printed_table *table = printed_table_at(_i);
    oledsim_bus bus = table->config.bus;
    wave *w = one_command(bus);
    ramps shape = {pins_of[bus],
                   printed(table, "tR"),
                   printed(table, "tF"),
                   printed(table, "tR") / 3 - 100,
                   0,
                   0};
    oledsim *sim = run_ramps(w, table->config, shape);
    assert_rules(sim, "");
    assert_bytes("cE3");
    ck_assert_int_eq(timing_row(sim, "tR").status, OLEDSIM_MET);
    ck_assert_int_le(timing_row(sim, "tF").margin, 2);
    shape.rise += NS;
    assert_rules(run_ramps(w, table->config, shape), "timing.tR");
    shape.rise -= NS;
    shape.fall += NS;
    assert_rules(run_ramps(w, table->config, shape), "timing.tF");
}
END_TEST

START_TEST(only_the_pins_that_a_table_names_are_judged)
{
    ramps shape = {SDIN | CS, 90 * NS, 90 * NS, 10 * NS, 0, 0};
    oledsim *sim = run_ramps(one_command(OLEDSIM_BUS_SPI4), on(NULL, OLEDSIM_BUS_SPI4), shape);
    assert_rules(sim, "");
    assert_bytes("cE3");
    ck_assert_int_eq(timing_row(sim, "tR").status, OLEDSIM_NOT_MEASURED);

    shape = (ramps){SDA, 400 * NS, 100 * NS, 40 * NS, 0, 0};
    assert_rules(run_ramps(one_command(OLEDSIM_BUS_I2C), on(NULL, OLEDSIM_BUS_I2C), shape),
                 "timing.tR");
}
END_TEST

START_TEST(slow_edges_for_another_device_are_not_judged)
{
    wave *w = wave_new(OLEDSIM_BUS_I2C);
    i2c_transfer(w, 0x68, true, "\x01", 1);
    ramps shape = {SCL | SDA, 400 * NS, 400 * NS, 100 * NS, 0, 0};
    assert_rules(run_ramps(w, on(NULL, OLEDSIM_BUS_I2C), shape), "bus.wrong-address");
}
END_TEST

START_TEST(noise_and_coarse_samples_never_violate_a_legal_slope)
{
    uint64_t seed = (uint64_t)_i;
    oledsim_time resolution = test_random_between(&seed, NS, _i % 2 == 0 ? 5 * NS : 150 * NS);
    ramps shape = {SCLK | SDIN | CS, 34 * NS, _i % 3 == 0 ? NS : 34 * NS, resolution, 0.05, seed};
    oledsim_config config = sampled(on(NULL, OLEDSIM_BUS_SPI4), resolution);
    assert_rules(run_ramps(one_command(OLEDSIM_BUS_SPI4), config, shape), "");
    assert_bytes("cE3");
}
END_TEST

START_TEST(a_sampled_slope_takes_each_status_in_turn)
{
    static const oledsim_status expected[] = {OLEDSIM_MET, OLEDSIM_UNRESOLVED, OLEDSIM_VIOLATED};
    ramps shape = {SCLK, (28 + 12 * _i) * NS, 10 * NS, 4 * NS, 0, 0};
    oledsim_config config = sampled(on(NULL, OLEDSIM_BUS_SPI4), 4 * NS);
    oledsim *sim = run_ramps(one_command(OLEDSIM_BUS_SPI4), config, shape);
    ck_assert_int_eq(timing_row(sim, "tR").status, expected[_i]);
    ck_assert_int_le(llabs(timing_row(sim, "tR").worst - shape.rise), 10);
}
END_TEST

START_TEST(pins_ramping_up_with_the_supply_are_not_judged)
{
    oledsim *sim = new_panel(on(NULL, _i));
    wave *w = one_command(_i);
    uint32_t ramping = (w->first_levels & ~RES) | SCLK;
    for (int step = 0; step <= 33; step++) {
        float volts[OLEDSIM_PIN_COUNT];
        for (size_t i = 0; i < OLEDSIM_PIN_COUNT; i++) {
            volts[i] = (float)step / 10;
        }
        oledsim_volts(sim, step * US, RES, ramping, volts);
    }
    for (size_t i = 0; i < w->count; i++) {
        w->edges[i].time += OLEDSIM_MS;
    }
    wave_play(w, sim, 0);
    assert_rules(sim, "");
    assert_bytes("cE3");
}
END_TEST

/* Clocks in a byte whose every rise of SCLK goes through these volts, 30 ns apart. */
static oledsim *run_rises(double vdd, const float *path, size_t count)
{
    oledsim_config config = on(NULL, OLEDSIM_BUS_SPI4);
    config.vdd = vdd;
    oledsim *sim = new_panel(config);
    oledsim_time time = 0;
    float volts[OLEDSIM_PIN_COUNT] = {0};
    oledsim_volts(sim, time, RES | CS | DC, SCLK, volts);
    for (int bit = 0; bit < 8; bit++) {
        volts[0] = 0;
        oledsim_volts(sim, time += US, RES | DC, SCLK, volts);
        time += US;
        for (size_t i = 0; i < count; i++) {
            volts[0] = path[i];
            oledsim_volts(sim, time += 30 * NS, RES | DC, SCLK, volts);
        }
    }
    oledsim_finish(sim);
    return sim;
}

START_TEST(a_step_after_a_long_rest_is_not_a_slow_edge)
{
    oledsim *sim = run_rises(1.8, (const float[]){1.8F}, 1);
    assert_rules(sim, "");
    assert_bytes("d00");
    ck_assert_int_eq(timing_row(sim, "tR").worst, 0);
}
END_TEST

START_TEST(runts_and_ringing_are_neither_clocks_nor_slopes)
{
    const float path[] = {1.0F, 1.9F, 1.0F, 0.1F, 3.9F, 1.5F, 2.4F, 2.6F, 3.3F, NAN};
    assert_rules(run_rises(3.3, path, COUNT_OF(path)), "bus.glitch");
    assert_bytes("d00");
}
END_TEST

/* One command, with every pin of its bus swinging between these volts. */
static oledsim *run_swing(oledsim_config config, float low, float high)
{
    wave *w = one_command(config.bus);
    oledsim *sim = new_panel(config);
    uint32_t pins = w->first_levels;
    size_t next = 0;
    for (oledsim_time time = 0; time < w->now + 2 * US; time += 10 * NS) {
        for (; next < w->count && w->edges[next].time <= time; next++) {
            pins = (pins & ~w->edges[next].pins) | (w->edges[next].levels & w->edges[next].pins);
        }
        float volts[OLEDSIM_PIN_COUNT];
        for (unsigned index = 0; index < OLEDSIM_PIN_COUNT; index++) {
            volts[index] = (pins >> index & 1U) != 0 ? high : low;
        }
        oledsim_volts(sim, time, RES, ~RES, volts);
    }
    oledsim_finish(sim);
    return sim;
}

/* SSD1306 Tables 11-1 and 12-1: -0.3 V to VDD + 0.3 V, VIL up to 0.2 VDD, and VIH from 0.8 VDD. */
START_TEST(levels_are_held_to_the_ratings_and_the_thresholds)
{
    static const struct {
        float vdd, low, high;
        oledsim_cause cause; /* or OLEDSIM_CAUSE_COUNT */
    } cases[] = {
        {3.3F, -0.3F, 3.6F, OLEDSIM_CAUSE_COUNT},   {3.3F, 0.6F, 2.7F, OLEDSIM_CAUSE_COUNT},
        {1.8F, 0, 1.8F, OLEDSIM_CAUSE_COUNT},       {3.3F, 0, 5, OLEDSIM_CAUSE_OVERDRIVEN},
        {1.8F, 0, 3.3F, OLEDSIM_CAUSE_OVERDRIVEN},  {3.3F, -0.6F, 3.3F, OLEDSIM_CAUSE_OVERDRIVEN},
        {3.3F, 0, 1.8F, OLEDSIM_CAUSE_NEVER_VALID}, {3.3F, 0, 2.5F, OLEDSIM_CAUSE_NEVER_VALID},
        {3.3F, 1, 3.3F, OLEDSIM_CAUSE_NEVER_VALID},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        oledsim_config config = on(NULL, _i % 2 == 0 ? OLEDSIM_BUS_SPI4 : OLEDSIM_BUS_I2C);
        config.vdd = cases[i].vdd;
        oledsim *sim = run_swing(sampled(config, _i / 2 * 10 * NS), cases[i].low, cases[i].high);
        if (cases[i].cause == OLEDSIM_CAUSE_COUNT) {
            assert_rules(sim, "");
        } else {
            ck_assert_int_eq(first_place(sim, "bus.level")->cause, cases[i].cause);
            ck_assert_int_eq(first_place(sim, "bus.level")->severity, OLEDSIM_ERROR);
        }
    }
}
END_TEST

START_TEST(one_weak_clock_among_valid_ones_is_a_warning)
{
    oledsim *sim = run_rises(3.3, (const float[]){3.3F, 3.3F, 0, 0, 2.2F, 2.2F}, 6);
    ck_assert_int_eq(first_place(sim, "bus.level")->severity, OLEDSIM_WARNING);
    ck_assert_int_eq(first_place(sim, "bus.level")->detail[1], 2200);
}
END_TEST

/* SSD1306 Figure 13-3 draws tDSW from SDIN at 80 % to SCLK at 20 %. Each slope takes 30 ns. */
START_TEST(intervals_run_between_the_valid_levels)
{
    wave *w = wave_new(OLEDSIM_BUS_SPI4);
    w->step = 200 * NS;
    wave_step(w, CS | DC, DC);
    wave_step(w, SDIN, HIGH);
    wave_after(w, (46 - 2 * _i) * NS, SCLK, HIGH);
    wave_step(w, SCLK, LOW);
    spi_bits(w, 0, 7);
    ramps shape = {SCLK | SDIN, 30 * NS, 30 * NS, 4 * NS, 0, 0};
    oledsim *sim = run_ramps(w, on(NULL, OLEDSIM_BUS_SPI4), shape);
    assert_rules(sim, _i == 0 ? "" : "timing.tDSW");
    ck_assert_int_le(llabs(timing_row(sim, "tDSW").worst - (16 - 2 * _i) * NS), 10);
    ck_assert_int_le(llabs(timing_row(sim, "tCLKH").worst - 170 * NS), 10);
}
END_TEST

TCase *analog_tests(void)
{
    TCase *tests = tcase_create("analog");
    tcase_add_loop_test(tests, each_slope_passes_at_its_limit_and_fails_1_ns_over, 0,
                        PRINTED_TABLE_COUNT);
    tcase_add_test(tests, only_the_pins_that_a_table_names_are_judged);
    tcase_add_test(tests, slow_edges_for_another_device_are_not_judged);
    tcase_add_loop_test(tests, noise_and_coarse_samples_never_violate_a_legal_slope, 0, 24);
    tcase_add_loop_test(tests, a_sampled_slope_takes_each_status_in_turn, 0, 3);
    tcase_add_loop_test(tests, pins_ramping_up_with_the_supply_are_not_judged, 0,
                        OLEDSIM_BUS_COUNT);
    tcase_add_test(tests, a_step_after_a_long_rest_is_not_a_slow_edge);
    tcase_add_test(tests, runts_and_ringing_are_neither_clocks_nor_slopes);
    tcase_add_loop_test(tests, levels_are_held_to_the_ratings_and_the_thresholds, 0, 4);
    tcase_add_test(tests, one_weak_clock_among_valid_ones_is_a_warning);
    tcase_add_loop_test(tests, intervals_run_between_the_valid_levels, 0, 2);
    return tests;
}
