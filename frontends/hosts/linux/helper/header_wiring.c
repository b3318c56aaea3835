/* The names of the header's pins, and where a panel is wired if the user does not say. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/append.h"
#include "hosts/linux/helper/pin_header.h"

/* As on a Raspberry Pi with luma.oled, and in most wiring guides. */
#define DEFAULT_DC_LINE "24"
#define DEFAULT_RESET_LINE "25"
enum { PI_CE0_LINE = 8, PI_CE1_LINE = 7 };

/* A chip select of each panel's own, which follows the spidev device that reaches it first. */
static const char *const select_pins[] = {"CS", "CS2", "CS3", "CS4", "CS5", "CS6", "CS7", "CS8"};
_Static_assert(sizeof select_pins / sizeof *select_pins >= PROTOCOL_MAX_PANELS, "one for each");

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
static bool parse_line(const char *text, header_pin *pin)
{
    unsigned chip = 0;
    const char *after_chip =
        skip_word(skip_number(skip_word(text, "gpiochip"), GPIO_CHIPS, &chip), ":");
    const char *after_gpio = skip_word(text, "gpio");
    pin->chip = after_chip != NULL ? (int)chip : ANY_DEVICE;
    const char *line = after_chip != NULL ? after_chip : after_gpio != NULL ? after_gpio : text;
    const char *end = skip_number(line, GPIO_LINES, &pin->line);
    pin->is_line = end != NULL && *end == '\0';
    return pin->is_line;
}

/* "spidev0.1", with or without its folder; or else ANY_DEVICE. */
static int parse_spi_device(const char *text)
{
    unsigned bus = 0;
    unsigned select = 0;
    const char *name = skip_word(text, "/dev/") != NULL ? skip_word(text, "/dev/") : text;
    const char *end = skip_word(skip_number(skip_word(name, "spidev"), 0x10000, &bus), ".");
    end = skip_number(end, 0x100, &select);
    return end != NULL && *end == '\0' ? (int)(bus << 8 | select) : ANY_DEVICE;
}

static bool is_same_pin(const header_pin *a, const header_pin *b)
{
    if (!a->is_line || !b->is_line) {
        return a->is_line == b->is_line && strcasecmp(a->name.text, b->name.text) == 0;
    }
    return a->line == b->line &&
           (a->chip == b->chip || a->chip == ANY_DEVICE || b->chip == ANY_DEVICE);
}

static board_pin find_existing(const pin_header *self, const header_pin *wanted)
{
    for (board_pin pin = 0; pin < self->pin_count; pin++) {
        if (is_same_pin(&self->pins[pin], wanted)) {
            return pin;
        }
    }
    return BOARD_NO_PIN;
}

static board_pin find_or_add(pin_header *self, header_pin wanted)
{
    board_pin found = find_existing(self, &wanted);
    if (found != BOARD_NO_PIN || self->pin_count == BOARD_MAX_PINS) {
        return found;
    }
    if (wanted.is_line && wanted.chip > 0) {
        snprintf(wanted.name.text, sizeof wanted.name.text, "gpiochip%d:%u", wanted.chip,
                 wanted.line);
    } else if (wanted.is_line) {
        snprintf(wanted.name.text, sizeof wanted.name.text, "GPIO%u", wanted.line);
    }
    self->pins[self->pin_count] = wanted;
    return self->pin_count++;
}

/* A controller's pin exists only once header_add_controller_pin has been asked for it. */
static board_pin find_pin(pin_header *self, const char *name)
{
    header_pin wanted = {0};
    snprintf(wanted.name.text, sizeof wanted.name.text, "%s", name);
    return parse_line(name, &wanted) ? find_or_add(self, wanted) : find_existing(self, &wanted);
}

board_pin header_add_controller_pin(pin_header *self, const char *name)
{
    header_pin wanted = {0};
    snprintf(wanted.name.text, sizeof wanted.name.text, "%s", name);
    return find_or_add(self, wanted);
}

board_pin header_pin_by_name(pin_header *self, const char *name, failure *error)
{
    board_pin pin = find_pin(self, name);
    if (pin == BOARD_NO_PIN) {
        fail(error, "no such GPIO line");
        fail_hint(error,
                  "a line from 0 to %d, as in 24 or gpiochip1:24; for cs, also a device, as in "
                  "spidev0.1",
                  GPIO_LINES - 1);
    } else {
        self->pins[pin].is_named = true;
    }
    return pin;
}

board_pin header_pin_of_line(pin_header *self, unsigned chip, unsigned line)
{
    return find_or_add(self, (header_pin){.is_line = true, .chip = (int)chip, .line = line});
}

static board_pin pin_of_role(pin_header *self, const panel_roles *roles, pin_role role)
{
    return panel_role_is_driven(roles, role) ? find_pin(self, roles->roles[role].signal)
                                             : BOARD_NO_PIN;
}

static void default_to(panel_roles *roles, pin_role role, const char *name)
{
    if (!panel_roles_have(roles, role)) {
        roles->roles[role] = (role_option){role, name, -1};
    }
}

/* The user may name the controller's pin too, as the report does. */
static void default_to_controller(pin_header *self, panel_roles *roles, pin_role role,
                                  const char *name)
{
    default_to(roles, role, name);
    const char *signal = roles->roles[role].signal;
    if (strcasecmp(signal, name) == 0 ||
        (role == ROLE_CS && parse_spi_device(signal) != ANY_DEVICE)) {
        header_add_controller_pin(self, signal);
    }
}

/* A line is free unless it has another role, or a button or an input was put on it. */
static void default_to_free_line(pin_header *self, panel_roles *roles, pin_role role,
                                 const char *name)
{
    board_pin pin = find_pin(self, name);
    bool is_free = pin != BOARD_NO_PIN && !(self->bus_is_open && self->pins[pin].is_named);
    for (pin_role other = 0; other < ROLE_COUNT; other++) {
        is_free &= pin_of_role(self, roles, other) != pin;
    }
    if (is_free) {
        default_to(roles, role, name);
    }
}

static void complete_spi(pin_header *self, size_t index, panel_roles *roles)
{
    /* A program that bit-bangs would name CS# too if it drove it. */
    if (panel_roles_have(roles, ROLE_CS) || !panel_roles_have(roles, ROLE_SCLK) ||
        self->panel_count > 1) {
        default_to_controller(self, roles, ROLE_CS, select_pins[index]);
    }
    default_to_controller(self, roles, ROLE_SCLK, "SCLK");
    default_to_controller(self, roles, ROLE_SDIN, "MOSI");
    default_to_free_line(self, roles, ROLE_RES, DEFAULT_RESET_LINE);
    if (roles->bus == OLEDSIM_BUS_SPI4) {
        default_to_free_line(self, roles, ROLE_DC, DEFAULT_DC_LINE);
    }
}

/* The panel must work, as far as it can, with a line that the program leaves alone. */
static void set_resting_level(pin_header *self, board_pin pin, pin_drive resting)
{
    if (pin != BOARD_NO_PIN) {
        self->pins[pin].resting = resting;
        board_set_pin(self->wires, pin, resting);
    }
}

/* Among several panels, a Raspberry Pi's own chip selects tell which device is whose. */
static int device_of_select(const pin_header *self, board_pin select)
{
    if (select == BOARD_NO_PIN) {
        return ANY_DEVICE;
    }
    const header_pin *pin = &self->pins[select];
    bool is_pi_select = pin->is_line && (pin->line == PI_CE0_LINE || pin->line == PI_CE1_LINE);
    return is_pi_select && self->panel_count > 1 ? pin->line == PI_CE1_LINE
                                                 : parse_spi_device(pin->name.text);
}

void header_complete_roles(pin_header *self, size_t index, size_t count, panel_roles *roles)
{
    self->panel_count = count;
    if (!roles->has_bus) {
        self->bus_is_open = count == 1;
        roles->bus = self->is_connected && count == 1 ? self->chosen_bus : OLEDSIM_BUS_I2C;
        roles->has_bus = true;
    }
    bool is_i2c = roles->bus == OLEDSIM_BUS_I2C;
    if (is_i2c) {
        default_to_controller(self, roles, ROLE_SCL, "SCL");
        default_to_controller(self, roles, ROLE_SDA, "SDA");
    } else if (!panel_roles_are_parallel(roles)) {
        complete_spi(self, index, roles);
    }
    if (self->bus_is_open) {
        /* The default lines are those of any chip, so they get their pins before one is used. */
        find_pin(self, DEFAULT_DC_LINE);
        find_pin(self, DEFAULT_RESET_LINE);
    }
    header_panel *panel = &self->panels[index];
    *panel = (header_panel){.bus = roles->bus,
                            .clock = pin_of_role(self, roles, is_i2c ? ROLE_SCL : ROLE_SCLK),
                            .data = pin_of_role(self, roles, is_i2c ? ROLE_SDA : ROLE_SDIN),
                            .select = pin_of_role(self, roles, ROLE_CS),
                            .dc = pin_of_role(self, roles, ROLE_DC)};
    panel->spi_device = device_of_select(self, panel->select);
    set_resting_level(self, panel->select, PIN_PULL_UP);
    set_resting_level(self, panel->dc, PIN_PULL_DOWN);
    set_resting_level(self, pin_of_role(self, roles, ROLE_RES), PIN_PULL_UP);
}

void header_explain_dc(pin_header *self)
{
    bool lacks_dc = false;
    for (size_t i = 0; i < self->panel_count; i++) {
        board_pin dc = self->panels[i].dc;
        lacks_dc |= self->panels[i].bus == OLEDSIM_BUS_SPI4 && dc != BOARD_NO_PIN &&
                    !self->pins[dc].was_driven;
    }
    if (self->explained_dc || !self->sent_spi || !lacks_dc) {
        return;
    }
    self->explained_dc = true;
    char lines[256] = "";
    for (board_pin pin = 0; pin < self->pin_count; pin++) {
        if (self->pins[pin].was_driven) {
            append(lines, sizeof lines, " ", "%u", self->pins[pin].line);
        }
    }
    failure advice;
    fail(&advice, "the program has not driven the GPIO line for D/C#, so every byte is a command");
    fail_hint(&advice, "--pin dc=LINE; the lines that it has driven are: %s",
              lines[0] != '\0' ? lines : "none");
    board_advise(self->wires, &advice);
}
