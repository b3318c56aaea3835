/* Small things done to the words of a file. Letter case never matters. */
#ifndef OLEDSIM_READERS_SHARED_CASELESS_H
#define OLEDSIM_READERS_SHARED_CASELESS_H

#include <stdbool.h>
#include <stdint.h>

/* Drops spaces, tabs and no-break spaces from both ends, in place. */
char *trim(char *text);
bool same_word(const char *a, const char *b);
bool starts_with(const char *text, const char *prefix);
/* `choices` has a bar between each two: "s|sec|second". */
bool is_one_of(const char *text, const char *choices);
/* Nothing but digits of that radix, and not too many of them. */
bool parse_unsigned(const char *text, unsigned radix, uint64_t *number);

#endif
