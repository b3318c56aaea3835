/* One of simavr's processors, loaded with firmware. There is one to a process. */
#ifndef OLEDSIM_HOSTS_AVR_HELPER_MCU_H
#define OLEDSIM_HOSTS_AVR_HELPER_MCU_H

#include <sim_avr.h>

#include "hosts/avr/helper/firmware.h"
#include "oledsim.h"

/* `wanted` and `hertz` are the user's, or "" and 0. NULL on failure. */
avr_t *mcu_create(firmware *image, const char *wanted, uint32_t hertz, failure *error);
/* As the user or the firmware spells it. */
const char *mcu_name(void);

/* The peripheral of a kind ("port", "twi" ...) that follows `after`, which may be NULL. */
avr_io_t *mcu_peripheral(const avr_t *avr, const char *kind, const avr_io_t *after);
/* Take a register over from simavr. A NULL handler makes it plain memory, and address 0 is no
 * register. */
void mcu_take_writes(avr_t *avr, avr_io_addr_t address, avr_io_write_t handler, void *context);
void mcu_take_reads(avr_t *avr, avr_io_addr_t address, avr_io_read_t handler, void *context);

#endif
