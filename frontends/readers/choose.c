/* The input is offered first as it is, then as an archive if it is one, and
 * otherwise as text. */
#include "readers/choose.h"

#include "readers/refuse.h"

#define MAGIC_BYTES 4

typedef struct {
    const format_reader *reader;
    reader_match match;
} choice;

static choice best_match(const format_reader *const *readers, reader_form form,
                         const reader_input *input)
{
    choice best = {NULL, MATCH_NONE};
    for (; *readers != NULL && best.match != MATCH_SURE; readers++) {
        reader_match match = (*readers)->form == form ? (*readers)->probe(input) : MATCH_NONE;
        if (match > best.match) {
            best = (choice){*readers, match};
        }
    }
    return best;
}

static bool peek_head(reader_input *input, size_t wanted, failure *error)
{
    /* Whether a cut matters is for the reader to say. */
    stream_allow_cut_off(input->in, true);
    bool good = stream_peek(input->in, wanted, &input->head, error);
    stream_allow_cut_off(input->in, false);
    if (input->head.size > READER_HEAD_BYTES) {
        input->head.size = READER_HEAD_BYTES;
    }
    return good;
}

static bool is_followed(const reader_input *input)
{
    return input->options != NULL && input->options->follow && stream_is_pipe(input->in);
}

static const format_reader *choose_for_zip(const format_reader *const *readers, reader_input *input,
                                           failure *error)
{
    blob *file = stream_to_blob(input->in, error);
    input->zip = file != NULL ? archive_open(file, error) : NULL;
    if (input->zip == NULL) {
        return NULL;
    }
    const format_reader *reader = best_match(readers, READS_ZIP, input).reader;
    if (reader == NULL) {
        refuse_archive(input->zip, error);
        archive_close(input->zip);
    }
    return reader;
}

static const format_reader *choose_for_text(const format_reader *const *readers,
                                            reader_input *input, failure *error)
{
    if (!stream_as_text(input->in, error)) {
        return NULL;
    }
    /* Text on a followed pipe may be slow to come, so the first sure match ends the wait. */
    choice best = {NULL, MATCH_NONE};
    size_t wanted = is_followed(input) ? 1 : READER_HEAD_BYTES;
    for (bool may_grow = true; may_grow && best.match != MATCH_SURE;) {
        if (!peek_head(input, wanted, error)) {
            return NULL;
        }
        best = best_match(readers, READS_TEXT, input);
        may_grow = input->head.size >= wanted && input->head.size < READER_HEAD_BYTES;
        wanted = input->head.size + 1;
    }
    if (best.match <= MATCH_WEAK && refuse_if_not_text(input, error)) {
        return NULL;
    }
    if (best.reader == NULL) {
        refuse_text(input, error);
    }
    return best.reader;
}

static const format_reader *choose(const format_reader *const *readers, reader_input *input,
                                   failure *error)
{
    if (input->in == NULL) {
        fail(error, "%s: this is a directory, not a file", input->name);
        return best_match(readers, READS_FOLDER, input).reader;
    }
    if (!peek_head(input, is_followed(input) ? MAGIC_BYTES : READER_HEAD_BYTES, error)) {
        return NULL;
    }
    const format_reader *reader = best_match(readers, READS_BINARY, input).reader;
    if (reader != NULL) {
        return reader;
    }
    if (reader_head_begins(input, "PK\x03\x04") || reader_head_begins(input, "PK\x05\x06")) {
        return choose_for_zip(readers, input, error);
    }
    return refuse_if_foreign(input, error) ? NULL : choose_for_text(readers, input, error);
}

const format_reader *readers_open(const format_reader *const *readers, reader_input input,
                                  opened_input *opened, failure *error)
{
    *opened = (opened_input){0};
    input.head = (stream_window){"", 0};
    const format_reader *reader = choose(readers, &input, error);
    bool is_open = reader != NULL && reader->open(&input, opened, error);
    if (reader == NULL || reader->form == READS_ZIP) {
        stream_close(input.in);
    }
    return is_open ? reader : NULL;
}
