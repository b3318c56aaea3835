/* The header's wiring and clock, and the settling of its bus. */
#include "hosts/linux/helper/header.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "hosts/linux/call.h"

/* As on a Raspberry Pi with luma.oled, and in most wiring guides. */
#define DEFAULT_DC_LINE "24"
#define DEFAULT_RESET_LINE "25"

static const char *skip_word(const char *text, const char *word)
{
    return text != NULL && strncasecmp(text, word, strlen(word)) == 0 ? text + strlen(word) : NULL;
}

static const char *skip_number(const char *text, unsigned limit, unsigned *number)
{
    size_t digits = text != NULL ? strspn(text, "0123456789") : 0;
    *number = digits > 0 && digits < 6 ? (unsigned)strtoul(text, NULL, 10) : limit;
    return *number < limit ? text + digits : NULL;
}

/* "24", "GPIO24" or "gpiochip1:24". */
static bool parse_line(const char *text, gpio_wire *wire)
{
    unsigned chip = 0;
    const char *after_chip =
        skip_word(skip_number(skip_word(text, "gpiochip"), GPIO_CHIPS, &chip), ":");
    const char *after_gpio = skip_word(text, "gpio");
    wire->chip = after_chip != NULL ? (int)chip : ANY_DEVICE;
    const char *line = after_chip != NULL ? after_chip : after_gpio != NULL ? after_gpio : text;
    const char *end = skip_number(line, GPIO_LINES, &wire->line);
    wire->exists = end != NULL && *end == '\0';
    return wire->exists;
}

/* "spidev0.1", with or without its folder. */
static bool parse_spi_device(const char *text, int *device)
{
    unsigned bus = 0;
    unsigned select = 0;
    const char *name = skip_word(text, "/dev/") != NULL ? skip_word(text, "/dev/") : text;
    const char *end = skip_word(skip_number(skip_word(name, "spidev"), 0x10000, &bus), ".");
    end = skip_number(end, 0x100, &select);
    if (end == NULL || *end != '\0') {
        return false;
    }
    *device = (int)(bus << 8 | select);
    return true;
}

/* The role that is on the same line as `wire`, or ROLE_COUNT. */
static pin_role role_sharing(const header *self, const gpio_wire *wire)
{
    for (pin_role role = 0; role < ROLE_VDD; role++) {
        const gpio_wire *other = &self->wires[role];
        if (other->exists && other->line == wire->line &&
            (other->chip == wire->chip || other->chip == ANY_DEVICE || wire->chip == ANY_DEVICE)) {
            return role;
        }
    }
    return ROLE_COUNT;
}

static bool wire_role(header *self, pin_role role, failure *error)
{
    const char *signal = self->roles.roles[role].signal;
    gpio_wire wire = {0};
    if (role == ROLE_CS && parse_spi_device(signal, &self->spi_device)) {
        return true;
    }
    if (role == ROLE_SCL || role == ROLE_SDA) {
        fail(error, "--pin %s=%s: a Linux program cannot bit-bang I2C here", role_name(role),
             signal);
        return fail_hint(error, "leave out scl and sda, and use /dev/i2c-1");
    }
    if (!parse_line(signal, &wire)) {
        fail(error, "--pin %s=%s: no such GPIO line", role_name(role), signal);
        return fail_hint(error, "a line from 0 to %d, as in 24 or gpiochip1:24%s", GPIO_LINES - 1,
                         role == ROLE_CS ? "; or a device, as in spidev0.1" : "");
    }
    if (role_sharing(self, &wire) != ROLE_COUNT) {
        return fail(error, "--pin %s=%s: that line is already %s", role_name(role), signal,
                    role_name(role_sharing(self, &wire)));
    }
    self->wires[role] = wire;
    return true;
}

static void wire_default(header *self, pin_role role, const char *line)
{
    gpio_wire wire = {0};
    parse_line(line, &wire);
    if (!panel_roles_have(&self->roles, role) && role_sharing(self, &wire) == ROLE_COUNT) {
        self->roles.roles[role] = (role_option){role, line, -1};
        self->wires[role] = wire;
    }
}

bool header_open(header *self, helper_link *link, failure *error)
{
    const board_description *parts = &link->setup.board;
    if (link->setup.panel_count > 1 ||
        parts->button_count + parts->input_count + parts->device_count > 0) {
        return fail(
            error,
            "a Linux program can be given only one panel, and no buttons, inputs or devices");
    }
    self->link = link;
    self->spi_device = ANY_DEVICE;
    panel_roles *roles = &self->roles;
    if (!panel_roles_read(roles, &link->setup.panels[0], error)) {
        return false;
    }
    if (roles->has_bus && (roles->bus == OLEDSIM_BUS_6800 || roles->bus == OLEDSIM_BUS_8080)) {
        fail(error, "a Linux program has no %s bus", oledsim_bus_name(roles->bus));
        return fail_hint(error, "--bus i2c, spi4 or spi3");
    }
    for (pin_role role = 0; role < ROLE_COUNT; role++) {
        if (panel_role_is_driven(roles, role) && !wire_role(self, role, error)) {
            return false;
        }
    }
    self->reset_is_named = panel_roles_have(roles, ROLE_RES);
    wire_default(self, ROLE_DC, DEFAULT_DC_LINE);
    wire_default(self, ROLE_RES, DEFAULT_RESET_LINE);
    self->pins = panel_roles_fixed_levels(roles, OLEDSIM_BUS_SPI4);
    self->pins |= panel_role_is_driven(roles, ROLE_RES) ? OLEDSIM_PIN_RES_N : 0;
    bool cs_is_tied = panel_roles_have(roles, ROLE_CS) && !panel_role_is_driven(roles, ROLE_CS);
    self->pins |= cs_is_tied ? 0 : OLEDSIM_PIN_CS_N;
    return true;
}

void header_start(header *self)
{
    clock_gettime(CLOCK_MONOTONIC, &self->started);
    header_send(self, HEADER_PINS, self->pins, false);
    if (self->roles.has_bus) {
        header_settle(self, self->roles.bus);
    }
}

/* The pins are kept as SPI has them; the other buses use only some. */
static uint32_t pins_on_bus(const header *self, uint32_t pins)
{
    if (self->bus == OLEDSIM_BUS_I2C) {
        uint32_t reset = self->reset_is_named ? pins & OLEDSIM_PIN_RES_N : OLEDSIM_PIN_RES_N;
        return reset | OLEDSIM_PIN_SCL | OLEDSIM_PIN_SDA;
    }
    return self->bus == OLEDSIM_BUS_SPI3 ? pins & ~OLEDSIM_PIN_DC : pins;
}

static void pass_on(header *self, const header_record *record)
{
    bool is_i2c = record->action == HEADER_I2C_START || record->action == HEADER_I2C_STOP;
    if (self->has_failed || (is_i2c && self->bus != OLEDSIM_BUS_I2C)) {
        return;
    }
    switch (record->action) {
    case HEADER_PINS:
        link_pins(self->link, 0, record->time, pins_on_bus(self, (uint32_t)record->value));
        break;
    case HEADER_RAIL:
        link_rail(self->link, 0, record->time, (oledsim_rail)record->value, record->flag);
        break;
    case HEADER_BYTE:
        link_byte(self->link, 0, record->time, (uint8_t)record->value, record->flag);
        break;
    case HEADER_CLOCK:
        link_clock(self->link, 0, record->time, record->value);
        break;
    case HEADER_I2C_START:
        link_i2c_start(self->link, 0, record->time, (unsigned)record->value, record->flag);
        break;
    case HEADER_I2C_STOP:
        link_i2c_stop(self->link, 0, record->time);
        break;
    }
}

void header_settle(header *self, oledsim_bus bus)
{
    if (self->is_settled) {
        return;
    }
    self->is_settled = true;
    self->bus = bus;
    panel_roles in_use = self->roles;
    if (bus != OLEDSIM_BUS_SPI4) {
        in_use.roles[ROLE_DC].signal = NULL;
    }
    if (bus == OLEDSIM_BUS_I2C && !self->reset_is_named) {
        in_use.roles[ROLE_RES].signal = NULL;
    }
    panel_wiring wiring = panel_roles_describe(&in_use, bus);
    self->has_failed = !link_ready(self->link, &wiring, &self->error);
    for (size_t i = 0; i < self->held_count; i++) {
        pass_on(self, &self->held[i]);
    }
}

oledsim_time header_wall_time(const header *self)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (now.tv_sec - self->started.tv_sec) * OLEDSIM_S +
           (now.tv_nsec - self->started.tv_nsec) * OLEDSIM_NS;
}

void header_synchronise(header *self)
{
    oledsim_time wall = header_wall_time(self);
    if (wall > self->now) {
        self->now = wall;
    }
}

void header_wait(header *self, oledsim_time duration)
{
    self->now += duration;
}

void header_send(header *self, header_action action, int64_t value, bool flag)
{
    if (self->held_count == HEADER_MAX_HELD) {
        header_settle(self, OLEDSIM_BUS_I2C);
    }
    header_record record = {self->now, value, action, flag};
    if (self->is_settled) {
        pass_on(self, &record);
    } else {
        self->held[self->held_count++] = record;
    }
}

void header_set_pins(header *self, uint32_t which, uint32_t levels)
{
    uint32_t pins = (self->pins & ~which) | (levels & which);
    if (pins != self->pins) {
        self->pins = pins;
        header_send(self, HEADER_PINS, pins, false);
    }
}
