/* After each chip's datasheet, "Power Management and Sleep Modes" and "System Clock Prescaler". */
#include "hosts/avr/helper/power.h"

#include <string.h>

#include "hosts/avr/helper/mcu.h"

enum { SMCR = 0x53, MCUCR = 0x55, MEGA_CLKPR = 0x61, TINY_CLKPR = 0x46, MEGA_PRR = 0x64 };
enum { CLKPCE = 0x80, CLKPS_BITS = 0x0F, LARGEST_PRESCALER = 8, CHANGE_CYCLES = 4 };
enum { PRADC_BIT = 0, PRSPI_BIT = 2, PRTWI_BIT = 7 };
enum { TINY_PLLCSR = 0x47, PLLE = 0x02, PLOCK = 0x01 };

/* An address of 0 is a register that the chip lacks. */
struct power_layout {
    const char *cores; /* simavr's names, each between spaces; NULL for all the rest */
    avr_io_addr_t sleep_register;
    uint8_t se, sm0, sm1, sm2; /* masks */
    avr_io_addr_t clkpr, prr, pllcsr;
};

static const power_layout layouts[] = {
    {" attiny25 attiny45 attiny85 ", MCUCR, 0x20, 0x08, 0x10, 0, TINY_CLKPR, 0x40, TINY_PLLCSR},
    {" attiny24 attiny44 attiny84 ", MCUCR, 0x20, 0x08, 0x10, 0, TINY_CLKPR, 0x20, 0},
    {" attiny13 ", MCUCR, 0x20, 0x08, 0x10, 0, TINY_CLKPR, 0, 0},
    /* On these, either of two bits stops the clock. */
    {" attiny2313 attiny2313a attiny4313 ", MCUCR, 0x20, 0, 0x50, 0, TINY_CLKPR, 0, 0},
    {" atmega8 atmega32 ", MCUCR, 0x80, 0x10, 0x20, 0x40, 0, 0, 0},
    {" atmega16 ", MCUCR, 0x40, 0x10, 0x20, 0x80, 0, 0, 0},
    {" atmega128 ", MCUCR, 0x20, 0x08, 0x10, 0x04, 0, 0, 0},
    {NULL, SMCR, 0x01, 0x02, 0x04, 0x08, MEGA_CLKPR, MEGA_PRR, 0},
};

static const power_layout *layout_of(const char *core)
{
    char word[64];
    snprintf(word, sizeof word, " %s ", core);
    const power_layout *layout = layouts;
    while (layout->cores != NULL && strstr(layout->cores, word) == NULL) {
        layout++;
    }
    return layout;
}

sleep_mode power_sleep_mode(const power_control *self)
{
    const power_layout *layout = self->layout;
    uint8_t bits = self->chip->avr->data[layout->sleep_register];
    if ((bits & layout->se) == 0) {
        return SLEEP_NONE;
    }
    /* The standby modes differ from the two deep ones only in how soon they wake. */
    if (bits & layout->sm1) {
        return bits & layout->sm0 ? SLEEP_POWER_SAVE : SLEEP_POWER_DOWN;
    }
    return bits & layout->sm0 ? SLEEP_ADC_QUIET : SLEEP_IDLE;
}

static void write_prescaler(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    power_control *self = context;
    if (value == CLKPCE) {
        self->prescaler_opens_until = avr->cycle + CHANGE_CYCLES + 1;
    } else if (avr->cycle < self->prescaler_opens_until && value <= LARGEST_PRESCALER) {
        avr->data[address] = value & CLKPS_BITS;
        chip_set_prescaler(self->chip, value & CLKPS_BITS);
        self->prescaler_opens_until = 0;
    }
}

/* Guess: the PLL locks at once. */
static void write_pll(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    power_control *self = context;
    avr->data[address] = (uint8_t)((value & ~PLOCK) | (value & PLLE ? PLOCK : 0));
    self->chip->clock_moved = true;
}

static void write_reduction(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    power_control *self = context;
    avr->data[address] = value;
    self->chip->clock_moved = true;
}

void power_attach(power_control *self, avr_chip *chip)
{
    const power_layout *layout = layout_of(chip->avr->mmcu);
    *self = (power_control){.chip = chip, .layout = layout};
    if (layout->clkpr != 0) {
        mcu_take_writes(chip->avr, layout->clkpr, write_prescaler, self);
    }
    if (layout->pllcsr != 0) {
        mcu_take_writes(chip->avr, layout->pllcsr, write_pll, self);
    }
    if (layout->prr != 0) {
        mcu_take_writes(chip->avr, layout->prr, write_reduction, self);
        chip->adc_is_off = chip_register_bit(layout->prr, PRADC_BIT);
    }
    if (layout->prr == MEGA_PRR) {
        chip->spi_is_off = chip_register_bit(MEGA_PRR, PRSPI_BIT);
        chip->twi_is_off = chip_register_bit(MEGA_PRR, PRTWI_BIT);
        /* The larger chips have a second such register, for their further timers. */
        mcu_take_writes(chip->avr, MEGA_PRR + 1, write_reduction, self);
    }
}
