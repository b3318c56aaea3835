/* The oscillators, the PLLs and the clock generators (2.15 to 2.18). All are ready at once. */
#include <math.h>

#include "hosts/arm/machine/clock.h"
#include "hosts/arm/machine/waits.h"
#include "hosts/arm/rp2040/block.h"
#include "hosts/arm/rp2040/block_types.h"

/* Each generator has CTRL, DIV and SELECTED. */
enum { CLK_REF = 0x30, CLK_SYS = 0x3C, CLK_PERI = 0x48, GENERATORS_END = 0x78 };
enum { DIV = 4, SELECTED = 8, GENERATOR_BYTES = 12 };
enum { FC0_SRC = 0x94, FC0_STATUS = 0x98, FC0_RESULT = 0x9C };
enum { PLL_CS = 0x0, PLL_PWR = 0x4, PLL_FBDIV = 0x8, PLL_PRIM = 0xC };
enum { XOSC_STATUS = 0x04, ROSC_STATUS = 0x18, ROSC_RANDOMBIT = 0x1C, ROSC_COUNT = 0x20 };

#define RING_OSCILLATOR_HZ 6.5e6
#define FASTEST_HZ 500e6
#define DIVIDE_BY_ONE 0x100U
#define PLL_LOCK BIT(31)
#define FC0_DONE (BIT(4) | BIT(0))
#define OSCILLATOR_READY (BIT(31) | BIT(12))

static double pll_hz(rp2040 *chip, block_id id)
{
    block *pll = chip->blocks[id];
    uint32_t post = REG(pll, PLL_PRIM);
    uint32_t divider =
        bit_field(REG(pll, PLL_CS), 0, 6) * bit_field(post, 16, 3) * bit_field(post, 12, 3);
    uint32_t factor = bit_field(REG(pll, PLL_FBDIV), 0, 12);
    return divider * factor > 0 ? chip->crystal_hz * factor / divider : chip->crystal_hz;
}

static double divided(block *self, uint32_t generator, double hz)
{
    uint32_t divider = REG(self, generator + DIV);
    return divider >= DIVIDE_BY_ONE ? hz * DIVIDE_BY_ONE / divider : hz;
}

static double reference_hz(block *self)
{
    rp2040 *chip = self->chip;
    const double sources[] = {RING_OSCILLATOR_HZ, pll_hz(chip, BLOCK_PLL_USB), chip->crystal_hz,
                              chip->crystal_hz};
    return divided(self, CLK_REF, sources[bit_field(REG(self, CLK_REF), 0, 2)]);
}

/* The choices of clk_peri's AUXSRC. Those of clk_sys are the same without the first. */
static double auxiliary_hz(rp2040 *chip, uint32_t choice)
{
    const double sources[] = {chip->owner->cpu_hz, pll_hz(chip, BLOCK_PLL_SYS),
                              pll_hz(chip, BLOCK_PLL_USB), RING_OSCILLATOR_HZ};
    return choice < COUNT_OF(sources) ? sources[choice] : chip->crystal_hz;
}

static void update_rates(rp2040 *chip)
{
    block *self = chip->blocks[BLOCK_CLOCKS];
    uint32_t system = REG(self, CLK_SYS);
    double hz = system & 1 ? auxiliary_hz(chip, bit_field(system, 5, 3) + 1) : reference_hz(self);
    clock_set_cpu_rate(chip->owner, fmin(divided(self, CLK_SYS, hz), FASTEST_HZ));
    chip->peripheral_hz = auxiliary_hz(chip, bit_field(REG(self, CLK_PERI), 5, 3));
}

/* What the frequency counter finds, by FC0_SRC. The generators for USB and the ADC are nominal. */
static double counted_hz(block *self)
{
    rp2040 *chip = self->chip;
    const double rates[] = {0,
                            pll_hz(chip, BLOCK_PLL_SYS),
                            pll_hz(chip, BLOCK_PLL_USB),
                            RING_OSCILLATOR_HZ,
                            RING_OSCILLATOR_HZ,
                            chip->crystal_hz,
                            0,
                            0,
                            reference_hz(self),
                            chip->owner->cpu_hz,
                            chip->peripheral_hz,
                            48e6,
                            48e6,
                            46875};
    uint32_t source = REG(self, FC0_SRC);
    return source < COUNT_OF(rates) ? fmin(rates[source], FASTEST_HZ) : 0;
}

static uint32_t read_clocks(block *self, uint32_t offset)
{
    if (offset == CLK_REF + SELECTED || offset == CLK_SYS + SELECTED) {
        return BIT(bit_field(REG(self, offset - SELECTED), 0, 2));
    }
    if (offset < GENERATORS_END && offset % GENERATOR_BYTES == SELECTED) {
        return 1;
    }
    if (offset == FC0_RESULT) {
        return (uint32_t)lround(counted_hz(self) / 1000) << 5;
    }
    return offset == FC0_STATUS ? FC0_DONE : REG(self, offset);
}

static void write_and_update(block *self, uint32_t offset, uint32_t value)
{
    REG(self, offset) = value;
    update_rates(self->chip);
}

static void reset_clocks(block *self)
{
    for (uint32_t generator = 0; generator < GENERATORS_END; generator += GENERATOR_BYTES) {
        REG(self, generator + DIV) = DIVIDE_BY_ONE;
    }
    update_rates(self->chip);
}

const block_type rp_clocks_type = {.struct_size = sizeof(block),
                                   .read = read_clocks,
                                   .write = write_and_update,
                                   .reset = reset_clocks};

static uint32_t read_pll(block *self, uint32_t offset)
{
    bool is_locked = offset == PLL_CS && (REG(self, PLL_PWR) & 1) == 0;
    return REG(self, offset) | (is_locked ? PLL_LOCK : 0);
}

static void reset_pll(block *self)
{
    REG(self, PLL_CS) = 1;
    REG(self, PLL_PWR) = 0x2D;
    REG(self, PLL_PRIM) = 0x77000;
}

const block_type rp_pll_type = {
    .struct_size = sizeof(block), .read = read_pll, .write = write_and_update, .reset = reset_pll};

static uint32_t read_crystal(block *self, uint32_t offset)
{
    return offset == XOSC_STATUS ? OSCILLATOR_READY : REG(self, offset);
}

const block_type rp_crystal_type = {.struct_size = sizeof(block), .read = read_crystal};

/* The random bits are the same in every run, so that pictures can be compared. */
static uint32_t read_ring_oscillator(block *self, uint32_t offset)
{
    if (offset == ROSC_RANDOMBIT) {
        note_change(block_machine(self));
        REG(self, offset) = REG(self, offset) * 1664525U + 1013904223U;
        return REG(self, offset) >> 31;
    }
    return offset == ROSC_STATUS ? OSCILLATOR_READY : offset == ROSC_COUNT ? 0 : REG(self, offset);
}

const block_type rp_ring_oscillator_type = {.struct_size = sizeof(block),
                                            .read = read_ring_oscillator};
