#include "sim/rules/findings.h"

#include <string.h>

#include "sim/events.h"
#include "sim/panel.h"

typedef struct {
    const char *rule;
    oledsim_severity severity;
} cause_entry;

#define CAUSE(name, rule, severity) [OLEDSIM_CAUSE_##name] = {rule, OLEDSIM_##severity}

static const cause_entry causes[] = {
    CAUSE(TIMING, "timing", ERROR),
    CAUSE(NO_TRAFFIC, "bus.no-traffic", ERROR),
    CAUSE(WRONG_ADDRESS, "bus.wrong-address", ERROR),
    CAUSE(NO_ACK, "bus.no-ack", NOTE),
    CAUSE(CONTROL_BYTE, "bus.control-byte", WARNING),
    CAUSE(PARTIAL_BYTE, "bus.partial-byte", WARNING),
    CAUSE(UNKNOWN_LEVEL, "bus.unknown-level", ERROR),
    CAUSE(DURING_RESET, "bus.during-reset", WARNING),
    CAUSE(SPI_MODE, "bus.spi-mode", WARNING),
    CAUSE(DC_MOVED, "bus.dc-moved", WARNING),
    CAUSE(STROBE_ORDER, "bus.strobe-order", WARNING),
    CAUSE(BOTH_STROBES, "bus.both-strobes", ERROR),
    CAUSE(UNDERSAMPLED, "bus.undersampled", WARNING),
    CAUSE(MOSTLY_LOST, "bus.undersampled", ERROR),
    CAUSE(REFUSED, "bus.no-ack", WARNING),
    CAUSE(CONTENTION, "bus.contention", WARNING),
    CAUSE(SPIKE, "bus.glitch", WARNING),
    CAUSE(ZERO_WIDTH, "bus.glitch", WARNING),
    CAUSE(RUNT, "bus.glitch", WARNING),
    CAUSE(OVERDRIVEN, "bus.level", ERROR),
    CAUSE(NEVER_VALID, "bus.level", ERROR),
    CAUSE(WEAK_LEVEL, "bus.level", WARNING),
    CAUSE(GAP, "bus.gap", NOTE),
    CAUSE(RESET_FLOATS, "reset.floating", WARNING),
    CAUSE(MIXED_NUMBERS, "script.mixed-numbers", WARNING),
    CAUSE(UNUSED_SIGNAL, "bus.unused-signal", WARNING),
    CAUSE(CROSSED_PINS, "bus.crossed-pins", ERROR),
    CAUSE(CROSSED_PROBES, "bus.crossed-pins", WARNING),
    CAUSE(SUPPLY_ASSUMED, "power.supply-assumed", WARNING),
    CAUSE(OTHER_DISPLAY, "bus.other-display", WARNING),
    CAUSE(OTHER_ADDRESS, "bus.other-display", WARNING),
    CAUSE(RESET_WIDTH, "reset.pulse-width", ERROR),
    CAUSE(RESET_RECOVERY, "reset.recovery", WARNING),
    CAUSE(RESET_HELD, "reset.held", WARNING),
    CAUSE(RESET_MISSING, "reset.missing", NOTE),
    CAUSE(RESET_TOO_SOON, "power.sequence", WARNING),
    CAUSE(UNKNOWN_COMMAND, "command.unknown", WARNING),
    CAUSE(SIBLING_INIT, "command.other-chip", NOTE),
    CAUSE(EXTENSION, "command.extension", NOTE),
    CAUSE(STRAY_BITS, "command.bad-argument", NOTE),
    CAUSE(WRAPPED_END, "command.bad-argument", WARNING),
    CAUSE(UNLISTED_VALUE, "command.bad-argument", NOTE),
    CAUSE(INVALID_VALUE, "command.bad-argument", WARNING),
    CAUSE(REVERSED_RANGE, "command.bad-argument", WARNING),
    CAUSE(SCROLL_AREA, "command.bad-argument", WARNING),
    CAUSE(ZOOM_LAYOUT, "command.bad-argument", WARNING),
    CAUSE(DATA_IN_ARGUMENTS, "command.data-in-arguments", ERROR),
    CAUSE(UNFINISHED, "command.unfinished", WARNING),
    CAUSE(CUT_OFF, "command.unfinished", NOTE),
    CAUSE(LOCKED, "command.locked", WARNING),
    CAUSE(BEYOND_RAM, "command.beyond-ram", WARNING),
    CAUSE(ARGUMENT_LEVEL, "command.argument-level", WARNING),
    CAUSE(CUT_SHORT, "command.unfinished", WARNING),
    CAUSE(STRAY_DATA, "command.stray-data", WARNING),
    CAUSE(PROTECTED, "command.locked", WARNING),
    CAUSE(MISSING_COMMAND, "command.missing", WARNING),
    CAUSE(GREY_TABLE, "command.bad-argument", WARNING),
    CAUSE(ROW_PERIOD, "command.bad-argument", WARNING),
    CAUSE(LINES_DARK, "picture.com-layout", WARNING),
    CAUSE(COM_SPLIT, "picture.com-layout", WARNING),
    CAUSE(RESET_OFFSET, "picture.com-layout", WARNING),
    CAUSE(DUAL_COM, "picture.com-layout", WARNING),
    CAUSE(SCROLL_RAM, "scroll.while-active", WARNING),
    CAUSE(SCROLL_SETUP, "scroll.while-active", WARNING),
    CAUSE(SCROLL_NO_SETUP, "scroll.no-setup", WARNING),
    CAUSE(SCROLL_TOO_SOON, "scroll.too-soon", WARNING),
    CAUSE(PUMP_OFF, "power.no-panel-supply", ERROR),
    CAUSE(RAIL_MISSING, "power.no-panel-supply", ERROR),
    CAUSE(VDD_OFF_FIRST, "power.sequence", ERROR),
    CAUSE(RAIL_BEFORE_VDD, "power.sequence", ERROR),
    CAUSE(DRIVEN_UNPOWERED, "power.sequence", ERROR),
    CAUSE(RAIL_OFF_WHILE_ON, "power.sequence", WARNING),
    CAUSE(RAIL_AFTER_ON, "power.sequence", WARNING),
    CAUSE(PUMP_AFTER_ON, "power.sequence", WARNING),
    CAUSE(RAIL_BEFORE_RESET, "power.sequence", WARNING),
    CAUSE(PUMP_WHILE_ON, "power.sequence", WARNING),
    CAUSE(PUMP_AND_VCC, "power.sequence", WARNING),
    CAUSE(RAIL_SETTLING, "power.sequence", WARNING),
    CAUSE(RAIL_DISCHARGE, "power.sequence", WARNING),
    CAUSE(OFF_TOO_SOON, "power.sequence", WARNING),
    CAUSE(EARLY_COMMAND, "power.sequence", NOTE),
    CAUSE(ABSOLUTE_MAX, "power.range", ERROR),
    CAUSE(OPERATING_RANGE, "power.range", WARNING),
    CAUSE(NEVER_ON, "picture.never-on", WARNING),
    CAUSE(UNWRITTEN_RAM, "picture.unwritten-ram", WARNING),
    CAUSE(COM_LAYOUT, "picture.com-layout", WARNING),
    CAUSE(MULTIPLEX, "picture.com-layout", WARNING),
    CAUSE(DARK, "picture.dark", WARNING),
    CAUSE(MISMATCH, "picture.mismatch", ERROR),
    CAUSE(MISMATCH_CHANGE, "picture.mismatch", ERROR),
    CAUSE(MISMATCH_SIZE, "picture.mismatch", ERROR),
    CAUSE(SPOILED, "picture.spoiled", ERROR),
    CAUSE(ALL_ON, "picture.all-on", WARNING),
    CAUSE(ON_OFF_SWAPPED, "picture.never-on", WARNING),
    CAUSE(OFF_GLASS, "picture.off-glass", WARNING),
    CAUSE(CLEAR_AND_REDRAW, "picture.flicker", WARNING),
    CAUSE(SETUP_REPEATED, "picture.flicker", WARNING),
    CAUSE(NO_IREF, "picture.dim", WARNING),
    CAUSE(MIRRORED, "picture.mirrored", NOTE),
    CAUSE(PAGE_WRAP, "ram.page-wrap", WARNING),
    CAUSE(PAGE_OVERRUN, "ram.page-wrap", WARNING),
    CAUSE(FRAME_START, "ram.frame-start", WARNING),
    CAUSE(WINDOW_SIZE, "ram.window-size", WARNING),
    CAUSE(WRONG_MODE, "command.wrong-mode", NOTE),
    CAUSE(POINTER_AS_DATA, "bus.commands-as-data", WARNING),
    CAUSE(SETUP_AS_DATA, "bus.commands-as-data", WARNING),
    CAUSE(DC_OFF_BY_ONE, "bus.data-as-commands", WARNING),
    CAUSE(PIXELS_AS_COMMANDS, "bus.data-as-commands", WARNING),
    CAUSE(BIT_ORDER, "bus.bit-order", WARNING),
    CAUSE(FOREIGN_CHIP, "command.other-chip", WARNING),
};

const char *oledsim_cause_rule(oledsim_cause cause)
{
    return (size_t)cause < sizeof causes / sizeof *causes ? causes[cause].rule : NULL;
}

const char *oledsim_severity_name(oledsim_severity severity)
{
    return severity == OLEDSIM_ERROR ? "error" : severity == OLEDSIM_WARNING ? "warning" : "note";
}

static void copy_subject(oledsim_occurrence *place, const finding_subject *subject)
{
    memcpy(place->command, subject->command, sizeof place->command);
    place->command_length = subject->command_length;
    place->in_data = subject->in_data;
    place->page = subject->page;
    place->column = subject->column;
}

void findings_update_subject(finding_log *log)
{
    const finding_subject *subject = &log->subject;
    log->any_waits = false;
    for (size_t i = 0; i < log->count; i++) {
        for (size_t k = 0; k < log->findings[i].place_count; k++) {
            sim_subject *wait = &log->waits[i][k];
            bool continues = *wait == SIM_ABOUT_LAST_BYTE && subject->command_length > 1;
            if (*wait != SIM_ABOUT_NEXT_BYTE && !continues) {
                *wait = SIM_ABOUT_NOTHING;
                continue;
            }
            copy_subject(&log->findings[i].places[k], subject);
            *wait = subject->is_open ? SIM_ABOUT_LAST_BYTE : SIM_ABOUT_NOTHING;
            log->any_waits |= subject->is_open;
        }
    }
}

void findings_forget_subject(finding_log *log)
{
    log->subject = (finding_subject){0};
    if (log->any_waits) {
        findings_update_subject(log);
    }
}

static bool is_same_fault(const oledsim_occurrence *a, const oledsim_occurrence *b)
{
    bool by_command = a->cause != OLEDSIM_CAUSE_TIMING && a->command_length > 0;
    return a->cause == b->cause && (!by_command || a->command[0] == b->command[0]);
}

static bool repeats_earlier(const oledsim_finding *finding, size_t before,
                            const oledsim_occurrence *occurrence)
{
    for (size_t k = 0; k < before; k++) {
        if (is_same_fault(&finding->places[k], occurrence)) {
            return true;
        }
    }
    return false;
}

/* Once the places are full, a new kind of fault pushes out the last repeat. */
static size_t place_to_drop(const oledsim_finding *finding, const oledsim_occurrence *occurrence)
{
    if (!repeats_earlier(finding, finding->place_count, occurrence)) {
        for (size_t k = finding->place_count - 1; k > 0; k--) {
            if (repeats_earlier(finding, k, &finding->places[k])) {
                return k;
            }
        }
    }
    bool is_worse = occurrence->severity > finding->places[0].severity;
    return is_worse ? OLEDSIM_MAX_PLACES - 1 : OLEDSIM_MAX_PLACES;
}

static void move_places(finding_log *log, size_t index, size_t to, size_t from, size_t count)
{
    oledsim_occurrence *places = log->findings[index].places;
    memmove(places + to, places + from, count * sizeof *places);
    memmove(log->waits[index] + to, log->waits[index] + from, count * sizeof(sim_subject));
}

static void keep_place(finding_log *log, size_t index, const oledsim_occurrence *occurrence,
                       sim_subject wait)
{
    oledsim_finding *finding = &log->findings[index];
    if (finding->place_count == OLEDSIM_MAX_PLACES) {
        size_t dropped = place_to_drop(finding, occurrence);
        if (dropped == OLEDSIM_MAX_PLACES) {
            return;
        }
        finding->place_count--;
        move_places(log, index, dropped, dropped + 1, finding->place_count - dropped);
    }
    size_t at = finding->place_count;
    if (at > 0 && occurrence->severity > finding->places[0].severity) {
        move_places(log, index, 1, 0, at);
        at = 0;
    }
    finding->places[at] = *occurrence;
    finding->place_count++;
    log->waits[index][at] = wait;
    log->any_waits |= wait != SIM_ABOUT_NOTHING;
}

static size_t index_of(const finding_log *log, const char *rule)
{
    size_t index = 0;
    while (index < log->count && strcmp(log->findings[index].places[0].rule, rule) != 0) {
        index++;
    }
    return index;
}

static void record(oledsim *sim, oledsim_occurrence *occurrence, sim_subject about)
{
    finding_log *log = &sim->findings;
    bool is_open = log->subject.is_open;
    if (about == SIM_ABOUT_LAST_BYTE || (about == SIM_ABOUT_NEXT_BYTE && is_open)) {
        copy_subject(occurrence, &log->subject);
    }
    sim_subject wait = about == SIM_ABOUT_LAST_BYTE && !is_open ? SIM_ABOUT_NOTHING : about;

    log->errors += occurrence->severity == OLEDSIM_ERROR;
    size_t index = index_of(log, occurrence->rule);
    if (index == MAX_FINDINGS) {
        return;
    }
    oledsim_finding *finding = &log->findings[index];
    if (index == log->count) {
        log->count++;
        finding->first = occurrence->time;
    }
    finding->count++;
    finding->first = occurrence->time < finding->first ? occurrence->time : finding->first;
    /* One place a byte is enough for a fault that comes with every clock. */
    uint64_t bytes = sim->traffic.command_bytes + sim->traffic.data_bytes + sim->traffic.read_bytes;
    if (occurrence->cause != OLEDSIM_CAUSE_TIMING || finding->count == 1 ||
        bytes != log->bytes_at_last_place[index]) {
        keep_place(log, index, occurrence, wait);
    }
    log->bytes_at_last_place[index] = bytes;
    sim_emit(sim, &(oledsim_event){.kind = OLEDSIM_EVENT_FINDING,
                                   .occurrence = occurrence,
                                   .count = finding->count});
}

/* By hand, because a fault may be raised for every bit of a long capture. */
static void name_rule(oledsim_occurrence *occurrence, const char *prefix, const char *name)
{
    size_t used = strlen(prefix);
    size_t room = sizeof occurrence->rule - 1 - used;
    size_t length = strlen(name) < room ? strlen(name) : room;
    memset(occurrence->rule, 0, sizeof occurrence->rule);
    memcpy(occurrence->rule, prefix, used);
    memcpy(occurrence->rule + used, name, length);
}

static oledsim_occurrence occurrence_of(oledsim_time time, oledsim_cause cause, int64_t detail0,
                                        int64_t detail1, int64_t detail2)
{
    oledsim_occurrence occurrence = {.cause = cause,
                                     .severity = causes[cause].severity,
                                     .time = time,
                                     .from = OLEDSIM_NONE,
                                     .detail = {detail0, detail1, detail2}};
    name_rule(&occurrence, "", causes[cause].rule);
    return occurrence;
}

void sim_raise(oledsim *sim, oledsim_cause cause, sim_subject subject, int64_t detail0,
               int64_t detail1, int64_t detail2)
{
    oledsim_occurrence occurrence = occurrence_of(sim->now, cause, detail0, detail1, detail2);
    record(sim, &occurrence, subject);
}

void sim_raise_at(oledsim *sim, oledsim_time time, oledsim_cause cause, int64_t detail0,
                  int64_t detail1, int64_t detail2)
{
    oledsim_occurrence occurrence = occurrence_of(time, cause, detail0, detail1, detail2);
    if (cause == OLEDSIM_CAUSE_RESET_WIDTH) {
        occurrence.from = time - detail0;
        occurrence.from_pins = OLEDSIM_PIN_RES_N;
        occurrence.to_pins = OLEDSIM_PIN_RES_N;
    }
    record(sim, &occurrence, SIM_ABOUT_NOTHING);
}

void sim_raise_as_warning(oledsim *sim, oledsim_cause cause, int64_t detail0, int64_t detail1)
{
    oledsim_occurrence occurrence = occurrence_of(sim->now, cause, detail0, detail1, 0);
    occurrence.severity = OLEDSIM_WARNING;
    record(sim, &occurrence, SIM_ABOUT_NOTHING);
}

void sim_raise_timing(oledsim *sim, const char *symbol, sim_subject subject,
                      const oledsim_occurrence *occurrence)
{
    oledsim_occurrence named = *occurrence;
    named.cause = OLEDSIM_CAUSE_TIMING;
    name_rule(&named, "timing.", symbol);
    record(sim, &named, subject);
}

size_t oledsim_finding_count(const oledsim *sim)
{
    return sim != NULL ? sim->findings.count : 0;
}

const oledsim_finding *oledsim_finding_at(const oledsim *sim, size_t index)
{
    return index < oledsim_finding_count(sim) ? &sim->findings.findings[index] : NULL;
}

const oledsim_finding *oledsim_finding_find(const oledsim *sim, const char *rule)
{
    if (sim == NULL || rule == NULL) {
        return NULL;
    }
    return oledsim_finding_at(sim, index_of(&sim->findings, rule));
}

uint64_t oledsim_error_count(const oledsim *sim)
{
    /* A test whose panel failed to open must not pass. */
    return sim != NULL ? sim->findings.errors : 1;
}
