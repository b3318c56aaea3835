/* From the words in flash to instructions that are ready to run. */
#ifndef OLEDSIM_HOSTS_AVR_HELPER_CPU_DECODE_H
#define OLEDSIM_HOSTS_AVR_HELPER_CPU_DECODE_H

#include "hosts/avr/helper/cpu/cpu_state.h"

/* An instruction may lead this far past the end of flash, so cpu->code has as many more. */
enum { DECODE_SPARE_WORDS = 4 };

/* Decodes the words from `first` up to `end`, and those near them that depend on them. */
void decode_flash(avr_cpu *cpu, uint32_t first, uint32_t end);

#endif
