/* The host's pins: what it drives on them, and what it reads back. */
#include "board/board_parts.h"

static net_level driven(bool is_high)
{
    return is_high ? NET_HIGH : NET_LOW;
}

net_level net_level_of(const board *self, board_pin pin)
{
    const net *wire = &self->nets[pin];
    const pin_use *use = &wire->use;
    if (use->function == PIN_SCK || use->function == PIN_MOSI) {
        uint32_t bit = use->function == PIN_SCK ? OLEDSIM_PIN_SCLK : OLEDSIM_PIN_SDIN;
        return driven(self->spi[use->controller].pins & bit);
    }
    if (use->drive == PIN_LOW || use->drive == PIN_HIGH) {
        return driven(use->drive == PIN_HIGH);
    }
    /* A resistor on the board is several times stronger than one in the chip. */
    if (wire->outside != NET_FLOATING) {
        return wire->outside;
    }
    if (wire->is_i2c_wire || use->function != PIN_GPIO || use->drive == PIN_PULL_UP) {
        return NET_PULLED_HIGH;
    }
    return use->drive == PIN_PULL_DOWN ? NET_PULLED_LOW : NET_FLOATING;
}

pin_name board_name_pin(const board *self, board_pin pin)
{
    if (self->host->name_of_pin != NULL) {
        return self->host->name_of_pin(self->context, pin);
    }
    pin_name name;
    snprintf(name.text, sizeof name.text, "%d", pin);
    return name;
}

static bool is_same_use(const pin_use *a, const pin_use *b)
{
    return a->drive == b->drive && a->function == b->function && a->controller == b->controller;
}

static void stage(board *self, board_pin pin, pin_use use)
{
    if (!board_has_pin(pin) || is_same_use(&self->nets[pin].next_use, &use)) {
        return;
    }
    net *wire = &self->nets[pin];
    wire->next_use = use;
    if (!wire->is_staged) {
        wire->is_staged = true;
        self->staged[self->staged_count++] = pin;
    }
}

void board_set_pin(board *self, board_pin pin, pin_drive drive)
{
    stage(self, pin, (pin_use){drive, PIN_GPIO, 0});
}

void board_give_pin(board *self, board_pin pin, pin_function function, unsigned controller)
{
    if (controller < BOARD_MAX_CONTROLLERS) {
        stage(self, pin, (pin_use){PIN_INPUT, function, controller});
    }
}

static bool staged_pins_are_wired(const board *self)
{
    for (size_t i = 0; i < self->staged_count; i++) {
        const net *wire = &self->nets[self->staged[i]];
        if (wire->is_wired || wire->next_use.function != PIN_GPIO) {
            return true;
        }
    }
    return self->idle_level_is_staged;
}

static void apply_staged_pin(board *self, board_pin pin)
{
    net *wire = &self->nets[pin];
    wire->is_staged = false;
    wire->use = wire->next_use;
    wire->has_driven_high |= wire->use.drive == PIN_HIGH;
    pin_function function = wire->use.function;
    if (function != PIN_GPIO) {
        self->given_pins[function][wire->use.controller] = pin;
        bool is_i2c = function == PIN_SCL || function == PIN_SDA;
        panels_follow_controller(self, is_i2c ? PIN_SCL : PIN_SCK, wire->use.controller);
    }
}

void board_commit(board *self, oledsim_time time)
{
    bool reaches_panels = staged_pins_are_wired(self);
    if (reaches_panels) {
        spi_catch_up(self, time);
        panels_catch_up(self, time);
    }
    for (size_t i = 0; i < self->staged_count; i++) {
        apply_staged_pin(self, self->staged[i]);
    }
    self->staged_count = 0;
    for (size_t i = 0; self->idle_level_is_staged && i < BOARD_MAX_CONTROLLERS; i++) {
        if (!self->word.is_under_way || self->word.controller != i) {
            self->spi[i].pins = (self->spi[i].pins & OLEDSIM_PIN_SDIN) | self->spi[i].next_pins;
        }
    }
    self->idle_level_is_staged = false;
    if (reaches_panels) {
        panels_settle(self, time);
    }
}

/* True if a panel on a parallel bus is driving the pin, with its level. */
static bool panel_drives(const board *self, board_pin pin, oledsim_time time, bool *level)
{
    for (size_t i = 0; i < self->panel_count; i++) {
        const wired_panel *panel = &self->panels[i];
        for (int bit = 0; panel_roles_are_parallel(&panel->roles) && bit < 8; bit++) {
            if (panel->wires[bit] != pin) {
                continue;
            }
            oledsim_output output = oledsim_outputs(self->link.panels[i].sim, time);
            if (output.driven >> bit & 1) {
                *level = output.levels >> bit & 1;
                return true;
            }
        }
    }
    return false;
}

bool board_level(board *self, board_pin pin, oledsim_time time)
{
    if (!board_has_pin(pin)) {
        return false;
    }
    if (self->nets[pin].is_wired) {
        bool level = false;
        panels_catch_up(self, time);
        if (self->nets[pin].is_held_low || panel_drives(self, pin, time, &level)) {
            return level;
        }
    }
    net_level level = net_level_of(self, pin);
    return level == NET_HIGH || level == NET_PULLED_HIGH;
}

bool board_floats(const board *self, board_pin pin)
{
    return board_has_pin(pin) && net_level_of(self, pin) == NET_FLOATING;
}

bool board_is_held_low(board *self, board_pin pin, oledsim_time time)
{
    if (!board_has_pin(pin)) {
        return false;
    }
    panels_catch_up(self, time);
    return self->nets[pin].is_held_low || self->nets[pin].outside == NET_LOW;
}

double board_volts(board *self, board_pin pin, oledsim_time time)
{
    if (board_has_pin(pin)) {
        const net *wire = &self->nets[pin];
        bool is_output = wire->use.drive == PIN_LOW || wire->use.drive == PIN_HIGH;
        if (!is_output && wire->outside != NET_FLOATING) {
            return wire->outside_volts;
        }
    }
    return board_level(self, pin, time) ? self->volts : 0;
}

double board_supply_volts(const board *self)
{
    return self->volts;
}

void board_note_poll(board *self, board_pin pin)
{
    if (!board_has_pin(pin)) {
        return;
    }
    net *wire = &self->nets[pin];
    if (!wire->was_polled_floating && !wire->is_wired && net_level_of(self, pin) == NET_FLOATING) {
        wire->was_polled_floating = true;
        pin_name name = board_name_pin(self, pin);
        board_remark(self, "%s floats as it is polled, and reads low (--input %s=high sets it)",
                     name.text, name.text);
    }
}
