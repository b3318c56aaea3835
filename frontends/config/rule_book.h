/* Every rule, explained. */
#ifndef OLEDSIM_CONFIG_RULE_BOOK_H
#define OLEDSIM_CONFIG_RULE_BOOK_H

#include <stddef.h>

typedef struct {
    const char *name;     /* every timing symbol has an entry of its own */
    const char *severity; /* "error", "note or warning", ... */
    const char *when;
    const char *cure;
} rule_entry;

size_t rule_book_count(void);
const rule_entry *rule_book_at(size_t index);
/* In any letter case; NULL if there is no such rule. */
const rule_entry *rule_book_find(const char *name);

#endif
