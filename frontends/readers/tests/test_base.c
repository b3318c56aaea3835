#include <string.h>

#include "readers/csv/rows.h"
#include "readers/shared/replay_wave.h"
#include "readers/shared/sample_clock.h"
#include "test_main.h"

START_TEST(a_day_at_24_mhz_is_exact_to_the_picosecond)
{
    sample_clock clock;
    ck_assert(clock_set_rate(&clock, -5, 24e6, 1));
    uint64_t day = UINT64_C(24000000) * 86400;
    ck_assert_int_eq(clock_time(&clock, day), 86400 * OLEDSIM_S - 5);
    ck_assert_int_eq(clock_time(&clock, day + 1), 86400 * OLEDSIM_S - 5 + 41667);
    ck_assert_int_le(clock_time(&clock, clock.last), OLEDSIM_TIME_LIMIT);
    ck_assert(!clock_set_rate(&clock, 0, 2e12, 1));
    ck_assert(!clock_set_rate(&clock, 0, 0, 1));
}
END_TEST

START_TEST(a_slope_keeps_the_sample_at_its_foot)
{
    static block_builder builder;
    builder_begin_pass(&builder, true);
    const float volts[] = {0, 0, 0, 3, 3};
    for (size_t i = 0; i < COUNT_OF(volts); i++) {
        builder_add(&builder, &(lane_levels){.time = (oledsim_time)i, .volts = {volts[i]}});
    }
    builder_end_pass(&builder);
    wave_block block;
    ck_assert_int_eq(builder_take(&builder, &block), SOURCE_READY);
    ck_assert_uint_eq(block.count, 3);
    ck_assert_int_eq(block.samples[1].time, 2);
    ck_assert_float_eq(block.volts[1][0], 0);
    ck_assert_float_eq(block.volts[2][0], 3);
}
END_TEST

START_TEST(quotes_are_dropped_unless_they_are_data)
{
    char line[] = " \"a,\"\"b\" , \" \",\",x\xC2\xA0,,";
    const char *const cells[] = {"a,\"b", " ", "\"", "x", "", ""};
    static csv_row row;
    ck_assert(row_split(&row, line, ','));
    ck_assert_uint_eq(row.count, COUNT_OF(cells));
    ck_assert_uint_eq(row.used, 4);
    for (size_t i = 0; i < row.count; i++) {
        ck_assert_str_eq(row.cells[i], cells[i]);
    }
}
END_TEST

/* Signal n is bit n of the time. */
typedef struct {
    wave base;
    oledsim_time length, now;
    int passes;
    wave_tap taps[WAVE_LANES];
    size_t tap_count;
    uint32_t fixed;
    block_builder builder;
} counter;

static bool counter_start(wave *base, const wave_tap *taps, size_t tap_count, uint32_t fixed,
                          bool last_pass, failure *error)
{
    (void)last_pass, (void)error;
    counter *self = (counter *)base;
    memcpy(self->taps, taps, tap_count * sizeof *taps);
    self->tap_count = tap_count;
    self->fixed = fixed;
    self->now = 0;
    self->passes++;
    builder_begin_pass(&self->builder, false);
    return true;
}

static source_status counter_next(wave *base, wave_block *block, failure *error)
{
    (void)error;
    counter *self = (counter *)base;
    for (; self->now < self->length && builder_has_room(&self->builder); self->now++) {
        lane_levels levels = {.time = self->now, .pins = self->fixed};
        for (size_t i = 0; i < self->tap_count; i++) {
            levels.pins |= (uint32_t)(self->now >> self->taps[i].signal & 1) << self->taps[i].lane;
        }
        builder_add(&self->builder, &levels);
    }
    if (self->now == self->length) {
        builder_end_pass(&self->builder);
    }
    return builder_take(&self->builder, block);
}

static void counter_close(wave *base)
{
    (void)base;
}

/* Reads `blocks` blocks of signals 0 and 3, then all of one signal on another lane. */
static int passes_needed(oledsim_time length, size_t blocks, size_t signal)
{
    static const wave_signal logic_signals[4];
    static counter inner;
    inner = (counter){.base = {.signals = logic_signals,
                               .start = counter_start,
                               .next = counter_next,
                               .close = counter_close},
                      .length = length};
    failure error;
    wave *file = replay_wave_open(&inner.base, &error);
    wave_block block;
    ck_assert(file->start(file, (wave_tap[]){{0, 0, 0}, {3, 0, 9}}, 2, 0x8000, false, &error));
    while (blocks-- > 0 && file->next(file, &block, &error) == SOURCE_READY) {
    }
    ck_assert(file->start(file, &(wave_tap){signal, 0, 4}, 1, 0x100, true, &error));
    oledsim_time due = 0;
    bool all_right = true;
    while (file->next(file, &block, &error) == SOURCE_READY) {
        for (size_t i = 0; i < block.count; i++, due += 1 << signal) {
            all_right &= block.samples[i].time == due &&
                         block.samples[i].pins == (0x100 | (due >> signal & 1) << 4);
        }
    }
    ck_assert(all_right);
    ck_assert_int_eq(due, length);
    file->close(file);
    return inner.passes;
}

START_TEST(a_second_pass_is_replayed_where_it_can_be)
{
    ck_assert_int_eq(passes_needed(8192, SIZE_MAX, 3), 1);
    ck_assert_int_eq(passes_needed(8192, 1, 3), 1);
    ck_assert_int_eq(passes_needed(8192, SIZE_MAX, 2), 2);
    ck_assert_int_eq(passes_needed(REPLAY_SAMPLES + 8, SIZE_MAX, 3), 2);
}
END_TEST

Suite *test_suite(void)
{
    TCase *tests = tcase_create("base");
    tcase_add_test(tests, a_day_at_24_mhz_is_exact_to_the_picosecond);
    tcase_add_test(tests, a_slope_keeps_the_sample_at_its_foot);
    tcase_add_test(tests, quotes_are_dropped_unless_they_are_data);
    tcase_add_test(tests, a_second_pass_is_replayed_where_it_can_be);
    Suite *suite = suite_create("formats");
    suite_add_tcase(suite, tests);
    return suite;
}
