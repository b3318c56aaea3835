/* The I/O ports, between their registers and the board's pins. */
#ifndef OLEDSIM_HOSTS_AVR_HELPER_PORTS_H
#define OLEDSIM_HOSTS_AVR_HELPER_PORTS_H

#include <avr_extint.h>
#include <avr_ioport.h>

#include "hosts/avr/helper/chip.h"

typedef struct port_set port_set;

/* Bit n of each byte is pin n. */
typedef struct {
    port_set *owner;
    avr_ioport_t *registers;         /* NULL if the chip lacks this port */
    uint8_t forced_low, forced_high; /* outputs that the USI drives in the port's stead */
    uint8_t outputs, highs, given;   /* as the board was last told */
    uint8_t levels;                  /* as the pin-change logic last saw them */
} io_port;

struct port_set {
    avr_chip *chip;
    io_port ports[PINOUT_PORTS];
    uint32_t touched_ports; /* bit n: port n */
    avr_extint_t *external_interrupts;
    board_pin scl, sda, sck, mosi, ss;
    bool twi_enabled, spi_enabled;
};

void ports_attach(port_set *self, avr_chip *chip);
/* NULL if the chip has no such pin in a port. */
io_port *ports_of_pin(port_set *self, board_pin pin);
/* Has the pin's port looked at again when the instruction ends. BOARD_NO_PIN is harmless. */
void ports_touch(port_set *self, board_pin pin);
void ports_touch_all(port_set *self);
/* Tells the board what the touched ports drive now. */
void ports_follow(port_set *self);
/* The level of a pin may have changed: raises its pin-change and external interrupts. */
void ports_sense(port_set *self, board_pin pin);
/* Requests each external interrupt that waits for a low level, for as long as its pin is low. */
void ports_request_low_levels(port_set *self);
/* Notes the levels that the pins begin with. */
void ports_power_on(port_set *self);

bool ports_is_output(port_set *self, board_pin pin);
/* What a pin reads, with its own port's latest write but before the board has been told of it. */
bool ports_level_ahead(port_set *self, board_pin pin);

#endif
