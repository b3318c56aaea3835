#include "cli/arguments.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/commands.h"
#include "cli/file_safety.h"
#include "cli/find_settings.h"
#include "config/parse_value.h"

typedef struct {
    request *asked;
    char **next; /* ends in NULL */
} parser;

static bool is_help(const char *word)
{
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
}

static bool choose_command(request *self, const char *word, failure *error)
{
    self->command = command_named(word);
    if (self->command != NULL) {
        return true;
    }
    fail(error, "\"%s\" is not a command", word);
    if (word[0] == '-') {
        return fail_hint(error, "the command first, then its options; `oledsim --help` lists them");
    }
    if (access(word, F_OK) == 0) {
        return fail_hint(error, "oledsim check %s", word);
    }
    suggestion similar = {.typed = word};
    for (size_t i = 0; i < command_count; i++) {
        suggestion_offer(&similar, commands[i].name);
    }
    return suggestion_hint(&similar, "", "`oledsim --help` lists the commands", error);
}

/* Finds the option that a word names, and any value attached to it. */
static const option *identify(const command *wanted_for, const char *word, const char **value,
                              failure *error)
{
    size_t length = strcspn(word, "=");
    *value = word[length] == '=' ? word + length + 1 : NULL;
    size_t dashes = word[1] == '-' ? 2 : 1;
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)(length - dashes), word + dashes);
    const option *which = option_find(name, wanted_for->bit, "--", error);
    if (dashes == 1 && which != NULL) {
        /* "-json" must not pass for -j with a value. */
        fail(error, "a long option takes two dashes");
        fail_hint(error, "--%s", name);
        which = NULL;
    } else if (dashes == 1) {
        for (size_t i = 0; i < option_count; i++) {
            if (option_letter(&option_table[i]) == word[1]) {
                *value = word[2] != '\0' ? word + 2 + (word[2] == '=') : NULL;
                which = option_find(option_table[i].name, wanted_for->bit, "--", error);
            }
        }
    }
    if (which == NULL) {
        fail_within(error, "%.*s", (int)length, word);
    }
    return which;
}

static bool read_option(parser *self, const char *word, failure *error)
{
    const char *value = NULL;
    const option *which = identify(self->asked->command, word, &value, error);
    if (which == NULL) {
        return false;
    }
    if (value == NULL && which->value == NULL) {
        value = "yes";
    } else if (value == NULL && *self->next != NULL && strncmp(*self->next, "--", 2) != 0) {
        value = *self->next++;
    }
    if (value == NULL || value[0] == '\0') {
        fail(error, "--%s needs a value", which->name);
        return fail_hint(error, "--%s %s", which->name, which->value ? which->value : "");
    }
    self->asked->given[self->asked->given_count++] = (given_option){which, value};
    return true;
}

/* It reads on after a mistake, since the reports that must tell of it may be named later. */
static bool read_words(parser *self, failure *error)
{
    request *asked = self->asked;
    bool options_ended = false, is_good = true;
    failure later;
    while (*self->next != NULL && !asked->wants_help) {
        const char *word = *self->next++;
        if (options_ended || word[0] != '-' || word[1] == '\0') {
            asked->operands[asked->operand_count++] = word;
        } else if (strcmp(word, "--") == 0 && asked->command->bit == FOR_RUN) {
            asked->program = self->next;
            break;
        } else if (strcmp(word, "--") == 0) {
            options_ended = true;
        } else if (is_help(word)) {
            asked->wants_help = true;
        } else if (!read_option(self, word, is_good ? error : &later)) {
            is_good = false;
        }
    }
    return is_good;
}

static bool check_operands(const request *self, failure *error)
{
    const command *chosen = self->command;
    bool has_program = self->program != NULL && self->program[0] != NULL;
    size_t most = self->program != NULL ? 0 : chosen->most_operands;
    if (self->operand_count > most) {
        fail(error, "%s: unexpected argument \"%s\"", chosen->name, self->operands[most]);
    } else if (self->operand_count < chosen->fewest_operands) {
        fail(error, "%s needs an input", chosen->name);
    } else if (chosen->bit == FOR_RUN && self->operand_count == 0 && !has_program) {
        fail(error, "run needs firmware, or a program after --");
    } else {
        return true;
    }
    return fail_hint(error, "oledsim %s %s", chosen->name, chosen->usage);
}

static bool is_for_firmware(const option *which)
{
    return strcmp(which->name, "mcu") == 0 || strcmp(which->name, "freq") == 0;
}

/* Those that choose the settings file come before it, and all others after it. */
static bool apply_given(const parser *self, bool before_settings, failure *error)
{
    for (size_t i = 0; i < self->asked->given_count; i++) {
        const option *which = self->asked->given[i].which;
        if ((strstr(which->name, "settings") != NULL) != before_settings) {
            continue;
        }
        if (self->asked->program != NULL && is_for_firmware(which)) {
            return fail(error, "--%s is for AVR firmware, not for a program after --", which->name);
        }
        if (!options_set(&self->asked->options, which, self->asked->given[i].value, error)) {
            return fail_within(error, "--%s", which->name);
        }
    }
    return true;
}

static bool parse_command(parser *self, failure *error)
{
    request *asked = self->asked;
    if (!read_words(self, error)) {
        return false;
    }
    if (asked->wants_help) {
        return true;
    }
    bool has_panel = (asked->command->bit & FOR_PANELS) != 0;
    return check_operands(asked, error) && apply_given(self, true, error) &&
           (!has_panel || settings_find_and_apply(&asked->options, error)) &&
           apply_given(self, false, error) && options_finish(&asked->options, error) &&
           request_check_files(asked, error);
}

bool request_parse(request *self, int argc, char **argv, failure *error)
{
    self->wants_version = strcmp(argv[1], "--version") == 0;
    self->wants_help = is_help(argv[1]) || strcmp(argv[1], "help") == 0;
    if (self->wants_version || self->wants_help) {
        return argc == 2 || self->wants_version || choose_command(self, argv[2], error);
    }
    if (!choose_command(self, argv[1], error) ||
        !options_init(&self->options, self->command->bit, error)) {
        return false;
    }
    parser words = {self, argv + 2};
    self->given = calloc((size_t)argc, sizeof *self->given);
    self->given_count = 0;
    self->operands = calloc((size_t)argc, sizeof *self->operands);
    return self->given != NULL && self->operands != NULL ? parse_command(&words, error)
                                                         : fail_memory(error);
}

void request_free(request *self)
{
    options_free(&self->options);
    free(self->operands);
    free(self->given);
}
