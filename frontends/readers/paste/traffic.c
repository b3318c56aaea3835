#include "readers/paste/traffic.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "base/append.h"
#include "base/limits.h"
#include "readers/script/steps.h"

enum { LONGEST_WAIT_SECONDS = 60, SHORTEST_TELLING_LIST = 12 };

void traffic_init(traffic *self, const oledsim_module *module)
{
    *self = (traffic){.module = module, .chip.size = sizeof self->chip};
    oledsim_get_chip_info(module->chip, &self->chip);
}

void traffic_free(traffic *self)
{
    free(self->items);
    self->items = NULL;
    self->count = self->capacity = 0;
}

static bool make_room(traffic *self)
{
    if (self->count == self->capacity && !self->is_too_long) {
        size_t capacity = 2 * self->capacity + 1024;
        capacity = capacity < LIMIT_PASTE_BYTES ? capacity : LIMIT_PASTE_BYTES;
        traffic_item *items =
            capacity > self->count ? realloc(self->items, capacity * sizeof *items) : NULL;
        self->is_too_long = items == NULL;
        if (items != NULL) {
            self->items = items;
            self->capacity = capacity;
        }
    }
    return !self->is_too_long;
}

void traffic_add(traffic *self, item_kind kind, uint32_t value)
{
    if (kind != ITEM_I2C_BYTE && kind != ITEM_WAIT) {
        if (self->in_transfer && make_room(self)) {
            self->items[self->count++] = (traffic_item){.kind = ITEM_I2C_STOP};
        }
        self->in_transfer = kind == ITEM_I2C_START;
    }
    if (kind != ITEM_I2C_STOP && make_room(self)) {
        self->items[self->count++] = (traffic_item){.kind = (uint8_t)kind, .value = value};
    }
}

void traffic_add_bytes(traffic *self, item_kind kind, const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        traffic_add(self, kind, bytes[i]);
    }
}

/* How many opcodes the chip lacks or misses arguments for, if the bytes are its commands. */
static size_t count_misfits(oledsim_chip chip, const uint8_t *bytes, size_t count)
{
    size_t misfits = 0;
    size_t at = 0;
    while (at < count) {
        int arguments = oledsim_argument_count(chip, bytes[at]);
        misfits += arguments < 0;
        at += 1 + (size_t)(arguments > 0 ? arguments : 0);
    }
    return misfits + (at > count);
}

/* A list does not show D/C#, and chips differ in how they want it for arguments. While the module
 * is still to be chosen, the list is sent in the way of the chip that it fits best. */
static oledsim_chip chip_for_list(const traffic *self, const uint8_t *bytes, size_t count)
{
    oledsim_chip best = self->module->chip;
    if (self->module_may_change && count >= SHORTEST_TELLING_LIST) {
        for (size_t i = 0; i < oledsim_catalogue_count(); i++) {
            oledsim_chip chip = oledsim_catalogue_at(i)->chip;
            best =
                count_misfits(chip, bytes, count) < count_misfits(best, bytes, count) ? chip : best;
        }
    }
    return best;
}

void traffic_add_commands(traffic *self, const uint8_t *bytes, size_t count)
{
    oledsim_chip chip = chip_for_list(self, bytes, count);
    oledsim_chip_info info = {.size = sizeof info};
    oledsim_get_chip_info(chip, &info);
    int arguments_due = 0;
    for (size_t i = 0; i < count; i++) {
        bool is_argument = arguments_due > 0;
        traffic_add(self, is_argument && info.arguments_are_data ? ITEM_DATA : ITEM_COMMAND,
                    bytes[i]);
        arguments_due = is_argument ? arguments_due - 1 : oledsim_argument_count(chip, bytes[i]);
    }
}

void traffic_add_wait(traffic *self, double seconds)
{
    if (seconds > 0) {
        seconds = seconds < LONGEST_WAIT_SECONDS ? seconds : LONGEST_WAIT_SECONDS;
        traffic_add(self, ITEM_WAIT, (uint32_t)(seconds * 1e6 + 0.5));
    }
}

size_t traffic_count(const traffic *self, size_t first, item_kind kind)
{
    size_t count = 0;
    for (size_t i = first; i < self->count; i++) {
        count += self->items[i].kind == kind;
    }
    return count;
}

void traffic_note(traffic *self, const char *format, ...)
{
    static const char more[] = "and more";
    char note[200];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(note, sizeof note, format, arguments);
    va_end(arguments);
    if (strstr(self->notes, note) == NULL && strstr(self->notes, more) == NULL) {
        bool fits = strlen(self->notes) + strlen(note) + 2 * sizeof more < sizeof self->notes;
        append(self->notes, sizeof self->notes, "; ", "%s", fits ? note : more);
    }
}

bool is_display_address(int64_t number)
{
    return number >= 0 && number <= UINT8_MAX &&
           is_module_address(seven_bit_address((uint8_t)number));
}

uint8_t seven_bit_address(uint8_t written)
{
    bool has_eight_bits = written > 0x7F || (written % 2 == 0 && is_module_address(written / 2U));
    return has_eight_bits ? written / 2 : written;
}

bool is_control_byte(int64_t number)
{
    return (number & ~(int64_t)(I2C_CONTROL_ONE_BYTE | I2C_CONTROL_DATA)) == 0;
}
