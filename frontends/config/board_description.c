#include "config/board_description.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/append.h"
#include "base/units.h"
#include "config/parse_value.h"

#define DEFAULT_PRESS (200 * OLEDSIM_MS)
#define HEX_DIGITS "0123456789abcdefABCDEF"
/* The I2C specification (UM10204, table 4) reserves the addresses outside these. */
enum { LOWEST_ADDRESS = 0x08, HIGHEST_ADDRESS = 0x77 };

bool board_set_mcu(board_description *self, const char *name, failure *error)
{
    snprintf(self->mcu, sizeof self->mcu, "%s", name);
    return strlen(name) < sizeof self->mcu || fail(error, "no processor has so long a name");
}

bool board_set_clock(board_description *self, double hertz, failure *error)
{
    self->hertz = hertz;
    if (hertz < 1e3 || hertz > 1e9) {
        fail(error, "%g Hz is not a CPU clock between 1 kHz and 1 GHz", hertz);
        return fail_hint(error, "give the unit, as in 16MHz");
    }
    return true;
}

/* False if the text is empty or too long. */
static bool copy_name(char into[BOARD_NAME_BYTES], const char *text, size_t length)
{
    snprintf(into, BOARD_NAME_BYTES, "%.*s", (int)length, text);
    return length > 0 && length < BOARD_NAME_BYTES;
}

/* A name must survive a shell without quotes, since presses are saved as options. */
static bool is_plain_word(const char *name)
{
    for (; *name != '\0'; name++) {
        if (!isalnum((unsigned char)*name) && *name != '-' && *name != '_') {
            return false;
        }
    }
    return true;
}

/* The button's index, or button_count. */
static size_t find_button(const board_description *self, const char *name)
{
    size_t index = 0;
    while (index < self->button_count && strcasecmp(self->buttons[index].name, name) != 0) {
        index++;
    }
    return index;
}

static bool parse_button_pin(const char *text, board_input *pressed)
{
    bool is_active_high = text[0] == '~';
    text += is_active_high;
    size_t length = strcspn(text, "@");
    pressed->kind = is_active_high ? OUTSIDE_HIGH : OUTSIDE_LOW;
    if (text[length] == '@') {
        pressed->kind = OUTSIDE_VOLTS;
        if (is_active_high || !parse_volts(text + length + 1, &pressed->volts)) {
            return false;
        }
    }
    return copy_name(pressed->pin, text, length);
}

bool board_add_button(board_description *self, const char *text, const char *origin, failure *error)
{
    board_button button = {0};
    size_t length = strcspn(text, "=");
    if (text[length] == '\0' || !copy_name(button.name, text, length) ||
        !is_plain_word(button.name) || !parse_button_pin(text + length + 1, &button.pressed)) {
        fail(error, "this is not a button's name and its pin");
        return fail_hint(error, "a=PD2 if it pulls the pin low, a=~PD2 if it pulls it high, or "
                                "a=A0@2.5V for a resistor ladder\n"
                                "a name has up to 31 letters, digits, - and _");
    }
    size_t index = find_button(self, button.name);
    if (index == BOARD_MAX_BUTTONS) {
        return fail(error, "a board has at most %d buttons", BOARD_MAX_BUTTONS);
    }
    snprintf(button.pressed.origin, sizeof button.pressed.origin, "%s", origin);
    self->buttons[index] = button;
    self->button_count += index == self->button_count;
    return true;
}

static bool parse_level(const char *text, board_input *input)
{
    static const char *const words[] = {[OUTSIDE_LOW] = "low",
                                        [OUTSIDE_HIGH] = "high",
                                        [OUTSIDE_PULL_DOWN] = "pull-down",
                                        [OUTSIDE_PULL_UP] = "pull-up"};
    for (size_t i = 0; i < sizeof words / sizeof words[0]; i++) {
        if (words[i] != NULL && strcasecmp(text, words[i]) == 0) {
            input->kind = (outside_kind)i;
            return true;
        }
    }
    input->kind = OUTSIDE_VOLTS;
    return parse_volts(text, &input->volts);
}

bool board_add_input(board_description *self, const char *text, const char *origin, failure *error)
{
    board_input input = {0};
    size_t length = strcspn(text, "=");
    if (text[length] == '\0' || !copy_name(input.pin, text, length) ||
        !parse_level(text + length + 1, &input)) {
        fail(error, "this is not a pin and its level");
        return fail_hint(error, "PIN=high, low, pull-up, pull-down or a voltage, as in A0=2.5V");
    }
    size_t index = 0;
    while (index < self->input_count && strcasecmp(self->inputs[index].pin, input.pin) != 0) {
        index++;
    }
    if (index == BOARD_MAX_INPUTS) {
        return fail(error, "a board has at most %d inputs", BOARD_MAX_INPUTS);
    }
    snprintf(input.origin, sizeof input.origin, "%s", origin);
    self->inputs[index] = input;
    self->input_count += index == self->input_count;
    return true;
}

static const char *skip_hex_prefix(const char *text)
{
    return strncasecmp(text, "0x", 2) == 0 ? text + 2 : text;
}

/* Reads one or two hex digits, and gives what follows them; NULL if there is none. */
static const char *take_hex_byte(const char *text, unsigned *byte)
{
    char digits[3] = "";
    size_t count = strspn(text, HEX_DIGITS);
    count = count < 2 ? count : 2;
    memcpy(digits, text, count);
    *byte = (unsigned)strtoul(digits, NULL, 16);
    return count > 0 ? text + count : NULL;
}

/* Reads REGISTER=HEX, whose bytes fill that register and the next ones. */
static const char *take_registers(const char *text, board_device *device)
{
    unsigned index = 0;
    text = take_hex_byte(skip_hex_prefix(text), &index);
    if (text == NULL || *text != '=') {
        return NULL;
    }
    text = skip_hex_prefix(text + 1);
    size_t digits = strspn(text, HEX_DIGITS);
    size_t count = (digits + 1) / 2;
    if (digits == 0 || (digits > 1 && digits % 2 != 0) || index + count > DEVICE_REGISTERS) {
        return NULL;
    }
    for (size_t i = 0; i < count; i++) {
        unsigned byte = 0;
        text = take_hex_byte(text, &byte);
        device->registers[index + i] = (uint8_t)byte;
    }
    return text;
}

static bool fail_device(failure *error)
{
    fail(error, "this is not an I2C address and its registers");
    return fail_hint(error, "hex throughout, as in 76 or 76:D0=60:F7=655AC0\n"
                            "several whole bytes fill the next registers too, up to FFh");
}

bool board_add_device(board_description *self, const char *text, failure *error)
{
    unsigned address = 0;
    text = take_hex_byte(skip_hex_prefix(text), &address);
    if (text == NULL || (*text != '\0' && *text != ':')) {
        return fail_device(error);
    }
    if (address < LOWEST_ADDRESS || address > HIGHEST_ADDRESS) {
        fail(error, "%02Xh is not a 7-bit address from 08h to 77h", address);
        if (address > HIGHEST_ADDRESS) {
            fail_hint(error, "if that is the address with its R/W bit: %02X", address >> 1);
        }
        return false;
    }
    size_t index = 0;
    while (index < self->device_count && self->devices[index].address != address) {
        index++;
    }
    if (index == BOARD_MAX_DEVICES) {
        return fail(error, "a board has at most %d devices", BOARD_MAX_DEVICES);
    }
    self->devices[index].address = address;
    self->device_count += index == self->device_count;
    while (text != NULL && *text == ':') {
        text = take_registers(text + 1, &self->devices[index]);
    }
    return (text != NULL && *text == '\0') || fail_device(error);
}

static bool fail_button_name(const board_description *self, const char *name, failure *error)
{
    char names[BOARD_MAX_BUTTONS * (BOARD_NAME_BYTES + 2)] = "";
    for (size_t i = 0; i < self->button_count; i++) {
        append(names, sizeof names, ", ", "%s", self->buttons[i].name);
    }
    fail(error, "the board has no button named \"%s\"", name);
    if (self->button_count == 0) {
        return fail_hint(error, "--button %s=PIN, or a --board that has buttons", name);
    }
    return fail_hint(error, "its buttons are %s", names);
}

static bool parse_press_times(const char *text, button_press *press)
{
    char start[BOARD_NAME_BYTES];
    size_t length = strcspn(text, "+");
    press->length = DEFAULT_PRESS;
    return copy_name(start, text, length) && parse_time(start, &press->time) && press->time >= 0 &&
           (text[length] == '\0' || parse_time(text + length + 1, &press->length)) &&
           press->length > 0;
}

bool board_parse_press(const board_description *self, const char *text, button_press *press,
                       failure *error)
{
    char name[BOARD_NAME_BYTES];
    size_t length = strcspn(text, "@");
    if (text[length] == '\0' || !copy_name(name, text, length) ||
        !parse_press_times(text + length + 1, press)) {
        fail(error, "this is not a button and the time of its press");
        return fail_hint(error, "a@2s, or a@2s+500ms to hold it for longer than 200 ms");
    }
    press->button = find_button(self, name);
    return press->button < self->button_count || fail_button_name(self, name, error);
}
