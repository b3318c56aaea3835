/* What the operators do to values. A result that C leaves undefined is unknown. */
#include "readers/paste/code/code.h"

enum { LONGEST_REPEAT = 1 << 17 };

/* Numbers stay within this, so that no operation on two of them overflows. */
#define LARGEST_NUMBER INT64_C(0xFFFFFFFF)

int code_precedence(const code *self, const token *it)
{
    static const struct {
        const char *operators;
        int in_c, in_python;
    } table[] = {{"or", 1, 1},         {"and", 2, 2},       {"^", 4, 6},     {"&", 5, 7},
                 {"==|!=", 6, 4},      {"<|>|<=|>=", 7, 4}, {"<<|>>", 8, 8}, {"+|-", 9, 9},
                 {"*|/|%|//", 10, 10}, {"&&", 2, 2}};
    if (token_is(it, "||") || token_is(it, "|")) {
        return it->length == 2 ? 1 : self->is_python ? 5 : 3;
    }
    for (size_t i = 0; i < sizeof table / sizeof table[0] && it->length <= 3; i++) {
        if (token_is_one_of(it, table[i].operators)) {
            return self->is_python ? table[i].in_python : table[i].in_c;
        }
    }
    return 0;
}

value code_slice(value list, int64_t first, uint32_t blamed)
{
    if (first < 0 || first > list.count) {
        return unknown_value(blamed);
    }
    list.first += (uint32_t)first;
    list.count -= (uint32_t)first;
    return list;
}

value code_index(const code *self, value list, int64_t index, uint32_t blamed)
{
    if (list.kind != VALUE_LIST || index < 0 || index >= list.count) {
        return list.kind == VALUE_UNKNOWN ? list : unknown_value(blamed);
    }
    value element = self->pool.at[list.first + index];
    element.array = list.array;
    if (element.kind == VALUE_NUMBER) {
        element.first = list.first + (uint32_t)index;
        element.count = list.count - (uint32_t)index;
    }
    return element;
}

uint32_t code_flat_length(code *self, value list)
{
    if (list.kind != VALUE_LIST) {
        return 1;
    }
    uint32_t length = 0;
    /* A table is all numbers or all rows, so the first element tells, and sizeof stays quick. */
    if (list.count == 0 || self->pool.at[list.first].kind != VALUE_LIST) {
        return list.count;
    }
    for (uint32_t i = 0; i < list.count && code_enter(self, 0); i++, self->depth--) {
        length += code_flat_length(self, self->pool.at[list.first + i]);
    }
    return length;
}

static void append_elements(code *self, value list)
{
    for (uint32_t i = 0;
         i < list.count && CODE_PUSH(self, self->pending, self->pool.at[list.first + i]); i++) {
        self->steps++;
    }
}

/* Python joins and repeats lists, and C moves a pointer. */
static value apply_to_list(code *self, const token *operation, uint32_t at, value left, value right)
{
    uint32_t first = self->pending.count;
    if (token_is(operation, "+") && right.kind == VALUE_LIST) {
        append_elements(self, left);
        append_elements(self, right);
        return code_finish_list(self, first);
    }
    if (token_is(operation, "*") && right.kind == VALUE_NUMBER &&
        right.number <= LONGEST_REPEAT / (left.count + 1) * 2) {
        for (int64_t i = 0; i < right.number && left.count > 0; i++) {
            append_elements(self, left);
        }
        return code_finish_list(self, first);
    }
    return token_is(operation, "+") && right.kind == VALUE_NUMBER
               ? code_slice(left, right.number, at)
               : unknown_value(at);
}

static bool compare(const token *operation, int64_t a, int64_t b, int64_t *result)
{
    if (!token_is_one_of(operation, "==|!=|<|>|<=|>=")) {
        return false;
    }
    bool if_equal = operation->length == 2 && operation->text[0] != '!';
    char direction = operation->text[0];
    *result = a == b ? if_equal : direction == '!' || direction == (a < b ? '<' : '>');
    return true;
}

static bool calculate(const token *operation, int64_t a, int64_t b, int64_t *result)
{
    switch (operation->text[0]) {
    case '+':
        *result = a + b;
        return true;
    case '-':
        *result = a - b;
        return true;
    case '*':
        return !__builtin_mul_overflow(a, b, result);
    case '/':
        *result = b != 0 ? a / b : 0;
        return b != 0;
    case '%':
        *result = b != 0 ? a % b : 0;
        return b != 0;
    case '&':
        *result = a & b;
        return true;
    case '|':
        *result = a | b;
        return true;
    case '^':
        *result = a ^ b;
        return true;
    default:
        if (b < 0 || b > 30) {
            return false;
        }
        *result = operation->text[0] == '<' ? a * (INT64_C(1) << b) : a >> b;
        return true;
    }
}

/* One known side can settle `and` and `or`. */
static value apply_logic(bool is_or, value left, value right)
{
    bool left_settles = left.kind == VALUE_NUMBER && (left.number != 0) == is_or;
    bool right_settles = right.kind == VALUE_NUMBER && (right.number != 0) == is_or;
    if (left_settles || right_settles) {
        return number_value(is_or);
    }
    return left.kind == VALUE_UNKNOWN    ? left
           : right.kind == VALUE_UNKNOWN ? right
                                         : number_value(!is_or);
}

/* Python's `a or b` is one of the two, and not 0 or 1. */
static value choose_operand(bool is_or, value left, value right)
{
    if (left.kind == VALUE_UNKNOWN) {
        return left;
    }
    bool is_true = left.kind == VALUE_LIST ? left.count > 0 : left.number != 0;
    return is_true == is_or ? left : right;
}

/* C rounds a quotient towards zero, and Python rounds it down. */
static int64_t round_as_python(const token *operation, int64_t a, int64_t b, int64_t result)
{
    bool is_quotient = operation->text[0] == '/';
    if ((!is_quotient && operation->text[0] != '%') || a % b == 0 || (a < 0) == (b < 0)) {
        return result;
    }
    return is_quotient ? result - 1 : result + b;
}

value code_apply(code *self, uint32_t at, uint32_t length, value left, value right)
{
    token operation = self->tokens.at[at];
    operation.length = length;
    if (token_is_one_of(&operation, "&&|and|or") || token_is(&operation, "||")) {
        bool is_or = operation.text[0] == '|' || operation.text[0] == 'o';
        return self->is_python && self->condition_depth == 0 ? choose_operand(is_or, left, right)
                                                             : apply_logic(is_or, left, right);
    }
    if (left.kind == VALUE_UNKNOWN || right.kind == VALUE_UNKNOWN) {
        return left.kind == VALUE_UNKNOWN ? left : right;
    }
    if (left.kind == VALUE_LIST) {
        return apply_to_list(self, &operation, at, left, right);
    }
    int64_t result = 0;
    bool is_known = left.kind == VALUE_NUMBER && right.kind == VALUE_NUMBER &&
                    (compare(&operation, left.number, right.number, &result) ||
                     calculate(&operation, left.number, right.number, &result));
    if (is_known && self->is_python) {
        result = round_as_python(&operation, left.number, right.number, result);
    }
    return is_known && result <= LARGEST_NUMBER && result >= -LARGEST_NUMBER ? number_value(result)
                                                                             : unknown_value(at);
}
