/* oledsim-linux PROGRAM [ARG...]: runs a program on mock devices for `oledsim run`. */
#include <string.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/units.h"
#include "hosts/linux/helper/child.h"
#include "hosts/linux/helper/server.h"

#define GRACE_TIME OLEDSIM_S /* between SIGTERM and SIGKILL */
#define TIME_WORTH_A_HINT OLEDSIM_S

typedef struct {
    const char *name;
    helper_link link;
    header pins;
    server devices;
    child program;
    int signals;
    bool signalled, interrupted;
} bench;

static bool set_up(bench *self, char *const *command, failure *error)
{
    static const int watched[] = {SIGCHLD, SIGINT, SIGTERM, SIGHUP, SIGQUIT};
    sigset_t blocked;
    sigset_t original;
    sigemptyset(&blocked);
    signal(SIGCHLD, SIG_DFL);
    for (size_t i = 0; i < sizeof watched / sizeof watched[0]; i++) {
        struct sigaction action;
        if (sigaction(watched[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN) { /* nohup */
            sigaddset(&blocked, watched[i]);
        }
    }
    sigprocmask(SIG_BLOCK, &blocked, &original);
    self->signals = signalfd(-1, &blocked, SFD_CLOEXEC | SFD_NONBLOCK);
    if (self->signals < 0) {
        return fail_errno(error, self->name, "watch");
    }
    return header_open(&self->pins, &self->link, error) &&
           server_open(&self->devices, &self->pins, error) &&
           child_prepare_environment(self->devices.name, error) &&
           child_start(&self->program, command, &original, error);
}

static void read_signals(bench *self)
{
    struct signalfd_siginfo got;
    while (read(self->signals, &got, sizeof got) == (ssize_t)sizeof got) {
        self->signalled |= got.ssi_signo != SIGCHLD;
        self->interrupted |= got.ssi_signo == SIGINT;
    }
}

static void describe_exit(const bench *self, live_ending *ending)
{
    int status = self->program.status;
    if (WIFSIGNALED(status)) {
        ending_set(ending, LIVE_FAILED, "%s was killed by signal %d (%s)", self->name,
                   WTERMSIG(status), strsignal(WTERMSIG(status)));
    } else {
        ending_set(ending, WEXITSTATUS(status) == 0 ? LIVE_FINISHED : LIVE_FAILED,
                   "%s exited with status %d", self->name, WEXITSTATUS(status));
    }
}

static void report_time(bench *self, oledsim_time limit)
{
    oledsim_time wall = header_wall_time(&self->pins);
    oledsim_time now = wall < limit ? wall : limit;
    /* Until the bus is settled, events are held back, and their time has not come. */
    link_reach(&self->link, self->pins.is_settled ? now : 0, now);
    link_flush(&self->link);
}

static live_ending run(bench *self)
{
    oledsim_time limit = self->link.setup.limit;
    oledsim_time first_spi = OLEDSIM_NEVER;
    live_ending ending = {LIVE_RUNNING};
    header_start(&self->pins);
    while (ending.outcome == LIVE_RUNNING && !self->pins.has_failed) {
        server_step(&self->devices, self->signals);
        report_time(self, limit);
        /* In this order, a program that dies of Ctrl-C is not taken to have failed. */
        child_reap(&self->program);
        read_signals(self);
        oledsim_time wall = header_wall_time(&self->pins);
        if (self->program.has_ended && !self->signalled) {
            server_drain(&self->devices);
            describe_exit(self, &ending);
        } else if (self->signalled || wall >= limit || link_stop_asked(&self->link)) {
            ending_set(&ending, LIVE_STOPPED, "%s was stopped after %s", self->name,
                       format_time_short(wall < limit ? wall : limit).text);
        }
        first_spi = self->pins.sent_spi && wall < first_spi ? wall : first_spi;
        if (wall - TIME_WORTH_A_HINT > first_spi) {
            header_explain_dc(&self->pins);
        }
    }
    header_settle(&self->pins, OLEDSIM_BUS_I2C);
    header_explain_dc(&self->pins);
    report_time(self, limit);
    return ending;
}

/* The devices keep working meanwhile, but a farewell such as blanking the screen is not shown. */
static void end_processes(bench *self)
{
    self->link.muted = true;
    oledsim_time deadline = header_wall_time(&self->pins) + GRACE_TIME;
    bool ask = !self->interrupted; /* Ctrl-C has reached them already */
    for (int ended = 0; (ended = child_reap(&self->program)) >= 0; ask = false) {
        if (header_wall_time(&self->pins) >= deadline) {
            child_signal_all(SIGKILL);
        } else if (ask || ended > 0) { /* one that ends may leave orphans */
            child_signal_all(SIGTERM);
        }
        server_step(&self->devices, self->signals);
        read_signals(self);
    }
}

int main(int count, char **arguments)
{
    static bench self;
    if (!link_open(&self.link) || count < 2) {
        return 2;
    }
    self.name = arguments[1];
    failure error;
    if (!set_up(&self, arguments + 1, &error)) {
        link_fail(&self.link, &error);
        return 0;
    }
    live_ending ending = run(&self);
    end_processes(&self);
    if (self.pins.has_failed) {
        link_fail(&self.link, &self.pins.error);
    } else {
        link_end(&self.link, &ending);
    }
    return 0;
}
