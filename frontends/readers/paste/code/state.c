/* The memory, the symbols and the failure of one reading, and ways to move among its tokens. */
#include <stdarg.h>
#include <stdlib.h>

#include "base/limits.h"
#include "base/lines.h"
#include "readers/paste/code/code.h"
#include "readers/paste/paste.h"

enum { DEEPEST = 200, TABLE_SLOTS = 1 << 16, LONGEST_LIST = 1 << 21 };

#define PASTE_LESS "paste only the set-up and one frame"

bool code_make_room(code *self, void **at, uint32_t *capacity, size_t size)
{
    uint32_t larger = 2 * *capacity + 256;
    void *grown = *capacity < LONGEST_LIST ? realloc(*at, larger * size) : NULL;
    if (grown == NULL) {
        return code_fail(self, 0, PASTE_LESS, "the code is larger than the limit for pasted text");
    }
    *at = grown;
    *capacity = larger;
    return true;
}

bool code_fail(code *self, uint32_t at, const char *hint, const char *format, ...)
{
    if (!self->has_failed) {
        va_list arguments;
        va_start(arguments, format);
        fail_at_line(self->error, self->name, at > 0 ? self->tokens.at[at].line : 1, format,
                     arguments);
        va_end(arguments);
        fail_hint(self->error, "%s", hint);
        self->has_failed = true;
        self->may_leave_out = self->lacks_value = false;
    }
    return false;
}

bool code_fail_unknown(code *self, value unknown)
{
    if (self->has_failed) {
        return false;
    }
    uint32_t at = unknown.kind == VALUE_UNKNOWN ? (uint32_t)unknown.number : 0;
    const token *blamed = &self->tokens.at[at];
    if (blamed->kind != TOKEN_NAME) {
        code_fail(self, at, "put the number in its place, or\n" PASTE_ADVICE,
                  "a byte cannot be worked out at '%.*s'", TOKEN_SHOWN(blamed));
    } else {
        char hint[200];
        snprintf(
            hint, sizeof hint,
            "paste its definition too, or give its value in a comment beside it: %.*s /* 0x.. */",
            TOKEN_SHOWN(blamed));
        code_fail(self, at, hint, "the text does not give the value of %.*s", TOKEN_SHOWN(blamed));
    }
    self->lacks_value = true;
    self->may_leave_out = !name_is_macro_like(blamed);
    return false;
}

bool code_enter(code *self, uint32_t at)
{
    if (self->depth >= DEEPEST || ++self->steps > LIMIT_PASTE_STEPS) {
        code_fail(self, at, PASTE_LESS, "the loops and calls go on past the limit for pasted text");
    }
    self->depth += !self->has_failed;
    return !self->has_failed;
}

void code_free(code *self)
{
    free(self->tokens.at);
    free(self->comments.at);
    free(self->symbols.at);
    free(self->symbol_table);
    free(self->pool.at);
    free(self->pending.at);
    free(self->arrays.at);
    free(self->hidden.at);
}

uint32_t code_intern(code *self, const char *text, size_t length)
{
    if (self->symbol_table == NULL) {
        self->symbol_table = calloc(TABLE_SLOTS, sizeof *self->symbol_table);
    }
    if (self->symbol_table == NULL || self->symbols.count >= TABLE_SLOTS / 2) {
        code_fail(self, 0, PASTE_LESS, "the code has more names than the limit for pasted text");
        return 0;
    }
    uint32_t hash = 2166136261U; /* FNV-1a */
    for (size_t i = 0; i < length; i++) {
        hash = (hash ^ (uint8_t)text[i]) * 16777619U;
    }
    uint32_t *slot = NULL;
    for (; *(slot = &self->symbol_table[hash % TABLE_SLOTS]) != 0; hash++) {
        const symbol *known = &self->symbols.at[*slot - 1];
        if (known->length == length && memcmp(known->text, text, length) == 0) {
            return *slot - 1;
        }
    }
    symbol added = {.text = text, .length = (uint32_t)length};
    if (!CODE_PUSH(self, self->symbols, added)) {
        return 0;
    }
    *slot = self->symbols.count;
    return *slot - 1;
}

void code_assign(code *self, uint32_t index, value assigned, bool is_local)
{
    symbol *it = &self->symbols.at[index];
    bool must_hide = is_local && self->function_depth > 0;
    for (uint32_t i = self->frame; must_hide && i < self->hidden.count; i++, self->steps++) {
        must_hide = self->hidden.at[i].symbol != index;
    }
    hidden_value outer = {index, it->has_value, it->value};
    if (must_hide && !CODE_PUSH(self, self->hidden, outer)) {
        return;
    }
    if (assigned.kind == VALUE_NUMBER) {
        assigned.count = 0; /* a copy has no neighbours in a list */
    }
    it->has_value = true;
    it->value = assigned;
}

value code_finish_list(code *self, uint32_t first)
{
    value list = {.kind = VALUE_LIST, .first = self->pool.count};
    for (uint32_t i = first;
         i < self->pending.count && CODE_PUSH(self, self->pool, self->pending.at[i]); i++) {
        list.count++;
    }
    self->pending.count = first;
    return list;
}

bool token_is_one_of(const token *it, const char *choices)
{
    if (it->kind != TOKEN_NAME && it->kind != TOKEN_MARK && it->kind != TOKEN_DIRECTIVE) {
        return false;
    }
    for (const char *at = choices; (at = strchr(at, it->text[0])) != NULL; at++) {
        if ((at == choices || at[-1] == '|') && strcspn(at, "|") == it->length &&
            memcmp(at, it->text, it->length) == 0) {
            return true;
        }
    }
    return false;
}

bool code_accept(const code *self, span *cursor, const char *text)
{
    bool is_there = token_is(code_peek(self, *cursor, 0), text);
    cursor->at += is_there;
    return is_there;
}

span code_take_brackets(const code *self, span *cursor)
{
    uint32_t partner = self->tokens.at[cursor->at].partner;
    span inside = {cursor->at + 1, partner < cursor->end ? partner : cursor->end};
    cursor->at = inside.end < cursor->end ? inside.end + 1 : cursor->end;
    return inside;
}

span code_take_until(code *self, span *cursor, const char *marks)
{
    uint32_t first = cursor->at;
    while (cursor->at < cursor->end) {
        const token *next = &self->tokens.at[cursor->at];
        self->steps++;
        if (token_is_one_of(next, marks)) {
            return (span){first, cursor->at++};
        }
        if (token_opens(next)) {
            code_take_brackets(self, cursor);
        } else {
            cursor->at++;
        }
    }
    return (span){first, cursor->end};
}
