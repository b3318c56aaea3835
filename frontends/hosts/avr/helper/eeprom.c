/* After the ATmega328P datasheet, "EEPROM Data Memory" and table 8-1. */
#include "hosts/avr/helper/eeprom.h"

#include "hosts/avr/helper/mcu.h"

enum { EERE = 0x01, EEPE = 0x02, EEMPE = 0x04, EERIE = 0x08, ERASE_ONLY = 0x10, WRITE_ONLY = 0x20 };
enum { UNLOCKED_CYCLES = 4 };
#define WHOLE_TIME (3400 * OLEDSIM_US)
#define HALF_TIME (1800 * OLEDSIM_US)

static uint8_t *addressed_byte(const eeprom_unit *self)
{
    const avr_eeprom_t *registers = self->registers;
    const uint8_t *data = self->chip->avr->data;
    unsigned high = registers->r_eearh != 0 ? data[registers->r_eearh] : 0;
    return &registers->eeprom[(high << 8 | data[registers->r_eearl]) % registers->size];
}

static avr_cycle_count_t end_write(avr_t *avr, avr_cycle_count_t when, void *context)
{
    eeprom_unit *self = context;
    (void)when;
    avr->data[self->registers->r_eecr] &= (uint8_t)~EEPE;
    chip_flag(self->chip, &self->registers->ready, true);
    return 0;
}

static void begin_write(eeprom_unit *self, unsigned mode)
{
    avr_chip *chip = self->chip;
    uint8_t *byte = addressed_byte(self);
    uint8_t value = chip->avr->data[self->registers->r_eedr];
    *byte = mode == ERASE_ONLY ? 0xFF : mode == WRITE_ONLY ? *byte & value : value;
    chip->avr->data[self->registers->r_eecr] |= EEPE;
    chip_flag(chip, &self->registers->ready, false);
    chip_call_after(chip, mode == 0 ? WHOLE_TIME : HALF_TIME, end_write, self);
}

static void write_control(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    eeprom_unit *self = context;
    uint8_t busy = avr->data[address] & EEPE;
    avr->data[address] = (value & (EERIE | ERASE_ONLY | WRITE_ONLY)) | busy;
    if (busy) {
        return;
    }
    if ((value & EEPE) && avr->cycle < self->unlocked_until) {
        begin_write(self, value & (ERASE_ONLY | WRITE_ONLY));
    } else if (value & EERE) {
        avr->data[self->registers->r_eedr] = *addressed_byte(self);
    }
    if ((value & (EEMPE | EEPE)) == EEMPE) {
        self->unlocked_until = avr->cycle + UNLOCKED_CYCLES + 1;
    }
}

void eeprom_reset(eeprom_unit *self)
{
    if (self->registers != NULL) {
        chip_flag(self->chip, &self->registers->ready, true);
    }
}

bool eeprom_attach(eeprom_unit *self, avr_chip *chip, failure *error)
{
    avr_eeprom_t *registers = (avr_eeprom_t *)mcu_peripheral(chip->avr, "eeprom", NULL);
    *self = (eeprom_unit){.chip = chip, .registers = registers};
    if (registers == NULL) {
        return true;
    }
    registers->ready.raise_sticky = 1; /* it is requested for as long as no write is under way */
    mcu_take_writes(chip->avr, registers->r_eecr, write_control, self);
    return board_attach_eeprom(chip->wires, registers->eeprom, registers->size, error);
}
