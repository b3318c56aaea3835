/* The transport, on a wall clock that the tests supply. */
#include "image/tests/listed_source.h"
#include "sdl/replay/transport.h"
#include "sdl/tests/replay_tests.h"

static failure error;
static listed_source input;
static player playing;
static transport *running;
static size_t tapped;

static void count_event(void *context, const source_event *event)
{
    (void)context;
    (void)event;
    tapped++;
}

/* Dot (0, 0) is lit from 1 s to 2 s, and at 3 s comes an unknown command. */
static void begin(void)
{
    listed_open(&input, NULL);
    listed_draw(&input, 1 * OLEDSIM_S, 0xFF, 1);
    listed_draw(&input, 2 * OLEDSIM_S, 0x00, 1);
    listed_commands(&input, 3 * OLEDSIM_S, "FF");
}

static void start(oledsim_time end)
{
    ck_assert(player_open(&playing, &input.base, &error));
    playing.tap = count_event;
    tapped = 0;
    transport_options options = {.speed = 1, .end = end, .spool_blocks = 4};
    running = transport_open(&playing, &options, &error);
    ck_assert_ptr_nonnull(running);
}

static void finish(void)
{
    transport_close(running);
    ck_assert(playing.tap == count_event);
    player_close(&playing);
    listed_close(&input);
}

/* A silent source is asked until the budget is spent, so it gets none: one event a tick. */
static void pass(double seconds)
{
    bool is_silent = input.when_empty == SOURCE_PENDING;
    for (int i = 0; is_silent && i < 40; i++) {
        ck_assert(transport_tick(running, 0, 0, &error));
    }
    ck_assert(transport_tick(running, seconds, is_silent ? 0 : 1000, &error));
}

static void ask(request_kind kind, int direction, oledsim_time time)
{
    ck_assert(transport_obey(running, (request){kind, direction, time, 0}, &error));
}

static oledsim_time shown_time(void)
{
    return oledsim_now(transport_scene(running).panels[0].sim);
}

static bool shows_dot(void)
{
    return oledsim_dot(transport_scene(running).panels[0].sim, 0, 0);
}

START_TEST(a_file_plays_in_real_time_and_is_read_ahead)
{
    start(OLEDSIM_NEVER);
    pass(0.5);
    scene showing = transport_scene(running);
    ck_assert(shown_time() == 500 * OLEDSIM_MS && !shows_dot());
    ck_assert_int_ge(showing.end, 3 * OLEDSIM_S);
    ck_assert_int_eq(mark_list_beside(showing.marks, 0, 1)->time, 3 * OLEDSIM_S);
    ask(REQUEST_SPEED, 1, 0);
    pass(0.5);
    ck_assert(shown_time() == 1500 * OLEDSIM_MS && shows_dot());
    ask(REQUEST_SPEED, 0, 0);
    pass(10);
    ck_assert_int_eq(shown_time(), 11500 * OLEDSIM_MS);
    ck_assert_int_eq(transport_scene(running).activity, SCENE_ENDED);
}
END_TEST

START_TEST(seeking_does_not_disturb_the_callers_player)
{
    start(OLEDSIM_NEVER);
    for (int i = 0; i < 3; i++) {
        ask(REQUEST_SEEK, 0, 2500 * OLEDSIM_MS);
        ck_assert(!shows_dot());
        ask(REQUEST_INSPECT, 0, 1500 * OLEDSIM_MS);
        pass(1);
        ck_assert(shows_dot());
    }
    ck_assert_uint_eq(tapped, input.count);
    ck_assert_uint_eq(oledsim_get_traffic(playing.sim).data_bytes, 2);
    ck_assert_int_eq(oledsim_now(playing.sim), 3 * OLEDSIM_S);
}
END_TEST

START_TEST(steps_go_both_ways)
{
    start(OLEDSIM_NEVER);
    pass(0.5);
    oledsim_state state;
    oledsim_get_state(transport_scene(running).panels[0].sim, &state);
    ask(REQUEST_STEP_FRAME, 1, 0);
    ask(REQUEST_STEP_ROW, -1, 0);
    ck_assert_int_eq(shown_time(), 500 * OLEDSIM_MS + state.frame_period - state.row_period);
    ask(REQUEST_STEP_TRANSFER, 1, 0);
    ask(REQUEST_STEP_TRANSFER, 1, 0);
    ck_assert_int_eq(shown_time(), 2 * OLEDSIM_S);
    ask(REQUEST_STEP_TRANSFER, -1, 0);
    ck_assert_int_eq(shown_time(), 1 * OLEDSIM_S);
    ck_assert_int_eq(command_log_recent(transport_scene(running).panels[0].log, 0)->kind,
                     LOG_WRITE);
}
END_TEST

START_TEST(it_stops_at_an_end_time)
{
    oledsim_time end = (_i ? 5000 : 1500) * OLEDSIM_MS;
    start(end);
    pass(1);
    ck_assert(!transport_reached_end(running));
    pass(10);
    ck_assert(transport_reached_end(running) && shown_time() == end);
    ck_assert_int_eq(oledsim_now(playing.sim), _i ? 3 * OLEDSIM_S : end);
}
END_TEST

START_TEST(a_live_input_waits_while_paused)
{
    input.base.live = true;
    start(OLEDSIM_NEVER);
    pass(0.5);
    ask(REQUEST_PAUSE, 0, 0);
    pass(10);
    ck_assert_int_eq(oledsim_now(playing.sim), 1 * OLEDSIM_S);
    ask(REQUEST_PAUSE, 0, 0);
    pass(1);
    ck_assert(shows_dot());
    ask(REQUEST_SEEK, 0, 0);
    ck_assert(!shows_dot());
}
END_TEST

START_TEST(the_glass_scans_while_a_pipe_is_silent)
{
    input.base.live = true;
    input.when_empty = SOURCE_PENDING;
    input.count = 0;
    listed_draw(&input, 0, 0xFF, 1);
    start(OLEDSIM_NEVER);
    pass(0.5);
    ck_assert(shows_dot());
    ck_assert_int_eq(transport_scene(running).activity, SCENE_WAITING);
    ck_assert_int_eq(oledsim_now(playing.sim), 0);
    listed_draw(&input, 0, 0x00, 1);
    pass(0.1);
    ck_assert(!shows_dot());
}
END_TEST

START_TEST(an_input_that_paces_itself_is_followed_and_never_held_up)
{
    input.base.live = input.base.paces_itself = true;
    input.when_empty = SOURCE_PENDING;
    start(OLEDSIM_NEVER);
    pass(0);
    ck_assert_int_eq(shown_time(), 3 * OLEDSIM_S);
    ask(REQUEST_INSPECT, 0, 1500 * OLEDSIM_MS);
    listed_commands(&input, 9 * OLEDSIM_S, "A7");
    pass(1);
    ck_assert(shows_dot() && oledsim_now(playing.sim) == 9 * OLEDSIM_S);
    ask(REQUEST_SEEK, 0, transport_scene(running).end);
    ask(REQUEST_PAUSE, 0, 0);
    pass(0);
    ck_assert_int_eq(transport_scene(running).activity, SCENE_LIVE);
}
END_TEST

START_TEST(a_file_longer_than_the_history_is_all_shown)
{
    for (int i = 0; i < 40000; i++) {
        listed_commands(&input, 4 * OLEDSIM_S + i * OLEDSIM_US, "E3");
    }
    start(OLEDSIM_NEVER);
    pass(1.5);
    ck_assert(shows_dot() && input.played < input.count);
    pass(10);
    ck_assert_uint_eq(oledsim_get_traffic(transport_scene(running).panels[0].sim).command_bytes,
                      40007);
    ck_assert_int_gt(transport_scene(running).start, 4 * OLEDSIM_S);
}
END_TEST

START_TEST(a_failing_input_fails_the_playback)
{
    input.when_empty = SOURCE_FAILED;
    start(OLEDSIM_NEVER);
    ck_assert(!transport_tick(running, 0, 1000, &error));
    ck_assert_str_eq(error.message, "the list ran out");
}
END_TEST

TCase *transport_tests(void)
{
    TCase *tests = tcase_create("transport");
    tcase_add_checked_fixture(tests, begin, finish);
    tcase_add_test(tests, a_file_plays_in_real_time_and_is_read_ahead);
    tcase_add_test(tests, seeking_does_not_disturb_the_callers_player);
    tcase_add_test(tests, steps_go_both_ways);
    tcase_add_loop_test(tests, it_stops_at_an_end_time, 0, 2);
    tcase_add_test(tests, a_live_input_waits_while_paused);
    tcase_add_test(tests, the_glass_scans_while_a_pipe_is_silent);
    tcase_add_test(tests, an_input_that_paces_itself_is_followed_and_never_held_up);
    tcase_add_test(tests, a_file_longer_than_the_history_is_all_shown);
    tcase_add_test(tests, a_failing_input_fails_the_playback);
    return tests;
}
