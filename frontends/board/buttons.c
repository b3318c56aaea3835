/* What the buttons, the --input levels and the board's resistors do to the host's pins. */
#include "board/board_parts.h"

static bool is_pull(outside_kind kind)
{
    return kind == OUTSIDE_PULL_UP || kind == OUTSIDE_PULL_DOWN;
}

static double volts_of(const board *self, const board_input *input)
{
    if (input->kind == OUTSIDE_VOLTS) {
        return input->volts;
    }
    return input->kind == OUTSIDE_HIGH || input->kind == OUTSIDE_PULL_UP ? self->volts : 0;
}

static void put_on_net(board *self, net *wire, const board_input *input)
{
    wire->outside_volts = volts_of(self, input);
    bool is_high = wire->outside_volts > self->volts / 2;
    if (is_pull(input->kind)) {
        wire->outside = is_high ? NET_PULLED_HIGH : NET_PULLED_LOW;
    } else {
        wire->outside = is_high ? NET_HIGH : NET_LOW;
    }
}

/* From the weakest to the strongest: a button's resistor, an input, and a button that is down. */
static void work_out_net(board *self, board_pin pin)
{
    const board_description *parts = &self->link.setup.board;
    net *wire = &self->nets[pin];
    const board_input *lowest_pressed = NULL;
    for (size_t i = 0; i < parts->button_count; i++) {
        const board_input *pressed = &parts->buttons[i].pressed;
        if (self->button_pins[i] != pin) {
            continue;
        }
        outside_kind rest = pressed->kind == OUTSIDE_HIGH ? OUTSIDE_PULL_DOWN : OUTSIDE_PULL_UP;
        put_on_net(self, wire, &(board_input){.kind = rest});
        if (self->button_holds[i] > 0 &&
            (lowest_pressed == NULL || volts_of(self, pressed) < volts_of(self, lowest_pressed))) {
            lowest_pressed = pressed;
        }
    }
    for (size_t i = 0; i < parts->input_count; i++) {
        if (self->input_pins[i] == pin) {
            put_on_net(self, wire, &parts->inputs[i]);
        }
    }
    if (lowest_pressed != NULL) {
        put_on_net(self, wire, lowest_pressed);
    }
}

static bool wire_input(board *self, const board_input *input, board_pin *pin, failure *error)
{
    *pin = board_find_pin(self, input->pin, input->origin, error);
    if (*pin == BOARD_NO_PIN) {
        return false;
    }
    if (self->nets[*pin].is_wired && !is_pull(input->kind) && *pin != self->device_wires[0] &&
        *pin != self->device_wires[1]) {
        fail(error, "%s: %s is wired to the panel", input->origin, board_name_pin(self, *pin).text);
        return fail_hint(error, "another pin, or move the panel with --pin");
    }
    if (volts_of(self, input) > self->volts) {
        return fail(error, "%s: that is above the board's supply of %g V", input->origin,
                    self->volts);
    }
    work_out_net(self, *pin);
    return true;
}

bool buttons_wire(board *self, failure *error)
{
    const board_description *parts = &self->link.setup.board;
    for (size_t i = 0; i < BOARD_MAX_BUTTONS; i++) {
        self->button_pins[i] = BOARD_NO_PIN;
    }
    for (size_t i = 0; i < BOARD_MAX_INPUTS; i++) {
        self->input_pins[i] = BOARD_NO_PIN;
    }
    bool wired = true;
    for (size_t i = 0; wired && i < parts->button_count; i++) {
        wired = wire_input(self, &parts->buttons[i].pressed, &self->button_pins[i], error);
    }
    for (size_t i = 0; wired && i < parts->input_count; i++) {
        wired = wire_input(self, &parts->inputs[i], &self->input_pins[i], error);
    }
    return wired;
}

void buttons_apply(board *self)
{
    /* Changes of one instant are summed first, so that one press may begin as another ends. */
    uint32_t moved = 0;
    button_change change;
    while (link_take_button_change(&self->link, self->now, &change)) {
        self->button_holds[change.button] += change.is_down ? 1 : -1;
        moved |= 1U << change.button;
    }
    for (size_t i = 0; moved != 0 && i < BOARD_MAX_BUTTONS; i++) {
        if ((moved >> i & 1) == 0) {
            continue;
        }
        board_pin pin = self->button_pins[i];
        double before = self->nets[pin].outside_volts;
        work_out_net(self, pin);
        if (self->nets[pin].outside_volts != before && self->host->on_input != NULL) {
            self->host->on_input(self->context, pin);
        }
    }
}
