/* A board's life: it is wired, runs in slices, and ends.
 *
 * A slice ends at each whole millisecond and at each button's move, whatever oledsim has allowed
 * so far. The host is thus stopped at the same instants in a window as in a headless run, so that
 * saved presses replay to the same pictures. */
#include <math.h>
#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>

#include "base/units.h"
#include "board/board_parts.h"
#include "board/process_host.h"

#define DEFAULT_VOLTS 3.3
#define SILENCE_WORTH_A_HINT (3 * OLEDSIM_S)

static bool device_start(void *context, oledsim_time time, unsigned address, bool is_read)
{
    (void)time;
    (void)is_read;
    return register_files_start(context, address);
}

static bool device_send(void *context, oledsim_time time, uint8_t byte)
{
    (void)time;
    return register_files_send(context, byte);
}

static uint8_t device_receive(void *context, oledsim_time time)
{
    (void)time;
    return register_files_receive(context);
}

static void device_stop(void *context, oledsim_time time)
{
    (void)time;
    register_files_stop(context);
}

static void begin_bare(board *self, char **arguments)
{
    static const i2c_handlers handlers = {device_start, device_send, device_receive, device_stop};
    board_description *parts = &self->link.setup.board;
    self->program = (board_program){.file = arguments[1],
                                    .libraries = arguments + 2,
                                    .board = parts->name,
                                    .mcu = parts->mcu,
                                    .hertz = (uint32_t)lround(parts->hertz)};
    self->volts = parts->volts > 0        ? parts->volts
                  : self->host->volts > 0 ? self->host->volts
                                          : DEFAULT_VOLTS;
    for (board_pin pin = 0; pin < BOARD_MAX_PINS; pin++) {
        self->nets[pin].outside = NET_FLOATING;
    }
    for (size_t function = 0; function < PIN_FUNCTION_COUNT; function++) {
        for (size_t i = 0; i < BOARD_MAX_CONTROLLERS; i++) {
            self->given_pins[function][i] = BOARD_NO_PIN;
        }
    }
    self->devices.board = parts;
    i2c_target_open(&self->device_listener, &handlers, &self->devices);
}

static bool set_up(board *self, failure *error)
{
    if (!self->host->load(self->context, self, &self->program, error) ||
        !panels_wire(self, error) || !buttons_wire(self, error)) {
        return false;
    }
    if (self->link.setup.keeps_eeprom && self->link.eeprom == NULL) {
        fail(error, "--eeprom: the processor that runs %s has none", self->program.file);
        return fail_hint(error, "leave out --eeprom");
    }
    if (self->host->complete_roles != NULL) {
        self->panel_count = 0; /* until board_connect_panels */
        return true;
    }
    return panels_announce(self, error);
}

/* A host's engine need not free what it holds, so a leak checker must not run. */
static _Noreturn void leave(void)
{
    fflush(NULL);
    _Exit(0);
}

void board_fail(board *self, const failure *error)
{
    link_fail(&self->link, error);
    leave();
}

board *board_open(const board_host *host, void *context, char **arguments)
{
    static board self;
    self.host = host;
    self.context = context;
    if (!link_open(&self.link) || arguments[0] == NULL || arguments[1] == NULL) {
        _Exit(2);
    }
    signal(SIGINT, SIG_IGN); /* Ctrl-C is for oledsim to act on */
    begin_bare(&self, arguments);
    failure error;
    if (!set_up(&self, &error)) {
        board_fail(&self, &error);
    }
    panels_power_on(&self);
    board_advance(&self, 0);
    return &self;
}

static oledsim_time earlier(oledsim_time a, oledsim_time b)
{
    return a < b ? a : b;
}

static void report_time(board *self, oledsim_time now)
{
    self->now = now > self->now ? now : self->now;
    oledsim_time settled = spi_settled_until(self, earlier(self->now, self->link.setup.limit));
    panels_catch_up(self, settled);
    link_reach(&self->link, settled, self->now);
}

static _Noreturn void end_run(board *self, const live_ending *ending)
{
    board_explain_silence(self);
    if (self->host->finish != NULL) {
        self->host->finish(self->context);
    }
    link_end(&self->link, ending);
    leave();
}

void board_end(board *self, oledsim_time now, const live_ending *ending)
{
    spi_catch_up(self, OLEDSIM_NEVER);
    report_time(self, now);
    end_run(self, ending);
}

void board_exit(board *self, oledsim_time now, const failure *crash)
{
    live_ending ending;
    if (crash != NULL) {
        ending_set(&ending, LIVE_FAILED, "%s", crash->message);
    } else {
        ending_set(&ending, LIVE_FINISHED, "%s halted after %s", self->program.file,
                   format_time_short(now > self->now ? now : self->now).text);
    }
    board_end(self, now, &ending);
}

static _Noreturn void stop_run(board *self)
{
    const run_setup *setup = &self->link.setup;
    bool is_time_up = self->now >= setup->limit;
    oledsim_time end = earlier(self->now, setup->limit);
    link_reach(&self->link, end, self->now);
    live_ending ending;
    ending_set(&ending, LIVE_STOPPED, "%s was stopped after %s%s", self->program.file,
               format_time_short(end).text,
               is_time_up && setup->limit_is_default ? "; --for sets another time" : "");
    end_run(self, &ending);
}

void board_stop(board *self, oledsim_time now)
{
    report_time(self, now);
    stop_run(self);
}

void board_advance(board *self, oledsim_time now)
{
    helper_link *link = &self->link;
    if (now < self->deadline) {
        return;
    }
    report_time(self, now);
    if (self->now >= SILENCE_WORTH_A_HINT) {
        board_explain_silence(self);
    }
    if (self->now >= link->setup.limit || !link_await_turn(link, self->now)) {
        stop_run(self);
    }
    buttons_apply(self);
    oledsim_time slice_end = (self->now / PROTOCOL_SLICE + 1) * PROTOCOL_SLICE;
    self->deadline = earlier(earlier(slice_end, link->setup.limit), link_next_button_time(link));
}

oledsim_time board_deadline(const board *self)
{
    return self->deadline;
}

void board_serve(const board_host *host, void *context, char **arguments)
{
    board *self = board_open(host, context, arguments);
    for (;;) {
        failure crash;
        oledsim_time now = self->deadline;
        host_status status = host->run_until(context, self->deadline, &now, &crash);
        if (status != HOST_RUNNING) {
            board_exit(self, now, status == HOST_CRASHED ? &crash : NULL);
        }
        board_advance(self, now);
    }
}

void board_default_volts(board *self, double volts)
{
    self->volts = self->link.setup.board.volts > 0 ? self->volts : volts;
}

void board_keep_alive(board *self)
{
    link_flush(&self->link);
}

void board_remark(board *self, const char *format, ...)
{
    char text[PROTOCOL_REMARK_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    link_remark(&self->link, MESSAGE_REMARK, text);
}

void board_assume_clock(board *self, double hertz)
{
    char text[PROTOCOL_REMARK_BYTES];
    snprintf(text, sizeof text,
             "A CPU clock of %s was assumed; if the chip has another, give --freq.",
             format_hertz(hertz).text);
    link_remark(&self->link, MESSAGE_CAVEAT, text);
    board_remark(self, "that clock was assumed (--freq gives another)");
}

void board_advise(board *self, const failure *advice)
{
    link_advise(&self->link, advice);
}

void board_serial_write(board *self, const void *bytes, size_t count)
{
    link_print(&self->link, bytes, count);
}

size_t board_serial_waiting(const board *self)
{
    return serial_queue_size(&self->link.serial);
}

int board_serial_read(board *self)
{
    return serial_queue_take(&self->link.serial);
}

bool board_attach_eeprom(board *self, uint8_t *memory, size_t size, failure *error)
{
    return link_attach_eeprom(&self->link, memory, size, error);
}
