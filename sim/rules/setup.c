#include "sim/rules/setup.h"

#include <string.h>

#include "sim/panel.h"
#include "sim/rules/chip_view.h"
#include "sim/rules/findings.h"

/* Opcodes with their usual arguments. Most set-ups for the chips with pages hold several. */
static const struct {
    uint8_t opcode, arguments[4];
} usual_pairs[] = {
    {0x8D, {0x14, 0x10, 0x94, 0x95}}, {0xA8, {0x3F, 0x1F, 0x27, 0x2F}},
    {0xAD, {0x8B, 0x8A, 0x8E, 0x30}}, {0xD5, {0x80, 0xF0, 0x50, 0xA0}},
    {0xD9, {0xF1, 0x22, 0x1F, 0xD2}}, {0xDA, {0x12, 0x02, 0x22, 0x32}},
    {0xDB, {0x40, 0x30, 0x20, 0x35}},
};

enum { PAIRS_IN_A_SETUP = 3, COMMANDS_IN_A_SETUP = 2 };

/* A set-up for one of these controllers has an opcode from each of its groups. */
static const struct {
    oledsim_foreign_chip kind;
    uint8_t groups[4][2]; /* the first and last opcode; an unused group is 0 */
    uint8_t lacks[2];     /* opcodes that it never has, if any */
} foreign_setups[] = {
    /* LCD bias, power control, contrast, display on. A vertical scroll has A3h and 2Fh too. */
    {OLEDSIM_FOREIGN_ST7565,
     {{0xA2, 0xA3}, {0x2F, 0x2F}, {0x81, 0x81}, {0xAF, 0xAF}},
     {0x29, 0x2A}},
    /* Extended commands, bias, basic commands, normal display. */
    {OLEDSIM_FOREIGN_PCD8544, {{0x21, 0x21}, {0x13, 0x15}, {0x20, 0x20}, {0x0C, 0x0D}}, {0}},
    /* Sleep out, pixel format, display on. */
    {OLEDSIM_FOREIGN_MIPI_DCS, {{0x11, 0x11}, {0x3A, 0x3A}, {0x29, 0x29}}, {0}},
    /* Entry mode, the two windows, write RAM. */
    {OLEDSIM_FOREIGN_E_PAPER, {{0x11, 0x11}, {0x44, 0x44}, {0x45, 0x45}, {0x24, 0x24}}, {0}},
};

static bool set_has(const uint32_t set[8], unsigned value)
{
    return (set[value / 32] >> value % 32 & 1) != 0;
}

static void set_add(uint32_t set[8], unsigned value)
{
    set[value / 32] |= 1U << value % 32;
}

/* The bit of the usual pair that these two bytes are, or 0. */
static unsigned pair_bit(uint16_t bytes)
{
    for (size_t i = 0; i < sizeof usual_pairs / sizeof *usual_pairs; i++) {
        if (usual_pairs[i].opcode == bytes >> 8 &&
            memchr(usual_pairs[i].arguments, bytes & 0xFF, sizeof usual_pairs[i].arguments) !=
                NULL) {
            return 1U << i;
        }
    }
    return 0;
}

/* Adds to a set of pairs. True if that makes just enough for a set-up. */
static bool completes_setup(setup_watch *watch, unsigned *pairs, uint16_t bytes)
{
    unsigned before = *pairs;
    *pairs |= pair_bit(bytes);
    bool completes = *pairs != before && __builtin_popcount(*pairs) == PAIRS_IN_A_SETUP;
    watch->was_seen |= completes;
    return completes;
}

static uint16_t reverse_each_byte(uint16_t bytes)
{
    unsigned reversed = 0;
    for (int bit = 0; bit < 8; bit++) {
        reversed |= ((unsigned)bytes >> bit & 0x0101U) << (7 - bit);
    }
    return (uint16_t)reversed;
}

void setup_byte(oledsim *sim, bool is_data, uint8_t byte)
{
    setup_watch *watch = &sim->diagnosis.setup;
    const flow_watch *flow = &sim->diagnosis.flow;
    if (flow->bytes == 1) {
        watch->first_byte = sim->now;
    }
    if (!is_data) {
        set_add(watch->early_opcodes, byte);
    }
    watch->recent_bytes = watch->recent_bytes << 8 | byte;
    /* A wrong SPI mode or a stray clock shifts every byte by some bits. */
    for (int shift = 0; shift < BIT_ALIGNMENTS; shift++) {
        completes_setup(watch, &watch->pairs[shift], (uint16_t)(watch->recent_bytes >> shift));
    }
    uint16_t pair = (uint16_t)watch->recent_bytes;
    bool opcode_was_data = flow->commands_since_data == 0;
    if (is_data && opcode_was_data && completes_setup(watch, &watch->pairs_as_data, pair)) {
        sim_raise_at(sim, sim->now, OLEDSIM_CAUSE_SETUP_AS_DATA, pair, 0, 0);
    }
    uint16_t reversed = reverse_each_byte(pair);
    if (completes_setup(watch, &watch->pairs_reversed, reversed)) {
        sim_raise_at(sim, watch->first_byte, OLEDSIM_CAUSE_BIT_ORDER, reversed, 0, 0);
    }
}

/* Control bytes are skipped, since a host may send one, and an address, before every command. */
void setup_wire_byte(oledsim *sim, uint8_t byte)
{
    setup_watch *watch = &sim->diagnosis.setup;
    if (byte != 0x00 && byte != 0x80) {
        watch->recent_wire_bytes = watch->recent_wire_bytes << 8 | byte;
        completes_setup(watch, &watch->pairs_on_wire, (uint16_t)watch->recent_wire_bytes);
    }
}

void setup_command(oledsim *sim, command_purpose purpose)
{
    setup_watch *watch = &sim->diagnosis.setup;
    uint8_t opcode = view_opcode(sim);
    watch->was_switched_on |= view_display_is_on(sim);
    watch->mode_was_set |= purpose == PURPOSE_ADDRESSING;
    if (!purpose_is_in_setup(purpose) || set_has(watch->streak_opcodes, opcode)) {
        return;
    }
    set_add(watch->streak_opcodes, opcode);
    watch->streak_count++;
    watch->streak_is_anchored |= purpose == PURPOSE_SET_UP;
    watch->sent_while_on += view_display_is_on(sim) && watch->sent_while_on < INT8_MAX;
    watch->was_seen |= watch->streak_is_anchored && watch->streak_count >= COMMANDS_IN_A_SETUP;
}

void setup_end_streak(oledsim *sim)
{
    setup_watch *watch = &sim->diagnosis.setup;
    memset(watch->streak_opcodes, 0, sizeof watch->streak_opcodes);
    watch->streak_count = 0;
    watch->streak_is_anchored = false;
}

static bool has_opcode_between(const setup_watch *watch, const uint8_t range[2])
{
    bool found = range[0] == 0;
    for (unsigned opcode = range[0]; !found && opcode <= range[1]; opcode++) {
        found = set_has(watch->early_opcodes, opcode);
    }
    return found;
}

/* Whether the first bytes hold a command that only a set-up for this chip's family would. */
static bool has_own_setup(const oledsim *sim)
{
    const setup_watch *watch = &sim->diagnosis.setup;
    if (!view_has_pages(sim)) {
        return set_has(watch->early_opcodes, 0xA0) && set_has(watch->early_opcodes, 0xB3);
    }
    return watch->pairs[0] != 0 || watch->pairs_reversed != 0;
}

void setup_finish(oledsim *sim)
{
    setup_watch *watch = &sim->diagnosis.setup;
    if (has_own_setup(sim) || oledsim_finding_count(sim) == 0) {
        return;
    }
    for (size_t i = 0; i < sizeof foreign_setups / sizeof *foreign_setups; i++) {
        const uint8_t *lacks = foreign_setups[i].lacks;
        bool matches = lacks[0] == 0 || !has_opcode_between(watch, lacks);
        for (size_t k = 0; k < sizeof foreign_setups[i].groups / sizeof *foreign_setups[i].groups;
             k++) {
            matches &= has_opcode_between(watch, foreign_setups[i].groups[k]);
        }
        if (matches) {
            watch->was_seen = true;
            sim_raise_at(sim, watch->first_byte, OLEDSIM_CAUSE_FOREIGN_CHIP, foreign_setups[i].kind,
                         0, 0);
            return;
        }
    }
}

bool setup_start_is_shown(const oledsim *sim)
{
    const power_watch *power = &sim->power;
    bool rail_came_up = false;
    for (int rail = 0; rail < OLEDSIM_RAIL_COUNT; rail++) {
        rail_came_up |= power->rails[rail].on && power->rails[rail].changed != OLEDSIM_NONE;
    }
    return sim->diagnosis.setup.was_seen || rail_came_up || power->reset_rose != OLEDSIM_NONE ||
           (sim->declared & OLEDSIM_RUN_IS_LIVE) != 0;
}

bool setup_began_from_reset(const oledsim *sim)
{
    return !sim->config.assume_init &&
           (setup_start_is_shown(sim) || sim->diagnosis.setup.was_switched_on);
}

bool setup_mode_is_known(const oledsim *sim)
{
    return sim->diagnosis.setup.mode_was_set || setup_began_from_reset(sim) ||
           !sim->diagnosis.chip.has_addressing_modes;
}
