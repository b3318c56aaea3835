/* After the ATmega328P datasheet, "2-wire Serial Interface". */
#include "hosts/avr/helper/twi.h"

#include "hosts/avr/helper/mcu.h"

enum { TWINT = 0x80, TWEA = 0x40, TWSTA = 0x20, TWSTO = 0x10, TWWC = 0x08, TWEN = 0x04 };
enum { PRESCALER_BITS = 0x03, CLOCKS_IN_BYTE = 9 };
enum {
    STATUS_START = 0x08,
    STATUS_REPEATED_START = 0x10,
    STATUS_WRITE_ADDRESS = 0x18,
    STATUS_DATA_SENT = 0x28,
    STATUS_READ_ADDRESS = 0x40,
    STATUS_DATA_RECEIVED = 0x50,
    STATUS_NACKED = 0x08, /* added to any of the last four */
    STATUS_NONE = 0xF8
};

static uint8_t *control_of(const twi_master *self)
{
    return &self->chip->avr->data[self->registers->r_twcr];
}

static avr_cycle_count_t clock_period(const twi_master *self)
{
    const uint8_t *data = self->chip->avr->data;
    unsigned prescaler = 1U << 2 * (data[self->registers->r_twsr] & PRESCALER_BITS);
    return 16 + 2 * data[self->registers->r_twbr] * prescaler;
}

static void set_status(twi_master *self, unsigned status)
{
    uint8_t *twsr = &self->chip->avr->data[self->registers->r_twsr];
    *twsr = (uint8_t)(status | (*twsr & PRESCALER_BITS));
}

static void interrupt_with(twi_master *self, unsigned status)
{
    set_status(self, status);
    chip_flag(self->chip, &self->registers->twi, true);
}

/* Moves one byte, and gives the status that follows it. */
static unsigned shift_byte(twi_master *self, oledsim_time time)
{
    board *wires = self->chip->wires;
    uint8_t *byte = &self->chip->avr->data[self->registers->r_twdr];
    bool acknowledged = false;
    unsigned status = STATUS_DATA_SENT;
    board_i2c_set_clock(wires, 0, chip_length(self->chip, clock_period(self)));
    if (self->phase == TWI_ADDRESSING) {
        bool is_read = *byte & 1;
        acknowledged = board_i2c_start(wires, 0, time, *byte >> 1U, is_read);
        self->phase = is_read ? TWI_READING : TWI_WRITING;
        status = is_read ? STATUS_READ_ADDRESS : STATUS_WRITE_ADDRESS;
    } else if (self->phase == TWI_WRITING) {
        acknowledged = board_i2c_send(wires, 0, time, *byte);
    } else {
        *byte = board_i2c_receive(wires, 0, time);
        acknowledged = *control_of(self) & TWEA;
        status = STATUS_DATA_RECEIVED;
    }
    return status + (acknowledged ? 0 : STATUS_NACKED);
}

static void free_bus(twi_master *self, oledsim_time time)
{
    board_i2c_stop(self->chip->wires, 0, time);
    self->phase = TWI_BUS_FREE;
    set_status(self, STATUS_NONE);
}

static void take_pins(twi_master *self, bool enabled)
{
    port_set *ports = self->ports;
    if (enabled != ports->twi_enabled) {
        ports->twi_enabled = enabled;
        ports_touch(ports, ports->scl);
        ports_touch(ports, ports->sda);
    }
}

/* Takes up what TWCR asks for, and gives the cycles that it will last: 0 if there is nothing. */
static avr_cycle_count_t begin_action(twi_master *self)
{
    uint8_t *control = control_of(self);
    if (self->phase == TWI_BUS_FREE) {
        *control &= (uint8_t)~TWSTO;
    }
    self->action = *control & TWSTO              ? TWI_STOPPING
                   : *control & TWSTA            ? TWI_STARTING
                   : self->phase != TWI_BUS_FREE ? TWI_SHIFTING
                                                 : TWI_NOTHING;
    set_status(self, STATUS_NONE);
    /* Guess: a START or a STOP lasts one clock. */
    unsigned clocks = self->action == TWI_SHIFTING ? CLOCKS_IN_BYTE : self->action != TWI_NOTHING;
    return clocks * clock_period(self);
}

static avr_cycle_count_t end_action(avr_t *avr, avr_cycle_count_t when, void *context)
{
    twi_master *self = context;
    (void)avr;
    twi_action action = self->action;
    self->action = TWI_NOTHING;
    if (action == TWI_STARTING) {
        interrupt_with(self, self->phase == TWI_BUS_FREE ? STATUS_START : STATUS_REPEATED_START);
        self->phase = TWI_ADDRESSING;
    } else if (action == TWI_SHIFTING) {
        interrupt_with(self, shift_byte(self, chip_time(self->chip, when)));
    } else {
        free_bus(self, chip_time(self->chip, when));
        avr_cycle_count_t length = begin_action(self); /* a START may be waiting */
        return length > 0 ? when + length : 0;
    }
    return 0;
}

void twi_reset(twi_master *self)
{
    if (self->registers == NULL) {
        return;
    }
    avr_t *avr = self->chip->avr;
    avr_cycle_timer_cancel(avr, end_action, self);
    self->action = TWI_NOTHING;
    free_bus(self, chip_time(self->chip, avr->cycle));
    take_pins(self, false);
}

static void write_control(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    twi_master *self = context;
    if (chip_bit(self->chip, self->chip->twi_is_off)) {
        return;
    }
    uint8_t flags = avr->data[address] & (TWINT | TWWC);
    if (value & TWINT) { /* writing a one clears it */
        flags &= (uint8_t)~TWINT;
    }
    avr->data[address] = (uint8_t)((value & ~(TWINT | TWWC)) | flags);
    bool enabled = value & TWEN;
    take_pins(self, enabled);
    if (!enabled) {
        twi_reset(self);
    } else if (!(flags & TWINT) && self->action == TWI_NOTHING) {
        avr_cycle_count_t length = begin_action(self);
        if (length > 0) {
            avr_cycle_timer_register(avr, length, end_action, self);
        }
    }
}

static void write_data(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    uint8_t *control = control_of(context);
    if (*control & TWINT) {
        avr->data[address] = value;
        *control &= (uint8_t)~TWWC;
    } else {
        *control |= TWWC;
    }
}

void twi_attach(twi_master *self, port_set *ports)
{
    avr_t *avr = ports->chip->avr;
    *self = (twi_master){.chip = ports->chip,
                         .ports = ports,
                         .registers = (avr_twi_t *)mcu_peripheral(avr, "twi", NULL)};
    if (self->registers == NULL) {
        return;
    }
    self->registers->twi.raise_sticky = 1; /* entering the handler leaves TWINT set */
    mcu_take_writes(avr, self->registers->r_twcr, write_control, self);
    mcu_take_writes(avr, self->registers->r_twdr, write_data, self);
    mcu_take_reads(avr, self->registers->r_twdr, NULL, NULL);
    twi_reset(self);
}
