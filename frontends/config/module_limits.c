/* The [limits BUS] sections of a module file, which change its AC tables. */
#include <string.h>
#include <strings.h>

#include "base/units.h"
#include "config/module_draft.h"
#include "config/parse_value.h"
#include "config/rule_book.h"

enum { EVERY_BUS = (1U << OLEDSIM_BUS_COUNT) - 1 };

static size_t copy_table(const oledsim_module *module, oledsim_bus bus, oledsim_limits whose,
                         oledsim_limit rows[OLEDSIM_MAX_LIMITS])
{
    oledsim_module with_every_bus = *module;
    with_every_bus.buses = EVERY_BUS;
    return oledsim_module_limits(&with_every_bus, bus, whose, rows);
}

unsigned module_chip_buses(const oledsim_module *module)
{
    unsigned buses = 0;
    for (unsigned bus = 0; bus < OLEDSIM_BUS_COUNT; bus++) {
        oledsim_limit rows[OLEDSIM_MAX_LIMITS];
        if (copy_table(module, (oledsim_bus)bus, OLEDSIM_LIMITS_CHIP, rows) > 0) {
            buses |= 1U << bus;
        }
    }
    return buses;
}

static bool has_symbol(const oledsim_limit *rows, size_t count, const char *symbol)
{
    while (count > 0 && strcmp(rows[count - 1].symbol, symbol) != 0) {
        count--;
    }
    return count > 0;
}

/* A module's rows are laid over the chip's table, so a row with no bounds must first take out each
 * one that the wanted table lacks. */
static void add_table(loaded_module *loaded, const oledsim_module *base, oledsim_bus bus,
                      oledsim_limits whose)
{
    oledsim_limit of_chip[OLEDSIM_MAX_LIMITS];
    oledsim_limit wanted[OLEDSIM_MAX_LIMITS];
    size_t chip_count = copy_table(base, bus, OLEDSIM_LIMITS_CHIP, of_chip);
    size_t wanted_count = copy_table(base, bus, whose, wanted);
    size_t *count = &loaded->module.limit_count;
    for (oledsim_limit *row = of_chip; row < of_chip + chip_count; row++) {
        if (!has_symbol(wanted, wanted_count, row->symbol)) {
            row->min = row->max = OLEDSIM_NONE;
            loaded->limits[(*count)++] = *row;
        }
    }
    memcpy(loaded->limits + *count, wanted, wanted_count * sizeof wanted[0]);
    *count += wanted_count;
}

void module_start(loaded_module *loaded, const oledsim_module *base, bool chip_only)
{
    loaded->module = *base;
    loaded->module.limits = loaded->limits;
    loaded->module.limit_count = 0;
    for (unsigned bus = 0; bus < OLEDSIM_BUS_COUNT; bus++) {
        add_table(loaded, base, (oledsim_bus)bus,
                  chip_only ? OLEDSIM_LIMITS_CHIP : OLEDSIM_LIMITS_MODULE);
    }
    if (chip_only) {
        loaded->module.buses = module_chip_buses(base);
    }
}

/* The symbol as the tables spell it, or NULL if this bus has none such. */
static const char *known_symbol(oledsim_bus bus, const char *key, failure *error)
{
    suggestion similar = {.typed = key};
    for (size_t i = 0; i < rule_book_count(); i++) {
        const char *symbol = strchr(rule_book_at(i)->name, '.') + 1;
        if (oledsim_symbol_meaning(bus, symbol) == NULL) {
            continue;
        }
        if (strcasecmp(symbol, key) == 0) {
            return symbol;
        }
        suggestion_offer(&similar, symbol);
    }
    fail(error, "%s has no such symbol", oledsim_bus_name(bus));
    suggestion_hint(&similar, "", "`oledsim modules CHIP` shows the tables", error);
    return NULL;
}

/* It replaces any earlier row that joins the same edges, under whichever symbol. */
static oledsim_limit *add_row(loaded_module *loaded, oledsim_bus bus, const char *symbol,
                              failure *error)
{
    if ((module_chip_buses(&loaded->module) >> bus & 1) == 0) {
        fail(error, "the %s has no %s bus", oledsim_chip_name(loaded->module.chip),
             oledsim_bus_name(bus));
        return NULL;
    }
    if (loaded->module.limit_count == sizeof loaded->limits / sizeof loaded->limits[0]) {
        fail(error, "too many limits");
        return NULL;
    }
    oledsim_limit *row = &loaded->limits[loaded->module.limit_count++];
    *row = (oledsim_limit){.bus = bus, .min = OLEDSIM_NONE, .max = OLEDSIM_NONE};
    snprintf(row->symbol, sizeof row->symbol, "%s", symbol);
    return row;
}

static bool is_maximum(const char *symbol)
{
    return strcmp(symbol, "tR") == 0 || strcmp(symbol, "tF") == 0 || strcmp(symbol, "tACC") == 0 ||
           strcmp(symbol, "tOH") == 0;
}

bool module_set_limit(loaded_module *loaded, const ini_entry *entry, failure *error)
{
    const char *bus_name = entry->section + strlen("limits");
    oledsim_bus bus = OLEDSIM_BUS_SPI4;
    if (!oledsim_bus_find(bus_name + strspn(bus_name, " .:-"), &bus)) {
        fail(error, "[%s] names no bus", entry->section);
        return fail_hint(error, "[limits spi4], or spi3, i2c, 6800 or 8080");
    }
    char key[sizeof entry->key];
    memcpy(key, entry->key, sizeof key);
    for (char *hyphen = key; (hyphen = strchr(hyphen, '-')) != NULL;) {
        *hyphen = '_';
    }
    const char *symbol = known_symbol(bus, key, error);
    oledsim_limit *row = symbol != NULL ? add_row(loaded, bus, symbol, error) : NULL;
    if (row == NULL) {
        return false;
    }
    oledsim_time *bound = is_maximum(symbol) ? &row->max : &row->min;
    if (!parse_time(entry->value, bound) || *bound < 0 || *bound > OLEDSIM_S) {
        fail(error, "\"%s\" is not a time from 0 to 1 s", entry->value);
        return fail_hint(error, "a number and its unit, such as 250ns");
    }
    return true;
}
