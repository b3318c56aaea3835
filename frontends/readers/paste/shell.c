/* Shell commands that drive the display with i2cset and i2ctransfer.
 *
 * No command is run. The text is cut into commands, which are then read in order. Variables,
 * functions, and `for` over words, {A..B} or $(seq ...) are written out. Other commands are passed
 * over. An i2cset under any other kind of condition is refused, since it may or may not run. */
#include <ctype.h>
#include <stdlib.h>

#include "base/limits.h"
#include "readers/paste/i2c_tools.h"
#include "readers/paste/paste.h"
#include "readers/paste/shell_text.h"
#include "readers/shared/caseless.h"

#define FORMAT_NAME "pasted i2c-tools commands"

enum { DEEPEST = 32 };

typedef struct {
    shell_text text;
    const char *name;
    traffic *out;
    failure *error;
    int depth;
    size_t calls; /* of the two programs */
} shell;

static bool read_range(shell *self, size_t first, size_t end, bool is_certain);

static bool begins_with_word(const char *command, const char *choices)
{
    char word[16];
    snprintf(word, sizeof word, "%.*s", (int)strcspn(command, " "), command);
    return is_one_of(word, choices);
}

/* The index of the command that closes the block which `opening` opens, or `end`. */
static size_t block_end(shell *self, size_t opening, size_t end)
{
    int depth = 0;
    for (size_t at = opening; at < end; at++, self->text.steps++) {
        const char *command = self->text.commands[at].text;
        depth += begins_with_word(command, "for|while|until|if|case|{");
        depth -= begins_with_word(command, "done|fi|esac|}");
        if (depth <= 0) {
            return at;
        }
    }
    return end;
}

static bool fail_at(const shell *self, size_t index)
{
    failure cause = *self->error;
    fail(self->error, "%s:%u: %s", self->name, self->text.commands[index].line, cause.message);
    return fail_hint(self->error, "%s", cause.hint);
}

/* "name()" or "function name", before a brace. */
static bool defines_function(const shell *self, size_t index, const char *name)
{
    const shell_command *commands = self->text.commands;
    if (index + 1 >= self->text.count || strcmp(commands[index + 1].text, "{") != 0) {
        return false;
    }
    const char *own = commands[index].text;
    own += starts_with(own, "function ") ? strlen("function ") : 0;
    return name == NULL ||
           (strcspn(own, " (") == strlen(name) && strncmp(own, name, strlen(name)) == 0);
}

static bool read_function_call(shell *self, const shell_words *words, size_t first, bool is_certain)
{
    for (size_t at = 0; at < self->text.count; at++, self->text.steps++) {
        if (defines_function(self, at, words->at[first])) {
            const shell_words *outer = self->text.arguments;
            shell_words arguments = {.at = words->at + first, .count = words->count - first};
            self->text.arguments = &arguments;
            bool read =
                read_range(self, at + 2, block_end(self, at + 1, self->text.count), is_certain);
            self->text.arguments = outer;
            return read;
        }
    }
    return true;
}

static bool read_simple_command(shell *self, size_t index, const shell_words *words,
                                bool is_certain)
{
    size_t first = 0;
    while (first < words->count && shell_is_lead_in(words->at[first])) {
        first++;
    }
    if (first == words->count) {
        return true;
    }
    const char *program = shell_program_name(words->at[first]);
    if (is_one_of(program, "i2cset|i2ctransfer")) {
        self->calls++;
        if (!is_certain) {
            fail(self->error,
                 "this %s depends on a condition or a list that the text does not settle", program);
            fail_hint(self->error, "paste the commands without the if, while or case around them");
            return fail_at(self, index);
        }
        return (same_word(program, "i2cset") ? i2cset_add : i2ctransfer_add)(
                   words->at + first + 1, words->count - first - 1, self->out, self->error) ||
               fail_at(self, index);
    }
    if (same_word(program, "sleep") && first + 1 < words->count) {
        traffic_add_wait(self->out, strtod(words->at[first + 1], NULL));
        return true;
    }
    if (strchr(words->at[first], '=') != NULL) {
        return shell_assign(&self->text, words, first, is_certain) || fail_memory(self->error);
    }
    return read_function_call(self, words, first, is_certain);
}

/* for NAME in WORD... */
static bool read_loop(shell *self, size_t index, size_t end, const shell_words *words,
                      bool is_certain)
{
    bool is_plain = words->count >= 3 && strcmp(words->at[2], "in") == 0 && !words->has_unknown;
    if (!is_plain) {
        return read_range(self, index + 1, end, false);
    }
    for (size_t i = 3; i < words->count; i++) {
        if (!shell_set(&self->text, words->at[1], strlen(words->at[1]), words->at[i])) {
            return fail_memory(self->error);
        }
        if (!read_range(self, index + 1, end, is_certain)) {
            return false;
        }
    }
    return true;
}

/* Moves *index to the last command that it has read. */
static bool read_command(shell *self, size_t *index, size_t end, bool is_certain)
{
    size_t at = *index;
    const char *command = self->text.commands[at].text;
    if (defines_function(self, at, NULL) &&
        (strchr(command, '(') || starts_with(command, "function "))) {
        *index = block_end(self, at + 1, end);
        return true;
    }
    if (begins_with_word(command, "while|until|if|case")) {
        *index = block_end(self, at, end);
        return read_range(self, at + 1, *index, false);
    }
    shell_words words;
    bool read = shell_expand(&self->text, command, &words) || fail_memory(self->error);
    if (read && begins_with_word(command, "for")) {
        *index = block_end(self, at, end);
        read = read_loop(self, at, *index, &words, is_certain);
    } else if (read) {
        read = read_simple_command(self, at, &words, is_certain);
    }
    shell_words_free(&words);
    return read;
}

static bool read_range(shell *self, size_t first, size_t end, bool is_certain)
{
    bool read = true;
    self->depth++;
    for (size_t at = first; read && at < end && !self->out->is_too_long; at++) {
        if (self->depth > DEEPEST || ++self->text.steps > LIMIT_PASTE_STEPS) {
            fail(self->error, "the loops and calls go on past the limit for pasted text");
            fail_hint(self->error, "paste the set-up and one frame");
            read = fail_at(self, at);
        } else {
            read = read_command(self, &at, end, is_certain);
        }
    }
    self->depth--;
    return read;
}

static bool parse(line_reader *lines, traffic *out, failure *error)
{
    shell self = {.name = stream_name(lines->in), .out = out, .error = error};
    bool read =
        shell_text_read(&self.text, lines, error) && read_range(&self, 0, self.text.count, true);
    shell_text_free(&self.text);
    snprintf(out->reading, sizeof out->reading, "%zu i2cset or i2ctransfer command%s", self.calls,
             self.calls == 1 ? "" : "s");
    return read;
}

static bool names_a_tool(char *line)
{
    for (char *word = NULL; (word = strsep(&line, " \t;")) != NULL;) {
        if (is_one_of(shell_program_name(word), "i2cset|i2ctransfer")) {
            return line != NULL && strpbrk(line, "0123456789$") != NULL;
        }
        if (strcmp(word, "//") == 0 || strcmp(word, "*") == 0) {
            break;
        }
    }
    return false;
}

static reader_match probe(const reader_input *input)
{
    return paste_count_lines(input, names_a_tool) > 0 ? MATCH_LIKELY : MATCH_NONE;
}

static bool open_text(const reader_input *input, opened_input *opened, failure *error)
{
    return paste_open(input, FORMAT_NAME, parse, opened, error);
}

const format_reader shell_reader = {FORMAT_NAME, READS_TEXT, probe, open_text};
