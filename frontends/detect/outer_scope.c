#include "detect/outer_scope.h"

#include <string.h>

#include "detect/fit.h"

/* So many edges do not come to the same number by chance. */
enum { TELLING_EDGES = 16 };

/* The scope of the map's innermost wire, with its last dot. */
static scope_path innermost_scope(const wave *file, const pin_map *map)
{
    scope_path innermost = {"", 0};
    for (int slot = 0; slot < SLOT_RAILS; slot++) {
        if (pin_map_is_bus_wire(map, slot)) {
            scope_path own = scope_of(&file->signals[map->slots[slot].from.signal]);
            innermost = own.length > innermost.length ? own : innermost;
        }
    }
    return innermost;
}

static bool names_every_wire(const name_matches *outer, const pin_map *inner)
{
    for (int slot = 0; slot < SLOT_RAILS; slot++) {
        if (pin_map_is_bus_wire(inner, slot) &&
            (outer[slot].count == 0 || outer[slot].best[0].strength < STRENGTH_FIRM)) {
            return false;
        }
    }
    return true;
}

static bool holds_every_wire(const wave *file, const name_matches *outer, const pin_map *inner)
{
    for (int slot = 0; slot < SLOT_RAILS; slot++) {
        if (pin_map_is_bus_wire(inner, slot) &&
            names_strength(file, &outer[slot], inner->slots[slot].from) == 0) {
            return false;
        }
    }
    return true;
}

/* The outer bus might be a flash chip's. It is the display's if one of its wires moves just as
 * often as an inner one does, give or take an edge that a pad delays. */
static bool follows_inner_wires(const pin_context *context, const name_matches *outer,
                                const pin_map *inner, bool *follows, failure *error)
{
    const int slots[] = {slot_of_strobe(inner->bus), SLOT_SERIAL_DATA, SLOT_CS, SLOT_DC};
    wire_set lanes = {.count = 0};
    uint32_t inside = 0, outside = 0;
    for (size_t i = 0; i < sizeof slots / sizeof *slots; i++) {
        if (pin_map_is_bus_wire(inner, slots[i])) {
            inside |= LANE_BIT(wire_set_add(context->file, &lanes, inner->slots[slots[i]].from));
            outside |= LANE_BIT(wire_set_add(context->file, &lanes, outer[slots[i]].best[0].from));
        }
    }
    preview view = {0};
    bool is_taken = preview_take(&view, context->file, &lanes, PREVIEW_FROM_START, PREVIEW_LONG,
                                 context->vdd, error);
    for (EACH_LANE(one, inside)) {
        for (EACH_LANE(other, outside)) {
            uint64_t a = view.edges[one], b = view.edges[other];
            *follows |= a >= TELLING_EDGES && a <= b + 1 && b <= a + 1;
        }
    }
    preview_free(&view);
    return is_taken;
}

/* A bench's plain `rst` is the design's own, so RES# moves only to a name that says more. */
static void take_names(const wave *file, name_matches *names, const name_matches *outer)
{
    for (int slot = 0; slot < SLOT_RAILS; slot++) {
        const name_match *best = &outer[slot].best[0];
        bool is_firm = outer[slot].count > 0 && best->strength >= STRENGTH_FIRM;
        if (is_firm && (slot != SLOT_RES || !read_wire_name(file, best->from).is_general)) {
            names[slot] = outer[slot];
        }
    }
}

bool move_names_outwards(pin_context *context, const pin_map *inner, bool *has_moved,
                         failure *error)
{
    *has_moved = false;
    scope_path innermost = innermost_scope(context->file, inner);
    for (size_t length = 0; length < innermost.length && !*has_moved;
         length += strcspn(innermost.text + length, ".") + 1) {
        name_table table;
        name_filter filter = {&context->panels, {innermost.text, length}};
        if (!names_collect(context->file, &filter, &table, error)) {
            return false;
        }
        const name_matches *outer = table.slots[inner->bus];
        if (!names_every_wire(outer, inner)) {
            continue;
        }
        if (holds_every_wire(context->file, outer, inner)) {
            return true;
        }
        if (!follows_inner_wires(context, outer, inner, has_moved, error)) {
            return false;
        }
        if (*has_moved) {
            take_names(context->file, context->names.slots[inner->bus], outer);
        }
    }
    return true;
}
