#include "sim/rules/command_watch.h"

#include <string.h>

#include "core/decoder.h"
#include "core/scan.h"
#include "sim/events.h"
#include "sim/panel.h"
#include "sim/rules/findings.h"

/* NULL unless that chip is a sibling of the panel's, and its manual has the opcode. */
static const command_entry *sibling_command(const oledsim *sim, unsigned number, uint8_t opcode)
{
    const command_entry *entry = chip_has_sibling(sim->module.chip, number)
                                     ? command_find(chip_model_of(number), opcode)
                                     : NULL;
    return entry != NULL && !entry->is_extension ? entry : NULL;
}

/* Bit n: chip n is a sibling that has the opcode. `arguments` is the first such chip's count. */
static unsigned siblings_with(const oledsim *sim, uint8_t opcode, int *arguments)
{
    unsigned chips = 0;
    *arguments = 0;
    for (unsigned number = 0; number < MAX_CHIP_NUMBERS; number++) {
        const command_entry *entry = sibling_command(sim, number, opcode);
        if (entry != NULL) {
            *arguments = chips == 0 ? command_argument_count(entry) : *arguments;
            chips |= 1U << number;
        }
    }
    return chips;
}

static bool chooses_supply(const command_entry *entry)
{
    return entry != NULL &&
           (entry->op == OP_CHARGE_PUMP || entry->op == OP_DC_DC || entry->op == OP_SUPPLY);
}

/* Counts each opcode once, for every chip that it could have been meant for. */
static void vote(oledsim *sim, uint8_t opcode, unsigned chips)
{
    command_watch *watch = &sim->commands;
    if (chips == 0 || watch->foreign[opcode]) {
        return;
    }
    if (memchr(watch->foreign, true, sizeof watch->foreign) == NULL) {
        watch->first_foreign = sim->now;
    }
    watch->foreign[opcode] = true;
    for (unsigned number = 0; number < MAX_CHIP_NUMBERS; number++) {
        if (chips >> number & 1) {
            watch->votes[number]++;
            watch->foreign_pump |= chooses_supply(sibling_command(sim, number, opcode));
        }
    }
}

/* One opcode chooses the supply on several chips, but its argument tells which was meant. */
static void vote_on_supply(oledsim *sim, uint8_t opcode, uint8_t argument)
{
    const command_entry *own = sim->chip.command;
    if (!chooses_supply(own) || own->op == OP_CHARGE_PUMP ||
        argument_is_exact(own->arguments[0], argument)) {
        return;
    }
    for (unsigned number = 0; number < MAX_CHIP_NUMBERS; number++) {
        const command_entry *entry = sibling_command(sim, number, opcode);
        if (chooses_supply(entry) && entry->arguments[0]->listed_count > 0 &&
            argument_is_exact(entry->arguments[0], argument)) {
            vote(sim, opcode, 1U << number);
        }
    }
}

/* The manuals ask for two frames; the fastest oscillator that they allow makes that provable. */
static void check_shift_rate(oledsim *sim)
{
    command_watch *watch = &sim->commands;
    const chip *silicon = &sim->chip;
    double at_fastest = silicon->fosc_hz / (silicon->model->fosc_max_khz * 1e3);
    oledsim_time limit = (oledsim_time)(2 * scan_frame_period(silicon) * at_fastest);
    if (watch->has_shifted && sim->now - watch->last_shift < limit) {
        sim_raise(sim, OLEDSIM_CAUSE_SCROLL_TOO_SOON, SIM_ABOUT_LAST_BYTE,
                  sim->now - watch->last_shift, limit, 0);
    }
    watch->has_shifted = true;
    watch->last_shift = sim->now;
}

static void learn_pace(oledsim *sim)
{
    command_watch *watch = &sim->commands;
    if (sim->chip.command_length > 1) {
        oledsim_time pause = sim->now - watch->last_byte;
        watch->longest_pause = pause > watch->longest_pause ? pause : watch->longest_pause;
        watch->splits_commands |= sim->traffic.transfers != watch->last_transfer;
    }
    watch->last_byte = sim->now;
    watch->last_transfer = sim->traffic.transfers;
}

/* Whether the next argument, at the host's own pace, could still have been on its way. */
static bool ends_before_next_byte(const oledsim *sim)
{
    const command_watch *watch = &sim->commands;
    bool in_transfer = sim->port.bus.selected;
    if (watch->longest_pause == 0) {
        return in_transfer;
    }
    return (in_transfer || watch->splits_commands) &&
           (sim->now - watch->last_byte) / 2 < watch->longest_pause;
}

void command_watch_byte(oledsim *sim, uint8_t byte)
{
    command_watch *watch = &sim->commands;
    finding_subject *subject = &sim->findings.subject;
    const chip *silicon = &sim->chip;

    learn_pace(sim);
    /* A stray that takes arguments of its own starts a real command. */
    watch->is_stray =
        watch->strays_wanted > 0 && subject->is_open && silicon->arguments_wanted == 0;
    if (watch->is_stray) {
        if (subject->command_length < OLEDSIM_MAX_COMMAND) {
            subject->command[subject->command_length++] = byte;
        }
        watch->strays_wanted--;
    } else {
        *subject = (finding_subject){0};
        subject->command_length = sim_copy_command(sim, subject->command);
        watch->strays_wanted = 0;
        /* Where arguments have their own D/C# level, they cannot stray into the opcodes. */
        if (silicon->command == NULL && !silicon->model->arguments_are_data) {
            siblings_with(sim, byte, &watch->strays_wanted);
        }
    }
    subject->is_open = silicon->arguments_wanted > 0 || watch->strays_wanted > 0;
    if (sim->findings.any_waits) {
        findings_update_subject(&sim->findings);
    }

    if (silicon->command_length == 2) {
        vote_on_supply(sim, silicon->command_bytes[0], byte);
    }
    if (silicon->command != NULL && !subject->is_open && !silicon->registers.locked &&
        silicon->command->op == OP_CONTENT_SCROLL) {
        check_shift_rate(sim);
    }
}

void command_watch_data(oledsim *sim)
{
    sim->findings.subject = (finding_subject){.in_data = true,
                                              .page = (uint8_t)sim->chip.registers.page,
                                              .column = (uint8_t)sim->chip.registers.column};
    if (sim->findings.any_waits) {
        findings_update_subject(&sim->findings);
    }
}

static void raise_unknown(oledsim *sim, uint8_t opcode)
{
    if (sim->commands.is_stray) {
        return;
    }
    int arguments = 0;
    unsigned chips = siblings_with(sim, opcode, &arguments);
    vote(sim, opcode, chips);
    sim_raise(sim, OLEDSIM_CAUSE_UNKNOWN_COMMAND, SIM_ABOUT_LAST_BYTE, opcode, chips, arguments);
}

void command_watch_remarks(oledsim *sim)
{
    static const oledsim_cause causes[REMARK_KINDS] = {
        [REMARK_EXTENSION] = OLEDSIM_CAUSE_EXTENSION,
        [REMARK_STRAY_BITS] = OLEDSIM_CAUSE_STRAY_BITS,
        [REMARK_WRAPPED_END] = OLEDSIM_CAUSE_WRAPPED_END,
        [REMARK_UNLISTED_VALUE] = OLEDSIM_CAUSE_UNLISTED_VALUE,
        [REMARK_INVALID_VALUE] = OLEDSIM_CAUSE_INVALID_VALUE,
        [REMARK_REVERSED_RANGE] = OLEDSIM_CAUSE_REVERSED_RANGE,
        [REMARK_SCROLL_AREA] = OLEDSIM_CAUSE_SCROLL_AREA,
        [REMARK_ZOOM_LAYOUT] = OLEDSIM_CAUSE_ZOOM_LAYOUT,
        [REMARK_DATA_IN_ARGUMENTS] = OLEDSIM_CAUSE_DATA_IN_ARGUMENTS,
        [REMARK_LOCKED] = OLEDSIM_CAUSE_LOCKED,
        [REMARK_BEYOND_RAM] = OLEDSIM_CAUSE_BEYOND_RAM,
        [REMARK_SCROLL_RAM] = OLEDSIM_CAUSE_SCROLL_RAM,
        [REMARK_SCROLL_SETUP] = OLEDSIM_CAUSE_SCROLL_SETUP,
        [REMARK_SCROLL_NO_SETUP] = OLEDSIM_CAUSE_SCROLL_NO_SETUP,
        [REMARK_BOOSTER_WHILE_ON] = OLEDSIM_CAUSE_PUMP_WHILE_ON,
        [REMARK_ARGUMENT_LEVEL] = OLEDSIM_CAUSE_ARGUMENT_LEVEL,
        [REMARK_CUT_SHORT] = OLEDSIM_CAUSE_CUT_SHORT,
        [REMARK_STRAY_DATA] = OLEDSIM_CAUSE_STRAY_DATA,
        [REMARK_PROTECTED] = OLEDSIM_CAUSE_PROTECTED,
        [REMARK_MISSING_COMMAND] = OLEDSIM_CAUSE_MISSING_COMMAND,
        [REMARK_GREY_TABLE] = OLEDSIM_CAUSE_GREY_TABLE,
        [REMARK_ROW_PERIOD] = OLEDSIM_CAUSE_ROW_PERIOD,
    };
    for (int i = 0; i < sim->chip.remark_count; i++) {
        const chip_remark *remark = &sim->chip.remarks[i];
        if (remark->kind == REMARK_UNKNOWN_COMMAND) {
            raise_unknown(sim, (uint8_t)remark->detail[0]);
        } else {
            sim_raise(sim, causes[remark->kind], SIM_ABOUT_LAST_BYTE, remark->detail[0],
                      remark->detail[1], remark->detail[2]);
        }
    }
    sim->chip.remark_count = 0;
}

void command_watch_finish(oledsim *sim)
{
    const command_watch *watch = &sim->commands;
    if (sim->chip.arguments_wanted > 0) {
        sim_raise(sim,
                  ends_before_next_byte(sim) ? OLEDSIM_CAUSE_CUT_OFF : OLEDSIM_CAUSE_UNFINISHED,
                  SIM_ABOUT_LAST_BYTE, sim->chip.command_bytes[0], sim->chip.arguments_wanted, 0);
    }
    int best = 0;
    for (int number = 1; number < MAX_CHIP_NUMBERS; number++) {
        best = watch->votes[number] > watch->votes[best] ? number : best;
    }
    /* Arguments that ran as opcodes say nothing about the chip that was meant. */
    if (oledsim_finding_find(sim, "command.argument-level") != NULL) {
        return;
    }
    /* One odd opcode may be a slip, unless it is the one that no set-up goes without. */
    if (watch->votes[best] >= 2 || watch->foreign_pump) {
        sim_raise_at(sim, watch->first_foreign, OLEDSIM_CAUSE_SIBLING_INIT, best,
                     watch->votes[best], 0);
    }
}
