#include "core/tests/bench.h"

#include <string.h>

#include "core/decoder.h"

chip dut;
driven_row shown[MAX_COMS];
uint64_t rows_driven;

void power_up(chip_kind kind)
{
    chip_init(&dut, chip_model_of(kind), chip_model_fosc_hz(chip_model_of(kind)), 1, 0);
    chip_set_supplies(&dut, (chip_supplies){.vdd = true, .vcc_volts = 12});
    memset(shown, 0, sizeof shown);
    rows_driven = 0;
}

static void send(const char *hex, void (*take)(chip *, uint8_t))
{
    uint8_t bytes[2048];
    size_t count = test_bytes(hex, bytes, sizeof bytes);
    dut.remark_count = 0;
    for (size_t i = 0; i < count; i++) {
        take(&dut, bytes[i]);
    }
}

void command(const char *hex)
{
    send(hex, chip_command);
}

void data(const char *hex)
{
    send(hex, chip_write_data);
}

static void issue_byte(chip *self, uint8_t byte)
{
    bool is_high = self->model->arguments_are_data && self->arguments_wanted > 0;
    (is_high ? chip_write_data : chip_command)(self, byte);
}

void issue(const char *hex)
{
    send(hex, issue_byte);
}

void draw(const char *hex)
{
    if (dut.model->arguments_are_data) {
        command("5C");
    }
    data(hex);
}

int stored_level(int ram_row, int sample)
{
    driven_row row = {.ram_row = ram_row};
    dut.model->family->read_row(&dut, &row);
    return row.levels[sample];
}

bool remarked(remark_kind kind)
{
    for (int i = 0; i < dut.remark_count; i++) {
        if (dut.remarks[i].kind == kind) {
            return true;
        }
    }
    return false;
}

static void keep_row(void *context, const driven_row *row)
{
    (void)context;
    shown[row->com] = *row;
    rows_driven++;
}

static void ignore_frame(void *context, int64_t time)
{
    (void)context;
    (void)time;
}

void run_until(int64_t time)
{
    chip_run(&dut, time, &(scan_observer){keep_row, ignore_frame, NULL, 0});
}

void run_frames(int frames)
{
    for (int i = 0; i < frames; i++) {
        run_until(scan_frame_end(&dut));
    }
}

void light_up(void)
{
    command("AF");
    run_until(dut.scan.outputs_from);
    run_frames(1);
}
