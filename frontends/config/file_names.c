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

bool file_name_serves_panels(const char *pattern, size_t panel_count, failure *error)
{
    if (panel_count <= 1 || file_name_is_per_panel(pattern)) {
        return true;
    }
    fail(error, "%s: %zu panels would all write to this file", pattern, panel_count);
    return fail_hint(error, "put %%p in the name: it stands for the panel's name");
}
