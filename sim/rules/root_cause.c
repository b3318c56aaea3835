/* Which finding follows from which, so that a report can say what to mend first.
 *
 * Faults run downstream: from the wire to the bytes, from the bytes to the commands, from those to
 * RAM, and from RAM to the glass. The table lists the faults that can set off others, furthest
 * upstream first. A finding's cause is the first row that was raised and can explain it. */
#include <string.h>

#include "oledsim.h"

#define IN_RAM "spoiled.noise picture.mismatch picture.unwritten-ram picture.dark "
#define AFTER_THE_DECODER                                                                          \
    IN_RAM "spoiled. command. scroll. ram. power.no-panel-supply picture.never-on "                \
           "picture.com-layout picture.all-on picture.mirrored picture.off-glass picture.dim "
#define AFTER_THE_WIRE AFTER_THE_DECODER "bus.commands-as-data bus.data-as-commands "
#define DARKNESS "spoiled.dark picture.mismatch "

static const struct {
    const char *fault;    /* as fault_name gives it */
    const char *explains; /* names, each followed by a space; "ram." stands for all of ram.* */
} upstream_first[] = {
    {"bus.undersampled", AFTER_THE_DECODER "bus. "},
    {"bus.crossed-pins", AFTER_THE_DECODER "bus. timing. "},
    {"bus.wrong-address", DARKNESS "bus.no-traffic "},
    {"reset.held", DARKNESS "bus.no-traffic bus.during-reset picture.never-on reset.undid-setup "},
    {"bus.during-reset", AFTER_THE_DECODER},
    {"bus.spi-mode", AFTER_THE_WIRE "timing.tDHW timing.tDSW "},
    {"bus.bit-order", AFTER_THE_WIRE},
    {"bus.no-ack", AFTER_THE_WIRE},
    {"bus.unknown-level", AFTER_THE_WIRE},
    {"bus.partial-byte", AFTER_THE_WIRE},
    {"bus.control-byte", AFTER_THE_WIRE},
    {"bus.dc-moved", AFTER_THE_WIRE},
    {"command.foreign-chip", AFTER_THE_WIRE},
    {"bus.commands-as-data", AFTER_THE_WIRE},
    {"bus.data-as-commands", AFTER_THE_DECODER},
    {"command.argument-level", AFTER_THE_DECODER},
    {"command.data-in-arguments", AFTER_THE_DECODER},
    {"command.locked", AFTER_THE_DECODER},
    {"reset.undid-setup", DARKNESS "ram. command.wrong-mode "},
    {"command.sibling-chip",
     "command.unknown command.beyond-ram ram.page-wrap picture.off-glass power.no-panel-supply "},
    {"command.wrapped-end", "ram.window-size picture.com-layout "},
    {"power.no-panel-supply", DARKNESS},
    {"picture.never-on", DARKNESS},
    {"picture.all-on", "spoiled.all-on picture.mismatch "},
    {"picture.com-layout", IN_RAM "spoiled.rows "},
    {"ram.page-wrap", IN_RAM "command.wrong-mode "},
    {"ram.window-size", IN_RAM "ram.frame-start "},
    {"ram.frame-start", IN_RAM},
    {"picture.off-glass", IN_RAM "command.wrong-mode "},
    {"picture.dark", DARKNESS},
    {"picture.unwritten-ram", "spoiled.noise "},
    {"timing.tcycle", "timing.tCLKL timing.tCLKH timing.tHIGH timing.tLOW "},
};

/* The finding's rule, or a narrower name where one rule has several kinds of cause or effect. */
static const char *fault_name(const oledsim_finding *finding)
{
    static const char *const damages[] = {[OLEDSIM_DAMAGE_NEVER_LIT] = "spoiled.dark",
                                          [OLEDSIM_DAMAGE_ALL_ON] = "spoiled.all-on",
                                          [OLEDSIM_DAMAGE_NOISE] = "spoiled.noise",
                                          [OLEDSIM_DAMAGE_ROWS] = "spoiled.rows"};
    const oledsim_occurrence *place = &finding->places[0];
    switch (place->cause) {
    case OLEDSIM_CAUSE_SPOILED:
        return damages[place->detail[0]];
    case OLEDSIM_CAUSE_DARK:
        return place->detail[0] == OLEDSIM_DARK_WAS_RESET ? "reset.undid-setup" : place->rule;
    case OLEDSIM_CAUSE_FOREIGN_CHIP:
        return "command.foreign-chip";
    case OLEDSIM_CAUSE_SIBLING_INIT:
        return "command.sibling-chip";
    case OLEDSIM_CAUSE_WRAPPED_END:
        return "command.wrapped-end";
    default:
        return place->rule;
    }
}

/* A note explains nothing, but for the one that says the driver is for another chip. Nor do
 * crossed probes, since the traffic was then read as it was sent. */
static const oledsim_finding *find_fault(const oledsim *sim, const char *name)
{
    for (size_t i = 0; i < oledsim_finding_count(sim); i++) {
        const oledsim_finding *finding = oledsim_finding_at(sim, i);
        const oledsim_occurrence *place = &finding->places[0];
        bool does_harm = place->severity == OLEDSIM_NOTE
                             ? place->cause == OLEDSIM_CAUSE_SIBLING_INIT
                             : place->cause != OLEDSIM_CAUSE_CROSSED_PROBES;
        if (does_harm && strcmp(fault_name(finding), name) == 0) {
            return finding;
        }
    }
    return NULL;
}

static bool is_listed(const char *list, const char *name)
{
    while (*list != '\0') {
        size_t length = strcspn(list, " ");
        bool is_group = list[length - 1] == '.';
        if (strncmp(list, name, length) == 0 && (is_group || name[length] == '\0')) {
            return true;
        }
        list += length + 1;
    }
    return false;
}

/* A fault cannot cause an earlier one. But picture.* findings are dated from when the glass showed
 * them, and others are recognised only some bytes on. */
static bool came_in_time(const oledsim_finding *cause, const oledsim_finding *effect)
{
    const size_t length = strlen("picture.");
    bool is_on_glass = strncmp(effect->places[0].rule, "picture.", length) == 0 ||
                       strncmp(cause->places[0].rule, "picture.", length) == 0;
    return is_on_glass || cause->first <= effect->first + 100 * OLEDSIM_MS;
}

static const oledsim_finding *direct_cause(const oledsim *sim, const oledsim_finding *effect)
{
    for (size_t i = 0; i < sizeof upstream_first / sizeof *upstream_first; i++) {
        const oledsim_finding *cause = find_fault(sim, upstream_first[i].fault);
        /* Later rows are downstream of the effect itself, so no circle can form. */
        if (cause == effect) {
            return NULL;
        }
        if (cause != NULL && is_listed(upstream_first[i].explains, fault_name(effect)) &&
            came_in_time(cause, effect)) {
            return cause;
        }
    }
    return NULL;
}

const oledsim_finding *oledsim_finding_root(const oledsim *sim, const oledsim_finding *finding)
{
    const oledsim_finding *root = NULL;
    while (finding != NULL && (finding = direct_cause(sim, finding)) != NULL) {
        root = finding;
    }
    return root;
}
