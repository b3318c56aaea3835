#include <gelf.h>
#include <string.h>
#include <unistd.h>

#include "posix/files.h"

#include "hosts/avr/helper/firmware.h"

/* In avr-libc's device note: after the note's header and six memory sizes comes a table of string
 * offsets, which begins with its own length; the strings follow it. */
enum { NOTE_TABLE_AT = 40 };
/* In the .mmcu section that simavr's avr_mcu_section.h makes: tag, length, value. */
enum { TAG_NAME = 1, TAG_FREQUENCY = 2 };

static uint32_t little_32(const uint8_t *bytes)
{
    return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

static bool damaged(const firmware *self, const char *what, failure *error)
{
    fail(error, "%s: the ELF file is cut off or damaged in its %s", self->name, what);
    return fail_hint(error, "build it again");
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
    uint64_t name = (uint64_t)NOTE_TABLE_AT + little_32(note + NOTE_TABLE_AT) +
                    little_32(note + NOTE_TABLE_AT + 4);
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
            self->frequency_hz = little_32(tags + at + 2);
        }
    }
}

static bool read_sections(firmware *self, Elf *elf, const GElf_Ehdr *header, failure *error)
{
    for (size_t i = 1; i < header->e_shnum; i++) {
        Elf_Scn *section = elf_getscn(elf, i);
        GElf_Shdr about;
        if (section == NULL || gelf_getshdr(section, &about) == NULL) {
            return damaged(self, "section table", error);
        }
        const char *name = elf_strptr(elf, header->e_shstrndx, about.sh_name);
        const Elf_Data *data = elf_rawdata(section, NULL);
        if (name == NULL || data == NULL || data->d_buf == NULL) {
            continue;
        }
        if (strcmp(name, ".note.gnu.avr.deviceinfo") == 0) {
            read_device_note(self, data->d_buf, data->d_size);
        } else if (strcmp(name, ".mmcu") == 0) {
            read_simavr_tags(self, data->d_buf, data->d_size);
        }
    }
    return true;
}

static bool read_segments(firmware *self, Elf *elf, const GElf_Ehdr *header, failure *error)
{
    size_t size = 0;
    const uint8_t *file = (const uint8_t *)elf_rawfile(elf, &size);
    for (int i = 0; i < header->e_phnum; i++) {
        GElf_Phdr segment;
        if (file == NULL || gelf_getphdr(elf, i, &segment) == NULL) {
            return damaged(self, "program headers", error);
        }
        if (segment.p_type != PT_LOAD || segment.p_filesz == 0) {
            continue;
        }
        if (segment.p_offset > size || segment.p_filesz > size - segment.p_offset) {
            return damaged(self, "code", error);
        }
        /* What lies outside every memory, as .mmcu does, is not for the chip. */
        if (!firmware_place(self, segment.p_paddr, file + segment.p_offset, segment.p_filesz) &&
            segment.p_paddr < FIRMWARE_FLASH_BYTES) {
            return fail(error, "%s: the program is too large for any AVR", self->name);
        }
    }
    return true;
}

static const char *machine_name(unsigned machine)
{
    switch (machine) {
    case EM_386:
    case EM_X86_64:
        return "x86";
    case EM_ARM:
    case EM_AARCH64:
        return "ARM";
    case EM_RISCV:
        return "RISC-V";
    case EM_XTENSA:
        return "Xtensa";
    default:
        return "another processor";
    }
}

static bool read_elf(firmware *self, Elf *elf, failure *error)
{
    GElf_Ehdr header;
    if (elf == NULL || gelf_getehdr(elf, &header) == NULL) {
        return damaged(self, "header", error);
    }
    if (header.e_machine != EM_AVR) {
        fail(error, "%s: built for %s, not for an AVR", self->name, machine_name(header.e_machine));
        return fail_hint(error, "for a Linux program: oledsim run -- PROGRAM\n"
                                "other firmware can be compiled for the host: see docs/host.md");
    }
    if (header.e_type != ET_EXEC) {
        return fail(error, "%s: an object file, which must be linked before it can run",
                    self->name);
    }
    return read_segments(self, elf, &header, error) && read_sections(self, elf, &header, error);
}

bool firmware_read_elf(firmware *self, stream *in, failure *error)
{
    int descriptor = stream_descriptor(in, error);
    if (descriptor < 0) {
        return false;
    }
    elf_version(EV_CURRENT);
    Elf *elf = elf_begin(descriptor, ELF_C_READ, NULL);
    bool read = read_elf(self, elf, error);
    elf_end(elf);
    close(descriptor);
    return read;
}
