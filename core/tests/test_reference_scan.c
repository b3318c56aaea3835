/* A naive scan, one oscillator tick at a time, run in lockstep with the lazy one. It borrows a
 * second chip for decoding, and shares none of the scan, mapping, scroll or fade code. */
#include <stdio.h>
#include <string.h>

#include "core/decoder.h"
#include "core/tests/bench.h"

typedef struct {
    int64_t time;
    int ram_row;
    uint8_t lit[MAX_COLUMNS];
} naive_row;

static struct {
    chip host;
    bool running;
    int64_t time, outputs_from; /* of the last tick; the end of tAF */
    uint64_t remainder, hz, frames;
    int divider, lead, length, ticks, clocks, slot;
    naive_row rows[ROWS];
} naive;

static void latch_clock(void)
{
    const chip_registers *regs = &naive.host.registers;
    uint64_t hz = naive.host.model->fosc_khz[regs->clock >> 4] * UINT64_C(1000);
    naive.remainder = naive.remainder * hz / naive.hz;
    naive.hz = hz;
    naive.divider = regs->clock % 16 + 1;
    naive.lead = regs->phases / 16 + regs->phases % 16;
    naive.length = naive.lead + (regs->colour_mode ? 64 : regs->pulse_widths[0]);
    naive.clocks = 0;
}

static bool is_faded_out(const chip_registers *regs)
{
    uint64_t step = regs->frames_fading / (8 * (regs->fade % 16 + 1));
    return (regs->fade / 16 == 2 && step >= 16) || (regs->fade / 16 == 3 && step % 32 == 16);
}

static void drive(void)
{
    const chip_registers *regs = &naive.host.registers;
    const row_mapping *map = &regs->rows;
    int line = (map->com_remap ? map->multiplex - 1 - naive.slot + map->offset
                               : naive.slot - map->offset) &
               63;
    int pin = map->com_layout & 0x10 ? line >> 1 | (line & 1) << 5 : line;
    int row = naive.slot >> map->zoom;
    if (row >= map->fixed_rows && row < map->fixed_rows + map->scrolling_rows) {
        for (int i = 0; i < map->start_line + map->scroll_position; i++) {
            row = row + 1 == map->fixed_rows + map->scrolling_rows ? map->fixed_rows : row + 1;
        }
    }
    naive_row *out = &naive.rows[pin ^ (map->com_layout & 0x20)];
    out->time = naive.time;
    out->ram_row = row & 63;
    for (int seg = 0; seg < MAX_COLUMNS; seg++) {
        int bit = naive.host.ram.paged.bytes[out->ram_row / 8][seg] >> row % 8 & 1;
        out->lit[seg] = (regs->all_on || bit != regs->inverse) && !is_faded_out(regs);
    }
}

static void shift_one_column(const scroll_setup *setup)
{
    int step = setup->columns_per_step > 0 ? -1 : 1;
    int from = step < 0 ? setup->columns.last : setup->columns.first;
    for (int page = setup->pages.first; page <= setup->pages.last; page++) {
        for (int i = 0; i < setup->columns.last - setup->columns.first; i++) {
            uint8_t *here =
                &naive.host.ram.paged.bytes[page][paged_remap_column(&naive.host, from + i * step)];
            uint8_t *next =
                &naive.host.ram.paged
                     .bytes[page][paged_remap_column(&naive.host, from + (i + 1) * step)];
            uint8_t carried = *here;
            *here = *next;
            *next = carried;
        }
    }
}

static void end_frame(void)
{
    chip_registers *regs = &naive.host.registers;
    naive.frames++;
    regs->frames_fading++;
    if (!regs->scrolling || regs->scroll.frames_per_step == 0 ||
        ++regs->frames_since_step < regs->scroll.frames_per_step) {
        return;
    }
    regs->frames_since_step = 0;
    for (int i = 0; i < regs->scroll.columns_per_step || i < -regs->scroll.columns_per_step; i++) {
        shift_one_column(&regs->scroll);
    }
    for (int i = 0; i < regs->scroll.rows_per_step && regs->rows.scrolling_rows > 0; i++) {
        regs->rows.scroll_position = (regs->rows.scroll_position + 1) % regs->rows.scrolling_rows;
    }
}

static void display_clock(void)
{
    naive.clocks++;
    if (naive.clocks == naive.lead && naive.time >= naive.outputs_from) {
        drive();
    } else if (naive.clocks == naive.length) {
        naive.slot =
            naive.slot == naive.host.registers.rows.multiplex - 1 ? 0 : (naive.slot + 1) & 63;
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

static void send_to_both(const char *hex)
{
    uint8_t bytes[16];
    size_t count = test_bytes(hex, bytes, sizeof bytes);
    for (size_t i = 0; i < count; i++) {
        chip_command(&dut, bytes[i]);
        chip_command(&naive.host, bytes[i]);
        if (naive.host.registers.display_on && !naive.running) {
            naive.time = dut.now;
            naive.outputs_from = dut.now + PS_PER_SECOND / 10;
            naive.remainder = 0;
            naive.hz = 1;
            naive.ticks = 0;
            naive.slot = 0;
            latch_clock();
        }
        naive.running = naive.host.registers.display_on;
    }
}

static int below(uint64_t *seed, int limit)
{
    return (int)test_random_between(seed, 0, limit - 1);
}

static void random_command(uint64_t *seed)
{
    static const char *const fixed[] = {"AF", "AF", "AF", "AE AF", "A0",    "A1",
                                        "A4", "A4", "A5", "A6",    "A7",    "C0",
                                        "C8", "2E", "2F", "2F",    "20 00", "A8 3F"};
    static const struct {
        uint8_t opcode, mask, set;
    } varied[] = {{0xA8, 0x3F, 0},    {0xD3, 0x3F, 0},    {0xDA, 0x30, 0x02}, {0xD5, 0xF1, 0},
                  {0xD9, 0xEE, 0x11}, {0xD6, 0x01, 0},    {0x23, 0x10, 0x20}, {0x23, 0, 0},
                  {0xD8, 0, 0x30},    {0xE3, 0x3F, 0x40}, {0xA3, 0x3F, 0},    {0x91, 0x3F, 0x20},
                  {0x26, 0x07, 0},    {0x27, 0x3F, 0},    {0x29, 0x07, 0},    {0x2A, 0x3F, 0}};
    if (below(seed, 2) == 0) {
        send_to_both(fixed[below(seed, COUNT_OF(fixed))]);
        return;
    }
    int pick = below(seed, COUNT_OF(varied));
    const command_entry *entry = command_find(dut.model, varied[pick].opcode);
    if (entry == NULL) {
        return;
    }
    char hex[8];
    snprintf(hex, sizeof hex, "%02X", varied[pick].opcode);
    send_to_both(hex);
    do {
        snprintf(hex, sizeof hex, "%02X",
                 (below(seed, 256) & varied[pick].mask) | varied[pick].set);
        send_to_both(hex);
    } while (dut.arguments_wanted > 0);
}

static bool scans_agree(void)
{
    int64_t next_change = 0;
    bool fr = naive.running && dut.model->has_fr && naive.slot == 0 && naive.clocks < naive.lead;
    bool agree =
        dut.scan.frames == naive.frames && scan_fr(&dut, &next_change) == fr &&
        memcmp(dut.ram.paged.bytes, naive.host.ram.paged.bytes, sizeof dut.ram.paged.bytes) == 0;
    for (int pin = 0; pin < ROWS; pin++) {
        agree = agree && shown[pin].time == naive.rows[pin].time &&
                shown[pin].ram_row == naive.rows[pin].ram_row &&
                memcmp(shown[pin].levels, naive.rows[pin].lit, (size_t)dut.model->segs) == 0;
    }
    return agree;
}

START_TEST(the_lazy_scan_equals_the_naive_one)
{
    static const int64_t waits[] = {1000000, 30000000, 300000000, 5000000000, 40000000000};
    uint64_t compared_rows = 0;
    for (uint64_t program = 0; program < 30; program++) {
        uint64_t seed = program;
        power_up((chip_kind)(program % FIRST_CHIPS));
        memset(&naive, 0, sizeof naive);
        naive.host = dut;
        send_to_both("AF");
        for (int step = 0; step < 150; step++) {
            random_command(&seed);
            for (int i = below(&seed, 40); i > 0; i--) {
                uint8_t byte = (uint8_t)below(&seed, 256);
                chip_write_data(&dut, byte);
                chip_write_data(&naive.host, byte);
            }
            int64_t longest =
                step % 50 == 49 ? 3 * PS_PER_SECOND : waits[below(&seed, COUNT_OF(waits))];
            int64_t until = dut.now + test_random_between(&seed, 0, longest);
            run_until(until);
            naive_run(until);
            ck_assert_msg(scans_agree(), "program %d, step %d", (int)program, step);
        }
        compared_rows += rows_driven;
    }
    ck_assert_uint_gt(compared_rows, 100000);
}
END_TEST

Suite *test_suite(void)
{
    return TEST_SUITE("reference_scan", the_lazy_scan_equals_the_naive_one);
}
