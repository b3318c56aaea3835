/* A naive scan of the grey, colour and 128-row chips, one oscillator tick at a time, in lockstep
 * with the lazy one. It keeps its own registers and RAM, and has each manual's formulas written
 * out. Of the product it uses only the oscillator's curve and the power-on noise. */
#include <stdio.h>
#include <string.h>

#include "core/tests/bench.h"

typedef struct {
    chip_kind kind;
    int coms, samples, channels, top, start_ms;
    int multiplex_opcode, offset_opcode, start_opcode, clock_opcode, phases_opcode;
    int reversed_bit, split_bit, swap_bit;
    int clock, phases, offset, remap, longest_pulse; /* at reset */
    const char *scroll;                              /* rows 3 to 10, in RAM order */
    int scroll_step, scroll_rise, scroll_frames;
} manual;

/* clang-format off */
static const manual manuals[] = {
    {SSD1331, 64, 288, 3, 63, 100, 0xA8, 0xA2, 0xA1, 0xB3, 0xB1, 0x10, 0x20, 0x08, 0xD0, 0x74, 0, 0x40, 125,
     "27 02 03 08 05 00 2F", -2, 5, 6},
    {SSD1351, 128, 384, 3, 63, 200, 0xCA, 0xA2, 0xA1, 0xB3, 0xB1, 0x10, 0x20, 0, 0xD1, 0x82, 0x60, 0x60, 124,
     "96 01 03 08 00 01 9F", 1, 0, 6},
    {SSD1322, 128, 480, 1, 15, 200, 0xCA, 0xA2, 0xA1, 0xB3, 0xB1, 0x10, 0x20, 0, 0x50, 0x74, 0, 0, 112,
     NULL, 0, 0, 0},
    {SSD1327, 128, 128, 1, 15, 200, 0xA8, 0xA2, 0xA1, 0xB3, 0xB1, 0x10, 0x40, 0, 0x00, 0x74, 0, 0, 28,
     "27 00 03 07 0A 00 3F 00 2F", -1, 0, 2},
    {SSD1325, 80, 128, 1, 15, 100, 0xA8, 0xA2, 0xA1, 0xB3, 0xB1, 0x10, 0x40, 0, 0x41, 0x53, 0, 0, 29,
     "26 01 0B 00 2F", -2, 0, 12},
    {SH1107, 128, 128, 1, 1, 100, 0xA8, 0xD3, 0xDC, 0xD5, 0xD9, 0x08, 0, 0, 0x50, 0x22, 0, 0, 0,
     NULL, 0, 0, 0},
};
/* clang-format on */

static struct {
    manual is;
    int multiplex, start, row_period, risen, frames_since_step;
    bool inverse, scrolling, running;
    uint8_t ram[MAX_COMS][MAX_ROW_SAMPLES];

    int64_t time, outputs_from;
    uint64_t remainder, hz, frames;
    int divider, lead, length, ticks, clocks, slot;
    struct {
        int64_t time;
        uint8_t levels[MAX_ROW_SAMPLES];
    } rows[MAX_COMS];
} naive;

static void latch_clock(void)
{
    const manual *is = &naive.is;
    uint64_t hz = dut.model->fosc_khz[is->clock >> 4] * UINT64_C(1000);
    naive.remainder = naive.remainder * hz / naive.hz;
    naive.hz = hz;
    bool is_large = is->kind == SSD1351 || is->kind == SSD1322;
    naive.divider = is_large ? 1 << is->clock % 16 : is->clock % 16 + 1;
    naive.lead = is->phases / 16 + (is_large ? 2 * (is->phases % 16) + 1 : is->phases % 16);
    naive.length = is_large              ? naive.lead + 10 + is->longest_pulse
                   : is->kind == SSD1331 ? naive.lead + is->longest_pulse
                   : is->kind == SSD1327 ? naive.lead + 2 + is->longest_pulse
                   : is->kind == SSD1325 ? naive.row_period
                                         : naive.lead + 50;
    naive.clocks = 0;
}

static void drive(void)
{
    const manual *is = &naive.is;
    int line = naive.slot - is->offset;
    if (is->remap & is->reversed_bit) {
        line = is->kind == SSD1325 ? 79 - (line + 80) % 80
                                   : naive.multiplex - 1 - naive.slot + is->offset;
    }
    line = (line + is->coms) % is->coms;
    int pin = is->remap & is->split_bit ? line / 2 + is->coms / 2 * (line % 2) : line;
    pin ^= is->remap & is->swap_bit ? 32 : 0;
    naive.rows[pin].time = naive.time;
    const uint8_t *levels = naive.ram[(naive.slot + naive.start + naive.risen) % is->coms];
    for (int i = 0; i < is->samples; i++) {
        int top = is->kind == SSD1331 && i % 3 != 1 ? 62 : is->top;
        naive.rows[pin].levels[i] = (uint8_t)(naive.inverse ? top - levels[i] : levels[i]);
    }
}

static void end_frame(void)
{
    const manual *is = &naive.is;
    naive.frames++;
    if (!naive.scrolling || ++naive.frames_since_step < is->scroll_frames) {
        return;
    }
    naive.frames_since_step = 0;
    naive.risen += is->scroll_rise;
    for (int row = is->kind == SSD1325 ? 0 : 3; row <= 10; row++) {
        uint8_t old[MAX_ROW_SAMPLES];
        memcpy(old, naive.ram[row], sizeof old);
        for (int i = 0; i < is->samples; i++) {
            naive.ram[row][(i + is->scroll_step * is->channels + is->samples) % is->samples] =
                old[i];
        }
    }
}

static void display_clock(void)
{
    naive.clocks++;
    if (naive.clocks == naive.lead && naive.time >= naive.outputs_from) {
        drive();
    } else if (naive.clocks == naive.length) {
        naive.slot = naive.slot == naive.multiplex - 1 ? 0 : (naive.slot + 1) % naive.is.coms;
        if (naive.slot == 0) {
            end_frame();
        }
        latch_clock();
    }
}

static void naive_run(int64_t until)
{
    while (naive.running) {
        uint64_t total = naive.remainder + PS_PER_SECOND;
        if (naive.time + (int64_t)(total / naive.hz) > until) {
            break;
        }
        naive.time += (int64_t)(total / naive.hz);
        naive.remainder = total % naive.hz;
        if (++naive.ticks == naive.divider) {
            naive.ticks = 0;
            display_clock();
        }
    }
}

static void restart(void)
{
    issue("AE AF");
    naive.running = true;
    naive.time = dut.now;
    naive.outputs_from = dut.now + naive.is.start_ms * PS_PER_MS;
    naive.remainder = 0;
    naive.hz = 1;
    naive.ticks = 0;
    naive.slot = 0;
    latch_clock();
}

static int below(uint64_t *seed, int limit)
{
    return (int)test_random_between(seed, 0, limit - 1);
}

/* Sends a command with one argument, and gives that argument. */
static int set(int opcode, int argument)
{
    char hex[16];
    bool has_second = naive.is.kind == SSD1322 && opcode == 0xA0;
    snprintf(hex, sizeof hex, "%02X %02X%s", opcode & 0xFF, argument & 0xFF,
             has_second ? " 01" : "");
    issue(hex);
    return argument;
}

static void change_remap(uint64_t *seed)
{
    manual *is = &naive.is;
    is->remap = below(seed, 256) & (is->reversed_bit | is->split_bit | is->swap_bit);
    if (is->kind == SH1107) {
        issue(is->remap != 0 ? "C8" : "C0");
    } else {
        set(0xA0, is->remap);
    }
}

static void change_row_length(uint64_t *seed)
{
    static const char *const tables[] = {"B8 01*31 50", "B8 01*62 50", "B8 01*14 50 00",
                                         "B8 01*14 3F"};
    manual *is = &naive.is;
    if (is->kind == SSD1325) {
        naive.row_period = set(0xB2, 40 + below(seed, 100));
    } else if (is->kind != SH1107) {
        issue(tables[is->kind - SSD1331]);
        is->longest_pulse = is->kind == SSD1327 ? 0x3F : 0x50;
    }
}

static void random_command(uint64_t *seed)
{
    manual *is = &naive.is;
    switch (below(seed, 10)) {
    case 0:
        naive.multiplex = 1 + set(is->multiplex_opcode, 15 + below(seed, is->coms - 15));
        break;
    case 1:
        is->offset = set(is->offset_opcode, below(seed, is->coms));
        break;
    case 2:
        naive.start = set(is->start_opcode, below(seed, is->coms));
        break;
    case 3:
        is->clock = set(is->clock_opcode, below(seed, 256) & 0xF1);
        break;
    case 4:
        is->phases = set(is->phases_opcode, below(seed, 256) | 0x33);
        break;
    case 5:
        change_row_length(seed);
        break;
    case 6:
        naive.inverse = !naive.inverse;
        issue(naive.inverse                                         ? "A7"
              : is->kind == SH1107 || dut.model->arguments_are_data ? "A6"
                                                                    : "A4");
        break;
    case 7:
        if (is->scroll != NULL && !naive.scrolling) {
            issue(is->scroll);
            naive.scrolling = true;
        }
        break;
    default:
        change_remap(seed);
        break;
    }
}

static void begin(const manual *is)
{
    power_up(is->kind);
    memset(&naive, 0, sizeof naive);
    naive.is = *is;
    naive.multiplex = is->coms;
    naive.row_period = 37;
    issue(is->kind == SSD1351 ? "FD B1" : "");
    for (driven_row row = {0}; row.ram_row < is->coms; row.ram_row++) {
        dut.model->family->read_row(&dut, &row);
        memcpy(naive.ram[row.ram_row], row.levels, (size_t)is->samples);
    }
    restart();
}

static bool scans_agree(void)
{
    bool agree = dut.scan.frames == naive.frames && dut.scan.slot == naive.slot;
    for (int pin = 0; pin < naive.is.coms; pin++) {
        agree = agree && shown[pin].time == naive.rows[pin].time &&
                memcmp(shown[pin].levels, naive.rows[pin].levels, (size_t)naive.is.samples) == 0;
    }
    return agree;
}

START_TEST(the_lazy_scan_equals_the_naive_one)
{
    static const int64_t waits[] = {1000000, 30000000, 300000000, 5000000000, 30000000000};
    for (uint64_t program = 0; program < 2 * COUNT_OF(manuals); program++) {
        uint64_t seed = program;
        begin(&manuals[program % COUNT_OF(manuals)]);
        for (int step = 0; step < 150; step++) {
            random_command(&seed);
            if (step == 90) {
                restart();
            }
            int64_t until =
                dut.now +
                (step % 75 == 5
                     ? 500 * PS_PER_MS
                     : test_random_between(&seed, 0, waits[below(&seed, COUNT_OF(waits))]));
            run_until(until);
            naive_run(until);
            ck_assert_msg(scans_agree(), "%s, program %d, step %d", dut.model->name, (int)program,
                          step);
        }
        ck_assert_uint_gt(rows_driven, 1000);
    }
}
END_TEST

Suite *test_suite(void)
{
    return TEST_SUITE("family_reference_scan", the_lazy_scan_equals_the_naive_one);
}
