/* The figures that a manual prints for a chip's buses and supplies. */
#ifndef OLEDSIM_CORE_FIGURES_H
#define OLEDSIM_CORE_FIGURES_H

#include <stdbool.h>
#include <stdint.h>

#define PS_PER_SECOND INT64_C(1000000000000)
#define PS_PER_MS INT64_C(1000000000)
#define PS_PER_US INT64_C(1000000)

typedef enum { CHIP_SPI4, CHIP_SPI3, CHIP_I2C, CHIP_6800, CHIP_8080, CHIP_BUSES } chip_bus;

enum { NO_FIGURE = -1 };

/* One row of an AC table, in nanoseconds. The symbols are listed in buses/timing/ac_symbols.c. */
typedef struct {
    const char *symbol; /* NULL ends a table */
    int16_t min, max;   /* or NO_FIGURE */
    /* At a VDD under the chip's slow_below_volts; 0 where the figure stays the same. */
    int16_t slow_min, slow_max;
} ac_figure;

/* Shorthand for the rows. Those that end in _SLOW give the figure for a low VDD last. */
/* clang-format off */
#define AT_LEAST(symbol, ns) {symbol, ns, NO_FIGURE, 0, 0}
#define AT_MOST(symbol, ns) {symbol, NO_FIGURE, ns, 0, 0}
#define BETWEEN(symbol, min, max) {symbol, min, max, 0, 0}
#define AT_LEAST_SLOW(symbol, ns, slow) {symbol, ns, NO_FIGURE, slow, 0}
#define AT_MOST_SLOW(symbol, ns, slow) {symbol, NO_FIGURE, ns, 0, slow}
#define BETWEEN_SLOW(symbol, min, max, slow_min, slow_max) {symbol, min, max, slow_min, slow_max}
/* clang-format on */

/* Ways in which the chips' bus interfaces differ, beyond their AC tables. */
typedef struct {
    bool wants_steady_dc;  /* SPI: D/C# must stay still through all eight clocks */
    bool allows_cs_strobe; /* 8080: CS# may end an access */
} bus_traits;

/* The power and reset sequences, in picoseconds; 0 where neither the manual nor a module's maker
 * asks for a delay. */
typedef struct {
    int64_t on_to_outputs; /* tAF: from AFh until the glass is driven */
    int64_t vdd_to_reset, vdd_to_command, rail_to_on;
    int64_t vcc_to_vdd_off, pump_to_vbat_off, vbat_to_vdd_off;
    int64_t off_to_vdd_off; /* from AEh, where the manual lets the pump's supply go off with VDD */
    int64_t reset_width, reset_recovery;
    int64_t slow_reset_width, slow_reset_recovery; /* at a VDD under slow_below_volts */
    int64_t advised_reset_width; /* where the power-on sequence asks for more than the AC table */
    bool any_supply_order;       /* the manual says that no order of the supplies does harm */
} sequence_delays;

#endif
