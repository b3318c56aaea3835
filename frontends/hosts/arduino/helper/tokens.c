#include "tokens.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static bool is_word_character(char character)
{
    return isalnum((unsigned char)character) || character == '_' || character == '$' ||
           (unsigned char)character >= 0x80;
}

static const char *after(const char *text, const char *closing)
{
    const char *found = strstr(text, closing);
    return found != NULL ? found + strlen(closing) : text + strlen(text);
}

static const char *after_quotes(const char *text)
{
    char quote = *text++;
    for (; *text != '\0' && *text != quote && *text != '\n'; text++) {
        text += text[0] == '\\' && text[1] != '\0';
    }
    return text + (*text == quote);
}

static const char *after_word(const char *text)
{
    bool is_number = isdigit((unsigned char)*text);
    while (is_word_character(*text) || (is_number && *text == '\'')) {
        text++;
    }
    /* A raw string, R"tag(...)tag". */
    if (text[0] == '"' && text[-1] == 'R') {
        char closing[24];
        snprintf(closing, sizeof closing, ")%.*s\"", (int)strcspn(text + 1, "("), text + 1);
        return after(text, closing);
    }
    return text;
}

static const char *after_token(const char *text)
{
    if (is_word_character(*text)) {
        return after_word(text);
    }
    if (*text == '"' || *text == '\'') {
        return after_quotes(text);
    }
    return text + (strncmp(text, "::", 2) == 0 || strncmp(text, "->", 2) == 0 ? 2 : 1);
}

/* A marker, such as `# 12 "a.ino"`, gives the place of the line after it. */
static void follow_marker(token *place, const char *text)
{
    char *name = NULL;
    long line = strtol(text + 1, &name, 10);
    if (name[0] == ' ' && name[1] == '"') {
        place->line = line - 1;
        place->file = text_of("%.*s", (int)(after_quotes(name + 1) - name - 1), name + 1);
    }
}

token_list tokens_of(const char *text, bool is_preprocessed)
{
    token_list tokens = {0};
    size_t room = 0;
    token next = {.line = 1};
    while (*text != '\0') {
        const char *end = text + 1;
        if (is_preprocessed && *text == '#') {
            follow_marker(&next, text);
            end = strchrnul(text, '\n');
        } else if (strncmp(text, "//", 2) == 0) {
            end = strchrnul(text, '\n');
        } else if (strncmp(text, "/*", 2) == 0) {
            end = after(text + 2, "*/");
        } else if (!isspace((unsigned char)*text)) {
            end = after_token(text);
            if (tokens.count == room) {
                room = 2 * room + 1024;
                tokens.items = resized(tokens.items, room, sizeof next);
            }
            next.start = text;
            next.length = (size_t)(end - text);
            tokens.items[tokens.count++] = next;
        }
        for (; text < end; text++) {
            next.line += *text == '\n';
        }
    }
    return tokens;
}

bool token_is(const token *self, const char *text)
{
    return self->length == strlen(text) && memcmp(self->start, text, self->length) == 0;
}

bool token_is_name(const token *self)
{
    return is_word_character(self->start[0]) && !isdigit((unsigned char)self->start[0]);
}
