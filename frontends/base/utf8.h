/* UTF-8 out of whatever a text file holds. */
#ifndef OLEDSIM_BASE_UTF8_H
#define OLEDSIM_BASE_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define UTF8_MAX_BYTES 4
#define UTF8_REPLACEMENT 0xFFFD
/* How much longer utf8_from_legacy can make a text. */
#define UTF8_LEGACY_GROWTH 3

/* Gives the number of bytes written. */
size_t utf8_encode(uint32_t code, char *out);
bool utf8_is_valid(const char *text, size_t length);
/* Converts Windows-1252 in place, and gives the new length. */
size_t utf8_from_legacy(char *text, size_t length);
/* Undoes, in place, what pasting from a page or a terminal brings: wide spaces, the minus sign and
 * colour codes. The text ends in a zero byte before and after. Gives the new length. */
size_t utf8_make_plain(char *text);

#endif
