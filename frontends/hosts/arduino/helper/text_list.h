/* Strings and lists of them, for a build. The process is short-lived, so they are never freed, and
 * it exits if memory runs out. */
#ifndef OLEDSIM_HOSTS_ARDUINO_TEXT_LIST_H
#define OLEDSIM_HOSTS_ARDUINO_TEXT_LIST_H

#include <stdint.h>

#include "base/failure.h"

typedef struct {
    const char **items; /* ends in NULL, unless it is empty */
    size_t count;
} text_list;

void list_add(text_list *self, const char *text);
void list_add_all(text_list *self, const text_list *more);
bool list_has(const text_list *self, const char *text);

/* realloc, for `count` items. */
void *resized(void *items, size_t count, size_t item_size);
char *text_of(const char *format, ...) PRINTF_LIKE(1, 2);
bool ends_with(const char *text, const char *ending);
/* Adds a string to a hash (FNV-1a). Begin with 0. */
uint64_t hash_text(uint64_t hash, const char *text);

#endif
