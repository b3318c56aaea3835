#include "readers/shared/channel_list.h"

#include <stdlib.h>
#include <string.h>

static bool is_taken(const channel_list *list, const char *name)
{
    for (size_t i = 0; i < list->count; i++) {
        if (strcmp(list->signals[i].name, name) == 0) {
            return true;
        }
    }
    return false;
}

bool channels_fail_too_many(const char *file, failure *error)
{
    fail(error, "%s: more than the limit of %d channels", file, LIMIT_CHANNELS);
    return fail_hint(error, "save only the channels that go to the display");
}

bool channels_add(channel_list *list, const char *file, const char *name, unsigned number,
                  bool analog, failure *error)
{
    if (list->count == LIMIT_CHANNELS) {
        return channels_fail_too_many(file, error);
    }
    char chosen[LIMIT_NAME_BYTES + 32];
    if (name == NULL || name[0] == '\0') {
        snprintf(chosen, sizeof chosen, "Channel %u", number);
    } else if (strlen(name) <= LIMIT_NAME_BYTES) {
        snprintf(chosen, sizeof chosen, "%s", name);
    } else {
        return fail(error, "%s: the name of channel %u is longer than the limit of %d bytes", file,
                    number, LIMIT_NAME_BYTES);
    }
    size_t length = strlen(chosen);
    for (unsigned suffix = number; is_taken(list, chosen); suffix++) {
        snprintf(chosen + length, sizeof chosen - length, "_%u", suffix);
    }
    char *copy = strdup(chosen);
    if (copy == NULL) {
        return fail_memory(error);
    }
    list->signals[list->count] =
        (wave_signal){.path = copy, .name = copy, .width = 1, .analog = analog, .net = list->count};
    list->count++;
    return true;
}

void channels_free(channel_list *list)
{
    for (size_t i = 0; i < list->count; i++) {
        free((char *)list->signals[i].path);
    }
    list->count = 0;
}
