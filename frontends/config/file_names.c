#include "config/file_names.h"

#include <string.h>

#include "base/append.h"

file_name file_name_expand(const char *pattern, char letter, const char *name)
{
    const char placeholder[] = {'%', letter, '\0'};
    file_name expanded = {""};
    const char *mark = name != NULL ? strstr(pattern, placeholder) : NULL;
    for (; mark != NULL; mark = strstr(pattern, placeholder)) {
        append(expanded.text, sizeof expanded.text, "", "%.*s%s", (int)(mark - pattern), pattern,
               name);
        pattern = mark + strlen(placeholder);
    }
    append(expanded.text, sizeof expanded.text, "", "%s", pattern);
    return expanded;
}

bool file_name_is_per_panel(const char *pattern)
{
    return pattern != NULL && strstr(pattern, "%p") != NULL;
}
