/* The figures come from the AC characteristics of the SSD1306 (Rev 1.5, p54-58), SSD1315 (Rev 1.1,
 * p29-33), SSD1309 (Rev 1.1, p54-58), SSD1305 (Rev 1.9, p60-63) and SH1106 (V2.2, p37-43, for
 * 2.4 V and up, under Solomon's symbols), and from the specifications of three modules. */
#include "buses/timing/ac_table.h"

typedef enum { MIN, MAX } bound;
enum { NO = -1 };

typedef struct {
    const char *name;
    bound is;
    int16_t ns[AC_SOURCE_COUNT];
} figures;

/* clang-format off */
static const figures figures_spi4[] = {
    /*                  1306  1315  1309  1305  1106 0.96" 2.42" 2.23" */
    {"tcycle",   MIN, { 100,  100,  100,  250,  250,  100,  250,  250}},
    {"tAS",      MIN, {  15,   15,   15,  150,  150,   15,  150,  150}},
    {"tAH",      MIN, {  15,   15,   15,  150,  150,   15,  150,  150}},
    {"tCSS",     MIN, {  20,   20,   20,  120,  120,   20,  120,  120}},
    {"tCSH",     MIN, {  10,   20,   50,   60,   60,   20,   60,   60}},
    {"tDW",      MIN, {  NO,   NO,   55,   NO,   NO,   NO,   NO,   NO}},
    {"tDSW",     MIN, {  15,   15,   15,   50,  100,   15,   50,   50}},
    {"tDHW",     MIN, {  15,   25,   15,   15,  100,   25,   15,   15}},
    {"tCLKL",    MIN, {  20,   30,   50,  100,  100,   30,  100,  100}},
    {"tCLKH",    MIN, {  20,   30,   50,  100,  100,   30,  100,  100}},
    {"tR",       MAX, {  40,   40,   40,   40,   15,   40,   15,   40}},
    {"tF",       MAX, {  40,   40,   40,   40,   15,   40,   15,   40}},
    {NULL, MIN, {0}},
};

static const figures figures_spi3[] = {
    /*                  1306  1315  1309  1305  1106 0.96" 2.42" 2.23" */
    {"tcycle",   MIN, { 100,  100,  100,   NO,  250,  100,   NO,   NO}},
    {"tCSS",     MIN, {  20,   20,   20,   NO,  120,   20,   NO,   NO}},
    {"tCSH",     MIN, {  10,   20,   50,   NO,   60,   20,   NO,   NO}},
    {"tDW",      MIN, {  NO,   NO,   55,   NO,   NO,   NO,   NO,   NO}},
    {"tDSW",     MIN, {  15,   15,   15,   NO,  100,   15,   NO,   NO}},
    {"tDHW",     MIN, {  15,   25,   15,   NO,  100,   25,   NO,   NO}},
    {"tCLKL",    MIN, {  20,   30,   50,   NO,  100,   30,   NO,   NO}},
    {"tCLKH",    MIN, {  20,   30,   50,   NO,  100,   30,   NO,   NO}},
    {"tR",       MAX, {  40,   40,   40,   NO,   15,   40,   NO,   NO}},
    {"tF",       MAX, {  40,   40,   40,   NO,   15,   40,   NO,   NO}},
    {NULL, MIN, {0}},
};

static const figures figures_i2c[] = {
    /*                  1306  1315  1309  1305  1106 0.96" 2.42" 2.23" */
    {"tcycle",   MIN, {2500, 2500, 2500, 2500, 2500, 2500, 2500, 2500}},
    {"tCLKL",    MIN, {  NO,   NO,   NO,   NO, 1300,   NO,   NO,   NO}},
    {"tCLKH",    MIN, {  NO,   NO,   NO,   NO,  600,   NO,   NO,   NO}},
    {"tHSTART",  MIN, { 600,  600,  600,  600,  600,  600,  600,  600}},
    {"tHD_OUT",  MIN, {   0,    0,    0,    0,    0,    0,    0,    0}},
    {"tHD_OUT",  MAX, {  NO,   NO,   NO,   NO,  900,   NO,   NO,   NO}},
    {"tHD_IN",   MIN, { 300,  300,  300,  300,    0,  300,  300,  300}},
    {"tHD_IN",   MAX, {  NO,   NO,   NO,   NO,  900,   NO,   NO,   NO}},
    {"tSD",      MIN, { 100,  100,  100,  100,  100,  100,  100,  100}},
    {"tSSTART",  MIN, { 600,  600,  600,  600,  600,  600,  600,  600}},
    {"tSSTOP",   MIN, { 600,  600,  600,  600,  600,  600,  600,  600}},
    {"tIDLE",    MIN, {1300, 1300, 1300, 1300, 1300, 1300, 1300, 1300}},
    {"tR",       MAX, { 300,  300,  300,  300,  300,  300,  300,  300}},
    {"tF",       MAX, { 300,  300,  300,  300,  300,  300,  300,  300}},
    {NULL, MIN, {0}},
};

static const figures figures_6800[] = {
    /*                  1306  1315  1309  1305  1106 0.96" 2.42" 2.23" */
    {"tcycle",   MIN, { 300,  300,  300,  300,  300,  300,  300,   NO}},
    {"tcycle_W", MIN, {  NO,   NO,   NO,   NO,   NO,   NO,   NO,  300}},
    {"tcycle_R", MIN, {  NO,   NO,   NO,   NO,   NO,   NO,   NO,  200}},
    {"tAS",      MIN, {   5,    5,   20,    0,    0,    5,   10,    0}},
    {"tAH",      MIN, {   0,    0,    0,    0,    0,    0,    0,    0}},
    {"tCS",      MIN, {  NO,   NO,   NO,   NO,   NO,   NO,    0,   NO}},
    {"tCSH",     MIN, {  NO,   NO,   NO,   NO,   NO,   NO,    0,   NO}},
    {"tCSF",     MIN, {  NO,   NO,   NO,   NO,   NO,   NO,   20,   NO}},
    {"tDW",      MIN, {  NO,   NO,   80,   NO,   NO,   NO,   NO,   NO}},
    {"tDSW",     MIN, {  40,   40,   40,   40,   40,   40,   40,   40}},
    {"tDHW",     MIN, {   7,   20,   20,    7,   15,    7,    7,    7}},
    {"tDHR",     MIN, {  20,   20,   20,   20,   NO,   20,   20,   NO}},
    {"tOH",      MIN, {  NO,   NO,   NO,   NO,   10,   NO,   NO,   NO}},
    {"tOH",      MAX, {  70,   70,   70,   70,   70,   70,   70,   70}},
    {"tACC",     MAX, { 140,  180,  140,  140,  140,  140,  140,  140}},
    {"PWCSL_R",  MIN, { 120,  180,  120,  120,  120,  120,   NO,  120}},
    {"PWCSL_W",  MIN, {  60,   60,   60,   60,  100,   60,   NO,   60}},
    {"PWCSH_R",  MIN, {  60,   60,   60,   60,  100,   60,   NO,   60}},
    {"PWCSH_W",  MIN, {  60,   60,   60,   60,  100,   60,   NO,   60}},
    {"tPWLR",    MIN, {  NO,   NO,   NO,   NO,   NO,   NO,  120,   NO}},
    {"tPWLW",    MIN, {  NO,   NO,   NO,   NO,   NO,   NO,   60,   NO}},
    {"tPWHR",    MIN, {  NO,   NO,   NO,   NO,   NO,   NO,   60,   NO}},
    {"tPWHW",    MIN, {  NO,   NO,   NO,   NO,   NO,   NO,   60,   NO}},
    {"tR",       MAX, {  40,   40,   40,   40,   15,   40,   15,   40}},
    {"tF",       MAX, {  40,   40,   40,   40,   15,   40,   15,   40}},
    {NULL, MIN, {0}},
};

static const figures figures_8080[] = {
    /*                  1306  1315  1309  1305  1106 0.96" 2.42" 2.23" */
    {"tcycle",   MIN, { 300,  300,  300,  300,  300,  300,  300,  300}},
    {"tAS",      MIN, {  10,   10,   20,   10,    0,   10,   10,   10}},
    {"tAH",      MIN, {   0,    0,    0,    0,    0,    0,    0,    0}},
    {"tCS",      MIN, {   0,    0,    0,    0,   NO,    0,    0,    0}},
    {"tCSH",     MIN, {   0,    0,    0,    0,   NO,    0,    0,    0}},
    {"tCSF",     MIN, {  20,   20,   20,   20,   NO,   20,   20,   20}},
    {"tDW",      MIN, {  NO,   NO,   70,   NO,   NO,   NO,   NO,   NO}},
    {"tDSW",     MIN, {  40,   40,   40,   40,   40,   40,   40,   40}},
    {"tDHW",     MIN, {   7,   20,   15,    7,   15,    7,    7,    7}},
    {"tDHR",     MIN, {  20,   20,   20,   20,   NO,   20,   20,   20}},
    {"tOH",      MIN, {  NO,   NO,   NO,   NO,   10,   NO,   NO,   NO}},
    {"tOH",      MAX, {  70,   70,   70,   70,   70,   70,   70,   70}},
    {"tACC",     MAX, { 140,  180,  140,  140,  140,  140,  140,  140}},
    {"PWCSL_R",  MIN, {  NO,   NO,   NO,   NO,   NO,   NO,   NO,  120}},
    {"PWCSL_W",  MIN, {  NO,   NO,   NO,   NO,   NO,   NO,   NO,   60}},
    {"PWCSH_R",  MIN, {  NO,   NO,   NO,   NO,   NO,   NO,   NO,   60}},
    {"PWCSH_W",  MIN, {  NO,   NO,   NO,   NO,   NO,   NO,   NO,   60}},
    {"tPWLR",    MIN, { 120,  180,  120,  120,  120,  120,  120,   NO}},
    {"tPWLW",    MIN, {  60,   60,   60,   60,  100,   60,   60,   NO}},
    {"tPWHR",    MIN, {  60,   60,   60,   60,  100,   60,   60,   NO}},
    {"tPWHW",    MIN, {  60,   60,   60,   60,  100,   60,   60,   NO}},
    {"tR",       MAX, {  40,   40,   40,   40,   15,   40,   15,   40}},
    {"tF",       MAX, {  40,   40,   40,   40,   15,   40,   15,   40}},
    {NULL, MIN, {0}},
};

/* clang-format on */

static const figures *const figures_of[BUS_KIND_COUNT] = {
    [BUS_SPI4] = figures_spi4, [BUS_SPI3] = figures_spi3, [BUS_I2C] = figures_i2c,
    [BUS_6800] = figures_6800, [BUS_8080] = figures_8080,
};

void ac_table_clear(ac_table *table, bus_kind kind)
{
    table->kind = kind;
    for (size_t i = 0; i < AC_SYMBOL_COUNT; i++) {
        table->rows[i] = (ac_row){NULL, BUS_NONE, BUS_NONE};
    }
}

void ac_table_load(ac_table *table, bus_kind kind, ac_source source)
{
    ac_table_clear(table, kind);
    for (const figures *line = figures_of[kind]; line->name != NULL; line++) {
        if (line->ns[source] != NO) {
            ac_row *row = &table->rows[ac_spelling_find(kind, line->name)->symbol];
            row->name = line->name;
            *(line->is == MIN ? &row->min : &row->max) = line->ns[source] * BUS_NS;
        }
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
