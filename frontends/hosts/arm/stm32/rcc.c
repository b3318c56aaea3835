/* Reset and clock control (RM0008 7, RM0090 6). Oscillators and PLLs are ready at once. */
#include "hosts/arm/machine/clock.h"
#include "hosts/arm/machine/waits.h"
#include "hosts/arm/stm32/gpio.h"
#include "hosts/arm/stm32/unit.h"
#include "hosts/arm/stm32/unit_types.h"

enum { CR = 0x00, F4_PLLCFGR = 0x04, NO_REGISTER = 0x3FC };
enum { FROM_HSI, FROM_HSE, FROM_PLL, FROM_PLL_R };

/* In each register, a ready bit lies just above its enable bit. */
#define CR_ENABLES (BIT(0) | BIT(16) | BIT(24) | BIT(26) | BIT(28))
#define LOW_SPEED_ENABLE BIT(0)
#define CR_AT_RESET 0x81U
#define CSR_POWER_ON_FLAGS 0x0C000000U
#define CSR_REMOVE_FLAGS BIT(24)
#define F4_PLLCFGR_AT_RESET 0x24003010U
#define USUAL_CRYSTAL_HZ 8e6
#define FASTEST_HZ 500e6

typedef struct {
    uint32_t cfgr, bdcr, csr;
    uint32_t enables[CLOCK_BUS_COUNT], resets[CLOCK_BUS_COUNT];
    unsigned apb1_divider_at, apb2_divider_at; /* in CFGR */
} rcc_layout;

static const rcc_layout *layout_of(const unit *self)
{
    static const rcc_layout f1 = {0x04, 0x20, 0x24, {0x14, 0x1C, 0x18}, {NO_REGISTER, 0x10, 0x0C},
                                  8,    11};
    static const rcc_layout f4 = {0x08, 0x70, 0x74, {0x30, 0x40, 0x44}, {0x10, 0x20, 0x24}, 10, 13};
    return self->chip->model->is_f4 ? &f4 : &f1;
}

/* A guess, unless the user has said. An F4's PLL needs 1 to 2 MHz after PLLM, which tells the
 * usual crystals apart. Where two would do, the slower is taken, so that no clock seems too fast.
 */
static double use_crystal(stm32 *chip, uint32_t pll_divider)
{
    double guess = pll_divider > 16 || pll_divider == 15 ? 25e6
                   : pll_divider > 12                    ? 16e6
                   : pll_divider > 8                     ? 12e6
                                                         : USUAL_CRYSTAL_HZ;
    chip->crystal_hz = chip->given_crystal_hz > 0 ? chip->given_crystal_hz : guess;
    return chip->crystal_hz;
}

static double f1_pll_hz(unit *self, uint32_t cfgr)
{
    bool from_crystal = cfgr & BIT(16);
    bool halves_crystal = cfgr & BIT(17);
    double input = from_crystal ? use_crystal(self->chip, 0) / (halves_crystal ? 2 : 1)
                                : self->chip->model->internal_hz / 2;
    uint32_t factor = bit_field(cfgr, 18, 4) + 2;
    return input * (factor < 16 ? factor : 16);
}

static double f4_pll_hz(unit *self, bool from_output_r)
{
    uint32_t pllcfgr = REG(self, F4_PLLCFGR);
    uint32_t m = bit_field(pllcfgr, 0, 6);
    uint32_t n = bit_field(pllcfgr, 6, 9);
    uint32_t p = from_output_r ? bit_field(pllcfgr, 28, 3) : 2 * (bit_field(pllcfgr, 16, 2) + 1);
    double input = pllcfgr & BIT(22) ? use_crystal(self->chip, m) : self->chip->model->internal_hz;
    return m * n * p > 0 ? input / m * n / p : input;
}

static double system_hz(unit *self, uint32_t cfgr)
{
    uint32_t source = bit_field(cfgr, 0, 2);
    if (source == FROM_HSI) {
        return self->chip->model->internal_hz;
    }
    if (source == FROM_HSE) {
        return use_crystal(self->chip, 0);
    }
    return self->chip->model->is_f4 ? f4_pll_hz(self, source == FROM_PLL_R) : f1_pll_hz(self, cfgr);
}

static double apb_divider(uint32_t cfgr, unsigned at)
{
    uint32_t code = bit_field(cfgr, at, 3);
    return code < 4 ? 1 : BIT(code - 3);
}

static void update_clocks(unit *self)
{
    static const double ahb_dividers[16] = {1, 1, 1, 1, 1, 1, 1, 1, 2, 4, 8, 16, 64, 128, 256, 512};
    const rcc_layout *layout = layout_of(self);
    stm32 *chip = self->chip;
    uint32_t cfgr = REG(self, layout->cfgr);
    double hz = system_hz(self, cfgr) / ahb_dividers[bit_field(cfgr, 4, 4)];
    hz = hz < FASTEST_HZ ? hz : FASTEST_HZ;
    chip->bus_hz[AHB] = hz;
    chip->bus_hz[APB1] = hz / apb_divider(cfgr, layout->apb1_divider_at);
    chip->bus_hz[APB2] = hz / apb_divider(cfgr, layout->apb2_divider_at);
    chip->owner->systick_reference_hz = hz / 8;
    clock_set_cpu_rate(chip->owner, hz);
}

static uint32_t with_ready_bits(uint32_t value, uint32_t enables)
{
    return (value & ~(enables << 1)) | (value & enables) << 1;
}

static uint32_t read_rcc(unit *self, uint32_t offset)
{
    const rcc_layout *layout = layout_of(self);
    uint32_t value = REG(self, offset);
    if (offset == CR) {
        return with_ready_bits(value, CR_ENABLES);
    }
    if (offset == layout->bdcr || offset == layout->csr) {
        return with_ready_bits(value, LOW_SPEED_ENABLE);
    }
    /* SWS follows SW. */
    return offset == layout->cfgr ? (value & ~0xCU) | bit_field(value, 0, 2) << 2 : value;
}

static void reset_units(stm32 *chip, clock_bus bus, uint32_t bits)
{
    for (size_t i = 0; i < chip->unit_count; i++) {
        const unit_row *row = chip->all_units[i]->row;
        if (row->bus == bus && row->enable_bit >= 0 && (bits & BIT(row->enable_bit))) {
            unit_reset(chip->all_units[i]);
        }
    }
}

static void write_rcc(unit *self, uint32_t offset, uint32_t value)
{
    const rcc_layout *layout = layout_of(self);
    if (offset == layout->csr && (value & CSR_REMOVE_FLAGS)) {
        value &= CSR_REMOVE_FLAGS - 1;
    }
    if (REG(self, offset) == value) {
        note_harmless_write(unit_machine(self));
        return;
    }
    REG(self, offset) = value;
    for (clock_bus bus = AHB; bus < CLOCK_BUS_COUNT; bus++) {
        self->chip->enabled_clocks[bus] = REG(self, layout->enables[bus]);
        if (offset == layout->resets[bus]) {
            reset_units(self->chip, bus, value);
        }
    }
    update_clocks(self);
    gpio_refresh_all(self->chip);
}

static void reset_rcc(unit *self)
{
    REG(self, CR) = CR_AT_RESET;
    REG(self, layout_of(self)->csr) = CSR_POWER_ON_FLAGS;
    if (self->chip->model->is_f4) {
        REG(self, F4_PLLCFGR) = F4_PLLCFGR_AT_RESET;
    }
    for (clock_bus bus = AHB; bus < CLOCK_BUS_COUNT; bus++) {
        self->chip->enabled_clocks[bus] = 0;
    }
    update_clocks(self);
}

const unit_type rcc_type = {sizeof(unit), read_rcc, write_rcc, reset_rcc, NULL};
