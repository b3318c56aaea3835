/* An XBM is C source:
 *
 *     #define logo_width 16
 *     #define logo_height 1
 *     static const unsigned char logo_bits[] PROGMEM = { 0x01, 0x80 };
 *
 * Each row begins a new element, and an element's lowest bit is its leftmost dot. The elements are
 * bytes, or 16 bits wide in the older form, whose array is of `short`. */
#include "image/xbm_file.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_TOKEN = 127 };

typedef struct {
    const char *name;
    const uint8_t *next, *end;
    int line;
    char token[LONGEST_TOKEN + 1]; /* a word, a number or one other character; "" at the end */
} tokeniser;

static bool comes_next(const tokeniser *text, const char *wanted)
{
    size_t length = strlen(wanted);
    return (size_t)(text->end - text->next) >= length && memcmp(text->next, wanted, length) == 0;
}

static void skip_past(tokeniser *text, const char *closer)
{
    for (bool found = false; !found && text->next < text->end;) {
        found = comes_next(text, closer);
        text->line += *text->next == '\n';
        text->next += found ? strlen(closer) : 1;
    }
}

static void skip_blanks_and_comments(tokeniser *text)
{
    while (text->next < text->end) {
        if (comes_next(text, "/*") || comes_next(text, "//")) {
            text->next += 2;
            skip_past(text, text->next[-1] == '*' ? "*/" : "\n");
        } else if (isspace(*text->next)) {
            text->line += *text->next++ == '\n';
        } else {
            return;
        }
    }
}

static bool is_word_character(uint8_t c)
{
    return isalnum(c) || c == '_';
}

/* Of a word that is too long only the end is kept, since that says what it defines. */
static bool next_token(tokeniser *text)
{
    skip_blanks_and_comments(text);
    const uint8_t *start = text->next;
    while (text->next < text->end && is_word_character(*text->next)) {
        text->next++;
    }
    text->next += text->next == start && start < text->end;
    size_t length = (size_t)(text->next - start);
    length = length < LONGEST_TOKEN ? length : LONGEST_TOKEN;
    memcpy(text->token, text->next - length, length);
    text->token[length] = '\0';
    return length > 0;
}

static bool token_is(const tokeniser *text, const char *word)
{
    return strcmp(text->token, word) == 0;
}

static bool token_ends_in(const tokeniser *text, const char *ending)
{
    size_t length = strlen(text->token);
    return length >= strlen(ending) &&
           strcasecmp(text->token + length - strlen(ending), ending) == 0;
}

/* A C integer constant, or -1. */
static int64_t token_value(const tokeniser *text)
{
    bool is_binary = strncasecmp(text->token, "0b", 2) == 0;
    const char *digits = text->token + (is_binary ? 2 : 0);
    char *rest = NULL;
    int64_t value = strtoll(digits, &rest, is_binary ? 2 : 0);
    return isdigit((unsigned char)digits[0]) && *rest == '\0' ? value : -1;
}

typedef struct {
    int64_t width, height; /* -1 where there is none */
    int element_bits;
} xbm_header;

/* Reads up to the brace that opens the array. */
static xbm_header read_header(tokeniser *text)
{
    xbm_header header = {-1, -1, 8};
    bool in_define = false;
    while (next_token(text) && !token_is(text, "{")) {
        in_define |= token_is(text, "define");
        if (token_is(text, "short") || token_is(text, "uint16_t")) {
            header.element_bits = 16;
        } else if (in_define && (token_ends_in(text, "width") || token_ends_in(text, "height"))) {
            int64_t *size = token_ends_in(text, "width") ? &header.width : &header.height;
            next_token(text);
            *size = token_value(text);
            in_define = false;
        }
    }
    return header;
}

static bool read_elements(tokeniser *text, int element_bits, raster *image, failure *error)
{
    int per_row = (image->width + element_bits - 1) / element_bits;
    int total = per_row * image->height;
    for (int i = 0; i < total; i++) {
        if (!next_token(text) || token_is(text, "}")) {
            return fail(error, "%s:%d: the array ends after %d of its %d numbers", text->name,
                        text->line, i, total);
        }
        int64_t value = token_value(text);
        if (value < 0 || value >> element_bits != 0) {
            return fail(error, "%s:%d: number %d of the array is not a value of %d bits",
                        text->name, text->line, i + 1, element_bits);
        }
        int left = i % per_row * element_bits;
        for (int bit = 0; bit < element_bits && left + bit < image->width; bit++) {
            raster_set(image, left + bit, i / per_row, value >> bit & 1 ? RASTER_WHITE : 0);
        }
        skip_blanks_and_comments(text);
        text->next += comes_next(text, ",");
    }
    return (next_token(text) && token_is(text, "}")) ||
           fail(error, "%s:%d: the array does not close after the %d numbers of %d x %d dots",
                text->name, text->line, total, image->width, image->height);
}

bool xbm_recognise(const uint8_t *bytes, size_t size)
{
    tokeniser text = {.next = bytes, .end = bytes + size};
    return next_token(&text) && token_is(&text, "#") && next_token(&text) &&
           (token_is(&text, "define") || token_is(&text, "ifndef") || token_is(&text, "include") ||
            token_is(&text, "pragma"));
}

bool xbm_decode(const char *name, const uint8_t *bytes, size_t size, raster *image, failure *error)
{
    tokeniser text = {.name = name, .next = bytes, .end = bytes + size, .line = 1};
    xbm_header header = read_header(&text);
    if (header.width < 0 || header.height < 0) {
        fail(error, "%s:%d: the XBM gives no %s before its array", name, text.line,
             header.width < 0 ? "width" : "height");
        return fail_hint(error,
                         "begin it with `#define NAME_width 128` and `#define NAME_height 64`");
    }
    return raster_create_for(name, header.width, header.height, image, error) &&
           read_elements(&text, header.element_bits, image, error);
}
