/* The wires between the AVR's ports and the panel. */
#ifndef OLEDSIM_HOSTS_AVR_HELPER_BOARD_H
#define OLEDSIM_HOSTS_AVR_HELPER_BOARD_H

#include <avr_ioport.h>

#include "board/link.h"
#include "board/wiring.h"
#include "hosts/avr/helper/mcu.h"
#include "hosts/avr/helper/pinout.h"

#define BOARD_PORTS 26
/* The panel's pins by their bit number, then the switches of its rails. */
#define BOARD_WIRES (OLEDSIM_PIN_COUNT + OLEDSIM_RAIL_COUNT)

typedef struct board board;

typedef struct {
    board *owner;
    const avr_ioport_t *registers; /* NULL if the chip lacks this port */
    struct {
        avr_io_write_t handler;
        void *context;
    } simavr_write[3]; /* of PINx, DDRx and PORTx */
    avr_io_read_t simavr_read;
    void *simavr_read_context;
    uint8_t forced_low, forced_high; /* outputs that the USI drives in the port's stead */
    uint8_t has_risen;               /* the outputs that have been high */
} board_port;

/* What the ports put on the wires. */
typedef struct {
    uint32_t pins;
    unsigned rails;
    uint32_t on_sck, on_mosi; /* the pins that the SPI drives in their port's stead */
} board_levels;

struct board {
    avr_t *avr;
    live_link *link;
    const pinout *names;
    oledsim_bus bus;
    board_port ports[BOARD_PORTS];
    mcu_pin wires[BOARD_WIRES];
    mcu_pin scl, sda, sck, mosi;
    uint32_t fixed_levels;

    /* Set by the peripherals. */
    bool twi_enabled, spi_enabled;
    uint32_t spi_pins; /* SCK and MOSI, as OLEDSIM_PIN_SCLK and _SDIN */
    bool touched;      /* the last instruction may have moved a wire */

    board_levels levels;
    bool reset_was_driven;
    uint32_t sent;
    oledsim_time panel_moves_at;
};

/* Wires the board as the options say, and settles the bus. */
bool board_open(board *self, avr_t *avr, live_link *link, failure *error);
/* Whether the panel's pin hangs on this pin of the AVR. */
bool board_joins(const board *self, uint32_t panel_pin, mcu_pin pin);
board_port *board_port_of(board *self, char letter);

/* Hooks the ports, and sends the levels at power-on. */
void board_power_on(board *self);
board_levels board_sense(board *self);
/* What one of the AVR's pins reads now. One that nothing drives is high. */
bool board_level(board *self, mcu_pin pin);
void board_apply(board *self, const board_levels *levels, avr_cycle_count_t cycle);
/* Sends the pins after a change of spi_pins. */
void board_drive(board *self, avr_cycle_count_t cycle);
/* Sends what the panel has done to SDA by this time. */
void board_catch_up(board *self, oledsim_time time);

#endif
