/* Recognises a bus script. */
#include <stdlib.h>

#include "readers/reader.h"
#include "readers/script/script.h"
#include "readers/script/steps.h"
#include "readers/shared/caseless.h"

enum { LINES_THAT_DECIDE = 3 };

/* Sure if the first lines are all statements. Weak if some line is one, or if there is nothing but
 * comments. */
static reader_match match_lines(char *text)
{
    unsigned lines = 0;
    unsigned statements = 0;
    bool in_comment = false;
    while (text != NULL) {
        char *line = strsep(&text, "\r\n");
        steps_blank_comments(line, &in_comment);
        line = trim(line);
        size_t length = strlen(line);
        bool is_statement = steps_is_statement(line, length);
        /* The last line may be cut off, so it counts only in the script's favour. */
        if (length == 0 || (!is_statement && text == NULL)) {
            continue;
        }
        statements += is_statement;
        lines++;
        if (lines == statements && (lines == LINES_THAT_DECIDE || line[length - 1] == '\\')) {
            return MATCH_SURE;
        }
    }
    if (statements == 0) {
        return lines == 0 ? MATCH_WEAK : MATCH_NONE;
    }
    return statements == lines ? MATCH_SURE : MATCH_WEAK;
}

static reader_match probe(const reader_input *input)
{
    char *text = strndup(input->head.bytes, input->head.size);
    reader_match match = text != NULL ? match_lines(text) : MATCH_NONE;
    free(text);
    return match == MATCH_NONE && steps_name_says_script(input->file_name) ? MATCH_WEAK : match;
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
