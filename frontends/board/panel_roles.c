#include "board/panel_roles.h"

#include "base/append.h"

bool panel_roles_have(const panel_roles *self, pin_role role)
{
    return self->roles[role].signal != NULL;
}

bool panel_role_is_driven(const panel_roles *self, pin_role role)
{
    return panel_roles_have(self, role) && self->roles[role].level < 0;
}

bool panel_roles_are_parallel(const panel_roles *self)
{
    return self->bus == OLEDSIM_BUS_6800 || self->bus == OLEDSIM_BUS_8080;
}

static bool infer_bus(panel_roles *self)
{
    if (panel_roles_have(self, ROLE_E) || panel_roles_have(self, ROLE_RW)) {
        self->bus = OLEDSIM_BUS_6800;
    } else if (panel_roles_have(self, ROLE_WR) || panel_roles_have(self, ROLE_RD) ||
               panel_roles_have(self, ROLE_D)) {
        self->bus = OLEDSIM_BUS_8080;
    } else if (panel_role_is_driven(self, ROLE_DC) || panel_role_is_driven(self, ROLE_CS) ||
               panel_roles_have(self, ROLE_SCLK) || panel_roles_have(self, ROLE_SDIN)) {
        self->bus = OLEDSIM_BUS_SPI4;
    } else if (panel_roles_have(self, ROLE_SCL) || panel_roles_have(self, ROLE_SDA)) {
        self->bus = OLEDSIM_BUS_I2C;
    } else {
        return false;
    }
    return true;
}

static void rename_role(panel_roles *self, pin_role from, pin_role to)
{
    if (panel_roles_have(self, from) && !panel_roles_have(self, to)) {
        self->roles[to] = self->roles[from];
        self->roles[to].role = to;
        self->roles[from].signal = NULL;
    }
}

/* Modules label their serial pins SCL and SDA, or D0 and D1, whichever bus they are strapped to. */
static void name_serial_roles(panel_roles *self)
{
    if (panel_roles_are_parallel(self)) {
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

static bool check_roles(const panel_roles *self, failure *error)
{
    for (pin_role role = 0; role < ROLE_VDD; role++) {
        if (!panel_role_is_driven(self, role)) {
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

bool panel_roles_read(panel_roles *self, const panel_setup *setup, failure *error)
{
    *self = (panel_roles){.bus = setup->config.bus};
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

uint32_t panel_roles_fixed_levels(const panel_roles *self, oledsim_bus bus)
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
        if (panel_roles_have(self, role)) {
            levels &= ~role_pins(role);
            levels |= self->roles[role].level == 1 ? role_pins(role) : 0;
        }
    }
    return levels;
}

panel_wiring panel_roles_describe(const panel_roles *self, oledsim_bus bus)
{
    panel_wiring wiring = {.bus = bus};
    for (pin_role role = 0; role < ROLE_COUNT; role++) {
        if (!panel_roles_have(self, role)) {
            continue;
        }
        append(wiring.pin_map, sizeof wiring.pin_map, " ", "--pin %s=%s", role_name(role),
               self->roles[role].signal);
        if (role >= ROLE_VDD && self->roles[role].level != 1) {
            wiring.rails_off |= 1U << (role - ROLE_VDD);
        }
    }
    return wiring;
}
