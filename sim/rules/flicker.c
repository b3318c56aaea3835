/* Blinking and flicker greyscale also clear a picture and bring it back, but they hold the blank
 * screen for a while. A host that redraws at once did not want it to be seen.
 *
 * A copy of RAM remembers what each clear erased. The picture is back when nine in ten of those
 * bytes are, which allows for a few digits that change. */
#include "sim/rules/flicker.h"

#include "sim/panel.h"
#include "sim/rules/chip_view.h"
#include "sim/rules/findings.h"

enum { TIMES_IN_A_ROW = 4, SMALLEST_PICTURE = 16, SETUP_COMMANDS = 3 };
#define LONGEST_PERIOD (2500 * OLEDSIM_MS)
/* No frame is this short, so such a pause holds nothing on the glass. */
#define NO_PAUSE (2 * OLEDSIM_MS)
/* The host may take this long to work out its picture, if it then shows it for far longer. */
#define LONGEST_DRAWING (25 * OLEDSIM_MS)
/* A display that is off for longer, reset delays included, was put to sleep. */
#define LONGEST_SETUP (300 * OLEDSIM_MS)

static void count_repetition(oledsim *sim, repetition *series, oledsim_cause cause)
{
    oledsim_time period = sim->now - series->last;
    bool follows = series->count > 0 && period <= LONGEST_PERIOD;
    series->count = follows ? series->count + (series->count <= TIMES_IN_A_ROW) : 1;
    series->last = sim->now;
    /* A host that has no timing sends everything at one instant, and nothing can be seen of it. */
    if (series->count == TIMES_IN_A_ROW && period > 0) {
        sim_raise_at(sim, sim->now, cause, TIMES_IN_A_ROW, period, 0);
    }
}

SELDOM_CALLED static void judge_redraw(oledsim *sim)
{
    flicker_watch *watch = &sim->diagnosis.flicker;
    oledsim_time pause = watch->pause_while_blank;
    bool is_at_once =
        pause < NO_PAUSE || (pause < LONGEST_DRAWING && pause < watch->pause_while_shown / 8);
    /* Blank frames, one after another, hold the screen blank just as a pause does. */
    bool is_one_clear = watch->bytes_while_blank < 2 * view_glassful(sim);
    if (is_at_once && is_one_clear && view_display_is_on(sim)) {
        count_repetition(sim, &watch->redraws, OLEDSIM_CAUSE_CLEAR_AND_REDRAW);
    } else {
        watch->redraws.count = 0;
    }
    watch->pause_while_shown = 0;
}

static void erase_cell(flicker_watch *watch, int cell, uint8_t old)
{
    if (!watch->is_erasing) {
        /* The picture before this clear never came back. */
        watch->redraws.count = watch->cells_to_restore > 0 ? 0 : watch->redraws.count;
        watch->cells_to_restore = 0;
        watch->is_erasing = true;
        watch->clear_number++;
        watch->erased_cells = 0;
    }
    watch->erased_values[cell] = old;
    watch->erased_by[cell] = watch->clear_number;
    watch->erased_cells++;
    if (--watch->lit_cells == 0 && watch->erased_cells >= SMALLEST_PICTURE) {
        watch->cells_to_restore = watch->erased_cells - watch->erased_cells / 10;
        watch->pause_while_blank = 0;
        watch->bytes_while_blank = 0;
    }
}

static void light_cell(oledsim *sim, int cell, uint8_t byte)
{
    flicker_watch *watch = &sim->diagnosis.flicker;
    watch->lit_cells++;
    bool is_restored = watch->cells_to_restore > 0 &&
                       watch->erased_by[cell] == watch->clear_number &&
                       watch->erased_values[cell] == byte;
    if (is_restored && --watch->cells_to_restore == 0) {
        judge_redraw(sim);
    }
}

static void note_pause(flicker_watch *watch, oledsim_time now)
{
    oledsim_time pause = now - watch->last_data;
    watch->last_data = now;
    if (watch->lit_cells == 0) {
        watch->bytes_while_blank++;
        watch->pause_while_blank =
            pause > watch->pause_while_blank ? pause : watch->pause_while_blank;
    } else if (pause > watch->pause_while_shown) {
        watch->pause_while_shown = pause;
    }
}

void flicker_data(oledsim *sim, int cell, uint8_t byte)
{
    flicker_watch *watch = &sim->diagnosis.flicker;
    if (cell >= FLICKER_CELLS) {
        return;
    }
    note_pause(watch, sim->now);
    uint8_t old = watch->cells[cell];
    watch->cells[cell] = byte;
    if (byte == 0) {
        if (old != 0) {
            erase_cell(watch, cell, old);
        }
        return;
    }
    watch->is_erasing = false;
    if (old == 0) {
        light_cell(sim, cell, byte);
    }
}

void flicker_command(oledsim *sim, command_purpose purpose)
{
    flicker_watch *watch = &sim->diagnosis.flicker;
    if (!view_display_is_on(sim)) {
        if (watch->off_since == OLEDSIM_NONE) {
            watch->off_since = sim->now;
            watch->setup_commands_while_off = 0;
        }
        watch->setup_commands_while_off +=
            purpose_is_in_setup(purpose) && watch->setup_commands_while_off < SETUP_COMMANDS;
    } else if (watch->off_since != OLEDSIM_NONE) {
        if (watch->setup_commands_while_off == SETUP_COMMANDS &&
            sim->now - watch->off_since < LONGEST_SETUP) {
            count_repetition(sim, &watch->setups, OLEDSIM_CAUSE_SETUP_REPEATED);
        } else {
            watch->setups.count = 0;
        }
        watch->off_since = OLEDSIM_NONE;
    }
}
