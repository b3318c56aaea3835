/* The value of a macro that the text does not define, from a comment beside it:
 *
 *     SSD1306_DISPLAYOFF,                  // 0xAE
 *     SSD1306_SEGREMAP | 1,                // A0
 *     SET_CLOCK, 0x80, SET_MUX, 63,        // 0xD5, 0xA8
 *
 * A number that merely repeats one on the line is passed over. The rest must be as many as the
 * line's unknown names, or one for the element that has them all; otherwise none is trusted. */
#include <ctype.h>
#include <stdlib.h>

#include "readers/paste/code/code.h"

enum { MOST_VALUES = 16 };

#define HEX_DIGITS "0123456789abcdefABCDEF"

typedef struct {
    int64_t at[MOST_VALUES];
    size_t count;
} value_list;

/* Copies the comment's word if it has only one, without "=" before it. */
static bool sole_word(const comment *it, char word[8])
{
    char text[24];
    snprintf(text, sizeof text, "%.*s", (int)it->length, it->text);
    const char *start = text + strspn(text, " \t=*/<!");
    size_t length = strspn(start, HEX_DIGITS);
    snprintf(word, 8, "%.*s", (int)length, start);
    return it->length < sizeof text && length > 0 && length <= 3 &&
           start[length + strspn(start + length, " \t")] == '\0';
}

/* "// 20" is hex in a text that also has "// ae". */
void code_survey_comments(code *self)
{
    for (uint32_t i = 0; i < self->comments.count; i++) {
        char word[8];
        self->comments_hold_bare_hex |= sole_word(&self->comments.at[i], word) &&
                                        strlen(word) == 2 && strspn(word, "0123456789") < 2;
    }
}

static void add_value(value_list *list, int64_t number)
{
    if (list->count < MOST_VALUES && number <= UINT8_MAX) {
        list->at[list->count++] = number;
    }
}

/* Adds each 0xAE and AEh. */
static void read_comment(const code *self, const comment *it, value_list *found)
{
    char word[8];
    if (sole_word(it, word)) {
        bool is_hex = self->comments_hold_bare_hex && strlen(word) == 2;
        if (is_hex || word[strspn(word, "0123456789")] == '\0') {
            add_value(found, strtol(word, NULL, is_hex ? 16 : 10));
        }
        return;
    }
    for (size_t at = 0; at < it->length; at++) {
        size_t length = 0;
        while (at + length < it->length && isalnum((unsigned char)it->text[at + length])) {
            length++;
        }
        const char *text = it->text + at;
        bool has_prefix = length > 2 && length <= 5 && text[0] == '0' &&
                          tolower((unsigned char)text[1]) == 'x' &&
                          strspn(text + 2, HEX_DIGITS) == length - 2;
        bool has_suffix =
            length == 3 && tolower((unsigned char)text[2]) == 'h' && strspn(text, HEX_DIGITS) == 2;
        if (has_prefix || has_suffix) {
            add_value(found, strtol(text, NULL, 16));
        }
        at += length;
    }
}

static void drop_value(value_list *list, int64_t number)
{
    for (size_t i = list->count; i-- > 0;) {
        if (list->at[i] == number) {
            memmove(&list->at[i], &list->at[i + 1], (--list->count - i) * sizeof list->at[0]);
            return;
        }
    }
}

static bool needs_a_value(const code *self, uint32_t at, uint32_t blamed)
{
    const token *it = &self->tokens.at[at];
    const symbol *named = &self->symbols.at[it->symbol];
    bool is_called = at + 1 < self->tokens.count && token_is(it + 1, "(");
    return at == blamed || (name_is_macro_like(it) && !named->has_value && !named->is_macro &&
                            !is_called && flag_meaning(it) == SAYS_NOTHING);
}

static span line_around(code *self, uint32_t at)
{
    span line = {at, at};
    uint32_t number = self->tokens.at[at].line;
    for (; line.at > self->program.at && self->tokens.at[line.at - 1].line == number; line.at--) {
        self->steps++;
    }
    for (; line.end < self->program.end && self->tokens.at[line.end].line == number; line.end++) {
        self->steps++;
    }
    return line;
}

/* In `NAME | 1` the comment may give the name's value or the whole; ORing is right for both. */
static value combine(const code *self, span tokens, int64_t number, value unknown)
{
    bool has_or = false;
    bool has_plus = false;
    int64_t literals = 0;
    for (uint32_t at = tokens.at; at < tokens.end; at++) {
        const token *it = &self->tokens.at[at];
        has_or |= token_is(it, "|");
        has_plus |= token_is(it, "+");
        literals |= it->kind == TOKEN_NUMBER ? it->number : 0;
        if (it->kind == TOKEN_NAME && self->symbols.at[it->symbol].has_value &&
            (has_or || has_plus)) {
            return unknown; /* a variable takes part, so the comment cannot be the whole */
        }
    }
    return number_value(has_or || has_plus ? number | literals : number);
}

value code_value_from_comment(code *self, span tokens, value unknown)
{
    uint32_t blamed = (uint32_t)unknown.number;
    const token *name = &self->tokens.at[blamed];
    if (blamed < tokens.at || blamed >= tokens.end || blamed < self->program.at ||
        name->kind != TOKEN_NAME || (blamed + 1 < tokens.end && token_opens(name + 1))) {
        return unknown;
    }
    value_list given = {0};
    for (uint32_t i = name->comment;
         i < self->comments.count && self->comments.at[i].line == name->line; i++) {
        const comment *it = &self->comments.at[i];
        size_t earlier = given.count;
        read_comment(self, it, &given);
        /* One that is set between the name and the next token is plainly the name's own. */
        bool is_attached = blamed + 1 < self->program.end && name[1].line == name->line &&
                           it->text > name->text && !self->is_python && it->text < name[1].text;
        if (is_attached && given.count == earlier + 1) {
            return combine(self, tokens, given.at[earlier], unknown);
        }
        self->steps += self->comments.at[i].length / 16 + 1;
    }
    if (given.count == 0) {
        return unknown;
    }
    size_t before = 0, within = 0, after = 0;
    span line = line_around(self, blamed);
    for (uint32_t at = line.at; at < line.end; at++) {
        if (self->tokens.at[at].kind == TOKEN_NUMBER) {
            drop_value(&given, self->tokens.at[at].number);
        } else if (needs_a_value(self, at, blamed)) {
            *(at < tokens.at ? &before : at < tokens.end ? &within : &after) += 1;
        }
    }
    if (given.count == 1 && before + after == 0) {
        return combine(self, tokens, given.at[0], unknown);
    }
    return within == 1 && given.count == before + 1 + after
               ? combine(self, tokens, given.at[before], unknown)
               : unknown;
}
