/* After the ATmega328P datasheet, "2-wire Serial Interface". */
#include "hosts/avr/helper/twi.h"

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
    return &self->wires->avr->data[self->registers->r_twcr];
}

static avr_cycle_count_t clock_period(const twi_master *self)
{
    const uint8_t *data = self->wires->avr->data;
    unsigned prescaler = 1U << 2 * (data[self->registers->r_twsr] & PRESCALER_BITS);
    return 16 + 2 * data[self->registers->r_twbr] * prescaler;
}

static void set_status(twi_master *self, unsigned status)
{
    uint8_t *twsr = &self->wires->avr->data[self->registers->r_twsr];
    *twsr = (uint8_t)(status | (*twsr & PRESCALER_BITS));
}

static void interrupt_with(twi_master *self, unsigned status)
{
    set_status(self, status);
    *control_of(self) |= TWINT;
    avr_raise_interrupt(self->wires->avr, &self->registers->twi);
}

/* Moves one byte, and gives the status that follows it. */
static unsigned shift_byte(twi_master *self, oledsim_time time)
{
    live_link *link = self->wires->link;
    uint8_t *byte = &self->wires->avr->data[self->registers->r_twdr];
    bool acknowledged = false;
    unsigned status = STATUS_DATA_SENT;
    if (self->phase == TWI_ADDRESSING) {
        bool is_read = *byte & 1;
        self->was_used = true;
        acknowledged = self->reaches_panel && link_i2c_start(link, time, *byte >> 1U, is_read);
        self->addressed = self->reaches_panel;
        self->panel_listens = acknowledged;
        self->phase = is_read ? TWI_READING : TWI_WRITING;
        status = is_read ? STATUS_READ_ADDRESS : STATUS_WRITE_ADDRESS;
    } else if (self->phase == TWI_WRITING) {
        acknowledged = self->reaches_panel && link_i2c_send(link, time, *byte);
    } else {
        *byte = self->panel_listens ? link_i2c_receive(link, time) : 0xFF;
        acknowledged = *control_of(self) & TWEA;
        status = STATUS_DATA_RECEIVED;
    }
    if (self->panel_listens) {
        link_event(link, WIRE_CLOCK, time, mcu_time(self->wires->avr, clock_period(self)), false);
    }
    return status + (acknowledged ? 0 : STATUS_NACKED);
}

static void free_bus(twi_master *self, oledsim_time time)
{
    if (self->addressed) {
        link_event(self->wires->link, WIRE_I2C_STOP, time, 0, false);
    }
    self->addressed = self->panel_listens = false;
    self->phase = TWI_BUS_FREE;
    set_status(self, STATUS_NONE);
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
    twi_action action = self->action;
    self->action = TWI_NOTHING;
    if (action == TWI_STARTING) {
        interrupt_with(self, self->phase == TWI_BUS_FREE ? STATUS_START : STATUS_REPEATED_START);
        self->phase = TWI_ADDRESSING;
    } else if (action == TWI_SHIFTING) {
        interrupt_with(self, shift_byte(self, mcu_time(avr, when)));
    } else {
        free_bus(self, mcu_time(avr, when));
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
    avr_t *avr = self->wires->avr;
    avr_cycle_timer_cancel(avr, end_action, self);
    self->action = TWI_NOTHING;
    free_bus(self, mcu_time(avr, avr->cycle));
    self->wires->twi_enabled = false;
}

static void write_control(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    twi_master *self = context;
    uint8_t flags = avr->data[address] & (TWINT | TWWC);
    if (value & TWINT) { /* writing a one clears it */
        flags &= (uint8_t)~TWINT;
        avr_clear_interrupt(avr, &self->registers->twi);
    }
    avr->data[address] = (uint8_t)((value & ~(TWINT | TWWC)) | flags);
    bool enabled = value & TWEN;
    self->wires->touched |= enabled != self->wires->twi_enabled;
    self->wires->twi_enabled = enabled;
    if (!enabled) {
        twi_reset(self);
    } else if (flags & TWINT) {
        avr_raise_interrupt(avr, &self->registers->twi); /* TWIE may just have been set */
    } else if (self->action == TWI_NOTHING) {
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

void twi_attach(twi_master *self, board *wires)
{
    avr_t *avr = wires->avr;
    *self = (twi_master){.wires = wires,
                         .registers = (avr_twi_t *)mcu_peripheral(avr, "twi", NULL),
                         .reaches_panel = wires->bus == OLEDSIM_BUS_I2C &&
                                          board_joins(wires, OLEDSIM_PIN_SCL, wires->scl) &&
                                          board_joins(wires, OLEDSIM_PIN_SDA, wires->sda)};
    if (self->registers == NULL) {
        return;
    }
    self->registers->twi.raise_sticky = 1; /* entering the handler leaves TWINT set */
    mcu_take_writes(avr, self->registers->r_twcr, write_control, self);
    mcu_take_writes(avr, self->registers->r_twdr, write_data, self);
    mcu_take_reads(avr, self->registers->r_twdr, NULL, NULL);
    twi_reset(self);
}
