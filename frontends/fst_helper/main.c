/* Writes a part of an FST file to standard output as VCD, for readers/fst.c:
 *
 *   oledsim-fst FILE header           the declarations
 *   oledsim-fst FILE changes [CODES]  the body, with only the signals whose identifier codes are
 *                                     listed, between spaces; or with all
 *
 * It is a program of its own because the FST library ends the process on a damaged file. */
#include <fcntl.h>
#include <fstapi.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* A code is a signal's handle in base 94, lowest digit first, with digits from 1 written as "!". */
enum { CODE_BASE = 94, FIRST_CODE_DIGIT = '!' };
enum { BUFFER_BYTES = 1 << 16, PIPE_BYTES = 1 << 20 };
/* Short texts are copied as a fixed number of bytes, which is faster. */
enum { STAMP_BYTES = 32, ENDING_BYTES = 8 };

/* What follows a signal's value: its code and a line feed. */
typedef struct {
    char text[ENDING_BYTES];
    uint8_t length;
    bool is_real;
} value_ending;

typedef struct {
    void *reader;
    value_ending *endings; /* by handle */
    uint64_t now;
    /* $dumpoff and $dumpon are stored apart from the changes. */
    uint32_t switches_written;
    uint64_t next_switch_time;
    /* A time stamp up to its last four digits, which are all that usually change. */
    uint64_t stamp_base;
    char stamp[STAMP_BYTES];
    size_t stamp_length;

    size_t used;
    char buffer[BUFFER_BYTES + STAMP_BYTES];
} body_writer;

static _Noreturn void give_up(const char *cause)
{
    fprintf(stderr, "%s\n", cause);
    exit(1);
}

static void *allocate(size_t count, size_t size)
{
    void *memory = calloc(count, size);
    if (memory == NULL) {
        give_up("out of memory");
    }
    return memory;
}

static void flush(body_writer *self)
{
    if (fwrite(self->buffer, 1, self->used, stdout) != self->used) {
        give_up("cannot write the output");
    }
    self->used = 0;
}

/* Takes in bytes that have been put at the buffer's end. It always has room for STAMP_BYTES. */
static inline void commit(body_writer *self, size_t size)
{
    self->used += size;
    if (self->used >= BUFFER_BYTES) {
        flush(self);
    }
}

static void put_text(body_writer *self, const char *text)
{
    for (; *text != '\0'; text++) {
        self->buffer[self->used] = *text;
        commit(self, 1);
    }
}

static void put_stamp(body_writer *self, uint64_t time)
{
    enum { LOW_PART = 10000 };
    self->now = time;
    if (self->stamp_length == 0 || time - self->stamp_base >= LOW_PART) {
        int length = snprintf(self->stamp, sizeof self->stamp, "#%" PRIu64 "\n", time);
        put_text(self, self->stamp);
        self->stamp_base = time - time % LOW_PART;
        self->stamp_length = time >= LOW_PART ? (size_t)length : 0;
        return;
    }
    char *out = self->buffer + self->used;
    memcpy(out, self->stamp, STAMP_BYTES);
    char *digits = out + self->stamp_length - sizeof "9999";
    unsigned low = (unsigned)(time - self->stamp_base);
    digits[0] = (char)('0' + low / 1000);
    digits[1] = (char)('0' + low / 100 % 10);
    digits[2] = (char)('0' + low / 10 % 10);
    digits[3] = (char)('0' + low % 10);
    commit(self, self->stamp_length);
}

static void find_next_switch(body_writer *self)
{
    bool has_more = self->switches_written < fstReaderGetNumberDumpActivityChanges(self->reader);
    self->next_switch_time =
        has_more ? fstReaderGetDumpActivityChangeTime(self->reader, self->switches_written)
                 : UINT64_MAX;
}

static void put_switches(body_writer *self, uint64_t until)
{
    while (self->next_switch_time <= until && self->next_switch_time != UINT64_MAX) {
        if (self->next_switch_time > self->now) {
            put_stamp(self, self->next_switch_time);
        }
        bool is_on = fstReaderGetDumpActivityChangeValue(self->reader, self->switches_written++);
        put_text(self, is_on ? "$dumpon $end\n" : "$dumpoff $end\n");
        find_next_switch(self);
    }
}

static inline void move_to(body_writer *self, uint64_t time)
{
    if (self->next_switch_time <= time) {
        put_switches(self, time);
    }
    if (time != self->now) {
        put_stamp(self, time);
    }
}

static inline void put_ending(body_writer *self, size_t offset, fstHandle handle)
{
    memcpy(self->buffer + self->used + offset, self->endings[handle].text, ENDING_BYTES);
    commit(self, offset + self->endings[handle].length);
}

static void put_word_value(body_writer *self, const char *kind, const char *value, fstHandle handle)
{
    put_text(self, kind);
    put_text(self, value);
    put_text(self, " ");
    put_ending(self, 0, handle);
}

static void on_value(void *context, uint64_t time, fstHandle handle, const unsigned char *value)
{
    body_writer *self = context;
    move_to(self, time);
    if (self->endings[handle].is_real || value[1] != '\0') {
        put_word_value(self, self->endings[handle].is_real ? "r" : "b", (const char *)value,
                       handle);
    } else {
        self->buffer[self->used] = (char)value[0];
        put_ending(self, 1, handle);
    }
}

static void on_string(void *context, uint64_t time, fstHandle handle, const unsigned char *value,
                      uint32_t length)
{
    enum { MOST_BYTES_PER_ESCAPE = 4 };
    body_writer *self = context;
    unsigned char *escaped = allocate((size_t)length + 1, MOST_BYTES_PER_ESCAPE);
    fstUtilityBinToEsc(escaped, value, (int)length);
    move_to(self, time);
    put_word_value(self, "s", (const char *)escaped, handle);
    free(escaped);
}

static value_ending *list_endings(void *reader)
{
    fstHandle last = fstReaderGetMaxHandle(reader);
    value_ending *endings = allocate((size_t)last + 1, sizeof *endings);
    for (size_t handle = 1; handle <= last; handle++) {
        value_ending *ending = &endings[handle];
        for (size_t rest = handle; rest > 0; rest = (rest - 1) / CODE_BASE) {
            ending->text[ending->length++] = (char)(FIRST_CODE_DIGIT + (rest - 1) % CODE_BASE);
        }
        ending->text[ending->length++] = '\n';
    }
    fstReaderIterateHierRewind(reader);
    for (const struct fstHier *item; (item = fstReaderIterateHier(reader)) != NULL;) {
        if (item->htyp == FST_HT_VAR && !item->u.var.is_alias && item->u.var.handle <= last) {
            int type = item->u.var.typ;
            endings[item->u.var.handle].is_real =
                type == FST_VT_VCD_REAL || type == FST_VT_VCD_REAL_PARAMETER ||
                type == FST_VT_VCD_REALTIME || type == FST_VT_SV_SHORTREAL;
        }
    }
    return endings;
}

static void choose_signals(void *reader, const char *codes)
{
    if (codes == NULL) {
        fstReaderSetFacProcessMaskAll(reader);
        return;
    }
    fstHandle handle = 0;
    fstHandle weight = 1;
    for (const char *at = codes; *at != '\0'; at++) {
        handle += *at != ' ' ? weight * (fstHandle)(*at - FIRST_CODE_DIGIT + 1) : 0;
        weight *= CODE_BASE;
        if (at[1] == ' ' || at[1] == '\0') {
            fstReaderSetFacProcessMask(reader, handle);
        }
        if (*at == ' ') {
            handle = 0;
            weight = 1;
        }
    }
}

static void write_changes(void *reader, const char *codes)
{
    static body_writer self;
    self.reader = reader;
    self.endings = list_endings(reader);
    choose_signals(reader, codes);
    find_next_switch(&self);
    put_stamp(&self, fstReaderGetStartTime(reader));
    if (!fstReaderIterBlocks2(reader, on_value, on_string, &self, NULL) ||
        fstReaderGetFseekFailed(reader)) {
        give_up("the file's changes are damaged");
    }
    uint64_t end = fstReaderGetEndTime(reader);
    move_to(&self, end > self.now ? end : self.now);
    flush(&self);
    free(self.endings);
}

int main(int argc, char **argv)
{
    bool wants_header = argc == 3 && strcmp(argv[2], "header") == 0;
    if (!wants_header && (argc < 3 || argc > 4 || strcmp(argv[2], "changes") != 0)) {
        give_up("usage: oledsim-fst FILE header|changes [CODES]");
    }
#ifdef F_SETPIPE_SZ
    /* The two processes then wait for each other less often. It does no harm if this fails. */
    fcntl(STDOUT_FILENO, F_SETPIPE_SZ, PIPE_BYTES);
#endif
    void *reader = fstReaderOpen(argv[1]);
    if (reader == NULL || !fstReaderProcessHier(reader, wants_header ? stdout : NULL)) {
        give_up("the file is damaged, or has no signals or no changes");
    }
    if (!wants_header) {
        write_changes(reader, argv[3]);
    }
    fstReaderClose(reader);
    return fflush(stdout) != 0;
}
