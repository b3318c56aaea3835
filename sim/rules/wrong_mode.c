#include "sim/rules/wrong_mode.h"

#include "sim/panel.h"
#include "sim/rules/chip_view.h"
#include "sim/rules/findings.h"
#include "sim/rules/setup.h"

static void note_pointer_command(oledsim *sim, command_purpose purpose)
{
    wrong_mode_watch *watch = &sim->diagnosis.wrong_mode;
    bool is_window = purpose_is_window(purpose);
    bool in_page_mode = view_pointer(sim).addressing == OLEDSIM_PAGE_MODE;
    if (is_window != in_page_mode) {
        /* Whatever a command of this mode sets no longer depends on the other. */
        ram_pointer now = view_pointer(sim);
        watch->expected_page = purpose == PURPOSE_PAGE_WINDOW ? now.page : watch->expected_page;
        watch->expected_column =
            purpose == PURPOSE_COLUMN_WINDOW ? now.column : watch->expected_column;
    } else if (!watch->is_pending && setup_mode_is_known(sim)) {
        watch->is_pending = true;
        watch->opcode = view_opcode(sim);
        watch->time = sim->now;
    }
}

/* Many working drivers send page commands in horizontal mode that only repeat where the pointer
 * is. A part that ignored them would show the same, so they are not worth a note. */
void wrong_mode_run_begins(oledsim *sim, const data_run *run)
{
    wrong_mode_watch *watch = &sim->diagnosis.wrong_mode;
    const ram_pointer *start = &run->start;
    bool was_moved = start->page != watch->expected_page || start->column != watch->expected_column;
    if (watch->is_pending && (was_moved || start->addressing == OLEDSIM_PAGE_MODE)) {
        sim_raise_at(sim, watch->time, OLEDSIM_CAUSE_WRONG_MODE, watch->opcode, start->addressing,
                     0);
    }
    watch->is_pending = false;
}

void wrong_mode_commands_begin(oledsim *sim)
{
    wrong_mode_watch *watch = &sim->diagnosis.wrong_mode;
    ram_pointer pointer = view_pointer(sim);
    watch->expected_page = pointer.page;
    watch->expected_column = pointer.column;
}

void wrong_mode_command(oledsim *sim, command_purpose purpose)
{
    if (purpose == PURPOSE_ADDRESSING) {
        /* A set-up may place the pointer first and choose its mode after. */
        sim->diagnosis.wrong_mode.is_pending = false;
        wrong_mode_commands_begin(sim);
    } else if (purpose_moves_pointer(purpose) && view_ties_pointers_to_mode(sim)) {
        note_pointer_command(sim, purpose);
    }
}
