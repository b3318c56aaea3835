/* oledsim-avr FIRMWARE: runs firmware for `oledsim run`. The built program is under the GPL,
 * through simavr: see README.md. */
#include <avr_eeprom.h>
#include <avr_uart.h>
#include <string.h>

#include "base/append.h"
#include "base/units.h"
#include "hosts/avr/helper/mcu.h"
#include "hosts/avr/helper/spi.h"
#include "hosts/avr/helper/twi.h"
#include "hosts/avr/helper/usb_serial.h"
#include "hosts/avr/helper/usi.h"

typedef struct {
    avr_io_t as_peripheral; /* to hear of resets; first, so that it leads back here */
    firmware image;
    avr_chip chip;
    port_set ports;
    twi_master twi;
    spi_master spi;
    usi_port usi;
    usb_serial usb;
    bool is_powered;
} machine;

static void on_reset(avr_io_t *io)
{
    machine *self = (machine *)io;
    twi_reset(&self->twi);
    spi_reset(&self->spi);
    ports_touch_all(&self->ports);
}

static void on_serial(avr_irq_t *irq, uint32_t byte, void *context)
{
    (void)irq;
    board_serial_write(context, &(uint8_t){(uint8_t)byte}, 1);
}

static bool load(void *context, board *wires, const board_program *program, failure *error)
{
    machine *self = context;
    /* simavr's remarks on standard output are for nobody. */
    if (freopen("/dev/null", "w", stdout) == NULL) {
        return fail_errno(error, "/dev/null", "open");
    }
    if (!firmware_read(&self->image, program->file, error)) {
        return false;
    }
    avr_t *avr = mcu_create(&self->image, program->mcu, program->hertz, error);
    if (avr == NULL) {
        return false;
    }
    chip_open(&self->chip, avr, wires);
    ports_attach(&self->ports, &self->chip);
    twi_attach(&self->twi, &self->ports);
    spi_attach(&self->spi, &self->ports);
    usi_attach(&self->usi, &self->ports);
    usb_serial_attach(&self->usb, &self->chip);
    for (avr_io_t *io = NULL; (io = mcu_peripheral(avr, "uart", io)) != NULL;) {
        ((avr_uart_t *)io)->flags = 0; /* neither log the text, nor sleep while it is polled */
        avr_irq_register_notify(io->irq + UART_IRQ_OUTPUT, on_serial, wires);
    }
    self->as_peripheral = (avr_io_t){.kind = "oledsim", .reset = on_reset};
    avr_register_io(avr, &self->as_peripheral);
    board_remark(wires, "run on an %s at %s", mcu_name(), format_hertz(avr->frequency).text);
    avr_eeprom_t *eeprom = (avr_eeprom_t *)mcu_peripheral(avr, "eeprom", NULL);
    return eeprom == NULL || board_attach_eeprom(wires, eeprom->eeprom, eeprom->size, error);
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
    machine *self = context;
    ports_sense(&self->ports, pin);
    spi_watch_select(&self->spi);
}

/* A port's pins move as the instruction that wrote it ends. */
static void follow_pins(machine *self)
{
    self->chip.pins_touched = false;
    usi_follow(&self->usi);
    ports_follow(&self->ports);
    spi_watch_select(&self->spi);
}

static host_status run_until(void *context, oledsim_time until, oledsim_time *now, failure *crash)
{
    machine *self = context;
    avr_t *avr = self->chip.avr;
    for (board_pin pin = 0; !self->is_powered && pin < PINOUT_FIRST_ADC; pin++) {
        ports_sense(&self->ports, pin);
    }
    self->is_powered = true;
    avr_cycle_count_t last = chip_cycle_at(&self->chip, until);
    bool halted = false;
    while (avr->cycle < last && avr->state != cpu_Crashed && !halted) {
        avr_flashaddr_t before = avr->pc;
        avr->run(avr);
        if (self->chip.pins_touched) {
            follow_pins(self);
        }
        if ((avr->pc == before || avr->state == cpu_Done) && mcu_has_halted(avr)) {
            halted = !self->spi.busy && self->twi.action == TWI_NOTHING;
            avr->cycle += !halted && avr->state == cpu_Done; /* the last byte has to go out */
        }
    }
    *now = chip_now(&self->chip);
    if (mcu_fault(avr) != NULL) {
        fail(crash, "%s crashed on an %s after %s, near address %Xh: %s", self->image.name,
             mcu_name(), format_time_short(*now).text, avr->pc, mcu_fault(avr));
        return HOST_CRASHED;
    }
    return halted ? HOST_HALTED : HOST_RUNNING;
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
