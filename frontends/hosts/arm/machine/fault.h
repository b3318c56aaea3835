/* Says where the firmware went wrong. */
#ifndef OLEDSIM_HOSTS_ARM_MACHINE_FAULT_H
#define OLEDSIM_HOSTS_ARM_MACHINE_FAULT_H

#include "hosts/arm/machine/machine.h"

typedef struct {
    char text[128];
} place_text;

/* "0x08000134 (main+0x1c)", or only the address if the file has no symbol for it. */
place_text describe_code_address(const machine *self, uint32_t address);

/* Ends the run. The text follows the file's name, as in "read from 0x12345678, ...". */
void machine_crash(machine *self, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
