#include "sim/rules/look.h"

#include "sim/panel.h"
#include "sim/rules/chip_view.h"
#include "sim/rules/findings.h"
#include "sim/rules/setup.h"

enum { SETUP_COMMANDS = 2 };

void look_note_state(oledsim *sim)
{
    look_watch *watch = &sim->diagnosis.look;
    const flow_watch *flow = &sim->diagnosis.flow;
    watch->drawing_was_on |= flow->has_drawing && view_display_is_on(sim);
    if (!view_is_all_on(sim)) {
        watch->bytes_before_all_on = flow->bytes;
    }
}

/* Whether the RAM that the host has written holds both lit and dark dots. */
static bool ram_holds_drawing(oledsim *sim)
{
    oledsim_frame *ram = oledsim_get_frame(sim, OLEDSIM_FRAME_RAM);
    oledsim_frame *written = oledsim_get_frame(sim, OLEDSIM_FRAME_WRITTEN);
    bool has_lit = false;
    bool has_dark = false;
    int samples = ram != NULL && written != NULL ? ram->width * ram->height * ram->channels : 0;
    for (int i = 0; i < samples; i++) {
        if (written->levels[i / ram->channels] != 0) {
            has_lit |= ram->levels[i] != 0;
            has_dark |= ram->levels[i] != ram->max_level;
        }
    }
    oledsim_frame_destroy(ram);
    oledsim_frame_destroy(written);
    return has_lit && has_dark;
}

static void check_swapped(oledsim *sim)
{
    const diagnosis_state *state = &sim->diagnosis;
    bool set_up_while_on = state->setup.sent_while_on >= SETUP_COMMANDS && !sim->config.assume_init;
    if (set_up_while_on && state->flow.has_drawing && !state->look.drawing_was_on) {
        sim_raise(sim, OLEDSIM_CAUSE_ON_OFF_SWAPPED, SIM_ABOUT_NOTHING, 0, 0, 0);
    }
}

static void check_all_on(oledsim *sim)
{
    if (ram_holds_drawing(sim)) {
        sim_raise(sim, OLEDSIM_CAUSE_ALL_ON, SIM_ABOUT_NOTHING, 0, 0, 0);
    }
}

static void check_mirrored(oledsim *sim)
{
    bool remapped = sim->diagnosis.look.drawn_remapped;
    bool sides_are_right = view_segments_are_upright(sim, remapped);
    /* A quarter turn is a mirror image with rows and columns exchanged. Drivers make that exchange
     * in software on glass that lies on its side, and by vertical addressing where a page is a row.
     */
    bool may_be_turned = sim->diagnosis.chip.scans_columns ||
                         (!view_has_pages(sim) && sim->diagnosis.look.drawn_vertically);
    if (!may_be_turned && sides_are_right != view_rows_are_upright(sim) && ram_holds_drawing(sim)) {
        sim_raise(sim, OLEDSIM_CAUSE_MIRRORED, SIM_ABOUT_NOTHING, remapped,
                  view_rows_are_remapped(sim), !sides_are_right);
    }
}

void look_finish(oledsim *sim)
{
    oledsim_darkness darkness = oledsim_why_dark(sim);
    if (darkness == OLEDSIM_DARK_SWITCHED_OFF) {
        check_swapped(sim);
    }
    if (darkness != OLEDSIM_LIT) {
        return;
    }
    bool has_no_resistor = sim->module.typical.iref_ua == 0;
    if (has_no_resistor && !view_has_internal_iref_on(sim) && !sim->config.assume_init) {
        sim_raise(sim, OLEDSIM_CAUSE_NO_IREF, SIM_ABOUT_NOTHING, 0, 0, 0);
    }
    if (view_is_all_on(sim)) {
        check_all_on(sim);
    } else if (setup_start_is_shown(sim) || sim->config.assume_init) {
        check_mirrored(sim);
    }
}
