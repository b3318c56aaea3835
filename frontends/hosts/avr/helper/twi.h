/* The TWI as a bus master. It replaces simavr's, whose bytes take the same time at any bit rate. */
#ifndef OLEDSIM_HOSTS_AVR_HELPER_TWI_H
#define OLEDSIM_HOSTS_AVR_HELPER_TWI_H

#include <avr_twi.h>

#include "hosts/avr/helper/ports.h"

typedef enum { TWI_NOTHING, TWI_STARTING, TWI_SHIFTING, TWI_STOPPING } twi_action;
typedef enum { TWI_BUS_FREE, TWI_ADDRESSING, TWI_WRITING, TWI_READING } twi_phase;

typedef struct {
    avr_chip *chip;
    port_set *ports;
    avr_twi_t *registers; /* NULL if the chip has no TWI */
    twi_action action;    /* under way */
    twi_phase phase;
} twi_master;

void twi_attach(twi_master *self, port_set *ports);
void twi_reset(twi_master *self);

#endif
