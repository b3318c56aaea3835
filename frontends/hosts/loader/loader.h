/* The readers of firmware files, and what a host gives them to fill. The emulators' own loaders
 * are not used, because they trust their input. */
#ifndef OLEDSIM_HOSTS_LOADER_LOADER_H
#define OLEDSIM_HOSTS_LOADER_LOADER_H

#include "base/stream.h"

typedef struct {
    const char *processor; /* for messages: "AVR" */
    unsigned elf_machine;
    void *context;
    /* Stores bytes at their load address. False if no such processor has room there. */
    bool (*place)(void *context, uint64_t address, const uint8_t *bytes, size_t count);
    /* These two see what else an ELF file holds, and may be NULL. */
    void (*on_section)(void *context, const char *name, const uint8_t *bytes, size_t size);
    void (*on_function)(void *context, const char *name, uint32_t address, uint32_t size);
    /* An ELF segment at or above this address is not for the chip, and need not fit. */
    uint64_t optional_from;
} load_target;

/* Each takes a stream that is at its start. */
bool load_elf(stream *in, const load_target *target, failure *error);
bool load_intel_hex(stream *in, const load_target *target, failure *error);

static inline uint32_t little_endian_32(const uint8_t *bytes)
{
    return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

#endif
