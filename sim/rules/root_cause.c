/* Which finding follows from which, so that a report can say what to mend first.
 *
 * Faults run downstream: from the wire to the bytes, from the bytes to the commands, from those to
 * RAM, and from RAM to the glass. The table lists the rules that can set off others, furthest
 * upstream first. A finding's root is the first row that was raised and can explain it. */
#include <string.h>

#include "oledsim.h"

#define ON_THE_GLASS "picture.spoiled picture.mismatch "
#define IN_RAM ON_THE_GLASS "picture.unwritten-ram picture.dark "
#define AFTER_THE_DECODER                                                                          \
    IN_RAM "command. scroll. ram. power.no-panel-supply picture.never-on picture.com-layout "      \
           "picture.all-on picture.mirrored picture.off-glass picture.dim "
#define AFTER_THE_WIRE AFTER_THE_DECODER "bus.commands-as-data bus.data-as-commands "

typedef struct {
    const char *rule;
    const char *explains; /* rule names, each followed by a space; "ram." stands for all of ram.* */
    oledsim_severity least_severity;
} cause_and_effects;

static const cause_and_effects upstream_first[] = {
    {"bus.undersampled", AFTER_THE_DECODER "bus. ", OLEDSIM_WARNING},
    {"bus.crossed-pins", AFTER_THE_DECODER "bus. timing. ", OLEDSIM_ERROR},
    {"bus.wrong-address", ON_THE_GLASS "bus.no-traffic ", OLEDSIM_WARNING},
    {"reset.held", ON_THE_GLASS "bus.no-traffic bus.during-reset picture.never-on picture.dark ",
     OLEDSIM_WARNING},
    {"bus.during-reset", AFTER_THE_DECODER, OLEDSIM_WARNING},
    {"bus.spi-mode", AFTER_THE_WIRE "timing.tDHW timing.tDSW ", OLEDSIM_WARNING},
    {"bus.bit-order", AFTER_THE_WIRE, OLEDSIM_WARNING},
    {"bus.no-ack", AFTER_THE_WIRE, OLEDSIM_WARNING},
    {"bus.unknown-level", AFTER_THE_WIRE, OLEDSIM_WARNING},
    {"bus.partial-byte", AFTER_THE_WIRE, OLEDSIM_WARNING},
    {"bus.control-byte", AFTER_THE_WIRE, OLEDSIM_WARNING},
    {"bus.dc-moved", AFTER_THE_WIRE, OLEDSIM_WARNING},
    {"command.other-chip", AFTER_THE_WIRE, OLEDSIM_WARNING},
    {"bus.commands-as-data", AFTER_THE_WIRE, OLEDSIM_WARNING},
    {"bus.data-as-commands", AFTER_THE_DECODER, OLEDSIM_WARNING},
    {"command.argument-level", AFTER_THE_DECODER, OLEDSIM_WARNING},
    {"command.data-in-arguments", AFTER_THE_DECODER, OLEDSIM_WARNING},
    {"command.locked", AFTER_THE_DECODER, OLEDSIM_WARNING},
    {"power.no-panel-supply", ON_THE_GLASS, OLEDSIM_WARNING},
    {"picture.never-on", ON_THE_GLASS, OLEDSIM_WARNING},
    {"picture.all-on", ON_THE_GLASS, OLEDSIM_WARNING},
    {"picture.com-layout", IN_RAM, OLEDSIM_WARNING},
    {"ram.page-wrap", IN_RAM "command.wrong-mode ", OLEDSIM_WARNING},
    {"ram.window-size", IN_RAM "ram.frame-start ", OLEDSIM_WARNING},
    {"ram.frame-start", IN_RAM, OLEDSIM_WARNING},
    {"picture.off-glass", IN_RAM, OLEDSIM_WARNING},
    {"picture.dark", ON_THE_GLASS, OLEDSIM_WARNING},
    {"picture.unwritten-ram", "picture.spoiled ", OLEDSIM_WARNING},
    {"timing.tcycle", "timing.tCLKL timing.tCLKH timing.tHIGH timing.tLOW ", OLEDSIM_WARNING},
};

static bool is_listed(const char *list, const char *rule)
{
    while (*list != '\0') {
        size_t length = strcspn(list, " ");
        bool is_group = list[length - 1] == '.';
        if (strncmp(list, rule, length) == 0 && (is_group || rule[length] == '\0')) {
            return true;
        }
        list += length + 1;
    }
    return false;
}

/* A fault cannot cause an earlier one. Some are recognised only a few bytes on, or when their
 * transfer ends, and a symptom on the glass is dated from when it could first be seen. */
static bool came_in_time(const oledsim_finding *cause, const oledsim_finding *effect)
{
    bool is_on_glass = strncmp(effect->places[0].rule, "picture.", strlen("picture.")) == 0;
    return is_on_glass || cause->first <= effect->first + 100 * OLEDSIM_MS;
}

static const oledsim_finding *direct_cause(const oledsim *sim, const oledsim_finding *effect)
{
    const char *rule = effect->places[0].rule;
    for (size_t i = 0; i < sizeof upstream_first / sizeof *upstream_first; i++) {
        const cause_and_effects *row = &upstream_first[i];
        const oledsim_finding *cause = oledsim_finding_find(sim, row->rule);
        if (cause == NULL || cause->places[0].severity < row->least_severity) {
            continue;
        }
        /* Later rows are downstream of the effect itself, so no circle can form. */
        if (cause == effect) {
            return NULL;
        }
        if (is_listed(row->explains, rule) && came_in_time(cause, effect)) {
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
