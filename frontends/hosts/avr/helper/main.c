/* oledsim-avr FIRMWARE: runs firmware for `oledsim run`. The built program is under the GPL,
 * through simavr: see README.md. */
#include <string.h>

#include "base/append.h"
#include "base/units.h"
#include "hosts/avr/helper/machine.h"
#include "hosts/avr/helper/mcu.h"

static firmware image;

static bool load(void *context, board *wires, const board_program *program, failure *error)
{
    /* simavr's remarks on standard output are for nobody. */
    if (freopen("/dev/null", "w", stdout) == NULL) {
        return fail_errno(error, "/dev/null", "open");
    }
    if (!firmware_read(&image, program->file, error)) {
        return false;
    }
    avr_t *avr = mcu_create(&image, program->mcu, program->hertz, error);
    if (avr == NULL) {
        return false;
    }
    board_remark(wires, "run on an %s at %s", mcu_name(), format_hertz(avr->frequency).text);
    if (program->hertz == 0 && avr->frequency != image.frequency_hz) {
        board_assume_clock(wires, avr->frequency);
    }
    return machine_open(context, avr, image.flash_size, wires, error);
}

static void hint_pins(machine *self, const char *kind, const char *example, failure *error)
{
    char ports[2 * PINOUT_PORTS + 1] = "";
    for (int i = 0; i < PINOUT_PORTS; i++) {
        if (ports_of_pin(&self->ports, i * 8) != NULL) {
            append(ports, sizeof ports, " ", "%c", 'A' + i);
        }
    }
    fail(error, "%s has no such %s", mcu_name(), kind);
    fail_hint(error, "%s; its ports are %s", example, ports);
}

static board_pin pin_by_name(void *context, const char *name, failure *error)
{
    machine *self = context;
    const pinout *names = self->chip.names;
    board_pin pin = pinout_parse(names, name);
    if (pin >= PINOUT_FIRST_ADC || ports_of_pin(&self->ports, pin) != NULL) {
        return pin;
    }
    hint_pins(self, "pin", "a port and a bit, as in PB1", error);
    if (names->board != NULL) {
        append(error->hint, sizeof error->hint, "\n",
               "or a pin number of the Arduino %s, from 0 to %zu", names->board,
               strlen(names->numbers) / 3 - 1);
    }
    return BOARD_NO_PIN;
}

static board_pin port_by_name(void *context, const char *name, failure *error)
{
    machine *self = context;
    board_pin first = pinout_parse_port(name);
    if (ports_of_pin(&self->ports, first) == NULL) {
        hint_pins(self, "port", "a whole port, as in d=PORTD", error);
        return BOARD_NO_PIN;
    }
    return first;
}

static pin_name name_of_pin(void *context, board_pin pin)
{
    (void)context;
    return pinout_name(pin);
}

static void on_input(void *context, board_pin pin)
{
    machine_sense(context, pin);
}

static host_status run_until(void *context, oledsim_time until, oledsim_time *now, failure *crash)
{
    machine *self = context;
    host_status status = machine_run(self, until);
    *now = chip_now(&self->chip);
    if (status == HOST_CRASHED) {
        fail(crash, "%s crashed on an %s after %s, near address %Xh: %s", image.name, mcu_name(),
             format_time_short(*now).text, cpu_address(&self->cpu), self->cpu.fault);
    }
    return status;
}

int main(int count, char **arguments)
{
    static const board_host host = {.load = load,
                                    .pin_by_name = pin_by_name,
                                    .run_until = run_until,
                                    .name_of_pin = name_of_pin,
                                    .port_by_name = port_by_name,
                                    .on_input = on_input,
                                    .volts = 5};
    static machine self;
    (void)count;
    board_serve(&host, &self, arguments);
}
