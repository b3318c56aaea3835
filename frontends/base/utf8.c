#include "base/utf8.h"

#include <string.h>

#include "base/text.h"

size_t utf8_encode(uint32_t code, char *out)
{
    static const uint8_t lead[] = {0, 0x00, 0xC0, 0xE0, 0xF0};
    size_t length = 1U + (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    for (size_t i = length - 1; i > 0; i--) {
        out[i] = (char)(0x80 | (code & 0x3F));
        code >>= 6;
    }
    out[0] = (char)(lead[length] | code);
    return length;
}

bool utf8_is_valid(const char *text, size_t length)
{
    for (size_t at = 0; at < length;) {
        size_t step = (uint8_t)text[at] < 0x80 ? 1 : text_printable_length(text + at, length - at);
        if (step == 0) {
            return false;
        }
        at += step;
    }
    return true;
}

static uint32_t legacy_code(uint8_t byte)
{
    /* Where Windows-1252 departs from Latin-1. */
    static const uint16_t from_80[32] = {
        0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};
    return byte >= 0x80 && byte < 0xA0 ? from_80[byte - 0x80] : byte;
}

size_t utf8_from_legacy(char *text, size_t length)
{
    const char *legacy = memmove(text + (UTF8_LEGACY_GROWTH - 1) * length, text, length);
    size_t written = 0;
    for (size_t i = 0; i < length; i++) {
        written += utf8_encode(legacy_code((uint8_t)legacy[i]), text + written);
    }
    return written;
}

/* Gives the length of the decoration at the start of the text, or 0, and what it stands for. */
static size_t decoration_at(const char *text, char *plain)
{
    static const struct {
        const char *bytes;
        char plain;
    } marks[] = {{"\xC2\xA0", ' '},     {"\xE2\x80\xAF", ' '}, {"\xE2\x80\x89", ' '},
                 {"\xE2\x80\x8B", ' '}, {"\xEF\xBB\xBF", ' '}, {"\xE2\x88\x92", '-'}};
    if (text[0] == '\x1B' && text[1] == '[') {
        size_t end = 2 + strspn(text + 2, "0123456789;");
        *plain = '\0';
        return text[end] == 'm' ? end + 1 : 0;
    }
    for (size_t i = 0; i < sizeof marks / sizeof marks[0]; i++) {
        if (strncmp(text, marks[i].bytes, strlen(marks[i].bytes)) == 0) {
            *plain = marks[i].plain;
            return strlen(marks[i].bytes);
        }
    }
    return 0;
}

size_t utf8_make_plain(char *text)
{
    char *to = text + strcspn(text, "\x1B\xC2\xE2\xEF");
    for (const char *from = to; *from != '\0';) {
        char plain = '\0';
        size_t length = decoration_at(from, &plain);
        if (length == 0) {
            *to++ = *from++;
        } else if (plain != '\0') {
            *to++ = plain;
        }
        from += length;
    }
    *to = '\0';
    return (size_t)(to - text);
}
