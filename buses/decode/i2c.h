/* The pin-level I2C decoder. */
#ifndef OLEDSIM_BUSES_DECODE_I2C_H
#define OLEDSIM_BUSES_DECODE_I2C_H

#include "buses/decode/decoder.h"

/* The clocks of a byte are counted from 1. */
enum { DATA_CLOCKS = 8, ACK_CLOCK = 9 };

extern const decoder_methods i2c_methods;

/* Decodes one sample that has passed the spike filter. */
void i2c_step(bus_decoder *bus, bus_sample sample);
/* The part of i2c_step for a move of SDA that is no START or STOP. */
void i2c_on_data_move(bus_decoder *bus);
/* Whether the chip holds SDA low once SCL is low. */
bool i2c_pulls_after_fall(const bus_decoder *bus);
/* Reports a pulse that the filter took out, if it concerns the module. */
void i2c_note_spike(bus_decoder *bus, uint32_t line, bus_time width, bool scl_is_low);

#endif
