/* `check`: any number of inputs, on several threads, reported in the order given. */
#include "cli/commands.h"
#include "cli/judging.h"
#include "cli/ordered_jobs.h"
#include "cli/progress.h"

typedef struct {
    const request *asked;
    judging judge;
    progress meter;
} batch;

static void check_one(void *context, size_t index, void *result)
{
    batch *self = context;
    const char *path = self->asked->operands[index];
    file_name stem;
    session_setup setup = judging_setup(&self->judge, index, &stem);
    progress_share share = {&self->meter, index};
    progress_watch(&share, &setup);
    failure error;
    session *checking = session_open_file(&self->asked->options, path, &setup, &error);
    if (checking != NULL && session_run(checking, OLEDSIM_NEVER, &error)) {
        session_finish(checking, NULL);
        verdicts_prepare(self->judge.reports, checking, result);
    } else {
        verdicts_prepare_unread(self->judge.reports, path, &error, result);
    }
    session_close(checking);
}

static void deliver_one(void *context, void *result)
{
    batch *self = context;
    progress_pause(&self->meter);
    verdicts_deliver(self->judge.reports, result);
    progress_resume(&self->meter);
}

static bool check_all(batch *self, failure *error)
{
    ordered_jobs jobs = {.count = self->asked->operand_count,
                         .threads = (size_t)self->asked->options.jobs,
                         .result_size = sizeof(prepared_reports),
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
    batch self = {.asked = asked};
    if (!session_can_record(&asked->options, error) || !judging_begin(&self.judge, asked, error)) {
        return EXIT_TROUBLE;
    }
    if (!judging_read_pictures(&self.judge, error) || !check_all(&self, error)) {
        for (size_t i = 0; i < asked->operand_count; i++) {
            verdicts_add_unread(self.judge.reports, asked->operands[i], error);
        }
    }
    return judging_end(&self.judge);
}
