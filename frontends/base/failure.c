#include "base/failure.h"

#include <errno.h>
#include <stdarg.h>
#include <string.h>

#include "base/text.h"

bool fail(failure *error, const char *format, ...)
{
    /* The arguments may point into the old message. */
    char message[sizeof error->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    snprintf(error->message, sizeof error->message, "%s", message);
    error->hint[0] = '\0';
    return false;
}

bool fail_hint(failure *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->hint, sizeof error->hint, format, arguments);
    va_end(arguments);
    return false;
}

bool fail_errno(failure *error, const char *path, const char *action)
{
    return fail(error, "%s: cannot %s: %s", path, action, strerror(errno));
}

bool fail_memory(failure *error)
{
    return fail(error, "out of memory");
}

void failure_print(const failure *error, FILE *out)
{
    fputs("oledsim: ", out);
    text_print(out, error->message);
    fputc('\n', out);
    for (const char *line = error->hint; *line != '\0';) {
        size_t length = strcspn(line, "\n");
        fputs(line == error->hint ? "  try: " : "       ", out);
        text_print_span(out, line, length);
        fputc('\n', out);
        line += length + (line[length] == '\n');
    }
}
