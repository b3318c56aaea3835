/* Refusals, spikes, contention and the standard's clock times. */
#include "rig.h"

#include <string.h>

#define I2C on("ssd1306", OLEDSIM_BUS_I2C)

/* Writes RAM data. Bit n of `refused` leaves byte n unacknowledged. */
static void write_data(wave *w, const char *bytes, size_t count, unsigned refused)
{
    i2c_start(w);
    i2c_byte(w, 0x78, true);
    i2c_byte(w, 0x40, true);
    for (size_t i = 0; i < count; i++) {
        i2c_byte(w, (uint8_t)bytes[i], (refused >> i & 1U) == 0);
    }
    i2c_stop(w);
}

START_TEST(a_refused_byte_or_transfer_is_not_obeyed)
{
    wave *w = wave_new(OLEDSIM_BUS_I2C);
    write_data(w, "\x10\x20\x30", 3, 2);
    i2c_transfer(w, 0x3C, false, "\x40\x55", 2);
    write_data(w, "\x40", 1, 0);
    oledsim *sim = wave_run(w, sampled(I2C, 10 * NS * _i));
    assert_rules(sim, "bus.no-ack");
    assert_bytes("d10 d30 d40");
    const oledsim_finding *finding = oledsim_finding_find(sim, "bus.no-ack");
    ck_assert_int_eq(finding->count, 2);
    ck_assert_int_eq(finding->places[0].severity, OLEDSIM_WARNING);
    ck_assert_int_eq(finding->places[0].detail[1], 0x20);
    ck_assert_int_eq(finding->places[1].detail[1], -1);
}
END_TEST

START_TEST(a_refusal_before_the_first_ack_needs_foreknowledge)
{
    wave *w = wave_new(OLEDSIM_BUS_I2C);
    i2c_transfer(w, 0x3C, false, "\x40\x55", 2);
    write_data(w, "\x01", 1, 0);
    oledsim *sim = wave_run(w, I2C);
    assert_bytes("d55 d01");
    ck_assert_int_eq(first_place(sim, "bus.no-ack")->detail[2], 1);

    sim = new_panel(I2C);
    oledsim_mark(sim, OLEDSIM_MARK_SHOWS_ACKS, 0x3C);
    wave_play(w, sim, 0);
    assert_bytes("d01");
    ck_assert_int_eq(first_place(sim, "bus.no-ack")->detail[2], 0);
}
END_TEST

START_TEST(a_host_that_holds_its_last_bit_refuses_nothing)
{
    wave *w = wave_new(OLEDSIM_BUS_I2C);
    write_data(w, "\x02\x03\x04\x05", 4, 0xA);
    assert_rules(wave_run(w, I2C), "");
    assert_bytes("d02 d03 d04 d05");
}
END_TEST

/* One byte of data, with a pulse in the middle of one of the three steps of its fourth bit. */
static wave *with_pulse(uint32_t line, int step, oledsim_time width)
{
    wave *w = wave_new(OLEDSIM_BUS_I2C);
    write_data(w, "\x00", 1, 0);
    oledsim_time start = (4 + 2 * 27 + 3 * 3 + 1 + step) * w->step + w->step / 2;
    bool is_high = line == SCL && step == 1;
    oledsim_time end = w->now;
    wave_at(w, start, line, is_high ? LOW : HIGH);
    wave_at(w, start + width, line, is_high ? HIGH : LOW);
    w->now = end;
    return w;
}

START_TEST(a_pulse_under_50_ns_is_filtered_out)
{
    uint32_t line = _i < 3 ? SCL : SDA;
    oledsim *sim = wave_run(with_pulse(line, _i % 3, 49 * NS), I2C);
    assert_rules(sim, "bus.glitch");
    assert_bytes("d00");
    ck_assert_int_eq(first_place(sim, "bus.glitch")->detail[0], line);
    ck_assert_int_eq(first_place(sim, "bus.glitch")->detail[1], 49 * NS);

    sim = wave_run(with_pulse(line, _i % 3, 50 * NS), I2C);
    ck_assert_ptr_null(oledsim_finding_find(sim, "bus.glitch"));
    ck_assert_int_eq(broken_rules(sim)[0] != '\0', line == SCL || _i % 3 == 1);
}
END_TEST

START_TEST(sda_may_blip_as_it_passes_to_the_chip)
{
    wave *w = wave_new(OLEDSIM_BUS_I2C);
    i2c_start(w);
    i2c_byte(w, 0x78, true);
    i2c_byte(w, 0x40, true);
    i2c_bits(w, 0x80, 8);
    wave_after(w, 10 * NS * _i, SDA, HIGH);
    wave_after(w, 10 * NS, SDA, LOW);
    i2c_bits(w, 0, 1);
    assert_rules(wave_run(w, I2C), "");
    assert_bytes("d80");
}
END_TEST

START_TEST(a_master_is_heard_at_any_clock)
{
    for (int kilohertz = 400; kilohertz <= 40000; kilohertz += 400) {
        oledsim *sim = new_panel(on(_i == 0 ? "ssd1306" : "sh1106", OLEDSIM_BUS_I2C));
        oledsim_master *master = oledsim_master_create(
            &(oledsim_master_config){.panel = sim, .clock_hz = 1e3 * kilohertz});
        oledsim_master_write(master, true, (const uint8_t[]){0x5A, 0xFF}, 2);
        oledsim_master_write(master, false, (const uint8_t[]){NOP}, 1);
        oledsim_master_destroy(master);
        ck_assert_msg(strcmp(bytes_taken(), "d5A dFF cE3") == 0, "%d kHz", kilohertz);
    }
}
END_TEST

START_TEST(a_bus_that_is_all_short_pulses_is_decoded_as_too_fast)
{
    wave *w = wave_new(OLEDSIM_BUS_I2C);
    w->step = 10 * NS;
    write_data(w, "\x5A", 1, 0);
    write_data(w, "\xC3", 1, 0);
    oledsim *sim = wave_run(w, I2C);
    assert_bytes("d5A dC3");
    ck_assert_int_eq(first_place(sim, "timing.tcycle")->detail[0], 30 * NS);
}
END_TEST

/* The decoder takes a short cut when a batch shows it the next sample. */
START_TEST(batches_and_single_samples_give_the_same_result)
{
    static oledsim_sample samples[1024];
    uint64_t seed = (uint64_t)_i;
    wave *w = wave_new(OLEDSIM_BUS_I2C);
    write_data(w, "\x5B\x00\xFF\x81", 4, 4);
    size_t count = 0;
    oledsim_sample sample = {0, w->first_levels};
    samples[count++] = sample;
    for (size_t i = 0; i < w->count; i++) {
        const wave_edge *edge = &w->edges[i];
        sample.time = edge->time;
        sample.pins = (sample.pins & ~edge->pins) | (edge->levels & edge->pins);
        samples[count++] = sample;
        if (test_random(&seed) % 4 == 0) {
            oledsim_time start = sample.time + test_random_between(&seed, 60 * NS, 200 * NS);
            uint32_t line = test_random(&seed) % 2 == 0 ? SCL : SDA;
            samples[count++] = (oledsim_sample){start, sample.pins ^ line};
            samples[count++] =
                (oledsim_sample){start + test_random_between(&seed, 0, 49 * NS), sample.pins};
        }
    }
    uint64_t glitches[2];
    for (size_t way = 0; way < 2; way++) {
        oledsim *sim = new_panel(I2C);
        size_t batch = way == 0 ? 1 : count;
        for (size_t i = 0; i < count; i += batch) {
            oledsim_samples(sim, samples + i, batch);
        }
        oledsim_finish(sim);
        assert_rules(sim, "bus.glitch bus.no-ack");
        assert_bytes("d5B d00 d81");
        glitches[way] = oledsim_finding_find(sim, "bus.glitch")->count;
    }
    ck_assert_int_eq(glitches[0], glitches[1]);
}
END_TEST

/* It takes another inside a byte. Here times are uneven, and edges sometimes come together. */
START_TEST(batches_measure_what_single_samples_measure)
{
    static oledsim_sample samples[4096];
    uint64_t seed = (uint64_t)_i;
    wave *w = wave_new(OLEDSIM_BUS_I2C);
    char bytes[40] = {0x40};
    for (int transfer = 0; transfer < 3; transfer++) {
        for (size_t i = 1; i < sizeof bytes; i++) {
            bytes[i] = (char)test_random(&seed);
        }
        i2c_transfer(w, 0x3C, _i % 2 == 0, bytes, sizeof bytes);
    }
    size_t count = 0;
    oledsim_sample sample = {0, w->first_levels};
    samples[count++] = sample;
    for (size_t i = 0; i < w->count; i++) {
        const wave_edge *edge = &w->edges[i];
        bool is_joined = i > 0 && test_random(&seed) % (edge->pins == SDA ? 4 : 300) == 0;
        sample.time += is_joined ? 0 : test_random_between(&seed, 50, 1500) * NS;
        sample.pins = (sample.pins & ~edge->pins) | (edge->levels & edge->pins);
        count -= is_joined && (sample.pins & SCL) == 0;
        samples[count++] = sample;
    }
    oledsim_config config = _i / 2 % 2 == 0 ? I2C : sampled(I2C, 50 * NS);
    oledsim *single = oledsim_create(&config);
    oledsim *batched = new_panel(config);
    for (size_t i = 0; i < count; i++) {
        oledsim_pins(single, samples[i].time, samples[i].pins);
    }
    oledsim_samples(batched, samples, count);
    oledsim_finish(single);
    oledsim_finish(batched);
    ck_assert_uint_gt(oledsim_get_traffic(single).data_bytes, 8);
    assert_same_results(batched, single);
    oledsim_destroy(single);
}
END_TEST

START_TEST(x_against_the_ack_is_contention)
{
    wave *w = wave_new(OLEDSIM_BUS_I2C);
    i2c_start(w);
    i2c_byte(w, 0x78, true);
    i2c_byte(w, 0x40, true);
    i2c_bits(w, 0x81, 8);
    wave_after(w, 0, SDA, OLEDSIM_X(SDA));
    wave_step(w, SCL, HIGH);
    wave_step(w, SCL, LOW);
    i2c_stop(w);
    assert_rules(wave_run(w, I2C), "bus.contention");
    assert_bytes("d81");
}
END_TEST

START_TEST(the_clock_is_held_to_the_standard_where_the_table_is_silent)
{
    static const struct {
        const char *module;
        oledsim_time low, high;
        const char *rule;
        oledsim_severity severity;
    } cases[] = {
        {"ssd1306", 1300, 1200, "", OLEDSIM_NOTE},
        {"ssd1306", 1900, 600, "", OLEDSIM_NOTE},
        {"ssd1306", 1200, 1300, "timing.tLOW", OLEDSIM_NOTE},
        {"ssd1306", 1199, 1301, "timing.tLOW", OLEDSIM_WARNING},
        {"ssd1306", 1901, 599, "timing.tHIGH", OLEDSIM_WARNING},
        {"sh1106", 1250, 1250, "timing.tCLKL", OLEDSIM_ERROR},
    };
    wave *w = wave_new(OLEDSIM_BUS_I2C);
    i2c_start(w);
    i2c_byte(w, 0x78, true);
    i2c_byte(w, 0x40, true);
    for (int clock = 0; clock < 9; clock++) {
        wave_after(w, cases[_i].low * NS, SCL, HIGH);
        wave_after(w, cases[_i].high * NS, SCL, LOW);
    }
    i2c_stop(w);
    oledsim *sim = wave_run(w, on(cases[_i].module, OLEDSIM_BUS_I2C));
    assert_rules(sim, cases[_i].rule);
    ck_assert(cases[_i].rule[0] == '\0' ||
              first_place(sim, cases[_i].rule)->severity == cases[_i].severity);
}
END_TEST

TCase *i2c_fault_tests(void)
{
    TCase *tests = tcase_create("i2c faults");
    tcase_add_loop_test(tests, a_refused_byte_or_transfer_is_not_obeyed, 0, 2);
    tcase_add_test(tests, a_refusal_before_the_first_ack_needs_foreknowledge);
    tcase_add_test(tests, a_host_that_holds_its_last_bit_refuses_nothing);
    tcase_add_loop_test(tests, a_pulse_under_50_ns_is_filtered_out, 0, 6);
    tcase_add_test(tests, a_bus_that_is_all_short_pulses_is_decoded_as_too_fast);
    tcase_add_loop_test(tests, batches_measure_what_single_samples_measure, 0, 16);
    tcase_add_loop_test(tests, batches_and_single_samples_give_the_same_result, 0, 16);
    tcase_add_test(tests, x_against_the_ack_is_contention);
    tcase_add_loop_test(tests, the_clock_is_held_to_the_standard_where_the_table_is_silent, 0, 6);
    tcase_add_loop_test(tests, sda_may_blip_as_it_passes_to_the_chip, 0, 2);
    tcase_add_loop_test(tests, a_master_is_heard_at_any_clock, 0, 2);
    return tests;
}
