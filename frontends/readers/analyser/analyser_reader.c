/* Recognises a protocol analyser's table by its row of labels. */
#include <stdlib.h>

#include "readers/analyser/i2c_table.h"
#include "readers/csv/preamble.h"
#include "readers/reader.h"

/* SOURCE_ENDED if samples come first, or nothing does. */
static source_status find_analyser_header(line_reader *lines, analyser_header *header,
                                          failure *error)
{
    kept_row scratch = {0};
    source_status status = SOURCE_READY;
    while ((status = lines_next(lines, error)) == SOURCE_READY &&
           !analyser_header_parse(header, lines->text, &scratch)) {
        if (lines->number == MAX_PREAMBLE_LINES || line_as_samples(lines->text, &scratch) != '\0') {
            status = SOURCE_ENDED;
            break;
        }
    }
    free(scratch.text);
    return status;
}

static reader_match probe(const reader_input *input)
{
    failure unused;
    stream *head = stream_open_memory("head", input->head.bytes, input->head.size, &unused);
    line_reader lines = {0};
    analyser_header header;
    bool found = head != NULL && lines_open(&lines, head, &unused) &&
                 find_analyser_header(&lines, &header, &unused) == SOURCE_READY;
    lines_close(&lines);
    stream_close(head);
    return found ? MATCH_LIKELY : MATCH_NONE;
}

static bool open_table(const reader_input *input, opened_input *opened, failure *error)
{
    stream_allow_cut_off(input->in, true);
    line_reader lines;
    analyser_header header;
    source_status status = lines_open(&lines, input->in, error)
                               ? find_analyser_header(&lines, &header, error)
                               : SOURCE_FAILED;
    if (status == SOURCE_READY) {
        opened->bytes = i2c_table_open(lines, &header, input->options, error);
        return opened->bytes != NULL;
    }
    if (status == SOURCE_ENDED) {
        lines_fail(&lines, error, "the table has no row of labels");
    }
    lines_close(&lines);
    stream_close(input->in);
    return false;
}

const format_reader analyser_table_reader = {"analyser table", READS_TEXT, probe, open_table};
