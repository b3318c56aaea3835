#include "buses/timing/ac_table.h"

void ac_table_clear(ac_table *table, bus_kind kind)
{
    table->kind = kind;
    for (size_t i = 0; i < AC_SYMBOL_COUNT; i++) {
        table->rows[i] = (ac_row){NULL, BUS_NONE, BUS_NONE};
    }
}

static bus_time figure_time(int usual_ns, int slow_ns, bool is_slow)
{
    return usual_ns == NO_FIGURE ? BUS_NONE
                                 : (is_slow && slow_ns > 0 ? slow_ns : usual_ns) * BUS_NS;
}

void ac_table_load(ac_table *table, bus_kind kind, const ac_figure *figures, bool is_slow)
{
    ac_table_clear(table, kind);
    for (const ac_figure *row = figures; row != NULL && row->symbol != NULL; row++) {
        ac_table_set(table, row->symbol, figure_time(row->min, row->slow_min, is_slow),
                     figure_time(row->max, row->slow_max, is_slow));
    }
}

/* Sums of limits must not overflow. */
static bus_time within_reason(bus_time limit)
{
    return limit == BUS_NONE ? limit : time_max(0, time_min(limit, BUS_SECOND));
}

bool ac_table_set(ac_table *table, const char *name, bus_time min, bus_time max)
{
    const ac_spelling *spelling = ac_spelling_find(table->kind, name);
    if (spelling == NULL) {
        return false;
    }
    bool has_bound = min != BUS_NONE || max != BUS_NONE;
    table->rows[spelling->symbol] =
        (ac_row){has_bound ? spelling->name : NULL, within_reason(min), within_reason(max)};
    return true;
}

bus_time ac_min(const ac_table *table, ac_symbol symbol)
{
    return time_max(table->rows[symbol].min, 0);
}

bus_time ac_max(const ac_table *table, ac_symbol symbol)
{
    return time_max(table->rows[symbol].max, 0);
}

ac_symbol ac_cycle_symbol(const ac_table *table, bool is_read)
{
    ac_symbol specific = is_read ? AC_CYCLE_R : AC_CYCLE_W;
    return table->rows[specific].name != NULL ? specific : AC_CYCLE;
}

bus_time ac_shortest_cycle(const ac_table *table)
{
    bus_time i2c_low = ac_min(table, AC_HD_IN) + ac_min(table, AC_SD);
    bus_time needs[] = {
        ac_min(table, ac_cycle_symbol(table, false)),
        time_max(ac_min(table, AC_CLKL), i2c_low) + time_max(ac_min(table, AC_CLKH), 1),
        ac_min(table, AC_PULSE_W) + ac_min(table, AC_REST_W),
        ac_min(table, AC_DSW) + ac_min(table, AC_DHW),
        ac_min(table, AC_DW),
    };
    bus_time shortest = 0;
    for (size_t i = 0; i < sizeof needs / sizeof needs[0]; i++) {
        shortest = time_max(shortest, needs[i]);
    }
    return shortest;
}
