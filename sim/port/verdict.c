/* The timing verdict, and the names that go with it. */
#include "sim/panel.h"
#include "sim/port/limits.h"

#include <ctype.h>

static const char *const bus_names[OLEDSIM_BUS_COUNT] = {
    [OLEDSIM_BUS_SPI4] = "spi4", [OLEDSIM_BUS_SPI3] = "spi3", [OLEDSIM_BUS_I2C] = "i2c",
    [OLEDSIM_BUS_6800] = "6800", [OLEDSIM_BUS_8080] = "8080",
};

const char *oledsim_bus_name(oledsim_bus bus)
{
    return (unsigned)bus < OLEDSIM_BUS_COUNT ? bus_names[bus] : "unknown";
}

static bool spells(const char *text, const char *lower_case)
{
    while (*lower_case != '\0' && tolower((unsigned char)*text) == *lower_case) {
        text++;
        lower_case++;
    }
    return *text == '\0' && *lower_case == '\0';
}

bool oledsim_bus_find(const char *name, oledsim_bus *bus)
{
    for (oledsim_bus candidate = 0; name != NULL && candidate < OLEDSIM_BUS_COUNT; candidate++) {
        if (spells(name, bus_names[candidate])) {
            if (bus != NULL) {
                *bus = candidate;
            }
            return true;
        }
    }
    return false;
}

const char *oledsim_status_name(oledsim_status status)
{
    static const char *const names[] = {
        [OLEDSIM_NOT_MEASURED] = "not-measured",
        [OLEDSIM_MET] = "met",
        [OLEDSIM_UNRESOLVED] = "unresolved",
        [OLEDSIM_VIOLATED] = "violated",
    };
    return (unsigned)status <= OLEDSIM_VIOLATED ? names[status] : "unknown";
}

const char *oledsim_symbol_meaning(oledsim_bus bus, const char *symbol)
{
    const ac_spelling *spelling = ac_spelling_find((bus_kind)bus, symbol);
    return spelling != NULL ? spelling->meaning : NULL;
}

static oledsim_timing timing_of(const ac_checker *checker, ac_symbol symbol)
{
    const checker_row *row = &checker->rows[symbol];
    ac_status status = checker_status(checker, symbol);
    bool is_measured = status != AC_NOT_MEASURED;
    return (oledsim_timing){
        .limit = port_row(&checker->table, symbol),
        .status = (oledsim_status)status,
        .worst = row->worst,
        .worst_at = row->worst_at,
        .margin = is_measured ? checker_margin(checker, symbol) : OLEDSIM_NONE,
        .measured = is_measured ? row->measured : 0,
        .violations = row->violations,
        .unresolved = row->unresolved,
        .settling_resolution =
            status == AC_UNRESOLVED ? checker_settling_resolution(checker, symbol) : OLEDSIM_NONE,
    };
}

size_t oledsim_get_timing(const oledsim *sim, oledsim_timing rows[OLEDSIM_MAX_LIMITS])
{
    if (sim == NULL || rows == NULL) {
        return 0;
    }
    const ac_checker *checker = &sim->port.bus.checker;
    size_t count = 0;
    for (ac_symbol symbol = 0; symbol < AC_SYMBOL_COUNT; symbol++) {
        if (checker->table.rows[symbol].name != NULL) {
            rows[count++] = timing_of(checker, symbol);
        }
    }
    return count;
}

oledsim_speed oledsim_get_speed(const oledsim *sim)
{
    if (sim == NULL) {
        return (oledsim_speed){0};
    }
    const ac_checker *checker = &sim->port.bus.checker;
    checker_speed speed = checker_get_speed(checker);
    double shortest_cycle = (double)ac_shortest_cycle(&checker->table);
    return (oledsim_speed){speed.measured_hz, (double)OLEDSIM_S / shortest_cycle, speed.scaled_hz,
                           speed.limited_by};
}
