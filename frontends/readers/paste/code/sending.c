/* From values to traffic. */
#include <stdlib.h>

#include "readers/paste/byte_list.h"
#include "readers/paste/code/code.h"
#include "readers/script/steps.h"

typedef struct {
    LIST_OF(uint8_t) bytes;
    bool is_sending; /* the arrays that it meets count as sent */
    bool is_unknown;
    value unknown; /* the first value that is no byte */
} byte_buffer;

/* Adds up to `most` bytes in all. */
static void flatten(code *self, value it, uint64_t most, byte_buffer *out)
{
    if (out->is_sending && it.array != 0) {
        self->arrays.at[it.array - 1].is_sent = true;
    }
    if (it.kind == VALUE_LIST) {
        for (uint32_t i = 0;
             i < it.count && out->bytes.count < most && !out->is_unknown && code_enter(self, 0);
             i++) {
            flatten(self, self->pool.at[it.first + i], most, out);
            self->depth--;
        }
    } else if (it.kind == VALUE_NUMBER && it.number >= -UINT8_MAX - 1 && it.number <= UINT8_MAX) {
        (void)CODE_PUSH(self, out->bytes, (uint8_t)it.number);
    } else if (!out->is_unknown) {
        out->is_unknown = true;
        out->unknown = it;
    }
}

void code_leave_out_drawing(code *self, value unknown)
{
    if (!self->out->drawing_left_out && unknown.kind == VALUE_UNKNOWN) {
        const token *blamed = &self->tokens.at[unknown.number];
        traffic_note(self->out, "data that depend on %.*s in line %u are left out",
                     TOKEN_SHOWN(blamed), blamed->line);
    }
    self->out->drawing_left_out = true;
}

static uint8_t address_on_the_wire(code *self, uint8_t written, address_form form)
{
    if (form == ADDRESS_OF_7_BITS) {
        return written & 0x7F;
    }
    if (form == ADDRESS_OF_8_BITS) {
        if (is_module_address(written)) {
            traffic_note(self->out, "the call takes an 8-bit address, so %02Xh should be %02Xh",
                         written, written * 2U);
        }
        return written / 2;
    }
    return seven_bit_address(written);
}

void code_start_i2c(code *self, value address, address_form form)
{
    bool is_known =
        address.kind == VALUE_NUMBER && address.number >= 0 && address.number <= UINT8_MAX;
    if (!is_known) {
        traffic_note(self->out, "the I2C address is taken to be 3Ch");
    }
    traffic_add(self->out, ITEM_I2C_START,
                is_known ? address_on_the_wire(self, (uint8_t)address.number, form) : 0x3C);
    self->wants_address = self->is_sending_data = false;
}

static void add_i2c_bytes(code *self, const uint8_t *bytes, uint32_t count)
{
    traffic *out = self->out;
    if (count > 0 && out->count > 0 && out->items[out->count - 1].kind == ITEM_I2C_START) {
        /* What goes to another device is treated as data are: if it is unknown, that is no error.
         */
        self->is_sending_data =
            bytes[0] == I2C_CONTROL_DATA || !is_module_address(out->items[out->count - 1].value);
    }
    traffic_add_bytes(out, ITEM_I2C_BYTE, bytes, count);
}

static void add_bytes(code *self, send_kind kind, const uint8_t *bytes, uint32_t count)
{
    switch (kind) {
    case SEND_COMMANDS:
        traffic_add_commands(self->out, bytes, count);
        break;
    case SEND_COMMAND_TABLE:
        byte_list_add_commands(self->out, bytes, count);
        break;
    case SEND_DATA:
        traffic_add_bytes(self->out, ITEM_DATA, bytes, count);
        break;
    case SEND_DATA_TABLE:
        byte_list_add_data(self->out, bytes, count);
        break;
    case SEND_I2C:
        add_i2c_bytes(self, bytes, count);
        break;
    }
}

static void report_no_byte(code *self, send_kind kind, value it, uint32_t at)
{
    const traffic *out = self->out;
    bool is_pixels =
        kind == SEND_I2C ? self->is_sending_data : kind == SEND_DATA || kind == SEND_DATA_TABLE;
    if (it.kind != VALUE_UNKNOWN) {
        code_fail(self, at, "bytes run from 0 to 255, or from 0x00 to 0xFF", "%lld is not a byte",
                  (long long)it.number);
    } else if (is_pixels && out->count > 0 && !name_is_macro_like(&self->tokens.at[it.number])) {
        code_leave_out_drawing(self, it);
    } else {
        code_fail_unknown(self, it);
    }
}

void code_send(code *self, send_kind kind, uint32_t at, const value *values, uint32_t count)
{
    /* The byte after a START goes out as it is, unless its function is one for addresses. */
    address_form form = self->wants_address && name_contains(&self->tokens.at[at], "addr")
                            ? ADDRESS_OF_EITHER_FORM
                            : ADDRESS_OF_8_BITS;
    if (kind == SEND_I2C && self->wants_address && count > 0 && values[0].kind != VALUE_LIST) {
        code_start_i2c(self, *values++, form);
        count--;
    }
    byte_buffer buffer = {.is_sending = true};
    for (uint32_t i = 0; i < count; i++) {
        bool has_length = !self->is_python && values[i].kind == VALUE_LIST && i + 1 < count;
        bool is_known =
            has_length && values[i + 1].kind == VALUE_NUMBER && values[i + 1].number >= 0;
        flatten(self, values[i],
                is_known ? buffer.bytes.count + (uint64_t)values[i + 1].number : UINT64_MAX,
                &buffer);
        count = has_length ? i : count;
    }
    uint32_t skipped = kind == SEND_I2C && self->wants_address && buffer.bytes.count > 0;
    if (skipped) {
        code_start_i2c(self, number_value(buffer.bytes.at[0]), form);
    }
    if (buffer.bytes.count > skipped && !self->has_failed &&
        (!buffer.is_unknown || kind == SEND_I2C)) {
        add_bytes(self, kind, buffer.bytes.at + skipped, buffer.bytes.count - skipped);
    }
    if (buffer.is_unknown) {
        report_no_byte(self, kind, buffer.unknown, at);
    }
    free(buffer.bytes.at);
}

bool code_list_is_setup(code *self, value list)
{
    byte_buffer buffer = {0};
    flatten(self, list, UINT64_MAX, &buffer);
    /* A list that stops at an unknown macro is let through, so that the error names it. */
    bool is_setup = buffer.is_unknown
                        ? buffer.unknown.kind == VALUE_UNKNOWN &&
                              name_is_macro_like(&self->tokens.at[buffer.unknown.number]) &&
                              list.count >= 4
                        : byte_list_is_setup(buffer.bytes.at, buffer.bytes.count);
    free(buffer.bytes.at);
    return is_setup;
}
