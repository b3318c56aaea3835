/* Bytes from the host's I2C controllers, to the panels on their pins and to the devices. The
 * devices answer every controller, since nobody says which one they are wired to. */
#include "board/board_parts.h"

void board_i2c_set_clock(board *self, unsigned controller, oledsim_time period)
{
    if (controller < BOARD_MAX_CONTROLLERS) {
        self->i2c[controller].period = period;
    }
}

static bool has_pin(const board *self, pin_function function, unsigned controller)
{
    board_pin pin = self->given_pins[function][controller];
    return pin != BOARD_NO_PIN && self->nets[pin].use.function == function;
}

/* The controller, or NULL if its bytes go nowhere. */
static i2c_controller *connected(board *self, unsigned controller, oledsim_time time)
{
    if (controller >= BOARD_MAX_CONTROLLERS) {
        return NULL;
    }
    self->i2c[controller].was_used = true;
    /* Events must go out in order of time. */
    if (self->word.is_under_way && self->panel_count > 1) {
        spi_settled_until(self, time);
    }
    bool has_pins = has_pin(self, PIN_SCL, controller) && has_pin(self, PIN_SDA, controller);
    return has_pins ? &self->i2c[controller] : NULL;
}

static void report_clock(board *self, const i2c_controller *bus, oledsim_time time)
{
    for (size_t i = 0; bus->period > 0 && i < self->panel_count; i++) {
        if (bus->panels_listening >> i & 1) {
            link_clock(&self->link, i, time, bus->period);
        }
    }
}

bool board_i2c_start(board *self, unsigned controller, oledsim_time time, unsigned address,
                     bool is_read)
{
    i2c_controller *bus = connected(self, controller, time);
    if (bus == NULL) {
        return false;
    }
    panels_follow_controller(self, PIN_SCL, controller);
    bus->panels_listening = 0;
    for (size_t i = 0; i < self->panel_count; i++) {
        if (panel_is_on_controller(&self->panels[i], PIN_SCL, controller)) {
            bus->panels_called |= 1U << i;
            bus->panels_listening |=
                (unsigned)link_i2c_start(&self->link, i, time, address, is_read) << i;
        }
    }
    report_clock(self, bus, time);
    return register_files_start(&self->devices, address) || bus->panels_listening != 0;
}

bool board_i2c_send(board *self, unsigned controller, oledsim_time time, uint8_t byte)
{
    const i2c_controller *bus = connected(self, controller, time);
    if (bus == NULL) {
        return false;
    }
    bool acknowledged = register_files_send(&self->devices, byte);
    for (size_t i = 0; i < self->panel_count; i++) {
        if ((bus->panels_called >> i & 1) && link_i2c_send(&self->link, i, time, byte)) {
            panel_keep_pins(&self->panels[i]);
            acknowledged = true;
        }
    }
    report_clock(self, bus, time);
    return acknowledged;
}

uint8_t board_i2c_receive(board *self, unsigned controller, oledsim_time time)
{
    const i2c_controller *bus = connected(self, controller, time);
    if (bus == NULL) {
        return 0xFF;
    }
    uint8_t byte = register_files_receive(&self->devices);
    for (size_t i = 0; i < self->panel_count; i++) {
        if (bus->panels_listening >> i & 1) {
            byte &= link_i2c_receive(&self->link, i, time);
        }
    }
    report_clock(self, bus, time);
    return byte;
}

void board_i2c_stop(board *self, unsigned controller, oledsim_time time)
{
    if (controller >= BOARD_MAX_CONTROLLERS) {
        return;
    }
    i2c_controller *bus = &self->i2c[controller];
    for (size_t i = 0; i < self->panel_count; i++) {
        if (bus->panels_called >> i & 1) {
            link_i2c_stop(&self->link, i, time);
        }
    }
    bus->panels_called = bus->panels_listening = 0;
    register_files_stop(&self->devices);
}
