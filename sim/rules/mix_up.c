/* Any bytes can be pixels, so each sign here is one that a picture would hardly make by chance. */
#include "sim/rules/mix_up.h"

#include "sim/panel.h"
#include "sim/rules/chip_view.h"
#include "sim/rules/diagnosis_state.h"
#include "sim/rules/findings.h"

enum { COLUMN_WINDOW = 0x21, PAGE_WINDOW = 0x22, FIRST_PAGE = 0xB0 };
enum { RASTER_COLUMN_WINDOW = 0x15, RASTER_ROW_WINDOW = 0x75 };
enum {
    TIMES_TO_BE_SURE = 3,
    LONGEST_CHAIN_LINK = 160,
    POINTLESS_IN_A_FLOOD = 24,
    /* More than the arguments of a set-up and its grey table, which some drivers send as opcodes.
     */
    POINTLESS_IN_A_RASTER_FLOOD = 128,
    SHORTEST_PICTURE_RUN = 8,
    NARROWEST_WINDOW = 32
};

/* ---- Commands that went as data ---- */

/* Each of these three reads the three lowest bytes of `bytes`, of which the lowest came last. */
static bool is_column_window(const oledsim *sim, uint64_t bytes)
{
    int first = (int)(bytes >> 8 & 0xFF);
    int last = (int)(bytes & 0xFF);
    return (bytes >> 16 & 0xFF) == COLUMN_WINDOW && first <= last &&
           last < sim->diagnosis.chip.ram_width;
}

static bool is_page_window(uint64_t bytes)
{
    int first = (int)(bytes >> 8 & 0xFF);
    int last = (int)(bytes & 0xFF);
    return (bytes >> 16 & 0xFF) == PAGE_WINDOW && first < 8 && first <= last &&
           (last < 8 || last == 0xFF);
}

/* A page command before or after both column nibbles. Gives the page, or -1. */
static int page_of_pointer(uint64_t bytes, unsigned *nibbles)
{
    bool page_is_last = (bytes & 0xF0) == FIRST_PAGE;
    unsigned page = (unsigned)(page_is_last ? bytes : bytes >> 16) & 0xFF;
    *nibbles = (unsigned)(page_is_last ? bytes >> 8 : bytes) & 0xFFFF;
    unsigned kinds = *nibbles & 0xF0F0;
    bool has_both = kinds == 0x0010 || kinds == 0x1000;
    return has_both && (page & 0xF0) == FIRST_PAGE ? (int)(page & 0x0F) : -1;
}

/* The last three commands, if each came after a control byte of its own (00h or 80h); else 0. */
static uint64_t without_control_bytes(uint64_t bytes)
{
    if ((bytes & 0x7F007F007F00) != 0) {
        return 0;
    }
    return (bytes >> 16 & 0xFF0000) | (bytes >> 8 & 0xFF00) | (bytes & 0xFF);
}

static void raise_pointer_as_data(oledsim *sim, uint64_t bytes)
{
    sim_raise_at(sim, sim->diagnosis.flow.last_byte, OLEDSIM_CAUSE_POINTER_AS_DATA,
                 (int64_t)(bytes & 0xFFFFFF), 0, 0);
}

/* Pointer commands for one page after another, at the same column and evenly spaced. Each page
 * keeps its own link, so that a chance match among the pixels does not break the chain. */
static void follow_chain(oledsim *sim, uint64_t bytes, int page, unsigned nibbles)
{
    chain_link *links = sim->diagnosis.mix_up.links;
    const flow_watch *flow = &sim->diagnosis.flow;
    chain_link link = {
        .position = flow->ram_bytes + flow->run.bytes, .nibbles = nibbles, .length = 1};
    if (page > 0 && links[page - 1].nibbles == nibbles) {
        const chain_link *before = &links[page - 1];
        link.spacing = link.position - before->position;
        bool is_even = before->length == 1 || link.spacing == before->spacing;
        link.length = link.spacing <= LONGEST_CHAIN_LINK && is_even ? before->length + 1 : 1;
    }
    links[page] = link;
    if (link.length == TIMES_TO_BE_SURE) {
        raise_pointer_as_data(sim, bytes);
    }
}

void mix_up_data(oledsim *sim)
{
    uint64_t recent = sim->diagnosis.flow.recent_data;
    /* Six bytes that are both window commands are sign enough, even once. */
    uint64_t earlier = recent >> 24;
    uint8_t opcode = (uint8_t)(earlier >> 16);
    if (opcode == COLUMN_WINDOW || opcode == PAGE_WINDOW) {
        uint64_t columns = opcode == COLUMN_WINDOW ? earlier : recent;
        uint64_t pages = opcode == COLUMN_WINDOW ? recent : earlier;
        bool is_wide = (columns & 0xFF) >= (columns >> 8 & 0xFF) + NARROWEST_WINDOW - 1;
        if (is_wide && is_column_window(sim, columns) && is_page_window(pages)) {
            raise_pointer_as_data(sim, earlier);
        }
    }
    unsigned nibbles = 0;
    int page = page_of_pointer(recent, &nibbles);
    if (page < 0 && sim->config.bus == OLEDSIM_BUS_I2C) {
        recent = without_control_bytes(recent);
        page = page_of_pointer(recent, &nibbles);
    }
    if (page >= 0) {
        follow_chain(sim, recent, page, nibbles);
    }
}

/* Nearly any arguments make a legal window on these chips, so only that of the whole glass counts.
 */
void mix_up_raster_data(oledsim *sim)
{
    uint64_t first = (uint64_t)view_glass_first_column(sim);
    uint64_t last = first + (uint64_t)view_glass_columns(sim) - 1;
    uint64_t columns = (uint64_t)RASTER_COLUMN_WINDOW << 16 | first << 8 | last;
    uint64_t rows = (uint64_t)RASTER_ROW_WINDOW << 16 | (uint64_t)(sim->module.height - 1);
    uint64_t recent = sim->diagnosis.flow.recent_data & 0xFFFFFFFFFFFF;
    if (recent == (columns << 24 | rows) || recent == (rows << 24 | columns)) {
        raise_pointer_as_data(sim, recent >> 24);
    }
}

/* Takes the next byte, which ends the count unless it is Bxh. True when the count is sure. */
static bool counts_pages(page_count *pages, uint8_t byte)
{
    bool is_page = (byte & 0xF0) == FIRST_PAGE;
    pages->count = is_page && byte == pages->last + 1 ? pages->count + 1 : is_page;
    pages->last = byte;
    return pages->count == TIMES_TO_BE_SURE;
}

static void raise_page_as_data(oledsim *sim, uint8_t byte)
{
    sim_raise_at(sim, sim->diagnosis.flow.last_byte, OLEDSIM_CAUSE_POINTER_AS_DATA, byte, true, 0);
}

/* The column commands arrived, but the page command is one byte too many at an end of the run. */
static void check_run_for_page(oledsim *sim, const data_run *run)
{
    mix_up_watch *watch = &sim->diagnosis.mix_up;
    bool has_extra_byte = !run->follows_page && run->bytes == (uint64_t)view_glass_columns(sim) + 1;
    uint8_t first = has_extra_byte ? run->first_byte : 0;
    uint8_t last = has_extra_byte ? (uint8_t)sim->diagnosis.flow.recent_data : 0;
    bool leads = counts_pages(&watch->leading_pages, first);
    bool trails = counts_pages(&watch->trailing_pages, last);
    if (leads || trails) {
        raise_page_as_data(sim, leads ? first : last);
    }
}

void mix_up_data_transfer(oledsim *sim, uint64_t bytes)
{
    mix_up_watch *watch = &sim->diagnosis.mix_up;
    uint64_t recent = sim->diagnosis.flow.recent_data;
    /* A host that gives every byte a transfer has no lone ones. */
    bool is_lone = bytes == 1 && sim->diagnosis.flow.previous_transfer_data >= SHORTEST_PICTURE_RUN;
    if (is_lone && counts_pages(&watch->lone_pages, (uint8_t)recent)) {
        raise_page_as_data(sim, (uint8_t)recent);
    }
    unsigned nibbles = 0;
    bool is_one = is_column_window(sim, recent) || is_page_window(recent) ||
                  page_of_pointer(recent, &nibbles) >= 0;
    bool is_two = (is_column_window(sim, recent >> 24) && is_page_window(recent)) ||
                  (is_page_window(recent >> 24) && is_column_window(sim, recent));
    if (((bytes == 3 && is_one) || (bytes == 6 && is_two)) &&
        ++watch->pointer_transfers == TIMES_TO_BE_SURE) {
        watch->pointer_transfers = 0;
        raise_pointer_as_data(sim, recent);
    }
}

/* ---- Pixels that went as commands ---- */

/* If D/C# lags both ways, a run keeps its length but ends with the next page's command. */
static bool ends_with_next_page(mix_up_watch *watch, const data_run *run, uint8_t last_byte)
{
    bool lacks_page = run->commands_before == 3 && !run->follows_page;
    return counts_pages(&watch->late_pages, lacks_page ? last_byte : 0);
}

void mix_up_end_flood(oledsim *sim)
{
    sim->diagnosis.mix_up.pointless_commands = 0;
}

void mix_up_run(oledsim *sim, const data_run *run)
{
    mix_up_watch *watch = &sim->diagnosis.mix_up;
    check_run_for_page(sim, run);
    int64_t window = (int64_t)window_size(&run->start);
    int64_t meant = (int64_t)run->bytes + 1;
    bool is_one_short =
        meant == view_glass_columns(sim) || meant == (int64_t)view_glassful(sim) ||
        (meant == window && run->follows_window && run->bytes >= SHORTEST_PICTURE_RUN);
    /* A pointer takes three or six command bytes, so the missing pixel makes that four or seven. */
    bool has_extra_command = run->commands_before == 4 || run->commands_before == 7;
    watch->runs_one_short =
        is_one_short && has_extra_command ? watch->runs_one_short + (watch->runs_one_short < 2) : 0;

    if (run->bytes >= SHORTEST_PICTURE_RUN) {
        mix_up_end_flood(sim);
    }

    bool is_late = is_one_short && run->follows_lone_command;
    bool is_early = is_one_short && run->opens_transfer && run->has_command_behind;
    if (is_late || is_early || watch->runs_one_short == 2) {
        is_late |= !is_early && run->next_is_pointer;
        sim_raise_at(sim, run->time, OLEDSIM_CAUSE_DC_OFF_BY_ONE, is_late, meant, 0);
    } else if (ends_with_next_page(watch, run, (uint8_t)sim->diagnosis.flow.recent_data)) {
        sim_raise_at(sim, run->time, OLEDSIM_CAUSE_DC_OFF_BY_ONE, true, (int64_t)run->bytes, 0);
    }
}

/* Pictures are full of repeated bytes and of bytes that are no opcode. Commands are not. */
void mix_up_command(oledsim *sim, command_purpose purpose)
{
    mix_up_watch *watch = &sim->diagnosis.mix_up;
    uint8_t opcode = view_opcode(sim);
    bool is_known = view_opcode_is_known(sim);
    bool follows_command = sim->diagnosis.flow.commands_since_data > 1;
    bool repeats =
        follows_command && opcode == watch->last_opcode && (purpose == PURPOSE_COLUMN || !is_known);
    watch->repeats = repeats ? watch->repeats + (watch->repeats < 2) : 0;
    watch->last_opcode = opcode;
    if (purpose == PURPOSE_PAGE || purpose == PURPOSE_COLUMN_WINDOW) {
        watch->pointer_transfers = 0;
        watch->lone_pages.count = 0;
    }
    /* Some hosts pad with zeros now and then, or poll with them, so a rest ends a flood. */
    if (sim->diagnosis.flow.gap > 20 * OLEDSIM_MS) {
        mix_up_end_flood(sim);
    }
    bool is_pointless = watch->repeats == 2 || !is_known;
    int flood = view_has_pages(sim) ? POINTLESS_IN_A_FLOOD : POINTLESS_IN_A_RASTER_FLOOD;
    if (is_pointless && watch->pointless_commands <= flood &&
        ++watch->pointless_commands == flood) {
        sim_raise_at(sim, sim->now, OLEDSIM_CAUSE_PIXELS_AS_COMMANDS, 0, 0, 0);
    }
}
