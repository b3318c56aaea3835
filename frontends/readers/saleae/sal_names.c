/* jsmn cuts the JSON into tokens, each followed by those inside it. A key counts as holding its
 * value. */
#include "readers/saleae/sal_names.h"

#include <stdlib.h>
#include <string.h>

#define JSMN_STATIC
#define JSMN_STRICT
#define JSMN_PARENT_LINKS
#include <jsmn.h>

#include "base/utf8.h"
#include "readers/shared/caseless.h"

enum { NONE = -1 };

struct sal_names {
    char *text; /* each string in it has been unescaped, and ends in a zero byte */
    jsmntok_t *tokens;
    int count;
};

/* Reads the four digits after a \u, which jsmn has checked. */
static uint32_t read_unit(const char **at)
{
    char digits[5] = {0};
    memcpy(digits, *at, 4);
    *at += 4;
    return (uint32_t)strtoul(digits, NULL, 16);
}

/* JSON spells a character above FFFFh as two UTF-16 surrogates. */
static uint32_t read_character(const char **at)
{
    uint32_t first = read_unit(at);
    if (first < 0xD800 || first > 0xDFFF) {
        return first;
    }
    if (first < 0xDC00 && strncmp(*at, "\\u", 2) == 0) {
        *at += 2;
        uint32_t second = read_unit(at);
        if (second >= 0xDC00 && second <= 0xDFFF) {
            return 0x10000 + ((first - 0xD800) << 10) + (second - 0xDC00);
        }
    }
    return UTF8_REPLACEMENT;
}

static void unescape(char *text)
{
    static const char letters[] = "bfnrt";
    static const char controls[] = "\b\f\n\r\t";
    for (const char *at = text; *at != '\0';) {
        if (*at != '\\') {
            *text++ = *at++;
            continue;
        }
        char kind = at[1];
        const char *letter = strchr(letters, kind);
        at += 2;
        if (kind == 'u') {
            text += utf8_encode(read_character(&at), text);
        } else {
            *text++ = *(letter != NULL ? &controls[letter - letters] : &kind);
        }
    }
    *text = '\0';
}

static bool cut_into_tokens(sal_names *self, const char *file, failure *error)
{
    size_t length = strlen(self->text);
    jsmn_parser parser;
    jsmn_init(&parser);
    int count = jsmn_parse(&parser, self->text, length, NULL, 0);
    if (count > 0) {
        self->tokens = calloc((size_t)count, sizeof *self->tokens);
        if (self->tokens == NULL) {
            return fail_memory(error);
        }
        jsmn_init(&parser);
        self->count = jsmn_parse(&parser, self->text, length, self->tokens, (unsigned)count);
    }
    return (self->count > 0 && self->tokens != NULL) ||
           fail(error, "%s: meta.json: byte %u: this is not JSON", file, parser.pos);
}

sal_names *sal_names_parse(const char *json, const char *file, failure *error)
{
    sal_names *self = calloc(1, sizeof *self);
    if (self == NULL || (self->text = strdup(json)) == NULL) {
        free(self);
        fail_memory(error);
        return NULL;
    }
    if (!cut_into_tokens(self, file, error)) {
        sal_names_free(self);
        return NULL;
    }
    for (int i = 0; i < self->count; i++) {
        if (self->tokens[i].type == JSMN_STRING) {
            self->text[self->tokens[i].end] = '\0';
            unescape(self->text + self->tokens[i].start);
        }
    }
    return self;
}

static bool is_a(const sal_names *self, int token, jsmntype_t type)
{
    return token != NONE && self->tokens[token].type == type;
}

static const char *string_of(const sal_names *self, int token)
{
    return is_a(self, token, JSMN_STRING) ? self->text + self->tokens[token].start : NULL;
}

/* The next token after `previous` that lies directly in `parent`. */
static int next_child(const sal_names *self, int parent, int previous)
{
    for (int i = previous + 1; i < self->count && self->tokens[i].parent >= parent; i++) {
        if (self->tokens[i].parent == parent) {
            return i;
        }
    }
    return NONE;
}

static int member_of(const sal_names *self, int object, const char *name)
{
    int key = object;
    while (is_a(self, object, JSMN_OBJECT) && (key = next_child(self, object, key)) != NONE) {
        const char *text = string_of(self, key);
        if (text != NULL && strcmp(text, name) == 0) {
            return next_child(self, key, key);
        }
    }
    return NONE;
}

static bool is_number(const sal_names *self, int token, unsigned number)
{
    if (!is_a(self, token, JSMN_PRIMITIVE)) {
        return false;
    }
    char *end = NULL;
    return strtoll(self->text + self->tokens[token].start, &end, 10) == number &&
           end == self->text + self->tokens[token].end;
}

/* The shape of the rows varies between releases of Logic 2. */
const char *sal_names_find(const sal_names *names, unsigned number)
{
    int rows = member_of(names, member_of(names, 0, "data"), "rowsSettings");
    int row = rows;
    while (is_a(names, rows, JSMN_ARRAY) && (row = next_child(names, rows, row)) != NONE) {
        int channel = member_of(names, row, "channel");
        channel = is_a(names, channel, JSMN_OBJECT) ? channel : row;
        int index = member_of(names, channel, "deviceChannel");
        index = index != NONE ? index : member_of(names, channel, "index");
        const char *type = string_of(names, member_of(names, channel, "type"));
        if (is_number(names, index, number) && (type == NULL || !same_word(type, "Analog"))) {
            return string_of(names, member_of(names, row, "name"));
        }
    }
    return NULL;
}

void sal_names_free(sal_names *names)
{
    if (names != NULL) {
        free(names->tokens);
        free(names->text);
        free(names);
    }
}
