#include "legal_waves.h"

#include <stdio.h>
#include <string.h>

enum { TRANSFERS = 3, MOST_BYTES = 4 };

/* Fast mode in UM10204. */
#define STANDARD_LOW (1300 * NS)
#define STANDARD_HIGH (600 * NS)

typedef struct {
    const printed_table *table;
    uint64_t *seed;
    legal_wave out;
    oledsim_time slack;          /* the most that an interval is lengthened by */
    oledsim_time latch, start;   /* the last latching edge, and the last edge that tcycle joins */
    oledsim_time data, earliest; /* the last change of data; what the next latch must wait for */
} drawing;

static oledsim_time latest(oledsim_time one, oledsim_time other)
{
    return one > other ? one : other;
}

/* A time that keeps `symbol` from `edge`. */
static oledsim_time after(drawing *d, oledsim_time edge, const char *symbol)
{
    bool is_tight = test_random(d->seed) % 4 != 0;
    return edge + printed(d->table, symbol) +
           (is_tight ? 0 : test_random_between(d->seed, 0, d->slack));
}

static oledsim_time put(drawing *d, oledsim_time time, uint32_t pins, uint32_t levels)
{
    wave_at(d->out.edges, time, pins, levels);
    return time;
}

/* Commands are all no-ops, so that the panel has nothing else to object to. */
static uint8_t next_byte(drawing *d, bool is_data)
{
    uint8_t byte = is_data ? (uint8_t)test_random(d->seed) : NOP;
    size_t length = strlen(d->out.bytes);
    snprintf(d->out.bytes + length, sizeof d->out.bytes - length, "%s%c%02X", length > 0 ? " " : "",
             is_data ? 'd' : 'c', byte);
    return byte;
}

static oledsim_time put_data(drawing *d, uint32_t pins, uint32_t levels)
{
    d->data = put(d, latest(after(d, d->latch, "tDHW"), after(d, d->data, "tDW")), pins, levels);
    return after(d, d->data, "tDSW");
}

static void draw_spi_transfer(drawing *d, bool is_data, int count, bool mode3)
{
    bool is_spi3 = d->table->config.bus == OLEDSIM_BUS_SPI3;
    oledsim_time dc =
        put(d, latest(after(d, d->latch, "tAH"), d->earliest), DC, is_data ? HIGH : LOW);
    oledsim_time selected = put(d, dc, CS, LOW);
    oledsim_time fell = put(d, selected, SCLK, LOW);
    d->earliest = after(d, selected, "tCSS");
    /* In mode 0 no fall comes before the first rise. */
    oledsim_time next_fall = mode3 ? after(d, fell, "tcycle") : 0;
    while (count-- > 0) {
        unsigned word = (unsigned)is_data << 8 | next_byte(d, is_data);
        for (int bit = is_spi3 ? 8 : 7; bit >= 0; bit--) {
            oledsim_time rise = put_data(d, SDIN, (word >> bit & 1U) != 0 ? HIGH : LOW);
            rise = latest(latest(rise, d->earliest), after(d, fell, "tCLKL"));
            d->latch = put(d, latest(rise, bit == 0 ? after(d, dc, "tAS") : 0), SCLK, HIGH);
            d->earliest = after(d, d->latch, "tcycle");
            fell = latest(after(d, d->latch, "tCLKH"), next_fall);
            next_fall = after(d, fell, "tcycle");
            put(d, fell, count == 0 && bit == 0 && mode3 ? 0 : SCLK, LOW);
        }
    }
    /* No table limits CS# high, but a capture must see it. */
    d->earliest = latest(fell, put(d, after(d, d->latch, "tCSH"), CS, HIGH)) + 300 * NS;
}

/* Returns when SCL rose. */
static oledsim_time draw_i2c_low(drawing *d, bool level, bool by_chip)
{
    oledsim_time moved =
        put(d, after(d, d->start, by_chip ? "tHD_OUT" : "tHD_IN"), SDA, level ? HIGH : LOW);
    oledsim_time low = latest(after(d, d->start, "tCLKL"), d->start + STANDARD_LOW);
    return put(d, latest(after(d, moved, "tSD"), low), SCL, HIGH);
}

static void draw_i2c_byte(drawing *d, unsigned byte)
{
    for (int bit = 7; bit >= -1; bit--) {
        bool level = bit >= 0 && (byte >> bit & 1U) != 0;
        oledsim_time rose = draw_i2c_low(d, level, bit < 0 || bit == 7);
        oledsim_time high = latest(after(d, rose, "tCLKH"), rose + STANDARD_HIGH);
        d->start = put(d, latest(high, after(d, d->start, "tcycle")), SCL, LOW);
    }
}

static void draw_i2c_transfer(drawing *d, bool is_data, int count, bool repeats)
{
    oledsim_time started = put(d, d->earliest, SDA, LOW);
    d->start = put(d, latest(after(d, started, "tHSTART"), after(d, d->start, "tcycle")), SCL, LOW);
    draw_i2c_byte(d, 0x78);
    draw_i2c_byte(d, is_data ? 0x40 : 0x00);
    while (count-- > 0) {
        draw_i2c_byte(d, next_byte(d, is_data));
    }
    oledsim_time rose = draw_i2c_low(d, repeats, true);
    d->earliest = repeats ? after(d, rose, "tSSTART")
                          : after(d, put(d, after(d, rose, "tSSTOP"), SDA, HIGH), "tIDLE");
}

static void draw_parallel_transfer(drawing *d, bool is_data, int count, bool cs_pulses)
{
    bool is_6800 = d->table->config.bus == OLEDSIM_BUS_6800;
    uint32_t strobe = is_6800 ? E : WR;
    oledsim_time dc = put(d, after(d, d->latch, "tAH"), DC, is_data ? HIGH : LOW);
    while (count-- > 0) {
        oledsim_time start = latest(after(d, d->start, "tcycle"), after(d, d->latch, "tPWHW"));
        d->start = latest(start, after(d, dc, "tAS"));
        put(d, d->start, CS | strobe, is_6800 ? E : 0);
        oledsim_time end = put_data(d, DATA, next_byte(d, is_data));
        d->latch = latest(end, after(d, d->start, "tPWLW"));
        put(d, d->latch, cs_pulses ? CS | strobe : strobe, is_6800 ? CS : HIGH);
    }
}

static oledsim_time shortest_pulse(const printed_table *table, uint64_t *seed)
{
    if (table->config.bus == OLEDSIM_BUS_I2C) {
        return test_random_between(seed, 400 * NS, 600 * NS);
    }
    return printed(table, "tCLKH") + printed(table, "tPWLW");
}

legal_wave draw_legal_wave(const printed_table *table, uint64_t *seed)
{
    oledsim_bus bus = table->config.bus;
    drawing d = {table, seed,  {wave_new(bus), "", shortest_pulse(table, seed)}, 0, 5 * US, 0,
                 0,     9 * US};
    d.slack = test_random(seed) % 2 == 0 ? 0 : printed(table, "tcycle");
    bool variant = test_random(seed) % 2 == 0;
    for (int transfer = 0; transfer < TRANSFERS; transfer++) {
        bool is_data = transfer != 1;
        int count = (int)test_random_between(seed, 1, MOST_BYTES);
        if (bus == OLEDSIM_BUS_I2C) {
            draw_i2c_transfer(&d, is_data, count, variant && transfer < TRANSFERS - 1);
        } else if (bus == OLEDSIM_BUS_6800 || bus == OLEDSIM_BUS_8080) {
            draw_parallel_transfer(&d, is_data, count, variant);
        } else {
            draw_spi_transfer(&d, is_data, count, variant);
        }
    }
    return d.out;
}
