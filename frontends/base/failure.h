/* Why something could not be done, in words for the user. */
#ifndef OLEDSIM_BASE_FAILURE_H
#define OLEDSIM_BASE_FAILURE_H

#include <stdbool.h>
#include <stdio.h>

#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))

typedef struct {
    char message[1024]; /* "FILE:LINE: cause" or "FILE: place: cause" */
    char hint[2048];    /* what to try; may hold several lines, or nothing */
} failure;

/* Each returns false, so that a caller can `return fail(...)`. fail clears the hint. */
bool fail(failure *error, const char *format, ...) PRINTF_LIKE(2, 3);
bool fail_hint(failure *error, const char *format, ...) PRINTF_LIKE(2, 3);
/* "PATH: cannot ACTION: " and the text of errno. */
bool fail_errno(failure *error, const char *path, const char *action);
bool fail_memory(failure *error);

void failure_print(const failure *error, FILE *out);

#endif
