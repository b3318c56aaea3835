/* Which signal of a wave drives each pin and rail of the panel. */
#ifndef OLEDSIM_DETECT_PIN_MAP_H
#define OLEDSIM_DETECT_PIN_MAP_H

#include "base/bus_sets.h"
#include "detect/wire_lookup.h"

/* Slots 0 to 12 are the bits of OLEDSIM_PIN_*, and the rails follow. */
enum {
    SLOT_CLOCK = 0,
    SLOT_SERIAL_DATA = 1,
    SLOT_CS = 8,
    SLOT_DC,
    SLOT_RES,
    SLOT_WR, /* R/W# on the 6800 bus */
    SLOT_RD, /* E on the 6800 bus */
    SLOT_RAILS,
    SLOT_COUNT = SLOT_RAILS + OLEDSIM_RAIL_COUNT,
    DATA_BITS = 8
};

typedef enum { PIN_ABSENT, PIN_LOW, PIN_HIGH, PIN_WIRED } pin_state;

typedef struct {
    pin_state state;
    wire from;
} pin_feed;

typedef struct {
    oledsim_bus bus;
    pin_feed slots[SLOT_COUNT];
} pin_map;

bool slot_is_on_bus(int slot, oledsim_bus bus);
/* The slot whose edges latch the data. */
int slot_of_strobe(oledsim_bus bus);
/* The level of a pin that the input lacks. */
bool slot_rests_high(int slot, oledsim_bus bus);

/* "CS#", "SCLK", "D3" and so on. */
const char *slot_pin_name(int slot, oledsim_bus bus);

/* Whether the slot has a signal, and is one of those that carry bytes. */
static inline bool pin_map_is_bus_wire(const pin_map *map, int slot)
{
    return slot != SLOT_RES && slot < SLOT_RAILS && map->slots[slot].state == PIN_WIRED;
}

/* Whether the wire is on any pin or rail. */
bool pin_map_has(const wave *file, const pin_map *map, wire which);

typedef struct {
    char text[800];
} options_text;

/* The option that gives one pin, quoted for a shell. */
options_text pin_option(const wave *file, int slot, oledsim_bus bus, pin_feed feed);

/* What --pin and --bus say: some slots, and the set of buses that they leave open. */
bool pin_map_from_options(const wave *file, const char *name, const source_options *options,
                          pin_map *map, unsigned *buses, failure *error);
/* The options that give this map, quoted for a shell. */
void pin_map_spell(const wave *file, const pin_map *map, char *text, size_t size);

#endif
