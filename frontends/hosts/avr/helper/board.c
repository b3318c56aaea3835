/* The levels on the board's wires. */
#include "hosts/avr/helper/board.h"

enum { PIN_REGISTER, DDR_REGISTER, PORT_REGISTER };
enum { OPCODE_CBI = 0x98, OPCODE_SBI = 0x9A }; /* their high bytes */

#define I2C_PINS (OLEDSIM_PIN_SCL | OLEDSIM_PIN_SDA)

static bool register_bit(const board *self, avr_io_addr_t address, int bit)
{
    return self->avr->data[address] >> bit & 1;
}

/* Undriven, RES# counts as low until the firmware first takes it, and as pulled up after that. If
 * it started high, making the pin an output would look like a reset pulse that is too short. */
static uint32_t undriven_level(const board *self, uint32_t pin)
{
    if (pin == OLEDSIM_PIN_RES_N) {
        return self->reset_was_driven ? pin : 0;
    }
    return self->bus == OLEDSIM_BUS_I2C ? pin : OLEDSIM_Z(pin);
}

/* On an input, this is the pull-up. */
static bool port_level(board *self, mcu_pin pin)
{
    const board_port *port = board_port_of(self, pin.port);
    unsigned outputs = self->avr->data[port->registers->r_ddr];
    unsigned levels = self->avr->data[port->registers->r_port];
    return ((levels | (port->forced_high & outputs)) & ~(port->forced_low & outputs)) >> pin.bit &
           1;
}

static void sense_pin(board *self, int wire, board_levels *levels)
{
    uint32_t pin = 1U << wire;
    mcu_pin from = self->wires[wire];
    const avr_ioport_t *port = board_port_of(self, from.port)->registers;
    bool is_output = register_bit(self, port->r_ddr, from.bit);
    bool is_high = port_level(self, from);
    if (self->twi_enabled &&
        (board_joins(self, pin, self->scl) || board_joins(self, pin, self->sda))) {
        levels->pins |= pin;
    } else if (self->spi_enabled && is_output && board_joins(self, pin, self->sck)) {
        levels->on_sck |= pin;
    } else if (self->spi_enabled && is_output && board_joins(self, pin, self->mosi)) {
        levels->on_mosi |= pin;
    } else if (is_output || is_high) {
        /* A pull-up is too weak to count as driving the bus against the panel. */
        bool is_data_bus = (pin & OLEDSIM_PIN_DATA) != 0 &&
                           (self->bus == OLEDSIM_BUS_8080 || self->bus == OLEDSIM_BUS_6800);
        levels->pins |= !is_output && is_data_bus ? OLEDSIM_Z(pin) : is_high ? pin : 0;
        self->reset_was_driven |= pin == OLEDSIM_PIN_RES_N;
    } else {
        levels->pins |= undriven_level(self, pin);
    }
}

board_levels board_sense(board *self)
{
    board_levels levels = {.pins = self->fixed_levels};
    for (int wire = 0; wire < BOARD_WIRES; wire++) {
        mcu_pin from = self->wires[wire];
        if (from.port == 0) {
            continue;
        }
        if (wire < OLEDSIM_PIN_COUNT) {
            sense_pin(self, wire, &levels);
        } else if (port_level(self, from)) {
            levels.rails |= 1U << (wire - OLEDSIM_PIN_COUNT);
        }
    }
    return levels;
}

bool board_level(board *self, mcu_pin pin)
{
    if (self->bus == OLEDSIM_BUS_I2C && board_joins(self, OLEDSIM_PIN_SDA, pin)) {
        oledsim_time now = mcu_time(self->avr, self->avr->cycle);
        oledsim_output output = oledsim_outputs(self->link->panel, now);
        if (output.driven & ~output.levels & OLEDSIM_PIN_SDA) {
            return false;
        }
    }
    return !register_bit(self, board_port_of(self, pin.port)->registers->r_ddr, pin.bit) ||
           port_level(self, pin);
}

static uint32_t host_pins(const board *self)
{
    const board_levels *levels = &self->levels;
    return levels->pins | (self->spi_pins & OLEDSIM_PIN_SCLK ? levels->on_sck : 0) |
           (self->spi_pins & OLEDSIM_PIN_SDIN ? levels->on_mosi : 0);
}

/* An edge of the host's can make the panel move SDA at once, which is a second change. */
static void send_pins(board *self, oledsim_time time)
{
    for (int round = 0; round < 2; round++) {
        uint32_t pins = host_pins(self);
        if (self->bus == OLEDSIM_BUS_I2C) {
            oledsim_output output = oledsim_outputs(self->link->panel, time);
            pins &= ~(output.driven & ~output.levels & I2C_PINS);
            self->panel_moves_at = output.next_change > time ? output.next_change : OLEDSIM_NEVER;
        }
        if (pins == self->sent) {
            return;
        }
        self->sent = pins;
        link_event(self->link, WIRE_PINS, time, pins, false);
    }
}

void board_catch_up(board *self, oledsim_time time)
{
    while (self->panel_moves_at <= time) {
        send_pins(self, self->panel_moves_at);
    }
}

void board_drive(board *self, avr_cycle_count_t cycle)
{
    send_pins(self, mcu_time(self->avr, cycle));
}

void board_apply(board *self, const board_levels *levels, avr_cycle_count_t cycle)
{
    oledsim_time time = mcu_time(self->avr, cycle);
    board_catch_up(self, time);
    for (int rail = 0; rail < OLEDSIM_RAIL_COUNT; rail++) {
        if ((levels->rails ^ self->levels.rails) >> rail & 1) {
            link_event(self->link, WIRE_RAIL, time, rail, levels->rails >> rail & 1);
        }
    }
    self->levels = *levels;
    send_pins(self, time);
}

/* simavr does SBI and CBI as a read and a write, which on PINx would toggle every high pin. */
static uint8_t toggled_bits(const avr_t *avr, uint8_t value)
{
    const uint8_t *code = avr->flash + avr->pc;
    if (code[1] == OPCODE_SBI) {
        return (uint8_t)(1U << (code[0] & 7));
    }
    return code[1] == OPCODE_CBI ? 0 : value;
}

static void write_register(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    board_port *port = context;
    const avr_ioport_t *registers = port->registers;
    int which = address == registers->r_pin   ? PIN_REGISTER
                : address == registers->r_ddr ? DDR_REGISTER
                                              : PORT_REGISTER;
    port->simavr_write[which].handler(avr, address,
                                      which == PIN_REGISTER ? toggled_bits(avr, value) : value,
                                      port->simavr_write[which].context);
    port->has_risen |= avr->data[registers->r_port] & avr->data[registers->r_ddr];
    port->owner->touched = true;
}

static uint8_t read_pins(avr_t *avr, avr_io_addr_t address, void *context)
{
    board_port *port = context;
    board *self = port->owner;
    unsigned value = port->simavr_read(avr, address, port->simavr_read_context);
    oledsim_time now = mcu_time(avr, avr->cycle);
    board_catch_up(self, now);
    oledsim_output output = oledsim_outputs(self->link->panel, now);
    uint32_t known = self->bus == OLEDSIM_BUS_I2C ? I2C_PINS : output.driven;
    uint32_t levels = self->bus == OLEDSIM_BUS_I2C ? self->sent : output.levels;
    for (int wire = 0; wire < OLEDSIM_PIN_COUNT; wire++) {
        mcu_pin to = self->wires[wire];
        if (to.port == port->registers->name && (known >> wire & 1)) {
            value = (value & ~(1U << to.bit)) | (levels >> wire & 1) << to.bit;
        }
    }
    return (uint8_t)value;
}

static void hook_port(avr_t *avr, board_port *port)
{
    const avr_ioport_t *registers = port->registers;
    const avr_io_addr_t addresses[] = {registers->r_pin, registers->r_ddr, registers->r_port};
    for (size_t i = 0; i < ARRAY_SIZE(addresses); i++) {
        port->simavr_write[i].handler = avr->io[AVR_DATA_TO_IO(addresses[i])].w.c;
        port->simavr_write[i].context = avr->io[AVR_DATA_TO_IO(addresses[i])].w.param;
        mcu_take_writes(avr, addresses[i], write_register, port);
    }
    port->simavr_read = avr->io[AVR_DATA_TO_IO(registers->r_pin)].r.c;
    port->simavr_read_context = avr->io[AVR_DATA_TO_IO(registers->r_pin)].r.param;
    mcu_take_reads(avr, registers->r_pin, read_pins, port);
}

void board_power_on(board *self)
{
    for (size_t i = 0; i < BOARD_PORTS; i++) {
        if (self->ports[i].registers != NULL) {
            hook_port(self->avr, &self->ports[i]);
        }
    }
    self->panel_moves_at = OLEDSIM_NEVER;
    self->levels = board_sense(self);
    self->sent = host_pins(self);
    link_event(self->link, WIRE_PINS, 0, self->sent, false);
}
