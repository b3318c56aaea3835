#include "detect/supply_switches.h"

#include <string.h>

#include "detect/lane_profile.h"

#define LOGIC_SUPPLY_MIN 1.5F
#define LOGIC_SUPPLY_MAX 5.6F

/* What a rail's wire does during the first traffic. */
typedef struct {
    float peak_volts;
    bool falls_before_traffic; /* and stays low through it */
} rail_behaviour;

static bool observe(const pin_context *context, const pin_map *map, wire which,
                    rail_behaviour *seen, failure *error)
{
    wire_set lanes = {{which}, 1};
    fit bus = fit_of_map(context->file, map, &lanes);
    preview view = {0};
    bool taken = preview_take(&view, context->file, &lanes, PREVIEW_FROM_START, PREVIEW_SHORT,
                              context->vdd, error);
    lane_profile profile = lane_profile_of(&view, &bus, 0, LANE_LOW);
    seen->peak_volts = view.peak_volts[0];
    seen->falls_before_traffic =
        view.edges[0] > 0 && profile.latches[0] > STRAY_LATCHES && profile.latches[1] <= 1;
    preview_free(&view);
    return taken;
}

/* Breakout boards print VCC on their 3.3 V or 5 V pin, which is not the panel's supply. */
static bool is_board_supply(const oledsim_config *config, const wave_signal *signal, float peak)
{
    if (signal->analog) {
        return peak > LOGIC_SUPPLY_MIN && peak < LOGIC_SUPPLY_MAX;
    }
    bool has_pump = config->module->rails[OLEDSIM_RAIL_VBAT].nominal > 0;
    bool is_enable = strcasestr(signal->name, "en") != NULL;
    return has_pump && config->vcc != OLEDSIM_VCC_EXTERNAL && !is_enable;
}

static bool find_switch(const pin_context *context, const oledsim_config *config, oledsim_rail rail,
                        pin_map *map, failure *error)
{
    int slot = SLOT_RAILS + (int)rail;
    const name_match *named =
        names_nearest(context->file, &context->names, map, slot, STRENGTH_FIRM);
    if (map->slots[slot].state != PIN_ABSENT || named == NULL) {
        return true;
    }
    const wave_signal *signal = &context->file->signals[named->from.signal];
    /* Our own ports and recordings need no second look. */
    bool is_port =
        strcmp(signal->name, oledsim_rail_name(rail)) == 0 && context->file->origin != WAVE_SAMPLED;
    rail_behaviour seen = {0};
    if (!is_port && !observe(context, map, named->from, &seen, error)) {
        return false;
    }
    const pin_feed *vdd = &map->slots[SLOT_RAILS + OLEDSIM_RAIL_VDD];
    if (rail == OLEDSIM_RAIL_VCC && vdd->state == PIN_ABSENT && !is_port &&
        is_board_supply(config, signal, seen.peak_volts)) {
        return true;
    }
    /* Digilent's boards switch VDD and VBAT with active-low lines whose names do not say so. The
     * chip needs VDD for any traffic, so that line shows the polarity of both. */
    bool follows_vdd = vdd->state == PIN_WIRED && vdd->from.inverted &&
                       !read_wire_name(context->file, vdd->from).is_active_low;
    bool is_active_low = read_wire_name(context->file, named->from).is_active_low ||
                         (rail == OLEDSIM_RAIL_VDD ? seen.falls_before_traffic : follows_vdd);
    map->slots[slot] = (pin_feed){PIN_WIRED, named->from};
    map->slots[slot].from.inverted = is_active_low && !signal->analog;
    return true;
}

bool find_supply_switches(const pin_context *context, const oledsim_config *config, pin_map *map,
                          failure *error)
{
    for (int rail = 0; rail < OLEDSIM_RAIL_COUNT; rail++) {
        if (!find_switch(context, config, (oledsim_rail)rail, map, error)) {
            return false;
        }
    }
    return true;
}
