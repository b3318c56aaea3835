#include "hosts/avr/helper/interrupts.h"

void interrupts_attach(avr_chip *chip)
{
    const avr_int_table_t *table = &chip->avr->interrupts;
    for (size_t i = 0; i < table->vector_count; i++) {
        chip->io[table->vector[i]->enable.reg].controls_interrupts = true;
    }
}

avr_int_vector_t *interrupts_find_next(const avr_chip *chip)
{
    const avr_int_table_t *table = &chip->avr->interrupts;
    avr_int_vector_t *next = NULL;
    for (size_t i = 0; i < table->vector_count; i++) {
        avr_int_vector_t *vector = table->vector[i];
        if (chip_bit(chip, vector->enable) && (vector->pending || chip_bit(chip, vector->raised)) &&
            (next == NULL || vector->vector < next->vector)) {
            next = vector;
        }
    }
    return next;
}

void interrupts_acknowledge(avr_chip *chip, avr_int_vector_t *vector)
{
    if (!vector->raise_sticky) {
        vector->pending = 0;
        chip_flag(chip, vector, false);
    }
    chip->interrupts_moved = true;
}
