/* Sets of buses, as in oledsim_module.buses. */
#ifndef OLEDSIM_BASE_BUS_SETS_H
#define OLEDSIM_BASE_BUS_SETS_H

#include "base/source.h"

#define BUS_BIT(bus) (1U << (bus))
#define BUSES_I2C BUS_BIT(OLEDSIM_BUS_I2C)
#define BUSES_SPI (BUS_BIT(OLEDSIM_BUS_SPI4) | BUS_BIT(OLEDSIM_BUS_SPI3))
#define BUSES_SERIAL (BUSES_SPI | BUSES_I2C)
#define BUSES_PARALLEL (BUS_BIT(OLEDSIM_BUS_6800) | BUS_BIT(OLEDSIM_BUS_8080))
#define BUSES_ALL (BUSES_SERIAL | BUSES_PARALLEL)

/* Fails with a list of the module's buses unless it has this one. `place` begins the message. */
bool capture_check_bus(const oledsim_module *module, oledsim_bus bus, const char *place,
                       failure *error);

#endif
