/* The helper's own side of mcu.h. */
#ifndef OLEDSIM_HOSTS_MCU_MCU_HOST_H
#define OLEDSIM_HOSTS_MCU_MCU_HOST_H

#include "hosts/mcu/mcu.h"
#include "hosts/mcu/processors.h"

typedef bool mcu_loader(void *context, board *wires, const board_program *program, failure *error);

/* As board_open. `load` must call mcu_choose, and `finish` may be NULL. */
board *mcu_open(mcu_loader *load, void (*finish)(void *context), void *context, char **arguments);
/* Takes the processor from --mcu, or else the one that is named here. NULL on failure. */
const processor *mcu_choose(board *wires, const board_program *program, const char *by_default,
                            failure *error);
bool mcu_attach_eeprom(failure *error);

#endif
