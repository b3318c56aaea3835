/* Completion for bash, fish and zsh. */
#include <ctype.h>
#include <string.h>

#include "cli/commands.h"
#include "cli/manual/manual.h"
#include "config/rule_book.h"

static void print_id(void *context, const char *id)
{
    fprintf(context, "%s ", id);
}

static void print_rules(FILE *out)
{
    for (size_t i = 0; i < rule_book_count(); i++) {
        fprintf(out, "%s ", rule_book_at(i)->name);
    }
}

static void print_choices(FILE *out, const char *choices)
{
    for (const char *choice = choices; *choice != '\0';) {
        size_t length = strcspn(choice, "|");
        /* A word in capitals, such as HZ, stands for a value. */
        if (!isupper((unsigned char)choice[0])) {
            fprintf(out, "%.*s ", (int)length, choice);
        }
        choice += length + (choice[length] == '|');
    }
}

/* The words that may follow, each with a space after it. */
static void print_words(FILE *out, unsigned traits, const char *value)
{
    if (traits & OPTION_IS_MODULE) {
        module_each_id(print_id, out);
    } else if (traits & OPTION_IS_RULE) {
        print_rules(out);
    } else if (value != NULL) {
        print_choices(out, value);
    }
}

static unsigned operand_traits(const command *of)
{
    if (of->bit & (FOR_MODULES | FOR_RULES)) {
        return of->bit == FOR_MODULES ? OPTION_IS_MODULE : OPTION_IS_RULE;
    }
    return of->most_operands > 0 ? OPTION_IS_PATH : 0;
}

static bool takes_files(unsigned traits)
{
    return (traits & (OPTION_IS_PATH | OPTION_IS_MODULE)) != 0;
}

static void print_bash_offer(FILE *out, unsigned traits, const char *value)
{
    fputs("words='", out);
    print_words(out, traits, value);
    fprintf(out, "' files=%d", takes_files(traits));
}

static void print_bash_command(FILE *out, const command *each)
{
    fprintf(out, "    %s) options='--help", each->name);
    for (size_t i = 0; i < option_count; i++) {
        if (option_table[i].users & each->bit) {
            fprintf(out, " --%s", option_table[i].name);
        }
    }
    fputs("' ", out);
    print_bash_offer(out, operand_traits(each), NULL);
    fputs(" ;;\n", out);
}

void write_bash_completion(FILE *out)
{
    fputs("# shellcheck shell=bash\n_oledsim() {\n"
          "    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}\n"
          "    local options='--help --version' words='' files=0\n"
          "    if [[ $current == = ]]; then\n        current=''\n"
          "    elif [[ $previous == = ]]; then\n        previous=${COMP_WORDS[COMP_CWORD - 2]}\n"
          "    fi\n    case $( ((COMP_CWORD > 1)) && echo \"${COMP_WORDS[1]}\") in\n",
          out);
    for (size_t i = 0; i < command_count; i++) {
        print_bash_command(out, &commands[i]);
    }
    fputs("    *) words='", out);
    for (size_t i = 0; i < command_count; i++) {
        fprintf(out, "%s ", commands[i].name);
    }
    fputs("' ;;\n    esac\n    [[ $current == -* ]] && words=$options files=0\n"
          "    case $previous in\n",
          out);
    for (const option *which = option_table; which < option_table + option_count; which++) {
        if (which->value != NULL && (which->users & FOR_COMMANDS) != 0) {
            char letter = option_letter(which);
            fprintf(out, "    --%s%s%.1s) ", which->name, letter != '\0' ? " | -" : "", &letter);
            print_bash_offer(out, which->traits, which->value);
            fputs(" ;;\n", out);
        }
    }
    fputs("    esac\n    mapfile -t COMPREPLY < <(\n        compgen -W \"$words\" -- \"$current\"\n"
          "        ((files)) && compgen -f -- \"$current\"\n    )\n}\n"
          "complete -o filenames -F _oledsim oledsim\n",
          out);
}

/* For a string in double quotes, which in zsh also lies within brackets. */
static void print_help(FILE *out, const char *text, const char *special)
{
    for (; *text != '\0'; text++) {
        fprintf(out, "%s%c", strchr(special, *text) != NULL ? "\\" : "", *text);
    }
}

static void print_fish_offer(FILE *out, unsigned traits, const char *value)
{
    fputs(takes_files(traits) ? " -F -a '" : " -a '", out);
    print_words(out, traits, value);
    fputc('\'', out);
}

static void print_fish_option(FILE *out, const option *which)
{
    fputs("complete -c oledsim -n '__fish_seen_subcommand_from", out);
    for (size_t i = 0; i < command_count; i++) {
        if (which->users & commands[i].bit) {
            fprintf(out, " %s", commands[i].name);
        }
    }
    fprintf(out, "' -l %s", which->name);
    if (option_letter(which) != '\0') {
        fprintf(out, " -s %c", option_letter(which));
    }
    if (which->value != NULL) {
        fputs(takes_files(which->traits) ? " -r" : " -x", out);
        print_fish_offer(out, which->traits, which->value);
    }
    fputs(" -d \"", out);
    print_help(out, which->help, "\"$\\");
    fputs("\"\n", out);
}

void write_fish_completion(FILE *out)
{
    fputs("complete -c oledsim -f\ncomplete -c oledsim -s h -l help\n"
          "complete -c oledsim -n __fish_use_subcommand -l version\n",
          out);
    for (const command *each = commands; each < commands + command_count; each++) {
        fprintf(out, "complete -c oledsim -n __fish_use_subcommand -a %s -d \"", each->name);
        print_help(out, each->summary, "\"$\\");
        fprintf(out, "\"\ncomplete -c oledsim -n '__fish_seen_subcommand_from %s'", each->name);
        print_fish_offer(out, operand_traits(each), NULL);
        fputc('\n', out);
    }
    for (size_t i = 0; i < option_count; i++) {
        if (option_table[i].users & FOR_COMMANDS) {
            print_fish_option(out, &option_table[i]);
        }
    }
}

static void print_zsh_offer(FILE *out, unsigned traits, const char *value)
{
    fputs(": :{compadd ", out);
    print_words(out, traits, value);
    fputs(takes_files(traits) ? "; _files}" : "}", out);
}

static void print_zsh_command(FILE *out, const command *each)
{
    fprintf(out, "%s) _arguments --help", each->name);
    for (const option *which = option_table; which < option_table + option_count; which++) {
        if ((which->users & each->bit) == 0) {
            continue;
        }
        fputs(" \\\n  ", out);
        if (option_letter(which) != '\0') {
            fprintf(out, "{-%c%s,--%s%s}\"[", option_letter(which), which->value != NULL ? "+" : "",
                    which->name, which->value != NULL ? "=" : "");
        } else {
            fprintf(out, "\"*--%s%s[", which->name, which->value != NULL ? "=" : "");
        }
        print_help(out, which->help, "\"$`[]\\");
        fputc(']', out);
        if (which->value != NULL) {
            print_zsh_offer(out, which->traits, which->value);
        }
        fputc('"', out);
    }
    fputs(" \\\n  \"*", out);
    print_zsh_offer(out, operand_traits(each), NULL);
    fputs("\" ;;\n", out);
}

void write_zsh_completion(FILE *out)
{
    fputs("#compdef oledsim\nif ((CURRENT == 2)); then\n  local -a known=(\n", out);
    for (const command *each = commands; each < commands + command_count; each++) {
        fprintf(out, "    \"%s:", each->name);
        print_help(out, each->summary, "\"$`\\");
        fputs("\"\n", out);
    }
    fputs("  )\n  _describe command known\n  return\nfi\n"
          "shift words\n((CURRENT--))\ncase $words[1] in\n",
          out);
    for (size_t i = 0; i < command_count; i++) {
        print_zsh_command(out, &commands[i]);
    }
    fputs("esac\n", out);
}
