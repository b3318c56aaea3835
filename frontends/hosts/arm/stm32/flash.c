/* The flash interface (RM0090 3.9). Erasing takes no time, and programming is a plain write. */
#include <string.h>

#include "hosts/arm/machine/address_space.h"
#include "hosts/arm/stm32/unit.h"
#include "hosts/arm/stm32/unit_types.h"

enum { KEYR = 0x04, SR = 0x0C, CR = 0x10, F1_AR = 0x14 };

#define SECOND_KEY 0xCDEF89ABU
#define ERASE_PART BIT(1)
#define F1_START BIT(6)
#define F1_LOCK BIT(7)
#define F1_END_OF_OPERATION BIT(5)
#define F4_START BIT(16)
#define F4_LOCK BIT(31)
#define KB 1024U

static uint32_t lock_bit(const unit *self)
{
    return self->chip->model->is_f4 ? F4_LOCK : F1_LOCK;
}

static void erase(unit *self, uint32_t offset, uint32_t size)
{
    if (offset <= self->chip->model->flash_size - size) {
        memset(self->chip->flash + offset, 0xFF, size);
        forget_translated_code(unit_machine(self), FLASH_BASE + offset, size);
    }
}

/* Each bank of 1 MB has four sectors of 16 kB, one of 64 kB and seven of 128 kB. */
static void erase_f4_sector(unit *self, uint32_t code)
{
    uint32_t bank = code & BIT(4) ? 1024 * KB : 0;
    uint32_t sector = bit_field(code, 0, 4);
    if (sector < 4) {
        erase(self, bank + sector * 16 * KB, 16 * KB);
    } else if (sector == 4) {
        erase(self, bank + 64 * KB, 64 * KB);
    } else {
        erase(self, bank + (sector - 4) * 128 * KB, 128 * KB);
    }
}

/* Chips with more than 128 kB have pages of 2 kB. The address is all that tells them apart. */
static void erase_f1_page(unit *self)
{
    uint32_t offset = REG(self, F1_AR) - FLASH_BASE;
    uint32_t size = offset < 128 * KB ? KB : 2 * KB;
    erase(self, offset - offset % size, size);
}

static uint32_t read_flash(unit *self, uint32_t offset)
{
    if (offset == SR) {
        return self->chip->model->is_f4 ? 0 : F1_END_OF_OPERATION;
    }
    return REG(self, offset);
}

static void write_control(unit *self, uint32_t value)
{
    bool is_f4 = self->chip->model->is_f4;
    uint32_t start = is_f4 ? F4_START : F1_START;
    REG(self, CR) = value & ~start;
    if ((value & start) == 0 || (value & ERASE_PART) == 0) {
        return;
    }
    if (is_f4) {
        erase_f4_sector(self, bit_field(value, 3, 5));
    } else {
        erase_f1_page(self);
    }
}

static void write_flash(unit *self, uint32_t offset, uint32_t value)
{
    if (offset == KEYR && value == SECOND_KEY) {
        REG(self, CR) &= ~lock_bit(self);
    } else if (offset != CR) {
        REG(self, offset) = value;
    } else if ((REG(self, CR) & lock_bit(self)) == 0) {
        write_control(self, value);
    }
}

static void reset_flash(unit *self)
{
    REG(self, CR) = lock_bit(self);
}

const unit_type flash_type = {sizeof(unit), read_flash, write_flash, reset_flash, NULL};
