/* From the levels on the nets to the pins and rails of each panel, and their answers on SDA. */
#include "board/board_parts.h"

/* How long a device holds SDA after SCL falls (UM10204, table 10, note 3). */
#define DEVICE_HOLD_TIME (300 * OLEDSIM_NS)
/* An edge of the host's can make a target move SDA at once, which the others must then see. */
enum { SETTLING_ROUNDS = 3 };

/* Undriven, RES# counts as low until the firmware first takes it, and as pulled up after that. If
 * it started high, making the pin an output would look like a reset pulse that is too short. */
static uint32_t sense_reset(wired_panel *panel, net_level level)
{
    if (level == NET_FLOATING) {
        return panel->reset_was_driven ? OLEDSIM_PIN_RES_N : 0;
    }
    panel->reset_was_driven = true;
    return level == NET_HIGH || level == NET_PULLED_HIGH ? OLEDSIM_PIN_RES_N : 0;
}

static net_level wire_level(const wired_panel *panel, int wire)
{
    const board *self = panel->owner;
    board_pin pin = panel->wires[wire];
    net_level level = self->nets[pin].is_held_low ? NET_LOW : net_level_of(self, pin);
    if ((panel->inverted_wires >> wire & 1) == 0 || level == NET_FLOATING) {
        return level;
    }
    return level == NET_LOW || level == NET_PULLED_LOW ? NET_HIGH : NET_LOW;
}

static uint32_t sense_pin(wired_panel *panel, int wire)
{
    uint32_t pin = 1U << wire;
    net_level level = wire_level(panel, wire);
    if (pin == OLEDSIM_PIN_RES_N) {
        return sense_reset(panel, level);
    }
    /* A pull resistor is too weak to count as driving the data bus against the panel. */
    bool is_data_bus = (pin & OLEDSIM_PIN_DATA) != 0 && panel_roles_are_parallel(&panel->roles);
    if (level == NET_FLOATING || (is_data_bus && level != NET_HIGH && level != NET_LOW)) {
        return OLEDSIM_Z(pin);
    }
    return level == NET_HIGH || level == NET_PULLED_HIGH ? pin : 0;
}

static uint32_t sense_pins(wired_panel *panel)
{
    uint32_t pins = panel->fixed_levels;
    for (int wire = 0; wire < OLEDSIM_PIN_COUNT; wire++) {
        if (panel->wires[wire] != BOARD_NO_PIN) {
            pins = (pins & ~(1U << wire)) | sense_pin(panel, wire);
        }
    }
    return pins;
}

static unsigned sense_rails(const wired_panel *panel)
{
    unsigned rails = 0;
    for (int rail = 0; rail < OLEDSIM_RAIL_COUNT; rail++) {
        if (panel->wires[OLEDSIM_PIN_COUNT + rail] != BOARD_NO_PIN) {
            net_level level = wire_level(panel, OLEDSIM_PIN_COUNT + rail);
            rails |= (unsigned)(level == NET_HIGH || level == NET_PULLED_HIGH) << rail;
        }
    }
    return rails;
}

void panel_send_pins(wired_panel *panel, oledsim_time time, uint32_t pins)
{
    if (pins != panel->sent) {
        panel->sent = pins;
        link_pins(&panel->owner->link, panel->index, time, pins);
    }
}

/* What moves in one port write moves together. It is sent in the order that the manuals ask for:
 * VDD comes first and goes last, and the pins move while the rails are up. True if a pin moved. */
static bool follow_wires(wired_panel *panel, oledsim_time time)
{
    helper_link *link = &panel->owner->link;
    unsigned rails = sense_rails(panel);
    for (int rail = 0; rail < OLEDSIM_RAIL_COUNT; rail++) {
        if ((rails & ~panel->rails) >> rail & 1) {
            link_rail(link, panel->index, time, (oledsim_rail)rail, true);
        }
    }
    uint32_t pins = sense_pins(panel);
    bool moved = pins != panel->sensed;
    if (moved && panel->owner->host->timing_is_estimated) {
        estimated_panel_follow(panel, time, pins);
    } else if (moved) {
        panel_send_pins(panel, time, pins);
    }
    if (pins & ~panel->sensed & OLEDSIM_PIN_CS_N) {
        spi_note_deselected(panel, time);
    }
    panel->sensed = pins;
    for (int rail = OLEDSIM_RAIL_COUNT; rail-- > 0;) {
        if ((panel->rails & ~rails) >> rail & 1) {
            link_rail(link, panel->index, time, (oledsim_rail)rail, false);
        }
    }
    panel->rails = rails;
    return moved;
}

static void expect_move(board *self, oledsim_time time, oledsim_time move_at)
{
    if (move_at > time && move_at < self->sda_moves_at) {
        self->sda_moves_at = move_at;
    }
}

static bool panel_pulls_sda(wired_panel *panel, oledsim_time time)
{
    board *self = panel->owner;
    if (self->host->timing_is_estimated) {
        return panel->listener.pulls_sda;
    }
    oledsim_output output = oledsim_outputs(self->link.panels[panel->index].sim, time);
    expect_move(self, time, output.next_change);
    return (output.driven & ~output.levels & OLEDSIM_PIN_SDA) != 0;
}

static bool devices_are_wired(const board *self)
{
    return self->link.setup.board.device_count > 0 &&
           self->device_wires[CLOCK_WIRE] != BOARD_NO_PIN &&
           self->device_wires[DATA_WIRE] != BOARD_NO_PIN;
}

static board_pin sda_of(const wired_panel *panel)
{
    return panel->roles.bus == OLEDSIM_BUS_I2C ? panel->wires[DATA_WIRE] : BOARD_NO_PIN;
}

/* Works out which nets the panels and devices hold low. False if none of them is on I2C. */
static bool gather_answers(board *self, oledsim_time time)
{
    bool has_i2c = devices_are_wired(self);
    self->sda_moves_at = OLEDSIM_NEVER;
    for (size_t i = 0; i < self->panel_count; i++) {
        if (sda_of(&self->panels[i]) != BOARD_NO_PIN) {
            self->nets[sda_of(&self->panels[i])].is_held_low = false;
            has_i2c = true;
        }
    }
    if (devices_are_wired(self)) {
        if (time >= self->devices_move_at) {
            self->devices_pull_sda = self->device_listener.pulls_sda;
        }
        expect_move(self, time, self->devices_move_at);
        self->nets[self->device_wires[DATA_WIRE]].is_held_low = self->devices_pull_sda;
    }
    for (size_t i = 0; i < self->panel_count; i++) {
        wired_panel *panel = &self->panels[i];
        if (sda_of(panel) != BOARD_NO_PIN && panel_pulls_sda(panel, time)) {
            self->nets[sda_of(panel)].is_held_low = true;
        }
    }
    return has_i2c;
}

static bool is_high(const board *self, board_pin pin)
{
    net_level level = net_level_of(self, pin);
    return !self->nets[pin].is_held_low && (level == NET_HIGH || level == NET_PULLED_HIGH);
}

/* True if the devices mean to move SDA. */
static bool devices_follow_wires(board *self, oledsim_time time)
{
    i2c_target *listener = &self->device_listener;
    bool pulled = listener->pulls_sda;
    i2c_target_follow(listener, time, is_high(self, self->device_wires[CLOCK_WIRE]),
                      is_high(self, self->device_wires[DATA_WIRE]));
    if (listener->pulls_sda == pulled) {
        return false;
    }
    self->devices_move_at = time + (self->host->timing_is_estimated ? 0 : DEVICE_HOLD_TIME);
    return true;
}

void panels_settle(board *self, oledsim_time time)
{
    bool may_move = true;
    for (int round = 0; may_move && round < SETTLING_ROUNDS; round++) {
        bool has_i2c = gather_answers(self, time);
        bool moved = devices_are_wired(self) && devices_follow_wires(self, time);
        for (size_t i = 0; i < self->panel_count; i++) {
            moved |= follow_wires(&self->panels[i], time);
        }
        may_move = has_i2c && moved;
    }
}

void panels_catch_up(board *self, oledsim_time time)
{
    while (self->sda_moves_at <= time) {
        panels_settle(self, self->sda_moves_at);
    }
}

void panels_power_on(board *self)
{
    self->sda_moves_at = OLEDSIM_NEVER;
    for (size_t i = 0; i < self->panel_count; i++) {
        wired_panel *panel = &self->panels[i];
        panel->sensed = panel->sent = sense_pins(panel);
        if (self->host->timing_is_estimated) {
            estimated_panel_open(panel);
        }
        link_pins(&self->link, i, 0, panel->sent);
    }
    panels_settle(self, 0);
}
