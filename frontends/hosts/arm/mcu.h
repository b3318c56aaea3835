/* What a chip supplies to the ARM host. A family of chips is a folder, and each chip is a line in
 * the list in main.c. */
#ifndef OLEDSIM_HOSTS_ARM_MCU_H
#define OLEDSIM_HOSTS_ARM_MCU_H

#include "hosts/arm/machine/machine.h"

typedef struct mcu_kind mcu_kind;

typedef struct {
    uint32_t flash_base;
    /* Adds the memories and peripherals, and then the cores. `hertz` is --freq, or 0. */
    bool (*build)(machine *self, const mcu_kind *kind, uint32_t hertz, failure *error);
    /* Starts core 0 after a reset. Fails if the flash holds nothing that the chip would run. */
    bool (*boot)(machine *self, failure *error);
    board_pin (*pin_by_name)(const machine *self, const char *name, failure *error);
    pin_name (*name_of_pin)(board_pin pin);
    /* A button has moved this pin. */
    void (*on_input)(machine *self, board_pin pin);
    /* Adds a remark on the chip and its clock, at the end of the run. */
    void (*describe)(machine *self);
} mcu_family;

struct mcu_kind {
    const char *name; /* for --mcu */
    const mcu_family *family;
    const void *details; /* the family's own */
};

extern const mcu_kind rp2040_kind, stm32f103_kind, stm32f401_kind, stm32f411_kind, stm32f429_kind,
    stm32f446_kind;

#endif
