/* The memories and peripherals, as the cores and DMA controllers reach them. */
#ifndef OLEDSIM_HOSTS_ARM_MACHINE_ADDRESS_SPACE_H
#define OLEDSIM_HOSTS_ARM_MACHINE_ADDRESS_SPACE_H

#include "hosts/arm/machine/machine.h"

typedef enum { MEMORY_ROM, MEMORY_FLASH, MEMORY_RAM } memory_kind;

/* For a chip to build itself with. They end the process if memory is short. Bases and sizes are
 * multiples of 1024. Flash is writable, and begins erased. */
void *allocate_part(size_t size);
uint8_t *add_memory(machine *self, uint32_t base, uint32_t size, memory_kind kind);
void add_alias(machine *self, uint32_t base, uint32_t size, uint8_t *bytes, bool is_writable);
/* Allocates a struct that begins with a peripheral. A NULL type is plain storage. Where two
 * overlap, the earlier one answers. */
void *add_peripheral(machine *self, size_t struct_size, const char *name, uint32_t base,
                     uint32_t size, const peripheral_type *type);

/* The bytes at an address, or NULL unless one memory holds them all. */
uint8_t *memory_at(const machine *self, uint32_t address, size_t size);
/* Call it after changing memory that may hold code which has run. */
void forget_translated_code(machine *self, uint32_t address, uint32_t size);

/* An access of 1, 2 or 4 bytes to memory or a peripheral. If there is neither, the run crashes. */
uint32_t machine_read(machine *self, uint32_t address, unsigned size);
void machine_write(machine *self, uint32_t address, unsigned size, uint32_t value);

/* Reads a register whose behaviour is not modelled, and tells the user if firmware waits on it. */
uint32_t read_unmodelled(peripheral *block, uint32_t offset);

#endif
