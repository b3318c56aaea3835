#include "readers/paste/i2c_tools.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { LAST_ADDRESS = 0x7F, LONGEST_BLOCK = 32, LONGEST_MESSAGE = 0xFFFF };

/* A number as in C. `rest` gets what follows it; if that is NULL, nothing may. */
static bool parse_number(const char *word, long largest, uint32_t *number, const char **rest,
                         failure *error)
{
    char *end = NULL;
    long value = strtol(word, &end, 0);
    if (end == word || value < 0 || value > largest || (rest == NULL && *end != '\0')) {
        fail(error, "\"%.40s\" is not a number from 0 to 0x%lX", word, (unsigned long)largest);
        return fail_hint(error, strchr(word, '$') != NULL
                                    ? "set the variable above this line, or write its value"
                                    : "hex needs 0x in front, and an address has 7 bits");
    }
    *number = (uint32_t)value;
    if (rest != NULL) {
        *rest = end;
    }
    return true;
}

/* The index of the first word after the options and the bus. */
static size_t skip_options(char *const *words, size_t count)
{
    size_t at = 0;
    while (at < count && words[at][0] == '-') {
        at += strcmp(words[at], "-m") == 0 ? 2 : 1;
    }
    return at + 1;
}

bool i2cset_add(char *const *words, size_t count, traffic *out, failure *error)
{
    size_t at = skip_options(words, count);
    char mode = 'b';
    if (count > at && strchr("bwisc", words[count - 1][0]) != NULL &&
        strlen(words[count - 1]) <= 2) {
        mode = words[--count][0];
    }
    if (count < at + 2) {
        return fail(error, "i2cset needs a bus, an address and a control byte");
    }
    size_t values = count - at - 2;
    if (values > (mode == 'i' || mode == 's' ? LONGEST_BLOCK : 1U)) {
        fail(error, "i2cset would refuse %zu values in mode %c", values, mode);
        return fail_hint(error, "end the line with i to send up to %d, or use i2ctransfer",
                         LONGEST_BLOCK);
    }
    for (size_t i = at; i < count; i++) {
        bool is_word = mode == 'w' && i == at + 2;
        uint32_t number = 0;
        if (!parse_number(words[i],
                          i == at   ? LAST_ADDRESS
                          : is_word ? 0xFFFF
                                    : 0xFF,
                          &number, NULL, error)) {
            return false;
        }
        traffic_add(out, i == at ? ITEM_I2C_START : ITEM_I2C_BYTE, number & 0xFF);
        if (is_word) {
            traffic_add(out, ITEM_I2C_BYTE, number >> 8);
        } else if (mode == 's' && i == at + 1) {
            /* An SMBus block has its length on the wire, and the display takes that for a byte. */
            traffic_add(out, ITEM_I2C_BYTE, (uint32_t)values);
        }
    }
    traffic_add(out, ITEM_I2C_STOP, 0);
    return true;
}

/* A value may end in =, + or -, which fills the rest of the message from it. */
static bool add_message(char *const *words, size_t count, size_t *at, uint32_t length, traffic *out,
                        failure *error)
{
    for (uint32_t sent = 0; sent < length;) {
        uint32_t value = 0;
        const char *suffix = "";
        if (*at == count || isalpha((unsigned char)words[*at][0])) {
            return fail(error, "the message announces %u bytes, but has %u", length, sent);
        }
        if (!parse_number(words[(*at)++], 0xFF, &value, &suffix, error)) {
            return false;
        }
        if (suffix[strspn(suffix, "=+-")] != '\0') {
            return fail(error, "\"%.40s\" is not a byte, alone or with =, + or -", words[*at - 1]);
        }
        for (uint32_t last = *suffix != '\0' ? length : sent + 1; sent < last; sent++) {
            traffic_add(out, ITEM_I2C_BYTE, value & 0xFF);
            value += *suffix == '+' ? 1U : *suffix == '-' ? 0xFFU : 0U;
        }
    }
    return true;
}

bool i2ctransfer_add(char *const *words, size_t count, traffic *out, failure *error)
{
    uint32_t address = UINT32_MAX;
    for (size_t at = skip_options(words, count); at < count;) {
        const char *message = words[at++];
        const char *rest = "";
        uint32_t length = 0;
        if (message[0] != 'w' && message[0] != 'r') {
            fail(error, "\"%.40s\" does not begin a message", message);
            return fail_hint(error,
                             "the number after w must count the bytes, as in w2@0x3c 0x00 0xaf");
        }
        if (!parse_number(message + 1, LONGEST_MESSAGE, &length, &rest, error) ||
            (*rest == '@' && !parse_number(rest + 1, LAST_ADDRESS, &address, NULL, error))) {
            return false;
        }
        if (address == UINT32_MAX) {
            return fail(error, "\"%.40s\" needs an address, as in w2@0x3c", message);
        }
        if (message[0] == 'w') {
            traffic_add(out, ITEM_I2C_START, address);
            if (!add_message(words, count, &at, length, out, error)) {
                return false;
            }
        }
    }
    traffic_add(out, ITEM_I2C_STOP, 0);
    return true;
}
