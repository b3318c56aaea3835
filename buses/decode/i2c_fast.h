/* The fast lane of the I2C decoder, for batches of samples with no spike in them. */
#ifndef OLEDSIM_BUSES_DECODE_I2C_FAST_H
#define OLEDSIM_BUSES_DECODE_I2C_FAST_H

#include "buses/decode/decoder.h"

/* Steps through the first samples for as long as the next one shows that each is no spike, and
 * gives their number. */
size_t i2c_step_lasting(bus_decoder *bus, const bus_sample *samples, size_t count);

#endif
