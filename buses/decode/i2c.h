/* The pin-level I2C decoder. */
#ifndef OLEDSIM_BUSES_DECODE_I2C_H
#define OLEDSIM_BUSES_DECODE_I2C_H

#include "buses/decode/decoder.h"

extern const decoder_methods i2c_methods;

/* Decodes one sample that has passed the spike filter. */
void i2c_step(bus_decoder *bus, bus_sample sample);
/* Steps through the first samples for as long as the next one shows that each is no spike, and
 * gives their number. */
size_t i2c_step_lasting(bus_decoder *bus, const bus_sample *samples, size_t count);
/* Whether the chip holds SDA low once SCL is low. */
bool i2c_pulls_after_fall(const bus_decoder *bus);
/* Reports a pulse that the filter took out, if it concerns the module. */
void i2c_note_spike(bus_decoder *bus, uint32_t line, bus_time width, bool scl_is_low);

#endif
