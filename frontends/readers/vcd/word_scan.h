/* Finds where words begin and end, and where time stamps begin, 64 bytes at a time. Bytes 01h to
 * 20h are white space. */
#ifndef OLEDSIM_READERS_VCD_WORD_SCAN_H
#define OLEDSIM_READERS_VCD_WORD_SCAN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "readers/shared/eight_bytes.h"

#define SCAN_BLOCK 64
#define SCAN_ENOUGH 4096 /* bounds */

typedef struct {
    size_t scanned;  /* bytes, in whole blocks */
    size_t newlines; /* among them */
    size_t count;
    /* Offsets, in turn of a word's first byte and of the byte after its last. */
    uint32_t bounds[SCAN_ENOUGH + 2 * SCAN_BLOCK];
} scan_result;

/* Stops at the end of the block that holds the last byte, or once it has SCAN_ENOUGH bounds. */
typedef void scanner(const char *text, size_t size, char newline, scan_result *result);

/* Those that this processor can run, from the portable one (0) to the fastest; then NULL. */
scanner *scanner_at(size_t index);

#define STAMPS_ENOUGH 512

typedef struct {
    size_t count;
    uint32_t offsets[STAMPS_ENOUGH + SCAN_BLOCK];
} stamp_list;

/* Lists each # that follows a line feed. Stops at the end of the block that holds the last byte,
 * or once it has STAMPS_ENOUGH of them. */
typedef void stamp_scanner(const char *text, size_t size, stamp_list *found);

/* As scanner_at. */
stamp_scanner *stamp_scanner_at(size_t index);

#if defined(__x86_64__)
#define WITH_AVX2 __attribute__((target("avx2,bmi,popcnt")))

/* Whether a function that is marked WITH_AVX2 may be called. */
static inline bool has_avx2(void)
{
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi");
}
#endif

static inline bool is_white_space(char byte)
{
    return (uint8_t)(byte - 1) < ' ';
}

#endif
