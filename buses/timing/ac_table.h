/* An AC table in use, and the symbols that it may hold. The figures are in core/chips. */
#ifndef OLEDSIM_BUSES_TIMING_AC_TABLE_H
#define OLEDSIM_BUSES_TIMING_AC_TABLE_H

#include "buses/pins.h"
#include "core/figures.h"

/* In the order of a report. Spellings that join the same edges share one symbol. */
typedef enum {
    AC_CYCLE,
    AC_CYCLE_W,
    AC_CYCLE_R,
    AC_AS,
    AC_AH,
    AC_CSS,
    AC_CS,
    AC_CSH,
    AC_CSF,
    AC_DW,
    AC_DSW,
    AC_DHW,
    AC_DHR,
    AC_OH,
    AC_ACC,
    AC_PULSE_R,
    AC_PULSE_W,
    AC_REST_R,
    AC_REST_W,
    AC_CLKL,
    AC_CLKH,
    AC_HSTART,
    AC_HD_OUT,
    AC_HD_IN,
    AC_SD,
    AC_SSTART,
    AC_SSTOP,
    AC_IDLE,
    AC_RISE,
    AC_FALL,
    AC_SYMBOL_COUNT
} ac_symbol;

typedef struct {
    const char *name;
    ac_symbol symbol;
    unsigned buses; /* bit n: bus_kind n may use it */
    const char *meaning;
} ac_spelling;

/* NULL if that bus has no such symbol. */
const ac_spelling *ac_spelling_find(bus_kind kind, const char *name);

typedef struct {
    const char *name;  /* a static string, or NULL where the table lacks the symbol */
    bus_time min, max; /* or BUS_NONE */
} ac_row;

typedef struct {
    bus_kind kind;
    ac_row rows[AC_SYMBOL_COUNT];
} ac_table;

void ac_table_clear(ac_table *table, bus_kind kind);
/* NULL figures leave the table empty. `is_slow` picks those for a low VDD. */
void ac_table_load(ac_table *table, bus_kind kind, const ac_figure *figures, bool is_slow);
/* Adds or replaces a row, or with neither bound removes it. False if the bus has no such symbol. */
bool ac_table_set(ac_table *table, const char *name, bus_time min, bus_time max);

/* 0 where the table gives no such figure. */
bus_time ac_min(const ac_table *table, ac_symbol symbol);
bus_time ac_max(const ac_table *table, ac_symbol symbol);
/* The row that limits the clock period or the cycle of a parallel read or write. */
ac_symbol ac_cycle_symbol(const ac_table *table, bool is_read);
/* The shortest period at which a host can write and keep every row. */
bus_time ac_shortest_cycle(const ac_table *table);

#endif
