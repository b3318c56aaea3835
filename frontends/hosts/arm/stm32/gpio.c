#include "hosts/arm/stm32/gpio.h"

#include "hosts/arm/machine/clock.h"
#include "hosts/arm/machine/waits.h"
#include "hosts/arm/stm32/alternate_functions.h"
#include "hosts/arm/stm32/exti.h"
#include "hosts/arm/stm32/unit.h"
#include "hosts/arm/stm32/unit_types.h"

enum { F1_CRL = 0x00, F1_CRH = 0x04, F1_IDR = 0x08, F1_BRR = 0x14 };
enum { F4_MODER = 0x00, F4_OTYPER = 0x04, F4_PUPDR = 0x0C, F4_IDR = 0x10, F4_AFRL = 0x20 };
/* In both families these follow IDR. */
enum { ODR_AFTER_IDR = 4, BSRR_AFTER_IDR = 8 };

#define ALL_PINS 0xFFFFU
#define F1_ALL_FLOATING 0x44444444U

typedef struct {
    unit base;
    uint32_t levels; /* as the EXTI last saw them */
} gpio_port;

typedef struct {
    bool is_output, is_alternate, is_open_drain;
    pin_drive pull;
    unsigned alternate_number;
} pin_mode;

static uint32_t idr_of(const unit *self)
{
    return self->chip->model->is_f4 ? F4_IDR : F1_IDR;
}

static uint32_t *output_register(unit *self)
{
    return &REG(self, idr_of(self) + ODR_AFTER_IDR);
}

static board_pin pin_of(const unit *self, unsigned number)
{
    return (board_pin)((self->row->id - UNIT_GPIOA) * PINS_PER_PORT + number);
}

static pin_mode f1_mode(unit *self, unsigned number)
{
    uint32_t bits = bit_field(REG(self, F1_CRL + number / 8 * 4), number % 8 * 4, 4);
    uint32_t configuration = bits >> 2;
    bool is_input = bit_field(bits, 0, 2) == 0;
    pin_mode mode = {.is_output = !is_input && configuration < 2,
                     .is_alternate = !is_input && configuration >= 2,
                     .is_open_drain = configuration & 1};
    if (is_input && configuration == 2) {
        mode.pull = *output_register(self) & BIT(number) ? PIN_PULL_UP : PIN_PULL_DOWN;
    }
    return mode;
}

static pin_mode f4_mode(unit *self, unsigned number)
{
    static const pin_drive pulls[] = {PIN_INPUT, PIN_PULL_UP, PIN_PULL_DOWN, PIN_INPUT};
    uint32_t moder = bit_field(REG(self, F4_MODER), 2 * number, 2);
    return (pin_mode){.is_output = moder == 1,
                      .is_alternate = moder == 2,
                      .is_open_drain = REG(self, F4_OTYPER) & BIT(number),
                      .pull = pulls[bit_field(REG(self, F4_PUPDR), 2 * number, 2)],
                      .alternate_number =
                          bit_field(REG(self, F4_AFRL + number / 8 * 4), number % 8 * 4, 4)};
}

/* The outputs of USARTs and timers are not drawn, and rest high. */
static void set_alternate_pin(stm32 *chip, board_pin pin, unsigned alternate_number)
{
    board *wires = chip->owner->wires;
    pin_owner owner;
    if (!find_pin_owner(chip, pin, alternate_number, &owner)) {
        board_set_pin(wires, pin, PIN_PULL_UP);
    } else if (owner.function == PIN_GPIO) {
        board_set_pin(wires, pin,
                      chip->selecting_spis & BIT(owner.controller) ? PIN_LOW : PIN_PULL_UP);
    } else {
        unit_id first = owner.controller < UNIT_SPI1 ? UNIT_I2C1 : UNIT_SPI1;
        board_give_pin(wires, pin, owner.function, owner.controller - first);
    }
}

static void set_pin(unit *self, unsigned number)
{
    board *wires = unit_machine(self)->wires;
    pin_mode mode = (self->chip->model->is_f4 ? f4_mode : f1_mode)(self, number);
    bool is_high = *output_register(self) & BIT(number);
    if (mode.is_alternate) {
        set_alternate_pin(self->chip, pin_of(self, number), mode.alternate_number);
    } else if (mode.is_output && !(mode.is_open_drain && is_high)) {
        board_set_pin(wires, pin_of(self, number), is_high ? PIN_HIGH : PIN_LOW);
    } else {
        board_set_pin(wires, pin_of(self, number), mode.pull);
    }
}

static bool level_of(unit *self, unsigned number)
{
    machine *owner = unit_machine(self);
    return board_level(owner->wires, pin_of(self, number), clock_now(owner));
}

static void follow_level(unit *self, unsigned number)
{
    gpio_port *port = (gpio_port *)self;
    bool is_high = level_of(self, number);
    if (is_high != ((port->levels & BIT(number)) != 0)) {
        port->levels ^= BIT(number);
        exti_on_edge(self->chip, pin_of(self, number), is_high);
    }
}

static void refresh(unit *self, uint32_t pins)
{
    for (uint32_t left = pins; left != 0; left &= left - 1) {
        set_pin(self, (unsigned)__builtin_ctz(left));
    }
    board_commit(unit_machine(self)->wires, clock_now(unit_machine(self)));
    for (uint32_t left = pins; left != 0; left &= left - 1) {
        follow_level(self, (unsigned)__builtin_ctz(left));
    }
}

void gpio_refresh_all(stm32 *chip)
{
    for (size_t i = 0; i < chip->model->port_count; i++) {
        refresh(chip->units[UNIT_GPIOA + i], ALL_PINS);
    }
}

void gpio_follow_input(stm32 *chip, board_pin pin)
{
    follow_level(chip->units[UNIT_GPIOA + pin / PINS_PER_PORT], (unsigned)pin % PINS_PER_PORT);
}

static uint32_t read_gpio(unit *self, uint32_t offset)
{
    if (offset != idr_of(self)) {
        return REG(self, offset);
    }
    uint32_t levels = 0;
    for (unsigned number = 0; number < PINS_PER_PORT; number++) {
        levels = with_bits(levels, BIT(number), level_of(self, number));
    }
    return levels;
}

static void write_gpio(unit *self, uint32_t offset, uint32_t value)
{
    uint32_t *output = output_register(self);
    uint32_t before = *output;
    uint32_t changed = 0;
    if (offset == idr_of(self) + BSRR_AFTER_IDR) {
        *output = ((before & ~(value >> 16)) | value) & ALL_PINS;
    } else if (offset == F1_BRR && !self->chip->model->is_f4) {
        *output &= ~value;
    } else if (offset == idr_of(self) + ODR_AFTER_IDR) {
        *output = value & ALL_PINS;
    } else if (REG(self, offset) != value) {
        REG(self, offset) = value;
        changed = ALL_PINS;
    }
    changed |= before ^ *output;
    if (changed != 0) {
        refresh(self, changed);
    } else {
        note_harmless_write(unit_machine(self));
    }
}

static void reset_gpio(unit *self)
{
    if (!self->chip->model->is_f4) {
        REG(self, F1_CRL) = F1_ALL_FLOATING;
        REG(self, F1_CRH) = F1_ALL_FLOATING;
    }
    refresh(self, ALL_PINS);
}

const unit_type gpio_type = {sizeof(gpio_port), read_gpio, write_gpio, reset_gpio, NULL};

static uint32_t read_routing(unit *self, uint32_t offset)
{
    return REG(self, offset);
}

static void write_routing(unit *self, uint32_t offset, uint32_t value)
{
    REG(self, offset) = value;
    gpio_refresh_all(self->chip);
}

const unit_type pin_routing_type = {sizeof(unit), read_routing, write_routing, NULL, NULL};
