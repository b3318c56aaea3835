/* Eight bytes of text at a time, in one integer. */
#ifndef OLEDSIM_READERS_SHARED_EIGHT_BYTES_H
#define OLEDSIM_READERS_SHARED_EIGHT_BYTES_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define EACH_BYTE(value) (UINT64_C(0x0101010101010101) * (uint8_t)(value))

/* Eight bytes, the first in the lowest bits. */
static inline uint64_t load_eight(const char *text)
{
    uint64_t bytes;
    memcpy(&bytes, text, sizeof bytes);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    bytes = __builtin_bswap64(bytes);
#endif
    return bytes;
}

/* These two take bytes from which '0' has been taken away. */
static inline bool are_digits(uint64_t digits)
{
    return (((digits + EACH_BYTE(0x80 - 10)) | digits) & EACH_BYTE(0x80)) == 0;
}

/* Joins neighbours into pairs, pairs into fours, and those into one number. */
static inline uint64_t digits_value(uint64_t digits)
{
    digits = (digits * (1 + (10 << 8)) >> 8) & UINT64_C(0x00FF00FF00FF00FF);
    digits = (digits * (1 + (100 << 16)) >> 16) & UINT64_C(0x0000FFFF0000FFFF);
    return digits * (1 + (UINT64_C(10000) << 32)) >> 32;
}

#endif
