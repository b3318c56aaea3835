#include "board/wiring.h"

#include <string.h>

bool wiring_has(const wiring *self, pin_role role)
{
    return self->roles[role].signal != NULL;
}

bool wiring_is_driven(const wiring *self, pin_role role)
{
    return wiring_has(self, role) && self->roles[role].level < 0;
}

static bool infer_bus(wiring *self)
{
    if (wiring_has(self, ROLE_E) || wiring_has(self, ROLE_RW)) {
        self->bus = OLEDSIM_BUS_6800;
    } else if (wiring_has(self, ROLE_WR) || wiring_has(self, ROLE_RD) || wiring_has(self, ROLE_D)) {
        self->bus = OLEDSIM_BUS_8080;
    } else if (wiring_is_driven(self, ROLE_DC) || wiring_is_driven(self, ROLE_CS) ||
               wiring_has(self, ROLE_SCLK) || wiring_has(self, ROLE_SDIN)) {
        self->bus = OLEDSIM_BUS_SPI4;
    } else if (wiring_has(self, ROLE_SCL) || wiring_has(self, ROLE_SDA)) {
        self->bus = OLEDSIM_BUS_I2C;
    } else {
        return false;
    }
    return true;
}

static void rename_role(wiring *self, pin_role from, pin_role to)
{
    if (wiring_has(self, from) && !wiring_has(self, to)) {
        self->roles[to] = self->roles[from];
        self->roles[to].role = to;
        self->roles[from].signal = NULL;
    }
}

/* Modules label their serial pins SCL and SDA, or D0 and D1, whichever bus they are strapped to. */
static void name_serial_roles(wiring *self)
{
    if (self->bus == OLEDSIM_BUS_6800 || self->bus == OLEDSIM_BUS_8080) {
        return;
    }
    bool is_i2c = self->bus == OLEDSIM_BUS_I2C;
    pin_role clock = is_i2c ? ROLE_SCL : ROLE_SCLK;
    pin_role data = is_i2c ? ROLE_SDA : ROLE_SDIN;
    rename_role(self, is_i2c ? ROLE_SCLK : ROLE_SCL, clock);
    rename_role(self, is_i2c ? ROLE_SDIN : ROLE_SDA, data);
    rename_role(self, ROLE_D0, clock);
    rename_role(self, ROLE_D0 + 1, data);
}

static bool check_roles(const wiring *self, failure *error)
{
    for (pin_role role = 0; role < ROLE_VDD; role++) {
        if (!wiring_is_driven(self, role)) {
            continue;
        }
        const char *signal = self->roles[role].signal;
        if (!self->has_bus && role != ROLE_RES) {
            fail(error, "--pin %s=%s: the pins given do not show which bus is meant",
                 role_name(role), signal);
            return fail_hint(error, "add --bus");
        }
        if (self->has_bus && (role_buses(role) >> self->bus & 1) == 0) {
            return fail(error, "--pin %s=%s: the %s bus has no such pin", role_name(role), signal,
                        oledsim_bus_name(self->bus));
        }
    }
    return true;
}

bool wiring_read(wiring *self, const wire_setup *setup, failure *error)
{
    *self = (wiring){.bus = setup->config.bus};
    for (size_t i = 0; i < setup->pin_count; i++) {
        role_option option;
        if (!role_parse(setup->pins[i], &option, error)) {
            return false;
        }
        self->roles[option.role] = option;
    }
    self->has_bus = setup->bus_given || infer_bus(self);
    if (self->has_bus) {
        name_serial_roles(self);
    }
    return check_roles(self, error);
}

uint32_t wiring_fixed_levels(const wiring *self, oledsim_bus bus)
{
    uint32_t levels = OLEDSIM_PIN_RES_N;
    if (bus == OLEDSIM_BUS_I2C) {
        levels |= OLEDSIM_PIN_SCL | OLEDSIM_PIN_SDA;
    } else if (bus == OLEDSIM_BUS_8080) {
        levels |= OLEDSIM_PIN_WR_N | OLEDSIM_PIN_RD_N;
    } else if (bus == OLEDSIM_BUS_6800) {
        levels |= OLEDSIM_PIN_E;
    }
    for (pin_role role = 0; role < ROLE_VDD; role++) {
        if (wiring_has(self, role)) {
            levels &= ~role_pins(role);
            levels |= self->roles[role].level == 1 ? role_pins(role) : 0;
        }
    }
    return levels;
}

void wiring_describe(const wiring *self, oledsim_bus bus, wire_ready *ready)
{
    memset(ready, 0, sizeof *ready);
    ready->bus = bus;
    for (pin_role role = 0; role < ROLE_COUNT; role++) {
        if (!wiring_has(self, role)) {
            continue;
        }
        size_t used = strlen(ready->pin_map);
        snprintf(ready->pin_map + used, sizeof ready->pin_map - used, "%s--pin %s=%s",
                 used > 0 ? " " : "", role_name(role), self->roles[role].signal);
        if (role >= ROLE_VDD && self->roles[role].level != 1) {
            ready->rails_off |= 1U << (role - ROLE_VDD);
        }
    }
}
