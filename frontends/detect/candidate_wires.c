#include "detect/candidate_wires.h"

#include <string.h>

#include "detect/scope_path.h"

enum {
    RANK_TOLERANCE = 12, /* a name that ranks further below the best is not considered */
    MAX_WIRES_TRIED = 64,
    MAX_VECTOR_BITS = 32
};

int matches_tried(const name_matches *list, oledsim_bus bus, int slot)
{
    if ((BUS_BIT(bus) & BUSES_PARALLEL) && slot < DATA_BITS) {
        return list->count > 0;
    }
    int count = 0;
    while (count < list->count && (list->best[0].strength < STRENGTH_FIRM ||
                                   list->best[count].rank + RANK_TOLERANCE >= list->best[0].rank)) {
        count++;
    }
    return count;
}

static void add_given_wires(const pin_context *context, wire_set *lanes)
{
    for (int slot = 0; slot < SLOT_RAILS; slot++) {
        if (context->given.slots[slot].state == PIN_WIRED) {
            wire_set_add(context->file, lanes, context->given.slots[slot].from);
        }
    }
}

static void add_named_wires(const pin_context *context, unsigned buses, wire_set *lanes)
{
    for (int place = 0; place < MAX_NAME_MATCHES; place++) {
        for (oledsim_bus bus = 0; bus < OLEDSIM_BUS_COUNT; bus++) {
            for (int slot = 0; slot < SLOT_RAILS && (buses & BUS_BIT(bus)); slot++) {
                const name_matches *list = &context->names.slots[bus][slot];
                if (slot_is_on_bus(slot, bus) && (slot != SLOT_RES || place == 0) &&
                    context->given.slots[slot].state == PIN_ABSENT &&
                    place < matches_tried(list, bus, slot)) {
                    wire_set_add(context->file, lanes, list->best[place].from);
                }
            }
        }
    }
}

static size_t depth_of(const wave_signal *signal)
{
    size_t depth = 0, scope_length = scope_of(signal).length;
    for (size_t i = 0; i < scope_length; i++) {
        depth += signal->path[i] == '.';
    }
    return depth;
}

static size_t add_bits(const wave *file, size_t signal, wire *wires, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (file->signals[wires[i].signal].net == file->signals[signal].net) {
            return count;
        }
    }
    for (int bit = 0; bit < file->signals[signal].width && count < MAX_WIRES_TRIED; bit++) {
        wires[count++] = (wire){.signal = signal, .bit = bit};
    }
    return count;
}

/* Outer scopes first, since pins are ports; and in each, single wires before vectors. */
static size_t list_wires(const wave *file, wire wires[MAX_WIRES_TRIED])
{
    size_t count = 0;
    for (size_t depth = 0, next = 0; depth != SIZE_MAX && count < MAX_WIRES_TRIED; depth = next) {
        next = SIZE_MAX;
        for (size_t turn = 0; turn < 2 * file->signal_count && count < MAX_WIRES_TRIED; turn++) {
            size_t i = turn % file->signal_count;
            int width = file->signals[i].width;
            size_t own_depth = depth_of(&file->signals[i]);
            next = own_depth > depth && own_depth < next ? own_depth : next;
            if (own_depth == depth && width <= MAX_VECTOR_BITS && (width == 1) == (turn == i)) {
                count = add_bits(file, i, wires, count);
            }
        }
    }
    return count;
}

/* If there are too many, a glance at each 16 finds those that move. */
static bool add_other_wires(const pin_context *context, bool is_by_name, preview *scratch,
                            wire_set *lanes, failure *error)
{
    wire wires[MAX_WIRES_TRIED];
    size_t count = list_wires(context->file, wires);
    bool must_choose = count > WAVE_LANES;
    for (size_t first = 0; first < count && !(must_choose && is_by_name); first += WAVE_LANES) {
        wire_set group = {.count = count - first < WAVE_LANES ? (int)(count - first) : WAVE_LANES};
        memcpy(group.wires, wires + first, (size_t)group.count * sizeof *wires);
        if (must_choose && !preview_take(scratch, context->file, &group, PREVIEW_FROM_START,
                                         PREVIEW_LONG, context->vdd, error)) {
            return false;
        }
        for (int lane = 0; lane < group.count; lane++) {
            if (!must_choose || scratch->edges[lane] > 0) {
                wire_set_add(context->file, lanes, group.wires[lane]);
            }
        }
    }
    return true;
}

bool list_candidate_wires(const pin_context *context, unsigned named_buses, wire_set *lanes,
                          failure *error)
{
    *lanes = (wire_set){.count = 0};
    add_given_wires(context, lanes);
    add_named_wires(context, named_buses, lanes);
    preview scratch = {0};
    bool is_listed = add_other_wires(context, named_buses != 0, &scratch, lanes, error);
    preview_free(&scratch);
    return is_listed;
}
