#include "detect/wire_lookup.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/append.h"

enum { NAMES_LISTED = 16 };

/* Closer matches hide looser ones. */
typedef enum {
    NO_MATCH,
    TAIL_IN_ANY_CASE,
    TAIL,
    PATH_IN_ANY_CASE,
    PATH,
} closeness;

typedef enum { FOUND, MISSING, AMBIGUOUS } lookup;

bool wire_equal(const wave *file, wire a, wire b)
{
    return a.bit == b.bit && file->signals[a.signal].net == file->signals[b.signal].net;
}

static closeness compare(const wave_signal *signal, const char *text)
{
    size_t length = strlen(text), path_length = strlen(signal->path);
    if (signal->width == 0 || length > path_length) {
        return NO_MATCH;
    }
    const char *tail = signal->path + path_length - length;
    if (strcasecmp(tail, text) != 0 || (tail != signal->path && tail[-1] != '.')) {
        return NO_MATCH;
    }
    bool same_case = strcmp(tail, text) == 0;
    if (tail == signal->path) {
        return same_case ? PATH : PATH_IN_ANY_CASE;
    }
    return same_case ? TAIL : TAIL_IN_ANY_CASE;
}

/* "@3" is the third signal in the file, for those that share a name or have none. */
static bool find_by_number(const wave *file, const char *text, size_t *found)
{
    char *end = NULL;
    *found = text[0] == '@' ? strtoul(text + 1, &end, 10) - 1 : SIZE_MAX;
    return *found < file->signal_count && *end == '\0' && file->signals[*found].width > 0;
}

/* "2" is Channel 2, CH2 or D2, but not Channel 12. */
static lookup find_channel(const wave *file, const char *text, size_t *found)
{
    size_t length = strlen(text), count = 0;
    if (length == 0 || strspn(text, "0123456789") != length) {
        return MISSING;
    }
    for (size_t i = 0; i < file->signal_count; i++) {
        const wave_signal *signal = &file->signals[i];
        const char *number = signal->name + strcspn(signal->name, "0123456789");
        bool is_new = count == 0 || file->signals[*found].net != signal->net;
        if (signal->width == 1 && number[0] != '\0' && is_new &&
            number[strspn(number, "0123456789")] == '\0' &&
            strtoul(number, NULL, 10) == strtoul(text, NULL, 10)) {
            *found = i;
            count++;
        }
    }
    return count == 0 ? MISSING : count == 1 ? FOUND : AMBIGUOUS;
}

static lookup find_signal(const wave *file, const char *text, size_t *found)
{
    closeness best = NO_MATCH;
    bool several = false;
    for (size_t i = 0; i < file->signal_count; i++) {
        closeness match = compare(&file->signals[i], text);
        if (match > best) {
            best = match;
            *found = i;
            several = false;
        } else if (match == best && best != NO_MATCH) {
            several = several || file->signals[i].net != file->signals[*found].net;
        }
    }
    if (best == NO_MATCH) {
        return find_by_number(file, text, found) ? FOUND : find_channel(file, text, found);
    }
    return several ? AMBIGUOUS : FOUND;
}

static bool finds(const wave *file, const char *text, size_t signal)
{
    size_t found = 0;
    return text[0] != '\0' && text[0] != '~' && strcasecmp(text, "low") != 0 &&
           strcasecmp(text, "high") != 0 && find_signal(file, text, &found) == FOUND &&
           file->signals[found].net == file->signals[signal].net;
}

wire_text wire_spell(const wave *file, wire which, bool whole)
{
    const wave_signal *signal = &file->signals[which.signal];
    wire_text result;
    snprintf(result.text, sizeof result.text, "%s", signal->name);
    if (!finds(file, result.text, which.signal)) {
        snprintf(result.text, sizeof result.text, "%s", signal->path);
    }
    if (!finds(file, result.text, which.signal)) {
        snprintf(result.text, sizeof result.text, "@%zu", which.signal + 1);
    }
    if (signal->width > 1 && !whole) {
        long step = signal->left >= signal->right ? 1 : -1;
        append(result.text, sizeof result.text, "", "[%ld]", signal->right + step * which.bit);
    }
    return result;
}

static bool refuse_name(const wave *file, const char *text, lookup result, const char *place,
                        failure *error)
{
    char names[sizeof error->hint - 100] = "";
    size_t count = 0;
    for (size_t i = 0; i < file->signal_count && count <= NAMES_LISTED; i++) {
        const wave_signal *signal = &file->signals[i];
        bool is_near = file->signal_count <= NAMES_LISTED || strcasestr(signal->name, text) != NULL;
        bool is_number = strspn(text, "0123456789") == strlen(text);
        bool suggests_any = result == MISSING || is_number;
        if (suggests_any ? is_near && signal->width > 0 : compare(signal, text) != NO_MATCH) {
            wire_text spelt = wire_spell(file, (wire){.signal = i}, true);
            append(names, sizeof names, ", ", "%s", ++count > NAMES_LISTED ? "..." : spelt.text);
        }
    }
    fail(error, "%s: %s called '%s'", place,
         result == MISSING ? "no signal is" : "several different signals are", text);
    return fail_hint(error, "%s%s%s`oledsim signals FILE` lists them all",
                     count > 0 ? "one of " : "", names, count > 0 ? "\n" : "");
}

/* Cuts a final "[3]" or "[7:0]" off the name. */
static bool take_range(char *name, long *left, long *right)
{
    char *open = strrchr(name, '['), *end = NULL;
    if (open == NULL) {
        return false;
    }
    *left = *right = strtol(open + 1, &end, 10);
    if (end > open + 1 && *end == ':') {
        *right = strtol(end + 1, &end, 10);
    }
    if (end == open + 1 || strcmp(end, "]") != 0 || *left < INT32_MIN || *left > INT32_MAX ||
        *right < INT32_MIN || *right > INT32_MAX) {
        return false;
    }
    while (open > name && open[-1] == ' ') {
        open--;
    }
    *open = '\0';
    return true;
}

/* ModelSim and others write a vector as one signal for each bit. */
static bool find_split_bits(const wave *file, const char *name, long left, long right, int width,
                            wire *found)
{
    for (int i = 0; i < width; i++) {
        wire_text bit;
        snprintf(bit.text, sizeof bit.text, "%s[%ld]", name, left >= right ? right + i : right - i);
        found[i].bit = 0;
        if (find_signal(file, bit.text, &found[i].signal) != FOUND) {
            return false;
        }
    }
    return labs(left - right) + 1 == width;
}

static bool pick_bits(const wave *file, size_t index, long left, long right, int width, wire *found,
                      const char *place, failure *error)
{
    const wave_signal *signal = &file->signals[index];
    if (labs(left - right) + 1 != width) {
        fail(error, "%s: the role takes %d bit%s, not %ld", place, width, width > 1 ? "s" : "",
             labs(left - right) + 1);
        return fail_hint(error,
                         width > 1 ? "a range such as %s[7:0], or d0 to d7 one by one"
                                   : "one bit of it, such as %s[0]",
                         signal->name);
    }
    for (int i = 0; i < width; i++) {
        long number = left >= right ? right + i : right - i;
        long bit = signal->left >= signal->right ? number - signal->right : signal->right - number;
        if (bit < 0 || bit >= signal->width) {
            fail(error, "%s: '%s' has no bit %ld", place, signal->path, number);
            return fail_hint(error, "a bit of [%d:%d]", signal->left, signal->right);
        }
        found[i] = (wire){.signal = index, .bit = (int)bit};
    }
    return true;
}

bool wire_find(const wave *file, const char *text, int width, wire *found, const char *place,
               failure *error)
{
    wire_text name;
    snprintf(name.text, sizeof name.text, "%s", text);
    size_t index = 0;
    long left = width - 1, right = 0;
    lookup result = find_signal(file, name.text, &index);
    bool has_range = result == MISSING && take_range(name.text, &left, &right);
    if (has_range) {
        result = find_signal(file, name.text, &index);
    }
    if (result == MISSING && find_split_bits(file, name.text, left, right, width, found)) {
        return true;
    }
    if (result != FOUND) {
        return refuse_name(file, name.text, result, place, error);
    }
    const wave_signal *signal = &file->signals[index];
    if (!has_range) {
        right = signal->right;
        left = signal->left >= signal->right ? right + signal->width - 1 : signal->left;
    }
    return pick_bits(file, index, left, right, width, found, place, error);
}
