#include "report/wording/phrases.h"

#include <stdarg.h>
#include <string.h>

hex_text format_bytes(const uint8_t *bytes, size_t count)
{
    hex_text result = {""};
    size_t used = 0;
    for (size_t i = 0; i < count && i < OLEDSIM_MAX_COMMAND; i++) {
        used += (size_t)snprintf(result.text + used, sizeof result.text - used, "%s%02X",
                                 i > 0 ? " " : "", bytes[i]);
    }
    return result;
}

oledsim_chip_info chip_info_of(oledsim_chip chip)
{
    oledsim_chip_info info = {.size = sizeof info};
    oledsim_get_chip_info(chip, &info);
    return info;
}

const char *pump_command(oledsim_chip chip, bool on)
{
    enum { CHARGE_PUMP = 0x8D };
    if (oledsim_argument_count(chip, CHARGE_PUMP) >= 0) {
        return on ? "8D 14" : "8D 10";
    }
    return on ? "AD 8B" : "AD 8A";
}

void hint_append(finding_text *text, const char *format, ...)
{
    size_t used = strlen(text->hint);
    if (used > 0 && used + 1 < sizeof text->hint) {
        text->hint[used++] = ' ';
    }
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text->hint + used, sizeof text->hint - used, format, arguments);
    va_end(arguments);
}
