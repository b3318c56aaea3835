#include "base/text.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

static bool is_printable(uint32_t code)
{
    bool control = code < 0x20 || (code >= 0x7F && code < 0xA0);
    bool surrogate = code >= 0xD800 && code < 0xE000;
    bool reorders = (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
    return !control && !surrogate && !reorders && code != 0xFFFE && code != 0xFFFF &&
           code <= 0x10FFFF;
}

size_t text_printable_length(const char *text, size_t available)
{
    static const uint32_t smallest_code[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    if (available == 0) {
        return 0;
    }
    if (bytes[0] < 0x80) {
        return is_printable(bytes[0]) ? 1 : 0;
    }
    size_t length = 0;
    while (length < 5 && (bytes[0] & (0x80U >> length))) {
        length++;
    }
    if (length < 2 || length > 4 || length > available) {
        return 0;
    }
    uint32_t code = bytes[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return 0;
        }
        code = code << 6 | (bytes[i] & 0x3FU);
    }
    return code >= smallest_code[length] && is_printable(code) ? length : 0;
}

void text_print_span(FILE *out, const char *text, size_t length)
{
    for (size_t at = 0; at < length;) {
        size_t printable = text_printable_length(text + at, length - at);
        if (printable > 0) {
            fwrite(text + at, 1, printable, out);
            at += printable;
        } else {
            fprintf(out, "\\x%02X", (unsigned char)text[at++]);
        }
    }
}

void text_print(FILE *out, const char *text)
{
    text_print_span(out, text, strlen(text));
}
