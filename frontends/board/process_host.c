#include "board/process_host.h"

#include "board/board_parts.h"

bool board_connect_panels(board *self, failure *error)
{
    for (board_pin pin = 0; pin < BOARD_MAX_PINS; pin++) {
        self->nets[pin].next_use = (pin_use){PIN_INPUT, PIN_GPIO, 0};
        self->nets[pin].is_staged = false;
    }
    self->staged_count = 0;
    if (!panels_wire(self, error) || !panels_announce(self, error)) {
        return false;
    }
    /* The pull resistors that the host has just set were there at power-on. */
    for (board_pin pin = 0; pin < BOARD_MAX_PINS; pin++) {
        self->nets[pin].use = self->nets[pin].next_use;
    }
    self->link.now = 0;
    panels_power_on(self);
    return true;
}

bool board_poll(board *self)
{
    if (link_flush_is_due(&self->link)) {
        link_flush(&self->link);
    }
    return link_stop_asked(&self->link);
}

oledsim_time board_next_press(const board *self)
{
    return link_next_button_time(&self->link);
}

void board_mute(board *self)
{
    link_flush(&self->link);
    self->link.muted = true;
}
