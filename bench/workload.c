/* bench_workload KIND FRAMES PICTURE: writes a capture to standard output, and the picture that it
 * ends on, as a PBM or in colour a PPM. The kind `sal` writes the members of a .sal instead, into
 * the current folder. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "formats.h"

typedef struct {
    const char *name;
    const capture_format *format;
    oledsim_time half_period, frame_gap;
    bool is_colour, is_i2c;
} workload;

static const workload workloads[] = {
    {"vcd", &vcd_format, .half_period = 50 * OLEDSIM_NS},
    {"busy", &busy_vcd_format, .half_period = 50 * OLEDSIM_NS},
    /* This is the SSD1351's fastest clock. */
    {"colour", &vcd_format, .half_period = 110 * OLEDSIM_NS, .is_colour = true},
    {"i2c", &vcd_format, .half_period = 500 * OLEDSIM_NS, .is_i2c = true},
    {"csv", &csv_format, .half_period = 50 * OLEDSIM_NS},
    {"sparse", &raw_format, .half_period = 4 * SAMPLE_PERIOD, .frame_gap = 100 * OLEDSIM_MS},
    {"dense", &raw_format, .half_period = 4 * SAMPLE_PERIOD},
    {"sal", &sal_format, .half_period = 4 * SAMPLE_PERIOD},
    {"script", &script_format, .half_period = 50 * OLEDSIM_NS},
};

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

static const workload *find_workload(const char *name)
{
    for (size_t i = 0; i < sizeof workloads / sizeof workloads[0]; i++) {
        if (strcmp(name, workloads[i].name) == 0) {
            return &workloads[i];
        }
    }
    return NULL;
}

int main(int argc, char **argv)
{
    const workload *kind = argc == 4 ? find_workload(argv[1]) : NULL;
    if (kind == NULL) {
        fputs("usage: bench_workload vcd|busy|colour|i2c|csv|sparse|dense|sal|script FRAMES "
              "PICTURE\n",
              stderr);
        return 2;
    }
    static capture_writer out;
    traffic bus = {.is_colour = kind->is_colour,
                   .is_i2c = kind->is_i2c,
                   .half_period = kind->half_period,
                   .frame_gap = kind->frame_gap,
                   .on_sample = kind->format->on_sample,
                   .on_transfer = kind->format->on_transfer,
                   .context = &out};
    writer_choose_wires(&out, kind->is_i2c);
    kind->format->begin(&out);
    traffic_begin(&bus);
    for (long frames = strtol(argv[2], NULL, 10); frames > 0; frames--) {
        traffic_frame(&bus);
    }
    kind->format->end(&out, bus.now);
    if (fflush(stdout) != 0 || ferror(stdout) || !write_picture(argv[3], &bus)) {
        perror("bench_workload");
        return 1;
    }
    return 0;
}
