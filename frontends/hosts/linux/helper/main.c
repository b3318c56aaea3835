/* oledsim-linux PROGRAM [ARG...]: runs a program on mock devices for `oledsim run`. */
#include <string.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include "hosts/linux/helper/child.h"
#include "hosts/linux/helper/gpio_lines.h"
#include "hosts/linux/helper/server.h"

#define GRACE_TIME OLEDSIM_S /* between SIGTERM and SIGKILL */
#define TIME_WORTH_A_HINT OLEDSIM_S

typedef struct {
    char *const *command;
    server calls;
    pin_header *header;
    child program;
    child_signals inherited;
    int signals;
    bool signalled, interrupted;
} linux_host;

/* This comes before the board is opened, since that has the helper ignore SIGINT. */
static void watch_signals(linux_host *self)
{
    static const int watched[] = {SIGCHLD, SIGINT, SIGTERM, SIGHUP, SIGQUIT};
    sigset_t blocked;
    sigemptyset(&blocked);
    signal(SIGCHLD, SIG_DFL);
    for (size_t i = 0; i < sizeof watched / sizeof watched[0]; i++) {
        struct sigaction action;
        if (sigaction(watched[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN) { /* nohup */
            sigaddset(&blocked, watched[i]);
        }
    }
    self->inherited.heeds_interrupt = sigismember(&blocked, SIGINT);
    sigprocmask(SIG_BLOCK, &blocked, &self->inherited.blocked);
    self->signals = signalfd(-1, &blocked, SFD_CLOEXEC | SFD_NONBLOCK);
}

static void read_signals(linux_host *self)
{
    struct signalfd_siginfo got;
    while (read(self->signals, &got, sizeof got) == (ssize_t)sizeof got) {
        self->signalled |= got.ssi_signo != SIGCHLD;
        self->interrupted |= got.ssi_signo == SIGINT;
    }
}

static bool load(void *context, board *wires, const board_program *program, failure *error)
{
    linux_host *self = context;
    self->header->wires = wires;
    if (self->signals < 0) {
        return fail(error, "%s: cannot watch for its end", program->file);
    }
    return server_open(&self->calls, error) &&
           child_prepare_environment(self->calls.name, program->board[0] != '\0', error);
}

static board_pin pin_by_name(void *context, const char *name, failure *error)
{
    return header_pin_by_name(((linux_host *)context)->header, name, error);
}

static pin_name name_of_pin(void *context, board_pin pin)
{
    return ((linux_host *)context)->header->pins[pin].name;
}

static void complete_roles(void *context, size_t panel, size_t count, panel_roles *roles)
{
    header_complete_roles(((linux_host *)context)->header, panel, count, roles);
}

static void on_input(void *context, board_pin pin)
{
    gpio_pin_moved(&((linux_host *)context)->calls.devices, pin);
}

/* The devices keep working meanwhile, but a farewell such as blanking the screen is not shown. */
static void end_processes(linux_host *self)
{
    self->calls.is_ending = true;
    oledsim_time deadline = clock_wall_time(&self->calls.clock) + GRACE_TIME;
    bool ask = !self->interrupted; /* Ctrl-C has reached them already */
    for (int ended = 0; (ended = child_reap(&self->program)) >= 0; ask = false) {
        if (clock_wall_time(&self->calls.clock) >= deadline) {
            child_signal_all(SIGKILL);
        } else if (ask || ended > 0) { /* one that ends may leave orphans */
            child_signal_all(SIGTERM);
        }
        server_step(&self->calls, self->signals);
        read_signals(self);
    }
}

static void finish(void *context)
{
    linux_host *self = context;
    header_connect(self->header, OLEDSIM_BUS_I2C);
    header_explain_dc(self->header);
    board_mute(self->header->wires);
    end_processes(self);
    if (self->header->has_failed) {
        board_fail(self->header->wires, &self->header->error);
    }
}

static _Noreturn void end_with_program(linux_host *self)
{
    server_drain(&self->calls);
    header_connect(self->header, OLEDSIM_BUS_I2C);
    live_ending ending;
    int status = self->program.status;
    if (WIFSIGNALED(status)) {
        ending_set(&ending, LIVE_FAILED, "%s was killed by signal %d (%s)", self->command[0],
                   WTERMSIG(status), strsignal(WTERMSIG(status)));
    } else {
        ending_set(&ending, WEXITSTATUS(status) == 0 ? LIVE_FINISHED : LIVE_FAILED,
                   "%s exited with status %d", self->command[0], WEXITSTATUS(status));
    }
    board_end(self->header->wires, self->calls.clock.now, &ending);
}

/* In the board's own steps, so that a short press is not over before it has begun. */
static void bring_board_to(linux_host *self, oledsim_time time)
{
    pin_header *header = self->header;
    for (oledsim_time step = 0; (step = board_deadline(header->wires)) <= time;) {
        header->now = step > header->now ? step : header->now;
        board_advance(header->wires, step);
    }
}

static _Noreturn void run(linux_host *self)
{
    board *wires = self->header->wires;
    const program_clock *clock = &self->calls.clock;
    oledsim_time first_spi = OLEDSIM_NEVER;
    for (;;) {
        server_step(&self->calls, self->signals);
        /* In this order, a program that dies of Ctrl-C is not taken to have failed. */
        child_reap(&self->program);
        read_signals(self);
        if (self->signalled || self->header->has_failed) {
            board_stop(wires, clock->now);
        }
        if (self->program.has_ended) {
            end_with_program(self);
        }
        if (board_poll(wires)) {
            board_stop(wires, clock->now);
        }
        bring_board_to(self, clock->now);
        first_spi = self->header->sent_spi && clock->now < first_spi ? clock->now : first_spi;
        if (clock->now - TIME_WORTH_A_HINT > first_spi) {
            header_explain_dc(self->header);
        }
    }
}

int main(int count, char **arguments)
{
    static const board_host host = {.load = load,
                                    .pin_by_name = pin_by_name,
                                    .name_of_pin = name_of_pin,
                                    .on_input = on_input,
                                    .finish = finish,
                                    .complete_roles = complete_roles,
                                    .timing_is_estimated = true};
    static linux_host self;
    (void)count;
    self.command = arguments + 1;
    self.header = &self.calls.devices.header;
    watch_signals(&self);
    board *wires = board_open(&host, &self, arguments);
    clock_start(&self.calls.clock);
    self.calls.devices.started_ns = self.calls.clock.started_ns;
    failure error;
    if (!child_start(&self.program, self.command, &self.inherited, self.calls.name, &error)) {
        board_fail(wires, &error);
    }
    if (!self.header->bus_is_open) {
        header_connect(self.header, OLEDSIM_BUS_I2C);
    }
    run(&self);
}
