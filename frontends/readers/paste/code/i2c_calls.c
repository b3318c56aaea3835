/* Calls that put bytes on an I2C bus themselves, control bytes included. */
#include <strings.h>

#include "readers/paste/code/code.h"

/* A letter for each argument: a is the address in 7 bits and A in 8, b a byte or a list, n that
 * list's length, and - is passed over. With an address, or after a `!` that stands for the
 * display's, it is a whole transfer. */
static const struct {
    const char *name, *arguments;
} functions[] = {
    /* Python's smbus, MicroPython and CircuitPython */
    {"write_byte_data", "abb"},
    {"write_i2c_block_data", "abb"},
    {"writeto", "ab"},
    {"writevto", "ab"},
    {"writeto_mem", "abb"},
    /* STM32's HAL */
    {"HAL_I2C_Mem_Write", "-Ab-bn"},
    {"HAL_I2C_Master_Transmit", "-Abn"},
    /* The Pico SDK */
    {"i2c_write_blocking", "-abn"},
    /* ESP-IDF */
    {"i2c_master_write_to_device", "-abn"},
    {"i2c_master_transmit", "!-bn"},
    {"i2c_master_write_byte", "-b"},
    {"i2c_master_write", "-bn"},
    /* Linux's libi2c, wiringPi and Adafruit's Python GPIO */
    {"i2c_smbus_write_byte_data", "!-bb"},
    {"wiringPiI2CWriteReg8", "!-bb"},
    {"write8", "!bb"},
    {"writeList", "!bb"},
};

static const char *find_function(const token *name)
{
    token last = name_last_part(name);
    for (size_t i = 0; i < sizeof functions / sizeof functions[0]; i++) {
        if (token_is(&last, functions[i].name)) {
            return functions[i].arguments;
        }
    }
    return NULL;
}

static bool names_the_bus(const token *name)
{
    return name_contains(name, "i2c|iic|twi|wire");
}

static bool is_start(const token *name)
{
    return name_contains(name, "begintransmission") ||
           (names_the_bus(name) && name_contains(name, "start"));
}

static bool is_stop(const token *name)
{
    return name_contains(name, "endtransmission") ||
           (names_the_bus(name) && name_contains(name, "stop"));
}

bool code_is_i2c_call(const code *self, uint32_t name)
{
    return find_function(&self->tokens.at[name]) != NULL;
}

static void send_listed(code *self, const call *it, const char *arguments)
{
    bool is_whole = strpbrk(arguments, "aA!") != NULL;
    if (*arguments == '!') {
        code_start_i2c(self, unknown_value(0), ADDRESS_OF_7_BITS);
        arguments++;
    }
    for (uint32_t i = 0; i < it->count && arguments[i] != '\0'; i++) {
        if (arguments[i] == 'a' || arguments[i] == 'A') {
            code_start_i2c(self, it->values[i],
                           arguments[i] == 'a' ? ADDRESS_OF_7_BITS : ADDRESS_OF_8_BITS);
        } else if (arguments[i] == 'b' && (self->out->in_transfer || self->wants_address)) {
            bool has_length =
                arguments[i + 1] == 'n' && i + 1 < it->count && it->values[i].kind == VALUE_LIST;
            code_send(self, SEND_I2C, it->name, &it->values[i], has_length ? 2 : 1);
        }
    }
    if (is_whole) {
        traffic_add(self->out, ITEM_I2C_STOP, 0);
        self->is_sending_data = false;
    }
}

void code_drop_unended_transmission(code *self)
{
    traffic *out = self->out;
    if (self->unended_transmission != 0 && out->in_transfer &&
        self->transmission_start < out->count) {
        traffic_note(out, "the transfer of line %u has no endTransmission(), so it is never sent",
                     self->tokens.at[self->unended_transmission].line);
        out->count = self->transmission_start;
        out->in_transfer = false;
    }
    self->unended_transmission = 0;
}

static void begin_transmission(code *self, const call *it)
{
    code_drop_unended_transmission(self);
    traffic_add(self->out, ITEM_I2C_STOP, 0);
    self->unended_transmission = it->name;
    self->transmission_start = self->out->count;
    code_start_i2c(self, it->values[0], ADDRESS_OF_7_BITS);
}

/* The last argument may be the address. Otherwise the next byte is. */
static void start(code *self, const call *it)
{
    const value *last = it->count > 0 ? &it->values[it->count - 1] : NULL;
    const token *spelt = it->count > 0 ? code_peek(self, it->spans[it->count - 1], 0) : NULL;
    if (last != NULL && name_contains(&self->tokens.at[it->name], "begintransmission")) {
        begin_transmission(self, it);
    } else if (last != NULL && (name_contains(spelt, "addr") ||
                                (last->kind == VALUE_NUMBER && last->number >= 8))) {
        code_start_i2c(self, *last, ADDRESS_OF_EITHER_FORM);
    } else {
        traffic_add(self->out, ITEM_I2C_STOP, 0);
        self->wants_address = true;
    }
}

bool code_i2c_call(code *self, const call *it)
{
    const token *name = &self->tokens.at[it->name];
    const char *arguments = find_function(name);
    if (arguments != NULL) {
        self->send_calls++;
        send_listed(self, it, arguments);
    } else if (is_start(name) && function_meaning(name) != SAYS_COMMAND &&
               function_meaning(name) != SAYS_DATA) {
        start(self, it);
    } else if (is_stop(name)) {
        traffic_add(self->out, ITEM_I2C_STOP, 0);
        self->wants_address = self->is_sending_data = false;
        self->unended_transmission = 0;
    } else {
        return false;
    }
    return true;
}
