/* `--help`, made from the tables of commands and options. */
#include <string.h>

#include "cli/commands.h"
#include "report/paragraph.h"

enum { HELP_COLUMN = 28, USUAL_WIDTH = 100 };

static void print_overview(FILE *out)
{
    fputs("usage: oledsim COMMAND [ARGUMENT]... [OPTION]...\n\n"
          "An emulator and bus-timing checker for SSD13xx OLED modules.\n\n",
          out);
    for (size_t i = 0; i < command_count; i++) {
        fprintf(out, "  %-9s %s\n", commands[i].name, commands[i].summary);
    }
    fputs(
        "\n`oledsim COMMAND --help` lists a command's options, and `oledsim --version` gives the\n"
        "version. A file named - is standard input or output.\n\n"
        "Exit status: 0 passed, 1 a finding or a differing picture failed the run,\n"
        "2 bad usage or unreadable input.\n",
        out);
}

static void print_option(const option *which, int width, FILE *out)
{
    char letter = option_letter(which);
    int length = letter != '\0' ? fprintf(out, "  -%c, ", letter) : fprintf(out, "  ");
    length += fprintf(out, "--%s", which->name);
    if (which->value != NULL) {
        length += fprintf(out, " %s", which->value);
    }
    if (length + 2 > HELP_COLUMN) {
        fputc('\n', out);
        length = 0;
    }
    fprintf(out, "%*s", HELP_COLUMN - length, "");
    paragraph_print(out, which->help, HELP_COLUMN, width);
}

static void print_options(const command *about, bool shared, int width, FILE *out)
{
    const char *heading = shared ? "\nThe module and the input:\n" : "\nOptions:\n";
    for (const option *which = option_table; which < option_table + option_count; which++) {
        bool is_shared = (which->users & FOR_PANELS) == FOR_PANELS && (about->bit & FOR_PANELS);
        if ((which->users & about->bit) && is_shared == shared) {
            fputs(heading, out);
            heading = "";
            print_option(which, width, out);
        }
    }
}

void help_print(const command *about, FILE *out)
{
    if (about == NULL) {
        print_overview(out);
        return;
    }
    int width = paragraph_width(out) > 0 ? paragraph_width(out) : USUAL_WIDTH;
    fprintf(out, "usage: oledsim %s %s\n\n", about->name, about->usage);
    paragraph_print(out, about->description, 0, width);
    print_options(about, false, width, out);
    print_options(about, true, width, out);
    fputs("\nExamples:\n", out);
    for (const char *line = about->examples; *line != '\0';) {
        size_t length = strcspn(line, "\n");
        fprintf(out, "  %.*s\n", (int)length, line);
        line += length + (line[length] == '\n');
    }
}
