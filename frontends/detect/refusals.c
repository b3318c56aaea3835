#include "detect/refusals.h"

#include <math.h>

bool refuse_ambiguous(const pin_search *self, const char *candidates, failure *error)
{
    fail(error, "%s: the pins are ambiguous: more than one map fits the traffic", self->name);
    return fail_hint(error, "one of these, or each after a --panel NAME of its own:\n%s",
                     candidates);
}

static bool refuse_low_swing(const pin_search *self, float peak, failure *error)
{
    fail(error,
         "%s: cannot tell which signals are the display's pins: none passes %.2f V, "
         "which is not a high level at VDD = %.2f V",
         self->name, peak, self->context.vdd);
    return fail_hint(error, "give --vdd, or set the oscilloscope to the probes' attenuation");
}

bool refuse_unknown(pin_search *self, failure *error)
{
    const preview *view = &self->unnamed.view;
    attempt *other = &self->second_opinion;
    if (!attempt_without_options(other, &self->unnamed, &self->context, error)) {
        return false;
    }
    char moving[sizeof(options_text)] = "";
    float peak = 0;
    for (int lane = 0; lane < view->lanes.count; lane++) {
        peak = fmaxf(peak, view->peak_volts[lane]);
        if (view->edges[lane] > 0) {
            append(moving, sizeof moving, ", ", "%s",
                   wire_spell(self->context.file, view->lanes.wires[lane], false).text);
        }
    }
    bool any_moves = moving[0] != '\0';
    if (!any_moves && peak > 0 && peak < HIGH_FRACTION * self->context.vdd) {
        return refuse_low_swing(self, peak, error);
    }
    bool has_options = self->options->bus_given || self->options->pin_count > 0;
    fail(error, "%s: cannot tell which signals are the display's pins: %s%s", self->name,
         any_moves ? "neither the names nor the traffic fit one of its buses"
                   : "none of them ever changes",
         has_options ? ", with the --bus and --pin given" : "");
    if (attempt_is_convincing(other)) {
        return fail_hint(error, "%s",
                         attempt_spell(other, &self->context, attempt_best(other)).text);
    }
    return fail_hint(error,
                     "name them: --pin sclk=A --pin sdin=B --pin dc=C --pin cs=D, or "
                     "--pin scl=A --pin sda=B,\nor --pin d0=A ... --pin d7=H with dc, cs, and wr "
                     "(8080) or e (6800)\n%s%s%s`oledsim signals FILE` lists them all",
                     any_moves ? "signals that change: " : "", moving, any_moves ? "\n" : "");
}

bool refuse_missing_dc(const pin_search *self, failure *error)
{
    fail(error, "%s: this is %s traffic, but no signal is its D/C#", self->name,
         oledsim_bus_name(self->found.map.bus));
    return fail_hint(error, "--pin dc=SIGNAL if it was captured; --pin dc=low takes every "
                            "byte for a command, and --pin dc=high for data");
}

bool refuse_doubtful_reset(const pin_search *self, wire which, const char *fault, failure *error)
{
    const wave *file = self->context.file;
    fail(error,
         "%s: cannot tell whether '%s' is RES#: it pulses once before the set-up, like a trigger, "
         "or like a reset that is %s",
         self->name, wire_spell(file, which, false).text, fault);
    return fail_hint(
        error, "%s if it goes to the display, or --pin res=high if it does not",
        pin_option(file, SLOT_RES, self->found.map.bus, (pin_feed){PIN_WIRED, which}).text);
}
