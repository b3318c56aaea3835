/* A shell's text as commands, and a command as words. */
#ifndef OLEDSIM_READERS_PASTE_SHELL_TEXT_H
#define OLEDSIM_READERS_PASTE_SHELL_TEXT_H

#include "base/lines.h"

typedef struct {
    char *text; /* without quotes, comments, a prompt, or a `do`, `then` or `else` in front */
    unsigned line;
} shell_command;

typedef struct {
    char **at;
    size_t count;
    bool has_unknown; /* some word still has its $, since its value is not known */
    char *storage;
} shell_words;

#define SHELL_MAX_VARIABLES 256

/* It starts zeroed. */
typedef struct {
    shell_command *commands;
    size_t count, capacity;
    struct {
        char *name, *value;
    } variables[SHELL_MAX_VARIABLES];
    size_t variable_count;
    const shell_words *arguments; /* $0, $1 and so on; NULL outside a function */
    uint64_t steps;               /* a measure of the work so far */
} shell_text;

bool shell_text_read(shell_text *self, line_reader *lines, failure *error);
void shell_text_free(shell_text *self);

/* The next three return false only if memory is short. */

/* Writes out variables and ranges. Free the words even on failure. */
bool shell_expand(shell_text *self, const char *command, shell_words *words);
bool shell_set(shell_text *self, const char *name, size_t name_length, const char *value);
/* NAME=VALUE, from word `first` on. One that is not certain to happen makes the value unknown. */
bool shell_assign(shell_text *self, const shell_words *words, size_t first, bool is_certain);
void shell_words_free(shell_words *words);

/* The word without its folders. */
const char *shell_program_name(const char *word);
/* A word that may stand before a command without changing it, such as sudo. */
bool shell_is_lead_in(const char *word);

#endif
