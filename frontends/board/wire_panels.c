/* From --pin options, the host's defaults and its controllers to the wires of each panel. */
#include <string.h>

#include "board/board_parts.h"
#include "config/parse_value.h"

void board_default_pin(board *self, pin_function function, const char *name)
{
    self->default_pins[function] = name;
}

board_pin board_find_pin(board *self, const char *name, const char *origin, failure *error)
{
    fail(error, "there is no such pin");
    board_pin pin = self->host->pin_by_name(self->context, name, error);
    if (!board_has_pin(pin)) {
        fail_within(error, "%s", origin);
        return BOARD_NO_PIN;
    }
    return pin;
}

static bool is_on_i2c(const wired_panel *panel)
{
    return panel->roles.bus == OLEDSIM_BUS_I2C;
}

static pin_role serial_role(const wired_panel *panel, int wire)
{
    if (is_on_i2c(panel)) {
        return wire == CLOCK_WIRE ? ROLE_SCL : ROLE_SDA;
    }
    return wire == CLOCK_WIRE ? ROLE_SCLK : ROLE_SDIN;
}

static pin_function serial_function(const wired_panel *panel, int wire)
{
    if (is_on_i2c(panel)) {
        return wire == CLOCK_WIRE ? PIN_SCL : PIN_SDA;
    }
    return wire == CLOCK_WIRE ? PIN_SCK : PIN_MOSI;
}

static bool add_wire(wired_panel *panel, int wire, board_pin pin, const char *origin,
                     failure *error)
{
    /* One output may well switch several rails. */
    for (int other = 0; other < OLEDSIM_PIN_COUNT; other++) {
        if (other != wire && panel->wires[other] == pin) {
            return fail(error, "%s: %s is already wired to another pin of the panel", origin,
                        board_name_pin(panel->owner, pin).text);
        }
    }
    panel->wires[wire] = pin;
    return true;
}

static bool wire_port(wired_panel *panel, const char *name, const char *origin, failure *error)
{
    const board *self = panel->owner;
    if (self->host->port_by_name == NULL) {
        fail(error, "%s: this processor's pins must be named one by one", origin);
        return fail_hint(error, "--pin for each of d0 to d7");
    }
    board_pin first = self->host->port_by_name(self->context, name, error);
    bool wired = first != BOARD_NO_PIN || fail_within(error, "%s", origin);
    for (int bit = 0; wired && bit < 8; bit++) {
        wired = add_wire(panel, bit, first + bit, origin, error);
    }
    return wired;
}

static bool wire_role(wired_panel *panel, const role_option *option, failure *error)
{
    char origin[160];
    snprintf(origin, sizeof origin, "--pin %s=%s", role_name(option->role), option->signal);
    bool is_inverted = option->signal[0] == '~';
    const char *name = option->signal + is_inverted;
    if (is_inverted && (option->role == ROLE_SCL || option->role == ROLE_SDA)) {
        return fail(error, "%s: I2C's wires carry both ways, so they cannot be inverted", origin);
    }
    if (option->role == ROLE_D) {
        panel->inverted_wires |= is_inverted ? OLEDSIM_PIN_DATA : 0;
        return wire_port(panel, name, origin, error);
    }
    board_pin pin = board_find_pin(panel->owner, name, origin, error);
    int wire = option->role >= ROLE_VDD ? OLEDSIM_PIN_COUNT + (int)(option->role - ROLE_VDD)
                                        : __builtin_ctz(role_pins(option->role));
    panel->inverted_wires |= (uint32_t)is_inverted << wire;
    return pin != BOARD_NO_PIN && add_wire(panel, wire, pin, origin, error);
}

static bool require(const panel_roles *roles, pin_role role, failure *error)
{
    if (panel_roles_have(roles, role)) {
        return true;
    }
    fail(error, "the %s bus needs to know which pin is %s", oledsim_bus_name(roles->bus),
         role_name(role));
    bool may_be_three_wire = roles->bus == OLEDSIM_BUS_SPI4 && role == ROLE_DC;
    return fail_hint(error, "add --pin %s=PIN%s", role_name(role),
                     may_be_three_wire ? "\nif the module has no D/C# pin: --bus spi3" : "");
}

static bool complete_parallel(const panel_roles *roles, failure *error)
{
    for (pin_role role = ROLE_D0; role <= ROLE_D7 && !panel_roles_have(roles, ROLE_D); role++) {
        if (!require(roles, role, error)) {
            return fail_hint(error, "add --pin d=PORTD for a whole port, or each of d0 to d7");
        }
    }
    pin_role strobe = roles->bus == OLEDSIM_BUS_8080 ? ROLE_WR : ROLE_E;
    return require(roles, ROLE_DC, error) && require(roles, strobe, error);
}

static bool complete_serial(wired_panel *panel, failure *error)
{
    const board *self = panel->owner;
    panel_roles *roles = &panel->roles;
    for (int wire = CLOCK_WIRE; wire <= DATA_WIRE; wire++) {
        pin_role role = serial_role(panel, wire);
        if (!panel_roles_have(roles, role)) {
            const char *name = self->default_pins[serial_function(panel, wire)];
            roles->roles[role] = (role_option){.role = role, .signal = name, .level = -1};
            panel->follows_controller[wire] = self->host->routes_pins;
        }
        if (!panel->follows_controller[wire] && !require(roles, role, error)) {
            return false;
        }
    }
    return roles->bus != OLEDSIM_BUS_SPI4 || require(roles, ROLE_DC, error);
}

static bool wire_panel(wired_panel *panel, const panel_setup *setup, failure *error)
{
    for (int wire = 0; wire < PANEL_WIRES; wire++) {
        panel->wires[wire] = BOARD_NO_PIN;
    }
    panel_roles *roles = &panel->roles;
    if (!panel_roles_read(roles, setup, error)) {
        return false;
    }
    const board *self = panel->owner;
    if (self->host->complete_roles != NULL) {
        self->host->complete_roles(self->context, panel->index, self->panel_count, roles);
    }
    /* Every other bus has a pin that only the user can name. */
    roles->bus = roles->has_bus ? roles->bus : OLEDSIM_BUS_I2C;
    if (!(panel_roles_are_parallel(roles) ? complete_parallel(roles, error)
                                          : complete_serial(panel, error))) {
        return false;
    }
    for (pin_role role = 0; role < ROLE_COUNT; role++) {
        if (panel_role_is_driven(roles, role) && !wire_role(panel, &roles->roles[role], error)) {
            return false;
        }
    }
    panel->fixed_levels = panel_roles_fixed_levels(roles, roles->bus);
    return true;
}

static void mark_net(board *self, board_pin pin, bool is_i2c)
{
    if (pin != BOARD_NO_PIN) {
        self->nets[pin].is_wired = true;
        self->nets[pin].is_i2c_wire |= is_i2c;
    }
}

/* The devices share the wires of the first panel on I2C. */
static void mark_nets(board *self)
{
    for (board_pin pin = 0; pin < BOARD_MAX_PINS; pin++) {
        self->nets[pin].is_wired = self->nets[pin].is_i2c_wire = false;
    }
    for (size_t i = self->panel_count; i-- > 0;) {
        const wired_panel *panel = &self->panels[i];
        for (int wire = 0; wire < PANEL_WIRES; wire++) {
            mark_net(self, panel->wires[wire], is_on_i2c(panel) && wire <= DATA_WIRE);
        }
        if (is_on_i2c(panel)) {
            memcpy(self->device_wires, panel->wires, sizeof self->device_wires);
        }
    }
    if (self->link.setup.board.device_count > 0) {
        mark_net(self, self->device_wires[CLOCK_WIRE], true);
        mark_net(self, self->device_wires[DATA_WIRE], true);
    }
}

static board_pin default_pin(board *self, pin_function function)
{
    failure unused;
    const char *name = self->default_pins[function];
    return name != NULL ? board_find_pin(self, name, "", &unused) : BOARD_NO_PIN;
}

bool panels_wire(board *self, failure *error)
{
    const run_setup *setup = &self->link.setup;
    self->panel_count = setup->panel_count;
    for (size_t i = 0; i < self->panel_count; i++) {
        wired_panel *panel = &self->panels[i];
        *panel = (wired_panel){.owner = self, .index = i};
        if (!wire_panel(panel, &setup->panels[i], error)) {
            return self->panel_count > 1 && fail_within(error, "panel %s", setup->panels[i].name);
        }
    }
    self->device_wires[CLOCK_WIRE] = default_pin(self, PIN_SCL);
    self->device_wires[DATA_WIRE] = default_pin(self, PIN_SDA);
    mark_nets(self);
    return true;
}

bool panels_announce(board *self, failure *error)
{
    panel_wiring wirings[PROTOCOL_MAX_PANELS];
    for (size_t i = 0; i < self->panel_count; i++) {
        wirings[i] = panel_roles_describe(&self->panels[i].roles, self->panels[i].roles.bus);
    }
    return link_ready(&self->link, wirings, error);
}

static bool has_wire_on(const wired_panel *panel, board_pin pin)
{
    for (int wire = 0; wire < PANEL_WIRES; wire++) {
        if (panel->wires[wire] == pin) {
            return true;
        }
    }
    return false;
}

/* True if a wire has moved. */
static bool follow_controller(wired_panel *panel, unsigned controller)
{
    bool moved = false;
    for (int wire = CLOCK_WIRE; wire <= DATA_WIRE; wire++) {
        board_pin pin = panel->owner->given_pins[serial_function(panel, wire)][controller];
        if (panel->follows_controller[wire] && pin != BOARD_NO_PIN && !has_wire_on(panel, pin)) {
            panel->wires[wire] = pin;
            moved = true;
        }
    }
    return moved;
}

void panels_follow_controller(board *self, pin_function clock, unsigned controller)
{
    bool moved = false;
    bool has_panel_on_bus = false;
    for (size_t i = 0; i < self->panel_count; i++) {
        wired_panel *panel = &self->panels[i];
        if (serial_function(panel, CLOCK_WIRE) == clock) {
            has_panel_on_bus = true;
            moved |= follow_controller(panel, controller);
        }
    }
    /* With no panel to share wires with, the devices are where I2C was last set up. */
    for (int wire = CLOCK_WIRE; clock == PIN_SCL && !has_panel_on_bus && wire <= DATA_WIRE;
         wire++) {
        board_pin pin = self->given_pins[wire == CLOCK_WIRE ? PIN_SCL : PIN_SDA][controller];
        moved |= self->device_wires[wire] != pin;
        self->device_wires[wire] = pin;
    }
    if (moved) {
        mark_nets(self);
    }
}

bool panel_is_on_controller(const wired_panel *panel, pin_function clock, unsigned controller)
{
    if (panel_roles_are_parallel(&panel->roles) || serial_function(panel, CLOCK_WIRE) != clock) {
        return false;
    }
    for (int wire = CLOCK_WIRE; wire <= DATA_WIRE; wire++) {
        board_pin pin = panel->wires[wire];
        const pin_use *use = pin != BOARD_NO_PIN ? &panel->owner->nets[pin].use : NULL;
        if (use == NULL || (panel->inverted_wires >> wire & 1) ||
            use->function != serial_function(panel, wire) || use->controller != controller) {
            return false;
        }
    }
    return true;
}

void panel_keep_pins(wired_panel *panel)
{
    if (!panel->follows_controller[CLOCK_WIRE] && !panel->follows_controller[DATA_WIRE]) {
        return;
    }
    panel_roles named = panel->roles;
    pin_name names[2];
    for (int wire = CLOCK_WIRE; wire <= DATA_WIRE; wire++) {
        if (panel->follows_controller[wire] && panel->wires[wire] != BOARD_NO_PIN) {
            names[wire] = board_name_pin(panel->owner, panel->wires[wire]);
            named.roles[serial_role(panel, wire)].signal = names[wire].text;
        }
        panel->follows_controller[wire] = false;
    }
    panel_wiring wiring = panel_roles_describe(&named, named.bus);
    link_send_pin_map(&panel->owner->link, panel->index, &wiring);
}
