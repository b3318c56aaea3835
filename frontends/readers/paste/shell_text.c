#include "readers/paste/shell_text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "readers/shared/caseless.h"

enum { LONGEST_RANGE = 65536, LONGEST_VALUE = 1 << 16 };

const char *shell_program_name(const char *word)
{
    const char *slash = strrchr(word, '/');
    return slash != NULL ? slash + 1 : word;
}

bool shell_is_lead_in(const char *word)
{
    return is_one_of(word, "sudo|busybox|export|local|readonly|declare|-a|-r|-i");
}

/* ---- Commands ------------------------------------------------------------------------------ */

static bool add_command(shell_text *self, char *text, unsigned line)
{
    text = trim(text);
    for (size_t length = 0; (length = strcspn(text, " ")) > 0; text = trim(text + length)) {
        char word[8];
        snprintf(word, sizeof word, "%.*s", (int)length, text);
        if (!is_one_of(word, "do|then|else")) {
            break;
        }
    }
    if (text[0] == '\0') {
        return true;
    }
    if (self->count == self->capacity) {
        size_t capacity = 2 * self->capacity + 64;
        shell_command *commands = realloc(self->commands, capacity * sizeof *commands);
        if (commands == NULL) {
            return false;
        }
        self->commands = commands;
        self->capacity = capacity;
    }
    self->commands[self->count] = (shell_command){strdup(text), line};
    return self->commands[self->count++].text != NULL;
}

/* "pi@host:~ $ i2cset", "$ i2cset" and "root@host:~# i2cset". */
static char *skip_prompt(char *line)
{
    char *sign = line + strcspn(line, "$#");
    bool names_a_host = memchr(line, '@', (size_t)(sign - line)) != NULL &&
                        memchr(line, ':', (size_t)(sign - line)) != NULL;
    bool is_prompt =
        *sign != '\0' && sign[1] == ' ' && (names_a_host || (sign == line && *sign == '$'));
    return is_prompt ? sign + 1 : line;
}

static void clean_line(char *line)
{
    char *to = line;
    for (const char *from = line; *from != '\0'; from++) {
        if (*from == '#' && (to == line || to[-1] == ' ')) {
            break;
        }
        if (*from != '"' && *from != '\'') {
            *to++ = (char)(*from == '\t' ? ' ' : *from);
        }
    }
    *to = '\0';
}

static bool is_lone_brace(const char *line, const char *at)
{
    return strchr("{}", *at) != NULL && (at == line || strchr(" )", at[-1]) != NULL) &&
           (at[1] == ' ' || at[1] == '\0');
}

/* Commands end at ; and &&. A brace that stands alone is a command of its own. */
static bool add_commands(shell_text *self, char *line, unsigned number)
{
    int depth = 0;
    char *command = line;
    for (char *at = line; *at != '\0'; at++) {
        depth += (*at == '(') - (*at == ')');
        char brace[2] = {(char)(is_lone_brace(command, at) ? *at : '\0'), '\0'};
        if (depth <= 0 && (*at == ';' || *at == '&' || brace[0] != '\0')) {
            *at = '\0';
            if (!add_command(self, command, number) || !add_command(self, brace, number)) {
                return false;
            }
            command = at + 1;
        }
    }
    return add_command(self, command, number);
}

/* A line goes on after a backslash, and inside an array's parentheses. */
static bool goes_on(char *text, size_t length)
{
    if (length > 0 && text[length - 1] == '\\') {
        text[length - 1] = ' ';
        return true;
    }
    const char *array = strstr(text, "=(");
    return array != NULL && strchr(array, ')') == NULL;
}

bool shell_text_read(shell_text *self, line_reader *lines, failure *error)
{
    char *joined = NULL;
    size_t length = 0;
    unsigned first_line = 0;
    bool has_memory = true;
    source_status status = SOURCE_READY;
    while (has_memory && (status = lines_next(lines, error)) == SOURCE_READY) {
        char *line = skip_prompt(trim(lines->text));
        clean_line(line);
        line = trim(line);
        if (stream_offset(lines->in) > LIMIT_PASTE_TEXT_BYTES || length > LONGEST_VALUE) {
            lines_fail(lines, error, "the text is longer than the limit for pasted text");
            status = SOURCE_FAILED;
            break;
        }
        char *longer = realloc(joined, length + strlen(line) + 2);
        has_memory = longer != NULL;
        if (has_memory) {
            first_line = length == 0 ? (unsigned)lines->number : first_line;
            joined = longer;
            length += (size_t)sprintf(joined + length, " %s", line);
            if (!goes_on(joined, length)) {
                has_memory = add_commands(self, joined, first_line);
                length = 0;
            }
        }
    }
    has_memory = has_memory && (length == 0 || add_commands(self, joined, first_line));
    free(joined);
    return has_memory ? status == SOURCE_ENDED : fail_memory(error);
}

void shell_text_free(shell_text *self)
{
    for (size_t i = 0; i < self->count; i++) {
        free(self->commands[i].text);
    }
    for (size_t i = 0; i < self->variable_count; i++) {
        free(self->variables[i].name);
        free(self->variables[i].value);
    }
    free(self->commands);
}

/* ---- Variables ----------------------------------------------------------------------------- */

static size_t find_variable(const shell_text *self, const char *name, size_t length)
{
    size_t i = 0;
    while (i < self->variable_count && (strlen(self->variables[i].name) != length ||
                                        strncmp(self->variables[i].name, name, length) != 0)) {
        i++;
    }
    return i;
}

bool shell_set(shell_text *self, const char *name, size_t name_length, const char *value)
{
    size_t i = find_variable(self, name, name_length);
    if (i == SHELL_MAX_VARIABLES) {
        return true; /* it stays unknown, and is named if it is needed */
    }
    if (i == self->variable_count) {
        self->variables[i].name = strndup(name, name_length);
        if (self->variables[i].name == NULL) {
            return false;
        }
        self->variable_count++;
    }
    free(self->variables[i].value);
    self->variables[i].value = value != NULL ? strdup(value) : NULL;
    return value == NULL || self->variables[i].value != NULL;
}

bool shell_assign(shell_text *self, const shell_words *words, size_t first, bool is_certain)
{
    const char *name = words->at[first];
    size_t name_length = strcspn(name, "=[+");
    char *value = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&value, &size);
    if (out == NULL) {
        return false;
    }
    for (size_t i = first; i < words->count; i++) {
        const char *word = i == first ? strchr(name, '=') + 1 : words->at[i];
        word += word[0] == '(';
        fprintf(out, "%s%.*s", i == first ? "" : " ", (int)strcspn(word, ")"), word);
    }
    bool is_known = is_certain && !words->has_unknown && name[name_length] == '=';
    bool is_set = fclose(out) == 0 && shell_set(self, name, name_length,
                                                is_known && size <= LONGEST_VALUE ? value : NULL);
    free(value);
    return is_set;
}

/* Writes the value of the $NAME, ${NAME}, ${NAME[@]} or $1 at `text`. Returns its length in the
 * text, or 0 if its value is not known. */
static size_t expand_variable(const shell_text *self, const char *text, FILE *out)
{
    bool is_braced = text[1] == '{';
    const char *name = text + 1 + is_braced;
    size_t length = 0;
    while (isalnum((unsigned char)name[length]) || name[length] == '_') {
        length++;
    }
    const char *end = name + length;
    end += is_braced && (starts_with(end, "[@]") || starts_with(end, "[*]")) ? strlen("[@]") : 0;
    size_t index = find_variable(self, name, length);
    const char *value = index < self->variable_count ? self->variables[index].value : NULL;
    const shell_words *arguments = self->arguments;
    if (arguments != NULL && name[0] == '@' && !is_braced) {
        for (size_t i = 1; i < arguments->count; i++) {
            fprintf(out, "%s ", arguments->at[i]);
        }
        return strlen("$@");
    }
    if (arguments != NULL && length == 1 && isdigit((unsigned char)name[0])) {
        size_t number = (size_t)(name[0] - '0');
        value = number < arguments->count ? arguments->at[number] : "";
    }
    if (value == NULL || (is_braced && *end != '}')) {
        return 0;
    }
    fputs(value, out);
    return (size_t)(end - text) + is_braced;
}

/* The same for {1..8}, $(seq 8), $(seq 1 8) and `seq 1 8`. */
static size_t expand_range(const char *text, FILE *out)
{
    bool is_seq = starts_with(text, "$(seq ") || starts_with(text, "`seq ");
    if (!is_seq && text[0] != '{') {
        return 0;
    }
    const char *start = is_seq ? strchr(text, ' ') : text + 1;
    char *end = NULL;
    long first = strtol(start, &end, 10);
    long last = first;
    bool has_number = end != start;
    if (is_seq ? *end == ' ' : starts_with(end, "..")) {
        last = strtol(end + (is_seq ? 1 : 2), &end, 10);
    } else {
        has_number = has_number && is_seq;
        first = 1;
    }
    if (!has_number || *end == '\0' || strchr("})`", *end) == NULL || first < 0 || last < first ||
        last >= LONGEST_RANGE) {
        return 0;
    }
    for (long number = first; number <= last; number++) {
        fprintf(out, "%ld ", number);
    }
    return (size_t)(end + 1 - text);
}

static bool split_words(shell_words *words, size_t size)
{
    words->at = malloc((size / 2 + 1) * sizeof *words->at);
    for (char *rest = words->storage, *word = NULL;
         words->at != NULL && (word = strsep(&rest, " ")) != NULL;) {
        if (word[0] == '|' || strchr(word, '>') != NULL) {
            break; /* what follows is not the command's arguments */
        }
        if (word[0] != '\0') {
            words->at[words->count++] = word;
        }
    }
    return words->at != NULL;
}

bool shell_expand(shell_text *self, const char *command, shell_words *words)
{
    *words = (shell_words){0};
    size_t size = 0;
    FILE *out = open_memstream(&words->storage, &size);
    if (out == NULL) {
        return false;
    }
    for (const char *at = command; *at != '\0';) {
        size_t plain = strcspn(at, "${`");
        fwrite(at, 1, plain, out);
        at += plain;
        if (*at == '\0') {
            break;
        }
        /* Past the limit nothing more is written out, which keeps the words' size bounded. */
        size_t used = 0;
        if (ftell(out) <= (long)LIMIT_LINE_BYTES) {
            used = expand_range(at, out);
            used = used == 0 && *at == '$' ? expand_variable(self, at, out) : used;
        }
        if (used == 0) {
            words->has_unknown = true;
            fputc(*at, out);
        }
        at += used > 0 ? used : 1;
    }
    bool is_written = fclose(out) == 0;
    self->steps += size / 4;
    return is_written && split_words(words, size);
}

void shell_words_free(shell_words *words)
{
    free((void *)words->at);
    free(words->storage);
}
