/* The processors that a sketch or a Python program can take itself to be on. */
#ifndef OLEDSIM_HOSTS_MCU_PROCESSORS_H
#define OLEDSIM_HOSTS_MCU_PROCESSORS_H

#include "board/board.h"

typedef enum { FAMILY_AVR, FAMILY_ESP32, FAMILY_ESP8266, FAMILY_RP2040 } processor_family;

typedef struct {
    const char *name;
    processor_family family;
    uint32_t hertz;
    double volts;
    size_t eeprom_bytes;
    const char *pin_names; /* those of its usual Arduino board: "SDA=21,SCL=22" */
} processor;

/* NULL, after filling in the error, if there is none of that name. */
const processor *processor_find(const char *name, failure *error);
/* A number, GP4, GPIO4, IO4, D4 or one of the processor's names; or BOARD_NO_PIN. */
board_pin processor_pin(const processor *self, const char *name);

/* The period that the processor's dividers give when a program asks for a bus clock. */
oledsim_time processor_i2c_period(const processor *self, uint32_t wanted_hertz);
oledsim_time processor_spi_period(const processor *self, uint32_t wanted_hertz);

#endif
