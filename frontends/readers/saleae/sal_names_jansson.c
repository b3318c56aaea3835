/* A sal_names is jansson's tree under another name. */
#include <jansson.h>

#include "readers/saleae/sal_names.h"
#include "readers/shared/caseless.h"

sal_names *sal_names_parse(const char *json, const char *file, failure *error)
{
    json_error_t problem;
    json_t *meta = json_loads(json, 0, &problem);
    if (meta == NULL) {
        fail(error, "%s: meta.json:%d: %s", file, problem.line, problem.text);
    }
    return (sal_names *)meta;
}

/* The shape of the rows varies between releases of Logic 2. */
const char *sal_names_find(const sal_names *names, unsigned number)
{
    const json_t *meta = (const json_t *)names;
    const json_t *rows = json_object_get(json_object_get(meta, "data"), "rowsSettings");
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *row = json_array_get(rows, i);
        const json_t *channel = json_object_get(row, "channel");
        channel = json_is_object(channel) ? channel : row;
        const json_t *index = json_object_get(channel, "deviceChannel");
        index = index != NULL ? index : json_object_get(channel, "index");
        const char *type = json_string_value(json_object_get(channel, "type"));
        if (json_is_integer(index) && json_integer_value(index) == number &&
            (type == NULL || !same_word(type, "Analog"))) {
            return json_string_value(json_object_get(row, "name"));
        }
    }
    return NULL;
}

void sal_names_free(sal_names *names)
{
    json_decref((json_t *)names);
}
