#include "hosts/arm/stm32/family.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "hosts/arm/machine/address_space.h"
#include "hosts/arm/machine/core.h"
#include "hosts/arm/machine/system_control.h"
#include "hosts/arm/machine/waits.h"
#include "hosts/arm/stm32/gpio.h"
#include "hosts/arm/stm32/unit.h"

#define RAM_BASE 0x20000000U
#define COUPLED_RAM_BASE 0x10000000U
#define PERIPHERAL_BASE 0x40000000U
#define SYSTEM_MEMORY_BASE 0x1FFF0000U
#define BIT_BAND_DISTANCE 0x02000000U
#define SLOWEST_CRYSTAL_HZ 1000000
#define FASTEST_CRYSTAL_HZ 50000000

/* Each word of a bit-band alias stands for one bit of the region below it (RM0008 3.3.2). */
static uint32_t word_behind(const peripheral *alias, uint32_t offset)
{
    return alias->base - BIT_BAND_DISTANCE + offset / 128 * 4;
}

static uint32_t read_bit_band(peripheral *alias, uint32_t offset)
{
    return bit_field(machine_read(alias->owner, word_behind(alias, offset), 4), offset / 4 % 32, 1);
}

static void write_bit_band(peripheral *alias, uint32_t offset, uint32_t value)
{
    uint32_t address = word_behind(alias, offset);
    uint32_t word = machine_read(alias->owner, address, 4);
    note_harmless_write(alias->owner); /* The write behind it counts for itself. */
    machine_write(alias->owner, address, 4, with_bits(word, BIT(offset / 4 % 32), value & 1));
}

static void add_memories(stm32 *chip)
{
    machine *self = chip->owner;
    const stm32_model *model = chip->model;
    add_memory(self, RAM_BASE, model->ram_size, MEMORY_RAM);
    chip->flash = add_memory(self, FLASH_BASE, model->flash_size, MEMORY_FLASH);
    add_alias(self, 0, model->flash_size, chip->flash, false);
    if (model->coupled_ram_size > 0) {
        add_memory(self, COUPLED_RAM_BASE, model->coupled_ram_size, MEMORY_RAM);
    }
    /* Of the system memory, firmware reads the size of the flash and the chip's serial number. */
    add_memory(self, SYSTEM_MEMORY_BASE, 0x10000, MEMORY_ROM);
    uint8_t *flash_kilobytes = memory_at(self, model->is_f4 ? 0x1FFF7A22 : 0x1FFFF7E0, 2);
    flash_kilobytes[1] = (uint8_t)(model->flash_size / 1024 >> 8);
    /* An F4 only sets an error flag when firmware writes through a null pointer (RM0090 3.6.4). */
    self->ignores_read_only_writes = model->is_f4;
}

static void add_peripherals(stm32 *chip)
{
    static const peripheral_type bit_band = {.read = read_bit_band, .write = write_bit_band};
    machine *self = chip->owner;
    const size_t size = sizeof(peripheral);
    add_peripheral(self, size, "bit band", PERIPHERAL_BASE + BIT_BAND_DISTANCE, BIT_BAND_DISTANCE,
                   &bit_band);
    for (size_t i = 0; i < chip->model->row_count; i++) {
        add_unit(chip, &chip->model->rows[i]);
    }
    add_peripheral(self, size, "bit band", RAM_BASE + BIT_BAND_DISTANCE, BIT_BAND_DISTANCE,
                   &bit_band);
    add_peripheral(self, size, "APB or AHB1", PERIPHERAL_BASE, 0x80000, NULL);
    add_peripheral(self, size, "AHB2", 0x50000000, 0x61000, NULL);
    add_peripheral(self, size, "FSMC", 0xA0000000, 0x2000, NULL);
    add_debug_registers(self);
}

static bool build(machine *self, const mcu_kind *kind, uint32_t hertz, failure *error)
{
    if (hertz != 0 && (hertz < SLOWEST_CRYSTAL_HZ || hertz > FASTEST_CRYSTAL_HZ)) {
        fail(error, "--freq: an %s has no crystal of %g MHz", kind->name, hertz / 1e6);
        return fail_hint(error, "give the crystal's rate, such as 8MHz; the firmware sets the PLL");
    }
    stm32 *chip = allocate_part(sizeof *chip);
    *chip = (stm32){
        .owner = self, .name = kind->name, .model = kind->details, .given_crystal_hz = hertz};
    self->chip = chip;
    self->cpu_id = chip->model->cpu_id;
    self->priority_bits = 4;
    add_memories(chip);
    add_peripherals(chip);
    board_default_pin(self->wires, PIN_SCL, "PB6");
    board_default_pin(self->wires, PIN_SDA, "PB7");
    board_default_pin(self->wires, PIN_SCK, "PA5");
    board_default_pin(self->wires, PIN_MOSI, "PA7");
    return add_core(self, chip->model->cpu_model, error);
}

/* A program that is linked to follow a boot loader begins further into the flash. */
static uint32_t find_vector_table(machine *self)
{
    const stm32 *chip = self->chip;
    for (uint32_t offset = 0; offset < chip->model->flash_size; offset += 0x200) {
        uint32_t stack = machine_read(self, FLASH_BASE + offset, 4);
        uint32_t entry = machine_read(self, FLASH_BASE + offset + 4, 4);
        if (stack >> 28 != 0 && stack >> 28 <= RAM_BASE >> 28 && (entry & 1) &&
            memory_at(self, entry, 1) != NULL) {
            return FLASH_BASE + offset;
        }
        /* Only erased flash, or an ELF header that the linker has put there, may come first. */
        if (offset == 0 && stack != UINT32_MAX && memcmp(chip->flash, "\177ELF", 4) != 0) {
            break;
        }
    }
    return 0;
}

static bool boot(machine *self, failure *error)
{
    const stm32 *chip = self->chip;
    uint32_t table = find_vector_table(self);
    if (table == 0) {
        fail(error, "%s: the flash does not begin with a vector table", self->file);
        return fail_hint(error, "is it built for an %s? --mcu names another chip", chip->name);
    }
    uint32_t stack = machine_read(self, table, 4);
    if (memory_at(self, stack - 4, 4) == NULL) {
        fail(error, "%s: its stack at %08Xh lies outside the RAM of an %s", self->file, stack,
             chip->name);
        return fail_hint(error, "--mcu names another chip; the stm32f429 has the most RAM");
    }
    core_start(&self->cores[0], table, stack, machine_read(self, table + 4, 4));
    return true;
}

static board_pin pin_by_name(const machine *self, const char *name, failure *error)
{
    const stm32 *chip = self->chip;
    char last_port = (char)('A' + chip->model->port_count - 1);
    const char *port = toupper((unsigned char)name[0]) == 'P' ? name + 1 : name;
    int letter = toupper((unsigned char)port[0]);
    if (letter >= 'A' && letter <= last_port && isdigit((unsigned char)port[1])) {
        char *end;
        unsigned long number = strtoul(port + 1, &end, 10);
        if (*end == '\0' && number < PINS_PER_PORT) {
            return STM32_PIN(letter, (int)number);
        }
    }
    fail(error, "an %s has no such pin", chip->name);
    fail_hint(error, "its pins are PA0 to P%c15", last_port);
    return BOARD_NO_PIN;
}

static pin_name name_of_pin(board_pin pin)
{
    pin_name name;
    snprintf(name.text, sizeof name.text, "P%c%d", 'A' + pin / PINS_PER_PORT, pin % PINS_PER_PORT);
    return name;
}

static void on_input(machine *self, board_pin pin)
{
    gpio_follow_input(self->chip, pin);
}

static void describe(machine *self)
{
    const stm32 *chip = self->chip;
    board_remark(self->wires, "run on an %s at %g MHz", chip->name, self->cpu_hz / 1e6);
    if (chip->crystal_hz > 0 && chip->given_crystal_hz == 0) {
        board_remark(self->wires, "the crystal is taken to be %g MHz (--freq sets it)",
                     chip->crystal_hz / 1e6);
    }
}

const mcu_family stm32_family = {.flash_base = FLASH_BASE,
                                 .build = build,
                                 .boot = boot,
                                 .pin_by_name = pin_by_name,
                                 .name_of_pin = name_of_pin,
                                 .on_input = on_input,
                                 .describe = describe};
