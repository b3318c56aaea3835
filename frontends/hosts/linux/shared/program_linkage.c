/* Whether the preload library can reach a program, from its ELF headers. */
#include <fcntl.h>
#include <limits.h>
#include <link.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "hosts/linux/shared/call_trap.h"

#define GO_SECTION ".go.buildinfo"

static int open_to_read(const char *path)
{
    return open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
}

/* Opens the file that execvp would run, or gives -1. */
static int open_on_path(const char *name)
{
    for (const char *folder = getenv("PATH"); folder != NULL && *folder != '\0';) {
        int length = (int)strcspn(folder, ":");
        char path[PATH_MAX];
        snprintf(path, sizeof path, "%.*s/%s", length, folder, name);
        if (access(path, X_OK) == 0) {
            return open_to_read(path);
        }
        folder += length + (folder[length] == ':');
    }
    return -1;
}

static bool read_at(int file, void *into, size_t size, size_t offset)
{
    return pread(file, into, size, (off_t)offset) == (ssize_t)size;
}

static bool is_static(int file, const ElfW(Ehdr) * header)
{
    for (size_t i = 0; i < header->e_phnum; i++) {
        ElfW(Phdr) segment;
        if (!read_at(file, &segment, sizeof segment, header->e_phoff + i * sizeof segment) ||
            segment.p_type == PT_INTERP) {
            return false;
        }
    }
    return true;
}

static bool read_section(int file, const ElfW(Ehdr) * header, size_t index, ElfW(Shdr) * section)
{
    return index < header->e_shnum &&
           read_at(file, section, sizeof *section, header->e_shoff + index * sizeof *section);
}

/* Go makes its own system calls even where it is linked to the C library. */
static bool is_go(int file, const ElfW(Ehdr) * header)
{
    ElfW(Shdr) names;
    char text[4096];
    if (!read_section(file, header, header->e_shstrndx, &names)) {
        return false;
    }
    size_t size = names.sh_size < sizeof text ? names.sh_size : sizeof text;
    return read_at(file, text, size, names.sh_offset) &&
           memmem(text, size, GO_SECTION, sizeof GO_SECTION) != NULL;
}

static program_linkage linkage_of_elf(int file)
{
    ElfW(Ehdr) header;
    if (!read_at(file, &header, sizeof header, 0) || memcmp(header.e_ident, ELFMAG, SELFMAG) != 0) {
        return PROGRAM_CALLS_LIBRARY;
    }
    extern const ElfW(Ehdr) own_header __asm__("__ehdr_start")
        __attribute__((visibility("hidden")));
    if (header.e_machine != own_header.e_machine) {
        return PROGRAM_IS_FOREIGN;
    }
    return is_static(file, &header) || is_go(file, &header) ? PROGRAM_CALLS_KERNEL
                                                            : PROGRAM_CALLS_LIBRARY;
}

/* Gives a script's interpreter in place of the script. */
static int follow_script(int file)
{
    char line[256] = "";
    if (pread(file, line, sizeof line - 1, 0) < 2 || strncmp(line, "#!", 2) != 0) {
        return file;
    }
    close(file);
    char *interpreter = line + 2 + strspn(line + 2, " \t");
    interpreter[strcspn(interpreter, " \t\n")] = '\0';
    return open_to_read(interpreter);
}

program_linkage program_linkage_of(const char *name, bool searches_path)
{
    int file = searches_path && strchr(name, '/') == NULL ? open_on_path(name) : open_to_read(name);
    file = file >= 0 ? follow_script(file) : file;
    if (file < 0) {
        return PROGRAM_CALLS_LIBRARY;
    }
    program_linkage linkage = linkage_of_elf(file);
    close(file);
    return linkage;
}
