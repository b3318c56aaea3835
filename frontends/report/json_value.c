#include "report/json_value.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

json_value *json_of_null(void)
{
    return strdup("null");
}

json_value *json_of_boolean(bool value)
{
    return strdup(value ? "true" : "false");
}

json_value *json_of_integer(int64_t value)
{
    char text[24];
    snprintf(text, sizeof text, "%" PRId64, value);
    return strdup(text);
}

json_value *json_of_real(double value)
{
    if (!isfinite(value)) {
        return json_of_null();
    }
    char text[24];
    size_t length = (size_t)snprintf(text, sizeof text, "%.5g", value);
    /* A simulator that has loaded us may have chosen a locale with a decimal comma. */
    char *comma = strchr(text, ',');
    if (comma != NULL) {
        *comma = '.';
    }
    if (strpbrk(text, ".e") == NULL) {
        snprintf(text + length, sizeof text - length, ".0");
    }
    return strdup(text);
}

#define NOT_UTF8 UINT32_MAX

/* Control codes count as characters here. */
static uint32_t next_character(const char **text)
{
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    const uint8_t *bytes = (const uint8_t *)*text;
    int following = (bytes[0] >= 0xC0) + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    *text += 1;
    if (following == 0) {
        return bytes[0] < 0x80 ? bytes[0] : NOT_UTF8;
    }
    uint32_t code = bytes[0] & 0x7FU >> (following + 1);
    for (int i = 1; i <= following; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return NOT_UTF8;
        }
        code = code << 6 | (bytes[i] & 0x3FU);
    }
    *text += following;
    bool is_surrogate = code >= 0xD800 && code <= 0xDFFF;
    bool is_in_range = bytes[0] < 0xF8 && code >= least[following] && code <= 0x10FFFF;
    return is_in_range && !is_surrogate ? code : NOT_UTF8;
}

static bool is_unicode(const char *text)
{
    while (*text != '\0') {
        if (next_character(&text) == NOT_UTF8) {
            return false;
        }
    }
    return true;
}

static void print_character(FILE *out, uint32_t code)
{
    static const char special[] = "\"\\\b\f\n\r\t";
    static const char letters[] = "\"\\bfnrt";
    const char *found = code < 0x80 ? strchr(special, (int)code) : NULL;
    if (found != NULL) {
        fprintf(out, "\\%c", letters[found - special]);
    } else if (code >= ' ' && code < 0x80) {
        fputc((int)code, out);
    } else if (code < 0x10000) {
        fprintf(out, "\\u%04X", (unsigned)code);
    } else {
        unsigned above = code - 0x10000;
        fprintf(out, "\\u%04X\\u%04X", 0xD800 + (above >> 10), 0xDC00 + (above & 0x3FF));
    }
}

static void print_quoted(FILE *out, const char *text)
{
    fputc('"', out);
    while (*text != '\0') {
        print_character(out, next_character(&text));
    }
    fputc('"', out);
}

/* What `print` makes of the text, for the caller to free. */
static char *printed(void (*print)(FILE *, const char *), const char *text)
{
    char *result = NULL;
    size_t size = 0;
    FILE *memory = open_memstream(&result, &size);
    if (memory == NULL) {
        return NULL;
    }
    print(memory, text);
    if (fclose(memory) != 0) {
        free(result);
        return NULL;
    }
    return result;
}

json_value *json_of_text(const char *text)
{
    if (text == NULL) {
        return json_of_null();
    }
    if (is_unicode(text)) {
        return printed(print_quoted, text);
    }
    char *spelt = printed(text_print, text);
    json_value *value = spelt != NULL ? printed(print_quoted, spelt) : NULL;
    free(spelt);
    return value;
}

json_value *json_empty_array(void)
{
    return strdup("[]");
}

/* Puts the item, after its label, before the closing bracket of an array or an object. */
static json_value *insert(json_value *list, const char *label, json_value *item)
{
    json_value *longer = NULL;
    if (list != NULL && item != NULL) {
        int open_length = (int)strlen(list) - 1;
        const char *comma = open_length > 1 ? ", " : "";
        if (asprintf(&longer, "%.*s%s%s%s%c", open_length, list, comma, label, item,
                     list[open_length]) < 0) {
            longer = NULL;
        }
    }
    free(list);
    free(item);
    return longer;
}

json_value *json_append(json_value *array, json_value *item)
{
    return insert(array, "", item);
}

json_value *json_of_members(const json_member *members)
{
    json_value *object = strdup("{}");
    for (; members->key != NULL; members++) {
        char label[64];
        snprintf(label, sizeof label, "\"%s\": ", members->key);
        object = insert(object, label, members->value);
    }
    return object;
}
