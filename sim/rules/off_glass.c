/* A host draws a line of its picture as one line of a window, as one run along a page, or as
 * several runs that adjoin. Each of those is taken as a strip, and a strip that is just as wide as
 * the glass shows where the host thinks that the glass begins. */
#include "sim/rules/off_glass.h"

#include "sim/panel.h"
#include "sim/rules/chip_view.h"
#include "sim/rules/diagnosis_state.h"
#include "sim/rules/findings.h"
#include "sim/rules/setup.h"

/* Only strips since the last one that lay right count, so a picture that slides in is no fault. */
static void judge_strip(oledsim *sim, const page_strip *strip, int pages)
{
    off_glass_watch *watch = &sim->diagnosis.off_glass;
    int glass_column = view_glass_first_column(sim);
    bool would_hide_drawing =
        !strip->has_drawing && watch->misplaced_pages > 0 && watch->misplaced.has_drawing;
    if (strip->columns != view_glass_columns(sim) || would_hide_drawing) {
        return;
    }
    if (strip->first_column == glass_column) {
        watch->misplaced_pages = 0;
        return;
    }
    if (watch->misplaced_pages == 0 || strip->first_column != watch->misplaced.first_column) {
        watch->misplaced = *strip;
        watch->misplaced_pages = 0;
        watch->glass_column = glass_column;
    }
    watch->misplaced.has_drawing |= strip->has_drawing;
    watch->misplaced_pages += watch->misplaced_pages < INT16_MAX ? pages : 0;
}

void off_glass_run(oledsim *sim, const data_run *run)
{
    page_strip *strip = &sim->diagnosis.off_glass.strip;
    const ram_pointer *start = &run->start;
    page_strip next = {.page = start->page,
                       .first_column = start->column,
                       .columns = run->bytes < INT16_MAX ? (int)run->bytes : INT16_MAX,
                       .has_drawing = run_is_drawing(run),
                       .time = run->time,
                       .addressing = start->addressing};
    bool has_window = start->addressing != OLEDSIM_PAGE_MODE && !sim->diagnosis.chip.scans_columns;
    bool fills_window_lines =
        has_window && start->column == start->first_column && run->bytes >= window_columns(start);
    bool wraps = (int64_t)run->bytes > start->last_column + 1 - start->column;
    /* In page mode that is ram.page-wrap. */
    bool spills = wraps && run->follows_page && start->addressing == OLEDSIM_HORIZONTAL;
    if (!wraps && strip->page == next.page &&
        strip->first_column + strip->columns == next.first_column) {
        strip->columns += next.columns;
        strip->has_drawing |= next.has_drawing;
        return;
    }
    judge_strip(sim, strip, 1);
    *strip = (page_strip){.page = -1};
    if (fills_window_lines) {
        next.columns = (int)window_columns(start);
        judge_strip(sim, &next, run->bytes > window_columns(start) ? 2 : 1);
    } else if (view_has_pages(sim) && start->addressing != OLEDSIM_VERTICAL && (!wraps || spills)) {
        *strip = next;
        /* The cure is given in the kind of command that the host uses. */
        strip->addressing = run->follows_window ? start->addressing : OLEDSIM_PAGE_MODE;
    }
}

void off_glass_finish(oledsim *sim)
{
    const off_glass_watch *watch = &sim->diagnosis.off_glass;
    judge_strip(sim, &watch->strip, 1);
    bool remap_is_known = setup_began_from_reset(sim) || sim->config.assume_init;
    /* A clear in the wrong place matters only if it leaves noise on the glass. */
    bool shows =
        watch->misplaced.has_drawing || oledsim_finding_find(sim, "picture.unwritten-ram") != NULL;
    if (watch->misplaced_pages >= 2 && remap_is_known && shows) {
        sim_raise_at(sim, watch->misplaced.time, OLEDSIM_CAUSE_OFF_GLASS,
                     watch->misplaced.first_column, watch->glass_column,
                     watch->misplaced.addressing);
    }
}
