#include "detect/pin_map.h"

#include <ctype.h>
#include <string.h>

#include "base/append.h"
#include "base/pin_roles.h"

static int first_slot(pin_role role)
{
    return role >= ROLE_VDD ? SLOT_RAILS + (int)(role - ROLE_VDD) : __builtin_ctz(role_pins(role));
}

/* ROLE_COUNT if the bus has no such pin. */
static pin_role role_of(int slot, oledsim_bus bus)
{
    int role = 0;
    while (role < ROLE_COUNT && (role == ROLE_D || first_slot((pin_role)role) != slot ||
                                 !(role_buses((pin_role)role) & BUS_BIT(bus)))) {
        role++;
    }
    return (pin_role)role;
}

bool slot_is_on_bus(int slot, oledsim_bus bus)
{
    return role_of(slot, bus) != ROLE_COUNT;
}

int slot_of_strobe(oledsim_bus bus)
{
    return bus == OLEDSIM_BUS_8080 ? SLOT_WR : bus == OLEDSIM_BUS_6800 ? SLOT_RD : SLOT_CLOCK;
}

bool slot_rests_high(int slot, oledsim_bus bus)
{
    return slot == SLOT_RES || (slot == SLOT_RD && bus == OLEDSIM_BUS_8080);
}

const char *slot_pin_name(int slot, oledsim_bus bus)
{
    static const char *const names[SLOT_COUNT] = {"D0",  "D1",  "D2",   "D3",   "D4",   "D5",
                                                  "D6",  "D7",  "CS#",  "D/C#", "RES#", "WR#",
                                                  "RD#", "VDD", "VBAT", "VCC"};
    if (bus == OLEDSIM_BUS_I2C && slot <= SLOT_SERIAL_DATA) {
        return slot == SLOT_CLOCK ? "SCL" : "SDA";
    }
    if ((BUS_BIT(bus) & BUSES_SPI) && slot <= SLOT_SERIAL_DATA) {
        return slot == SLOT_CLOCK ? "SCLK" : "SDIN";
    }
    if (bus == OLEDSIM_BUS_6800 && (slot == SLOT_WR || slot == SLOT_RD)) {
        return slot == SLOT_WR ? "R/W#" : "E";
    }
    return names[slot];
}

bool pin_map_has(const wave *file, const pin_map *map, wire which)
{
    for (int slot = 0; slot < SLOT_COUNT; slot++) {
        if (map->slots[slot].state == PIN_WIRED && wire_equal(file, map->slots[slot].from, which)) {
            return true;
        }
    }
    return false;
}

/* ---- From options -------------------------------------------------------------------------- */

/* Boards print SCL and SDA on SPI pins, and E/RD# on one pad: any bus with that pin will do. */
static unsigned buses_with_pin(pin_role role)
{
    if (role <= ROLE_SDA) {
        return BUSES_SERIAL;
    }
    return role >= ROLE_WR && role <= ROLE_RW ? BUSES_PARALLEL : role_buses(role);
}

static bool apply_option(const wave *file, const role_option *option, const char *place,
                         pin_map *map, failure *error)
{
    int width = option->role == ROLE_D ? DATA_BITS : 1;
    bool inverted = option->signal[0] == '~';
    wire found[DATA_BITS] = {{0}};
    failure ignored;
    /* Some instruments let a name begin with a tilde, for an active-low line. */
    if (inverted && wire_find(file, option->signal, width, found, place, &ignored)) {
        inverted = false;
    }
    if (option->level < 0 &&
        !wire_find(file, option->signal + inverted, width, found, place, error)) {
        return false;
    }
    pin_state state = option->level < 0 ? PIN_WIRED : option->level ? PIN_HIGH : PIN_LOW;
    for (int i = 0; i < width; i++) {
        found[i].inverted = inverted;
        map->slots[first_slot(option->role) + i] = (pin_feed){state, found[i]};
    }
    return true;
}

/* One signal on two bus pins is a slip of the hand, except that CS# may double as a strobe. */
static bool check_distinct(const wave *file, const char *name, const pin_map *map, failure *error)
{
    for (int a = 0; a <= SLOT_RES; a++) {
        for (int b = a + 1; b <= SLOT_RES; b++) {
            const pin_feed *first = &map->slots[a], *second = &map->slots[b];
            if (first->state == PIN_WIRED && second->state == PIN_WIRED &&
                wire_equal(file, first->from, second->from)) {
                fail(error, "%s: --pin gives '%s' to two pins", name,
                     wire_spell(file, first->from, false).text);
                return fail_hint(error, "a signal of its own for each, or `low` or `high`");
            }
        }
    }
    return true;
}

bool pin_map_from_options(const wave *file, const char *name, const source_options *options,
                          pin_map *map, unsigned *buses, failure *error)
{
    *map = (pin_map){0};
    *buses = options->bus_given ? BUS_BIT(options->config.bus) : BUSES_ALL;
    unsigned as_named = BUSES_ALL;
    for (size_t i = 0; i < options->pin_count; i++) {
        char place[sizeof error->message];
        snprintf(place, sizeof place, "%s: --pin %s", name, options->pins[i]);
        role_option option;
        if (!role_parse(options->pins[i], &option, error) ||
            !apply_option(file, &option, place, map, error)) {
            return false;
        }
        /* A pin that a bus does not use may still be tied. */
        if (option.level >= 0) {
            continue;
        }
        as_named &= role_buses(option.role);
        if (!(*buses & buses_with_pin(option.role))) {
            fail(error, "%s: %s has no such pin", place,
                 options->bus_given ? oledsim_bus_name(options->config.bus)
                                    : "the bus of the other --pin options");
            return fail_hint(error, "spi4: sclk sdin cs dc; spi3: sclk sdin cs; i2c: scl sda;\n"
                                    "6800: d e rw cs dc; 8080: d wr rd cs dc");
        }
        *buses &= buses_with_pin(option.role);
    }
    if (*buses & as_named) {
        *buses &= as_named;
    }
    return check_distinct(file, name, map, error);
}

/* ---- To options ---------------------------------------------------------------------------- */

static void spell_option(pin_role role, bool inverted, const char *signal, char *text, size_t size)
{
    bool is_plain = !inverted;
    for (const char *at = signal; *at != '\0'; at++) {
        is_plain = is_plain && (isalnum((unsigned char)*at) || strchr("_.-+/@:", *at) != NULL);
    }
    append(text, size, " ", "--pin %s=%s%s", role_name(role), is_plain ? "" : "'",
           inverted ? "~" : "");
    for (const char *at = signal; *at != '\0'; at++) {
        append(text, size, "", *at == '\'' ? "'\\%c'" : "%c", *at);
    }
    append(text, size, "", "%s", is_plain ? "" : "'");
}

static bool data_is_one_vector(const wave *file, const pin_map *map)
{
    size_t signal = map->slots[0].from.signal;
    for (int bit = 0; bit < DATA_BITS; bit++) {
        const pin_feed *feed = &map->slots[bit];
        if (feed->state != PIN_WIRED || feed->from.signal != signal || feed->from.bit != bit ||
            feed->from.inverted != map->slots[0].from.inverted) {
            return false;
        }
    }
    return file->signals[signal].width == DATA_BITS;
}

options_text pin_option(const wave *file, int slot, oledsim_bus bus, pin_feed feed)
{
    options_text result = {""};
    pin_role role = role_of(slot, bus);
    if (role != ROLE_COUNT && feed.state == PIN_WIRED) {
        spell_option(role, feed.from.inverted, wire_spell(file, feed.from, false).text, result.text,
                     sizeof result.text);
    } else if (role != ROLE_COUNT && feed.state != PIN_ABSENT) {
        spell_option(role, false, feed.state == PIN_HIGH ? "high" : "low", result.text,
                     sizeof result.text);
    }
    return result;
}

void pin_map_spell(const wave *file, const pin_map *map, char *text, size_t size)
{
    text[0] = '\0';
    bool is_vector = data_is_one_vector(file, map);
    if (is_vector) {
        wire data = map->slots[0].from;
        spell_option(ROLE_D, data.inverted, wire_spell(file, data, true).text, text, size);
    }
    for (int slot = is_vector ? DATA_BITS : 0; slot < SLOT_COUNT; slot++) {
        options_text option = pin_option(file, slot, map->bus, map->slots[slot]);
        if (option.text[0] != '\0') {
            append(text, size, " ", "%s", option.text);
        }
    }
}
