/* From --pin options to the board's wires. */
#include <string.h>

#include "base/units.h"
#include "hosts/avr/helper/board.h"

board_port *board_port_of(board *self, char letter)
{
    board_port *port = letter >= 'A' && letter <= 'Z' ? &self->ports[letter - 'A'] : NULL;
    return port != NULL && port->registers != NULL ? port : NULL;
}

static bool same_pin(mcu_pin a, mcu_pin b)
{
    return a.port != 0 && a.port == b.port && a.bit == b.bit;
}

bool board_joins(const board *self, uint32_t panel_pin, mcu_pin pin)
{
    return same_pin(self->wires[__builtin_ctz(panel_pin)], pin);
}

static bool fail_pin(board *self, const role_option *option, failure *error)
{
    char ports[2 * BOARD_PORTS + 1] = "";
    size_t used = 0;
    for (size_t i = 0; i < BOARD_PORTS; i++) {
        if (self->ports[i].registers != NULL) {
            ports[used++] = ' ';
            ports[used++] = self->ports[i].registers->name;
        }
    }
    fail(error, "--pin %s=%s: %s has no such %s", role_name(option->role), option->signal,
         mcu_name(), option->role == ROLE_D ? "port" : "pin");
    if (option->role == ROLE_D) {
        return fail_hint(error, "a whole port, as in d=PORTD; its ports are%s", ports);
    }
    if (self->names->board == NULL) {
        return fail_hint(error, "a port and a bit, as in PB1; its ports are%s", ports);
    }
    return fail_hint(error,
                     "a port and a bit, as in PB1; its ports are%s\n"
                     "or a pin number of the Arduino %s, from 0 to %zu",
                     ports, self->names->board, strlen(self->names->numbers) / 3 - 1);
}

static bool add_wire(board *self, int wire, mcu_pin pin, const role_option *option, failure *error)
{
    if (board_port_of(self, pin.port) == NULL) {
        return fail_pin(self, option, error);
    }
    /* One output may well switch several rails. */
    for (int other = 0; other < OLEDSIM_PIN_COUNT; other++) {
        if (other != wire && same_pin(self->wires[other], pin)) {
            return fail(error, "--pin %s=%s: P%c%d is already wired to another pin of the panel",
                        role_name(option->role), option->signal, pin.port, pin.bit);
        }
    }
    self->wires[wire] = pin;
    return true;
}

static bool wire_role(board *self, const role_option *option, failure *error)
{
    if (option->role == ROLE_D) {
        bool wired = true;
        for (int bit = 0; wired && bit < 8; bit++) {
            mcu_pin pin = {pinout_parse_port(option->signal), bit};
            wired = add_wire(self, bit, pin, option, error);
        }
        return wired;
    }
    mcu_pin pin;
    pinout_parse(self->names, option->signal, &pin);
    int wire = option->role >= ROLE_VDD ? OLEDSIM_PIN_COUNT + (int)(option->role - ROLE_VDD)
                                        : __builtin_ctz(role_pins(option->role));
    return add_wire(self, wire, pin, option, error);
}

static void default_to(wiring *wires, pin_role role, const char *signal)
{
    if (!wiring_has(wires, role)) {
        wires->roles[role] = (role_option){role, signal, -1};
    }
}

static bool require(const wiring *wires, pin_role role, failure *error)
{
    if (wiring_has(wires, role)) {
        return true;
    }
    fail(error, "the %s bus needs to know which pin is %s", oledsim_bus_name(wires->bus),
         role_name(role));
    return fail_hint(error, "add --pin %s=PIN, with a pin such as PB1 or 9%s", role_name(role),
                     wires->bus == OLEDSIM_BUS_SPI4 && role == ROLE_DC
                         ? "\nif the module has no D/C# pin: --bus spi3"
                         : "");
}

static bool complete_parallel(const wiring *wires, failure *error)
{
    for (pin_role role = ROLE_D0; role <= ROLE_D7 && !wiring_has(wires, ROLE_D); role++) {
        if (!require(wires, role, error)) {
            return fail_hint(error, "add --pin d=PORTD for a whole port, or each of d0 to d7");
        }
    }
    pin_role strobe = wires->bus == OLEDSIM_BUS_8080 ? ROLE_WR : ROLE_E;
    return require(wires, ROLE_DC, error) && require(wires, strobe, error);
}

static bool complete(wiring *wires, const pinout *names, failure *error)
{
    switch (wires->bus) {
    case OLEDSIM_BUS_I2C:
        default_to(wires, ROLE_SCL, names->scl);
        default_to(wires, ROLE_SDA, names->sda);
        return require(wires, ROLE_SCL, error) && require(wires, ROLE_SDA, error);
    case OLEDSIM_BUS_SPI4:
    case OLEDSIM_BUS_SPI3:
        default_to(wires, ROLE_SCLK, names->sck);
        default_to(wires, ROLE_SDIN, names->mosi);
        return require(wires, ROLE_SCLK, error) && require(wires, ROLE_SDIN, error) &&
               (wires->bus == OLEDSIM_BUS_SPI3 || require(wires, ROLE_DC, error));
    default:
        return complete_parallel(wires, error);
    }
}

static void find_pins(board *self)
{
    for (avr_io_t *io = NULL; (io = mcu_peripheral(self->avr, "port", io)) != NULL;) {
        const avr_ioport_t *port = (const avr_ioport_t *)io;
        if (port->name >= 'A' && port->name <= 'Z') {
            self->ports[port->name - 'A'] = (board_port){.owner = self, .registers = port};
        }
    }
    pinout_parse(self->names, self->names->scl, &self->scl);
    pinout_parse(self->names, self->names->sda, &self->sda);
    pinout_parse(self->names, self->names->sck, &self->sck);
    pinout_parse(self->names, self->names->mosi, &self->mosi);
}

bool board_open(board *self, avr_t *avr, live_link *link, failure *error)
{
    *self = (board){.avr = avr, .link = link, .names = pinout_of(avr->mmcu)};
    find_pins(self);
    wiring wires;
    if (!wiring_read(&wires, &link->setup, error)) {
        return false;
    }
    /* Every other bus has a pin that only the user can name. */
    self->bus = wires.bus = wires.has_bus ? wires.bus : OLEDSIM_BUS_I2C;
    if (!complete(&wires, self->names, error)) {
        return false;
    }
    for (pin_role role = 0; role < ROLE_COUNT; role++) {
        if (wiring_is_driven(&wires, role) && !wire_role(self, &wires.roles[role], error)) {
            return false;
        }
    }
    self->fixed_levels = wiring_fixed_levels(&wires, self->bus);
    wire_ready ready;
    wiring_describe(&wires, self->bus, &ready);
    snprintf(ready.remark, sizeof ready.remark, "run on an %s at %s", mcu_name(),
             format_hertz(avr->frequency).text);
    return link_ready(link, &ready, error);
}
