/* A dump does not name a scope's module, so an instance is known by its set of ports. */
#include "detect/panel_ports.h"

#include <string.h>

#include "detect/preview.h"
#include "detect/scope_path.h"

enum { MOST_BUS_PORTS = 5 };

static const char *const common_ports[] = {"fr", "res_n", "vdd", "vbat", "vcc", NULL};

/* The 3-wire bus comes after the 4-wire one, whose ports include its own. */
static const struct {
    oledsim_bus bus;
    const char *ports[MOST_BUS_PORTS + 1];
} modules[] = {
    {OLEDSIM_BUS_SPI4, {"sclk", "sdin", "cs_n", "dc"}},
    {OLEDSIM_BUS_SPI3, {"sclk", "sdin", "cs_n"}},
    {OLEDSIM_BUS_I2C, {"scl", "sda"}},
    {OLEDSIM_BUS_6800, {"d", "e", "rw", "cs_n", "dc"}},
    {OLEDSIM_BUS_8080, {"d", "wr_n", "rd_n", "cs_n", "dc"}},
};
enum { MODULE_COUNT = sizeof modules / sizeof *modules };

static const wave_signal *find_sibling(const wave *file, const wave_signal *member,
                                       const char *name)
{
    for (size_t i = 0; i < file->signal_count; i++) {
        if (strcmp(file->signals[i].name, name) == 0 &&
            is_in_scope(&file->signals[i], scope_of(member))) {
            return &file->signals[i];
        }
    }
    return NULL;
}

static bool has_siblings(const wave *file, const wave_signal *member, const char *const *names)
{
    while (*names != NULL && find_sibling(file, member, *names) != NULL) {
        names++;
    }
    return *names == NULL;
}

static bool is_listed(const char *name, const char *const *names)
{
    while (*names != NULL && strcmp(name, *names) != 0) {
        names++;
    }
    return *names != NULL;
}

const dumped_panel *panel_with_port(const dumped_panels *panels, const wave_signal *signal)
{
    for (size_t i = 0; i < panels->count; i++) {
        const dumped_panel *panel = &panels->at[i];
        if (is_in_scope(signal, scope_of(panel->member)) &&
            (is_listed(signal->name, panel->ports) || is_listed(signal->name, common_ports))) {
            return panel;
        }
    }
    return NULL;
}

/* ---- Which instance is meant --------------------------------------------------------------- */

static bool reaches_a_port(const wave *file, const dumped_panel *panel, wire which)
{
    const char *const *port = panel->ports;
    while (*port != NULL &&
           find_sibling(file, panel->member, *port)->net != file->signals[which.signal].net) {
        port++;
    }
    return *port != NULL;
}

/* Instances on one bus share most of their nets, so the path that the user wrote also counts. */
static bool fits_given_pins(const wave *file, const dumped_panels *panels,
                            const dumped_panel *panel, const pin_map *given)
{
    bool names_this = false, names_another = false;
    for (int slot = 0; slot < SLOT_RAILS; slot++) {
        if (!pin_map_is_bus_wire(given, slot)) {
            continue;
        }
        wire which = given->slots[slot].from;
        if (!reaches_a_port(file, panel, which)) {
            return false;
        }
        const dumped_panel *named = panel_with_port(panels, &file->signals[which.signal]);
        names_this |= named == panel;
        names_another |= named != NULL && named != panel;
    }
    return names_this || !names_another;
}

static void add_if_panel(const wave *file, const wave_signal *member, unsigned buses,
                         dumped_panels *found)
{
    size_t kind = 0;
    while (kind < MODULE_COUNT && !has_siblings(file, member, modules[kind].ports)) {
        kind++;
    }
    if (kind < MODULE_COUNT && (buses & BUS_BIT(modules[kind].bus)) != 0) {
        found->at[found->count++] = (dumped_panel){.member = member, .ports = modules[kind].ports};
        found->buses |= BUS_BIT(modules[kind].bus);
    }
}

void dumped_panels_find(const wave *file, const pin_map *given, unsigned buses,
                        dumped_panels *found)
{
    *found = (dumped_panels){.count = 0};
    for (size_t i = 0; i < file->signal_count && found->count < MAX_DUMPED_PANELS; i++) {
        const wave_signal *signal = &file->signals[i];
        if (strcmp(signal->name, common_ports[0]) == 0 &&
            has_siblings(file, signal, common_ports)) {
            add_if_panel(file, signal, buses, found);
        }
    }
    bool is_any_meant = false;
    for (size_t i = 0; i < found->count; i++) {
        found->at[i].may_be_meant = fits_given_pins(file, found, &found->at[i], given);
        is_any_meant |= found->at[i].may_be_meant;
    }
    if (!is_any_meant) {
        *found = (dumped_panels){.count = 0};
    }
}

/* ---- RES# and the supplies ----------------------------------------------------------------- */

/* GHDL gives each port a net of its own, so a map may mix those of two instances on one bus. Its
 * CS# then says whose it is, and outweighs all the rest. */
static int weigh_wires(const wave *file, const dumped_panel *panel, const pin_map *map)
{
    int weight = 0;
    for (int slot = 0; slot < SLOT_RAILS && panel->may_be_meant; slot++) {
        if (pin_map_is_bus_wire(map, slot) && reaches_a_port(file, panel, map->slots[slot].from)) {
            weight += slot == SLOT_CS ? SLOT_RAILS : 1;
        }
    }
    return weight;
}

/* The port of the instance that fits the map best. NULL if two fit alike, and differ in it. */
static const wave_signal *find_port(const wave *file, const dumped_panels *panels,
                                    const pin_map *map, const char *name)
{
    const wave_signal *found = NULL;
    int best = 0;
    for (size_t i = 0; i < panels->count; i++) {
        const wave_signal *port = find_sibling(file, panels->at[i].member, name);
        int weight = weigh_wires(file, &panels->at[i], map);
        if (weight > best) {
            best = weight;
            found = port;
        } else if (weight == best && found != NULL && found->net != port->net) {
            found = NULL;
        }
    }
    return found;
}

static void connect_port(const wave *file, const wave_signal *port, pin_feed *slot)
{
    if (port != NULL && port->width == 1 && slot->state == PIN_ABSENT) {
        *slot = (pin_feed){PIN_WIRED, {.signal = (size_t)(port - file->signals)}};
    }
}

void connect_reset_and_supply_ports(const wave *file, const dumped_panels *panels, pin_map *map)
{
    connect_port(file, find_port(file, panels, map, "res_n"), &map->slots[SLOT_RES]);
    for (int rail = 0; rail < OLEDSIM_RAIL_COUNT; rail++) {
        const char *name = oledsim_rail_name((oledsim_rail)rail);
        connect_port(file, find_port(file, panels, map, name), &map->slots[SLOT_RAILS + rail]);
    }
}

/* A port that is wired to a signal of the bench shares its net with it. */
static bool is_lone_icarus_port(const wave *file, const wave_signal *port)
{
    size_t names = 0;
    for (size_t i = 0; i < file->signal_count; i++) {
        names += file->signals[i].net == port->net;
    }
    return names == 1 && find_sibling(file, port, "oledsim_pins") != NULL;
}

bool tie_open_reset_port(wave *file, pin_map *map, failure *error)
{
    pin_feed *reset = &map->slots[SLOT_RES];
    if (reset->state != PIN_WIRED ||
        !is_lone_icarus_port(file, &file->signals[reset->from.signal])) {
        return true;
    }
    if (!file->start(file, &(wave_tap){.signal = reset->from.signal}, 1, 0, false, error)) {
        return false;
    }
    wave_block block;
    source_status status = SOURCE_READY;
    while ((status = wave_wait_next(file, &block, error)) == SOURCE_READY) {
        for (size_t i = 0; i < block.count; i++) {
            if (block.samples[i].pins != OLEDSIM_Z(LANE_BIT(0))) {
                return true;
            }
        }
    }
    *reset = (pin_feed){.state = PIN_HIGH};
    return status == SOURCE_ENDED;
}
