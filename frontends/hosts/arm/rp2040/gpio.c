#include "hosts/arm/rp2040/gpio.h"

#include "hosts/arm/machine/clock.h"
#include "hosts/arm/machine/nvic.h"
#include "hosts/arm/rp2040/block.h"
#include "hosts/arm/rp2040/block_types.h"

/* The interrupt registers have four bits for each pin, and so come in fours. */
enum { INTR = 0x0F0, PROC0_INTE = 0x100, PROC1_INTE = 0x130, DORMANT_INTE = 0x160 };
enum { INTF_AFTER_INTE = 0x10, INTS_AFTER_INTE = 0x20, CORE_BYTES = PROC1_INTE - PROC0_INTE };
enum { LEVEL_LOW = 1, LEVEL_HIGH = 2, EDGE_LOW = 4, EDGE_HIGH = 8 };
enum { FUNCTION_SPI = 1, FUNCTION_I2C = 3, FUNCTION_SIO = 5, FUNCTION_NONE = 31 };
enum { SPI_CSN = 1, SPI_SCK, SPI_TX }; /* by the pin's number, modulo 4 */
enum { OUTOVER = 8, OEOVER = 12, INOVER = 16 };
enum { IO_IRQ_BANK0 = 13 };

#define PAD_PULL_DOWN BIT(2)
#define PAD_PULL_UP BIT(3)
#define PAD_OUTPUT_DISABLE BIT(7)
#define PAD_AT_RESET 0x56U
#define EDGE_FLAGS 0xCCCCCCCCU
#define STATUS_INPUT (BIT(17) | BIT(19))

static uint32_t *control_of(rp2040 *chip, unsigned pin)
{
    return &REG(chip->blocks[BLOCK_IO_BANK], 8 * pin + 4);
}

static uint32_t *pad_of(rp2040 *chip, unsigned pin)
{
    return &REG(chip->blocks[BLOCK_PADS], 4 * pin + 4);
}

/* An override passes a signal, inverts it, or forces it low or high. */
static bool overridden(bool signal, uint32_t control, unsigned field)
{
    uint32_t choice = bit_field(control, field, 2);
    return choice < 2 ? signal != choice : choice == 3;
}

static pin_drive pull_of(uint32_t pad)
{
    if (pad & PAD_PULL_UP) {
        return PIN_PULL_UP;
    }
    return pad & PAD_PULL_DOWN ? PIN_PULL_DOWN : PIN_INPUT;
}

/* Table 279 repeats every four pins for I2C, and every sixteen for SPI. */
static bool give_to_controller(board *wires, unsigned pin, uint32_t function)
{
    if (function == FUNCTION_I2C) {
        board_give_pin(wires, (board_pin)pin, pin % 2 ? PIN_SCL : PIN_SDA, pin / 2 % 2);
        return true;
    }
    if (function == FUNCTION_SPI && pin % 4 >= SPI_SCK) {
        board_give_pin(wires, (board_pin)pin, pin % 4 == SPI_TX ? PIN_MOSI : PIN_SCK, pin / 8 % 2);
        return true;
    }
    return false;
}

/* The outputs of the UARTs, PWM and PIO are not drawn. */
static void set_pin(rp2040 *chip, unsigned pin)
{
    uint32_t control = *control_of(chip, pin);
    uint32_t function = bit_field(control, 0, 5);
    if (give_to_controller(chip->owner->wires, pin, function)) {
        return;
    }
    bool is_select = function == FUNCTION_SPI && pin % 4 == SPI_CSN;
    bool drives = is_select || (function == FUNCTION_SIO && (chip->gpio_output_enable & BIT(pin)));
    bool is_high = is_select ? !chip->spi_selects[pin / 8 % 2] : (chip->gpio_out & BIT(pin)) != 0;
    pin_drive drive = pull_of(*pad_of(chip, pin));
    if (overridden(drives, control, OEOVER) && (*pad_of(chip, pin) & PAD_OUTPUT_DISABLE) == 0) {
        drive = overridden(is_high, control, OUTOVER) ? PIN_HIGH : PIN_LOW;
    }
    board_set_pin(chip->owner->wires, (board_pin)pin, drive);
}

static bool level_of(rp2040 *chip, unsigned pin)
{
    bool level = board_level(chip->owner->wires, (board_pin)pin, clock_now(chip->owner));
    return overridden(level, *control_of(chip, pin), INOVER);
}

uint32_t rp_gpio_levels(rp2040 *chip)
{
    uint32_t levels = 0;
    for (unsigned pin = 0; pin < GPIO_COUNT; pin++) {
        levels = with_bits(levels, BIT(pin), level_of(chip, pin));
    }
    return levels;
}

/* `enable` is the offset of one of a core's four INTE registers. */
static uint32_t interrupt_status(block *self, uint32_t enable)
{
    uint32_t raw = REG(self, INTR + (enable - PROC0_INTE) % CORE_BYTES);
    return (raw & REG(self, enable)) | REG(self, enable + INTF_AFTER_INTE);
}

static void update_interrupts(block *self)
{
    for (unsigned index = 0; index < MAX_CORES; index++) {
        uint32_t raised = 0;
        for (uint32_t offset = 0; offset < INTF_AFTER_INTE; offset += 4) {
            raised |= interrupt_status(self, PROC0_INTE + index * CORE_BYTES + offset);
        }
        nvic_set_line(&block_machine(self)->cores[index], IO_IRQ_BANK0, raised != 0);
    }
}

void rp_gpio_follow_inputs(rp2040 *chip, uint32_t pins)
{
    block *self = chip->blocks[BLOCK_IO_BANK];
    for (uint32_t left = pins; left != 0; left &= left - 1) {
        unsigned pin = (unsigned)__builtin_ctz(left);
        uint32_t *flags = &REG(self, INTR + pin / 8 * 4);
        unsigned shift = pin % 8 * 4;
        bool is_high = level_of(chip, pin);
        uint32_t left_level = (uint32_t)(is_high ? LEVEL_LOW : LEVEL_HIGH) << shift;
        uint32_t edge = *flags & left_level ? (is_high ? EDGE_HIGH : EDGE_LOW) : 0;
        *flags = (*flags & ~left_level) | (edge | (is_high ? LEVEL_HIGH : LEVEL_LOW)) << shift;
    }
    update_interrupts(self);
}

void rp_gpio_refresh(rp2040 *chip, uint32_t pins)
{
    for (uint32_t left = pins; left != 0; left &= left - 1) {
        set_pin(chip, (unsigned)__builtin_ctz(left));
    }
    board_commit(chip->owner->wires, clock_now(chip->owner));
    rp_gpio_follow_inputs(chip, pins);
}

static uint32_t read_io_bank(block *self, uint32_t offset)
{
    if (offset < INTR && offset % 8 == 0) {
        return level_of(self->chip, offset / 8) ? STATUS_INPUT : 0;
    }
    bool is_status = offset >= PROC0_INTE && offset < DORMANT_INTE &&
                     (offset - PROC0_INTE) % CORE_BYTES >= INTS_AFTER_INTE;
    return is_status ? interrupt_status(self, offset - INTS_AFTER_INTE) : REG(self, offset);
}

static void write_io_bank(block *self, uint32_t offset, uint32_t value)
{
    if (offset >= INTR && offset < PROC0_INTE) {
        REG(self, offset) &= ~(self->written_bits & EDGE_FLAGS);
    } else {
        REG(self, offset) = value;
    }
    rp_gpio_refresh(self->chip, offset < INTR ? BIT(offset / 8) : 0);
}

static void reset_io_bank(block *self)
{
    for (unsigned pin = 0; pin < GPIO_COUNT; pin++) {
        *control_of(self->chip, pin) = FUNCTION_NONE;
    }
    rp_gpio_refresh(self->chip, ALL_GPIOS);
}

const block_type rp_io_bank_type = {.struct_size = sizeof(block),
                                    .read = read_io_bank,
                                    .write = write_io_bank,
                                    .reset = reset_io_bank};

static void write_pads(block *self, uint32_t offset, uint32_t value)
{
    REG(self, offset) = value;
    uint32_t pin = offset / 4 - 1;
    rp_gpio_refresh(self->chip, pin < GPIO_COUNT ? BIT(pin) : 0);
}

static void reset_pads(block *self)
{
    for (unsigned pin = 0; pin < GPIO_COUNT; pin++) {
        *pad_of(self->chip, pin) = PAD_AT_RESET;
    }
    rp_gpio_refresh(self->chip, ALL_GPIOS);
}

const block_type rp_pads_type = {
    .struct_size = sizeof(block), .write = write_pads, .reset = reset_pads};
