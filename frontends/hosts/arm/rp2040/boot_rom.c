/* Every function of this ROM is one BKPT instruction. The core stops at it, the function is done
 * here in C, and the core goes on at its return address. */
#include "hosts/arm/rp2040/boot_rom.h"

#include <string.h>

#include "hosts/arm/machine/address_space.h"
#include "hosts/arm/machine/fault.h"
#include "hosts/arm/machine/waits.h"
#include "hosts/arm/rp2040/rom_float.h"
#include "hosts/arm/rp2040/rp2040.h"

/* Only the header's places are fixed. */
enum {
    MAGIC_AT = 0x10,
    POINTERS_AT = 0x14,
    FUNCTION_TABLE_AT = 0x100,
    DATA_TABLE_AT = 0x180,
    FLOAT_TABLE_AT = 0x204,
    DOUBLE_TABLE_AT = 0x304,
    ZEROS_AT = 0x3C0,
    FUNCTIONS_AT = 0x400,
    FLOAT_FUNCTIONS_AT = 0x500,
    DOUBLE_FUNCTIONS_AT = FLOAT_FUNCTIONS_AT + 2 * ROM_FLOAT_FUNCTIONS,
    FUNCTIONS_END = DOUBLE_FUNCTIONS_AT + 2 * ROM_FLOAT_FUNCTIONS,
    ROM_BYTES = 0x4000
};

#define BKPT 0xBE00U
#define ROM_VERSION 3
/* About what the real functions take (tables 163 to 171). */
#define CALL_CYCLES 16
#define FLOAT_CYCLES 70
#define DOUBLE_CYCLES 160

/* Takes R0 to R3, and gives R0. */
typedef uint32_t rom_function(core *cpu, const uint32_t *arguments);

static uint32_t look_up(core *cpu, const uint32_t *arguments)
{
    for (uint32_t entry = arguments[0]; entry < ROM_BYTES - 4; entry += 4) {
        uint32_t code = machine_read(cpu->owner, entry, 2);
        if (code == 0 || code == arguments[1]) {
            return code != 0 ? machine_read(cpu->owner, entry + 2, 2) : 0;
        }
    }
    return 0;
}

static uint32_t count_ones(core *cpu, const uint32_t *arguments)
{
    (void)cpu;
    return (uint32_t)__builtin_popcount(arguments[0]);
}

static uint32_t count_leading_zeros(core *cpu, const uint32_t *arguments)
{
    (void)cpu;
    return arguments[0] != 0 ? (uint32_t)__builtin_clz(arguments[0]) : 32;
}

static uint32_t count_trailing_zeros(core *cpu, const uint32_t *arguments)
{
    (void)cpu;
    return arguments[0] != 0 ? (uint32_t)__builtin_ctz(arguments[0]) : 32;
}

static uint32_t reverse_bits(core *cpu, const uint32_t *arguments)
{
    (void)cpu;
    uint32_t reversed = 0;
    for (unsigned bit = 0; bit < 32; bit++) {
        reversed = reversed << 1 | bit_field(arguments[0], bit, 1);
    }
    return reversed;
}

/* The bytes, if they are all in RAM. Anything else goes a byte at a time over the bus. */
static uint8_t *ram_at(machine *self, uint32_t address, uint32_t size)
{
    return address >> 28 == 2 ? memory_at(self, address, size) : NULL;
}

static uint32_t set_memory(core *cpu, const uint32_t *arguments)
{
    machine *self = cpu->owner;
    uint32_t size = arguments[2];
    uint8_t *target = ram_at(self, arguments[0], size);
    if (target != NULL) {
        memset(target, (uint8_t)arguments[1], size);
    }
    for (uint32_t i = 0; target == NULL && i < size && !self->has_crashed; i++) {
        machine_write(self, arguments[0] + i, 1, arguments[1]);
    }
    cpu->cycles += size / 3;
    return arguments[0];
}

static uint32_t copy_memory(core *cpu, const uint32_t *arguments)
{
    machine *self = cpu->owner;
    uint32_t size = arguments[2];
    uint8_t *target = ram_at(self, arguments[0], size);
    const uint8_t *origin = memory_at(self, arguments[1], size);
    bool is_direct = target != NULL && origin != NULL;
    if (is_direct) {
        memmove(target, origin, size);
    }
    for (uint32_t i = 0; !is_direct && i < size && !self->has_crashed; i++) {
        machine_write(self, arguments[0] + i, 1, machine_read(self, arguments[1] + i, 1));
    }
    cpu->cycles += size;
    return arguments[0];
}

static uint8_t *flash_to_change(machine *self, uint32_t offset, uint32_t size)
{
    if (offset > FLASH_BYTES || size > FLASH_BYTES - offset) {
        machine_crash(self, "changed %u bytes of flash at offset 0x%08x, past its end", size,
                      offset);
        return NULL;
    }
    note_change(self);
    if (size > 0) {
        forget_translated_code(self, XIP_BASE + offset, size);
    }
    return ((rp2040 *)self->chip)->flash + offset;
}

static uint32_t erase_flash(core *cpu, const uint32_t *arguments)
{
    uint8_t *flash = flash_to_change(cpu->owner, arguments[0], arguments[1]);
    if (flash != NULL) {
        memset(flash, 0xFF, arguments[1]);
    }
    return 0;
}

/* Programming can only turn ones into zeros. */
static uint32_t program_flash(core *cpu, const uint32_t *arguments)
{
    uint8_t *flash = flash_to_change(cpu->owner, arguments[0], arguments[2]);
    for (uint32_t i = 0; flash != NULL && i < arguments[2]; i++) {
        flash[i] &= (uint8_t)machine_read(cpu->owner, arguments[1] + i, 1);
    }
    return 0;
}

static uint32_t do_nothing(core *cpu, const uint32_t *arguments)
{
    (void)cpu;
    return arguments[0];
}

static uint32_t enter_boot_loader(core *cpu, const uint32_t *arguments)
{
    machine_crash(cpu->owner, "restarted into the USB boot loader");
    return arguments[0];
}

static uint32_t park_core(core *cpu, const uint32_t *arguments)
{
    cpu->state = CORE_OFF;
    return arguments[0];
}

/* The first has no code, since the header points to it. */
static const struct {
    char code[3];
    rom_function *serve;
} functions[] = {
    {"", look_up},
    {"P3", count_ones},
    {"L3", count_leading_zeros},
    {"R3", reverse_bits},
    {"T3", count_trailing_zeros},
    {"MS", set_memory},
    {"S4", set_memory},
    {"MC", copy_memory},
    {"C4", copy_memory},
    {"RE", erase_flash},
    {"RP", program_flash},
    {"IF", do_nothing},
    {"EX", do_nothing},
    {"FC", do_nothing},
    {"CX", do_nothing},
    {"UB", enter_boot_loader},
    {"WV", park_core},
};

static bool serve_call(core *cpu, uint32_t address)
{
    uint32_t registers[4];
    for (int i = 0; i < 4; i++) {
        registers[i] = core_get(cpu, UC_ARM_REG_R0 + i);
    }
    uint32_t index = (address - FUNCTIONS_AT) / 2;
    if (index < COUNT_OF(functions)) {
        registers[0] = functions[index].serve(cpu, registers);
        cpu->cycles += CALL_CYCLES;
    } else if (address >= FLOAT_FUNCTIONS_AT && address < FUNCTIONS_END) {
        bool is_double = address >= DOUBLE_FUNCTIONS_AT;
        rom_float_call((address - FLOAT_FUNCTIONS_AT) / 2 % ROM_FLOAT_FUNCTIONS, is_double,
                       registers);
        cpu->cycles += is_double ? DOUBLE_CYCLES : FLOAT_CYCLES;
    } else {
        return false;
    }
    for (int i = 0; i < 4; i++) {
        core_set(cpu, UC_ARM_REG_R0 + i, registers[i]);
    }
    core_set(cpu, UC_ARM_REG_PC, core_get(cpu, UC_ARM_REG_LR));
    return true;
}

static void put_16(uint8_t *rom, uint32_t at, uint32_t value)
{
    rom[at] = (uint8_t)value;
    rom[at + 1] = (uint8_t)(value >> 8);
}

static void put_entry(uint8_t *rom, uint32_t at, const char *code, uint32_t address)
{
    put_16(rom, at, (uint32_t)(code[0] | code[1] << 8));
    put_16(rom, at + 2, address);
}

/* The number of entries lies two bytes before the table. */
static void put_float_table(uint8_t *rom, uint32_t at, uint32_t first_function)
{
    put_16(rom, at - 2, ROM_FLOAT_FUNCTIONS);
    for (uint32_t i = 0; i < ROM_FLOAT_FUNCTIONS; i++) {
        put_16(rom, at + 4 * i, (first_function + 2 * i) | 1);
    }
}

void add_boot_rom(machine *self)
{
    uint8_t *rom = add_memory(self, 0, ROM_BYTES, MEMORY_ROM);
    put_entry(rom, MAGIC_AT, "Mu", 1 | ROM_VERSION << 8);
    put_16(rom, POINTERS_AT, FUNCTION_TABLE_AT);
    put_16(rom, POINTERS_AT + 2, DATA_TABLE_AT);
    put_16(rom, POINTERS_AT + 4, FUNCTIONS_AT | 1);
    for (uint32_t i = 1; i < COUNT_OF(functions); i++) {
        put_entry(rom, FUNCTION_TABLE_AT + 4 * (i - 1), functions[i].code,
                  (FUNCTIONS_AT + 2 * i) | 1);
    }
    put_entry(rom, DATA_TABLE_AT, "SF", FLOAT_TABLE_AT);
    put_entry(rom, DATA_TABLE_AT + 4, "SD", DOUBLE_TABLE_AT);
    put_entry(rom, DATA_TABLE_AT + 8, "FZ", FLOAT_TABLE_AT - 2);
    put_entry(rom, DATA_TABLE_AT + 12, "GR", ZEROS_AT);
    put_entry(rom, DATA_TABLE_AT + 16, "CR", ZEROS_AT);
    put_float_table(rom, FLOAT_TABLE_AT, FLOAT_FUNCTIONS_AT);
    put_float_table(rom, DOUBLE_TABLE_AT, DOUBLE_FUNCTIONS_AT);
    for (uint32_t at = FUNCTIONS_AT; at < ROM_BYTES; at += 2) {
        put_16(rom, at, BKPT);
    }
    self->serve_breakpoint = serve_call;
}
