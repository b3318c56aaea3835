/* bench_workload vcd|busy|raw|colour FRAMES PICTURE: writes a capture to standard output, and the
 * picture that it ends on, as a PBM or in colour a PPM. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "traffic.h"

#define BUSY_SIGNALS 1000
#define BUSY_CHANGES 16 /* at each edge of the bus */
#define RAW_PERIOD (25 * OLEDSIM_NS)

static const struct {
    const char *name;
    uint32_t pin;
} wires[] = {{"sclk", OLEDSIM_PIN_SCLK},
             {"sdin", OLEDSIM_PIN_SDIN},
             {"cs_n", OLEDSIM_PIN_CS_N},
             {"dc", OLEDSIM_PIN_DC},
             {"res_n", OLEDSIM_PIN_RES_N}};
#define WIRE_COUNT ((int)(sizeof wires / sizeof wires[0]))

typedef struct {
    int busy_count;
    uint64_t random;
    bool busy_level[BUSY_SIGNALS];
    oledsim_sample last;
} writer;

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

static void print_header(const writer *out)
{
    puts("$version oledsim bench $end\n$timescale 1ns $end\n$scope module tb $end");
    for (int i = 0; i < out->busy_count + WIRE_COUNT; i++) {
        printf("$var wire %d ", i < out->busy_count ? busy_width(i) : 1);
        print_code(i);
        if (i < out->busy_count) {
            printf(" net%d $end\n", i);
        } else {
            printf(" %s $end\n", wires[i - out->busy_count].name);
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

static void print_busy_change(writer *out)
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
    writer *out = context;
    printf("#%" PRId64 "\n", sample.time / OLEDSIM_NS);
    for (int i = 0; i < WIRE_COUNT; i++) {
        if (sample.time == 0 || ((sample.pins ^ out->last.pins) & wires[i].pin)) {
            print_level(sample.pins & wires[i].pin, out->busy_count + i);
        }
    }
    for (int i = 0; out->busy_count > 0 && i < BUSY_CHANGES; i++) {
        print_busy_change(out);
    }
    out->last = sample;
}

/* As a logic analyser stores it: a byte for each sample, with a bit for each wire. */
static void print_raw(void *context, oledsim_sample sample)
{
    writer *out = context;
    int byte = 0;
    for (int i = 0; i < WIRE_COUNT; i++) {
        byte |= (out->last.pins & wires[i].pin) ? 1 << i : 0;
    }
    for (oledsim_time time = out->last.time; time < sample.time; time += RAW_PERIOD) {
        putchar_unlocked(byte);
    }
    out->last = sample;
}

/* Five bits of red, six of green and five of blue, as levels of six bits. */
static void print_colour_picture(FILE *file, const uint8_t *frame)
{
    fprintf(file, "P6\n%d %d\n63\n", COLOUR_SIDE, COLOUR_SIDE);
    for (int i = 0; i < COLOUR_FRAME_BYTES; i += 2) {
        int dot = frame[i] << 8 | frame[i + 1];
        fputc(2 * (dot >> 11), file);
        fputc(dot >> 5 & 0x3F, file);
        fputc(2 * (dot & 0x1F), file);
    }
}

static void print_picture(FILE *file, const uint8_t *frame)
{
    fprintf(file, "P4\n%d %d\n", FRAME_WIDTH, 8 * OLEDSIM_PAGES);
    for (int y = 0; y < 8 * OLEDSIM_PAGES; y++) {
        int byte = 0;
        for (int x = 0; x < FRAME_WIDTH; x++) {
            byte = (byte << 1 & 0xFF) | (frame[y / 8 * FRAME_WIDTH + x] >> y % 8 & 1);
            if (x % 8 == 7) {
                fputc(byte, file);
            }
        }
    }
}

static bool write_picture(const char *path, const traffic *bus)
{
    FILE *file = fopen(path, "wb");
    if (file == NULL) {
        return false;
    }
    (bus->is_colour ? print_colour_picture : print_picture)(file, bus->frame);
    return fclose(file) == 0;
}

int main(int argc, char **argv)
{
    if (argc != 4) {
        fputs("usage: bench_workload vcd|busy|raw|colour FRAMES PICTURE\n", stderr);
        return 2;
    }
    writer out = {.busy_count = strcmp(argv[1], "busy") == 0 ? BUSY_SIGNALS : 0};
    traffic bus = {.half_period = 50 * OLEDSIM_NS, .on_sample = print_changes, .context = &out};
    if (strcmp(argv[1], "colour") == 0) {
        bus.is_colour = true;
        bus.half_period = 110 * OLEDSIM_NS; /* the SSD1351's fastest clock */
    }
    if (strcmp(argv[1], "raw") == 0) {
        bus.half_period = 4 * RAW_PERIOD;
        bus.frame_gap = 100 * OLEDSIM_MS;
        bus.on_sample = print_raw;
    } else {
        print_header(&out);
    }
    traffic_begin(&bus);
    for (long frames = strtol(argv[2], NULL, 10); frames > 0; frames--) {
        traffic_frame(&bus);
    }
    bus.on_sample(&out, bus.now);
    if (fflush(stdout) != 0 || ferror(stdout) || !write_picture(argv[3], &bus)) {
        perror("bench_workload");
        return 1;
    }
    return 0;
}
