/* I2C above the bits: whose transfer it is, and what its control bytes make of the rest. */
#ifndef OLEDSIM_BUSES_DECODE_I2C_LINK_H
#define OLEDSIM_BUSES_DECODE_I2C_LINK_H

#include "buses/pins.h"

#define I2C_ADDRESS_COUNT 128
#define I2C_SA0_LOW 0x3CU
#define I2C_SA0_HIGH 0x3DU
#define I2C_CONTROL_CO 0x80U
#define I2C_CONTROL_DC 0x40U

typedef struct {
    uint8_t strap;        /* or 0 */
    uint8_t address;      /* the module's, or 0 while unknown */
    bool acknowledged[2]; /* by SA0: the wire has shown an ACK for that address */

    bool is_open, is_ours, is_read;
    uint8_t called; /* the address of the open transfer */
    enum { I2C_CONTROL_NEXT, I2C_ONE_BYTE_NEXT, I2C_STREAM } expects;
    bool is_data; /* by the last control byte */

    uint32_t calls[I2C_ADDRESS_COUNT];
    bool got_payload[I2C_ADDRESS_COUNT];
} i2c_link;

void i2c_link_init(i2c_link *link, unsigned strap);
/* Whether the chip would answer this address. */
bool i2c_link_answers(const i2c_link *link, unsigned address);

/* Ends any open transfer and begins one. `acknowledged` is what the wire showed, if anything.
 * True if the transfer is the module's. */
bool i2c_link_start(bus_decoder *bus, unsigned address, bool is_read, bool acknowledged);
void i2c_link_stop(bus_decoder *bus);
/* A byte that the host wrote, or one that another device returned. */
void i2c_link_byte(bus_decoder *bus, uint8_t byte);
/* The byte that the chip would return next; i2c_link_receive also takes it. */
uint8_t i2c_link_peek(bus_decoder *bus);
uint8_t i2c_link_receive(bus_decoder *bus);

/* For an input that brought the chip nothing. False if a wrong address does not explain it. */
bool i2c_link_raise_wrong_address(bus_decoder *bus);

#endif
