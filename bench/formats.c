#include "formats.h"

#include <inttypes.h>
#include <stdlib.h>

#define BUSY_CHANGES 16 /* at each edge of the bus */

void writer_choose_wires(capture_writer *out, bool is_i2c)
{
    static const named_wire spi[] = {{"sclk", OLEDSIM_PIN_SCLK},
                                     {"sdin", OLEDSIM_PIN_SDIN},
                                     {"cs_n", OLEDSIM_PIN_CS_N},
                                     {"dc", OLEDSIM_PIN_DC},
                                     {"res_n", OLEDSIM_PIN_RES_N}};
    static const named_wire i2c[] = {
        {"scl", OLEDSIM_PIN_SCL}, {"sda", OLEDSIM_PIN_SDA}, {"res_n", OLEDSIM_PIN_RES_N}};
    out->wires = is_i2c ? i2c : spi;
    out->wire_count = (int)((is_i2c ? sizeof i2c : sizeof spi) / sizeof(named_wire));
}

/* ---- VCD ----------------------------------------------------------------------------------- */

static void print_code(int index)
{
    do {
        putchar_unlocked('!' + index % 94);
        index /= 94;
    } while (index > 0);
}

/* One in four is a vector. */
static int busy_width(int index)
{
    return index % 4 != 0 ? 1 : 8 << (index / 4 % 3);
}

static void print_header(capture_writer *out)
{
    puts("$version oledsim bench $end\n$timescale 1ns $end\n$scope module tb $end");
    for (int i = 0; i < out->busy_count + out->wire_count; i++) {
        printf("$var wire %d ", i < out->busy_count ? busy_width(i) : 1);
        print_code(i);
        if (i < out->busy_count) {
            printf(" net%d $end\n", i);
        } else {
            printf(" %s $end\n", out->wires[i - out->busy_count].name);
        }
    }
    puts("$upscope $end\n$enddefinitions $end");
}

static void print_level(bool high, int index)
{
    putchar_unlocked('0' + high);
    print_code(index);
    putchar_unlocked('\n');
}

static void print_busy_change(capture_writer *out)
{
    int index = (int)(next_random(&out->random) % BUSY_SIGNALS);
    if (busy_width(index) == 1) {
        print_level(out->busy_level[index] ^= true, index);
        return;
    }
    uint64_t value = next_random(&out->random);
    putchar_unlocked('b');
    for (int bit = 0; bit < busy_width(index); bit++) {
        putchar_unlocked('0' + (int)(value >> bit & 1));
    }
    putchar_unlocked(' ');
    print_code(index);
    putchar_unlocked('\n');
}

static void print_changes(void *context, oledsim_sample sample)
{
    capture_writer *out = context;
    if (sample.time > 0 && sample.pins == out->last.pins && out->busy_count == 0) {
        return;
    }
    printf("#%" PRId64 "\n", sample.time / OLEDSIM_NS);
    for (int i = 0; i < out->wire_count; i++) {
        if (sample.time == 0 || ((sample.pins ^ out->last.pins) & out->wires[i].pin)) {
            print_level(sample.pins & out->wires[i].pin, out->busy_count + i);
        }
    }
    for (int i = 0; out->busy_count > 0 && i < BUSY_CHANGES; i++) {
        print_busy_change(out);
    }
    out->last = sample;
}

static void print_busy_header(capture_writer *out)
{
    out->busy_count = BUSY_SIGNALS;
    print_header(out);
}

static void print_last_time(capture_writer *out, oledsim_sample last)
{
    (void)out;
    printf("#%" PRId64 "\n", last.time / OLEDSIM_NS);
}

const capture_format vcd_format = {print_header, print_changes, NULL, print_last_time};
const capture_format busy_vcd_format = {print_busy_header, print_changes, NULL, print_last_time};

/* ---- Saleae Logic 2's CSV ------------------------------------------------------------------ */

static void print_labels(capture_writer *out)
{
    fputs("Time [s]", stdout);
    for (int i = 0; i < out->wire_count; i++) {
        printf(",%s", out->wires[i].name);
    }
    putchar_unlocked('\n');
}

static void print_row(void *context, oledsim_sample sample)
{
    const capture_writer *out = context;
    printf("%" PRId64 ".%09" PRId64, sample.time / OLEDSIM_S, sample.time % OLEDSIM_S / OLEDSIM_NS);
    for (int i = 0; i < out->wire_count; i++) {
        putchar_unlocked(',');
        putchar_unlocked((sample.pins & out->wires[i].pin) != 0 ? '1' : '0');
    }
    putchar_unlocked('\n');
}

static void print_last_row(capture_writer *out, oledsim_sample last)
{
    print_row(out, last);
}

const capture_format csv_format = {print_labels, print_row, NULL, print_last_row};

/* ---- The samples of a .sr ------------------------------------------------------------------ */

static void begin_raw(capture_writer *out)
{
    (void)out;
}

/* As a logic analyser stores it: a byte for each sample, with a bit for each wire. */
static void print_raw(void *context, oledsim_sample sample)
{
    capture_writer *out = context;
    int byte = 0;
    for (int i = 0; i < out->wire_count; i++) {
        byte |= (out->last.pins & out->wires[i].pin) ? 1 << i : 0;
    }
    for (oledsim_time time = out->last.time; time < sample.time; time += SAMPLE_PERIOD) {
        putchar_unlocked(byte);
    }
    out->last = sample;
}

static void end_raw(capture_writer *out, oledsim_sample last)
{
    print_raw(out, last);
}

const capture_format raw_format = {begin_raw, print_raw, NULL, end_raw};

/* ---- The members of a .sal, in version 2 --------------------------------------------------- */

static void put_number(FILE *file, uint64_t number, int size)
{
    for (int i = 0; i < size; i++) {
        fputc((int)(number >> 8 * i & 0xFF), file);
    }
}

static void put_channel_header(const sal_channel *channel)
{
    const union {
        double number;
        uint64_t bits;
    } hertz = {(double)OLEDSIM_S / (double)SAMPLE_PERIOD};
    rewind(channel->file);
    fputs("<SALEAE>", channel->file);
    put_number(channel->file, 2, 4);   /* the version */
    put_number(channel->file, 100, 4); /* a digital channel */
    put_number(channel->file, 1, 1);
    put_number(channel->file, hertz.bits, 8);
    put_number(channel->file, 0, 8); /* the date */
    put_number(channel->file, 0, 8);
    put_number(channel->file, 0, 2);
    put_number(channel->file, channel->chunk_count, 8);
}

static void open_channels(capture_writer *out)
{
    for (int i = 0; i < out->wire_count; i++) {
        char name[32];
        snprintf(name, sizeof name, "digital-%d.bin", i);
        out->channels[i].file = fopen(name, "wb");
        if (out->channels[i].file == NULL) {
            perror(name);
            exit(1);
        }
        put_channel_header(&out->channels[i]);
    }
}

/* A run's length less one: six bits and then groups of seven, with a flag on all but the last. */
static void add_run(sal_channel *channel, uint64_t until)
{
    uint64_t value = until - channel->last_edge - 1;
    int shift = 0;
    while (value >> shift >= 64) {
        shift += 7;
    }
    channel->runs[channel->size++] = (uint8_t)(value >> shift | (shift > 0 ? 0x40 : 0));
    for (shift -= 7; shift >= 0; shift -= 7) {
        channel->runs[channel->size++] =
            (uint8_t)((value >> shift & 0x7F) | (shift > 0 ? 0x80 : 0));
    }
    channel->last_edge = until;
}

static void put_chunk(sal_channel *channel)
{
    put_number(channel->file, channel->chunk_begin, 8);
    put_number(channel->file, channel->last_edge, 8);
    put_number(channel->file, channel->begins_high, 2);
    put_number(channel->file, channel->size, 8);
    fwrite(channel->runs, 1, channel->size, channel->file);
    channel->chunk_begin = channel->last_edge;
    channel->chunk_count++;
    channel->size = 0;
}

static void add_edges(void *context, oledsim_sample sample)
{
    enum { LONGEST_RUN_BYTES = 10 };
    capture_writer *out = context;
    for (int i = 0; i < out->wire_count; i++) {
        sal_channel *channel = &out->channels[i];
        if (sample.time > 0 && ((sample.pins ^ out->last.pins) & out->wires[i].pin) != 0) {
            add_run(channel, (uint64_t)(sample.time / SAMPLE_PERIOD));
        }
        if (channel->size + LONGEST_RUN_BYTES > SAL_CHUNK_BYTES) {
            put_chunk(channel);
        }
        if (channel->size == 0) {
            channel->begins_high = (sample.pins & out->wires[i].pin) != 0;
        }
    }
    out->last = sample;
}

static void close_channels(capture_writer *out, oledsim_sample last)
{
    for (int i = 0; i < out->wire_count; i++) {
        sal_channel *channel = &out->channels[i];
        add_run(channel, (uint64_t)(last.time / SAMPLE_PERIOD));
        put_chunk(channel);
        put_channel_header(channel);
        if (fclose(channel->file) != 0) {
            perror("bench_workload");
            exit(1);
        }
    }
}

const capture_format sal_format = {open_channels, add_edges, NULL, close_channels};

/* ---- A bus script -------------------------------------------------------------------------- */

static void begin_script(capture_writer *out)
{
    (void)out;
    puts("format 1\nbus spi4 10MHz\nreset 5us\nwait 5us");
}

static void ignore_sample(void *context, oledsim_sample sample)
{
    (void)context;
    (void)sample;
}

static void print_transfer(bool is_data, const uint8_t *bytes, size_t count)
{
    fputs(is_data ? "data" : "cmd", stdout);
    for (size_t i = 0; i < count; i++) {
        printf(" %02X", bytes[i]);
    }
    putchar_unlocked('\n');
}

static void end_script(capture_writer *out, oledsim_sample last)
{
    ignore_sample(out, last);
}

const capture_format script_format = {begin_script, ignore_sample, print_transfer, end_script};
