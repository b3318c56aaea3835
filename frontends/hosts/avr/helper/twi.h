/* The TWI as a bus master. It replaces simavr's, whose bytes take the same time at any bit rate. */
#ifndef OLEDSIM_HOSTS_AVR_HELPER_TWI_H
#define OLEDSIM_HOSTS_AVR_HELPER_TWI_H

#include <avr_twi.h>

#include "hosts/avr/helper/board.h"

typedef enum { TWI_NOTHING, TWI_STARTING, TWI_SHIFTING, TWI_STOPPING } twi_action;
typedef enum { TWI_BUS_FREE, TWI_ADDRESSING, TWI_WRITING, TWI_READING } twi_phase;

typedef struct {
    board *wires;
    avr_twi_t *registers; /* NULL if the chip has no TWI */
    bool reaches_panel, was_used;
    twi_action action; /* under way */
    twi_phase phase;
    bool addressed;     /* an address has gone out since the last STOP */
    bool panel_listens; /* and it was the panel's */
} twi_master;

void twi_attach(twi_master *self, board *wires);
void twi_reset(twi_master *self);

#endif
