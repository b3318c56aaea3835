/* Resets, and the registers that say what chip this is (2.10 to 2.14, 2.20, 4.7). */
#include "hosts/arm/machine/clock.h"
#include "hosts/arm/rp2040/block.h"
#include "hosts/arm/rp2040/block_types.h"
#include "hosts/arm/rp2040/sio.h"

enum { RESET = 0x0, RESET_DONE = 0x8 };
enum { FRCE_OFF = 0x4, PSM_DONE = 0xC };
enum { WATCHDOG_CTRL = 0x00, WATCHDOG_TICK = 0x2C };
enum { CHIP_ID = 0x0, PLATFORM = 0x4 };

#define ALL_RESETS 0x01FFFFFFU
#define FLASH_PIN_RESETS (BIT(6) | BIT(9)) /* which the boot ROM has lifted */
#define ALL_POWER_STATES 0x1FFFFU
#define PROC1 BIT(16)
#define WATCHDOG_TRIGGER BIT(31)
#define TICK_RUNNING BIT(10)

static uint32_t read_resets(block *self, uint32_t offset)
{
    return offset == RESET_DONE ? ~REG(self, RESET) & ALL_RESETS : REG(self, offset);
}

static void write_resets(block *self, uint32_t offset, uint32_t value)
{
    rp2040 *chip = self->chip;
    REG(self, offset) = value;
    uint32_t changed = REG(self, RESET) ^ chip->held_in_reset;
    chip->held_in_reset = REG(self, RESET);
    for (size_t i = 0; i < chip->block_count; i++) {
        int bit = chip->all_blocks[i]->row->reset_bit;
        if (bit != NOT_RESETTABLE && (changed & BIT(bit))) {
            block_reset(chip->all_blocks[i]);
        }
    }
}

static void reset_resets(block *self)
{
    REG(self, RESET) = ALL_RESETS & ~FLASH_PIN_RESETS;
    self->chip->held_in_reset = REG(self, RESET);
}

const block_type rp_resets_type = {.struct_size = sizeof(block),
                                   .read = read_resets,
                                   .write = write_resets,
                                   .reset = reset_resets};

static uint32_t read_power_states(block *self, uint32_t offset)
{
    return offset == PSM_DONE ? ~REG(self, FRCE_OFF) & ALL_POWER_STATES : REG(self, offset);
}

static void write_power_states(block *self, uint32_t offset, uint32_t value)
{
    if (offset == FRCE_OFF && ((REG(self, FRCE_OFF) ^ value) & PROC1)) {
        rp_sio_hold_second_core(self->chip, value & PROC1);
    }
    REG(self, offset) = value;
}

const block_type rp_power_states_type = {
    .struct_size = sizeof(block), .read = read_power_states, .write = write_power_states};

static uint32_t read_watchdog(block *self, uint32_t offset)
{
    return REG(self, offset) | (offset == WATCHDOG_TICK ? TICK_RUNNING : 0);
}

/* The watchdog never runs out, since the cores' speed is only an estimate. */
static void write_watchdog(block *self, uint32_t offset, uint32_t value)
{
    machine *owner = block_machine(self);
    REG(self, offset) = value;
    if (offset == WATCHDOG_CTRL && (value & WATCHDOG_TRIGGER)) {
        owner->wants_reset = true;
        clock_end_slice_by(owner, clock_now(owner));
    }
}

const block_type rp_watchdog_type = {
    .struct_size = sizeof(block), .read = read_watchdog, .write = write_watchdog};

static void reset_identity(block *self)
{
    REG(self, CHIP_ID) = 0x20002927; /* revision B2 */
    REG(self, PLATFORM) = BIT(1);    /* silicon, not an FPGA */
}

const block_type rp_identity_type = {.struct_size = sizeof(block), .reset = reset_identity};

static void reset_regulator(block *self)
{
    REG(self, 0x0) = 0x10B1; /* VREG: on, 1.1 V and in regulation */
    REG(self, 0x8) = BIT(8); /* CHIP_RESET: by power-on */
}

const block_type rp_regulator_type = {.struct_size = sizeof(block), .reset = reset_regulator};

static void reset_test_bench(block *self)
{
    REG(self, 0x0) = BIT(0); /* PLATFORM: silicon */
}

const block_type rp_test_bench_type = {.struct_size = sizeof(block), .reset = reset_test_bench};
