/* Users' text (file, signal and module names) made safe to show. */
#ifndef OLEDSIM_BASE_TEXT_H
#define OLEDSIM_BASE_TEXT_H

#include <stddef.h>
#include <stdio.h>

/* The length of the printable UTF-8 character at text, or 0 for a control code or a stray byte. */
size_t text_printable_length(const char *text, size_t available);

/* For terminals: whatever is not printable comes out as \xNN. */
void text_print(FILE *out, const char *text);
void text_print_span(FILE *out, const char *text, size_t length);

#endif
