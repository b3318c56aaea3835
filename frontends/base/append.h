/* Builds a message in a buffer of fixed size. */
#ifndef OLEDSIM_BASE_APPEND_H
#define OLEDSIM_BASE_APPEND_H

#include "base/failure.h"

/* Adds to text, after `separator` unless text is empty. What does not fit is dropped. */
void append(char *text, size_t size, const char *separator, const char *format, ...)
    PRINTF_LIKE(4, 5);

#endif
