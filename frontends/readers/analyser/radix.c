#include "readers/analyser/radix.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "readers/shared/caseless.h"

/* Digits may be grouped by spaces, as in "0b 0011 1100". */
static bool parse_digits(const char *text, size_t length, unsigned radix, uint8_t *byte)
{
    char digits[96];
    size_t count = 0;
    for (size_t i = 0; i < length; i++) {
        if (count + 1 == sizeof digits) {
            return false;
        }
        if (text[i] != ' ') {
            digits[count++] = text[i];
        }
    }
    digits[count] = '\0';
    uint64_t value = 0;
    if (!parse_unsigned(digits, radix, &value) || value > UINT8_MAX) {
        return false;
    }
    *byte = (uint8_t)value;
    return true;
}

/* "0x3C", "0b00111100", or "< (0x3C)" from the mode that shows ASCII and hex. */
static bool parse_prefixed(const char *cell, uint8_t *byte)
{
    size_t length = strlen(cell);
    const char *bracket = strrchr(cell, '(');
    if (bracket != NULL && starts_with(bracket, "(0x") && cell[length - 1] == ')') {
        return parse_digits(bracket + 3, strlen(bracket) - 4, 16, byte);
    }
    unsigned radix = starts_with(cell, "0x") ? 16 : starts_with(cell, "0b") ? 2 : 0;
    return radix != 0 && parse_digits(cell + 2, length - 2, radix, byte);
}

/* What ASCII cannot show: '13' in decimal from Logic 1.x, and \r or \x0D from Logic 2. */
static bool parse_escape(const char *cell, uint8_t *byte)
{
    static const struct {
        const char *text;
        uint8_t byte;
    } named[] = {{"COMMA", ','}, {"' '", ' '},  {"\"\"\"", '"'}, {"\\\\", '\\'},
                 {"\\0", 0},     {"\\a", '\a'}, {"\\b", '\b'},   {"\\t", '\t'},
                 {"\\n", '\n'},  {"\\v", '\v'}, {"\\f", '\f'},   {"\\r", '\r'}};
    if (strpbrk(cell, "\\'\"Mm") == NULL) {
        return false;
    }
    for (size_t i = 0; i < sizeof named / sizeof named[0]; i++) {
        if (same_word(cell, named[i].text)) {
            *byte = named[i].byte;
            return true;
        }
    }
    size_t length = strlen(cell);
    if (length > 2 && cell[0] == '\'' && cell[length - 1] == '\'') {
        return parse_digits(cell + 1, length - 2, 10, byte);
    }
    return starts_with(cell, "\\x") && parse_digits(cell + 2, length - 2, 16, byte);
}

void radix_note(radix_evidence *evidence, const char *cell)
{
    uint8_t byte = 0;
    size_t length = strlen(cell);
    if (length == 0 || parse_prefixed(cell, &byte)) {
        return;
    }
    if (parse_escape(cell, &byte)) {
        evidence->escapes = true;
    } else if (length == 1 && !isxdigit((unsigned char)cell[0])) {
        evidence->letters = true;
        evidence->full_stop |= cell[0] == '.';
    } else if (length >= 7 && parse_digits(cell, length, 2, &byte)) {
        evidence->long_binary = true;
    } else if (length == 2 && parse_digits(cell, length, 16, &byte)) {
        evidence->hex_letters |= !parse_digits(cell, length, 10, &byte);
    }
}

bool radix_loses_bytes(const radix_evidence *evidence)
{
    return evidence->full_stop && !evidence->escapes;
}

bool radix_read(const radix_evidence *evidence, const char *cell, uint8_t *byte)
{
    if (parse_prefixed(cell, byte) || parse_escape(cell, byte)) {
        return true;
    }
    size_t length = strlen(cell);
    if (evidence->letters || evidence->escapes) {
        *byte = (uint8_t)cell[0];
        return length == 1;
    }
    return parse_digits(cell, length,
                        evidence->long_binary   ? 2
                        : evidence->hex_letters ? 16
                                                : 10,
                        byte);
}
