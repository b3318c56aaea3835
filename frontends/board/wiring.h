/* The user's --bus and --pin options, as both helpers need them. */
#ifndef OLEDSIM_BOARD_WIRING_H
#define OLEDSIM_BOARD_WIRING_H

#include "base/pin_roles.h"
#include "board/wire.h"

typedef struct {
    role_option roles[ROLE_COUNT]; /* signal is NULL where nothing was said */
    bool has_bus;                  /* given, or shown by the roles */
    oledsim_bus bus;
} wiring;

/* On a bus other than I2C, the roles scl and sda come out as sclk and sdin; and the reverse. */
bool wiring_read(wiring *self, const wire_setup *setup, failure *error);
bool wiring_has(const wiring *self, pin_role role);
/* Whether the role is on a pin of the host, rather than tied or not mentioned. */
bool wiring_is_driven(const wiring *self, pin_role role);
/* The panel's pins that are tied high, and the resting level of those not mentioned. */
uint32_t wiring_fixed_levels(const wiring *self, oledsim_bus bus);
/* Fills in the bus, the pin map and the rails that start off. */
void wiring_describe(const wiring *self, oledsim_bus bus, wire_ready *ready);

#endif
