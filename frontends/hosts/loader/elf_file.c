/* A linked ELF file, read through libelf. */
#include <gelf.h>
#include <unistd.h>

#include "hosts/loader/loader.h"
#include "posix/files.h"

typedef struct {
    const char *name;
    const load_target *target;
    Elf *elf;
    GElf_Ehdr header;
} elf_reader;

static bool damaged(const elf_reader *self, const char *what, failure *error)
{
    fail(error, "%s: the ELF file is cut off or damaged in its %s", self->name, what);
    return fail_hint(error, "build it again");
}

static void read_functions(const elf_reader *self, Elf_Scn *section, size_t string_table)
{
    Elf_Data *table = elf_getdata(section, NULL);
    GElf_Sym symbol;
    for (int i = 0; table != NULL && gelf_getsym(table, i, &symbol) != NULL; i++) {
        const char *name = elf_strptr(self->elf, string_table, symbol.st_name);
        if (name != NULL && GELF_ST_TYPE(symbol.st_info) == STT_FUNC) {
            self->target->on_function(self->target->context, name, (uint32_t)symbol.st_value,
                                      (uint32_t)symbol.st_size);
        }
    }
}

static bool read_sections(const elf_reader *self, failure *error)
{
    const load_target *target = self->target;
    for (size_t i = 1; i < self->header.e_shnum; i++) {
        Elf_Scn *section = elf_getscn(self->elf, i);
        GElf_Shdr about;
        if (section == NULL || gelf_getshdr(section, &about) == NULL) {
            return damaged(self, "section table", error);
        }
        if (about.sh_type == SHT_SYMTAB && target->on_function != NULL) {
            read_functions(self, section, about.sh_link);
        }
        const char *name = elf_strptr(self->elf, self->header.e_shstrndx, about.sh_name);
        const Elf_Data *data = elf_rawdata(section, NULL);
        if (target->on_section != NULL && name != NULL && data != NULL && data->d_buf != NULL) {
            target->on_section(target->context, name, data->d_buf, data->d_size);
        }
    }
    return true;
}

static bool read_segments(const elf_reader *self, failure *error)
{
    const load_target *target = self->target;
    size_t size = 0;
    const uint8_t *file = (const uint8_t *)elf_rawfile(self->elf, &size);
    for (int i = 0; i < self->header.e_phnum; i++) {
        GElf_Phdr segment;
        if (file == NULL || gelf_getphdr(self->elf, i, &segment) == NULL) {
            return damaged(self, "program headers", error);
        }
        if (segment.p_type != PT_LOAD || segment.p_filesz == 0) {
            continue;
        }
        if (segment.p_offset > size || segment.p_filesz > size - segment.p_offset) {
            return damaged(self, "code", error);
        }
        if (!target->place(target->context, segment.p_paddr, file + segment.p_offset,
                           segment.p_filesz) &&
            segment.p_paddr < target->optional_from) {
            return fail(error, "%s: the program is too large for any %s, or misplaced at %llXh",
                        self->name, target->processor, (unsigned long long)segment.p_paddr);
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
    case EM_AVR:
        return "AVR";
    case EM_ARM:
        return "32-bit ARM";
    case EM_AARCH64:
        return "64-bit ARM";
    case EM_RISCV:
        return "RISC-V";
    case EM_XTENSA:
        return "Xtensa";
    default:
        return "another processor";
    }
}

static bool read_elf(elf_reader *self, failure *error)
{
    if (self->elf == NULL || gelf_getehdr(self->elf, &self->header) == NULL) {
        return damaged(self, "header", error);
    }
    if (self->header.e_machine != self->target->elf_machine) {
        fail(error, "%s: built for %s, not for an %s", self->name,
             machine_name(self->header.e_machine), self->target->processor);
        return fail_hint(error, "for a Linux program: oledsim run -- PROGRAM\n"
                                "for an ESP32 or ESP8266, run its source: oledsim run sketch.ino\n"
                                "other firmware can be built natively: see docs/native-drivers.md");
    }
    if (self->header.e_type != ET_EXEC) {
        return fail(error, "%s: an object file, which must be linked before it can run",
                    self->name);
    }
    return read_segments(self, error) && read_sections(self, error);
}

bool load_elf(stream *in, const load_target *target, failure *error)
{
    int descriptor = stream_descriptor(in, error);
    if (descriptor < 0) {
        return false;
    }
    elf_version(EV_CURRENT);
    elf_reader reader = {
        .name = stream_name(in), .target = target, .elf = elf_begin(descriptor, ELF_C_READ, NULL)};
    bool read = read_elf(&reader, error);
    elf_end(reader.elf);
    close(descriptor);
    return read;
}
