/* oledsim-avr FIRMWARE MCU HERTZ: runs firmware for `oledsim run`. The built program is under the
 * GPL, through simavr: see README.md. */
#include <avr_uart.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "base/units.h"
#include "hosts/avr/helper/spi.h"
#include "hosts/avr/helper/twi.h"
#include "hosts/avr/helper/usb_serial.h"
#include "hosts/avr/helper/usi.h"

#define HEADLESS_DURATION (10 * OLEDSIM_S)
#define SILENCE_WORTH_A_HINT (3 * OLEDSIM_S)
#define SLICES_IN_SECOND 1000

typedef struct {
    avr_io_t as_peripheral; /* to hear of resets; first, so that it leads back here */
    avr_t *avr;
    firmware image;
    live_link link;
    board wires;
    twi_master twi;
    spi_master spi;
    usi_port usi;
    usb_serial usb;
    bool silence_explained;
} bench;

static void on_reset(avr_io_t *io)
{
    bench *self = (bench *)io;
    twi_reset(&self->twi);
    spi_reset(&self->spi);
    self->wires.touched = true;
}

static void on_serial(avr_irq_t *irq, uint32_t byte, void *context)
{
    live_link *link = context;
    (void)irq;
    link_event(link, WIRE_SERIAL, link->now, byte & 0xFF, false);
}

static void attach_serial(bench *self)
{
    for (avr_io_t *io = NULL; (io = mcu_peripheral(self->avr, "uart", io)) != NULL;) {
        ((avr_uart_t *)io)->flags = 0; /* neither log the text, nor sleep while it is polled */
        avr_irq_register_notify(io->irq + UART_IRQ_OUTPUT, on_serial, &self->link);
    }
}

static bool set_up(bench *self, char **arguments, failure *error)
{
    if (!firmware_read(&self->image, arguments[1], error)) {
        return false;
    }
    uint32_t hertz = (uint32_t)strtoul(arguments[3], NULL, 10);
    self->avr = mcu_create(&self->image, arguments[2], hertz, error);
    if (self->avr == NULL || !board_open(&self->wires, self->avr, &self->link, error)) {
        return false;
    }
    board_power_on(&self->wires);
    twi_attach(&self->twi, &self->wires);
    spi_attach(&self->spi, &self->wires);
    usi_attach(&self->usi, &self->wires);
    usb_serial_attach(&self->usb, self->avr, &self->link);
    attach_serial(self);
    self->as_peripheral = (avr_io_t){.kind = "oledsim", .reset = on_reset};
    avr_register_io(self->avr, &self->as_peripheral);
    return true;
}

/* A port's pins move as the instruction that wrote it ends. */
static void follow_ports(bench *self)
{
    self->wires.touched = false;
    usi_follow(&self->usi);
    board_levels levels = board_sense(&self->wires);
    if (memcmp(&levels, &self->wires.levels, sizeof levels) != 0) {
        spi_catch_up(&self->spi, self->avr->cycle);
    }
    board_apply(&self->wires, &levels, self->avr->cycle);
}

/* True if the firmware has halted. */
static bool run_until(bench *self, avr_cycle_count_t cycle)
{
    avr_t *avr = self->avr;
    while (avr->cycle < cycle && avr->state != cpu_Crashed) {
        avr_flashaddr_t before = avr->pc;
        avr->run(avr);
        if (self->wires.touched) {
            follow_ports(self);
        }
        if ((avr->pc == before || avr->state == cpu_Done) && mcu_has_halted(avr)) {
            if (!self->spi.busy && self->twi.action == TWI_NOTHING) {
                return true;
            }
            avr->cycle += avr->state == cpu_Done; /* the last byte still has to go out */
        }
    }
    return false;
}

static oledsim_time now_of(const bench *self)
{
    return mcu_time(self->avr, self->avr->cycle);
}

/* The usual reason for a dark panel here is that nobody said where it is wired. */
static void explain_silence(bench *self)
{
    oledsim_traffic traffic = oledsim_get_traffic(self->link.panel);
    if (self->silence_explained || self->wires.bus != OLEDSIM_BUS_I2C || traffic.transfers > 0) {
        return;
    }
    self->silence_explained = true;
    if (self->twi.was_used && !self->twi.reaches_panel) {
        fprintf(stderr,
                "oledsim: the firmware uses its TWI, but the panel is on other pins\n"
                "  try: --pin scl=%s --pin sda=%s\n",
                self->wires.names->scl, self->wires.names->sda);
        return;
    }
    char outputs[BOARD_PORTS * 8 * sizeof " PB1"] = "";
    for (int i = 0; i < BOARD_PORTS * 8; i++) {
        if (self->wires.ports[i / 8].has_risen >> i % 8 & 1) {
            snprintf(outputs + strlen(outputs), sizeof " PB1", " P%c%d", 'A' + i / 8, i % 8);
        }
    }
    if (outputs[0] != '\0' && (traffic.other_transfers == 0 || self->spi.bytes_sent > 0)) {
        fprintf(stderr,
                "oledsim: nothing has reached the panel on I2C, but the firmware %sdrives%s\n"
                "  try: for SPI, name the panel's pins: --pin dc=PIN --pin cs=PIN --pin res=PIN\n"
                "       for a bit-banged bus, also sclk and sdin, or scl and sda\n",
                self->spi.bytes_sent > 0 ? "uses its SPI and " : "", outputs);
    }
}

static void report_time(bench *self, oledsim_time limit)
{
    /* A byte under way may yet be drawn from its start. */
    oledsim_time now = self->spi.busy ? mcu_time(self->avr, self->spi.start - 1) : now_of(self);
    now = now < limit ? now : limit;
    board_catch_up(&self->wires, now);
    link_event(&self->link, WIRE_TIME, now, 0, false);
    link_flush(&self->link);
    if (now >= SILENCE_WORTH_A_HINT) {
        explain_silence(self);
    }
}

/* The first cycle at or after a time. */
static avr_cycle_count_t cycle_at(const avr_t *avr, oledsim_time time)
{
    avr_cycle_count_t cycle = (avr_cycle_count_t)((double)time / OLEDSIM_S * avr->frequency);
    while (mcu_time(avr, cycle) < time) {
        cycle++;
    }
    return cycle;
}

static live_ending run(bench *self)
{
    const live_options *options = &self->link.setup.run;
    avr_t *avr = self->avr;
    const char *name = self->image.name;
    oledsim_time limit = options->duration > 0 ? options->duration
                         : options->headless   ? HEADLESS_DURATION
                                               : OLEDSIM_TIME_LIMIT;
    avr_cycle_count_t last = cycle_at(avr, limit);
    live_ending ending = {LIVE_RUNNING};
    while (ending.outcome == LIVE_RUNNING) {
        avr_cycle_count_t slice_end = avr->cycle + avr->frequency / SLICES_IN_SECOND;
        bool halted = run_until(self, slice_end < last ? slice_end : last);
        report_time(self, limit);
        if (mcu_fault(avr) != NULL) {
            ending_set(&ending, LIVE_FAILED, "%s crashed on an %s after %s, near address %Xh: %s",
                       name, mcu_name(), format_time_short(now_of(self)).text, avr->pc,
                       mcu_fault(avr));
        } else if (halted) {
            ending_set(&ending, LIVE_FINISHED, "%s halted after %s", name,
                       format_time_short(now_of(self)).text);
        } else if (avr->cycle >= last) {
            link_event(&self->link, WIRE_TIME, limit, 0, false);
            ending_set(&ending, LIVE_STOPPED, "%s was stopped after %s%s", name,
                       format_time_short(limit).text,
                       options->duration > 0 ? "" : "; --for sets another time");
        } else if (link_stop_asked(0)) {
            ending_set(&ending, LIVE_STOPPED, "%s was stopped after %s", name,
                       format_time_short(now_of(self)).text);
        }
    }
    explain_silence(self);
    return ending;
}

int main(int count, char **arguments)
{
    static bench self;
    if (!link_open(&self.link) || count != 4) {
        return 2;
    }
    /* Ctrl-C is for oledsim to act on, and simavr's remarks on standard output are for nobody. */
    signal(SIGINT, SIG_IGN);
    failure error;
    if (freopen("/dev/null", "w", stdout) == NULL) {
        fail_errno(&error, "/dev/null", "open");
        link_fail(&self.link, &error);
    } else if (set_up(&self, arguments, &error)) {
        live_ending ending = run(&self);
        link_end(&self.link, &ending);
    } else {
        link_fail(&self.link, &error);
    }
    _Exit(0); /* simavr cannot free all that it holds, which a leak checker would report */
}
