#include "hosts/avr/helper/firmware.h"

#include <elf.h>
#include <string.h>

#include "hosts/loader/loader.h"

/* Where avr-gcc's linker scripts put each memory. */
enum {
    RAM_BASE = 0x800000,
    EEPROM_BASE = 0x810000,
    FUSES_BASE = 0x820000,
    MEMORIES_END = 0x860000
};

/* In avr-libc's device note: after the note's header and six memory sizes comes a table of string
 * offsets, which begins with its own length; the strings follow it. */
enum { NOTE_TABLE_AT = 40 };
/* In the .mmcu section that simavr's avr_mcu_section.h makes: tag, length, value. */
enum { TAG_NAME = 1, TAG_FREQUENCY = 2 };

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

/* Addresses are those of avr-gcc's single address space. */
static bool place(void *context, uint64_t address, const uint8_t *bytes, size_t count)
{
    firmware *self = context;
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

static void take_name(firmware *self, const uint8_t *text, size_t room)
{
    int length = (int)(room < sizeof self->mcu ? room : sizeof self->mcu);
    snprintf(self->mcu, sizeof self->mcu, "%.*s", length, (const char *)text);
}

static void read_device_note(firmware *self, const uint8_t *note, size_t size)
{
    if (size < NOTE_TABLE_AT + 8) {
        return;
    }
    uint64_t name = (uint64_t)NOTE_TABLE_AT + little_endian_32(note + NOTE_TABLE_AT) +
                    little_endian_32(note + NOTE_TABLE_AT + 4);
    if (name < size) {
        take_name(self, note + name, size - (size_t)name);
    }
}

static void read_simavr_tags(firmware *self, const uint8_t *tags, size_t size)
{
    for (size_t at = 0; at + 2 <= size && at + 2 + tags[at + 1] <= size; at += 2U + tags[at + 1]) {
        if (tags[at] == TAG_NAME && self->mcu[0] == '\0') {
            take_name(self, tags + at + 2, tags[at + 1]);
        } else if (tags[at] == TAG_FREQUENCY && tags[at + 1] == 4) {
            self->frequency_hz = little_endian_32(tags + at + 2);
        }
    }
}

static void read_section(void *context, const char *name, const uint8_t *bytes, size_t size)
{
    if (strcmp(name, ".note.gnu.avr.deviceinfo") == 0) {
        read_device_note(context, bytes, size);
    } else if (strcmp(name, ".mmcu") == 0) {
        read_simavr_tags(context, bytes, size);
    }
}

static bool read_by_content(firmware *self, stream *in, failure *error)
{
    /* What lies outside every memory, as .mmcu does, is not for the chip. */
    load_target target = {.processor = "AVR",
                          .elf_machine = EM_AVR,
                          .context = self,
                          .place = place,
                          .on_section = read_section,
                          .optional_from = FIRMWARE_FLASH_BYTES};
    stream_window start;
    if (!stream_peek(in, SELFMAG, &start, error)) {
        return false;
    }
    if (start.size >= SELFMAG && memcmp(start.bytes, ELFMAG, SELFMAG) == 0) {
        return load_elf(in, &target, error);
    }
    if (!stream_as_text(in, error) || !stream_peek(in, 256, &start, error)) {
        return false;
    }
    if (start.bytes[strspn(start.bytes, " \t\r\n")] == ':') {
        return load_intel_hex(in, &target, error);
    }
    fail(error, "%s: neither an ELF file nor Intel HEX", self->name);
    return fail_hint(error, "give the .elf or .hex file that the AVR build made\n"
                            "for an RP2040 or an STM32, name it with --mcu\n"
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
