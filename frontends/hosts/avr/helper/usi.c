/* After the ATtiny25/45/85 datasheet, "USI - Universal Serial Interface". */
#include "hosts/avr/helper/usi.h"

#include "hosts/avr/helper/mcu.h"

/* The same on every ATtiny that has a USI. */
enum { USICR = 0x2D, USISR, USIDR, USIBR };
enum { USIOIE_BIT = 6, USIOIF_BIT = 6, USIWM1 = 0x20, USIWM0 = 0x10, USICS1 = 0x08, USICS0 = 0x04 };
enum { USICLK = 0x02, USITC = 0x01 };
enum { USISIF = 0x80, USIOIF = 0x40, USIPF = 0x20, USIDC = 0x10, COUNTER = 0x0F };

static void count(usi_port *self)
{
    avr_t *avr = self->ports->chip->avr;
    uint8_t *status = &avr->data[USISR];
    *status = (uint8_t)((*status & ~COUNTER) | ((*status + 1) & COUNTER));
    if ((*status & COUNTER) == 0) {
        if (self->ports->chip->names->usi_has_buffer) {
            avr->data[USIBR] = avr->data[USIDR];
        }
        chip_flag(self->ports->chip, &self->overflow, true);
    }
}

static void shift(usi_port *self)
{
    uint8_t *data = &self->ports->chip->avr->data[USIDR];
    *data = (uint8_t)(*data << 1 | ports_level_ahead(self->ports, self->ports->sda));
}

/* With the clock on a pin, the latch is open in the first half of each period. */
static void drive_pins(usi_port *self)
{
    port_set *ports = self->ports;
    const uint8_t *registers = ports->chip->avr->data;
    uint8_t control = registers[USICR];
    if (!(control & USICS1) || self->clock == ((control & USICS0) != 0)) {
        self->latch = registers[USIDR] >> 7;
    }
    io_port *port = ports_of_pin(ports, ports->sck);
    port->forced_low = port->forced_high = 0;
    if (control & USIWM1) {
        bool holds_clock = registers[USISR] & (control & USIWM0 ? USISIF | USIOIF : USISIF);
        port->forced_low = (uint8_t)(!self->latch << ports->sda % 8 | (holds_clock && !self->clock)
                                                                          << ports->scl % 8);
    } else if (control & USIWM0) {
        *(self->latch ? &port->forced_high : &port->forced_low) = (uint8_t)(1U << ports->mosi % 8);
    }
}

void usi_follow(usi_port *self)
{
    port_set *ports = self->ports;
    if (ports == NULL) {
        return;
    }
    uint8_t *registers = ports->chip->avr->data;
    uint8_t control = registers[USICR];
    drive_pins(self);
    bool clock_was_high = self->clock;
    self->clock = ports_level_ahead(ports, ports->sck);
    if (self->clock != clock_was_high && (control & USICS1)) {
        if (self->clock != ((control & USICS0) != 0)) {
            shift(self);
        }
        if (!self->counts_strobes) {
            count(self);
        }
    }
    drive_pins(self);
    bool data = ports_level_ahead(ports, ports->sda);
    if ((control & USIWM1) && clock_was_high && self->clock && data != self->data) {
        registers[USISR] |= data ? USIPF : USISIF;
    }
    self->data = data;
}

static void write_control(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    usi_port *self = context;
    port_set *ports = self->ports;
    avr->data[address] = value & (uint8_t) ~(USICLK | USITC);
    self->counts_strobes = value & USICLK;
    if ((value & (USICS1 | USICS0 | USICLK)) == USICLK) {
        shift(self);
        count(self);
    }
    if (value & USITC) {
        io_port *port = ports_of_pin(ports, ports->sck);
        avr->data[port->registers->r_port] ^= (uint8_t)(1U << ports->sck % 8);
        usi_follow(self);
        if ((value & (USICS1 | USICLK)) == (USICS1 | USICLK)) {
            count(self);
        }
    }
    ports_touch(ports, ports->sck);
}

static void write_status(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    usi_port *self = context;
    if (value & USIOIF) {
        chip_flag(self->ports->chip, &self->overflow, false);
    }
    unsigned flags = avr->data[address] & ~value & (USISIF | USIOIF | USIPF);
    avr->data[address] = (uint8_t)(flags | (value & COUNTER));
    ports_touch(self->ports, self->ports->sck);
}

static uint8_t read_status(avr_t *avr, avr_io_addr_t address, void *context)
{
    usi_port *self = context;
    bool collides = (avr->data[USICR] & USIWM1) &&
                    avr->data[USIDR] >> 7 != ports_level_ahead(self->ports, self->ports->sda);
    return (uint8_t)((avr->data[address] & ~USIDC) | (collides ? USIDC : 0));
}

static void write_data(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    usi_port *self = context;
    avr->data[address] = value;
    ports_touch(self->ports, self->ports->sck);
}

void usi_attach(usi_port *self, port_set *ports)
{
    if (ports->chip->names->usi_vector == 0) {
        return;
    }
    avr_t *avr = ports->chip->avr;
    *self = (usi_port){.ports = ports,
                       .overflow = {.vector = ports->chip->names->usi_vector,
                                    .enable = AVR_IO_REGBIT(USICR, USIOIE_BIT),
                                    .raised = AVR_IO_REGBIT(USISR, USIOIF_BIT),
                                    .raise_sticky = 1},
                       .clock = true,
                       .data = true};
    avr_register_vector(avr, &self->overflow);
    mcu_take_writes(avr, USICR, write_control, self);
    mcu_take_writes(avr, USISR, write_status, self);
    mcu_take_reads(avr, USISR, read_status, self);
    mcu_take_writes(avr, USIDR, write_data, self);
}
