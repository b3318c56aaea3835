/* After the ATmega328P datasheet, "I/O-Ports" and "External Interrupts". */
#include "hosts/avr/helper/ports.h"

#include "hosts/avr/helper/mcu.h"
#include "hosts/avr/helper/polled_bits.h"

enum { ON_LOW_LEVEL, ON_ANY_EDGE, ON_FALL, ON_RISE };

io_port *ports_of_pin(port_set *self, board_pin pin)
{
    io_port *port = pin >= 0 && pin < PINOUT_PORTS * 8 ? &self->ports[pin / 8] : NULL;
    return port != NULL && port->registers != NULL ? port : NULL;
}

static board_pin first_pin(const io_port *port)
{
    return (board_pin)(port - port->owner->ports) * 8;
}

void ports_touch(port_set *self, board_pin pin)
{
    if (ports_of_pin(self, pin) != NULL) {
        self->touched_ports |= 1U << pin / 8;
        self->chip->pins_touched = true;
    }
}

void ports_touch_all(port_set *self)
{
    for (board_pin pin = 0; pin < PINOUT_PORTS * 8; pin += 8) {
        ports_touch(self, pin);
    }
}

/* On an input, a high bit is the pull-up. */
static uint8_t highs_of(const io_port *port)
{
    const uint8_t *data = port->owner->chip->avr->data;
    unsigned outputs = data[port->registers->r_ddr];
    unsigned highs = data[port->registers->r_port] | (port->forced_high & outputs);
    return (uint8_t)(highs & ~(port->forced_low & outputs));
}

bool ports_is_output(port_set *self, board_pin pin)
{
    const io_port *port = ports_of_pin(self, pin);
    return port != NULL && (self->chip->avr->data[port->registers->r_ddr] >> pin % 8 & 1);
}

bool ports_level_ahead(port_set *self, board_pin pin)
{
    const io_port *port = ports_of_pin(self, pin);
    if (ports_is_output(self, pin) && (highs_of(port) >> pin % 8 & 1) == 0) {
        return false;
    }
    return !board_is_held_low(self->chip->wires, pin, chip_now(self->chip));
}

static unsigned bit_in_port(const io_port *port, board_pin pin)
{
    return pin != BOARD_NO_PIN && pin / 8 == first_pin(port) / 8 ? 1U << pin % 8 : 0;
}

/* The TWI takes its pins whatever their direction, and the SPI only those that are outputs. */
static uint8_t given_pins(const io_port *port, unsigned outputs)
{
    const port_set *self = port->owner;
    unsigned given = 0;
    if (self->twi_enabled) {
        given |= bit_in_port(port, self->scl) | bit_in_port(port, self->sda);
    }
    if (self->spi_enabled) {
        given |= (bit_in_port(port, self->sck) | bit_in_port(port, self->mosi)) & outputs;
    }
    return (uint8_t)given;
}

static void tell_board(const io_port *port, board_pin pin)
{
    const port_set *self = port->owner;
    board *wires = self->chip->wires;
    bool is_high = port->highs >> pin % 8 & 1;
    if (port->given >> pin % 8 & 1) {
        pin_function function = pin == self->scl   ? PIN_SCL
                                : pin == self->sda ? PIN_SDA
                                : pin == self->sck ? PIN_SCK
                                                   : PIN_MOSI;
        board_give_pin(wires, pin, function, 0);
    } else if (port->outputs >> pin % 8 & 1) {
        board_set_pin(wires, pin, is_high ? PIN_HIGH : PIN_LOW);
    } else {
        board_set_pin(wires, pin, is_high ? PIN_PULL_UP : PIN_INPUT);
    }
}

/* Gives the pins that have changed. */
static unsigned stage_port(io_port *port)
{
    uint8_t outputs = port->owner->chip->avr->data[port->registers->r_ddr];
    uint8_t highs = highs_of(port);
    uint8_t given = given_pins(port, outputs);
    unsigned changed =
        (unsigned)(outputs ^ port->outputs) | (highs ^ port->highs) | (given ^ port->given);
    port->outputs = outputs;
    port->highs = highs;
    port->given = given;
    for (unsigned left = changed; left != 0; left &= left - 1) {
        tell_board(port, first_pin(port) + __builtin_ctz(left));
    }
    return changed;
}

void ports_follow(port_set *self)
{
    unsigned changed[PINOUT_PORTS];
    uint32_t touched = self->touched_ports;
    self->touched_ports = 0;
    for (uint32_t left = touched; left != 0; left &= left - 1) {
        changed[__builtin_ctz(left)] = stage_port(&self->ports[__builtin_ctz(left)]);
    }
    board_commit(self->chip->wires, chip_now(self->chip));
    for (uint32_t left = touched; left != 0; left &= left - 1) {
        int port = __builtin_ctz(left);
        for (unsigned pins = changed[port]; pins != 0; pins &= pins - 1) {
            ports_sense(self, port * 8 + __builtin_ctz(pins));
        }
    }
}

static board_pin external_pin(const port_set *self, size_t number)
{
    if (self->external_interrupts == NULL ||
        self->external_interrupts->eint[number].port_ioctl == 0) {
        return BOARD_NO_PIN;
    }
    /* The last byte of simavr's code for a port is its letter. */
    int letter = (int)(self->external_interrupts->eint[number].port_ioctl & 0xFF);
    return (letter - 'A') * 8 + self->external_interrupts->eint[number].port_pin;
}

/* An interrupt with only one sense bit has only the two edges. */
static unsigned external_trigger(const port_set *self, size_t number)
{
    const avr_regbit_t *bits = self->external_interrupts->eint[number].isc;
    unsigned high_bit = bits[1].reg == 0 || chip_bit(self->chip, bits[1]);
    return high_bit << 1 | chip_bit(self->chip, bits[0]);
}

void ports_sense(port_set *self, board_pin pin)
{
    io_port *port = ports_of_pin(self, pin);
    avr_chip *chip = self->chip;
    bool is_high = board_level(chip->wires, pin, chip_now(chip));
    if (port == NULL || is_high == (port->levels >> pin % 8 & 1)) {
        return;
    }
    port->levels ^= (uint8_t)(1U << pin % 8);
    avr_io_addr_t mask = port->registers->r_pcint;
    if (mask != 0 && (chip->avr->data[mask] >> pin % 8 & 1)) {
        chip_flag(chip, &port->registers->pcint, true);
    }
    for (size_t i = 0; i < EXTINT_COUNT; i++) {
        if (external_pin(self, i) != pin) {
            continue;
        }
        unsigned trigger = external_trigger(self, i);
        chip->interrupts_moved |= trigger == ON_LOW_LEVEL;
        if (trigger == ON_ANY_EDGE || trigger == (is_high ? ON_RISE : ON_FALL)) {
            chip_flag(chip, &self->external_interrupts->eint[i].vector, true);
        }
    }
}

void ports_request_low_levels(port_set *self)
{
    for (size_t i = 0; self->external_interrupts != NULL && i < EXTINT_COUNT; i++) {
        avr_int_vector_t *vector = &self->external_interrupts->eint[i].vector;
        vector->pending = false;
        if (chip_bit(self->chip, vector->enable) && external_trigger(self, i) == ON_LOW_LEVEL) {
            board_pin pin = external_pin(self, i);
            board_note_poll(self->chip->wires, pin);
            vector->pending = !board_level(self->chip->wires, pin, chip_now(self->chip));
        }
    }
}

void ports_power_on(port_set *self)
{
    for (board_pin pin = 0; pin < PINOUT_FIRST_ADC; pin++) {
        io_port *port = ports_of_pin(self, pin);
        if (port != NULL && board_level(self->chip->wires, pin, 0)) {
            port->levels |= (uint8_t)(1U << pin % 8);
        }
    }
}

static void write_flags(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    avr_chip *chip = context;
    avr->data[address] &= (uint8_t)~value;
    chip->interrupts_moved = true;
}

/* Writing a one to a flag clears it. */
static void take_flags(avr_chip *chip, const avr_int_vector_t *vector)
{
    mcu_take_writes(chip->avr, vector->raised.reg, write_flags, chip);
    chip->io[vector->raised.reg].strobe_bits = 0xFF;
}

static void write_register(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    io_port *port = context;
    if (address == port->registers->r_pin) {
        avr->data[port->registers->r_port] ^= value;
    } else {
        avr->data[address] = value;
    }
    ports_touch(port->owner, first_pin(port));
}

static uint8_t read_pins(avr_t *avr, avr_io_addr_t address, void *context)
{
    const io_port *port = context;
    const avr_chip *chip = port->owner->chip;
    oledsim_time now = chip_now(chip);
    (void)address;
    unsigned value = 0;
    for (int bit = 0; bit < 8; bit++) {
        value |= (unsigned)board_level(chip->wires, first_pin(port) + bit, now) << bit;
    }
    unsigned may_float = ~(value | port->outputs) & 0xFF;
    for (unsigned left = may_float & polled_bits(avr); left != 0; left &= left - 1) {
        board_note_poll(chip->wires, first_pin(port) + __builtin_ctz(left));
    }
    return (uint8_t)value;
}

static void attach_port(port_set *self, avr_ioport_t *registers)
{
    avr_t *avr = self->chip->avr;
    io_port *port = &self->ports[registers->name - 'A'];
    *port = (io_port){.owner = self, .registers = registers};
    mcu_take_writes(avr, registers->r_pin, write_register, port);
    mcu_take_writes(avr, registers->r_ddr, write_register, port);
    mcu_take_writes(avr, registers->r_port, write_register, port);
    mcu_take_reads(avr, registers->r_pin, read_pins, port);
    self->chip->io[registers->r_pin].strobe_bits = 0xFF;
    take_flags(self->chip, &registers->pcint);
}

void ports_attach(port_set *self, avr_chip *chip)
{
    const pinout *names = chip->names;
    *self =
        (port_set){.chip = chip,
                   .external_interrupts = (avr_extint_t *)mcu_peripheral(chip->avr, "extint", NULL),
                   .scl = pinout_parse(names, names->scl),
                   .sda = pinout_parse(names, names->sda),
                   .sck = pinout_parse(names, names->sck),
                   .mosi = pinout_parse(names, names->mosi),
                   .ss = pinout_parse(names, names->ss)};
    for (avr_io_t *io = NULL; (io = mcu_peripheral(chip->avr, "port", io)) != NULL;) {
        avr_ioport_t *registers = (avr_ioport_t *)io;
        if (registers->name >= 'A' && registers->name < 'A' + PINOUT_PORTS) {
            attach_port(self, registers);
        }
    }
    for (size_t i = 0; self->external_interrupts != NULL && i < EXTINT_COUNT; i++) {
        take_flags(chip, &self->external_interrupts->eint[i].vector);
        chip->io[self->external_interrupts->eint[i].isc[0].reg].controls_interrupts = true;
    }
    board_default_pin(chip->wires, PIN_SCL, names->scl);
    board_default_pin(chip->wires, PIN_SDA, names->sda);
    board_default_pin(chip->wires, PIN_SCK, names->sck);
    board_default_pin(chip->wires, PIN_MOSI, names->mosi);
}
