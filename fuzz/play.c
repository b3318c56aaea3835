#include <math.h>
#include <stdlib.h>

#include "detect/preview.h"
#include "harness.h"
#include "playback/player.h"
#include "playback/signal_list.h"
#include "playback/wave_source.h"
#include "report/wording/finding_text.h"

/* A short script may rightly ask for hours of work. */
enum { MOST_STEPS = 20000 };

static void require_in_range(oledsim_time time)
{
    require(time >= -OLEDSIM_TIME_LIMIT && time <= OLEDSIM_TIME_LIMIT, "times are in range");
}

static size_t tap_first_signals(const wave *file, wave_tap taps[WAVE_LANES])
{
    size_t count = 0;
    for (size_t i = 0; i < file->signal_count && count < WAVE_LANES; i++) {
        if (file->signals[i].width > 0) {
            taps[count] = (wave_tap){i, file->signals[i].width - 1, (int)count};
            count++;
        }
    }
    return count;
}

static void check_block(const wave_block *block, const wave_tap *taps, size_t tap_count,
                        oledsim_sample *last)
{
    for (size_t i = 0; i < block->count; i++) {
        oledsim_sample sample = block->samples[i];
        require_in_range(sample.time);
        require(sample.time > last->time, "each sample is later than the last");
        require(last->time == OLEDSIM_NONE || block->volts != NULL || sample.pins != last->pins,
                "each sample differs from the last");
        for (size_t tap = 0; block->volts != NULL && tap < tap_count; tap++) {
            require(!isnan(block->volts[i][taps[tap].lane]), "volts are numbers");
        }
        *last = sample;
    }
}

static bool check_pass(wave *file, failure *error)
{
    wave_tap taps[WAVE_LANES];
    size_t tap_count = tap_first_signals(file, taps);
    require(file->time_unit >= 1 && file->sample_period >= 0, "the time base makes sense");
    if (!file->start(file, taps, tap_count, 0, false, error)) {
        return false;
    }
    oledsim_sample last = {OLEDSIM_NONE, 0};
    wave_block block;
    source_status status = SOURCE_READY;
    while ((status = wave_wait_next(file, &block, error)) == SOURCE_READY) {
        check_block(&block, taps, tap_count, &last);
        require(file->progress(file) >= 0 && file->progress(file) <= 1, "progress is 0 to 1");
    }
    if (status == SOURCE_ENDED) {
        require_in_range(file->end);
        require(file->end >= last.time, "the end is not before the last sample");
    }
    return status == SOURCE_ENDED;
}

void fuzz_wave(wave *file, size_t size, failure *error)
{
    if (file == NULL) {
        require_reason(error);
        return;
    }
    if (!check_pass(file, error) || !signal_list_print(file, fuzz_sink(), error)) {
        require_reason(error);
        file->close(file);
        return;
    }
    source_options options = fuzz_options(size);
    fuzz_source(wave_source_open(file, "input", &options, error), error);
}

typedef struct {
    oledsim_time last;
    size_t steps;
} watch;

static void check_event(void *context, const source_event *event)
{
    watch *seen = context;
    size_t count = event->kind == SOURCE_PINS ? event->count : 1;
    for (size_t i = 0; i < count; i++) {
        oledsim_time time = event->kind == SOURCE_PINS ? event->samples[i].time : event->time;
        require_in_range(time);
        require(time >= seen->last, "a source's time never goes back");
        seen->last = time;
    }
    seen->steps += count;
}

static void word_findings(oledsim *sim)
{
    oledsim_finish(sim);
    for (size_t i = 0; i < oledsim_finding_count(sim); i++) {
        finding_text text;
        finding_describe(oledsim_get_config(sim), &oledsim_finding_at(sim, i)->places[0], &text);
        require(text.message[0] != '\0', "a finding has a message");
    }
}

void fuzz_source(source *input, failure *error)
{
    player playing;
    if (input == NULL || !player_open(&playing, input, error)) {
        require_reason(error);
    } else {
        watch seen = {OLEDSIM_NONE, 0};
        playing.tap = check_event;
        playing.tap_context = &seen;
        player_status status = PLAYER_PLAYING;
        while (seen.steps < MOST_STEPS && (status == PLAYER_PLAYING || status == PLAYER_PENDING)) {
            status = player_step(&playing, OLEDSIM_NEVER, error);
        }
        if (status == PLAYER_FAILED) {
            require_reason(error);
        }
        word_findings(playing.sim);
        player_close(&playing);
    }
    if (input != NULL) {
        input->close(input);
    }
}

void fuzz_readers(const format_reader *const *readers, const uint8_t *data, size_t size)
{
    source_options options = fuzz_options(size);
    reader_input input = {
        .in = fuzz_stream(data, size), .name = "input", .file_name = "", .options = &options};
    if (input.in == NULL) {
        return;
    }
    failure error = {"", ""};
    opened_input opened;
    if (readers_open(readers, input, &opened, &error) != NULL && opened.bytes != NULL) {
        fuzz_source(opened.bytes, &error);
    } else {
        fuzz_wave(opened.signals, size, &error);
    }
}
