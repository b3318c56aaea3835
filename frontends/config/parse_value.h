/* Telling users what is wrong with something that they typed. */
#ifndef OLEDSIM_CONFIG_PARSE_VALUE_H
#define OLEDSIM_CONFIG_PARSE_VALUE_H

#include "base/failure.h"

/* The known name that is most like a mistyped one. Set `typed`, zero the rest, and offer names. */
typedef struct {
    const char *typed;
    char best[64]; /* "" while none is close */
    size_t distance;
} suggestion;

void suggestion_offer(suggestion *self, const char *name);
/* Hints at the best name, after `prefix`, or gives the fallback if none was close. False. */
bool suggestion_hint(const suggestion *self, const char *prefix, const char *fallback,
                     failure *error);

/* Puts a place and ": " before the message, and keeps the hint. False. */
bool fail_within(failure *error, const char *format, ...) PRINTF_LIKE(2, 3);

/* The index of `text`, in any letter case, among "one|two|three". Fails with that list. */
bool parse_choice(const char *text, const char *choices, int *index, failure *error);
/* A whole number, decimal or with 0x. */
bool parse_whole(const char *text, long long low, long long high, long long *value, failure *error);
/* yes, true, on or 1; no, false, off or 0. */
bool parse_switch(const char *text, bool *value, failure *error);

#endif
