/* Sharper words for a finding, from what else is known of its run: whether the module was named,
 * what traffic came, and which other findings there are. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "report/wording/phrases.h"

static bool module_is_named(const oledsim *sim)
{
    return (oledsim_declared(sim) & OLEDSIM_MODULE_IS_NAMED) != 0;
}

bool traffic_is_foreign(const oledsim *sim)
{
    const oledsim_finding *finding = oledsim_finding_find(sim, "command.other-chip");
    return finding != NULL && finding->places[0].cause == OLEDSIM_CAUSE_FOREIGN_CHIP;
}

/* Under the sequential COM layout, neighbouring rows hang on neighbouring pins. */
static bool is_wired_sequentially(const oledsim_module *module)
{
    return abs(module->even_com - module->odd_com) == 1;
}

/* The first built-in module with this chip that suits the set-up which raised the finding. */
static const oledsim_module *fitting_module(const oledsim_module *in_use,
                                            const oledsim_occurrence *at)
{
    enum { ALTERNATIVE_LAYOUT = 0x10 }; /* in the argument of DAh */
    int rows = (int)at->detail[0];
    bool is_sequential = at->cause == OLEDSIM_CAUSE_COM_LAYOUT
                             ? (at->detail[1] & ALTERNATIVE_LAYOUT) == 0
                             : is_wired_sequentially(in_use);
    for (size_t i = 0; i < oledsim_catalogue_count() && rows != in_use->height; i++) {
        const oledsim_module *module = oledsim_catalogue_at(i);
        if (module->chip == in_use->chip && module->height == rows &&
            is_wired_sequentially(module) == is_sequential) {
            return module;
        }
    }
    return NULL;
}

/* Unless the user has said which glass it is, a set-up for other glass is more likely right than
 * the default module is. */
static void suggest_glass(const oledsim *sim, const oledsim_occurrence *at, finding_text *text)
{
    const oledsim_module *module = oledsim_get_config(sim)->module;
    int rows = (int)at->detail[0];
    const oledsim_module *fitting = fitting_module(module, at);
    if (module_is_named(sim) || rows >= module->height) {
        if (fitting != NULL) {
            APPEND_HINT("This set-up suits %d x %d glass: for that, say --module %s.",
                        fitting->width, fitting->height, fitting->id);
        }
        return;
    }
    SAY("this set-up is for glass with %d rows, but the module that was assumed, %s, has %d", rows,
        module->id, module->height);
    if (fitting != NULL) {
        HINT("Say --module %s. The set-up suits that glass, which is %d x %d, and then needs no "
             "change.",
             fitting->id, fitting->width, fitting->height);
    } else {
        HINT("Name your glass with --module. `oledsim modules` lists the known ones, and a module "
             "file can describe any other.");
    }
}

/* A drawing at the column where other glass starts is probably meant for that glass. */
static void suggest_column_offset(const oledsim *sim, const oledsim_occurrence *at,
                                  finding_text *text)
{
    const oledsim_module *in_use = oledsim_get_config(sim)->module;
    for (size_t i = 0; i < oledsim_catalogue_count() && !module_is_named(sim); i++) {
        const oledsim_module *module = oledsim_catalogue_at(i);
        int first_column = module->seg_step > 0
                               ? module->first_seg
                               : oledsim_chip_columns(module->chip) - 1 - module->first_seg;
        bool is_alike =
            module->width == in_use->width &&
            strcmp(chip_info_of(module->chip).family, chip_info_of(in_use->chip).family) == 0;
        if (is_alike && first_column == at->detail[0] && first_column != 0) {
            finding_text cure = *text;
            HINT("If the module carries an %s, whose glass starts at column %d, change nothing and "
                 "say --module %s.",
                 oledsim_chip_name(module->chip), first_column, module->id);
            APPEND_HINT("Otherwise %c%s", tolower((unsigned char)cure.hint[0]), cure.hint + 1);
            return;
        }
    }
}

/* Times that no real host would make point at how the input was read. */
static void suggest_time_base(const oledsim *sim, const oledsim_occurrence *at, finding_text *text)
{
    enum { ABSURDLY_SHORT = 20 };
    if (oledsim_get_config(sim)->resolution > 0) {
        return;
    }
    oledsim_time measured = at->detail[0];
    oledsim_time limit = at->detail[1];
    bool is_period = strncmp(at->rule, "timing.tcycle", strlen("timing.tcycle")) == 0;
    bool is_near_miss = measured < limit && measured >= limit - limit / 10;
    if (is_period && measured < limit / ABSURDLY_SHORT) {
        APPEND_HINT(
            "If the simulation has no real timescale, say what one step stands for with --tick.");
    } else if (is_period ? is_near_miss : measured == 0) {
        APPEND_HINT("If this is a sampled capture and not a simulation, give its sample period "
                    "with --resolution.");
    }
}

/* Firmware often waits for a sensor before it sets up its display. */
static void suggest_device(const oledsim *sim, const oledsim_occurrence *at, finding_text *text)
{
    unsigned address = (unsigned)at->detail[0];
    bool is_slip = address == 0x1E || address >> 1 == 0x1E || address >> 2 == 0x1E;
    if (!is_slip && (oledsim_declared(sim) & OLEDSIM_RUN_IS_LIVE) != 0) {
        APPEND_HINT("If the firmware is waiting for another part there, add one to `oledsim run` "
                    "with --device %02X.",
                    address);
    }
}

static void name_root(const oledsim *sim, const oledsim_occurrence *at, finding_text *text)
{
    const oledsim_finding *root = oledsim_finding_root(sim, oledsim_finding_find(sim, at->rule));
    if (root == NULL) {
        return;
    }
    const char *rule = root->places[0].rule;
    if (root->places[0].cause == OLEDSIM_CAUSE_FOREIGN_CHIP) {
        if (at->cause == OLEDSIM_CAUSE_PUMP_OFF) {
            SAY("the glass is dark, because the set-up is for another kind of controller");
        }
        HINT("The traffic is not meant for this chip: see %s.", rule);
    } else if (at->cause == OLEDSIM_CAUSE_SPOILED) {
        HINT("Mend %s, which is the cause.", rule);
    }
}

void describe_in_context(const oledsim *sim, const oledsim_occurrence *at, finding_text *text)
{
    switch (at->cause) {
    case OLEDSIM_CAUSE_COM_LAYOUT:
    case OLEDSIM_CAUSE_MULTIPLEX:
        suggest_glass(sim, at, text);
        break;
    case OLEDSIM_CAUSE_OFF_GLASS:
    case OLEDSIM_CAUSE_PAGE_WRAP:
        suggest_column_offset(sim, at, text);
        break;
    case OLEDSIM_CAUSE_TIMING:
        suggest_time_base(sim, at, text);
        break;
    case OLEDSIM_CAUSE_WRONG_ADDRESS:
        suggest_device(sim, at, text);
        break;
    case OLEDSIM_CAUSE_UNDERSAMPLED:
    case OLEDSIM_CAUSE_MOSTLY_LOST:
        APPEND_HINT("If the input is a simulation, whose times are exact, say --resolution 0.");
        break;
    case OLEDSIM_CAUSE_NO_TRAFFIC:
        /* The module's address was read from the wires, so they are the right ones. */
        if (oledsim_get_config(sim)->bus == OLEDSIM_BUS_I2C && at->detail[2] == 0 &&
            oledsim_get_traffic(sim).transfers > 0) {
            HINT("The host addressed the module, but sent it no command or data. It only probed "
                 "for the module, stalled after the address, or set the R/W# bit to read.");
        }
        break;
    case OLEDSIM_CAUSE_UNWRITTEN_RAM:
        if (oledsim_get_traffic(sim).data_bytes == 0) {
            HINT("No RAM data came at all. Check that the program sends its frame (display(), "
                 "show() or the like), and that the bus driver does not refuse so long a write. If "
                 "the capture ends before the first frame, take a longer one.");
        }
        break;
    default:
        break;
    }
    name_root(sim, at, text);
}
