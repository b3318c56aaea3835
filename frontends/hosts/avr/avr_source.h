/* AVR firmware as a live source. It runs on simavr, in a helper program. */
#ifndef OLEDSIM_HOSTS_AVR_AVR_SOURCE_H
#define OLEDSIM_HOSTS_AVR_AVR_SOURCE_H

#include "board/live_source.h"

typedef struct {
    const char *firmware; /* ELF or Intel HEX */
    const char *mcu;      /* --mcu, or NULL for the ELF's own device, or else atmega328p */
    double frequency_hz;  /* --freq, or 0 for 16 MHz */
    live_options live;
} avr_options;

/* The pins are as in --pin dc=PB1, dc=9 or scl=A5. With none, the panel is on I2C.
 * NULL on failure, also when oledsim was built without simavr. */
source *avr_source_open(const avr_options *run, const source_options *options, failure *error);

#endif
