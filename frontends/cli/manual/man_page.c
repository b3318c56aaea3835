#include "cli/commands.h"
#include "cli/manual/manual.h"

static void print_roff(FILE *out, const char *text)
{
    for (; *text != '\0'; text++) {
        switch (*text) {
        case '-':
            fputs("\\-", out);
            break;
        case '\\':
            fputs("\\e", out);
            break;
        case '\n':
            fputs("\n\\&", out); /* or a line that begins with a dot would be a request */
            break;
        case '\'':
            fputs("\\(aq", out);
            break;
        default:
            fputc(*text, out);
        }
    }
}

static void print_line(FILE *out, const char *before, const char *text)
{
    fputs(before, out);
    print_roff(out, text);
    fputc('\n', out);
}

static void print_commands(FILE *out)
{
    fputs(".SH COMMANDS\n", out);
    for (const command *each = commands; each < commands + command_count; each++) {
        fprintf(out, ".TP\n\\fBoledsim %s\\fR ", each->name);
        print_line(out, "", each->usage);
        print_line(out, "", each->description);
        print_line(out, ".IP\n.EX\n", each->examples);
        fputs(".EE\n", out);
    }
}

static void print_option(FILE *out, const option *which)
{
    fputs(".TP\n", out);
    if (option_letter(which) != '\0') {
        fprintf(out, "\\fB\\-%c\\fR, ", option_letter(which));
    }
    fputs("\\fB\\-\\-", out);
    print_roff(out, which->name);
    print_line(out, "\\fR ", which->value != NULL ? which->value : "");
    print_line(out, "\\&", which->help);
    const char *separator = ".br\n(";
    for (size_t i = 0; i < command_count; i++) {
        if (which->users & commands[i].bit) {
            fprintf(out, "%s%s", separator, commands[i].name);
            separator = ", ";
        }
    }
    fputs(")\n", out);
}

void write_man_page(FILE *out)
{
    fprintf(out, ".TH OLEDSIM 1 \"\" \"oledsim %s\" \"User Commands\"\n.nh\n.ad l\n",
            oledsim_version());
    fputs(".SH NAME\noledsim \\- emulator and bus\\-timing checker for SSD13xx OLED modules\n"
          ".SH SYNOPSIS\n.B oledsim\nCOMMAND [ARGUMENT]... [OPTION]...\n.br\n"
          ".B oledsim\n[COMMAND] \\-\\-help\n.br\n.B oledsim\n\\-\\-version\n"
          ".SH DESCRIPTION\n"
          "Plays bus traffic into a model of an SSD13xx or SH110x OLED\n"
          "module, shows what its glass would show, and holds every edge to its AC table.\n"
          "A file named \\- is standard input or output.\n",
          out);
    print_commands(out);
    fputs(".SH OPTIONS\nA value follows its option after a space or an equals sign.\n", out);
    for (size_t i = 0; i < option_count; i++) {
        if (option_table[i].users & FOR_COMMANDS) {
            print_option(out, &option_table[i]);
        }
    }
    fputs(".SH EXIT STATUS\n.TP\n0\nPassed. render, decode and convert exit with 0 whatever they "
          "find.\n.TP\n1\nA finding at or above \\-\\-fail\\-on, or a picture that differs from "
          "\\-\\-expect.\n.TP\n2\nBad usage, an unreadable input, an output that could not be "
          "written, or a program that failed.\n"
          ".SH FILES\n.TP\n.BR oledsim.ini \", \" .oledsim.ini\n"
          "The nearest one, from the current folder upward, gives options as lines of\n"
          "\"name = value\". A section such as [run] holds those of one command,\n"
          "and [panel NAME] those of one panel.\n"
          "The command line wins; waivers add up.\n"
          ".SH ENVIRONMENT\n.TP\n.B GITHUB_ACTIONS\nIf true, findings are also printed as "
          "annotations.\n.TP\n.B NO_COLOR\nIf set, terminals get no colour.\n",
          out);
}
