#include "cli/commands.h"
#include "cli/ordered_jobs.h"
#include "cli/verdicts.h"

typedef struct {
    const request *asked;
    verdicts reports;
    progress meter;
    bool expects_per_input;
    expectation expected; /* unless each input has its own */
} batch;

static void check_one(void *context, size_t index, void *result)
{
    batch *self = context;
    const request *asked = self->asked;
    playback played = {.meter = &self->meter, .index = index};
    expectation expected = self->expected;
    failure error;
    if ((!self->expects_per_input || expectation_load(&expected, asked, index, &error)) &&
        playback_open_file(&played, asked, &error) &&
        playback_run(&played, OLEDSIM_NEVER, &error) && playback_commit(&played, &error)) {
        oledsim_finish(played.play.sim);
        verdicts_prepare(&self->reports, &played, &expected, NULL, result);
    } else {
        verdicts_prepare_unread(&self->reports, asked->operands[index], &error, result);
    }
    playback_close(&played);
}

static void deliver_one(void *context, void *result)
{
    batch *self = context;
    progress_pause(&self->meter);
    verdicts_deliver(&self->reports, result);
    progress_resume(&self->meter);
}

static bool check_all(batch *self, failure *error)
{
    ordered_jobs jobs = {.count = self->asked->operand_count,
                         .threads = (size_t)self->asked->options.jobs,
                         .result_size = sizeof(prepared_report),
                         .work = check_one,
                         .deliver = deliver_one,
                         .context = self};
    progress_start(&self->meter, jobs.count);
    bool ran = ordered_jobs_run(&jobs);
    progress_end(&self->meter);
    return ran || fail_memory(error);
}

int command_check(const request *asked, failure *error)
{
    if (asked->options.record != NULL && asked->operand_count > 1) {
        fail(error, "--record takes a single input");
        return EXIT_TROUBLE;
    }
    batch self = {.asked = asked, .expects_per_input = expectation_is_per_input(asked)};
    if ((self.expects_per_input || expectation_load(&self.expected, asked, 0, error)) &&
        verdicts_open(&self.reports, asked, error) && check_all(&self, error)) {
        return verdicts_close(&self.reports);
    }
    verdicts_discard(&self.reports);
    return EXIT_TROUBLE;
}
