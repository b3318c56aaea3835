/* JSON, built from the inside out. A value is its own text, which the caller frees. It is NULL if
 * memory was short, and so is then every value that would have held it. */
#ifndef OLEDSIM_REPORT_JSON_VALUE_H
#define OLEDSIM_REPORT_JSON_VALUE_H

#include <stdbool.h>
#include <stdint.h>

typedef char json_value;

json_value *json_of_null(void);
json_value *json_of_boolean(bool value);
json_value *json_of_integer(int64_t value);
/* To five significant digits; null unless it is finite. */
json_value *json_of_real(double value);
/* null for NULL. The result is ASCII, so that no reader's idea of a line end or a control code can
 * hide in a name. Text that is not UTF-8 is spelt as on a terminal. */
json_value *json_of_text(const char *text);

json_value *json_empty_array(void);
/* Takes over both, and gives the longer array. */
json_value *json_append(json_value *array, json_value *item);

typedef struct {
    const char *key; /* NULL ends a list */
    json_value *value;
} json_member;

/* Takes over the values. */
json_value *json_of_members(const json_member *members);

#define JSON_OBJECT(...) json_of_members((const json_member[]){__VA_ARGS__, {NULL, NULL}})

#endif
