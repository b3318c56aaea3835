/* The ADC, on the board's voltages. It replaces simavr's, which has only eight inputs, converts
 * while it is switched off, and ignores writes to its flag. */
#ifndef OLEDSIM_HOSTS_AVR_HELPER_ADC_H
#define OLEDSIM_HOSTS_AVR_HELPER_ADC_H

#include <avr_adc.h>

#include "hosts/avr/helper/chip.h"

typedef struct {
    avr_chip *chip;
    avr_adc_t *registers; /* NULL if the chip has no ADC */
    bool is_warm;         /* the first conversion after it is enabled takes longer */
    unsigned sample, result;
} adc_unit;

void adc_attach(adc_unit *self, avr_chip *chip);
/* Begins a conversion, if the ADC is on and idle. */
void adc_start(adc_unit *self);

#endif
