/* Works out expressions, by precedence climbing. */
#include <ctype.h>
#include <stdlib.h>

#include "readers/paste/code/code.h"

#define ASSIGNMENTS "=|:=|+=|-=|*=|/=|&=|^=|%=|<<=|>>="

static value unary(code *self, span *cursor);

/* ---- Names --------------------------------------------------------------------------------- */

static value expand_macro(code *self, uint32_t at)
{
    symbol *it = &self->symbols.at[self->tokens.at[at].symbol];
    if (it->is_active || it->macro.at == it->macro.end) {
        return unknown_value(at);
    }
    it->is_active = true;
    span probe = it->macro;
    bool is_list = code_take_until(self, &probe, ",").end < it->macro.end;
    value result = (is_list ? code_list : code_element)(self, it->macro);
    it->is_active = false;
    return result;
}

/* A driver that is pasted without its caller is not told the display's size. A macro with a name of
 * its own is guessed only in a condition; where a byte needs it, the error names it. */
static value guess_size(code *self, uint32_t at, value unknown)
{
    token name = name_last_part(&self->tokens.at[at]);
    bool is_height = name_contains(&name, "height");
    if ((!is_height && !name_contains(&name, "width")) ||
        (name_is_macro_like(&name) && self->condition_depth == 0 &&
         !token_is_one_of(&name, "WIDTH|HEIGHT"))) {
        return unknown;
    }
    const oledsim_module *module = self->out->module;
    traffic_note(self->out, "the display's size is taken to be the module's, %dx%d", module->width,
                 module->height);
    return number_value(is_height ? module->height : module->width);
}

static value look_up(code *self, uint32_t at)
{
    const token *name = &self->tokens.at[at];
    const symbol *it = &self->symbols.at[name->symbol];
    token last = name_last_part(name);
    if (it->is_macro && !it->has_value) {
        return expand_macro(self, at);
    }
    if (it->has_value && it->value.kind != VALUE_UNKNOWN) {
        return it->value;
    }
    if (token_is_one_of(&last, "true|True|TRUE|HIGH|GPIO_PIN_SET")) {
        return number_value(1);
    }
    if (token_is_one_of(&last, "false|False|FALSE|LOW|GPIO_PIN_RESET|NULL|nullptr|None")) {
        return number_value(0);
    }
    /* A variable that was set from an unknown macro passes the blame on to that. */
    bool passes_blame = it->has_value && name_is_macro_like(&self->tokens.at[it->value.number]);
    return guess_size(self, at, passes_blame ? it->value : unknown_value(at));
}

/* ---- Operands ------------------------------------------------------------------------------ */

/* A string counts as bytes only if it has a \x in it. */
static value string_value(code *self, span *cursor)
{
    uint32_t at = cursor->at;
    uint32_t first = self->pending.count;
    bool has_hex = false;
    for (; code_peek(self, *cursor, 0)->kind == TOKEN_STRING; cursor->at++) {
        const token *string = &self->tokens.at[cursor->at];
        for (uint32_t i = 0; i < string->length; i++, self->steps++) {
            const char *text = string->text + i;
            int64_t byte = (unsigned char)text[0];
            if (text[0] == '\\' && i + 3 < string->length && text[1] == 'x') {
                char digits[] = {text[2], text[3], '\0'};
                byte = strtol(digits, NULL, 16);
                has_hex = true;
                i += 3;
            } else if (text[0] == '\\' && ++i < string->length) {
                static const char escapes[] = "0\0n\nr\rt\t";
                const char *known = memchr(escapes, text[1], sizeof escapes - 1);
                byte = known != NULL && isalnum((unsigned char)text[1]) ? known[1]
                                                                        : (unsigned char)text[1];
            }
            (void)CODE_PUSH(self, self->pending, number_value(byte));
        }
    }
    if (!has_hex) {
        self->pending.count = first;
        return unknown_value(at);
    }
    return code_finish_list(self, first);
}

static bool is_cast(const code *self, span inside)
{
    bool has_type = false;
    for (uint32_t at = inside.at; at < inside.end && at < inside.at + 8; at++) {
        const token *it = &self->tokens.at[at];
        has_type |=
            token_is_one_of(it, "char|int|unsigned|byte|short|long|void|u8|u16|uchar|BYTE") ||
            (it->kind == TOKEN_NAME && it->length > 2 &&
             memcmp(it->text + it->length - 2, "_t", 2) == 0);
        if (it->kind != TOKEN_NAME && !token_is_one_of(it, "*|[|]")) {
            return false;
        }
    }
    return has_type && !self->is_python;
}

static value bracketed(code *self, span *cursor)
{
    bool is_round = token_is(code_peek(self, *cursor, 0), "(");
    span inside = code_take_brackets(self, cursor);
    if (is_round && is_cast(self, inside)) {
        value operand = unary(self, cursor);
        const token *type = &self->tokens.at[inside.end - 1];
        if (operand.kind == VALUE_NUMBER && name_contains(type, "8|char|byte")) {
            operand.number &= UINT8_MAX;
        }
        return operand;
    }
    span probe = inside;
    bool is_tuple = code_take_until(self, &probe, ",").end < inside.end;
    return is_round && !is_tuple ? code_element(self, inside) : code_list(self, inside);
}

/* Whether the operand of sizeof is a parameter that is declared as *NAME or NAME[]. */
static bool is_pointer_parameter(const code *self, span cursor)
{
    bool has_brackets = token_is(code_peek(self, cursor, 0), "(");
    const token *name = code_peek(self, cursor, has_brackets ? 1 : 0);
    if (name->kind != TOKEN_NAME || token_is(code_peek(self, cursor, has_brackets ? 2 : 1), "[")) {
        return false;
    }
    for (span rest = self->parameters; rest.at < rest.end; rest.at++) {
        const token *declared = code_peek(self, rest, 1);
        if (declared->kind == TOKEN_NAME && declared->symbol == name->symbol) {
            return token_is(code_peek(self, rest, 0), "*") ||
                   token_is(code_peek(self, rest, 2), "[");
        }
    }
    return false;
}

static value named(code *self, span *cursor)
{
    uint32_t at = cursor->at++;
    const token *name = &self->tokens.at[at];
    if (token_is(name, "defined")) {
        span inside = token_opens(code_peek(self, *cursor, 0)) ? code_take_brackets(self, cursor)
                                                               : (span){cursor->at++, cursor->end};
        return number_value(self->symbols.at[code_peek(self, inside, 0)->symbol].is_macro);
    }
    if (token_is(name, "sizeof")) {
        bool is_byte_type =
            token_is_one_of(code_peek(self, *cursor, 1), "uint8_t|char|unsigned|byte|u8");
        if (is_byte_type && token_opens(code_peek(self, *cursor, 0))) {
            code_take_brackets(self, cursor);
            return number_value(1);
        }
        if (is_pointer_parameter(self, *cursor)) {
            code_fail(self, at, "pass the array's length as another parameter",
                      "this sizeof gives the size of a pointer, and not that of the array");
        }
        value operand = unary(self, cursor);
        return operand.kind == VALUE_UNKNOWN ? operand
                                             : number_value(code_flat_length(self, operand));
    }
    if (token_is_one_of(name, "static_cast|reinterpret_cast")) {
        code_take_until(self, cursor, ">");
        return unary(self, cursor);
    }
    if (token_is(code_peek(self, *cursor, 0), "(")) {
        return code_call(self, at, code_take_brackets(self, cursor));
    }
    value result = look_up(self, at);
    if (token_is_one_of(code_peek(self, *cursor, 0), "++|--")) {
        code_assign(self, name->symbol, code_apply(self, cursor->at++, 1, result, number_value(1)),
                    false);
    }
    return result;
}

/* LIST[INDEX], or Python's LIST[FIRST:END]. */
static value subscript(code *self, value list, span inside, uint32_t blamed)
{
    span rest = inside;
    span first = code_take_until(self, &rest, ":");
    value start = first.at < first.end ? code_element(self, first) : number_value(0);
    if (list.kind == VALUE_UNKNOWN || start.kind != VALUE_NUMBER) {
        return list.kind == VALUE_UNKNOWN    ? list
               : start.kind == VALUE_UNKNOWN ? start
                                             : unknown_value(blamed);
    }
    if (first.end == inside.end) {
        return code_index(self, list, start.number, blamed);
    }
    value end = rest.at < rest.end ? code_element(self, rest) : number_value(list.count);
    if (list.kind != VALUE_LIST || end.kind != VALUE_NUMBER || end.number < start.number ||
        end.number < 0) {
        return unknown_value(blamed);
    }
    list.count = end.number < list.count ? (uint32_t)end.number : list.count;
    return code_slice(list, start.number, blamed);
}

static value operand(code *self, span *cursor)
{
    uint32_t at = cursor->at;
    const token *first = code_peek(self, *cursor, 0);
    value result = unknown_value(at < cursor->end ? at : at - 1);
    if (first->kind == TOKEN_NAME) {
        result = named(self, cursor);
    } else if (first->kind == TOKEN_STRING) {
        result = string_value(self, cursor);
    } else if (token_opens(first)) {
        result = bracketed(self, cursor);
    } else if (first->kind != TOKEN_END) {
        cursor->at++;
        if (first->kind == TOKEN_NUMBER || first->kind == TOKEN_FRACTION) {
            result = (value){.kind = first->kind == TOKEN_NUMBER ? VALUE_NUMBER : VALUE_FRACTION,
                             .number = first->number};
        }
        return result;
    }
    for (const token *next = NULL; token_is_one_of(next = code_peek(self, *cursor, 0), "[|.|->");) {
        if (token_opens(next)) {
            result = subscript(self, result, code_take_brackets(self, cursor), at);
        } else {
            /* A member of a result is not known, but it may be a call that sends. */
            cursor->at++;
            (void)unary(self, cursor);
            result = unknown_value(at);
        }
    }
    return result;
}

static value apply_prefix(code *self, uint32_t at, value it)
{
    const token *prefix = &self->tokens.at[at];
    if (it.kind == VALUE_UNKNOWN || token_is_one_of(prefix, "+|.|await")) {
        return it;
    }
    if (token_is(prefix, "*")) {
        return self->is_python ? it : code_index(self, it, 0, at);
    }
    if (token_is(prefix, "&")) {
        it.kind = it.count > 0 ? VALUE_LIST : it.kind;
        return it;
    }
    if (it.kind != VALUE_NUMBER) {
        return it.kind == VALUE_LIST && token_is_one_of(prefix, "!|not") ? number_value(0)
                                                                         : unknown_value(at);
    }
    return number_value(token_is(prefix, "-")   ? -it.number
                        : token_is(prefix, "~") ? ~it.number
                                                : it.number == 0);
}

static value unary(code *self, span *cursor)
{
    uint32_t at = cursor->at;
    if (!code_enter(self, at < cursor->end ? at : 0)) {
        cursor->at = cursor->end;
        return unknown_value(0);
    }
    const token *first = code_peek(self, *cursor, 0);
    const token *second = code_peek(self, *cursor, 1);
    value result;
    if (token_is_one_of(first, "++|--") && second->kind == TOKEN_NAME) {
        cursor->at += 2;
        result = code_apply(self, at, 1, look_up(self, at + 1), number_value(1));
        code_assign(self, second->symbol, result, false);
    } else if (token_is_one_of(first, "-|+|~|!|*|&|.|not|await")) {
        cursor->at++;
        result = apply_prefix(self, at, unary(self, cursor));
    } else {
        result = operand(self, cursor);
    }
    self->depth--;
    return result;
}

/* ---- Expressions --------------------------------------------------------------------------- */

static value binary(code *self, span *cursor, int weakest)
{
    value left = unary(self, cursor);
    for (int strength = 0;
         (strength = code_precedence(self, code_peek(self, *cursor, 0))) >= weakest;) {
        uint32_t at = cursor->at++;
        left = code_apply(self, at, self->tokens.at[at].length, left,
                          binary(self, cursor, strength + 1));
    }
    return left;
}

/* Drivers test for the unusual case, such as an external supply, so an unknown test is false. */
static bool choose(code *self, value condition, uint32_t at)
{
    if (condition.kind == VALUE_UNKNOWN) {
        traffic_note(self->out, "conditions on %.*s are taken to be false",
                     TOKEN_SHOWN(&self->tokens.at[condition.number > 0 ? condition.number : at]));
        return false;
    }
    return condition.kind == VALUE_LIST || condition.number != 0;
}

/* C's `TEST ? A : B` and Python's `A if TEST else B`. */
static value conditional(code *self, span *cursor)
{
    uint32_t at = cursor->at;
    value first = binary(self, cursor, 1);
    if (!self->is_python && code_accept(self, cursor, "?")) {
        value if_true = code_expression(self, cursor);
        code_accept(self, cursor, ":");
        value if_false = code_expression(self, cursor);
        bool matters = if_true.kind != VALUE_UNKNOWN || if_false.kind != VALUE_UNKNOWN;
        return matters && choose(self, first, at) ? if_true : if_false;
    }
    if (self->is_python && code_accept(self, cursor, "if")) {
        value test = code_condition(self, code_take_until(self, cursor, "else"));
        value if_false = code_expression(self, cursor);
        return choose(self, test, at) ? first : if_false;
    }
    return first;
}

static value assignment(code *self, span *cursor)
{
    uint32_t name = cursor->at;
    uint32_t sign = name + 1;
    cursor->at += 2;
    value assigned = code_expression(self, cursor);
    const token *operation = &self->tokens.at[sign];
    if (!token_is_one_of(operation, "=|:=")) {
        assigned = code_apply(self, sign, operation->length - 1, look_up(self, name), assigned);
    }
    const token *target = &self->tokens.at[name];
    code_define(self, name, assigned,
                self->is_python && name_last_part(target).length == target->length);
    return assigned;
}

value code_expression(code *self, span *cursor)
{
    if (!code_enter(self, cursor->at < cursor->end ? cursor->at : 0)) {
        cursor->at = cursor->end;
        return unknown_value(0);
    }
    const token *second = code_peek(self, *cursor, 1);
    bool assigns = code_peek(self, *cursor, 0)->kind == TOKEN_NAME &&
                   (token_is_one_of(second, ASSIGNMENTS) || token_is(second, "|="));
    value result = assigns ? assignment(self, cursor) : conditional(self, cursor);
    self->depth--;
    return result;
}

value code_element(code *self, span tokens)
{
    span cursor = tokens;
    value result = code_expression(self, &cursor);
    if (code_accept(self, &cursor, "as")) {
        cursor.at++; /* Rust's cast */
    }
    code_accept(self, &cursor, ";");
    if (cursor.at < cursor.end && result.kind != VALUE_UNKNOWN) {
        /* What is left over would change the value in a way that is not known. */
        return unknown_value(cursor.at);
    }
    return result.kind == VALUE_UNKNOWN && !self->has_failed
               ? code_value_from_comment(self, tokens, result)
               : result;
}

value code_list(code *self, span tokens)
{
    uint32_t first = self->pending.count;
    while (tokens.at < tokens.end && !self->has_failed) {
        span element = code_take_until(self, &tokens, ",");
        if (element.at < element.end) {
            value added = code_element(self, element);
            (void)CODE_PUSH(self, self->pending, added);
        }
    }
    return code_finish_list(self, first);
}

value code_condition(code *self, span tokens)
{
    self->condition_depth++;
    value result = code_expression(self, &tokens);
    self->condition_depth--;
    if (result.kind == VALUE_LIST) {
        result = number_value(result.count > 0);
    }
    return tokens.at < tokens.end && result.kind != VALUE_UNKNOWN ? unknown_value(tokens.at)
                                                                  : result;
}
