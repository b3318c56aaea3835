/* What the master of each bus provides. */
#ifndef OLEDSIM_BUSES_MASTER_METHODS_H
#define OLEDSIM_BUSES_MASTER_METHODS_H

#include "buses/master/edges.h"

typedef struct {
    uint32_t (*idle_levels)(const bus_master *self);
    master_shape (*shape)(const bus_master *self);
    void (*begin)(bus_master *self, bool is_data);
    void (*send)(bus_master *self, uint8_t byte);
    void (*end)(bus_master *self);
    void (*read)(bus_master *self, bool is_data, uint8_t *bytes, size_t count); /* or NULL */
} master_methods;

extern const master_methods spi_master_methods, i2c_master_methods, parallel_master_methods;

/* A START, or a repeated one, and the address byte. */
void i2c_master_call(bus_master *self, unsigned address, bool is_read);

#endif
