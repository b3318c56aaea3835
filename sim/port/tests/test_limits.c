/* Every printed limit: a relaxed waveform with one interval at the limit, and then 1 ns past it. */
#include "printed_tables.h"
#include "suite.h"

#include <stdio.h>
#include <string.h>

/* The one interval that is not relaxed. */
typedef struct {
    const printed_table *table;
    const char *symbol;
    oledsim_time length;
} squeeze;

static bool is(const squeeze *s, const char *symbol)
{
    return same_symbol(s->symbol, symbol);
}

static oledsim_time gap(const squeeze *s, const char *symbol)
{
    return is(s, symbol) ? s->length : 5 * US;
}

/* For an interval that is the first part of `whole`, and for the one that is the rest of it. */
static oledsim_time first_part(const squeeze *s, const char *symbol, const char *whole)
{
    return is(s, whole) ? printed(s->table, symbol) : gap(s, symbol);
}

static oledsim_time last_part(const squeeze *s, const char *symbol, const char *whole,
                              const char *first)
{
    return is(s, whole) ? s->length - printed(s->table, first) : gap(s, symbol);
}

/* Sends the command 1Ch. */
static void draw_spi(wave *w, const squeeze *s)
{
    wave_step(w, DC, HIGH);
    wave_step(w, CS, LOW);
    wave_after(w, gap(s, "tCSS"), SCLK, HIGH);
    wave_step(w, SCLK, LOW);
    spi_bits(w, 0, s->table->config.bus == OLEDSIM_BUS_SPI3 ? 1 : 0);
    wave_step(w, SCLK, HIGH);
    wave_after(w, first_part(s, "tCLKH", "tcycle"), SCLK, LOW);
    wave_after(w, last_part(s, "tCLKL", "tcycle", "tCLKH"), SCLK, HIGH);
    wave_step(w, SCLK, LOW);
    if (is(s, "tDW")) {
        wave_step(w, SDIN, HIGH);
        wave_after(w, printed(s->table, "tDSW"), SCLK, HIGH);
        wave_after(w, s->length - printed(s->table, "tDSW"), SDIN, LOW);
    } else {
        wave_step(w, SDIN, HIGH);
        wave_after(w, gap(s, "tDSW"), SCLK, HIGH);
        wave_after(w, gap(s, "tDHW"), SDIN, LOW);
    }
    wave_step(w, SCLK, LOW);
    spi_bits(w, 0x6, 3);
    wave_step(w, DC, LOW);
    wave_after(w, gap(s, "tAS"), SCLK, HIGH);
    oledsim_time last_rise = w->now;
    wave_at(w, last_rise + gap(s, "tAH"), DC, HIGH);
    wave_at(w, last_rise + gap(s, "tCSH"), CS, HIGH);
    wave_at(w, last_rise + 9 * US, SCLK, LOW);
}

/* Sends 1Ch with a repeated START before it, after a first transfer. */
static void draw_i2c(wave *w, const squeeze *s)
{
    i2c_transfer(w, 0x3C, true, "", 0);
    wave_after(w, gap(s, "tIDLE"), SDA, LOW);
    wave_after(w, gap(s, "tHSTART"), SCL, LOW);
    i2c_byte(w, 0x78, true);
    wave_step(w, SDA, HIGH);
    wave_step(w, SCL, HIGH);
    wave_after(w, gap(s, "tSSTART"), SDA, LOW);
    wave_step(w, SCL, LOW);
    i2c_byte(w, 0x78, true);
    i2c_byte(w, 0x00, true);
    i2c_bits(w, 0, 1);
    wave_after(w, is(s, "tcycle") ? 1500 * NS : gap(s, "tCLKL"), SCL, HIGH);
    wave_after(w, is(s, "tcycle") ? s->length - 1500 * NS : gap(s, "tCLKH"), SCL, LOW);
    i2c_bits(w, 0, 1);
    wave_after(w, gap(s, "tHD_IN"), SDA, HIGH);
    i2c_bits(w, 0x7, 3);
    wave_step(w, SDA, LOW);
    wave_after(w, gap(s, "tSD"), SCL, HIGH);
    wave_step(w, SCL, LOW);
    i2c_bits(w, 0, 2);
    wave_step(w, SCL, HIGH);
    wave_after(w, gap(s, "tSSTOP"), SDA, HIGH);
}

static void strobe(wave *w, const squeeze *s, oledsim_time after, uint32_t pin, bool active)
{
    bool is_6800 = s->table->config.bus == OLEDSIM_BUS_6800;
    wave_after(w, after, is_6800 ? E : pin, active == is_6800 ? HIGH : LOW);
}

static void draw_parallel_writes(wave *w, const squeeze *s)
{
    wave_step(w, DATA | DC, DC | NOP);
    wave_step(w, DC, LOW);
    oledsim_time start = w->now + gap(s, "tAS");
    wave_at(w, start - (is(s, "tCS") ? s->length : 6 * US), CS, LOW);
    strobe(w, s, start - w->now, WR, true);
    strobe(w, s, first_part(s, "tPWLW", "tcycle"), WR, false);
    strobe(w, s, last_part(s, "tPWHW", "tcycle", "tPWLW"), WR, true);
    wave_step(w, DATA, 0x1C);
    strobe(w, s, first_part(s, "tDSW", "tDW"), WR, false);
    oledsim_time end = w->now;
    wave_at(w, end + last_part(s, "tDHW", "tDW", "tDSW"), DATA, 0x55);
    wave_at(w, end + gap(s, "tAH"), DC, HIGH);
    wave_at(w, end + 9 * US, CS, HIGH);
    /* A write for another device. */
    strobe(w, s, gap(s, "tCSF"), WR, true);
    strobe(w, s, w->step, WR, false);
}

/* The pause between two reads, when their cycle is the interval under test. */
static oledsim_time read_pause(const squeeze *s)
{
    oledsim_time shortest = printed(s->table, "tPWHR");
    return shortest > 60 * NS ? shortest : 60 * NS;
}

static void draw_parallel_reads(wave *w, const squeeze *s)
{
    uint32_t direction = s->table->config.bus == OLEDSIM_BUS_6800 ? RW : 0;
    wave_step(w, DATA | DC | direction, OLEDSIM_Z(DATA) | direction);
    wave_step(w, CS, LOW);
    strobe(w, s, w->step, RD, true);
    oledsim_time pulse = is(s, "tACC") ? s->length : gap(s, "tPWLR");
    strobe(w, s, is(s, "tcycle_R") ? s->length - read_pause(s) : pulse, RD, false);
    strobe(w, s, is(s, "tcycle_R") ? read_pause(s) : gap(s, "tPWHR"), RD, true);
    strobe(w, s, w->step, RD, false);
    oledsim_time end = w->now;
    wave_at(w, end + gap(s, "tCSH"), CS, HIGH);
    wave_at(w, end + gap(s, "tOH"), DATA, 0x12);
}

static oledsim *run_squeezed(const squeeze *s)
{
    oledsim_bus bus = s->table->config.bus;
    wave *w = wave_new(bus);
    if (bus == OLEDSIM_BUS_I2C) {
        draw_i2c(w, s);
    } else if (bus == OLEDSIM_BUS_6800 || bus == OLEDSIM_BUS_8080) {
        draw_parallel_writes(w, s);
        draw_parallel_reads(w, s);
    } else {
        draw_spi(w, s);
    }
    oledsim *sim = new_panel(s->table->config);
    wave_play(w, sim, 0);
    return sim;
}

/* The other row that a table's own figures break along with this interval, or NULL. */
static const char *forced_symbol(const squeeze *s, oledsim_time limit)
{
    const printed_table *table = s->table;
    oledsim_time access = printed(table, "tACC");
    if (is(s, "tPWLR") && s->length >= limit && s->length < access) {
        return "tACC";
    }
    if (is(s, "tcycle_R")) {
        oledsim_time pulse = s->length - read_pause(s);
        if (pulse < printed(table, "tPWLR")) {
            return "PWCSL_R";
        }
        return pulse < access ? "tACC" : NULL;
    }
    if (is(s, "tcycle") && s->length < printed(table, "tCLKH") + printed(table, "tCLKL")) {
        return "tCLKL";
    }
    return NULL;
}

static void expect_rules(const squeeze *s, const oledsim *sim, const char *one, const char *other)
{
    char expected[96] = "";
    /* The waveform sets D/C# late in its byte, which the SSD1315 alone objects to. */
    bool dc_moves =
        s->table->config.bus == OLEDSIM_BUS_SPI4 && s->table->module.chip == OLEDSIM_CHIP_SSD1315;
    const char *symbols[] = {one, other};
    snprintf(expected, sizeof expected, "%s", dc_moves ? "bus.dc-moved" : "");
    for (size_t i = 0; i < COUNT_OF(symbols); i++) {
        size_t length = strlen(expected);
        if (symbols[i] != NULL) {
            snprintf(expected + length, sizeof expected - length, "%stiming.%s",
                     length > 0 ? " " : "", symbols[i]);
        }
    }
    ck_assert_msg(strcmp(broken_rules(sim), expected) == 0,
                  "%s %s with %s = %lld ps: \"%s\", not \"%s\"", s->table->owner,
                  oledsim_bus_name(s->table->config.bus), s->symbol, (long long)s->length,
                  broken_rules(sim), expected);
}

static void check_passes_at_limit(const printed_table *table, const char *symbol,
                                  oledsim_time limit)
{
    squeeze s = {table, symbol, limit};
    oledsim *sim = run_squeezed(&s);
    expect_rules(&s, sim, forced_symbol(&s, limit), NULL);
    oledsim_timing row = timing_row(sim, symbol);
    ck_assert_int_eq(row.status, OLEDSIM_MET);
    ck_assert_int_eq(row.worst, limit);
    ck_assert_int_eq(row.margin, 0);
    ck_assert_ptr_nonnull(strstr(bytes_taken(), "c1C"));
}

static void check_fails_under_limit(const printed_table *table, const char *symbol,
                                    oledsim_time limit)
{
    squeeze s = {table, symbol, limit - NS};
    oledsim *sim = run_squeezed(&s);
    expect_rules(&s, sim, forced_symbol(&s, limit), symbol);
    oledsim_timing row = timing_row(sim, symbol);
    ck_assert_int_eq(row.status, OLEDSIM_VIOLATED);
    ck_assert_int_eq(row.margin, -NS);
    ck_assert_int_eq(row.violations, 1);

    char rule[32];
    snprintf(rule, sizeof rule, "timing.%s", symbol);
    const oledsim_occurrence *place = first_place(sim, rule);
    bool is_warning = is(&s, "tHD_IN") || is(&s, "tACC");
    ck_assert_int_eq(place->severity, is_warning ? OLEDSIM_WARNING : OLEDSIM_ERROR);
    ck_assert_int_eq(place->detail[0], s.length);
    ck_assert_int_eq(place->detail[1], limit);
    ck_assert_int_eq(place->time - place->from, s.length);
    ck_assert_int_eq(place->time, row.worst_at);
}

/* tR and tF need volts; the other two bind only the chip. */
static bool is_host_interval(const char *symbol)
{
    return strcmp(symbol, "tR") != 0 && strcmp(symbol, "tF") != 0 && strcmp(symbol, "tDHR") != 0 &&
           strcmp(symbol, "tHD_OUT") != 0;
}

START_TEST(each_limit_passes_at_its_value_and_fails_1_ns_under)
{
    const printed_table *table = printed_table_at(_i);
    for (size_t i = 0; i < table->count; i++) {
        const char *symbol = table->rows[i].symbol;
        oledsim_time limit =
            strcmp(symbol, "tOH") == 0 ? table->rows[i].max : printed(table, symbol);
        /* Where every legal read pulse outlasts tACC, no host can come near that limit. */
        bool is_out_of_reach = strcmp(symbol, "tACC") == 0 && limit < printed(table, "tPWLR");
        if (!is_host_interval(symbol) || is_out_of_reach) {
            continue;
        }
        check_passes_at_limit(table, symbol, limit);
        /* Under a hold of 0, SDA makes a START or STOP; under this tACC, the pulse is too short. */
        bool cannot_fail = (strcmp(symbol, "tHD_IN") == 0 && limit == 0) ||
                           (strcmp(symbol, "tACC") == 0 && limit <= printed(table, "tPWLR"));
        if (!cannot_fail) {
            check_fails_under_limit(table, symbol, limit);
        }
    }
}
END_TEST

START_TEST(the_tables_are_as_printed)
{
    const printed_table *table = printed_table_at(_i);
    oledsim_limit rows[OLEDSIM_MAX_LIMITS];
    oledsim_bus bus = table->config.bus;
    ck_assert_int_eq(oledsim_module_limits(&table->module, bus, table->config.limits, rows),
                     table->count);
    oledsim *sim = new_panel(table->config);
    for (size_t i = 0; i < table->count; i++) {
        oledsim_timing row = timing_row(sim, table->rows[i].symbol);
        ck_assert_int_eq(row.limit.min, table->rows[i].min);
        ck_assert_int_eq(row.limit.max, table->rows[i].max);
        ck_assert_int_eq(row.status, OLEDSIM_NOT_MEASURED);
        ck_assert_int_eq(row.worst, OLEDSIM_NONE);
        ck_assert_ptr_nonnull(oledsim_symbol_meaning(bus, row.limit.symbol));
    }
}
END_TEST

START_TEST(a_missing_bus_has_no_table)
{
    oledsim_limit rows[OLEDSIM_MAX_LIMITS];
    const oledsim_module *module = oledsim_module_find("ssd1315-096-white");
    ck_assert_int_eq(oledsim_module_limits(module, OLEDSIM_BUS_8080, OLEDSIM_LIMITS_CHIP, rows), 0);
    ck_assert_ptr_null(oledsim_symbol_meaning(OLEDSIM_BUS_SPI3, "tAS"));
}
END_TEST

START_TEST(own_rows_replace_add_to_and_remove_the_chips)
{
    const oledsim_limit own[] = {
        {OLEDSIM_BUS_8080, "PWCSL_W", 90 * NS, OLEDSIM_NONE},
        {OLEDSIM_BUS_8080, "tDW", 77 * NS, OLEDSIM_NONE},
        {OLEDSIM_BUS_8080, "tCSF", OLEDSIM_NONE, OLEDSIM_NONE},
        {OLEDSIM_BUS_SPI4, "tcycle", 999 * NS, OLEDSIM_NONE},
    };
    oledsim_module module = *oledsim_module_find("ssd1306");
    module.limits = own;
    module.limit_count = COUNT_OF(own);
    oledsim_config config = {.module = &module, .bus = OLEDSIM_BUS_8080};
    oledsim_timing rows[OLEDSIM_MAX_LIMITS];
    oledsim *sim = new_panel(config);
    ck_assert_int_eq(oledsim_get_timing(sim, rows), 17 + 1 - 1);
    ck_assert_int_eq(timing_row(sim, "PWCSL_W").limit.min, 90 * NS);
    ck_assert_int_eq(timing_row(sim, "tDW").limit.min, 77 * NS);
    ck_assert_int_eq(timing_row(sim, "tcycle").limit.min, 300 * NS);
    config.limits = OLEDSIM_LIMITS_CHIP;
    ck_assert_int_eq(timing_row(new_panel(config), "tPWLW").limit.min, 60 * NS);
}
END_TEST

START_TEST(the_sh1106_is_slower_under_2v4)
{
    oledsim_config config = on("sh1106", OLEDSIM_BUS_8080);
    config.vdd = 1.8;
    oledsim *sim = new_panel(config);
    ck_assert_int_eq(timing_row(sim, "tcycle").limit.min, 600 * NS);
    ck_assert_int_eq(timing_row(sim, "tOH").limit.min, 20 * NS);
    ck_assert_int_eq(timing_row(sim, "tOH").limit.max, 140 * NS);
    config.bus = OLEDSIM_BUS_I2C;
    ck_assert_int_eq(timing_row(new_panel(config), "tcycle").limit.min, 2500 * NS);
    config.bus = OLEDSIM_BUS_SPI4;
    config.vdd = 2.4;
    ck_assert_int_eq(timing_row(new_panel(config), "tcycle").limit.min, 250 * NS);
}
END_TEST

TCase *limit_tests(void)
{
    TCase *tests = tcase_create("limits");
    tcase_add_loop_test(tests, the_tables_are_as_printed, 0, PRINTED_TABLE_COUNT);
    tcase_add_loop_test(tests, each_limit_passes_at_its_value_and_fails_1_ns_under, 0,
                        PRINTED_TABLE_COUNT);
    tcase_add_test(tests, a_missing_bus_has_no_table);
    tcase_add_test(tests, own_rows_replace_add_to_and_remove_the_chips);
    tcase_add_test(tests, the_sh1106_is_slower_under_2v4);
    return tests;
}
