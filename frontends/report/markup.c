/* Users' text, escaped for XML and HTML. */
#include <string.h>

#include "base/text.h"
#include "report/writers.h"

static void print_escaped(FILE *out, const char *text, const char *special)
{
    while (*text != '\0') {
        size_t length = strcspn(text, special);
        text_print_span(out, text, length);
        text += length;
        switch (*text) {
        case '\0':
            return;
        case '\n':
            fputc('\n', out);
            break;
        case '<':
            fputs("&lt;", out);
            break;
        case '>':
            fputs("&gt;", out);
            break;
        case '&':
            fputs("&amp;", out);
            break;
        default:
            fprintf(out, "&#%d;", *text);
        }
        text++;
    }
}

void markup_print(FILE *out, const char *text)
{
    print_escaped(out, text, "<>&\"'");
}

void markup_print_lines(FILE *out, const char *text)
{
    print_escaped(out, text, "<>&\"'\n");
}
