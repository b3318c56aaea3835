/* Power control (RM0090 5.4). The regulators are ready at once. */
#include "hosts/arm/stm32/unit.h"
#include "hosts/arm/stm32/unit_types.h"

enum { CR = 0x0, CSR = 0x4 };

#define OVER_DRIVE_BITS (BIT(16) | BIT(17)) /* enables in CR, and their ready flags in CSR */
#define VOSRDY BIT(14)
#define BRE BIT(9)
#define BRR BIT(3)

static uint32_t read_power(unit *self, uint32_t offset)
{
    uint32_t value = REG(self, offset);
    if (offset == CSR && self->chip->model->is_f4) {
        return with_bits(value, BRR, value & BRE) | VOSRDY | (REG(self, CR) & OVER_DRIVE_BITS);
    }
    return value;
}

static void write_power(unit *self, uint32_t offset, uint32_t value)
{
    REG(self, offset) = value;
}

const unit_type power_type = {sizeof(unit), read_power, write_power, NULL, NULL};
