/* A run of one repeated byte is a fill, which comes out right wherever it starts, so most of these
 * rules pass over it. They also keep quiet in a late capture, where the mode is not known.
 *
 * On the grey and colour chips a page is one row, and a run's `bytes` count its addresses. */
#include "sim/rules/addressing.h"

#include "sim/panel.h"
#include "sim/rules/chip_view.h"
#include "sim/rules/diagnosis_state.h"
#include "sim/rules/findings.h"
#include "sim/rules/setup.h"

/* A host that sends this many bytes too many or too few in each frame still means whole frames. */
enum { FRAME_SLACK = 8 };
/* With fewer pages, an animation would add up to whole frames too often. */
enum { FEWEST_PAUSED_PAGES = 4 };

/* The pages of a frame for the glass, or for the part of it that the set-up scans. */
static uint64_t frame_pages(const oledsim *sim)
{
    const oledsim_chip_info *info = &sim->diagnosis.chip;
    int scanned = view_multiplex(sim);
    int rows = scanned < sim->module.height ? scanned : sim->module.height;
    return (uint64_t)((rows + info->rows_per_page - 1) / info->rows_per_page);
}

static uint64_t frame_bytes(const oledsim *sim)
{
    return (uint64_t)view_glass_columns(sim) * frame_pages(sim);
}

/* ---- ram.page-wrap ---- */

static void check_page_wrap(oledsim *sim, const data_run *run)
{
    const ram_pointer *start = &run->start;
    uint64_t width = (uint64_t)view_glass_columns(sim);
    uint64_t page_bytes = window_columns(start);
    int glass_column = view_glass_first_column(sim);
    /* Filling a page twice over is wasteful but right, and one maker's sample does it. */
    uint64_t several = run_is_fill(run) ? 3 : 2;
    bool wraps = (uint64_t)start->column + run->bytes > (uint64_t)start->last_column + 1;
    if (run->bytes >= several * (page_bytes < width ? page_bytes : width) && wraps) {
        sim_raise_at(sim, run->time, OLEDSIM_CAUSE_PAGE_OVERRUN, start->page, (int64_t)run->bytes,
                     glass_column);
    } else if (run->bytes >= width && wraps && !run_is_fill(run)) {
        sim_raise_at(sim, run->time, OLEDSIM_CAUSE_PAGE_WRAP, start->column, (int64_t)run->bytes,
                     glass_column);
    }
}

static void raise_paused_frame(oledsim *sim)
{
    paused_frame *paused = &sim->diagnosis.addressing.paused;
    sim_raise_at(sim, paused->time, OLEDSIM_CAUSE_PAGE_OVERRUN, 0, (int64_t)paused->bytes,
                 view_glass_first_column(sim));
    paused->bytes = 0;
}

static bool holds_whole_frames(const oledsim *sim, const paused_frame *paused)
{
    return paused->bytes > 0 && frame_pages(sim) >= FEWEST_PAUSED_PAGES &&
           paused->bytes % frame_bytes(sim) == 0;
}

void addressing_finish(oledsim *sim)
{
    paused_frame *paused = &sim->diagnosis.addressing.paused;
    if (holds_whole_frames(sim, paused)) {
        raise_paused_frame(sim);
    }
    paused->bytes = 0;
}

/* A host that pauses after each page of a frame looks like one that animates a single page. It is
 * taken for the first if it stops after whole frames, or has never chosen another page. */
static void check_paused_frame(oledsim *sim, const data_run *run)
{
    addressing_watch *watch = &sim->diagnosis.addressing;
    paused_frame *paused = &watch->paused;
    bool is_short = run->bytes < 2 * (uint64_t)view_glass_columns(sim);
    bool is_piece = run->start.addressing == OLEDSIM_PAGE_MODE && run->start.page == 0 && is_short;
    watch->sets_pages |= run->start.page != 0;
    if (run->commands_before > 0 || !is_piece) {
        addressing_finish(sim);
    }
    if (!is_piece) {
        return;
    }
    paused->time = paused->bytes == 0 ? run->time : paused->time;
    paused->bytes += run->bytes;
    if (!watch->sets_pages && holds_whole_frames(sim, paused)) {
        raise_paused_frame(sim);
    }
}

/* ---- ram.window-size ---- */

/* Runs as wide as the glass, for one page after another, go down the columns in vertical mode. */
static bool is_next_page_in_vertical_mode(oledsim *sim, const data_run *run)
{
    addressing_watch *watch = &sim->diagnosis.addressing;
    const ram_pointer *start = &run->start;
    uint64_t width = (uint64_t)view_glass_columns(sim);
    bool is_page = view_has_pages(sim) && start->addressing == OLEDSIM_VERTICAL &&
                   run->follows_page && run->bytes == width && window_columns(start) >= width &&
                   window_pages(start) > 1;
    bool is_next = is_page && start->page > 0 && start->page == watch->next_vertical_page;
    watch->next_vertical_page = is_page ? start->page + 1 : 0;
    return is_next && !run_is_fill(run);
}

/* The host gave a count where the window takes a last index, so each line is one byte short. A
 * window that is open to the edge of RAM only places a cursor. */
static bool window_is_one_too_long(const oledsim *sim, const data_run *run)
{
    const ram_pointer *start = &run->start;
    const oledsim_chip_info *info = &sim->diagnosis.chip;
    bool is_vertical = start->addressing == OLEDSIM_VERTICAL;
    uint64_t line_bytes = is_vertical ? window_pages(start) : window_columns(start);
    uint64_t lines = is_vertical ? window_columns(start) : window_pages(start);
    bool is_open = is_vertical ? start->last_page == info->ram_height / info->rows_per_page - 1
                               : start->last_column == info->ram_width / info->dots_per_column - 1;
    if (is_open || line_bytes < 2 || run->bytes % line_bytes == 0 ||
        run->bytes % (line_bytes - 1) != 0) {
        return false;
    }
    uint64_t lines_sent = run->bytes / (line_bytes - 1);
    return lines_sent >= 2 && (lines_sent == lines || lines_sent + 1 == lines);
}

static bool misfits_window(const oledsim *sim, const data_run *run)
{
    const ram_pointer *start = &run->start;
    uint64_t holds = window_size(start);
    uint64_t width = (uint64_t)view_glass_columns(sim);
    bool is_frame = run->bytes == frame_bytes(sim);
    if (is_frame && run->bytes > holds) {
        return true;
    }
    if (run_is_fill(run) || run->bytes == holds) {
        return false;
    }
    if (run->bytes > holds) {
        /* Two windowfuls or more are a stream of frames, unless each pair gets a new window. */
        bool is_pair_again =
            run->bytes == 2 * holds && run->bytes == sim->diagnosis.addressing.last_run_bytes;
        return run->follows_window && (run->bytes < 2 * holds || is_pair_again);
    }
    bool lines_are_wrong = start->addressing == OLEDSIM_VERTICAL
                               ? window_pages(start) != frame_pages(sim)
                               : window_columns(start) != width;
    bool is_skewed_frame = is_frame && lines_are_wrong;
    return run->follows_window && (is_skewed_frame || window_is_one_too_long(sim, run));
}

/* ---- ram.frame-start ---- */

static bool nearly_equal(uint64_t a, uint64_t b)
{
    return (a > b ? a - b : b - a) <= FRAME_SLACK;
}

/* Whether the pointer is known to be away from the origin of a window that holds a frame. */
static bool is_off_origin(const oledsim *sim, const ram_pointer *pointer)
{
    const addressing_watch *watch = &sim->diagnosis.addressing;
    bool is_known = setup_began_from_reset(sim) || (watch->page_is_known && watch->column_is_known);
    bool is_at_origin =
        pointer->column == pointer->first_column && pointer->page == pointer->first_page;
    bool holds_frame = window_size(pointer) >= frame_bytes(sim);
    /* A host that has moved the start line is scrolling or flipping between two frames in RAM. */
    return is_known && !is_at_origin && holds_frame && !watch->flips_frames;
}

static bool is_whole_frames(const oledsim *sim, const data_run *run)
{
    uint64_t holds = window_size(&run->start);
    bool drifts =
        nearly_equal(run->bytes, holds) && run->bytes == sim->diagnosis.addressing.last_run_bytes;
    /* A frame that is smaller than the window may be put on another page on purpose. */
    return run->bytes % holds == 0 ||
           (!run->follows_page && (drifts || run->bytes == frame_bytes(sim)));
}

/* ---- Runs and commands ---- */

void addressing_command(oledsim *sim, command_purpose purpose)
{
    addressing_watch *watch = &sim->diagnosis.addressing;
    watch->page_is_known |= purpose == PURPOSE_PAGE || purpose == PURPOSE_PAGE_WINDOW;
    watch->column_is_known |= purpose == PURPOSE_COLUMN || purpose == PURPOSE_COLUMN_WINDOW;
    watch->flips_frames |= view_rows_are_shifted(sim);
}

static void check_window(oledsim *sim, const data_run *run)
{
    const ram_pointer *start = &run->start;
    if (is_next_page_in_vertical_mode(sim, run) || misfits_window(sim, run)) {
        sim_raise_at(sim, run->time, OLEDSIM_CAUSE_WINDOW_SIZE, (int64_t)run->bytes,
                     (int64_t)window_columns(start), (int64_t)window_pages(start));
    } else if (!run_is_fill(run) && is_off_origin(sim, start) && is_whole_frames(sim, run)) {
        sim_raise_at(sim, run->time, OLEDSIM_CAUSE_FRAME_START, start->page, start->column,
                     view_glass_first_column(sim));
    }
}

/* Without a pause between them, frames can still be told apart if each is one transfer. A frame
 * that fills the window ends where it began, so the pointer now gives its start. */
void addressing_transfer(oledsim *sim, const data_run *run, uint64_t bytes)
{
    addressing_watch *watch = &sim->diagnosis.addressing;
    ram_pointer pointer = view_pointer(sim);
    bool is_fill = run->last_change + bytes <= run->bytes + 1;
    if (is_fill || !view_has_pages(sim) || pointer.addressing == OLEDSIM_PAGE_MODE ||
        sim->diagnosis.chip.scans_columns || !setup_mode_is_known(sim)) {
        return;
    }
    uint64_t holds = window_size(&pointer);
    bool is_repeat = bytes == sim->diagnosis.flow.previous_transfer_data;
    if ((bytes == holds || (is_repeat && nearly_equal(bytes, holds))) &&
        is_off_origin(sim, &pointer) && !watch->stream_is_reported) {
        watch->stream_is_reported = true;
        sim_raise_at(sim, sim->diagnosis.flow.last_byte, OLEDSIM_CAUSE_FRAME_START, pointer.page,
                     pointer.column, view_glass_first_column(sim));
    }
}

void addressing_run(oledsim *sim, const data_run *run, bool may_be_cut_off)
{
    if (!setup_mode_is_known(sim)) {
        return;
    }
    check_paused_frame(sim, run);
    if (run->start.addressing == OLEDSIM_PAGE_MODE) {
        check_page_wrap(sim, run);
    } else if (!may_be_cut_off && !sim->diagnosis.chip.scans_columns) {
        check_window(sim, run);
    }
    sim->diagnosis.addressing.last_run_bytes = run->bytes;
}
