#include "hosts/arm/machine/address_space.h"

#include <stdlib.h>
#include <string.h>

#include "hosts/arm/machine/fault.h"

#define READS_THAT_MAKE_A_WAIT 24
#define SYSTEM_CONTROL_BASE 0xE000E000U
#define SYSTEM_CONTROL_SIZE 0x1000U

static _Noreturn void give_up(const char *reason)
{
    fprintf(stderr, "oledsim-arm: %s\n", reason);
    _Exit(2);
}

void *allocate_part(size_t size)
{
    void *part = calloc(1, size);
    if (part == NULL) {
        give_up("out of memory");
    }
    return part;
}

void add_alias(machine *self, uint32_t base, uint32_t size, uint8_t *bytes, bool is_writable)
{
    if (self->memory_count == MAX_MEMORIES) {
        give_up("the chip has too many memories");
    }
    self->memories[self->memory_count++] = (memory){base, size, bytes, is_writable, NULL};
}

uint8_t *add_memory(machine *self, uint32_t base, uint32_t size, memory_kind kind)
{
    uint8_t *bytes = allocate_part(size);
    add_alias(self, base, size, bytes, kind != MEMORY_ROM);
    if (kind == MEMORY_FLASH) {
        memset(bytes, 0xFF, size);
    } else if (kind == MEMORY_RAM) {
        self->memories[self->memory_count - 1].snapshot = allocate_part(size);
    }
    return bytes;
}

void *add_peripheral(machine *self, size_t struct_size, const char *name, uint32_t base,
                     uint32_t size, const peripheral_type *type)
{
    static const peripheral_type storage = {0};
    if (self->peripheral_count == MAX_PERIPHERALS) {
        give_up("the chip has too many peripherals");
    }
    peripheral *block = allocate_part(struct_size);
    block->name = name;
    block->base = base;
    block->size = size;
    block->type = type != NULL ? type : &storage;
    block->owner = self;
    block->merges_narrow_writes = true;
    self->peripherals[self->peripheral_count++] = block;
    return block;
}

static const memory *find_memory(const machine *self, uint32_t address, size_t size)
{
    for (size_t i = 0; i < self->memory_count; i++) {
        const memory *region = &self->memories[i];
        uint32_t offset = address - region->base;
        if (offset < region->size && size <= region->size - offset) {
            return region;
        }
    }
    return NULL;
}

uint8_t *memory_at(const machine *self, uint32_t address, size_t size)
{
    const memory *region = find_memory(self, address, size);
    return region != NULL ? region->bytes + (address - region->base) : NULL;
}

void forget_translated_code(machine *self, uint32_t address, uint32_t size)
{
    for (size_t i = 0; i < self->core_count; i++) {
        uc_ctl(self->cores[i].engine, UC_CTL_WRITE((unsigned)UC_CTL_TB_REMOVE_CACHE, 2),
               (uint64_t)address, (uint64_t)address + size);
    }
}

static peripheral *find_peripheral(machine *self, uint32_t address)
{
    /* Each core has a system control block of its own at the same address. */
    if (address - SYSTEM_CONTROL_BASE < SYSTEM_CONTROL_SIZE) {
        return (self->running != NULL ? self->running : self->cores)->system_control;
    }
    for (size_t i = 0; i < self->peripheral_count; i++) {
        peripheral *block = self->peripherals[i];
        if (address - block->base < block->size) {
            return block;
        }
    }
    return NULL;
}

uint32_t read_unmodelled(peripheral *block, uint32_t offset)
{
    machine *self = block->owner;
    block->unmodelled_reads = offset == block->unmodelled_offset ? block->unmodelled_reads + 1 : 1;
    block->unmodelled_offset = offset;
    if (block->unmodelled_reads == READS_THAT_MAKE_A_WAIT && !block->was_named_as_unmodelled) {
        block->was_named_as_unmodelled = true;
        uint32_t place = self->running != NULL ? self->running->block_start : 0;
        board_remark(self->wires, "it waits on %s register 0x%08x, which is not modelled, near %s",
                     block->name, block->base + offset, describe_code_address(self, place).text);
    }
    return REGISTER(block, offset);
}

static uint32_t low_bytes(unsigned size)
{
    return size < 4 ? BIT(8 * size) - 1 : UINT32_MAX;
}

uint32_t machine_read(machine *self, uint32_t address, unsigned size)
{
    uint32_t value = 0;
    const uint8_t *bytes = memory_at(self, address, size);
    if (bytes != NULL) {
        for (unsigned i = 0; i < size; i++) {
            value |= (uint32_t)bytes[i] << 8 * i;
        }
        return value;
    }
    peripheral *block = find_peripheral(self, address);
    if (block == NULL) {
        machine_crash(self, "read from 0x%08x, where the chip has nothing", address);
        return 0;
    }
    self->accesses++;
    uint32_t offset = (address - block->base) & ~3U;
    value = (block->type->read != NULL ? block->type->read : read_unmodelled)(block, offset);
    return value >> 8 * (address & 3) & low_bytes(size);
}

/* The whole word that a write of 1, 2 or 4 bytes puts in a register. */
static uint32_t widen(const peripheral *block, uint32_t address, unsigned size, uint32_t value)
{
    uint32_t mask = low_bytes(size);
    if (!block->merges_narrow_writes) {
        return (value & mask) * (UINT32_MAX / mask);
    }
    unsigned shift = 8 * (address & 3);
    return (REGISTER(block, address - block->base) & ~(mask << shift)) | (value & mask) << shift;
}

void machine_write(machine *self, uint32_t address, unsigned size, uint32_t value)
{
    const memory *region = find_memory(self, address, size);
    if (region != NULL) {
        for (unsigned i = 0; region->is_writable && i < size; i++) {
            region->bytes[address - region->base + i] = (uint8_t)(value >> 8 * i);
        }
        return;
    }
    peripheral *block = find_peripheral(self, address);
    if (block == NULL) {
        machine_crash(self, "wrote to 0x%08x, where the chip has nothing", address);
        return;
    }
    self->accesses++;
    block->unmodelled_reads = 0;
    uint32_t offset = (address - block->base) & ~3U;
    value = widen(block, address, size, value);
    if (block->type->write != NULL) {
        self->changes++;
        block->type->write(block, offset, value);
    } else {
        REGISTER(block, offset) = value;
    }
}
