/* Groups the host's data bytes into runs, and hands bytes, commands and runs to each group of
 * rules.
 *
 * A run is what the host sent as one piece, however many transfers that took. It ends at a command
 * that moves the pointer, at a read, or at a pause. */
#include "sim/rules/diagnosis.h"

#include "sim/panel.h"
#include "sim/rules/addressing.h"
#include "sim/rules/chip_view.h"
#include "sim/rules/diagnosis_state.h"
#include "sim/rules/flicker.h"
#include "sim/rules/look.h"
#include "sim/rules/mix_up.h"
#include "sim/rules/off_glass.h"
#include "sim/rules/setup.h"
#include "sim/rules/spoiled.h"
#include "sim/rules/wrong_mode.h"

/* A pause is longer than this, and much longer than the gap between the two bytes before it. */
#define SHORTEST_PAUSE (2 * OLEDSIM_MS)
enum { GAPS_IN_A_PAUSE = 16 };

/* A slow host pauses after each small chunk, without meaning anything by it. */
enum { LONGEST_CHUNK = 48 };

/* A longer gap is a rest, and not part of the host's flow of bytes. */
#define LONGEST_FLOWING_GAP (20 * OLEDSIM_MS)

void diagnosis_init(oledsim *sim)
{
    diagnosis_state *state = &sim->diagnosis;
    state->chip.size = sizeof state->chip;
    oledsim_get_chip_info(sim->module.chip, &state->chip);
    state->flicker.off_since = OLEDSIM_NONE;
    state->flicker.last_data = sim->now;
    state->look.last_lit = OLEDSIM_NONE;
}

static void judge_run(oledsim *sim, data_run run, bool may_be_cut_off)
{
    if (!view_has_pages(sim)) {
        mix_up_end_flood(sim);
        /* The bytes to an address depend on the colour depth, so they are measured. */
        if (run.bytes_per_address == 0) {
            return;
        }
        run.bytes /= run.bytes_per_address;
    } else if (!may_be_cut_off) {
        mix_up_run(sim, &run);
    }
    if (!may_be_cut_off) {
        off_glass_run(sim, &run);
    }
    addressing_run(sim, &run, may_be_cut_off);
}

static void end_run(oledsim *sim, bool may_be_cut_off)
{
    data_run *run = &sim->diagnosis.flow.run;
    if (run->bytes == 0) {
        return;
    }
    judge_run(sim, *run, may_be_cut_off);
    if (run_is_drawing(run)) {
        sim->diagnosis.look.drawn_remapped = run->is_remapped;
        sim->diagnosis.look.drawn_vertically = run->start.addressing == OLEDSIM_VERTICAL;
    }
    sim->diagnosis.flow.ram_bytes += run->bytes;
    run->bytes = 0;
}

static void note_gap(oledsim *sim, oledsim_time gap)
{
    flow_watch *flow = &sim->diagnosis.flow;
    if (gap > flow->longest_flowing_gap && gap <= LONGEST_FLOWING_GAP) {
        flow->longest_flowing_gap = gap;
    }
    if (gap > SHORTEST_PAUSE && gap / GAPS_IN_A_PAUSE > flow->gap) {
        bool is_between_chunks =
            gap <= LONGEST_FLOWING_GAP && flow->bytes - flow->bytes_at_pause <= LONGEST_CHUNK;
        flow->bytes_at_pause = flow->bytes;
        if (!is_between_chunks) {
            end_run(sim, false);
        }
    }
    flow->gap = gap;
}

static void end_transfer(oledsim *sim)
{
    flow_watch *flow = &sim->diagnosis.flow;
    if (flow->transfer_commands == 0 && view_has_pages(sim)) {
        mix_up_data_transfer(sim, flow->transfer_data);
    }
    if (flow->transfer_commands == 0 && flow->run.bytes > flow->transfer_data) {
        addressing_transfer(sim, &flow->run, flow->transfer_data);
    }
    flow->previous_transfer_data = flow->transfer_data;
    flow->transfer = sim->traffic.transfers;
    flow->transfer_commands = 0;
    flow->transfer_data = 0;
}

static void note_command_byte(oledsim *sim, uint8_t byte)
{
    flow_watch *flow = &sim->diagnosis.flow;
    look_note_state(sim);
    if (flow->commands_since_data++ == 0) {
        wrong_mode_commands_begin(sim);
        flow->run.has_command_behind = flow->transfer_data > 0;
        flow->run.next_is_pointer = purpose_moves_pointer(view_purpose(sim, byte));
    }
    flow->transfer_commands++;
}

SELDOM_CALLED static void note_any_byte(oledsim *sim, bool is_data, uint8_t byte, oledsim_time gap)
{
    flow_watch *flow = &sim->diagnosis.flow;
    note_gap(sim, flow->bytes > 1 ? gap : 0);
    if (flow->transfer != sim->traffic.transfers) {
        end_transfer(sim);
    }
    if (flow->bytes <= SETUP_SEARCH_BYTES) {
        setup_byte(sim, is_data, byte);
    }
    if (is_data) {
        flow->transfer_data++;
    } else {
        note_command_byte(sim, byte);
    }
}

void diagnosis_byte(oledsim *sim, bool is_data, uint8_t byte)
{
    flow_watch *flow = &sim->diagnosis.flow;
    oledsim_time gap = sim->now - flow->last_byte;
    flow->last_byte = sim->now;
    /* Nearly every byte is data that follow data, in the same transfer and at the same pace. */
    if (++flow->bytes > SETUP_SEARCH_BYTES && is_data && gap == flow->gap &&
        flow->transfer == sim->traffic.transfers) {
        flow->transfer_data++;
    } else {
        note_any_byte(sim, is_data, byte, gap);
    }
}

void diagnosis_wire_byte(oledsim *sim, uint8_t byte)
{
    if (++sim->diagnosis.flow.wire_bytes <= SETUP_SEARCH_BYTES) {
        setup_wire_byte(sim, byte);
    }
}

static void begin_run(oledsim *sim, uint8_t byte)
{
    flow_watch *flow = &sim->diagnosis.flow;
    bool is_first_data = flow->transfer_data == 1;
    flow->run = (data_run){.time = sim->now,
                           .start = view_pointer(sim),
                           .first_byte = byte,
                           .is_remapped = view_segments_are_remapped(sim),
                           .follows_window = flow->window_was_set,
                           .follows_page = flow->page_was_set,
                           .commands_before = flow->commands_since_data,
                           .follows_lone_command = is_first_data && flow->transfer_commands == 1,
                           .opens_transfer = is_first_data && flow->transfer_commands == 0};
    flow->window_was_set = false;
    flow->page_was_set = false;
    wrong_mode_run_begins(sim, &flow->run);
    setup_end_streak(sim);
}

/* Sees whether the bytes before this one have moved the pointer. */
SELDOM_CALLED static void measure_address(const oledsim *sim, data_run *run)
{
    ram_pointer pointer = view_pointer(sim);
    if (pointer.column != run->start.column || pointer.page != run->start.page) {
        run->bytes_per_address = run->bytes - 1;
    }
}

static void extend_run(oledsim *sim, uint8_t byte)
{
    flow_watch *flow = &sim->diagnosis.flow;
    data_run *run = &flow->run;
    run->bytes++;
    if (byte != (uint8_t)flow->recent_data) {
        run->last_change = run->bytes;
    }
    flow->has_drawing |= byte != 0;
    flow->recent_data = flow->recent_data << 8 | byte;
    if (sim->diagnosis.chip.rows_per_page > 1) {
        if (mix_up_may_end_command(flow->recent_data)) {
            mix_up_data(sim);
        }
        flicker_data(sim, view_cell(sim), byte);
        return;
    }
    if (mix_up_may_end_raster_window(flow->recent_data)) {
        mix_up_raster_data(sim);
    }
    if (run->bytes_per_address == 0) {
        measure_address(sim, run);
    }
}

SELDOM_CALLED static void resume_data(oledsim *sim, uint8_t byte)
{
    flow_watch *flow = &sim->diagnosis.flow;
    if (flow->run.bytes == 0) {
        begin_run(sim, byte);
    }
    flow->run.has_command_behind = false;
    flow->commands_since_data = 0;
}

void diagnosis_data(oledsim *sim, uint8_t byte)
{
    const flow_watch *flow = &sim->diagnosis.flow;
    if (flow->run.bytes == 0 || flow->commands_since_data > 0) {
        resume_data(sim, byte);
    }
    extend_run(sim, byte);
}

void diagnosis_lit_row(oledsim *sim, oledsim_time time)
{
    sim->diagnosis.look.last_lit = time;
}

void diagnosis_interrupt(oledsim *sim)
{
    look_note_state(sim);
    end_run(sim, true);
}

void diagnosis_command(oledsim *sim)
{
    flow_watch *flow = &sim->diagnosis.flow;
    command_purpose purpose =
        view_opcode_is_known(sim) ? view_purpose(sim, view_opcode(sim)) : PURPOSE_OTHER;
    if (purpose != PURPOSE_OTHER) {
        end_run(sim, false);
    }
    flow->window_was_set |= purpose_is_window(purpose);
    flow->page_was_set |= purpose == PURPOSE_PAGE || purpose == PURPOSE_PAGE_WINDOW;
    setup_command(sim, purpose);
    addressing_command(sim, purpose);
    wrong_mode_command(sim, purpose);
    mix_up_command(sim, purpose);
    flicker_command(sim, purpose);
    look_note_state(sim);
}

/* Whether the host may still have been sending when the input ended. It had finished if it then
 * stayed quiet for longer than it ever did in mid-flow, or if it closed its last transfer on a
 * whole number of frames. */
static bool ends_in_mid_flow(const oledsim *sim)
{
    const flow_watch *flow = &sim->diagnosis.flow;
    if (flow->bytes == 0 || (sim->now - flow->last_byte) / 2 > flow->longest_flowing_gap) {
        return false;
    }
    uint64_t ram_bytes = flow->ram_bytes + flow->run.bytes;
    bool has_whole_frames = ram_bytes > 0 && ram_bytes % view_glassful(sim) == 0;
    return sim->port.bus.selected || !has_whole_frames;
}

void diagnosis_end_of_input(oledsim *sim)
{
    flow_watch *flow = &sim->diagnosis.flow;
    look_note_state(sim);
    flow->is_cut_off = ends_in_mid_flow(sim);
    /* A run that was one transfer, and has been closed, is whole in any case. */
    bool is_closed = !sim->port.bus.selected && flow->run.bytes == flow->transfer_data;
    end_transfer(sim);
    end_run(sim, flow->is_cut_off && !is_closed);
    addressing_finish(sim);
    setup_finish(sim);
}

void diagnosis_finish(oledsim *sim)
{
    off_glass_finish(sim);
    look_finish(sim);
    spoiled_finish(sim);
}
