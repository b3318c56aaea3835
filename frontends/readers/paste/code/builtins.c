/* Functions and macros of the languages and of common libraries that only build a value. */
#include "readers/paste/code/code.h"

enum { LONGEST_RANGE = 1 << 16 };

static value count_through(code *self, int64_t first, int64_t end, int64_t step, bool gives_zeros,
                           uint32_t blamed)
{
    if (step == 0 || (end - first) / step > LONGEST_RANGE) {
        return unknown_value(blamed);
    }
    uint32_t start = self->pending.count;
    for (int64_t at = first; step > 0 ? at < end : at > end; at += step, self->steps++) {
        (void)CODE_PUSH(self, self->pending, number_value(gives_zeros ? 0 : at));
    }
    return code_finish_list(self, start);
}

static value range(code *self, const call *it)
{
    for (uint32_t i = 0; i < it->count; i++) {
        if (it->values[i].kind != VALUE_NUMBER) {
            return it->values[i].kind == VALUE_UNKNOWN ? it->values[i] : unknown_value(it->name);
        }
    }
    bool has_first = it->count > 1;
    return count_through(self, has_first ? it->values[0].number : 0, it->values[has_first].number,
                         it->count > 2 ? it->values[2].number : 1, false, it->name);
}

/* u8g2 and u8glib write their set-ups as U8X8_CA(0x0d5, 0x080), among entries that are no bytes. */
static value u8g2_entry(code *self, const call *it)
{
    uint32_t start = self->pending.count;
    if (token_is_one_of(&self->tokens.at[it->name],
                        "U8X8_C|U8X8_A|U8X8_CA|U8X8_CAA|U8X8_CAAA|U8X8_CAAAA|U8X8_A4|U8X8_A8")) {
        for (uint32_t i = 0; i < it->count; i++) {
            (void)CODE_PUSH(self, self->pending, it->values[i]);
        }
    }
    return code_finish_list(self, start);
}

bool code_builtin(code *self, const call *it, value *result)
{
    token name = name_last_part(&self->tokens.at[it->name]);
    if (name.length > 5 &&
        (memcmp(name.text, "U8X8_", 5) == 0 || memcmp(name.text, "U8G_E", 5) == 0)) {
        *result = u8g2_entry(self, it);
        return true;
    }
    if (it->count == 0) {
        return false;
    }
    value first = it->values[0];
    if (token_is_one_of(&name, "bytes|bytearray") && first.kind == VALUE_NUMBER) {
        *result = count_through(self, 0, first.number, 1, true, it->name);
    } else if (token_is_one_of(
                   &name, "const|bytes|bytearray|list|tuple|memoryview|int|uint8_t|byte|char|_u")) {
        *result = first;
    } else if (name_contains(&name, "pgm_read_byte")) {
        *result = first.kind == VALUE_LIST ? code_index(self, first, 0, it->name) : first;
    } else if (token_is_one_of(&name, "len|ARRAY_SIZE|count_of|countof")) {
        *result = first.kind == VALUE_LIST ? number_value(first.count) : unknown_value(it->name);
    } else if (token_is_one_of(&name, "_BV|BIT|bit") && first.kind == VALUE_NUMBER) {
        *result = first.number >= 0 && first.number < 31 ? number_value(INT64_C(1) << first.number)
                                                         : unknown_value(it->name);
    } else if (token_is_one_of(&name, "range|xrange")) {
        *result = range(self, it);
    } else {
        return false;
    }
    return true;
}
