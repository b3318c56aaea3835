/* Just enough of C++'s words to find functions in it. */
#ifndef OLEDSIM_HOSTS_ARDUINO_TOKENS_H
#define OLEDSIM_HOSTS_ARDUINO_TOKENS_H

#include "text_list.h"

/* A name, a number, a literal, "::", "->" or one other character. */
typedef struct {
    const char *start;
    size_t length;
    const char *file; /* from the preprocessor's last line marker, with its quotes; or NULL */
    long line;
} token;

typedef struct {
    token *items;
    size_t count;
} token_list;

/* Comments are left out. Preprocessed text has only markers and pragmas after a #, and those lines
 * are left out too. */
token_list tokens_of(const char *text, bool is_preprocessed);
bool token_is(const token *self, const char *text);
bool token_is_name(const token *self);

#endif
