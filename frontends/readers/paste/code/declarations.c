/* Statements that give names their values: variables, arrays and enums. Types are passed over. */
#include "readers/paste/code/code.h"

enum { LONGEST_ARRAY = 1 << 16 };

#define ATTRIBUTES                                                                                 \
    "PROGMEM|__attribute__|U8X8_PROGMEM|U8G_PROGMEM|__flash|ICACHE_RODATA_ATTR|DRAM_ATTR"

void code_define(code *self, uint32_t name, value defined, bool is_local)
{
    if (defined.kind == VALUE_LIST && defined.array == 0) {
        defined.array = self->arrays.count + 1;
        named_array added = {.name = name, .list = defined};
        if (!CODE_PUSH(self, self->arrays, added)) {
            return;
        }
    }
    const token *it = &self->tokens.at[name];
    if (defined.kind == VALUE_NUMBER && self->function_depth > 0 && !is_local &&
        name_has_word(it, "dc")) {
        self->level = defined.number != 0 ? LEVEL_DATA : LEVEL_COMMAND;
    }
    code_assign(self, it->symbol, defined, is_local);
}

static void read_enum(code *self, span *cursor)
{
    span ahead = *cursor;
    ahead.at = code_take_until(self, &ahead, "{|;|=|(").end;
    if (!token_is(code_peek(self, ahead, 0), "{")) {
        cursor->at++;
        return;
    }
    span members = code_take_brackets(self, &ahead);
    *cursor = ahead;
    value next = number_value(0);
    while (members.at < members.end && !self->has_failed) {
        span member = code_take_until(self, &members, ",");
        const token *name = code_peek(self, member, 0);
        if (token_is(code_peek(self, member, 1), "=")) {
            next = code_element(self, (span){member.at + 2, member.end});
        }
        if (name->kind == TOKEN_NAME) {
            code_assign(self, name->symbol, next, false);
        }
        next.number += next.kind == VALUE_NUMBER;
    }
}

static void skip_attributes(code *self, span *cursor)
{
    while (token_is_one_of(code_peek(self, *cursor, 0), ATTRIBUTES)) {
        cursor->at++;
        if (token_is(code_peek(self, *cursor, 0), "(")) {
            code_take_brackets(self, cursor);
        }
    }
}

/* Moves to the name that is declared, and returns whether any type came before it. */
static bool skip_type(code *self, span *cursor)
{
    uint32_t first = cursor->at;
    for (;;) {
        skip_attributes(self, cursor);
        uint32_t ahead = 1;
        while (!self->is_python && token_is_one_of(code_peek(self, *cursor, ahead), "*|&")) {
            ahead++;
        }
        const token *next = code_peek(self, *cursor, ahead);
        bool is_last_attribute =
            token_is_one_of(next, ATTRIBUTES) && token_is(code_peek(self, *cursor, ahead + 1), "=");
        if (code_peek(self, *cursor, 0)->kind != TOKEN_NAME || next->kind != TOKEN_NAME ||
            is_last_attribute) {
            return cursor->at > first;
        }
        cursor->at += ahead;
    }
}

/* C fills the rest of an array with zeros. One without an initialiser is not known. */
static value fill_to_size(code *self, value list, value size, uint32_t name)
{
    bool is_listed = list.kind == VALUE_LIST;
    uint32_t given = is_listed ? list.count : 0;
    if (size.kind != VALUE_NUMBER || size.number <= given || size.number > LONGEST_ARRAY) {
        return list;
    }
    uint32_t first = self->pending.count;
    value filler = is_listed ? number_value(0) : unknown_value(name);
    for (uint32_t i = 0; i < size.number; i++, self->steps++) {
        (void)CODE_PUSH(self, self->pending, i < given ? self->pool.at[list.first + i] : filler);
    }
    return code_finish_list(self, first);
}

/* NAME[INDEX] = VALUE. Any other change to an element leaves the array unknown. */
static void store(code *self, uint32_t name, value index, span *cursor)
{
    symbol *array = &self->symbols.at[self->tokens.at[name].symbol];
    bool is_plain = code_accept(self, cursor, "=");
    cursor->at += !is_plain;
    value stored = code_expression(self, cursor);
    if (array->value.kind == VALUE_LIST && is_plain && stored.kind != VALUE_LIST &&
        index.kind == VALUE_NUMBER && index.number >= 0 && index.number < array->value.count) {
        self->pool.at[array->value.first + index.number] = stored;
    } else {
        array->value = unknown_value(name);
    }
}

/* The cursor is at a name with a bracket after it. False, with nothing moved, for an expression. */
static bool read_array(code *self, span *cursor, bool has_type)
{
    uint32_t name = cursor->at;
    span ahead = {name + 1, cursor->end};
    span size = code_take_brackets(self, &ahead);
    bool has_rows = false;
    for (; token_is(code_peek(self, ahead, 0), "["); has_rows = true) {
        code_take_brackets(self, &ahead);
    }
    skip_attributes(self, &ahead);
    const token *next = code_peek(self, ahead, 0);
    bool is_listed =
        token_is(next, "{") || (token_is(next, "=") && token_is(code_peek(self, ahead, 1), "{"));
    bool is_changed = next->kind == TOKEN_MARK && next->text[next->length - 1] == '=';
    if (!has_type && !is_listed && !is_changed) {
        return false;
    }
    *cursor = ahead;
    value count = size.at < size.end && !has_rows ? code_element(self, size) : unknown_value(name);
    if (!has_type && !is_listed) {
        store(self, name, count, cursor);
        return true;
    }
    bool has_value = code_accept(self, cursor, "=") || is_listed;
    value list = has_value ? code_expression(self, cursor) : unknown_value(name);
    code_define(self, name, fill_to_size(self, list, count, name), true);
    return true;
}

/* `NAME: TYPE = VALUE` in Python and Rust, or else a label such as `public:`. */
static void read_annotated(code *self, span *cursor)
{
    uint32_t name = cursor->at;
    cursor->at += 2;
    span ahead = *cursor;
    uint32_t sign = code_take_until(self, &ahead, "=|;|{").end;
    if (sign < cursor->end && token_is(&self->tokens.at[sign], "=") &&
        self->tokens.at[sign].line == self->tokens.at[name].line) {
        *cursor = ahead;
        code_define(self, name, code_expression(self, cursor), true);
    }
}

void code_simple_statement(code *self, span *cursor)
{
    const token *first = code_peek(self, *cursor, 0);
    if (token_is(first, "enum") ||
        (token_is(first, "typedef") && token_is(code_peek(self, *cursor, 1), "enum"))) {
        read_enum(self, cursor);
        return;
    }
    bool has_type = skip_type(self, cursor);
    uint32_t name = cursor->at;
    const token *it = code_peek(self, *cursor, 0);
    const token *next = code_peek(self, *cursor, 1);
    if (it->kind != TOKEN_NAME) {
        code_expression(self, cursor);
        return;
    }
    if (it->partner != 0) {
        cursor->at =
            it->partner < cursor->end ? it->partner : cursor->end; /* a function's definition */
    } else if (has_type && token_is(next, "(") && (it - 1)->line == it->line &&
               code_peek(self, *cursor, 2)->kind != TOKEN_NUMBER) {
        cursor->at++; /* a prototype */
        code_take_brackets(self, cursor);
    } else if (token_is(next, ":")) {
        read_annotated(self, cursor);
    } else if (token_is(next, "[") && read_array(self, cursor, has_type)) {
        return;
    } else if (has_type && !token_is(next, "(")) {
        cursor->at++;
        skip_attributes(self, cursor);
        bool has_value = code_accept(self, cursor, "=");
        code_define(self, name, has_value ? code_expression(self, cursor) : unknown_value(name),
                    true);
    } else {
        code_expression(self, cursor);
    }
}
