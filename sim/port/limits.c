#include "sim/port/limits.h"

#include "sim/panel.h"

#include <stdio.h>
#include <string.h>

#include "sim/modules/maker_tables.h"
#include "sim/modules/wiring.h"

_Static_assert((int)CHIP_SPI4 == (int)OLEDSIM_BUS_SPI4 && (int)CHIP_SPI3 == (int)OLEDSIM_BUS_SPI3 &&
                   (int)CHIP_I2C == (int)OLEDSIM_BUS_I2C &&
                   (int)CHIP_6800 == (int)OLEDSIM_BUS_6800 &&
                   (int)CHIP_8080 == (int)OLEDSIM_BUS_8080,
               "a descriptor's AC tables are indexed by oledsim_bus");

static void overlay_rows(ac_table *table, const oledsim_limit *rows, size_t count)
{
    for (size_t i = 0; rows != NULL && i < count; i++) {
        if ((bus_kind)rows[i].bus == table->kind &&
            memchr(rows[i].symbol, '\0', sizeof rows[i].symbol) != NULL) {
            ac_table_set(table, rows[i].symbol, rows[i].min, rows[i].max);
        }
    }
}

void port_table_from_rows(ac_table *table, oledsim_bus bus, const oledsim_limit *rows, size_t count)
{
    ac_table_clear(table, (bus_kind)bus);
    overlay_rows(table, rows, count);
}

oledsim_limit port_row(const ac_table *table, ac_symbol symbol)
{
    const ac_row *row = &table->rows[symbol];
    oledsim_limit limit = {.bus = (oledsim_bus)table->kind, .min = row->min, .max = row->max};
    snprintf(limit.symbol, sizeof limit.symbol, "%s", row->name);
    return limit;
}

size_t oledsim_module_limits(const oledsim_module *module, oledsim_bus bus, oledsim_limits whose,
                             oledsim_limit rows[OLEDSIM_MAX_LIMITS])
{
    if (module == NULL || rows == NULL || wiring_model(module) == NULL ||
        (unsigned)bus >= OLEDSIM_BUS_COUNT || (module->buses >> bus & 1U) == 0) {
        return 0;
    }
    ac_table table;
    const ac_figure *makers = whose == OLEDSIM_LIMITS_MODULE ? maker_table(module, bus) : NULL;
    ac_table_load(&table, (bus_kind)bus, makers != NULL ? makers : wiring_model(module)->ac[bus],
                  false);
    if (whose == OLEDSIM_LIMITS_MODULE) {
        overlay_rows(&table, module->limits, module->limit_count);
    }
    size_t count = 0;
    for (ac_symbol symbol = 0; symbol < AC_SYMBOL_COUNT && count < OLEDSIM_MAX_LIMITS; symbol++) {
        if (table.rows[symbol].name != NULL) {
            rows[count++] = port_row(&table, symbol);
        }
    }
    return count;
}

/* Puts in the chip's figures for a low VDD. One that the user has chosen stays as it is. */
static void slow_down(ac_table *table, const chip_model *model)
{
    ac_table usual;
    ac_table slow;
    ac_table_load(&usual, table->kind, model->ac[table->kind], false);
    ac_table_load(&slow, table->kind, model->ac[table->kind], true);
    for (ac_symbol symbol = 0; symbol < AC_SYMBOL_COUNT; symbol++) {
        ac_row *row = &table->rows[symbol];
        if (row->min == usual.rows[symbol].min && row->max == usual.rows[symbol].max) {
            row->min = slow.rows[symbol].min;
            row->max = slow.rows[symbol].max;
        }
    }
}

void port_select_table(oledsim *sim)
{
    const rail_state *vdd = &sim->power.rails[OLEDSIM_RAIL_VDD];
    double volts = vdd->is_named && vdd->on ? vdd->volts : sim->config.vdd;
    bool is_slow = volts < sim->chip.model->slow_below_volts;
    if (is_slow == sim->port.has_slow_table) {
        return;
    }
    ac_table table;
    port_table_from_rows(&table, sim->config.bus, sim->limits, sim->limit_count);
    if (is_slow) {
        slow_down(&table, sim->chip.model);
    }
    sim->port.has_slow_table = is_slow;
    checker_set_table(&sim->port.bus.checker, &table);
}
