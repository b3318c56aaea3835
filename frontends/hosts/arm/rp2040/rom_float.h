/* The boot ROM's floating-point functions (2.8.3.2), on the host's own arithmetic. */
#ifndef OLEDSIM_HOSTS_ARM_RP2040_ROM_FLOAT_H
#define OLEDSIM_HOSTS_ARM_RP2040_ROM_FLOAT_H

#include <stdbool.h>
#include <stdint.h>

#define ROM_FLOAT_FUNCTIONS 32

/* Does entry `index` of the table for floats or doubles, on R0 to R3. */
void rom_float_call(unsigned index, bool is_double, uint32_t registers[4]);

#endif
