/* The usual reason for a dark panel in a run is that nobody said where it is wired. */
#include "base/append.h"
#include "board/board_parts.h"

static bool advise_i2c_pins(board *self)
{
    for (unsigned i = 0; i < BOARD_MAX_CONTROLLERS; i++) {
        board_pin scl = self->given_pins[PIN_SCL][i];
        board_pin sda = self->given_pins[PIN_SDA][i];
        const board_pin *wires = self->panels[0].wires;
        failure advice;
        if (!self->i2c[i].was_used) {
            continue;
        }
        if (scl == BOARD_NO_PIN || sda == BOARD_NO_PIN) {
            fail(&advice, "the firmware uses an I2C controller, but has not given it both pins");
        } else if (scl != wires[CLOCK_WIRE] || sda != wires[DATA_WIRE]) {
            fail(&advice, "the firmware uses its I2C controller, but the panel is on other pins");
            fail_hint(&advice, "--pin scl=%s --pin sda=%s", board_name_pin(self, scl).text,
                      board_name_pin(self, sda).text);
        } else {
            continue;
        }
        board_advise(self, &advice);
        return true;
    }
    return false;
}

static void advise_other_bus(board *self, bool has_seen_i2c)
{
    char outputs[512] = "";
    for (board_pin pin = 0; pin < BOARD_MAX_PINS; pin++) {
        if (self->nets[pin].has_driven_high) {
            append(outputs, sizeof outputs, " ", "%s", board_name_pin(self, pin).text);
        }
    }
    bool uses_spi = false;
    for (size_t i = 0; i < BOARD_MAX_CONTROLLERS; i++) {
        uses_spi |= self->spi[i].was_used;
    }
    if (outputs[0] != '\0' && (uses_spi || !has_seen_i2c)) {
        failure advice;
        fail(&advice, "nothing has reached the panel on I2C, but the firmware %sdrives %s",
             uses_spi ? "uses its SPI and " : "", outputs);
        fail_hint(&advice,
                  "for SPI, name the panel's pins: --pin dc=PIN --pin cs=PIN --pin res=PIN\n"
                  "for a bit-banged bus, also sclk and sdin, or scl and sda\n"
                  "or a --board that has them: `oledsim boards` lists those");
        board_advise(self, &advice);
    }
}

void board_explain_silence(board *self)
{
    if (self->silence_explained || self->panel_count == 0 ||
        self->panels[0].roles.bus != OLEDSIM_BUS_I2C) {
        return;
    }
    self->silence_explained = true;
    oledsim_traffic traffic = oledsim_get_traffic(self->link.panels[0].sim);
    if (traffic.transfers == 0 && !advise_i2c_pins(self)) {
        advise_other_bus(self, traffic.other_transfers > 0);
    }
}
