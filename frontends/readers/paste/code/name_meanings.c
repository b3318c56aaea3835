/* What the names in a display's driver say about the bytes that they carry. */
#include <ctype.h>
#include <strings.h>

#include "readers/paste/code/code.h"

enum { LONGEST_NAME = 128 };

static bool is_listed(const char *text, size_t length, const char *choices)
{
    for (const char *at = choices;; at++) {
        size_t wanted = strcspn(at, "|");
        if (wanted == length && strncasecmp(text, at, wanted) == 0) {
            return true;
        }
        at += wanted;
        if (*at == '\0') {
            return false;
        }
    }
}

bool name_contains(const token *name, const char *parts)
{
    char lower[LONGEST_NAME + 1];
    size_t length = name->kind != TOKEN_NAME      ? 0
                    : name->length < LONGEST_NAME ? name->length
                                                  : LONGEST_NAME;
    for (size_t i = 0; i < length; i++) {
        lower[i] = (char)tolower((unsigned char)name->text[i]);
    }
    for (const char *at = parts;; at++) {
        size_t wanted = strcspn(at, "|");
        if (memmem(lower, length, at, wanted) != NULL) {
            return true;
        }
        at += wanted;
        if (*at == '\0') {
            return false;
        }
    }
}

/* A word ends at a mark, or where a capital follows a small letter. */
static size_t word_length(const char *text, size_t room)
{
    size_t length = 0;
    while (length < room && isalnum((unsigned char)text[length]) &&
           !(length > 0 && isupper((unsigned char)text[length]) &&
             islower((unsigned char)text[length - 1]))) {
        length++;
    }
    return length;
}

bool name_has_word(const token *name, const char *words)
{
    for (size_t at = 0; name->kind == TOKEN_NAME && at < name->length && at < LONGEST_NAME;) {
        size_t length = word_length(name->text + at, name->length - at);
        if (length > 0 && is_listed(name->text + at, length, words)) {
            return true;
        }
        at += length > 0 ? length : 1;
    }
    return false;
}

token name_last_part(const token *name)
{
    token last = *name;
    uint32_t start = name->length;
    while (start > 0 && strchr(".>:", name->text[start - 1]) == NULL) {
        start--;
    }
    last.text += start;
    last.length -= start;
    return last;
}

bool name_is_macro_like(const token *name)
{
    token last = name_last_part(name);
    size_t capitals = 0;
    size_t small = 0;
    for (size_t i = 0; name->kind == TOKEN_NAME && i < last.length; i++) {
        capitals += isupper((unsigned char)last.text[i]) != 0;
        small += islower((unsigned char)last.text[i]) != 0;
    }
    return capitals > 1 && small == 0;
}

bool name_says_setup(const token *name)
{
    token last = name_last_part(name);
    return name_contains(&last, "init|setup|set_up|begin|config|startup|boot");
}

name_meaning function_meaning(const token *name)
{
    token last = name_last_part(name);
    if (name_contains(name, "serial|uart|print|link|cmd_begin|eeprom|digital|analog|gpio|pin") ||
        name_has_word(name, "read|get|parse|receive|log|file|stdout|usb|adc|dma|is|append")) {
        return SAYS_NOTHING;
    }
    bool writes = name_contains(&last, "write|send|transfer|transmit|xfer|shiftout") ||
                  name_has_word(&last, "wr|tx|put|out|byte");
    if (name_contains(&last, "cmd|command|instruction") ||
        name_has_word(&last, "com|comm|cmnd|writecom|writec") ||
        (writes && name_has_word(&last, "c|inst|ins|ctrl|control"))) {
        return SAYS_COMMAND;
    }
    if (name_contains(&last, "data") || name_has_word(&last, "dat|writedat|writed") ||
        (writes && name_has_word(&last, "d|ram|gddram|framebuf"))) {
        return SAYS_DATA;
    }
    return writes && !name_contains(&last, "str|char|text|pixel") ? SAYS_WRITE : SAYS_NOTHING;
}

name_meaning array_meaning(const token *name)
{
    token last = name_last_part(name);
    if (name_contains(&last, "font|glyph|ascii|char")) {
        return SAYS_NOTHING;
    }
    bool is_picture = name_contains(&last, "frame|bitmap|image|logo|picture|splash|pixel") ||
                      name_has_word(&last, "img|bmp|pic|fb|gfx");
    if (name_contains(&last, "cmd|command") ||
        (!is_picture && (name_says_setup(&last) || name_has_word(&last, "seq|sequence|cfg")))) {
        return SAYS_COMMAND;
    }
    bool is_data =
        name_contains(&last, "data|buf|screen|pattern") || name_has_word(&last, "ram|gddram|vram");
    return is_picture || is_data ? SAYS_DATA : SAYS_NOTHING;
}

name_meaning flag_meaning(const token *name)
{
    /* Only the last word that is no filler counts: CMD_DISPLAY_OFF is a command, not a flag. */
    name_meaning meaning = SAYS_NOTHING;
    for (size_t at = 0; name_is_macro_like(name) && at < name->length && at < LONGEST_NAME;) {
        const char *word = name->text + at;
        size_t length = word_length(word, name->length - at);
        if (is_listed(word, length, "cmd|command|commands")) {
            meaning = SAYS_COMMAND;
        } else if (is_listed(word, length, "dat|data")) {
            meaning = SAYS_DATA;
        } else if (length > 0 && !is_listed(word, length, "mode|reg|stream|single|byte|flag")) {
            meaning = SAYS_NOTHING;
        }
        at += length > 0 ? length : 1;
    }
    return meaning;
}
