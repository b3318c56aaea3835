#include "sim/rules/wiring_findings.h"

#include <string.h>

#include "sim/panel.h"
#include "sim/rules/findings.h"

static bool is_about_wiring(oledsim_cause cause)
{
    return cause == OLEDSIM_CAUSE_UNUSED_SIGNAL || cause == OLEDSIM_CAUSE_CROSSED_PINS ||
           cause == OLEDSIM_CAUSE_CROSSED_PROBES || cause == OLEDSIM_CAUSE_OTHER_DISPLAY ||
           cause == OLEDSIM_CAUSE_MIXED_NUMBERS || cause == OLEDSIM_CAUSE_SUPPLY_ASSUMED;
}

/* Cuts a long text between two UTF-8 characters. */
static void copy_text(char to[WIRING_TEXT_SIZE], const char *from)
{
    size_t length = strlen(from);
    if (length >= WIRING_TEXT_SIZE) {
        length = WIRING_TEXT_SIZE - 1;
        while (length > 0 && ((unsigned char)from[length] & 0xC0U) == 0x80U) {
            length--;
        }
    }
    memcpy(to, from, length);
    to[length] = '\0';
}

bool oledsim_raise_wiring(oledsim *sim, oledsim_cause cause, oledsim_time time, const char *message,
                          const char *hint)
{
    if (sim == NULL || !is_about_wiring(cause)) {
        return false;
    }
    wiring_texts *kept = &sim->wiring_texts;
    size_t number = 0;
    if (message != NULL && hint != NULL && kept->count < MAX_WIRING_TEXTS) {
        copy_text(kept->texts[kept->count].message, message);
        copy_text(kept->texts[kept->count].hint, hint);
        number = ++kept->count;
    }
    sim_raise_at(sim, time, cause, (int64_t)number, 0, 0);
    return true;
}

bool oledsim_wiring_text(const oledsim *sim, const oledsim_occurrence *occurrence,
                         const char **message, const char **hint)
{
    if (sim == NULL || occurrence == NULL || message == NULL || hint == NULL ||
        !is_about_wiring(occurrence->cause)) {
        return false;
    }
    int64_t number = occurrence->detail[0];
    if (number < 1 || number > (int64_t)sim->wiring_texts.count) {
        return false;
    }
    *message = sim->wiring_texts.texts[number - 1].message;
    *hint = sim->wiring_texts.texts[number - 1].hint;
    return true;
}
