/* Traffic through the header. */
#include <string.h>

#include "hosts/linux/helper/header.h"

/* The pace where the clock is not known. It is never judged. */
#define I2C_BYTE_TIME (9 * 2500 * OLEDSIM_NS)
#define UNKNOWN_SPI_HZ 1000000
#define SLOWEST_SPI_HZ 1000
/* The least time between two calls' edges: far more than any limit asks, so that none is blamed for
 * what this machine's speed made. */
#define EDGE_GAP (2 * OLEDSIM_US)
#define RESET_GAP (100 * OLEDSIM_US)

static bool is_on(const header *self, oledsim_bus bus)
{
    return self->is_settled && !self->has_failed && self->bus == bus;
}

bool header_i2c_start(header *self, unsigned address, bool is_read)
{
    header_wait(self, I2C_BYTE_TIME);
    if (address == 0x3C || address == 0x3D) {
        header_settle(self, OLEDSIM_BUS_I2C);
    }
    if (is_on(self, OLEDSIM_BUS_I2C)) {
        return link_i2c_start(self->link, 0, self->now, address, is_read);
    }
    header_send(self, HEADER_I2C_START, address, is_read);
    return false;
}

bool header_i2c_send(header *self, uint8_t byte)
{
    header_wait(self, I2C_BYTE_TIME);
    return link_i2c_send(self->link, 0, self->now, byte);
}

uint8_t header_i2c_receive(header *self)
{
    header_wait(self, I2C_BYTE_TIME);
    return link_i2c_receive(self->link, 0, self->now);
}

void header_i2c_stop(header *self)
{
    header_wait(self, EDGE_GAP);
    header_send(self, HEADER_I2C_STOP, 0, false);
    header_wait(self, EDGE_GAP);
}

static unsigned word_bits(const header *self)
{
    return self->bus == OLEDSIM_BUS_SPI3 ? 9 : 8;
}

bool header_spi_reaches_panel(header *self, unsigned device, unsigned bits)
{
    header_settle(self, bits == 9 ? OLEDSIM_BUS_SPI3 : OLEDSIM_BUS_SPI4);
    if (self->bus == OLEDSIM_BUS_I2C || self->wires[ROLE_SCLK].is_driven) {
        return false;
    }
    if (self->spi_device == ANY_DEVICE && !self->wires[ROLE_CS].is_driven) {
        self->spi_device = (int)device;
    }
    return self->spi_device == ANY_DEVICE || self->spi_device == (int)device;
}

/* A line named as CS# that the program leaves alone is taken to be the controller's own. */
void header_spi_select(header *self, bool selected)
{
    bool is_tied =
        panel_roles_have(&self->roles, ROLE_CS) && !panel_role_is_driven(&self->roles, ROLE_CS);
    if (!is_tied && !self->wires[ROLE_CS].is_driven) {
        header_wait(self, EDGE_GAP);
        header_set_pins(self, OLEDSIM_PIN_CS_N, selected ? 0 : OLEDSIM_PIN_CS_N);
        header_wait(self, EDGE_GAP);
    }
}

static void deliver(header *self, unsigned word)
{
    bool is_data = self->bus == OLEDSIM_BUS_SPI3 ? word >> 8 & 1 : self->pins & OLEDSIM_PIN_DC;
    header_send(self, HEADER_BYTE, word & 0xFF, is_data);
}

void header_spi_word(header *self, const spi_wave *wave, uint32_t hertz)
{
    int64_t pace = hertz == 0 ? UNKNOWN_SPI_HZ : hertz < SLOWEST_SPI_HZ ? SLOWEST_SPI_HZ : hertz;
    oledsim_time period = (OLEDSIM_S + pace - 1) / pace;
    self->sent_spi = true;
    if (spi_wave_suits_panel(wave) && wave->bits == word_bits(self) &&
        (self->pins & OLEDSIM_PIN_CS_N) == 0) {
        header_wait(self, wave->bits * period);
        deliver(self, wave->word);
        if (hertz != 0) {
            header_send(self, HEADER_CLOCK, (OLEDSIM_S + hertz - 1) / hertz, false);
        }
        return;
    }
    /* Only the edges can tell what the panel makes of this word. */
    for (unsigned step = 0; step <= 2 * wave->bits; step++) {
        header_wait(self, step > 0 ? (period + 1) / 2 : 0);
        header_set_pins(self, SPI_WAVE_PINS, spi_wave_pins(wave, step));
    }
}

/* Bit-banged words go on as bytes, since the times of their edges are this machine's. */
static void shift_bit(header *self)
{
    self->shifted = self->shifted << 1 | self->wires[ROLE_SDIN].level;
    if (++self->shifted_bits == word_bits(self)) {
        self->sent_spi = true;
        deliver(self, self->shifted);
        self->shifted_bits = 0;
    }
}

static void drive_role(header *self, pin_role role, bool level)
{
    bool rises = level && !self->wires[role].level && self->wires[role].is_driven;
    self->wires[role].is_driven = true;
    self->wires[role].level = level;
    if (role >= ROLE_VDD) {
        header_send(self, HEADER_RAIL, role - ROLE_VDD, level);
    } else if (role == ROLE_SCLK) {
        if (rises && !(self->wires[ROLE_CS].level || self->roles.roles[ROLE_CS].level == 1)) {
            header_set_pins(self, OLEDSIM_PIN_CS_N, 0);
            shift_bit(self);
        }
    } else if (role != ROLE_SDIN) {
        header_set_pins(self, role_pins(role), level ? role_pins(role) : 0);
    }
    if ((role == ROLE_CS && level) || (role == ROLE_RES && !level)) {
        self->shifted_bits = 0;
    }
    header_wait(self, role == ROLE_RES ? RESET_GAP : EDGE_GAP);
}

void header_drive_line(header *self, unsigned chip, unsigned line, bool level)
{
    self->lines_driven[line] = true;
    for (pin_role role = 0; role < ROLE_COUNT; role++) {
        const gpio_wire *wire = &self->wires[role];
        if (wire->exists && wire->line == line &&
            (wire->chip == ANY_DEVICE || wire->chip == (int)chip) &&
            (!wire->is_driven || wire->level != level)) {
            drive_role(self, role, level);
        }
    }
}

void header_explain_dc(header *self)
{
    const panel_roles *roles = &self->roles;
    bool is_tied = panel_roles_have(roles, ROLE_DC) && !panel_role_is_driven(roles, ROLE_DC);
    if (self->explained_dc || !self->sent_spi || self->bus != OLEDSIM_BUS_SPI4 || is_tied ||
        self->wires[ROLE_DC].is_driven) {
        return;
    }
    self->explained_dc = true;
    char lines[GPIO_LINES * sizeof " 511"] = "";
    for (unsigned line = 0; line < GPIO_LINES; line++) {
        if (self->lines_driven[line]) {
            snprintf(lines + strlen(lines), sizeof " 511", " %u", line);
        }
    }
    fprintf(stderr,
            "oledsim: the program has not driven the GPIO line for D/C#, so every byte is a "
            "command\n  try: --pin dc=LINE; the lines that it has driven are:%s\n",
            lines[0] != '\0' ? lines : " none");
}
