#include "rig.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static wave the_wave;
static oledsim *the_panel;
static char byte_log[1024];

wave *wave_new(oledsim_bus bus)
{
    wave *w = &the_wave;
    w->start = w->now = 0;
    w->step = 2 * US;
    w->count = 0;
    w->first_levels = RES | (bus == OLEDSIM_BUS_I2C ? SCL | SDA : CS);
    w->first_levels |= bus == OLEDSIM_BUS_8080 ? WR | RD : 0;
    return w;
}

void wave_at(wave *w, oledsim_time time, uint32_t pins, uint32_t levels)
{
    if (w->count == COUNT_OF(w->edges)) {
        ck_abort_msg("the waveform is too long");
    }
    size_t place = w->count++;
    for (; place > 0 && w->edges[place - 1].time > time; place--) {
        w->edges[place] = w->edges[place - 1];
    }
    w->edges[place] = (wave_edge){time, OLEDSIM_Z(pins), levels};
    w->now = time;
}

void wave_after(wave *w, oledsim_time gap, uint32_t pins, uint32_t levels)
{
    wave_at(w, w->now + gap, pins, levels);
}

void wave_step(wave *w, uint32_t pins, uint32_t levels)
{
    wave_after(w, w->step, pins, levels);
}

static oledsim_time shown_at(oledsim_time time, oledsim_time resolution, oledsim_time phase)
{
    if (resolution == 0) {
        return time;
    }
    return phase + (time - phase + resolution - 1) / resolution * resolution;
}

void wave_play(wave *w, oledsim *sim, oledsim_time phase)
{
    oledsim_time resolution = oledsim_get_config(sim)->resolution;
    oledsim_sample sample = {w->start, w->first_levels};
    for (size_t i = 0; i < w->count; i++) {
        const wave_edge *edge = &w->edges[i];
        oledsim_time time = shown_at(edge->time, resolution, phase);
        if (time > sample.time) {
            oledsim_samples(sim, &sample, 1);
            sample.time = time;
        }
        sample.pins = (sample.pins & ~edge->pins) | (edge->levels & edge->pins);
    }
    oledsim_pins(sim, sample.time, sample.pins);
    /* The last edge of an I2C waveform has yet to outlast the spike filter. */
    oledsim_wait(sim, oledsim_get_config(sim)->bus == OLEDSIM_BUS_I2C ? 50 * NS : 0);
}

oledsim *wave_run(wave *w, oledsim_config config)
{
    oledsim *sim = new_panel(config);
    wave_play(w, sim, 0);
    oledsim_finish(sim);
    return sim;
}

static uint32_t bit_level(unsigned bits, int bit)
{
    return (bits >> bit & 1U) != 0 ? HIGH : LOW;
}

void spi_bits(wave *w, unsigned bits, int count)
{
    while (count-- > 0) {
        wave_step(w, SDIN, bit_level(bits, count));
        wave_step(w, SCLK, HIGH);
        wave_step(w, SCLK, LOW);
    }
}

void spi_transfer(wave *w, bool is_data, uint8_t byte)
{
    wave_step(w, CS | DC, is_data ? DC : 0);
    spi_bits(w, byte, 8);
    wave_step(w, CS, HIGH);
}

void i2c_start(wave *w)
{
    wave_step(w, SDA, HIGH);
    wave_step(w, SCL, HIGH);
    wave_step(w, SDA, LOW);
    wave_step(w, SCL, LOW);
}

/* The edges are those of SPI mode 0, on the same two pins. */
void i2c_bits(wave *w, unsigned bits, int count)
{
    spi_bits(w, bits, count);
}

void i2c_byte(wave *w, unsigned byte, bool acknowledged)
{
    i2c_bits(w, byte << 1 | !acknowledged, 9);
}

void i2c_stop(wave *w)
{
    wave_step(w, SDA, LOW);
    wave_step(w, SCL, HIGH);
    wave_step(w, SDA, HIGH);
}

void i2c_transfer(wave *w, unsigned address, bool acknowledged, const char *bytes, size_t count)
{
    i2c_start(w);
    i2c_byte(w, address << 1, acknowledged);
    for (size_t i = 0; i < count; i++) {
        i2c_byte(w, (uint8_t)bytes[i], acknowledged);
    }
    i2c_stop(w);
}

void write_8080(wave *w, bool is_data, uint8_t byte)
{
    wave_step(w, CS | DC | DATA, (is_data ? DC : 0) | byte);
    wave_step(w, WR, LOW);
    wave_step(w, WR, HIGH);
    wave_step(w, CS, HIGH);
}

static void log_byte(void *context, const oledsim_event *event)
{
    (void)context;
    size_t length = strlen(byte_log);
    const char *kind = event->is_data ? "d" : "c";
    snprintf(byte_log + length, sizeof byte_log - length, "%s%s%02X", length > 0 ? " " : "",
             event->is_read ? "r" : kind, event->value);
}

oledsim *new_panel(oledsim_config config)
{
    oledsim_destroy(the_panel);
    the_panel = oledsim_create(&config);
    ck_assert_ptr_nonnull(the_panel);
    byte_log[0] = '\0';
    oledsim_listen(the_panel, 1U << OLEDSIM_EVENT_BYTE, log_byte, NULL);
    return the_panel;
}

oledsim_config on(const char *module, oledsim_bus bus)
{
    return (oledsim_config){.module = oledsim_module_find(module), .bus = bus};
}

oledsim_config sampled(oledsim_config config, oledsim_time resolution)
{
    config.resolution = resolution;
    return config;
}

const char *bytes_taken(void)
{
    return byte_log;
}

static int compare_names(const void *one, const void *other)
{
    return strcmp(*(const char *const *)one, *(const char *const *)other);
}

const char *broken_rules(const oledsim *sim)
{
    static char text[1024];
    const char *names[64];
    size_t count = 0;
    for (size_t i = 0; i < oledsim_finding_count(sim) && count < COUNT_OF(names); i++) {
        const char *rule = oledsim_finding_at(sim, i)->places[0].rule;
        if (strncmp(rule, "timing.", 7) == 0 || strncmp(rule, "bus.", 4) == 0) {
            names[count++] = rule;
        }
    }
    qsort(names, count, sizeof *names, compare_names);
    text[0] = '\0';
    for (size_t i = 0; i < count; i++) {
        size_t length = strlen(text);
        snprintf(text + length, sizeof text - length, "%s%s", i > 0 ? " " : "", names[i]);
    }
    return text;
}

const oledsim_occurrence *first_place(const oledsim *sim, const char *rule)
{
    const oledsim_finding *finding = oledsim_finding_find(sim, rule);
    ck_assert_msg(finding != NULL, "no %s among \"%s\"", rule, broken_rules(sim));
    return &finding->places[0];
}

oledsim_timing timing_row(const oledsim *sim, const char *symbol)
{
    oledsim_timing rows[OLEDSIM_MAX_LIMITS];
    size_t count = oledsim_get_timing(sim, rows);
    for (size_t i = 0; i < count; i++) {
        if (strcmp(rows[i].limit.symbol, symbol) == 0) {
            return rows[i];
        }
    }
    ck_abort_msg("the table has no %s", symbol);
    return rows[0];
}

void assert_same_results(oledsim *one, oledsim *other)
{
    static oledsim_state states[2];
    oledsim_get_state(one, &states[0]);
    oledsim_get_state(other, &states[1]);
    ck_assert_mem_eq(states[0].ram, states[1].ram, sizeof states[0].ram);
    ck_assert_int_eq(oledsim_error_count(one), oledsim_error_count(other));
    oledsim_timing rows[OLEDSIM_MAX_LIMITS];
    for (size_t i = oledsim_get_timing(one, rows); i-- > 0;) {
        oledsim_timing row = timing_row(other, rows[i].limit.symbol);
        ck_assert_int_eq(row.measured, rows[i].measured);
        ck_assert_int_eq(row.violations, rows[i].violations);
        ck_assert_int_eq(row.unresolved, rows[i].unresolved);
        ck_assert_int_eq(row.worst_at, rows[i].worst_at);
    }
    ck_assert_double_eq(oledsim_get_speed(one).measured_hz, oledsim_get_speed(other).measured_hz);
}
