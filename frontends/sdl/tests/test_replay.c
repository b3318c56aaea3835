/* The spool, the journal and the history. */
#include <stdlib.h>
#include <string.h>

#include "sdl/replay/history.h"
#include "sdl/tests/replay_tests.h"

static failure error;
static history past;
static history_cursor cursor;

START_TEST(the_spool_gives_back_every_kind_of_event)
{
    static spool events;
    static spool_reader reader;
    const float volts[OLEDSIM_PIN_COUNT] = {0.5F, 0, 3.25F};
    const oledsim_sample samples[] = {{-OLEDSIM_TIME_LIMIT, UINT32_MAX}, {OLEDSIM_TIME_LIMIT, 5}};
    const source_event given[] = {
        {.kind = SOURCE_PINS, .samples = samples, .count = 2},
        {.kind = SOURCE_VOLTS, .time = -7, .pins = 9, .analog_pins = 5, .pin_volts = volts},
        {.kind = SOURCE_RAIL, .time = 1, .rail = OLEDSIM_RAIL_VCC, .volts = 12.5},
        {.kind = SOURCE_BYTE, .time = 2, .byte = 0xFF, .is_data = true},
        {.kind = SOURCE_I2C_START, .time = 3, .byte = 0x3C, .is_read = true},
        {.kind = SOURCE_INTERVAL, .time = 4, .symbol = "tcycle", .length = 2500},
    };
    spool_init(&events, 8);
    spool_reader_init(&reader, &events, 0);
    for (int round = 0; round < 2000; round++) {
        for (size_t i = 0; i < COUNT_OF(given); i++) {
            ck_assert(spool_append(&events, &given[i], &error));
        }
    }
    ck_assert_uint_gt(events.end, 2 * SPOOL_BLOCK);
    size_t count = 0;
    for (source_event got; reader.base.next(&reader.base, &got, &error) == SOURCE_READY; count++) {
        const source_event *sent = &given[count % COUNT_OF(given)];
        bool same = got.kind == sent->kind && got.time == sent->time && got.pins == sent->pins &&
                    got.analog_pins == sent->analog_pins && got.rail == sent->rail &&
                    got.volts == sent->volts && got.byte == sent->byte &&
                    got.is_data == sent->is_data && got.is_read == sent->is_read &&
                    got.length == sent->length && got.count == sent->count;
        for (size_t i = 0; same && i < got.count && i < COUNT_OF(samples); i++) {
            same = got.samples[i].time == samples[i].time && got.samples[i].pins == samples[i].pins;
        }
        ck_assert(same && (got.kind != SOURCE_INTERVAL || strcmp(got.symbol, "tcycle") == 0) &&
                  (got.kind != SOURCE_VOLTS || got.pin_volts[2] == volts[2]));
    }
    ck_assert_uint_eq(count, 2000 * COUNT_OF(given));
    spool_close(&events);
}
END_TEST

START_TEST(a_spool_with_nowhere_to_go_says_so)
{
    static spool events;
    const char *usual = getenv("TMPDIR");
    char *folder = strdup(usual != NULL ? usual : "");
    setenv("TMPDIR", "/dev/null/folder", 1);
    spool_init(&events, 8);
    for (int i = 0; i < SPOOL_BLOCK; i++) {
        spool_append(&events, &(source_event){.kind = SOURCE_TIME}, &error);
    }
    setenv("TMPDIR", folder, 1);
    free(folder);
    ck_assert_ptr_nonnull(strstr(error.message, "/dev/null/folder"));
    ck_assert_ptr_nonnull(strstr(error.hint, "TMPDIR"));
}
END_TEST

START_TEST(the_log_merges_runs_of_data)
{
    command_log log = {0};
    oledsim_event byte = {.kind = OLEDSIM_EVENT_BYTE, .is_data = true, .page = 2};
    for (byte.column = 5; byte.column < 8; byte.column++) {
        command_log_note(&log, &byte);
    }
    command_log_note(&log, &(oledsim_event){.kind = OLEDSIM_EVENT_BYTE, .value = 0xAF});
    command_log_note(
        &log,
        &(oledsim_event){.kind = OLEDSIM_EVENT_COMMAND, .command = {0xAF}, .command_length = 1});
    ck_assert_int_eq(command_log_recent(&log, 0)->command[0], 0xAF);
    const log_entry *run = command_log_recent(&log, 1);
    ck_assert(run->bytes == 3 && run->page == 2 && run->column == 5);
    ck_assert_ptr_null(command_log_recent(&log, 2));
}
END_TEST

START_TEST(marks_thin_evenly_and_keep_the_first_of_each_rule)
{
    static mark_list list;
    for (uint64_t i = 1; i <= 100000; i++) {
        bool rare = i == 54321;
        oledsim_occurrence place = {.time = (oledsim_time)i * OLEDSIM_US,
                                    .severity = rare ? OLEDSIM_NOTE : OLEDSIM_ERROR};
        mark_list_note(&list, 0,
                       &(oledsim_event){.kind = OLEDSIM_EVENT_FINDING,
                                        .occurrence = &place,
                                        .count = rare ? 1 : i});
    }
    ck_assert_int_eq(mark_list_beside(&list, 0, 1)->time, OLEDSIM_US);
    ck_assert_int_eq(mark_list_beside(&list, 54322 * OLEDSIM_US - 1, -1)->severity, OLEDSIM_NOTE);
    for (oledsim_time time = 0; time < 99 * OLEDSIM_MS; time += OLEDSIM_MS) {
        ck_assert_int_lt(mark_list_beside(&list, time, 1)->time, time + OLEDSIM_MS);
    }
    ck_assert_ptr_null(mark_list_beside(&list, OLEDSIM_S, 1));
}
END_TEST

enum { TRANSFERS = 3000, MAX_SAMPLES = TRANSFERS * 80 };

static struct {
    oledsim_sample samples[MAX_SAMPLES];
    size_t count;
    oledsim_time ends[TRANSFERS + 1];
    size_t end_count;
} wire;

static const oledsim_config lit = {.assume_init = true};

static void on_pins(void *context, oledsim_time time, uint32_t pins)
{
    (void)context;
    if (wire.count > 0 && pins & ~wire.samples[wire.count - 1].pins & OLEDSIM_PIN_CS_N) {
        wire.ends[wire.end_count++] = time;
    }
    wire.samples[wire.count++] = (oledsim_sample){time, pins};
}

static void record_traffic(uint64_t blocks)
{
    wire.count = wire.end_count = 0;
    uint64_t seed = 9;
    oledsim_master *master = oledsim_master_create(&(oledsim_master_config){.on_pins = on_pins});
    for (int i = 0; i < TRANSFERS; i++) {
        uint64_t bits = test_random(&seed);
        uint8_t page = 0xB0 | (bits & 7);
        oledsim_master_write(master, i % 9, i % 9 ? (uint8_t *)&bits : &page, i % 9 ? 3 : 1);
        oledsim_master_wait(master, test_random_between(&seed, 0, 100 * OLEDSIM_US));
    }
    oledsim_master_destroy(master);
    oledsim *sim = oledsim_create(&lit);
    ck_assert(history_open(&past, &(panel_set){.count = 1, .sims = {sim}}, blocks, &error));
    oledsim_destroy(sim);
    for (size_t done = 0; done < wire.count; done += 700) {
        source_event event = {.kind = SOURCE_PINS,
                              .samples = wire.samples + done,
                              .count = wire.count - done < 700 ? wire.count - done : 700};
        ck_assert(history_add(&past, &event, &error));
    }
}

static void forget_traffic(void)
{
    cursor_close(&cursor);
    history_close(&past);
}

static void assert_as_if_played_straight(oledsim_time time)
{
    oledsim *straight = oledsim_create(&lit);
    size_t due = 0;
    while (due < wire.count && wire.samples[due].time <= time) {
        due++;
    }
    oledsim_samples(straight, wire.samples, due);
    oledsim_advance(straight, time);
    oledsim_picture wanted;
    oledsim_picture got;
    oledsim_get_picture(straight, &wanted);
    oledsim_get_picture(cursor.playing.sim, &got);
    ck_assert_int_eq(oledsim_now(cursor.playing.sim), time);
    ck_assert_uint_eq(oledsim_get_traffic(cursor.playing.sim).data_bytes,
                      oledsim_get_traffic(straight).data_bytes);
    ck_assert_int_eq(memcmp(wanted.lit, got.lit, sizeof got.lit), 0);
    oledsim_destroy(straight);
}

START_TEST(any_seek_equals_playing_straight_there)
{
    record_traffic(_i ? 4 : 1000);
    ck_assert_int_eq(history_start(&past) > 0, _i);
    uint64_t seed = 4;
    for (int i = 0; i < 12; i++) {
        oledsim_time time = test_random_between(&seed, history_start(&past), history_end(&past));
        ck_assert_msg(cursor_seek(&cursor, &past, time, &error), "%s", error.message);
        assert_as_if_played_straight(time);
    }
    ck_assert(cursor_seek(&cursor, &past, -OLEDSIM_S, &error));
    assert_as_if_played_straight(history_start(&past));
    forget_traffic();
}
END_TEST

static oledsim_time transfer_beside(oledsim_time time, int direction)
{
    oledsim_time found = 0;
    ck_assert(history_find_transfer(&past, 0, time, direction, &found, &error));
    return found;
}

START_TEST(steps_stop_where_cs_rises)
{
    record_traffic(1000);
    for (size_t i = 1; i + 1 < wire.end_count; i += 97) {
        ck_assert_int_eq(transfer_beside(wire.ends[i], 1), wire.ends[i + 1]);
        ck_assert_int_eq(transfer_beside(wire.ends[i], -1), wire.ends[i - 1]);
    }
    /* Across a snapshot. */
    oledsim_time seam = panel_set_now(&past.snapshots[1].panels);
    size_t after = 0;
    while (wire.ends[after] <= seam) {
        after++;
    }
    ck_assert_int_eq(transfer_beside(wire.ends[after], -1), wire.ends[after - 1]);
    ck_assert_int_eq(transfer_beside(wire.ends[0], -1), OLEDSIM_NONE);
    ck_assert_int_eq(transfer_beside(history_end(&past), 1), OLEDSIM_NONE);
    forget_traffic();
}
END_TEST

START_TEST(each_panel_has_its_own_picture_log_marks_and_transfers)
{
    panel_set first = {.count = 2, .sims = {oledsim_create(&lit), oledsim_create(&lit)}};
    ck_assert(history_open(&past, &first, 8, &error));
    panel_set_destroy(&first);
    const source_event events[] = {
        {.kind = SOURCE_BYTE, .panel = 1, .time = 1 * OLEDSIM_S, .byte = 0x01, .is_data = true},
        {.kind = SOURCE_BYTE, .panel = 0, .time = 2 * OLEDSIM_S, .byte = 0x02, .is_data = true},
        {.kind = SOURCE_BYTE, .panel = 1, .time = 3 * OLEDSIM_S, .byte = 0xFF},
    };
    for (size_t i = 0; i < COUNT_OF(events); i++) {
        ck_assert(history_add(&past, &events[i], &error));
    }
    ck_assert_int_eq(history_end(&past), 3 * OLEDSIM_S);
    ck_assert_uint_eq(mark_list_beside(&past.marks, 0, 1)->panel, 1);
    ck_assert_int_eq(transfer_beside(0, 1), 2 * OLEDSIM_S);
    ck_assert(cursor_seek(&cursor, &past, 2500 * OLEDSIM_MS, &error));
    for (int panel = 0; panel < 2; panel++) {
        oledsim *sim = cursor.panels.sims[panel];
        ck_assert(oledsim_dot(sim, 0, 1 - panel) && !oledsim_dot(sim, 0, panel));
        ck_assert_int_eq(command_log_recent(&cursor.panels.logs[panel], 0)->time,
                         (2 - panel) * OLEDSIM_S);
    }
    forget_traffic();
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("replay");
    TCase *tests = tcase_create("history");
    tcase_add_test(tests, the_spool_gives_back_every_kind_of_event);
    tcase_add_test(tests, a_spool_with_nowhere_to_go_says_so);
    tcase_add_test(tests, the_log_merges_runs_of_data);
    tcase_add_test(tests, marks_thin_evenly_and_keep_the_first_of_each_rule);
    tcase_add_loop_test(tests, any_seek_equals_playing_straight_there, 0, 2);
    tcase_add_test(tests, steps_stop_where_cs_rises);
    tcase_add_test(tests, each_panel_has_its_own_picture_log_marks_and_transfers);
    suite_add_tcase(suite, tests);
    suite_add_tcase(suite, transport_tests());
    return suite;
}
