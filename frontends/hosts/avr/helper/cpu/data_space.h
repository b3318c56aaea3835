/* The CPU's reads and writes of its registers, I/O space and RAM. */
#ifndef OLEDSIM_HOSTS_AVR_HELPER_CPU_DATA_SPACE_H
#define OLEDSIM_HOSTS_AVR_HELPER_CPU_DATA_SPACE_H

#include "hosts/avr/helper/cpu/cpu_state.h"

/* For any address that is not in RAM. */
uint8_t data_read_other(avr_cpu *cpu, const instruction *by, unsigned address);
void data_write_other(avr_cpu *cpu, const instruction *by, unsigned address, uint8_t value);
/* Sets SREG, and holds interrupts back for one instruction if this enables them. */
void data_write_status(avr_cpu *cpu, const instruction *by, uint8_t value);

static inline uint8_t data_read(avr_cpu *cpu, const instruction *by, unsigned address)
{
    return address - cpu->ram_start < cpu->ram_size ? cpu->data[address]
                                                    : data_read_other(cpu, by, address);
}

static inline void data_write(avr_cpu *cpu, const instruction *by, unsigned address, uint8_t value)
{
    cpu->side_effects++;
    if (address - cpu->ram_start < cpu->ram_size) {
        cpu->data[address] = value;
    } else {
        data_write_other(cpu, by, address, value);
    }
}

/* A pair of registers, or the stack pointer. */
static inline uint16_t pair_at(const avr_cpu *cpu, unsigned low)
{
    return (uint16_t)(cpu->data[low] | cpu->data[low + 1] << 8);
}

static inline void set_pair(avr_cpu *cpu, unsigned low, unsigned value)
{
    uint8_t *bytes = cpu->data + low;
    bytes[0] = (uint8_t)value;
    bytes[1] = (uint8_t)(value >> 8);
}

static inline void stack_push(avr_cpu *cpu, const instruction *by, uint8_t value)
{
    uint16_t top = pair_at(cpu, R_SPL);
    set_pair(cpu, R_SPL, top - 1U);
    data_write(cpu, by, top, value);
}

static inline uint8_t stack_pop(avr_cpu *cpu, const instruction *by)
{
    uint16_t top = (uint16_t)(pair_at(cpu, R_SPL) + 1);
    set_pair(cpu, R_SPL, top);
    cpu->side_effects++;
    return data_read(cpu, by, top);
}

/* Pushes where to return to. A chip with over 128 KiB of flash takes a byte and a cycle more. */
static inline void stack_push_return(avr_cpu *cpu, const instruction *by, const instruction *to)
{
    uint32_t word = (uint32_t)(to - cpu->code);
    stack_push(cpu, by, (uint8_t)word);
    stack_push(cpu, by, (uint8_t)(word >> 8));
    if (cpu->avr->address_size > 2) {
        stack_push(cpu, by, (uint8_t)(word >> 16));
        cpu->avr->cycle++;
    }
}

#endif
