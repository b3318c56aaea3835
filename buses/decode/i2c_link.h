/* I2C above the bits: whose transfer it is, whether it was refused, and what its control bytes
 * make of the rest. */
#ifndef OLEDSIM_BUSES_DECODE_I2C_LINK_H
#define OLEDSIM_BUSES_DECODE_I2C_LINK_H

#include "buses/decode/decoder.h"

/* What followed an address or a written byte. */
typedef enum {
    I2C_ANSWER_UNSEEN, /* the input has no ninth clock, or SDA was X in it */
    I2C_ANSWER_ACK,
    I2C_ANSWER_NAK /* a refusal, but only on a wire that shows the module's ACKs */
} i2c_answer;

void i2c_link_init(i2c_link *link, unsigned strap);
/* Whether the chip would answer this address. */
bool i2c_link_answers(const i2c_link *link, unsigned address);
/* It is known from elsewhere that the wire shows this address's ACKs. */
void i2c_link_expect_acks(i2c_link *link, unsigned address);

/* Ends any open transfer and begins one. True if it is addressed to the module. */
bool i2c_link_start(bus_decoder *bus, unsigned address, bool is_read, i2c_answer answer);
void i2c_link_stop(bus_decoder *bus);
/* A byte that the host wrote, or one that another device returned. True if the chip took it. */
bool i2c_link_byte(bus_decoder *bus, uint8_t byte, i2c_answer answer);
/* The byte that the chip would return next; i2c_link_receive also takes it. */
uint8_t i2c_link_peek(const bus_decoder *bus);
uint8_t i2c_link_receive(bus_decoder *bus);

/* For an input that brought the chip nothing. False if a wrong address does not explain it. */
bool i2c_link_raise_wrong_address(bus_decoder *bus);

#endif
