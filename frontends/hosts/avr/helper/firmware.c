#include "hosts/avr/helper/firmware.h"

#include <elf.h>
#include <string.h>

/* Where avr-gcc's linker scripts put each memory. */
enum {
    RAM_BASE = 0x800000,
    EEPROM_BASE = 0x810000,
    FUSES_BASE = 0x820000,
    MEMORIES_END = 0x860000
};

static bool store(uint8_t *memory, size_t capacity, size_t *size, uint64_t offset,
                  const uint8_t *bytes, size_t count)
{
    if (offset + count > capacity) {
        return false;
    }
    memcpy(memory + offset, bytes, count);
    if (offset + count > *size) {
        *size = (size_t)(offset + count);
    }
    return true;
}

bool firmware_place(firmware *self, uint64_t address, const uint8_t *bytes, size_t count)
{
    if (count == 0) {
        return true;
    }
    if (address < RAM_BASE) {
        return store(self->flash, sizeof self->flash, &self->flash_size, address, bytes, count);
    }
    if (address >= EEPROM_BASE && address < FUSES_BASE) {
        return store(self->eeprom, sizeof self->eeprom, &self->eeprom_size, address - EEPROM_BASE,
                     bytes, count);
    }
    return address < MEMORIES_END; /* fuses, lock bits and signatures are not emulated */
}

static bool read_by_content(firmware *self, stream *in, failure *error)
{
    stream_window start;
    if (!stream_peek(in, SELFMAG, &start, error)) {
        return false;
    }
    if (start.size >= SELFMAG && memcmp(start.bytes, ELFMAG, SELFMAG) == 0) {
        return firmware_read_elf(self, in, error);
    }
    if (!stream_as_text(in, error) || !stream_peek(in, 256, &start, error)) {
        return false;
    }
    if (start.bytes[strspn(start.bytes, " \t\r\n")] == ':') {
        return firmware_read_hex(self, in, error);
    }
    fail(error, "%s: neither an ELF file nor Intel HEX", self->name);
    return fail_hint(error, "give the .elf or .hex file that the AVR build made\n"
                            "for a Linux program: oledsim run -- PROGRAM\n"
                            "for a capture or a bus script: oledsim view FILE");
}

bool firmware_read(firmware *self, const char *path, failure *error)
{
    stream *in = stream_open(path, error);
    if (in == NULL) {
        return false;
    }
    self->name = path;
    memset(self->flash, 0xFF, sizeof self->flash);
    memset(self->eeprom, 0xFF, sizeof self->eeprom);
    bool read = read_by_content(self, in, error);
    stream_close(in);
    return read && (self->flash_size > 0 || fail(error, "%s: holds no program", path));
}
