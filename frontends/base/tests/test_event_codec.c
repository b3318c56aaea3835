#include <string.h>

#include "base/event_codec.h"
#include "test_main.h"

static const float volts[OLEDSIM_PIN_COUNT] = {[1] = 3.25F, [4] = -0.5F};
static const source_event events[] = {
    {.kind = SOURCE_TIME, .panel = 200, .time = OLEDSIM_TIME_LIMIT},
    {.kind = SOURCE_RAIL, .time = -5, .rail = OLEDSIM_RAIL_VCC, .volts = 12.5},
    {.kind = SOURCE_BYTE, .panel = 1, .time = 7, .byte = 0xFF, .is_data = true},
    {.kind = SOURCE_I2C_START, .time = 8, .byte = 0x3C, .is_read = true},
    {.kind = SOURCE_I2C_BYTE, .time = 9, .byte = 0x80},
    {.kind = SOURCE_I2C_STOP, .time = 10},
    {.kind = SOURCE_INTERVAL, .time = 11, .symbol = "tcycle", .length = 2500000},
    {.kind = SOURCE_MARK, .time = 11, .mark = OLEDSIM_MARK_ZERO_WIDTH, .mark_value = 0x101},
    {.kind = SOURCE_VOLTS, .time = 12, .pins = 0x10001, .analog_pins = 0x12, .pin_volts = volts},
};

static uint8_t record[EVENT_MAX_RECORD];
static event_storage storage;

START_TEST(each_kind_comes_back_as_it_went)
{
    const source_event *sent = &events[_i];
    source_event rest = *sent;
    size_t size = event_encode(&rest, record);
    ck_assert_uint_lt(record[0], EVENT_FIRST_FREE_TAG);
    source_event got;
    size_t used = 0;
    for (size_t cut = 0; cut < size; cut++) {
        ck_assert_int_eq(event_decode(record, cut, &used, &got, &storage), EVENT_INCOMPLETE);
    }
    ck_assert_int_eq(event_decode(record, sizeof record, &used, &got, &storage), EVENT_DECODED);
    ck_assert_uint_eq(used, size);
    ck_assert(got.kind == sent->kind && got.panel == sent->panel && got.time == sent->time);
    ck_assert(got.rail == sent->rail && got.volts == sent->volts && got.length == sent->length);
    ck_assert(got.byte == sent->byte && got.is_data == sent->is_data);
    ck_assert(got.is_read == sent->is_read && got.pins == sent->pins);
    ck_assert(got.mark == sent->mark && got.mark_value == sent->mark_value);
    ck_assert_pstr_eq(got.symbol, sent->symbol);
    for (int pin = 0; sent->pin_volts != NULL && pin < OLEDSIM_PIN_COUNT; pin++) {
        ck_assert_float_eq(got.pin_volts[pin], volts[pin]);
    }
}
END_TEST

START_TEST(many_samples_take_several_records)
{
    enum { COUNT = 2 * EVENT_MAX_SAMPLES + 3 };
    static oledsim_sample samples[COUNT];
    uint64_t seed = 5;
    for (size_t i = 0; i < COUNT; i++) {
        /* A falling time takes the most bytes. */
        samples[i] = (oledsim_sample){-1 - (oledsim_time)i, (uint32_t)test_random(&seed)};
    }
    source_event rest = {.kind = SOURCE_PINS, .panel = 2, .samples = samples, .count = COUNT};
    size_t seen = 0;
    while (rest.count > 0) {
        size_t size = event_encode(&rest, record);
        ck_assert_uint_le(size, EVENT_MAX_RECORD);
        source_event got;
        ck_assert_int_eq(event_decode(record, size, &size, &got, &storage), EVENT_DECODED);
        ck_assert_uint_eq(got.panel, 2);
        for (size_t i = 0; i < got.count; i++, seen++) {
            ck_assert_int_eq(got.samples[i].time, samples[seen].time);
            ck_assert_uint_eq(got.samples[i].pins, samples[seen].pins);
        }
    }
    ck_assert_uint_eq(seen, COUNT);
}
END_TEST

START_TEST(fields_out_of_range_are_malformed)
{
    static const uint8_t bad[][6] = {{EVENT_FIRST_FREE_TAG},
                                     {SOURCE_PINS, 0, 0x81, 0x02},
                                     {SOURCE_RAIL, 0, 0, OLEDSIM_RAIL_COUNT},
                                     {SOURCE_INTERVAL, 0, 0, 0, EVENT_MAX_SYMBOL + 1}};
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        source_event got;
        size_t used = 0;
        ck_assert_int_eq(event_decode(bad[i], 6, &used, &got, &storage), EVENT_MALFORMED);
    }
}
END_TEST

Suite *test_suite(void)
{
    TCase *tests = tcase_create("event codec");
    tcase_add_loop_test(tests, each_kind_comes_back_as_it_went, 0, COUNT_OF(events));
    tcase_add_test(tests, many_samples_take_several_records);
    tcase_add_test(tests, fields_out_of_range_are_malformed);
    Suite *suite = suite_create("event codec");
    suite_add_tcase(suite, tests);
    return suite;
}
