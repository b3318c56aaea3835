#include "readers/shared/caseless.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

static bool is_no_break_space(const char *text)
{
    return text[0] == '\xC2' && text[1] == '\xA0';
}

char *trim(char *text)
{
    while (*text == ' ' || *text == '\t' || is_no_break_space(text)) {
        text += is_no_break_space(text) ? 2 : 1;
    }
    char *end = text + strlen(text);
    for (;;) {
        if (end > text && (end[-1] == ' ' || end[-1] == '\t')) {
            end--;
        } else if (end - text >= 2 && is_no_break_space(end - 2)) {
            end -= 2;
        } else {
            *end = '\0';
            return text;
        }
    }
}

bool same_word(const char *a, const char *b)
{
    return strcasecmp(a, b) == 0;
}

bool starts_with(const char *text, const char *prefix)
{
    return strncasecmp(text, prefix, strlen(prefix)) == 0;
}

bool is_one_of(const char *text, const char *choices)
{
    size_t wanted = strlen(text);
    for (;; choices++) {
        size_t length = strcspn(choices, "|");
        if (length == wanted && strncasecmp(text, choices, length) == 0) {
            return true;
        }
        choices += length;
        if (*choices == '\0') {
            return false;
        }
    }
}

bool parse_unsigned(const char *text, unsigned radix, uint64_t *number)
{
    uint64_t value = 0;
    for (const char *at = text; *at != '\0'; at++) {
        int letter = tolower((unsigned char)*at);
        unsigned digit = (unsigned)(isdigit(letter) ? letter - '0' : letter - 'a' + 10);
        if (!isxdigit(letter) || digit >= radix || value > (UINT64_MAX - digit) / radix) {
            return false;
        }
        value = value * radix + digit;
    }
    if (*text != '\0') {
        *number = value;
    }
    return *text != '\0';
}
