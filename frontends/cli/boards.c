/* `boards`: the list of boards, or one of them in full. */
#include <stdlib.h>

#include "base/text.h"
#include "base/units.h"
#include "cli/commands.h"
#include "config/board_file.h"

static void print_line(const char *label, const char *text)
{
    if (text[0] != '\0') {
        printf("%-12s ", label);
        text_print(stdout, text);
        putchar('\n');
    }
}

static void print_input(const char *label, const char *name, const board_input *input)
{
    static const char *const levels[] = {[OUTSIDE_LOW] = "low",
                                         [OUTSIDE_HIGH] = "high",
                                         [OUTSIDE_PULL_DOWN] = "pulled down",
                                         [OUTSIDE_PULL_UP] = "pulled up"};
    char volts[32];
    snprintf(volts, sizeof volts, "at %g V", input->volts);
    char text[BOARD_TEXT_BYTES];
    snprintf(text, sizeof text, "%s%s%s %s", name, name[0] != '\0' ? ": " : "", input->pin,
             input->kind == OUTSIDE_VOLTS ? volts : levels[input->kind]);
    print_line(label, text);
}

static void describe(const loaded_board *board)
{
    const board_description *parts = &board->parts;
    print_line("board", parts->name);
    print_line("description", board->description);
    print_line("mcu", parts->mcu);
    print_line("freq", parts->hertz > 0 ? format_hertz(parts->hertz).text : "");
    if (parts->volts > 0) {
        printf("%-12s %g V\n", "volts", parts->volts);
    }
    print_line("module", board->module);
    print_line("bus", board->panel.bus_given ? oledsim_bus_name(board->panel.config.bus) : "");
    for (size_t i = 0; i < board->panel.pin_count; i++) {
        print_line("pin", board->panel.pins[i]);
    }
    for (size_t i = 0; i < parts->button_count; i++) {
        print_input("button", parts->buttons[i].name, &parts->buttons[i].pressed);
    }
    for (size_t i = 0; i < parts->input_count; i++) {
        print_input("input", "", &parts->inputs[i]);
    }
    for (size_t i = 0; i < parts->device_count; i++) {
        printf("%-12s %02Xh\n", "device", parts->devices[i].address);
    }
}

static void print_row(const loaded_board *board)
{
    printf("%-11s %-11s ", board->parts.name, board->parts.mcu);
    text_print(stdout, board->description);
    putchar('\n');
}

static bool show(const char *name, void (*print)(const loaded_board *board), failure *error)
{
    loaded_board *board = calloc(1, sizeof *board);
    bool is_loaded = board != NULL ? board_file_load(board, name, error) : fail_memory(error);
    if (is_loaded && board != NULL) {
        print(board);
    }
    free(board);
    return is_loaded;
}

int command_boards(const request *asked, failure *error)
{
    if (asked->operand_count > 0) {
        return show(asked->operands[0], describe, error) ? EXIT_PASSED : EXIT_TROUBLE;
    }
    board_names list;
    board_list_shipped(&list);
    for (size_t i = 0; i < list.count; i++) {
        if (!show(list.names[i], print_row, error)) {
            return EXIT_TROUBLE;
        }
    }
    return EXIT_PASSED;
}
