/* The CSV of Tektronix's TDS and TBS oscilloscopes, and of OpenChoice Desktop.
 *
 * It has no row of labels. A channel takes five columns: three of settings, which run down the side
 * of the first rows, then the time and the voltage.
 *
 *     Record Length,2.500000e+03,,  -0.000125,  3.28,
 *     Source,CH1,,                  -0.000124,  3.28,
 *
 * OpenChoice puts channels side by side. The oscilloscope saves a file for each, F0000CH1.CSV and
 * F0000CH2.CSV, which belong together. Either way the channels are rewritten as one ordinary table,
 * and the reader of those does the rest. */
#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <strings.h>

#include "readers/csv/cells.h"
#include "readers/csv/sample_table.h"
#include "readers/reader.h"
#include "readers/shared/caseless.h"

#define FORMAT_NAME "Tektronix CSV"

enum { TIME_OFFSET = 3, VOLTS_OFFSET = 4, SETTINGS_ROWS = 24, MAX_CHANNELS = 8, CELL_BYTES = 40 };

typedef struct {
    csv_reader *in;
    size_t column; /* of its settings' names */
    char name[CELL_BYTES];
} channel;

typedef struct {
    csv_reader files[MAX_CHANNELS];
    size_t file_count;
    channel channels[MAX_CHANNELS];
    size_t channel_count;
    const reader_input *input;
    failure *error;
} recording;

static bool begins_channel(const csv_row *row, size_t column)
{
    double number = 0;
    return same_word(row_cell(row, column), "Record Length") &&
           cell_to_number(row_cell(row, column + TIME_OFFSET), &number) &&
           cell_to_number(row_cell(row, column + VOLTS_OFFSET), &number);
}

/* The separator with which the first line of the text begins a channel, or 0. */
static char find_separator(const char *text)
{
    text += strspn(text, " \r\n");
    char *line = strndup(text, strcspn(text, "\r\n"));
    kept_row first = {0};
    failure unused;
    const char *separator = SEPARATORS;
    while (line != NULL && *separator != '\0' &&
           !(row_keep(&first, line, *separator, &unused) && begins_channel(&first.row, 0))) {
        separator++;
    }
    char found = (char)(line != NULL ? *separator : '\0');
    free(first.text);
    free(line);
    return found;
}

/* The length of the "F0000CH" of a channel's file name, or 0 for any other name. */
static size_t stem_length(const char *name)
{
    size_t length = strlen(name);
    size_t tail = strlen("CH1.CSV");
    bool fits = length >= tail && starts_with(name + length - tail, "CH") &&
                isdigit((unsigned char)name[length - tail + 2]) &&
                same_word(name + length - tail + 3, ".csv");
    return fits ? length - tail + 2 : 0;
}

static bool fail_too_many(const recording *self)
{
    return fail(self->error, "%s: more than the limit of %d channels", self->input->name,
                MAX_CHANNELS);
}

static bool find_channels(recording *self, csv_reader *in)
{
    size_t first = self->channel_count;
    source_status status = csv_next(in, self->error);
    for (size_t column = 0; status == SOURCE_READY && column < in->row.used; column++) {
        if (!begins_channel(&in->row, column)) {
            continue;
        }
        if (self->channel_count == MAX_CHANNELS) {
            return fail_too_many(self);
        }
        channel *added = &self->channels[self->channel_count++];
        *added = (channel){.in = in, .column = column};
        snprintf(added->name, sizeof added->name, "CH%zu", self->channel_count);
    }
    for (int row = 1; row < SETTINGS_ROWS && status == SOURCE_READY; row++) {
        for (size_t i = first; i < self->channel_count; i++) {
            channel *each = &self->channels[i];
            const char *value = row_cell(&in->row, each->column + 1);
            if (same_word(row_cell(&in->row, each->column), "Source") && value[0] != '\0') {
                snprintf(each->name, sizeof each->name, "%.*s", (int)strcspn(value, "\t"), value);
            }
        }
        status = csv_next(in, self->error);
    }
    return status != SOURCE_FAILED && csv_rewind(in, self->error);
}

/* Takes the stream. If it is NULL, fails without a new message. */
static bool add_file(recording *self, stream *text)
{
    if (text == NULL || self->file_count == MAX_CHANNELS) {
        stream_close(text);
        return text != NULL && fail_too_many(self);
    }
    csv_reader *in = &self->files[self->file_count++];
    stream_window head;
    if (!lines_open(&in->lines, text, self->error) ||
        !stream_peek(text, READER_HEAD_BYTES, &head, self->error)) {
        return false;
    }
    in->separator = find_separator(head.bytes);
    if (in->separator == '\0') {
        fail(self->error, "%s:1: this channel does not begin with Record Length, as the others do",
             stream_name(text));
        return fail_hint(self->error, "save the channels again, or move this file away");
    }
    return find_channels(self, in);
}

static bool add_if_channel(void *context, const char *name)
{
    recording *self = context;
    const reader_input *input = self->input;
    size_t stem = stem_length(name);
    /* In a folder, the first channel's file chooses the recording. */
    const char *chosen = input->file_name;
    if (input->in == NULL) {
        const char *first = self->file_count > 0 ? stream_name(self->files[0].lines.in) : name;
        chosen = strrchr(first, '/') != NULL ? strrchr(first, '/') + 1 : first;
    }
    if (stem == 0 || stem != stem_length(chosen) || strncasecmp(name, chosen, stem) != 0) {
        return true;
    }
    blob *file = input->files->open(input->files, name, self->error);
    return add_file(self, stream_open_blob(file, self->error));
}

static bool add_files(recording *self)
{
    const reader_input *input = self->input;
    if (input->in != NULL && (input->files == NULL || stem_length(input->file_name) == 0)) {
        return add_file(self, input->in);
    }
    bool added = input->files->list(input->files, add_if_channel, self, self->error) &&
                 (self->channel_count > 0 || fail(self->error, "%s: no channel", input->name));
    stream_close(input->in);
    return added;
}

static bool write_text(blob *table, const char *text, failure *error)
{
    return table->append(table, text, strlen(text), error);
}

static bool read_number(const channel *from, size_t offset, double *number, failure *error)
{
    const char *cell = row_cell(&from->in->row, from->column + offset);
    return cell_to_number(cell, number) ||
           lines_fail(&from->in->lines, error, "\"%.40s\" in column %zu is not a %s", cell,
                      from->column + offset + 1, offset == TIME_OFFSET ? "time" : "voltage");
}

static bool write_row(const recording *self, blob *table)
{
    char row[(MAX_CHANNELS + 1) * (CELL_BYTES + 1) + 2];
    const channel *first = &self->channels[0];
    int length = snprintf(row, sizeof row, "%.*s", CELL_BYTES,
                          row_cell(&first->in->row, first->column + TIME_OFFSET));
    double first_time = 0;
    for (const channel *each = first; each < first + self->channel_count; each++) {
        double time = 0;
        double volts = 0;
        if (!read_number(each, TIME_OFFSET, &time, self->error) ||
            !read_number(each, VOLTS_OFFSET, &volts, self->error)) {
            return false;
        }
        first_time = each == first ? time : first_time;
        if (fabs(time - first_time) > 1e-12) {
            lines_fail(&each->in->lines, self->error, "%s and %s were not sampled together",
                       first->name, each->name);
            return fail_hint(self->error, "stop the oscilloscope, then choose Save All");
        }
        length += snprintf(row + length, sizeof row - (size_t)length, "\t%.*s", CELL_BYTES,
                           row_cell(&each->in->row, each->column + VOLTS_OFFSET));
    }
    snprintf(row + length, sizeof row - (size_t)length, "\n");
    return write_text(table, row, self->error);
}

/* Moves every file on by a row. If one ends before another, it was cut off there. */
static source_status next_rows(recording *self, uint64_t *cut_line)
{
    size_t ended = 0;
    uint64_t line = 0;
    for (csv_reader *in = self->files; in < self->files + self->file_count; in++) {
        source_status status = csv_next(in, self->error);
        if (status == SOURCE_FAILED) {
            return status;
        }
        if (status == SOURCE_ENDED) {
            ended++;
            line = in->lines.number;
            *cut_line = in->cut_line > 0 ? in->cut_line : *cut_line;
        }
    }
    *cut_line = ended > 0 && ended < self->file_count ? line : *cut_line;
    return ended > 0 ? SOURCE_ENDED : SOURCE_READY;
}

static bool write_table(recording *self, blob *table, uint64_t *cut_line)
{
    bool written = write_text(table, "Time (s)", self->error);
    for (size_t i = 0; written && i < self->channel_count; i++) {
        char label[CELL_BYTES + 8];
        snprintf(label, sizeof label, "\t%s (V)", self->channels[i].name);
        written = write_text(table, label, self->error);
    }
    written = written && write_text(table, "\n", self->error);
    source_status status = SOURCE_READY;
    while (written && (status = next_rows(self, cut_line)) == SOURCE_READY) {
        written = write_row(self, table);
    }
    return written && status == SOURCE_ENDED;
}

static bool open_recording(const reader_input *input, opened_input *opened, failure *error)
{
    recording *self = calloc(1, sizeof *self);
    blob *table = platform_open_scratch(input->name, error);
    if (self == NULL || table == NULL) {
        if (self == NULL) {
            fail_memory(error);
        }
        stream_close(input->in);
        blob_close(table);
        free(self);
        return false;
    }
    self->input = input;
    self->error = error;
    uint64_t cut_line = 0;
    if (add_files(self) && write_table(self, table, &cut_line)) {
        opened->signals = sample_table_open(stream_open_blob(blob_share(table), error), error);
    }
    if (opened->signals != NULL) {
        opened->signals->format = FORMAT_NAME;
        opened->signals->cut_line = cut_line;
    }
    for (size_t i = 0; i < self->file_count; i++) {
        csv_close(&self->files[i]);
    }
    blob_close(table);
    free(self);
    return opened->signals != NULL;
}

static reader_match probe_file(const reader_input *input)
{
    return find_separator(input->head.bytes) != '\0' ? MATCH_SURE : MATCH_NONE;
}

static bool look_for_channel(void *found, const char *name)
{
    *(bool *)found |= stem_length(name) > 0;
    return true;
}

static reader_match probe_folder(const reader_input *input)
{
    bool found = false;
    failure unused;
    input->files->list(input->files, look_for_channel, &found, &unused);
    return found ? MATCH_LIKELY : MATCH_NONE;
}

const format_reader tektronix_reader = {FORMAT_NAME, READS_TEXT, probe_file, open_recording};
const format_reader tektronix_folder_reader = {FORMAT_NAME, READS_FOLDER, probe_folder,
                                               open_recording};
