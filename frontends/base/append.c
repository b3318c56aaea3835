#include "base/append.h"

#include <stdarg.h>
#include <string.h>

void append(char *text, size_t size, const char *separator, const char *format, ...)
{
    size_t length = strlen(text);
    if (length > 0) {
        snprintf(text + length, size - length, "%s", separator);
        length = strlen(text);
    }
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + length, size - length, format, arguments);
    va_end(arguments);
}
