/* An error must be proved, so all of these have to hold:
 *
 * 1. The input is whole enough: it shows the start, holds a quarter of a glassful of bytes, and
 *    is not cut off in mid-flow.
 * 2. The glass ends never lit, all on, noisy, or with wrong rows, and another finding says why.
 * 3. That would be so on any glass, or the user has said which glass it is. */
#include "sim/rules/spoiled.h"

#include "sim/panel.h"
#include "sim/rules/chip_view.h"
#include "sim/rules/findings.h"
#include "sim/rules/setup.h"

/* A live host that draws in a loop is always stopped in mid-flow. By this many frames it has had
 * its chance to put the picture right. */
enum { FRAMES_OF_GRACE = 4 };

/* The smallest glass that these chips are sold with lies in the middle of their RAM. */
enum { NARROWEST_GLASS = 64, LOWEST_GLASS = 16, WIDEST_MARGIN = 4 };

static bool was_raised(const oledsim *sim, const char *rule)
{
    const oledsim_finding *finding = oledsim_finding_find(sim, rule);
    return finding != NULL && finding->places[0].severity >= OLEDSIM_WARNING;
}

static bool module_is_named(const oledsim *sim)
{
    return (sim->declared & OLEDSIM_MODULE_IS_NAMED) != 0;
}

static bool input_is_whole(const oledsim *sim)
{
    const diagnosis_state *state = &sim->diagnosis;
    uint64_t glassful = view_glassful(sim);
    /* A host that cuts every byte short has still shown what it does. */
    const oledsim_finding *partial = oledsim_finding_find(sim, "bus.partial-byte");
    uint64_t bytes = state->flow.bytes + (partial != NULL ? partial->count : 0);
    uint64_t bytes_in_this_state =
        view_is_all_on(sim) ? bytes - state->look.bytes_before_all_on : bytes;
    /* A dump or a recording, whose times are exact, ends where its live run did. */
    bool is_simulated = (sim->declared & OLEDSIM_RUN_IS_LIVE) != 0 || sim->config.resolution == 0;
    bool has_looped = is_simulated && bytes_in_this_state >= FRAMES_OF_GRACE * glassful;
    bool has_enough = 4 * bytes >= glassful ||
                      (was_raised(sim, "bus.no-ack") && 4 * state->flow.wire_bytes >= glassful);
    return setup_start_is_shown(sim) && has_enough && (!state->flow.is_cut_off || has_looped);
}

static bool bytes_went_astray(const oledsim *sim)
{
    static const char *const rules[] = {
        "bus.data-as-commands", "bus.commands-as-data", "bus.bit-order",
        "bus.spi-mode",         "bus.control-byte",     "bus.during-reset",
        "bus.no-ack",           "bus.partial-byte",     "bus.crossed-pins"};
    bool found = false;
    for (size_t i = 0; i < sizeof rules / sizeof *rules; i++) {
        found |= was_raised(sim, rules[i]);
    }
    return found;
}

static bool was_never_lit(oledsim *sim)
{
    const diagnosis_state *state = &sim->diagnosis;
    oledsim_time power_up = sim->power.rails[OLEDSIM_RAIL_VDD].changed;
    bool was_lit = state->look.last_lit != OLEDSIM_NONE && state->look.last_lit >= power_up;
    bool drew_a_blank = state->flow.ram_bytes > 0 && !state->flow.has_drawing;
    if (was_lit || drew_a_blank) {
        return false;
    }
    switch (oledsim_why_dark(sim)) {
    case OLEDSIM_DARK_NEVER_ON:
        return was_raised(sim, "picture.never-on") || bytes_went_astray(sim);
    case OLEDSIM_DARK_SWITCHED_OFF:
        return was_raised(sim, "picture.never-on") || was_raised(sim, "bus.data-as-commands");
    case OLEDSIM_DARK_IN_RESET:
        return was_raised(sim, "reset.held");
    case OLEDSIM_DARK_WAS_RESET:
    case OLEDSIM_DARK_ALL_OFF:
        return was_raised(sim, "picture.dark");
    case OLEDSIM_DARK_NO_VBAT:
    case OLEDSIM_DARK_NO_VCC:
        return was_raised(sim, "power.no-panel-supply");
    case OLEDSIM_DARK_PUMP_OFF: /* Another module might have a supply of its own. */
        return was_raised(sim, "power.no-panel-supply") &&
               (module_is_named(sim) || bytes_went_astray(sim));
    case OLEDSIM_DARK_OFF_GLASS:
        return was_raised(sim, "picture.dark") && module_is_named(sim);
    default:
        return false;
    }
}

typedef struct {
    int first_x, last_x, last_y; /* in dots of RAM */
} ram_area;

/* The part of RAM that any glass which suits this set-up would show. */
static ram_area area_on_any_glass(const oledsim *sim)
{
    const oledsim_chip_info *info = &sim->diagnosis.chip;
    bool is_for_this_chip = oledsim_finding_find(sim, "command.other-chip") == NULL;
    bool is_full_size = view_multiplex(sim) == info->ram_height;
    int margin = is_full_size ? WIDEST_MARGIN : (info->ram_width - NARROWEST_GLASS) / 2;
    return (ram_area){margin, info->ram_width - 1 - margin,
                      (is_for_this_chip ? info->ram_height : LOWEST_GLASS) - 1};
}

static int count_noisy_dots(oledsim *sim, ram_area area)
{
    oledsim_frame *written = oledsim_get_frame(sim, OLEDSIM_FRAME_WRITTEN);
    int noisy = 0;
    for (int dot = 0; written != NULL && dot < sim->module.width * sim->module.height; dot++) {
        int x = 0;
        int y = 0;
        if (oledsim_locate_in_ram(sim, dot % sim->module.width, dot / sim->module.width, &x, &y)) {
            bool is_in_area = x >= area.first_x && x <= area.last_x && y <= area.last_y;
            noisy += is_in_area && written->levels[y * written->width + x] == 0;
        }
    }
    oledsim_frame_destroy(written);
    return noisy;
}

/* The dots of noise on the glass if they come to a row or a column, or else 0. */
static int spoiling_noise(oledsim *sim)
{
    if (!was_raised(sim, "picture.unwritten-ram") || view_is_all_on(sim)) {
        return 0;
    }
    const oledsim_module *module = &sim->module;
    int one_line = module->width < module->height ? module->width : module->height;
    int on_this_glass = count_noisy_dots(sim, (ram_area){0, INT16_MAX, INT16_MAX});
    int proved =
        module_is_named(sim) ? on_this_glass : count_noisy_dots(sim, area_on_any_glass(sim));
    return proved >= one_line ? on_this_glass : 0;
}

static void raise_spoiled(oledsim *sim, oledsim_damage damage, int dots)
{
    sim_raise(sim, OLEDSIM_CAUSE_SPOILED, SIM_ABOUT_NOTHING, damage, dots, 0);
}

void spoiled_finish(oledsim *sim)
{
    if (!input_is_whole(sim)) {
        return;
    }
    if (oledsim_why_dark(sim) != OLEDSIM_LIT) {
        if (was_never_lit(sim)) {
            raise_spoiled(sim, OLEDSIM_DAMAGE_NEVER_LIT, 0);
        }
        return;
    }
    int noise = spoiling_noise(sim);
    if (was_raised(sim, "picture.all-on")) {
        raise_spoiled(sim, OLEDSIM_DAMAGE_ALL_ON, 0);
    } else if (noise > 0) {
        raise_spoiled(sim, OLEDSIM_DAMAGE_NOISE, noise);
    } else if (module_is_named(sim) && was_raised(sim, "picture.com-layout") &&
               view_rows_are_spoiled(sim)) {
        raise_spoiled(sim, OLEDSIM_DAMAGE_ROWS, 0);
    }
}
