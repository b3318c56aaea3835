#include "hosts/arm/stm32/exti.h"

#include "hosts/arm/machine/nvic.h"
#include "hosts/arm/stm32/unit.h"
#include "hosts/arm/stm32/unit_types.h"

enum { IMR = 0x00, RTSR = 0x08, FTSR = 0x0C, SWIER = 0x10, PR = 0x14 };
enum { EXTICR1 = 0x08 }; /* in AFIO and SYSCFG alike */

static void update_interrupts(unit *self)
{
    static const struct {
        uint32_t lines;
        unsigned interrupt;
    } groups[] = {{BIT(0), 6},  {BIT(1), 7},  {BIT(2), 8}, {BIT(3), 9},
                  {BIT(4), 10}, {0x03E0, 23}, {0xFC00, 40}};
    for (size_t i = 0; i < COUNT_OF(groups); i++) {
        machine_set_interrupt(unit_machine(self), groups[i].interrupt,
                              REG(self, PR) & REG(self, IMR) & groups[i].lines);
    }
}

void exti_on_edge(stm32 *chip, board_pin pin, bool is_rising)
{
    unit *self = chip->units[UNIT_EXTI];
    unsigned line = (unsigned)pin % PINS_PER_PORT;
    uint32_t choices = REG(chip->units[UNIT_PIN_ROUTING], EXTICR1 + line / 4 * 4);
    bool is_chosen_port = bit_field(choices, line % 4 * 4, 4) == (unsigned)pin / PINS_PER_PORT;
    if (is_chosen_port && (REG(self, is_rising ? RTSR : FTSR) & REG(self, IMR) & BIT(line))) {
        REG(self, PR) |= BIT(line);
        update_interrupts(self);
    }
}

static uint32_t read_exti(unit *self, uint32_t offset)
{
    return REG(self, offset);
}

static void write_exti(unit *self, uint32_t offset, uint32_t value)
{
    if (offset == PR) {
        REG(self, PR) &= ~value;
    } else if (offset == SWIER) {
        REG(self, PR) |= value & REG(self, IMR);
    } else {
        REG(self, offset) = value;
    }
    update_interrupts(self);
}

const unit_type exti_type = {sizeof(unit), read_exti, write_exti, NULL, NULL};
