#include "detect/found_pins.h"

#include <stdarg.h>

void found_pins_raise(found_pins *found, oledsim_cause cause, oledsim_time time, const char *hint,
                      const char *format, ...)
{
    if (found->findings.count == MAX_WIRING_FINDINGS) {
        return;
    }
    wiring_finding *finding = &found->findings.at[found->findings.count++];
    *finding = (wiring_finding){.cause = cause, .time = time};
    append(finding->hint, sizeof finding->hint, "", "%s", hint);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(finding->message, sizeof finding->message, format, arguments);
    va_end(arguments);
}
