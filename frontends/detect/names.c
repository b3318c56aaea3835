/* A design repeats names such as `clk` and `cs` in many scopes. So each scope is scored by how well
 * it names a whole bus, and a signal in the best scope, or in one named for the display, outranks
 * an equally well named signal elsewhere. */
#include "detect/names.h"

#include <stdlib.h>
#include <string.h>

/* A pin is looked for beside the others before it is looked for elsewhere. */
enum { BEST_SCOPE_BONUS = 20, DISPLAY_SCOPE_BONUS = 10, SCOPE_TOLERANCE = 4 };

typedef struct {
    size_t signal;
    const char *scope;
    size_t scope_length;
    name_reading reading;
    bool is_of_other_panel; /* a port of an instance that the given pins rule out */
} entry;

/* The entries of one scope. */
typedef struct {
    const entry *first, *end;
} scope;

static int compare_scopes(const entry *a, const entry *b)
{
    if (a->scope_length != b->scope_length) {
        return a->scope_length < b->scope_length ? -1 : 1;
    }
    return memcmp(a->scope, b->scope, a->scope_length);
}

static int compare_entries(const void *left, const void *right)
{
    const entry *a = left, *b = right;
    int order = compare_scopes(a, b);
    return order != 0 ? order : (a->signal > b->signal) - (a->signal < b->signal);
}

static scope scope_at(const entry *first, const entry *end)
{
    scope found = {first, first};
    while (found.end < end && compare_scopes(first, found.end) == 0) {
        found.end++;
    }
    return found;
}

static int strongest(scope where, oledsim_bus bus, int slot)
{
    int best = 0;
    for (const entry *item = where.first; item < where.end; item++) {
        int strength = item->reading.strength[bus][slot];
        best = strength > best ? strength : best;
    }
    return best;
}

static int display_bonus(scope where)
{
    return mentions_display(where.first->scope, where.first->scope_length) ? DISPLAY_SCOPE_BONUS
                                                                           : 0;
}

/* How well a scope would do as the home of the whole bus. */
static int scope_score(scope where, oledsim_bus bus)
{
    int score = 2 * strongest(where, bus, slot_of_strobe(bus));
    if (score == 0 || where.first->is_of_other_panel) {
        return 0;
    }
    for (int slot = 0; slot < SLOT_RAILS; slot++) {
        bool is_upper_data_bit = slot < DATA_BITS && slot > 0 && (BUS_BIT(bus) & BUSES_PARALLEL);
        if (slot_is_on_bus(slot, bus) && !is_upper_data_bit) {
            score += strongest(where, bus, slot) / (slot == SLOT_RES ? 4 : 1);
        }
    }
    return score + display_bonus(where);
}

/* A design has a clock of its own, which is not the bus's; `rst` is then its own as well. */
static bool has_own_clock(scope where, oledsim_bus bus)
{
    int bus_clock = strongest(where, bus, slot_of_strobe(bus));
    for (const entry *item = where.first; item < where.end; item++) {
        int as_clock = item->reading.strength[OLEDSIM_BUS_SPI4][SLOT_CLOCK];
        if (item->reading.is_general && as_clock > 0 &&
            item->reading.strength[bus][slot_of_strobe(bus)] < bus_clock) {
            return true;
        }
    }
    return false;
}

static void add_match(const wave *file, name_matches *list, name_match newcomer)
{
    int at = 0;
    while (at < list->count && !wire_equal(file, list->best[at].from, newcomer.from)) {
        at++;
    }
    if (at == list->count && at < MAX_NAME_MATCHES) {
        list->count++;
    } else {
        at = at < MAX_NAME_MATCHES ? at : MAX_NAME_MATCHES - 1;
        if (list->best[at].rank >= newcomer.rank) {
            return;
        }
    }
    for (; at > 0 && list->best[at - 1].rank < newcomer.rank; at--) {
        list->best[at] = list->best[at - 1];
    }
    list->best[at] = newcomer;
}

static void add_scope(const wave *file, scope where, oledsim_bus bus, bool is_bus_scope,
                      name_matches slots[SLOT_COUNT])
{
    int bonus = (is_bus_scope ? BEST_SCOPE_BONUS : 0) + display_bonus(where);
    bool has_own_reset = file->origin != WAVE_SAMPLED && has_own_clock(where, bus);
    for (const entry *item = where.first; item < where.end; item++) {
        const name_reading *reading = &item->reading;
        int width = file->signals[item->signal].width;
        for (int slot = 0; slot < SLOT_COUNT; slot++) {
            bool is_vector_bit = width > 1 && slot < DATA_BITS;
            int strength = reading->strength[bus][is_vector_bit ? 0 : slot];
            /* Nothing in the traffic would show that these had been taken wrongly. */
            bool needs_bus_scope = slot >= SLOT_RES && slot != slot_of_strobe(bus);
            if (strength == 0 || (needs_bus_scope && !is_bus_scope && !reading->mentions_display) ||
                (slot == SLOT_RES && reading->is_general && has_own_reset)) {
                continue;
            }
            wire from = {.signal = item->signal, .bit = is_vector_bit ? slot : 0};
            add_match(file, &slots[slot], (name_match){from, strength, strength + bonus});
        }
    }
}

static void collect_for_bus(const wave *file, const entry *entries, const entry *end,
                            oledsim_bus bus, name_matches slots[SLOT_COUNT])
{
    int best = 0;
    for (scope at = scope_at(entries, end); at.first < end; at = scope_at(at.end, end)) {
        int score = scope_score(at, bus);
        best = score > best ? score : best;
    }
    for (scope at = scope_at(entries, end); at.first < end; at = scope_at(at.end, end)) {
        add_scope(file, at, bus, scope_score(at, bus) + SCOPE_TOLERANCE >= best, slots);
    }
}

bool names_collect(const wave *file, const name_filter *filter, name_table *table, failure *error)
{
    memset(table, 0, sizeof *table);
    entry *entries = NULL;
    size_t count = 0, capacity = 0;
    for (size_t i = 0; i < file->signal_count; i++) {
        const wave_signal *signal = &file->signals[i];
        const dumped_panel *panel = panel_with_port(filter->panels, signal);
        if ((signal->width != 1 && signal->width != DATA_BITS) ||
            (filter->panels->count > 0 && panel == NULL) ||
            (filter->only_scope.text != NULL && !is_in_scope(signal, filter->only_scope))) {
            continue;
        }
        entry item = {i, signal->path, scope_of(signal).length,
                      read_name(signal->name, signal->width),
                      panel != NULL && !panel->may_be_meant};
        if (!item.reading.has_role) {
            continue;
        }
        if (count == capacity) {
            capacity = 2 * capacity + 16;
            entry *grown = realloc(entries, capacity * sizeof *grown);
            if (grown == NULL) {
                free(entries);
                return fail_memory(error);
            }
            entries = grown;
        }
        entries[count++] = item;
    }
    if (count > 0) {
        qsort(entries, count, sizeof *entries, compare_entries);
        for (int bus = 0; bus < OLEDSIM_BUS_COUNT; bus++) {
            collect_for_bus(file, entries, entries + count, (oledsim_bus)bus, table->slots[bus]);
        }
    }
    free(entries);
    return true;
}

int names_strength(const wave *file, const name_matches *list, wire which)
{
    for (int i = 0; i < list->count; i++) {
        if (wire_equal(file, list->best[i].from, which)) {
            return list->best[i].strength;
        }
    }
    return 0;
}

static size_t common_prefix(const char *a, const char *b)
{
    size_t length = 0;
    while (a[length] != '\0' && a[length] == b[length]) {
        length++;
    }
    return length;
}

static size_t nearness_to_bus(const wave *file, const pin_map *map, wire which)
{
    size_t nearness = 0;
    for (int slot = 0; slot < SLOT_RAILS; slot++) {
        if (map->slots[slot].state == PIN_WIRED) {
            nearness += common_prefix(file->signals[which.signal].path,
                                      file->signals[map->slots[slot].from.signal].path);
        }
    }
    return nearness;
}

const name_match *names_nearest(const wave *file, const name_table *table, const pin_map *map,
                                int slot, int weakest)
{
    const name_matches *list = &table->slots[map->bus][slot];
    const name_match *best = NULL;
    for (int i = 0; i < list->count; i++) {
        const name_match *next = &list->best[i];
        if (next->strength < weakest || pin_map_has(file, map, next->from)) {
            continue;
        }
        if (best == NULL ||
            (next->rank == best->rank &&
             nearness_to_bus(file, map, next->from) > nearness_to_bus(file, map, best->from))) {
            best = next;
        }
    }
    return best;
}
