/* Bytes as Saleae's analysers write them, in whichever radix was on the screen. */
#ifndef OLEDSIM_READERS_ANALYSER_RADIX_H
#define OLEDSIM_READERS_ANALYSER_RADIX_H

#include <stdbool.h>
#include <stdint.h>

/* What a table's cells show about those that do not say their radix: "5" is 5 or the letter 35h,
 * and "40" is 28h or 40h. It starts zeroed. */
typedef struct {
    bool letters, escapes, full_stop; /* signs of ASCII */
    bool hex_letters, long_binary;
} radix_evidence;

void radix_note(radix_evidence *evidence, const char *cell);
/* ASCII in which every byte that cannot be printed has become a full stop. */
bool radix_loses_bytes(const radix_evidence *evidence);
bool radix_read(const radix_evidence *evidence, const char *cell, uint8_t *byte);

#endif
