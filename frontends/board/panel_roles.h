/* The user's --bus and --pin options for one panel, as a helper needs them. */
#ifndef OLEDSIM_BOARD_PANEL_ROLES_H
#define OLEDSIM_BOARD_PANEL_ROLES_H

#include "base/pin_roles.h"
#include "board/protocol.h"

typedef struct panel_roles {
    role_option roles[ROLE_COUNT]; /* signal is NULL where nothing was said */
    bool has_bus;                  /* given, or shown by the roles */
    oledsim_bus bus;
} panel_roles;

/* On a bus other than I2C, the roles scl and sda come out as sclk and sdin; and the reverse. */
bool panel_roles_read(panel_roles *self, const panel_setup *setup, failure *error);
bool panel_roles_have(const panel_roles *self, pin_role role);
/* Whether the role is on a pin of the host, rather than tied or not mentioned. */
bool panel_role_is_driven(const panel_roles *self, pin_role role);
bool panel_roles_are_parallel(const panel_roles *self);
/* The panel's pins that are tied high, and the resting level of those not mentioned. */
uint32_t panel_roles_fixed_levels(const panel_roles *self, oledsim_bus bus);
/* The bus, the pin map and the rails that start off. */
panel_wiring panel_roles_describe(const panel_roles *self, oledsim_bus bus);

#endif
