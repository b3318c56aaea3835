/* Blinking and flicker greyscale also clear a picture and bring it back, but they hold the blank
 * screen for a while. A host that redraws at once did not want it to be seen.
 *
 * A clear is a fill with 00h or FFh that takes away the whole picture, or one page of it. A copy of
 * RAM remembers what it erased. The picture is back when nine in ten of those bytes are, which
 * allows for a few digits that change. Repeats are counted for each page, and for the whole. */
#include "sim/rules/flicker.h"

#include "sim/panel.h"
#include "sim/rules/chip_view.h"
#include "sim/rules/findings.h"

enum { TIMES_IN_A_ROW = 4, SMALLEST_PICTURE = 16 };
/* Drivers send the addressing mode and the remaps with each frame, so with the display on it takes
 * more commands to make a set-up. */
enum { SETUP_COMMANDS_WHILE_OFF = 3, SETUP_COMMANDS_WHILE_ON = 6 };
#define LONGEST_PERIOD (2500 * OLEDSIM_MS)
/* No frame is this short, so such a pause holds nothing on the glass. */
#define NO_PAUSE (2 * OLEDSIM_MS)
/* The host may take this long to work out its picture, if it then shows it for far longer. */
#define LONGEST_DRAWING (25 * OLEDSIM_MS)
/* A display that is off for longer, reset delays included, was put to sleep. */
#define LONGEST_SETUP (300 * OLEDSIM_MS)

static void count_repetition(oledsim *sim, repetition *series, oledsim_cause cause, bool detail)
{
    oledsim_time period = sim->now - series->last;
    bool follows = series->count > 0 && period <= LONGEST_PERIOD;
    series->count = follows ? series->count + (series->count <= TIMES_IN_A_ROW) : 1;
    series->last = sim->now;
    /* A host that has no timing sends everything at one instant, and nothing can be seen of it. */
    if (series->count == TIMES_IN_A_ROW && period > 0) {
        sim_raise_at(sim, sim->now, cause, TIMES_IN_A_ROW, period, detail);
    }
}

/* ---- A clear and a redraw ---- */

SELDOM_CALLED static void judge_redraw(oledsim *sim)
{
    flicker_watch *watch = &sim->diagnosis.flicker;
    const picture_clear *clear = &watch->clear;
    oledsim_time pause = clear->pause_while_blank;
    bool is_at_once =
        pause < NO_PAUSE || (pause < LONGEST_DRAWING && pause < watch->pause_while_shown / 8);
    /* Blank frames hold the screen blank just as a pause does, and so do other pages for a page. */
    bool is_page = clear->area != WHOLE_PICTURE;
    uint64_t most_bytes = is_page ? (uint64_t)view_glass_columns(sim) : 2 * view_glassful(sim);
    repetition *redraws = &watch->redraws[clear->area];
    if (is_at_once && clear->bytes_while_blank < most_bytes && view_display_is_on(sim)) {
        count_repetition(sim, redraws, OLEDSIM_CAUSE_CLEAR_AND_REDRAW, is_page);
    } else {
        redraws->count = 0;
    }
    watch->pause_while_shown = 0;
}

/* The area that the present fill has cleared so far, or -1. */
static int cleared_area(const oledsim *sim)
{
    const flicker_watch *watch = &sim->diagnosis.flicker;
    const data_fill *fill = &watch->fill;
    if (watch->lit_cells == 0 || fill->length >= view_glassful(sim)) {
        return WHOLE_PICTURE;
    }
    uint64_t width = (uint64_t)view_glass_columns(sim);
    bool is_page = fill->length >= width && fill->length - fill->length_before_erasing <= width;
    return is_page ? fill->first_erased_cell / sim->diagnosis.chip.ram_width : -1;
}

SELDOM_CALLED static void watch_for_redraw(oledsim *sim, bool has_erased)
{
    flicker_watch *watch = &sim->diagnosis.flicker;
    const data_fill *fill = &watch->fill;
    picture_clear *clear = &watch->clear;
    int area = cleared_area(sim);
    bool is_new = clear->fill_number != fill->number;
    if (area < 0 || !(is_new || has_erased || area != clear->area)) {
        return;
    }
    if (is_new && clear->cells_to_restore > 0) {
        /* What the clear before this one erased never came back. */
        watch->redraws[clear->area].count = 0;
    }
    *clear = (picture_clear){.fill_number = fill->number,
                             .area = area,
                             .cells_to_restore = fill->erased_cells - fill->erased_cells / 10,
                             .is_blank = true};
}

static void erase_cell(flicker_watch *watch, int cell, uint8_t old)
{
    data_fill *fill = &watch->fill;
    if (fill->erased_cells++ == 0) {
        fill->number++;
        fill->first_erased_cell = cell;
        fill->length_before_erasing = fill->length - 1;
    }
    watch->erased_values[cell] = old;
    watch->erased_by[cell] = fill->number;
}

static void change_cell(oledsim *sim, int cell, uint8_t byte)
{
    flicker_watch *watch = &sim->diagnosis.flicker;
    picture_clear *clear = &watch->clear;
    uint8_t old = watch->cells[cell];
    watch->cells[cell] = byte;
    watch->lit_cells += (byte != 0) - (old != 0);
    if (clear->cells_to_restore > 0 && watch->erased_by[cell] == clear->fill_number &&
        watch->erased_values[cell] == byte) {
        clear->is_blank = false;
        if (--clear->cells_to_restore == 0) {
            judge_redraw(sim);
        }
    } else if (byte == 0x00 || byte == 0xFF) {
        erase_cell(watch, cell, old);
        if (watch->fill.erased_cells >= SMALLEST_PICTURE) {
            watch_for_redraw(sim, true);
        }
    }
}

static void note_pause(flicker_watch *watch, oledsim_time now)
{
    oledsim_time pause = now - watch->last_data;
    picture_clear *clear = &watch->clear;
    watch->last_data = now;
    if (clear->is_blank) {
        clear->bytes_while_blank++;
        clear->pause_while_blank =
            pause > clear->pause_while_blank ? pause : clear->pause_while_blank;
    } else if (pause > watch->pause_while_shown) {
        watch->pause_while_shown = pause;
    }
}

void flicker_data(oledsim *sim, int cell, uint8_t byte)
{
    flicker_watch *watch = &sim->diagnosis.flicker;
    data_fill *fill = &watch->fill;
    if (cell >= FLICKER_CELLS) {
        return;
    }
    note_pause(watch, sim->now);
    if (byte != fill->byte) {
        fill->byte = byte;
        fill->length = 0;
        fill->erased_cells = 0;
    }
    fill->length++;
    if (watch->cells[cell] != byte) {
        change_cell(sim, cell, byte);
    } else if (fill->erased_cells >= SMALLEST_PICTURE) {
        watch_for_redraw(sim, false);
    }
}

/* ---- A repeated set-up ---- */

static void note_command_while_off(oledsim *sim, command_purpose purpose)
{
    flicker_watch *watch = &sim->diagnosis.flicker;
    if (watch->off_since == OLEDSIM_NONE) {
        watch->off_since = sim->now;
        watch->setup_commands_while_off = 0;
    }
    watch->setup_commands_while_off +=
        purpose_is_in_setup(purpose) && watch->setup_commands_while_off < SETUP_COMMANDS_WHILE_OFF;
}

static void note_switching_on(oledsim *sim)
{
    flicker_watch *watch = &sim->diagnosis.flicker;
    if (watch->setup_commands_while_off == SETUP_COMMANDS_WHILE_OFF &&
        sim->now - watch->off_since < LONGEST_SETUP) {
        count_repetition(sim, &watch->setups_while_off, OLEDSIM_CAUSE_SETUP_REPEATED, false);
    } else {
        watch->setups_while_off.count = 0;
    }
    watch->off_since = OLEDSIM_NONE;
}

void flicker_command(oledsim *sim, command_purpose purpose)
{
    flicker_watch *watch = &sim->diagnosis.flicker;
    const setup_watch *setup = &sim->diagnosis.setup;
    bool is_setup = setup->streak_is_anchored && setup->streak_count >= SETUP_COMMANDS_WHILE_ON;
    if (!view_display_is_on(sim)) {
        note_command_while_off(sim, purpose);
    } else if (watch->off_since != OLEDSIM_NONE) {
        note_switching_on(sim);
    } else if (is_setup && !watch->setup_is_counted) {
        count_repetition(sim, &watch->setups_while_on, OLEDSIM_CAUSE_SETUP_REPEATED, true);
    }
    watch->setup_is_counted = is_setup;
}
