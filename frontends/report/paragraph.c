#include "report/paragraph.h"

#include <string.h>

#include "base/platform.h"
#include "base/text.h"

enum { NARROWEST = 50, WIDEST = 110 };

int paragraph_width(FILE *out)
{
    int columns = platform_terminal_columns(out);
    if (columns < NARROWEST) {
        return 0;
    }
    return columns < WIDEST ? columns : WIDEST;
}

/* As many whole words as fit, and at least one. */
static size_t line_length(const char *text, size_t room)
{
    size_t length = strcspn(text, " ");
    while (text[length] != '\0') {
        size_t longer = length + 1 + strcspn(text + length + 1, " ");
        if (longer > room) {
            break;
        }
        length = longer;
    }
    return length;
}

void paragraph_print(FILE *out, const char *text, int indent, int width)
{
    size_t room = width > indent ? (size_t)(width - indent) : strlen(text);
    for (;;) {
        size_t length = line_length(text, room);
        text_print_span(out, text, length);
        fputc('\n', out);
        text += length + strspn(text + length, " ");
        if (*text == '\0') {
            return;
        }
        fprintf(out, "%*s", indent, "");
    }
}
