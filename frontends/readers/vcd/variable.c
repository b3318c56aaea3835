#include "readers/vcd/variable.h"

#include <stdlib.h>

#define LARGEST_INDEX 1000000000

variable_kind variable_kind_of(word type)
{
    if (word_is(type, "real") || word_is(type, "realtime") || word_is(type, "shortreal") ||
        word_is(type, "real_parameter")) {
        return VARIABLE_REAL;
    }
    if (word_is(type, "string") || word_is(type, "event")) {
        return VARIABLE_NO_LEVEL;
    }
    return word_is(type, "port") ? VARIABLE_PORT : VARIABLE_BITS;
}

/* Verilog's backslash before an escaped name goes, and so do spaces before and in brackets. */
static void tidy(char *name)
{
    char *out = name;
    bool in_brackets = false;
    for (const char *at = name + (name[0] == '\\' && name[1] != '\0'); *at != '\0'; at++) {
        in_brackets = *at == '[' || (in_brackets && *at != ']');
        if (*at != ' ' || (!in_brackets && at[1] != '[')) {
            *out++ = *at;
        }
    }
    *out = '\0';
}

static bool parse_index(const char **at, char ending, int *index)
{
    char *end = NULL;
    long long value = strtoll(*at, &end, 10);
    if (end == *at || *end != ending || value < -LARGEST_INDEX || value > LARGEST_INDEX) {
        return false;
    }
    *at = end + 1;
    *index = (int)value;
    return true;
}

/* Cuts "[left:right]" off the end of a name. */
static bool cut_range(char *name, int *left, int *right)
{
    char *bracket = strrchr(name, '[');
    if (bracket == NULL || bracket == name) {
        return false;
    }
    const char *at = bracket + 1;
    if (!parse_index(&at, ':', left) || !parse_index(&at, ']', right) || *at != '\0') {
        return false;
    }
    *bracket = '\0';
    return true;
}

void variable_split_name(char *name, wave_signal *signal)
{
    tidy(name);
    int left = 0;
    int right = 0;
    signal->left = signal->width > 0 ? signal->width - 1 : 0;
    signal->right = 0;
    /* The ranges of a packed array, "[3:0][7:0]", leave it as one flat vector. */
    while (cut_range(name, &left, &right)) {
        if (abs(left - right) + 1 == signal->width) {
            signal->left = left;
            signal->right = right;
            break;
        }
    }
}
