/* `rules`: the list of rules, or when some are raised and how to cure them. */
#include <string.h>

#include "cli/commands.h"
#include "config/rule_book.h"
#include "report/contents.h"
#include "report/paragraph.h"

enum { NAME_WIDTH = 27, SEVERITY_WIDTH = 18, LABEL_WIDTH = 12 };

static void list_rules(int width)
{
    printf("%-*s%-*s%s\n", NAME_WIDTH, "Rule", SEVERITY_WIDTH, "Severity", "When");
    for (size_t i = 0; i < rule_book_count(); i++) {
        const rule_entry *rule = rule_book_at(i);
        printf("%-*s%-*s", NAME_WIDTH, rule->name, SEVERITY_WIDTH, rule->severity);
        paragraph_print(stdout, rule->when, NAME_WIDTH + SEVERITY_WIDTH, width);
    }
    puts("\nAn error breaks a limit or spoils the picture. A warning is probably a bug. A note is\n"
         "harmless. `oledsim rules RULE` gives the cure; --waive RULE stops it failing a run.");
}

/* The symbol's limit on each chip that has it on this bus. */
static void print_limits(oledsim_bus bus, const char *symbol)
{
    const char *separator = "";
    printf("%*s", LABEL_WIDTH, "");
    oledsim_chip chip;
    for (size_t i = 0; oledsim_chip_at(i, &chip); i++) {
        const char *name = oledsim_chip_name(chip);
        oledsim_limit rows[OLEDSIM_MAX_LIMITS];
        size_t count =
            oledsim_module_limits(oledsim_module_find(name), bus, OLEDSIM_LIMITS_CHIP, rows);
        for (const oledsim_limit *row = rows; row < rows + count; row++) {
            if (strcmp(row->symbol, symbol) == 0) {
                printf("%s%s %s", separator, name, report_format_limit(row).text);
                separator = ", ";
            }
        }
    }
    puts(separator[0] == '\0' ? "only in some modules' own tables" : "");
}

static void print_labelled(const char *label, const char *text, int width)
{
    printf("  %-*s", LABEL_WIDTH - 2, label);
    paragraph_print(stdout, text, LABEL_WIDTH, width);
}

static void explain(const rule_entry *rule, int width)
{
    printf("%s\n", rule->name);
    print_labelled("Severity", rule->severity, width);
    print_labelled("When", rule->when, width);
    print_labelled("Cure", rule->cure, width);
    if (strncmp(rule->name, "timing.", strlen("timing.")) != 0) {
        return;
    }
    const char *symbol = rule->name + strlen("timing.");
    for (unsigned bus = 0; bus < OLEDSIM_BUS_COUNT; bus++) {
        const char *meaning = oledsim_symbol_meaning((oledsim_bus)bus, symbol);
        if (meaning != NULL) {
            print_labelled(oledsim_bus_name((oledsim_bus)bus), meaning, width);
            print_limits((oledsim_bus)bus, symbol);
        }
    }
}

int command_rules(const request *asked, failure *error)
{
    int width = paragraph_width(stdout);
    if (asked->operand_count == 0) {
        list_rules(width);
        return EXIT_PASSED;
    }
    const char *pattern = asked->operands[0];
    if (!rule_pattern_check(pattern, error)) {
        return EXIT_TROUBLE;
    }
    const char *separator = "";
    for (size_t i = 0; i < rule_book_count(); i++) {
        if (rule_pattern_matches(pattern, rule_book_at(i)->name)) {
            fputs(separator, stdout);
            separator = "\n";
            explain(rule_book_at(i), width);
        }
    }
    return EXIT_PASSED;
}
