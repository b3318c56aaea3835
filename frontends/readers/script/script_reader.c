/* Recognises a bus script. */
#include <strings.h>

#include "readers/reader.h"
#include "readers/script/script.h"
#include "readers/script/steps.h"

enum { LINES_THAT_DECIDE = 3 };

static bool is_named_like_a_script(const char *file_name)
{
    const char *dot = strrchr(file_name, '.');
    return dot != NULL && strcasecmp(dot, ".oled") == 0;
}

/* Sure if the first lines are all statements. Weak if some line is one, or if there is nothing but
 * comments. */
static reader_match probe(const reader_input *input)
{
    stream_window head = input->head;
    unsigned lines = 0, statements = 0;
    for (size_t at = 0; at < head.size;) {
        const char *line = head.bytes + at;
        size_t length = strcspn(line, "\r\n");
        at += length + 1;
        size_t indent = strspn(line, " \t");
        if (indent == length || line[indent] == '#' || strncmp(line + indent, "//", 2) == 0) {
            continue;
        }
        bool is_statement = steps_is_statement(line, length);
        if (is_statement || at <= head.size) {
            statements += is_statement;
            lines++;
        }
        if (lines == statements && lines > 0 &&
            (lines == LINES_THAT_DECIDE || line[length - 1] == '\\')) {
            return MATCH_SURE;
        }
    }
    if (statements == 0) {
        return lines == 0 || is_named_like_a_script(input->file_name) ? MATCH_WEAK : MATCH_NONE;
    }
    return statements == lines ? MATCH_SURE : MATCH_WEAK;
}

static bool open_script(const reader_input *input, opened_input *opened, failure *error)
{
    if (input->options == NULL) {
        stream_close(input->in);
        return true;
    }
    opened->bytes = script_open(input->in, input->options, error);
    return opened->bytes != NULL;
}

const format_reader script_reader = {"bus script", READS_TEXT, probe, open_script};
