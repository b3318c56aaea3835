/* The EEPROM's registers, on simavr's memory. With simavr's own, a write takes no time. */
#ifndef OLEDSIM_HOSTS_AVR_HELPER_EEPROM_H
#define OLEDSIM_HOSTS_AVR_HELPER_EEPROM_H

#include <avr_eeprom.h>

#include "hosts/avr/helper/chip.h"

typedef struct {
    avr_chip *chip;
    avr_eeprom_t *registers; /* NULL if the chip has no EEPROM */
    avr_cycle_count_t unlocked_until;
} eeprom_unit;

/* Fails if the file of --eeprom does not fit. */
bool eeprom_attach(eeprom_unit *self, avr_chip *chip, failure *error);
void eeprom_reset(eeprom_unit *self);

#endif
