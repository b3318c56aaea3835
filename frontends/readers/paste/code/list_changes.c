/* Calls that change an array: Python's list methods, and C's memcpy and memset. */
#include "readers/paste/code/code.h"

/* The array that `INIT.append` belongs to; NULL if the text has none of that name. */
static named_array *owner_of(const code *self, const token *name)
{
    token method = name_last_part(name);
    if (method.length + 1 >= name->length) {
        return NULL;
    }
    token before = *name;
    before.length -= method.length + 1;
    token owner = name_last_part(&before);
    for (uint32_t i = self->arrays.count; i-- > 0;) {
        token declared = name_last_part(&self->tokens.at[self->arrays.at[i].name]);
        if (declared.length == owner.length &&
            memcmp(declared.text, owner.text, owner.length) == 0) {
            return &self->arrays.at[i];
        }
    }
    return NULL;
}

static void push_elements(code *self, value list)
{
    for (uint32_t i = 0; i < list.count; i++, self->steps++) {
        value element = self->pool.at[list.first + i];
        if (!CODE_PUSH(self, self->pool, element)) {
            return;
        }
    }
}

/* A list grows at the end of the pool, so that a loop of appends copies it only once. */
static value grown(code *self, value list, value added, bool adds_elements)
{
    if (list.first + list.count != self->pool.count) {
        uint32_t first = self->pool.count;
        push_elements(self, list);
        list.first = first;
    }
    if (adds_elements && added.kind == VALUE_LIST) {
        push_elements(self, added);
    } else {
        (void)CODE_PUSH(self, self->pool, added);
    }
    list.count = self->pool.count - list.first;
    return list;
}

static bool call_list_method(code *self, const call *it, const token *method)
{
    named_array *array = owner_of(self, &self->tokens.at[it->name]);
    self->steps += self->arrays.count;
    if (array == NULL) {
        return false;
    }
    uint32_t index = self->tokens.at[array->name].symbol;
    value list = self->symbols.at[index].value;
    if (list.kind == VALUE_LIST && it->count == 1 && token_is_one_of(method, "append|extend")) {
        array->list = grown(self, list, it->values[0], token_is(method, "extend"));
    } else {
        array->list = unknown_value(it->name);
    }
    code_assign(self, index, array->list, false);
    return true;
}

/* memcpy(TARGET, SOURCE, LENGTH) or memset(TARGET, BYTE, LENGTH). Where it cannot be followed, all
 * of the target becomes unknown. */
static void overwrite(code *self, const call *it, bool repeats)
{
    value target = it->values[0], origin = it->values[1], length = it->values[2];
    bool fits = length.kind == VALUE_NUMBER && length.number >= 0 && length.number <= target.count;
    uint32_t count = fits ? (uint32_t)length.number : target.count;
    for (uint32_t i = 0; i < count; i++, self->steps++) {
        value *element = &self->pool.at[target.first + i];
        value stored = repeats ? origin : code_index(self, origin, i, it->name);
        bool is_plain = fits && element->kind != VALUE_LIST && stored.kind != VALUE_LIST;
        *element = is_plain ? stored : unknown_value(it->name);
    }
    if (!repeats && origin.array != 0) {
        self->arrays.at[origin.array - 1].is_sent = true;
    }
}

bool code_change_list(code *self, const call *it)
{
    token name = name_last_part(&self->tokens.at[it->name]);
    if (token_is_one_of(&name, "append|extend|insert|pop|remove|reverse")) {
        return call_list_method(self, it, &name);
    }
    if (!token_is_one_of(&name, "memcpy|memcpy_P|memset") || it->count != 3 ||
        it->values[0].kind != VALUE_LIST) {
        return false;
    }
    overwrite(self, it, token_is(&name, "memset"));
    return true;
}
