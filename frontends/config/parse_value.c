#include "config/parse_value.h"

#include <ctype.h>
#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_NAME = 63 };

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

static bool same_letter(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Insertions, deletions, replacements and swaps of neighbours. */
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length)
{
    size_t cost[LONGEST_NAME + 1][LONGEST_NAME + 1];
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            cost[i][j] = smaller(smaller(cost[i - 1][j], cost[i][j - 1]) + 1,
                                 cost[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1])) {
                cost[i][j] = smaller(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[a_length][b_length];
}

void suggestion_offer(suggestion *self, const char *name)
{
    size_t typed_length = strlen(self->typed);
    size_t name_length = strlen(name);
    if (typed_length == 0 || typed_length > LONGEST_NAME || name_length > LONGEST_NAME) {
        return;
    }
    size_t distance = edit_distance(self->typed, typed_length, name, name_length);
    bool is_close = distance <= smaller(3, (typed_length + 1) / 3);
    bool is_part = typed_length >= 3 && strcasestr(name, self->typed) != NULL;
    if (is_part) {
        distance = smaller(distance, 2);
    }
    if ((is_close || is_part) && (self->best[0] == '\0' || distance < self->distance)) {
        snprintf(self->best, sizeof self->best, "%s", name);
        self->distance = distance;
    }
}

bool suggestion_hint(const suggestion *self, const char *prefix, const char *fallback,
                     failure *error)
{
    if (self->best[0] == '\0') {
        return fail_hint(error, "%s", fallback);
    }
    return fail_hint(error, "did you mean %s%s?\n%s", prefix, self->best, fallback);
}

bool fail_within(failure *error, const char *format, ...)
{
    failure inner = *error;
    char place[sizeof error->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(place, sizeof place, format, arguments);
    va_end(arguments);
    fail(error, "%s: %s", place, inner.message);
    return fail_hint(error, "%s", inner.hint);
}

bool parse_choice(const char *text, const char *choices, int *index, failure *error)
{
    *index = 0;
    for (const char *choice = choices; *choice != '\0'; ++*index) {
        size_t length = strcspn(choice, "|");
        if (strlen(text) == length && strncasecmp(text, choice, length) == 0) {
            return true;
        }
        choice += length + (choice[length] == '|');
    }
    return fail(error, "\"%s\" is not one of %s", text, choices);
}

bool parse_whole(const char *text, long long low, long long high, long long *value, failure *error)
{
    char *end = NULL;
    errno = 0;
    *value = strtoll(text, &end, strncasecmp(text, "0x", 2) == 0 ? 16 : 10);
    if (end == text || *end != '\0' || errno != 0 || *value < low || *value > high) {
        return fail(error, "\"%s\" is not a whole number from %lld to %lld", text, low, high);
    }
    return true;
}

bool parse_switch(const char *text, bool *value, failure *error)
{
    int index = 0;
    if (!parse_choice(text, "no|yes|false|true|off|on|0|1", &index, error)) {
        return fail(error, "\"%s\" is neither yes nor no", text);
    }
    *value = index % 2 == 1;
    return true;
}
