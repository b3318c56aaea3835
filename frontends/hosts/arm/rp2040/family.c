/* Builds and boots an RP2040 (2.2). */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "hosts/arm/machine/address_space.h"
#include "hosts/arm/machine/core.h"
#include "hosts/arm/mcu.h"
#include "hosts/arm/rp2040/block.h"
#include "hosts/arm/rp2040/block_types.h"
#include "hosts/arm/rp2040/boot_rom.h"
#include "hosts/arm/rp2040/gpio.h"

#define RAM_BASE 0x20000000U
#define RAM_BYTES 0x42000U
#define XIP_RAM_BASE 0x15000000U
#define SECOND_STAGE_BYTES 0x100U
#define CORTEX_M0_PLUS_ID 0x410CC601U
#define USUAL_CRYSTAL_HZ 12000000
#define FASTEST_CRYSTAL_HZ 50000000
#define ALWAYS NOT_RESETTABLE

/* The busiest come first, since addresses are looked up in this order. */
static const block_row rows[] = {
    {"SIO", 0xD0000000, &rp_sio_type, BLOCK_SIO, ALWAYS, 0},
    {"TIMER", 0x40054000, &rp_timer_type, BLOCK_OTHER, 21, 0},
    {"I2C0", 0x40044000, &rp_i2c_type, BLOCK_OTHER, 3, 0},
    {"I2C1", 0x40048000, &rp_i2c_type, BLOCK_OTHER, 4, 1},
    {"SPI0", 0x4003C000, &rp_spi_type, BLOCK_OTHER, 16, 0},
    {"SPI1", 0x40040000, &rp_spi_type, BLOCK_OTHER, 17, 1},
    {"DMA", 0x50000000, &rp_dma_type, BLOCK_OTHER, 2, 0},
    {"UART0", 0x40034000, &rp_uart_type, BLOCK_OTHER, 22, 0},
    {"UART1", 0x40038000, &rp_uart_type, BLOCK_OTHER, 23, 1},
    {"ADC", 0x4004C000, &rp_adc_type, BLOCK_OTHER, 0, 0},
    {"PWM", 0x40050000, &rp_pwm_type, BLOCK_PWM, 14, 0},
    {"PIO0", 0x50200000, &rp_pio_type, BLOCK_OTHER, 10, 0},
    {"PIO1", 0x50300000, &rp_pio_type, BLOCK_OTHER, 11, 1},
    {"USB", 0x50110000, &rp_usb_type, BLOCK_USB, 24, 0},
    {"USB RAM", 0x50100000, &rp_usb_ram_type, BLOCK_USB_RAM, ALWAYS, 0},
    {"IO_BANK0", 0x40014000, &rp_io_bank_type, BLOCK_IO_BANK, 5, 0},
    {"PADS_BANK0", 0x4001C000, &rp_pads_type, BLOCK_PADS, 8, 0},
    {"CLOCKS", 0x40008000, &rp_clocks_type, BLOCK_CLOCKS, ALWAYS, 0},
    {"PLL_SYS", 0x40028000, &rp_pll_type, BLOCK_PLL_SYS, 12, 0},
    {"PLL_USB", 0x4002C000, &rp_pll_type, BLOCK_PLL_USB, 13, 0},
    {"XOSC", 0x40024000, &rp_crystal_type, BLOCK_OTHER, ALWAYS, 0},
    {"ROSC", 0x40060000, &rp_ring_oscillator_type, BLOCK_OTHER, ALWAYS, 0},
    {"RESETS", 0x4000C000, &rp_resets_type, BLOCK_OTHER, ALWAYS, 0},
    {"PSM", 0x40010000, &rp_power_states_type, BLOCK_OTHER, ALWAYS, 0},
    {"WATCHDOG", 0x40058000, &rp_watchdog_type, BLOCK_OTHER, ALWAYS, 0},
    {"RTC", 0x4005C000, &rp_rtc_type, BLOCK_OTHER, 15, 0},
    {"SYSINFO", 0x40000000, &rp_identity_type, BLOCK_OTHER, ALWAYS, 0},
    {"VREG", 0x40064000, &rp_regulator_type, BLOCK_OTHER, ALWAYS, 0},
    {"TBMAN", 0x4006C000, &rp_test_bench_type, BLOCK_OTHER, ALWAYS, 0},
    {"XIP_CTRL", 0x14000000, &rp_flash_cache_type, BLOCK_OTHER, ALWAYS, 0},
    {"SSI", 0x18000000, &rp_flash_port_type, BLOCK_FLASH_PORT, ALWAYS, 0},
    {"IO_QSPI", 0x40018000, &rp_flash_pins_type, BLOCK_OTHER, ALWAYS, 0},
    {"PADS_QSPI", 0x40020000, NULL, BLOCK_OTHER, ALWAYS, 0},
    {"SYSCFG", 0x40004000, NULL, BLOCK_OTHER, ALWAYS, 0},
    {"BUSCTRL", 0x40030000, NULL, BLOCK_OTHER, ALWAYS, 0},
    {"XIP_AUX", 0x50400000, NULL, BLOCK_OTHER, ALWAYS, 0},
};

static void add_memories(rp2040 *chip)
{
    machine *self = chip->owner;
    add_memory(self, RAM_BASE, RAM_BYTES, MEMORY_RAM);
    chip->flash = add_memory(self, XIP_BASE, FLASH_BYTES, MEMORY_ROM);
    memset(chip->flash, 0xFF, FLASH_BYTES);
    /* The flash appears again for each way of using its cache (2.6.3). */
    for (uint32_t alias = 1; alias < 4; alias++) {
        add_alias(self, XIP_BASE + alias * FLASH_BYTES, FLASH_BYTES, chip->flash, false);
    }
    add_memory(self, XIP_RAM_BASE, 0x4000, MEMORY_RAM);
    add_boot_rom(self);
    self->ignores_read_only_writes = true;
}

static bool build(machine *self, const mcu_kind *kind, uint32_t hertz, failure *error)
{
    if (hertz > FASTEST_CRYSTAL_HZ) {
        fail(error, "--freq: an %s has no crystal of %g MHz", kind->name, hertz / 1e6);
        return fail_hint(error,
                         "give the crystal's rate, such as 12MHz; the firmware sets the PLL");
    }
    rp2040 *chip = allocate_part(sizeof *chip);
    *chip = (rp2040){.owner = self, .crystal_hz = hertz != 0 ? hertz : USUAL_CRYSTAL_HZ};
    self->chip = chip;
    self->cpu_id = CORTEX_M0_PLUS_ID;
    self->priority_bits = 2;
    self->systick_reference_hz = 1e6;
    add_memories(chip);
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        add_block(chip, &rows[i]);
    }
    board_default_pin(self->wires, PIN_SDA, "GP4");
    board_default_pin(self->wires, PIN_SCL, "GP5");
    board_default_pin(self->wires, PIN_SCK, "GP18");
    board_default_pin(self->wires, PIN_MOSI, "GP19");
    bool is_built = true;
    while (is_built && self->core_count < MAX_CORES) {
        is_built = add_core(self, UC_CPU_ARM_CORTEX_M0, error);
    }
    return is_built;
}

/* The second boot stage only sets up the flash, so the program's own vector table comes first. A
 * program that is loaded into RAM starts at its lowest address (2.8.4.2). */
static bool boot(machine *self, failure *error)
{
    uint32_t first = self->image->segments[0].address;
    if (first - RAM_BASE < RAM_BYTES) {
        core_start(&self->cores[0], 0, RAM_BASE + RAM_BYTES, first);
        return true;
    }
    uint32_t table = XIP_BASE + SECOND_STAGE_BYTES;
    uint32_t stack = machine_read(self, table, 4);
    uint32_t entry = machine_read(self, table + 4, 4);
    if (stack - RAM_BASE > RAM_BYTES || (entry & 1) == 0 || memory_at(self, entry, 1) == NULL) {
        fail(error, "%s: there is no vector table at %08Xh", self->file, table);
        return fail_hint(error, "is it built for an rp2040? --mcu names another chip");
    }
    core_start(&self->cores[0], table, stack, entry);
    return true;
}

static board_pin pin_by_name(const machine *self, const char *name, failure *error)
{
    (void)self;
    size_t prefix = strncasecmp(name, "GPIO", 4) == 0 ? 4 : strncasecmp(name, "GP", 2) == 0 ? 2 : 0;
    if (isdigit((unsigned char)name[prefix])) {
        char *end;
        unsigned long number = strtoul(name + prefix, &end, 10);
        if (*end == '\0' && number < GPIO_COUNT) {
            return (board_pin)number;
        }
    }
    fail(error, "an rp2040 has no such pin");
    fail_hint(error, "its pins are GP0 to GP%d", GPIO_COUNT - 1);
    return BOARD_NO_PIN;
}

static pin_name name_of_pin(board_pin pin)
{
    pin_name name;
    snprintf(name.text, sizeof name.text, "GP%d", pin);
    return name;
}

static void on_input(machine *self, board_pin pin)
{
    rp_gpio_follow_inputs(self->chip, BIT(pin));
}

static void describe(machine *self)
{
    board_remark(self->wires, "run on an rp2040 at %g MHz", self->cpu_hz / 1e6);
}

static const mcu_family family = {.flash_base = XIP_BASE,
                                  .build = build,
                                  .boot = boot,
                                  .pin_by_name = pin_by_name,
                                  .name_of_pin = name_of_pin,
                                  .on_input = on_input,
                                  .describe = describe};

const mcu_kind rp2040_kind = {"rp2040", &family, NULL};
