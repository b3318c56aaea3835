#include "readers/script/steps.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/limits.h"
#include "base/units.h"
#include "base/utf8.h"

/* The punctuation of a pasted C array or a spreadsheet's row counts as space. */
#define SEPARATORS " \t\f\v,;:{}[]\"'"
#define DIGITS "0123456789"
#define HEX_DIGITS DIGITS "abcdefABCDEF"
#define DEFAULT_RESET (10 * OLEDSIM_US)

typedef struct {
    char text[48]; /* a longer one is cut, and is then no valid word */
} word;

/* ---- Words --------------------------------------------------------------------------------- */

static bool is(const word *found, const char *text)
{
    return strcasecmp(found->text, text) == 0;
}

static bool at_line_end(step_reader *reader)
{
    reader->rest += strspn(reader->rest, SEPARATORS);
    return *reader->rest == '\0';
}

static word take_span(step_reader *reader, size_t length)
{
    word found;
    size_t kept = length < sizeof found.text ? length : sizeof found.text - 1;
    memcpy(found.text, reader->rest, kept);
    found.text[kept] = '\0';
    reader->rest += length;
    return found;
}

static word take_word(step_reader *reader)
{
    return take_span(reader,
                     at_line_end(reader) ? 0 : 1 + strcspn(reader->rest + 1, SEPARATORS "*"));
}

/* A number and its unit, which may stand apart: "1,5 ms". */
static word take_quantity(step_reader *reader)
{
    at_line_end(reader);
    const char *text = reader->rest;
    size_t length = strspn(text, DIGITS "+-.,");
    while (length > 0 && text[length - 1] == ',') {
        length--;
    }
    size_t gap = length > 0 ? strspn(text + length, " \t") : 0;
    size_t unit = strcspn(text + length + gap, SEPARATORS);
    bool unit_follows = gap == 0 || (unit > 0 && unit <= 3);
    return take_span(reader, unit_follows ? length + gap + unit : length);
}

static bool refuse(const step_reader *reader, const word *found, const char *wanted,
                   const char *cure, failure *error)
{
    if (found->text[0] == '\0') {
        lines_fail(&reader->lines, error, "the line ends where it needs %s", wanted);
    } else {
        lines_fail(&reader->lines, error, "'%s' is not %s", found->text, wanted);
    }
    return fail_hint(error, "%s", cure);
}

static bool has_hex_prefix(const char *text)
{
    return text[0] == '0' && (text[1] == 'x' || text[1] == 'X');
}

static bool parse_byte(const word *found, uint8_t *byte)
{
    const char *text = found->text;
    bool has_prefix = has_hex_prefix(text);
    text += has_prefix ? 2 : text[0] == '$';
    size_t digits = strspn(text, HEX_DIGITS);
    bool has_suffix = (text[digits] == 'h' || text[digits] == 'H') && text[digits + 1] == '\0';
    /* Assemblers write 0AEh, and u8g2 writes 0x0ae. */
    bool fits = digits <= 2 || ((has_prefix || has_suffix) && digits - strspn(text, "0") <= 2);
    *byte = (uint8_t)strtoul(text, NULL, 16);
    return digits > 0 && fits && (has_suffix || text[digits] == '\0');
}

static bool take_count(step_reader *reader, unsigned long limit, uint32_t *count, failure *error)
{
    word found = take_word(reader);
    unsigned long value = strtoul(found.text, NULL, 10);
    if (found.text[strspn(found.text, DIGITS)] != '\0' || value == 0 || value > limit) {
        char wanted[48];
        snprintf(wanted, sizeof wanted, "a count from 1 to %lu", limit);
        return refuse(reader, &found, wanted, "counts are decimal: data FF*128", error);
    }
    *count = (uint32_t)value;
    return true;
}

static bool take_time(step_reader *reader, oledsim_time *time, failure *error)
{
    word found = take_quantity(reader);
    return (parse_time(found.text, time) && *time >= 0) ||
           refuse(reader, &found, "a length of time",
                  "a number, not negative, with ns, us, ms or s: 100ms", error);
}

/* ---- Statements ---------------------------------------------------------------------------- */

static bool parse_format(step_reader *reader, script_step *step, failure *error)
{
    (void)step;
    word found = take_word(reader);
    return is(&found, "1") || refuse(reader, &found, "a script format that this oledsim reads",
                                     "`format 1`, or a newer oledsim", error);
}

static bool parse_bus(step_reader *reader, script_step *step, failure *error)
{
    word found = take_word(reader);
    for (char *letter = found.text; *letter != '\0'; letter++) {
        *letter = (char)tolower((unsigned char)*letter);
    }
    if (!oledsim_bus_find(is(&found, "spi") ? "spi4" : found.text, &step->bus)) {
        return refuse(reader, &found, "a bus", "spi4, spi3, i2c, 6800 or 8080: bus spi4 8MHz",
                      error);
    }
    if (!at_line_end(reader) && !isalpha((unsigned char)*reader->rest)) {
        found = take_quantity(reader);
        if (!parse_hertz(found.text, &step->hertz) || step->hertz < 1 || step->hertz > 1e10) {
            return refuse(reader, &found, "a clock from 1 Hz to 10 GHz",
                          "a rate such as 400kHz or 8MHz", error);
        }
    }
    if (at_line_end(reader)) {
        return true;
    }
    found = take_word(reader);
    step->spi_mode3 = is(&found, "mode3");
    step->cs_strobed = is(&found, "cs-strobed");
    return step->spi_mode3 || step->cs_strobed || is(&found, "mode0") ||
           refuse(reader, &found, "a clock or a form of the bus",
                  "a rate such as 8MHz, then perhaps mode0, mode3 or cs-strobed", error);
}

static bool parse_address(step_reader *reader, script_step *step, failure *error)
{
    word found = take_word(reader);
    return (parse_byte(&found, &step->byte) && is_module_address(step->byte)) ||
           refuse(reader, &found, "an address that these chips have",
                  "3C or 3D; an `i2c` line writes to any other", error);
}

static bool parse_rail(step_reader *reader, script_step *step, failure *error)
{
    word found = take_quantity(reader);
    if (is(&found, "initially")) {
        step->initially = true;
        found = take_quantity(reader);
    }
    step->volts = is(&found, "on") ? OLEDSIM_RAIL_ON : OLEDSIM_RAIL_OFF;
    return is(&found, "on") || is(&found, "off") || parse_volts(found.text, &step->volts) ||
           refuse(reader, &found, "a state of a supply", "on, off, or volts such as 12.5V", error);
}

static bool parse_reset(step_reader *reader, script_step *step, failure *error)
{
    step->time = DEFAULT_RESET;
    return at_line_end(reader) || take_time(reader, &step->time, error);
}

static bool parse_res(step_reader *reader, script_step *step, failure *error)
{
    word found = take_word(reader);
    step->is_low = is(&found, "low") || is(&found, "0");
    return step->is_low || is(&found, "high") || is(&found, "1") ||
           refuse(reader, &found, "a level", "`res low` or `res high`; `reset 10us` is a pulse",
                  error);
}

static bool parse_wait(step_reader *reader, script_step *step, failure *error)
{
    return take_time(reader, &step->time, error);
}

static bool parse_read(step_reader *reader, script_step *step, failure *error)
{
    word found = take_word(reader);
    step->is_data = is(&found, "data");
    step->count = 1;
    if (!step->is_data && !is(&found, "status")) {
        return refuse(reader, &found, "something to read", "`read status` or `read data 2`", error);
    }
    return at_line_end(reader) || take_count(reader, LIMIT_SCRIPT_READ, &step->count, error);
}

static bool parse_write(step_reader *reader, script_step *step, failure *error)
{
    (void)step;
    (void)error;
    reader->in_transfer = reader->needs_a_byte = true;
    return true;
}

static bool parse_i2c(step_reader *reader, script_step *step, failure *error)
{
    word found = take_word(reader);
    reader->in_transfer = true;
    return (parse_byte(&found, &step->byte) && step->byte < 0x80) ||
           refuse(reader, &found, "a 7-bit I2C address",
                  "00 to 7F in hex, without the R/W bit: i2c 3C 00 AF", error);
}

typedef struct {
    const char *keyword;
    bool (*parse)(step_reader *reader, script_step *step, failure *error);
    script_step step;
} statement;

static const statement statements[] = {
    {"cmd", parse_write, {.kind = STEP_BEGIN}},
    {"command", parse_write, {.kind = STEP_BEGIN}},
    {"data", parse_write, {.kind = STEP_BEGIN, .is_data = true}},
    {"i2c", parse_i2c, {.kind = STEP_BEGIN_I2C}},
    {"wait", parse_wait, {.kind = STEP_WAIT}},
    {"bus", parse_bus, {.kind = STEP_BUS}},
    {"reset", parse_reset, {.kind = STEP_RESET}},
    {"res", parse_res, {.kind = STEP_RES}},
    {"read", parse_read, {.kind = STEP_READ}},
    {"vdd", parse_rail, {.kind = STEP_RAIL, .rail = OLEDSIM_RAIL_VDD}},
    {"vbat", parse_rail, {.kind = STEP_RAIL, .rail = OLEDSIM_RAIL_VBAT}},
    {"vcc", parse_rail, {.kind = STEP_RAIL, .rail = OLEDSIM_RAIL_VCC}},
    {"address", parse_address, {.kind = STEP_ADDRESS}},
    {"format", parse_format, {.kind = STEP_FORMAT}},
};

static const statement *find_statement(const word *keyword)
{
    for (size_t i = 0; i < sizeof statements / sizeof statements[0]; i++) {
        if (is(keyword, statements[i].keyword)) {
            return &statements[i];
        }
    }
    return NULL;
}

bool steps_is_statement(const char *line, size_t length)
{
    char start[80];
    snprintf(start, sizeof start, "%.*s", (int)(length < sizeof start ? length : sizeof start),
             line);
    utf8_make_plain(start);
    step_reader reader = {.rest = start};
    word keyword = take_word(&reader);
    /* `data = [1, 2]` and `reset ();` are a program's lines. */
    bool is_code = !at_line_end(&reader) && strchr("=(", *reader.rest) != NULL;
    /* "I2C,Setup Write to [0x78]" is an analyser's. */
    word next = take_word(&reader);
    bool is_analysed = is(&keyword, "i2c") && is(&next, "setup");
    return find_statement(&keyword) != NULL && !is_code && !is_analysed;
}

static bool parse_statement(step_reader *reader, script_step *step, failure *error)
{
    word keyword = take_word(reader);
    const statement *known = find_statement(&keyword);
    if (known == NULL) {
        return refuse(reader, &keyword, "a statement",
                      parse_byte(&keyword, &step->byte)
                          ? "put `cmd` or `data` before bytes, or end the line above with \\"
                          : "bus, cmd, data, i2c, wait, reset, res, read, vdd, vbat, vcc, address "
                            "or format; a comment begins with #",
                      error);
    }
    *step = known->step;
    if (!known->parse(reader, step, error)) {
        return false;
    }
    if (!reader->in_transfer && !at_line_end(reader)) {
        lines_fail(&reader->lines, error, "'%s' is left over after the `%s` statement",
                   take_word(reader).text, known->keyword);
        return fail_hint(error, "one statement a line; a comment begins with #");
    }
    return true;
}

static void note_number_form(step_reader *reader, const word *found, uint8_t byte)
{
    if (has_hex_prefix(found->text)) {
        reader->has_c_byte = true;
    } else if (found->text[strspn(found->text, DIGITS)] == '\0' && byte > 9 &&
               reader->bare_byte.line == 0) {
        reader->bare_byte = (doubtful_byte){reader->lines.number, byte};
    }
}

static bool has_one_digit(const word *found)
{
    const char *digits = found->text + (has_hex_prefix(found->text) ? 2 : 0);
    return strlen(digits) == 1;
}

static bool parse_bytes(step_reader *reader, script_step *step, failure *error)
{
    *step = (script_step){.kind = STEP_BYTES, .count = 1};
    word found = take_word(reader);
    if (!parse_byte(&found, &step->byte)) {
        return refuse(reader, &found, "a byte",
                      "hex from 00 to FF, with spaces between: AE, 0xAE or AEh; FF*128 repeats one",
                      error);
    }
    bool is_last_in_file = reader->lines.unended && *reader->rest == '\0';
    if (is_last_in_file && has_one_digit(&found)) {
        lines_fail(&reader->lines, error, "the file stops in the middle of a byte, at '%s'",
                   found.text);
        return fail_hint(error, "if it was not cut off, write both digits or end the line");
    }
    note_number_form(reader, &found, step->byte);
    reader->needs_a_byte = false;
    if (!at_line_end(reader) && *reader->rest == '*') {
        reader->rest++;
        return take_count(reader, LIMIT_SCRIPT_REPEAT, &step->count, error);
    }
    return true;
}

/* ---- Lines --------------------------------------------------------------------------------- */

void steps_blank_comments(char *line, bool *in_block)
{
    for (char *at = line; *at != '\0'; at++) {
        if (strncmp(at, *in_block ? "*/" : "/*", 2) == 0) {
            *in_block = !*in_block;
            *at++ = ' ';
            *at = ' ';
        } else if (*in_block) {
            *at = ' ';
        } else if (*at == '#' || strncmp(at, "//", 2) == 0) {
            *at = '\0';
            return;
        }
    }
}

/* Leaves only the statement, and notes whether it goes on in the next line. */
static void clean_line(step_reader *reader)
{
    char *text = reader->lines.text;
    bool in_block = reader->comment_line > 0;
    steps_blank_comments(text, &in_block);
    if (!in_block || reader->comment_line == 0) {
        reader->comment_line = in_block ? reader->lines.number : 0;
    }
    size_t length = strlen(text);
    while (length > 0 && isspace((unsigned char)text[length - 1])) {
        length--;
    }
    reader->continued = length > 0 && text[length - 1] == '\\';
    if (reader->continued) {
        text[length - 1] = '\0';
    }
    reader->continued |= in_block;
    reader->rest = text;
}

static bool end_transfer(step_reader *reader, script_step *step, failure *error)
{
    *step = (script_step){.kind = STEP_END};
    reader->in_transfer = false;
    if (reader->has_c_byte && reader->bare_byte.line > 0 && reader->doubt_count++ == 0) {
        reader->first_doubt = reader->bare_byte;
    }
    reader->has_c_byte = false;
    reader->bare_byte.line = 0;
    return !reader->needs_a_byte ||
           refuse(reader, &(word){""}, "a byte", "at least one, in hex: cmd AF", error);
}

source_status steps_next(step_reader *reader, script_step *step, failure *error)
{
    while (reader->rest == NULL || at_line_end(reader)) {
        if (reader->in_transfer && !reader->continued) {
            return end_transfer(reader, step, error) ? SOURCE_READY : SOURCE_FAILED;
        }
        reader->rest = NULL;
        source_status status = lines_next(&reader->lines, error);
        if (status == SOURCE_ENDED && reader->comment_line > 0) {
            lines_fail(&reader->lines, error, "the comment that begins in line %llu has no end",
                       (unsigned long long)reader->comment_line);
            fail_hint(error, "close it with */");
            return SOURCE_FAILED;
        }
        if (status == SOURCE_ENDED && reader->in_transfer) {
            lines_fail(&reader->lines, error, "the file stops after a \\ that promises more bytes");
            fail_hint(error, "if it was not cut off, remove the \\");
            return SOURCE_FAILED;
        }
        if (status != SOURCE_READY) {
            return status;
        }
        clean_line(reader);
    }
    bool parsed = (reader->in_transfer ? parse_bytes : parse_statement)(reader, step, error);
    return parsed ? SOURCE_READY : SOURCE_FAILED;
}

bool steps_open(step_reader *reader, stream *in, failure *error)
{
    *reader = (step_reader){0};
    return lines_open(&reader->lines, in, error);
}

bool steps_rewind(step_reader *reader, failure *error)
{
    *reader = (step_reader){.lines = reader->lines};
    return lines_rewind(&reader->lines, error);
}

void steps_close(step_reader *reader)
{
    lines_close(&reader->lines);
}

bool steps_name_says_script(const char *file_name)
{
    const char *dot = strrchr(file_name, '.');
    return dot != NULL && strcasecmp(dot, ".oled") == 0;
}
