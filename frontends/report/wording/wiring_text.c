/* bus.unused-signal, bus.crossed-pins and bus.other-display. Pin finding brings words of its own
 * that name the signals; these stand in where there are none. */
#include "report/wording/phrases.h"

bool describe_wiring(const oledsim_occurrence *at, finding_text *text)
{
    switch (at->cause) {
    case OLEDSIM_CAUSE_MIXED_NUMBERS:
        SAY("a script mixes marked hex with bare numbers, which it reads as hex too");
        HINT("Write every byte of the line in the same form.");
        return true;
    case OLEDSIM_CAUSE_SUPPLY_ASSUMED:
        SAY("the set-up never switches a charge pump on, so a module that needs none was chosen");
        HINT("If your module has a pump, as most small ones do, its glass stays dark: send 8D 14 "
             "before AF. Otherwise name the module with --module.");
        return true;
    case OLEDSIM_CAUSE_UNUSED_SIGNAL:
        SAY("a signal that moves like one of this bus's pins was left out");
        HINT("Say with --pin which signal each pin has, or that it is tied low or high.");
        return true;
    case OLEDSIM_CAUSE_CROSSED_PINS:
    case OLEDSIM_CAUSE_CROSSED_PROBES:
        SAY("signals that are named for their pins carry each other's traffic");
        HINT("Check the wiring and the names, or say with --pin which signal each pin has.");
        return true;
    case OLEDSIM_CAUSE_OTHER_DISPLAY:
        SAY("the input also drives a second display, which is not being checked");
        HINT("Check it too, with its own CS#.");
        return true;
    case OLEDSIM_CAUSE_OTHER_ADDRESS:
        SAY("%lld bytes went to a second display at %02Xh, which is not being checked",
            (long long)at->detail[1], (unsigned)at->detail[0]);
        HINT("Check it with --address %02X, or check both with --panel a --address 3C --panel b "
             "--address 3D.",
             (unsigned)at->detail[0]);
        return true;
    default:
        return false;
    }
}
