/* Bytes in hex, as firmware prints them to a serial monitor:
 *
 *     10:00:00.010 -> 0 D5 80
 *     I (310) oled: cmd: 0xD5 0x80
 *
 * A line is any prefix that ends in a mark, then bytes. What the bytes are is decided for the whole
 * text, by the first of these that fits: lines are labelled as commands or data; every line is an
 * I2C transfer, with its address or from its control byte on; or all of it is a set-up. */
#include <ctype.h>
#include <stdlib.h>

#include "base/limits.h"
#include "readers/paste/byte_list.h"
#include "readers/paste/paste.h"
#include "readers/script/steps.h"
#include "readers/shared/caseless.h"

#define FORMAT_NAME "pasted hex"
#define SPACES " \t,;|[]{}\"'"
#define HEX_DIGITS "0123456789abcdefABCDEF"

typedef enum { LABEL_NONE, LABEL_COMMAND, LABEL_DATA } line_label;

typedef struct {
    line_label label;
    size_t count;         /* of the bytes */
    size_t bad_words;     /* among them */
    const char *bad_word; /* the first */
} hex_line;

static bool parse_byte(const char *word, uint8_t *byte)
{
    const char *digits = word + (starts_with(word, "0x") ? 2 : word[0] == '$');
    size_t length = strspn(digits, HEX_DIGITS);
    *byte = (uint8_t)strtoul(digits, NULL, 16);
    return length >= 1 && length <= 2 &&
           (digits[length] == '\0' || same_word(digits + length, "h"));
}

static line_label label_of(const char *word)
{
    return is_one_of(word, "c|cmd|cmds|command|commands|dc=0") ? LABEL_COMMAND
           : is_one_of(word, "d|dat|data|dc=1")                ? LABEL_DATA
                                                               : LABEL_NONE;
}

/* Returns what follows the prefix: a time, a logger's tag or a label, up to the last : or >. */
static char *skip_prefix(char *line, line_label *label)
{
    char *rest = line;
    for (char *at = line; *at != '\0'; at++) {
        bool closes_time =
            *at == ']' && line[0] == '[' && strcspn(line, ".:") < (size_t)(at - line);
        bool is_within_time = *at == ':' && at > line && isdigit((unsigned char)at[-1]) &&
                              isdigit((unsigned char)at[1]);
        if (closes_time || *at == '>' || (*at == ':' && !is_within_time)) {
            *at = '\0';
            rest = at + 1;
        }
    }
    for (char *word = line; word < rest; word += strcspn(word, SPACES "-_()") + 1) {
        char text[16];
        snprintf(text, sizeof text, "%.*s", (int)strcspn(word, SPACES "-_()"), word);
        *label = label_of(text) != LABEL_NONE ? label_of(text) : *label;
    }
    return rest;
}

/* `bytes` may be NULL, and otherwise has room for half the line's length and one more. */
static hex_line split_line(char *line, uint8_t *bytes)
{
    hex_line found = {0};
    line[strcspn(line, "#")] = '\0';
    char *rest = skip_prefix(line, &found.label);
    for (char *word = NULL; (word = strsep(&rest, SPACES)) != NULL;) {
        uint8_t byte = 0;
        /* A lone C or D is a byte, as Arduino prints 0Ch and 0Dh. */
        if (parse_byte(word, &byte)) {
            if (bytes != NULL) {
                bytes[found.count] = byte;
            }
            found.count++;
        } else if (found.count == 0 && label_of(word) != LABEL_NONE) {
            found.label = label_of(word);
        } else if (found.count == 0 &&
                   (strchr(word, ':') != NULL || is_one_of(word, "tx|i2c|spi|w|write|send"))) {
            continue;
        } else if (word[0] != '\0' && found.bad_words++ == 0) {
            found.bad_word = word;
        }
    }
    return found;
}

typedef struct {
    uint8_t *bytes; /* of the current line */
    size_t capacity;
    size_t lines, labelled, addressed, controlled, other_lines;
    traffic all; /* each line as an I2C_START that holds its label, and its bytes */
} hex_log;

static bool add_line(hex_log *self, line_reader *lines, failure *error)
{
    if (lines->length / 2 + 1 > self->capacity) {
        free(self->bytes);
        self->capacity = lines->length + 1;
        self->bytes = malloc(self->capacity);
    }
    if (self->bytes == NULL) {
        return fail_memory(error);
    }
    hex_line line = split_line(lines->text, self->bytes);
    if (line.bad_words > 0 && line.count > line.bad_words) {
        lines_fail(lines, error, "\"%.20s\" is not a byte", line.bad_word);
        return fail_hint(error, "hex from 00 to FF with spaces between, or a # before the line");
    }
    if (line.count == 0 || line.bad_words > 0) {
        self->other_lines += line.bad_words > 0;
        return true;
    }
    self->lines++;
    self->labelled += line.label != LABEL_NONE;
    self->addressed +=
        is_display_address(self->bytes[0]) && (line.count == 1 || is_control_byte(self->bytes[1]));
    self->controlled += line.count > 1 && is_control_byte(self->bytes[0]);
    traffic_add(&self->all, ITEM_I2C_START, line.label);
    traffic_add_bytes(&self->all, ITEM_I2C_BYTE, self->bytes, line.count);
    return true;
}

/* A line without a label goes on from the line above it. */
static void add_as_labelled(const traffic *all, traffic *out)
{
    line_label label = LABEL_NONE;
    for (const traffic_item *item = all->items; item < all->items + all->count; item++) {
        if (item->kind == ITEM_I2C_START && item->value != LABEL_NONE) {
            label = item->value;
        } else if (item->kind == ITEM_I2C_BYTE && label != LABEL_NONE) {
            traffic_add(out, label == LABEL_DATA ? ITEM_DATA : ITEM_COMMAND, item->value);
        }
    }
}

static void add_as_transfers(const traffic *all, bool has_addresses, traffic *out)
{
    for (size_t i = 0; i + 1 <= all->count; i++) {
        const traffic_item *item = &all->items[i];
        if (item->kind != ITEM_I2C_START) {
            traffic_add(out, item->kind, item->value);
        } else if (has_addresses && ++i < all->count) {
            traffic_add(out, ITEM_I2C_START, seven_bit_address((uint8_t)all->items[i].value));
        } else {
            traffic_add(out, ITEM_I2C_START, 0x3C);
        }
    }
}

static bool add_as_setup(const traffic *all, traffic *out)
{
    uint8_t bytes[1024];
    size_t count = 0;
    for (size_t i = 0; i < all->count && count < sizeof bytes; i++) {
        if (all->items[i].kind == ITEM_I2C_BYTE) {
            bytes[count++] = (uint8_t)all->items[i].value;
        }
    }
    if (!byte_list_is_setup(bytes, count)) {
        return false;
    }
    byte_list_add_commands(out, bytes, count);
    return true;
}

static bool interpret(const hex_log *self, const char *name, traffic *out, failure *error)
{
    const char *how = NULL;
    if (self->lines > 0 && self->controlled == self->lines) {
        /* "data: 40 FF" may be a whole transfer too, so labels count only after this. */
        how = "each an I2C transfer to 3Ch that begins with its control byte";
        add_as_transfers(&self->all, false, out);
    } else if (2 * self->addressed > self->lines) {
        how = "each an I2C transfer that begins with its address";
        add_as_transfers(&self->all, true, out);
    } else if (self->labelled > 0) {
        how = "labelled as commands or data";
        add_as_labelled(&self->all, out);
    } else if (add_as_setup(&self->all, out)) {
        how = "all of them commands";
    } else {
        fail(error, "%s: the text is bytes in hex, but commands cannot be told from data", name);
        return fail_hint(error, "print each I2C transfer on a line of its own, from its control "
                                "byte on; or\n" PASTE_ADVICE);
    }
    snprintf(out->reading, sizeof out->reading, "%zu line%s of hex, %s", self->lines,
             self->lines == 1 ? "" : "s", how);
    if (self->other_lines > 0) {
        traffic_note(out, "%zu other line%s passed over", self->other_lines,
                     self->other_lines == 1 ? " is" : "s are");
    }
    out->is_too_long |= self->all.is_too_long;
    return true;
}

static bool parse(line_reader *lines, traffic *out, failure *error)
{
    hex_log self = {0};
    traffic_init(&self.all, out->module);
    source_status status = SOURCE_READY;
    while ((status = lines_next(lines, error)) == SOURCE_READY && add_line(&self, lines, error)) {
    }
    bool parsed = status == SOURCE_ENDED && interpret(&self, stream_name(lines->in), out, error);
    free(self.bytes);
    traffic_free(&self.all);
    return parsed;
}

static bool is_hex_line(char *line)
{
    hex_line found = split_line(line, NULL);
    return found.count > 0 && found.bad_words == 0;
}

static bool is_other_line(char *line)
{
    return split_line(line, NULL).bad_words > 0;
}

/* A script's statement, or C, in which a bare 63 is decimal and not hex. */
static bool belongs_elsewhere(char *line)
{
    line = trim(line);
    size_t word = strcspn(line, " \t:");
    bool is_statement = steps_is_statement(line, strlen(line)) && line[word] != ':' &&
                        strpbrk(line, "0123456789") != NULL;
    size_t commas = 0;
    size_t prefixes = 0;
    for (const char *at = line; *at != '\0'; at++) {
        commas += *at == ',';
        prefixes += starts_with(at, "0x");
    }
    /* "0x00, 0xAE" reads the same either way, and may be a transfer. */
    bool is_listed_in_c = prefixes > 0 && commas >= prefixes && strpbrk(line, ":>") == NULL;
    return is_statement || is_listed_in_c || strstr(line, "//") != NULL;
}

static reader_match probe(const reader_input *input)
{
    size_t hex_lines = paste_count_lines(input, is_hex_line);
    bool is_mostly_hex = hex_lines >= 8 || hex_lines > paste_count_lines(input, is_other_line);
    return is_mostly_hex && paste_count_lines(input, belongs_elsewhere) == 0 ? MATCH_LIKELY
                                                                             : MATCH_NONE;
}

static bool open_text(const reader_input *input, opened_input *opened, failure *error)
{
    return paste_open(input, FORMAT_NAME, parse, opened, error);
}

const format_reader hex_log_reader = {FORMAT_NAME, READS_TEXT, probe, open_text};
