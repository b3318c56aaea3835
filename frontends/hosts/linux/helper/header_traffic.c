/* What the lines and the controllers do to the board, and how long it takes. Every bus number
 * leads to the board's controller 0. */
#include "hosts/linux/helper/pin_header.h"

/* The pace where the clock is not known. It is never judged. */
#define I2C_BYTE_TIME (9 * 2500 * OLEDSIM_NS)
#define UNKNOWN_SPI_PERIOD OLEDSIM_US
#define SLOWEST_SPI_HZ 1000
/* The least time between two edges: far more than any limit asks. */
#define EDGE_GAP (2 * OLEDSIM_US)

static void give_if_free(pin_header *self, board_pin pin, pin_function function)
{
    if (pin != BOARD_NO_PIN && !self->pins[pin].is_claimed) {
        board_give_pin(self->wires, pin, function, 0);
    }
}

/* A panel's clock and data lines are the controller's unless the program has claimed them. */
static void give_pins(pin_header *self, bool is_i2c)
{
    for (size_t i = 0; i < self->panel_count; i++) {
        const header_panel *panel = &self->panels[i];
        if ((panel->bus == OLEDSIM_BUS_I2C) == is_i2c) {
            give_if_free(self, panel->clock, is_i2c ? PIN_SCL : PIN_SCK);
            give_if_free(self, panel->data, is_i2c ? PIN_SDA : PIN_MOSI);
        }
    }
    if (is_i2c) { /* The devices answer wherever the panels are. */
        give_if_free(self, header_add_controller_pin(self, "SCL"), PIN_SCL);
        give_if_free(self, header_add_controller_pin(self, "SDA"), PIN_SDA);
    }
    board_commit(self->wires, self->now);
}

/* True if it is a START that was acknowledged. */
static bool play(pin_header *self, const header_record *record)
{
    if (record->action == LOGGED_I2C_START) {
        give_pins(self, true);
        return board_i2c_start(self->wires, 0, record->time, (unsigned)record->subject,
                               record->value);
    }
    if (record->action == LOGGED_I2C_STOP) {
        board_i2c_stop(self->wires, 0, record->time);
    } else {
        pin_drive drive = (pin_drive)record->value;
        pin_drive resting = self->pins[record->subject].resting;
        board_set_pin(self->wires, record->subject, drive == PIN_INPUT ? resting : drive);
        board_commit(self->wires, record->time);
    }
    return false;
}

void header_connect(pin_header *self, oledsim_bus bus)
{
    if (self->is_connected) {
        return;
    }
    self->is_connected = true;
    self->chosen_bus = bus;
    if (!board_connect_panels(self->wires, &self->error)) {
        self->has_failed = true;
        return;
    }
    oledsim_time present = self->now;
    for (size_t i = 0; i < self->log_count; i++) {
        self->now = self->log[i].time;
        play(self, &self->log[i]);
    }
    self->now = present;
}

static bool perform(pin_header *self, header_record record)
{
    if (self->log_count == HEADER_MAX_LOGGED) {
        header_connect(self, OLEDSIM_BUS_I2C);
    }
    if (!self->is_connected) {
        self->log[self->log_count++] = record;
    }
    return play(self, &record);
}

void header_set_line(pin_header *self, board_pin pin, pin_drive drive)
{
    if (pin != BOARD_NO_PIN) {
        self->pins[pin].is_claimed = true;
        self->pins[pin].was_driven |= drive == PIN_LOW || drive == PIN_HIGH;
        perform(self, (header_record){self->now, LOGGED_PIN, pin, (int)drive});
        self->now += EDGE_GAP;
    }
}

bool header_i2c_start(pin_header *self, unsigned address, bool is_read)
{
    self->now += I2C_BYTE_TIME;
    if (address == 0x3C || address == 0x3D) {
        header_connect(self, OLEDSIM_BUS_I2C);
    }
    return perform(self, (header_record){self->now, LOGGED_I2C_START, (int)address, is_read});
}

bool header_i2c_send(pin_header *self, uint8_t byte)
{
    self->now += I2C_BYTE_TIME;
    return board_i2c_send(self->wires, 0, self->now, byte);
}

uint8_t header_i2c_receive(pin_header *self)
{
    self->now += I2C_BYTE_TIME;
    return board_i2c_receive(self->wires, 0, self->now);
}

void header_i2c_stop(pin_header *self)
{
    self->now += EDGE_GAP;
    perform(self, (header_record){.time = self->now, .action = LOGGED_I2C_STOP});
    self->now += EDGE_GAP;
}

static bool is_on_spi(const header_panel *panel)
{
    return panel->bus == OLEDSIM_BUS_SPI4 || panel->bus == OLEDSIM_BUS_SPI3;
}

static bool program_selects(const pin_header *self, const header_panel *panel)
{
    return panel->select != BOARD_NO_PIN && self->pins[panel->select].is_claimed;
}

/* A device that no panel has yet goes to the first panel that has none. */
static bool reaches_a_panel(pin_header *self, int device)
{
    header_panel *vacant = NULL;
    bool reaches = false;
    for (size_t i = self->panel_count; i-- > 0;) {
        header_panel *panel = &self->panels[i];
        if (!is_on_spi(panel)) {
            continue;
        }
        if (panel->spi_device == device) {
            return true;
        }
        reaches |= program_selects(self, panel);
        vacant = panel->spi_device == ANY_DEVICE && !program_selects(self, panel) ? panel : vacant;
    }
    if (vacant != NULL) {
        vacant->spi_device = device;
    }
    return reaches || vacant != NULL;
}

bool header_spi_begin(pin_header *self, unsigned device, unsigned bits, bool idles_high)
{
    header_connect(self, bits == 9 ? OLEDSIM_BUS_SPI3 : OLEDSIM_BUS_SPI4);
    if (self->has_failed || !reaches_a_panel(self, (int)device)) {
        return false;
    }
    board_spi_set_idle(self->wires, 0, idles_high);
    give_pins(self, false);
    return true;
}

/* A line named as CS# that the program leaves alone is taken to be the controller's own. */
void header_spi_select(pin_header *self, unsigned device, bool is_selected)
{
    for (size_t i = 0; i < self->panel_count; i++) {
        const header_panel *panel = &self->panels[i];
        if (panel->spi_device == (int)device && !program_selects(self, panel)) {
            board_set_pin(self->wires, panel->select, is_selected ? PIN_LOW : PIN_HIGH);
        }
    }
    board_commit(self->wires, self->now + EDGE_GAP);
    self->now += 2 * EDGE_GAP;
}

void header_spi_word(pin_header *self, const spi_wave *wave, uint32_t hertz)
{
    int64_t pace = hertz < SLOWEST_SPI_HZ ? SLOWEST_SPI_HZ : hertz;
    oledsim_time period = hertz != 0 ? (OLEDSIM_S + pace - 1) / pace : 0;
    self->sent_spi = true;
    board_spi_send(self->wires, 0, self->now, period, wave);
    self->now += wave->bits * (period != 0 ? period : UNKNOWN_SPI_PERIOD);
}
