/* power.* and reset.* */
#include "report/wording/phrases.h"

static const char *rail_label(int64_t rail)
{
    return rail == OLEDSIM_RAIL_VDD ? "VDD" : rail == OLEDSIM_RAIL_VBAT ? "VBAT" : "VCC";
}

static bool describe_reset(const oledsim_occurrence *at, finding_text *text)
{
    unit_text measured = format_time_short(at->detail[0]);
    unit_text limit = format_time_short(at->detail[1]);
    switch (at->cause) {
    case OLEDSIM_CAUSE_RESET_WIDTH:
        SAY("RES# was low for %s; the %s %s", format_time(at->detail[0]).text,
            at->severity == OLEDSIM_WARNING ? "manual's power-on sequence asks for" : "chip needs",
            limit.text);
        HINT("Hold RES# low for at least %s, with VDD up. If no reset was meant, it is a glitch: "
             "give the "
             "pin a pull-up, and set its level before making it an output.",
             limit.text);
        return true;
    case OLEDSIM_CAUSE_RESET_RECOVERY:
        SAY("a byte came %s after RES# rose; the chip may be busy for %s", measured.text,
            limit.text);
        HINT("Wait at least %s after the reset before the first command.", limit.text);
        return true;
    case OLEDSIM_CAUSE_RESET_HELD:
        SAY("RES# is still low at the end, so the glass is dark");
        HINT("RES# is active low: pulse it, then leave it high. Check too that --pin res= names "
             "the right signal.");
        return true;
    case OLEDSIM_CAUSE_RESET_FLOATS:
        SAY("RES# is %s while bytes arrive", at->detail[0] != 0 ? "undriven (Z)" : "unknown (X)");
        HINT("The chip has no pull-up on RES#, so it may reset at any time. Drive the pin, or tie "
             "it high.");
        return true;
    case OLEDSIM_CAUSE_RESET_MISSING:
        SAY("bytes came after VDD rose, with no reset in between");
        HINT("Pulse RES# low after power-up. A module without a RES# pin does that on its board.");
        return true;
    case OLEDSIM_CAUSE_RESET_TOO_SOON:
        SAY("RES# fell %s after VDD came up; the manual asks for %s", measured.text, limit.text);
        HINT("Wait %s for VDD to settle, or hold RES# low from power-up.", limit.text);
        return true;
    default:
        return false;
    }
}

static bool describe_supply(const oledsim_config *config, const oledsim_occurrence *at,
                            finding_text *text)
{
    const char *enable = pump_command(config->module->chip, true);
    switch (at->cause) {
    case OLEDSIM_CAUSE_PUMP_OFF:
        SAY("the display is on, but the charge pump is off and there is no VCC, so the glass is "
            "dark");
        HINT("Send %s before AFh, and again after a reset.%s If the module has its own VCC supply, "
             "say --vcc external. If the capture starts after the initialisation, say "
             "--assume-init.",
             enable,
             at->detail[0] ? " The supply command that was sent belongs to another chip." : "");
        return true;
    case OLEDSIM_CAUSE_RAIL_MISSING:
        SAY("the display is on, but %s is off, so the glass is dark", rail_label(at->detail[0]));
        HINT("Switch %s on before AFh, and send AEh before switching it off.",
             rail_label(at->detail[0]));
        return true;
    case OLEDSIM_CAUSE_PUMP_AFTER_ON:
        SAY("the display was on for %s before the charge pump was enabled",
            format_time_short(at->detail[0]).text);
        HINT("Send %s before AFh, and AEh before %s.", enable,
             pump_command(config->module->chip, false));
        return true;
    case OLEDSIM_CAUSE_PUMP_WHILE_ON:
        SAY("the DC-DC converter was switched while the display was on");
        HINT("Send AEh before ADh, and AFh after it.");
        return true;
    case OLEDSIM_CAUSE_PUMP_AND_VCC:
        SAY("the charge pump is enabled while VCC comes from outside");
        HINT("With an external VCC, send %s before AFh.",
             pump_command(config->module->chip, false));
        return true;
    case OLEDSIM_CAUSE_ABSOLUTE_MAX:
        SAY("%s is %g V, past its absolute maximum of %g V", rail_label(at->detail[2]),
            (double)at->detail[0] / 1000, (double)at->detail[1] / 1000);
        HINT("This can destroy the panel: keep %s between %g and %g V. On a board with a "
             "regulator, give the "
             "voltage after it.",
             rail_label(at->detail[2]), config->module->rails[at->detail[2]].min,
             config->module->rails[at->detail[2]].max);
        return true;
    case OLEDSIM_CAUSE_OPERATING_RANGE:
        SAY("%s is %g V, %s its operating range", rail_label(at->detail[2]),
            (double)at->detail[0] / 1000, at->detail[0] > at->detail[1] ? "above" : "below");
        HINT("Keep %s between %g and %g V.", rail_label(at->detail[2]),
             config->module->rails[at->detail[2]].min, config->module->rails[at->detail[2]].max);
        return true;
    default:
        return false;
    }
}

bool describe_power(const oledsim_config *config, const oledsim_occurrence *at, finding_text *text)
{
    const char *rail = rail_label(at->detail[0]);
    unit_text measured = format_time_short(at->detail[0]);
    unit_text limit = format_time_short(at->detail[1]);
    switch (at->cause) {
    case OLEDSIM_CAUSE_VDD_OFF_FIRST:
        SAY("VDD went off while %s was still on", rail);
        HINT("VDD goes last: send AEh, switch %s off, let the panel discharge (100 ms is enough), "
             "then switch VDD off.",
             rail);
        return true;
    case OLEDSIM_CAUSE_RAIL_BEFORE_VDD:
        SAY("%s came on while VDD was off", rail);
        HINT("VDD comes first: switch %s on after it.", rail);
        return true;
    case OLEDSIM_CAUSE_DRIVEN_UNPOWERED:
        SAY("a byte was sent while VDD was off, and was lost");
        HINT("No input may be driven without VDD: switch it on, and reset the chip, before the "
             "first transfer.");
        return true;
    case OLEDSIM_CAUSE_RAIL_OFF_WHILE_ON:
        SAY("%s went off while the display was on", rail);
        HINT("Send AEh before switching a supply off.");
        return true;
    case OLEDSIM_CAUSE_RAIL_AFTER_ON:
        SAY("%s came on after the display was switched on", rail);
        HINT("Switch %s on and let it settle before sending AFh.", rail);
        return true;
    case OLEDSIM_CAUSE_RAIL_BEFORE_RESET:
        SAY("%s was on before the chip had been reset", rail);
        HINT("After VDD, pulse RES# low for %s or more, and only then switch %s on.", limit.text,
             rail);
        return true;
    case OLEDSIM_CAUSE_RAIL_SETTLING:
        SAY("the display was switched on %s after %s; the maker recommends %s", measured.text,
            rail_label(at->detail[2]), limit.text);
        HINT("Wait %s between switching %s on and AFh.", limit.text, rail_label(at->detail[2]));
        return true;
    case OLEDSIM_CAUSE_OFF_TOO_SOON:
        SAY("VDD went off %s after the display did; the manual recommends %s", measured.text,
            limit.text);
        HINT("Wait %s after AEh, so that the panel can discharge.", limit.text);
        return true;
    case OLEDSIM_CAUSE_EARLY_COMMAND:
        SAY("the first byte came %s after VDD; the manual recommends %s", measured.text,
            limit.text);
        HINT("Wait %s after power-up before the first command.", limit.text);
        return true;
    case OLEDSIM_CAUSE_RAIL_DISCHARGE:
        SAY("%s went off %s after %s; the maker recommends %s", rail_label(at->detail[2]),
            measured.text,
            at->detail[2] == OLEDSIM_RAIL_VDD ? "the panel's supply" : "the charge pump",
            limit.text);
        HINT("Wait %s there, so that the panel can discharge.", limit.text);
        return true;
    default:
        return describe_reset(at, text) || describe_supply(config, at, text);
    }
}
