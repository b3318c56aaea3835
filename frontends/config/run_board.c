#include "config/run_board.h"

#include <stdlib.h>

#include "base/pin_roles.h"
#include "config/board_file.h"
#include "config/option_setters.h"
#include "config/parse_value.h"

bool add_press(void *field, const char *value, failure *error)
{
    press_list *list = field;
    const char **values = realloc(list->values, (list->count + 1) * sizeof *values);
    if (values == NULL) {
        return fail_memory(error);
    }
    list->values = values;
    values[list->count++] = value;
    return true;
}

typedef bool part_adder(board_description *self, const char *text, const char *origin,
                        failure *error);

static bool add_parts(board_description *parts, const char *flag, const option_list *list,
                      part_adder *add, failure *error)
{
    for (size_t i = 0; i < list->count; i++) {
        char origin[160];
        snprintf(origin, sizeof origin, "%s %s", flag, list->values[i]);
        if (!add(parts, list->values[i], origin, error)) {
            return fail_within(error, "%s", origin);
        }
    }
    return true;
}

static bool add_device(board_description *self, const char *text, const char *origin,
                       failure *error)
{
    (void)origin;
    return board_add_device(self, text, error);
}

static bool add_options(board_description *parts, const run_options *run, failure *error)
{
    if (run->mcu != NULL && !board_set_mcu(parts, run->mcu, error)) {
        return fail_within(error, "--mcu");
    }
    if (run->frequency_hz != 0 && !board_set_clock(parts, run->frequency_hz, error)) {
        return fail_within(error, "--freq");
    }
    return add_parts(parts, "--button", &run->buttons, board_add_button, error) &&
           add_parts(parts, "--input", &run->inputs, board_add_input, error) &&
           add_parts(parts, "--device", &run->devices, add_device, error);
}

static bool parse_presses(loaded_board *board, const press_list *list, failure *error)
{
    board->presses = calloc(list->count + 1, sizeof *board->presses);
    if (board->presses == NULL) {
        return fail_memory(error);
    }
    for (; board->press_count < list->count; board->press_count++) {
        const char *text = list->values[board->press_count];
        if (!board_parse_press(&board->parts, text, &board->presses[board->press_count], error)) {
            return fail_within(error, "--press %s", text);
        }
    }
    return true;
}

/* A user who names another bus than the board's has rewired the panel, and takes none of it. */
static bool wire_carried_panel(panel_options *panel, const loaded_board *board, failure *error)
{
    source_options *input = &panel->input;
    const source_options *carried = &board->panel;
    if (panel->module_name == NULL && board->module[0] != '\0') {
        panel->module_name = board->module;
    }
    if (input->bus_given && carried->bus_given && input->config.bus != carried->config.bus) {
        return true;
    }
    if (carried->bus_given) {
        input->bus_given = true;
        input->config.bus = carried->config.bus;
    }
    if (input->config.address == 0) {
        input->config.address = carried->config.address;
    }
    source_options merged = *carried;
    for (size_t i = 0; i < input->pin_count; i++) {
        if (!add_pin(&merged, input->pins[i], error)) {
            return false;
        }
    }
    for (input->pin_count = 0; input->pin_count < merged.pin_count; input->pin_count++) {
        input->pins[input->pin_count] = merged.pins[input->pin_count];
    }
    return true;
}

static bool check_addresses(const option_values *options, failure *error)
{
    const board_description *parts = &options->run.board->parts;
    for (size_t i = 0; i < parts->device_count; i++) {
        unsigned address = parts->devices[i].address;
        for (size_t j = 0; j < (options->panel_count > 0 ? options->panel_count : 1); j++) {
            const panel_options *panel =
                options->panel_count > 0 ? &options->panels[j] : options->shared;
            unsigned strap = panel->input.config.address;
            if (address == strap || (strap == 0 && (address == 0x3C || address == 0x3D))) {
                fail(error, "--device %02X: the panel answers that address", address);
                return fail_hint(error, "--address for the panel, or --panel for a second display");
            }
        }
    }
    return true;
}

bool run_board_assemble(option_values *options, failure *error)
{
    run_options *run = &options->run;
    loaded_board *board = run->board = calloc(1, sizeof *run->board);
    if (board == NULL) {
        return fail_memory(error);
    }
    panel_options *first = options->panel_count > 0 ? &options->panels[0] : options->shared;
    return (run->board_name == NULL || board_file_load(board, run->board_name, error)) &&
           add_options(&board->parts, run, error) && parse_presses(board, &run->presses, error) &&
           wire_carried_panel(first, board, error) && check_addresses(options, error);
}

void run_board_free(run_options *run)
{
    if (run->board != NULL) {
        free(run->board->presses);
    }
    free(run->board);
    free(run->presses.values);
}
