#include "config/option_setters.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/pin_roles.h"
#include "base/units.h"
#include "config/parse_value.h"

enum { MAX_JOBS = 256 };
/* Browsers slow down a GIF whose frames are shorter than two hundredths of a second. */
enum { MAX_FRAME_RATE = 50 };

bool set_text(void *field, const char *value, failure *error)
{
    (void)error;
    *(const char **)field = value;
    return true;
}

bool add_to_list(void *field, const char *value, failure *error)
{
    option_list *list = field;
    if (list->count == OPTION_LIST_MAX) {
        return fail(error, "it is given more than %d times", OPTION_LIST_MAX);
    }
    list->values[list->count++] = value;
    return true;
}

bool set_switch(void *field, const char *value, failure *error)
{
    return parse_switch(value, field, error);
}

static bool set_count(int *field, const char *value, int most, failure *error)
{
    long long count = 0;
    if (!parse_whole(value, 1, most, &count, error)) {
        return false;
    }
    *field = (int)count;
    return true;
}

bool set_jobs(void *field, const char *value, failure *error)
{
    return set_count(field, value, MAX_JOBS, error);
}

bool set_frame_rate(void *field, const char *value, failure *error)
{
    return set_count(field, value, MAX_FRAME_RATE, error);
}

bool set_scale(void *field, const char *value, failure *error)
{
    return set_count(field, value, OLEDSIM_MAX_SCALE, error);
}

bool set_time(void *field, const char *value, failure *error)
{
    if (parse_time(value, field)) {
        return true;
    }
    fail(error, "\"%s\" is not a time within 26 days", value);
    return fail_hint(error, "a number and its unit (ps, ns, us, ms, s, min or h), such as 250ms");
}

bool set_duration(void *field, const char *value, failure *error)
{
    const oledsim_time *duration = field;
    return set_time(field, value, error) &&
           (*duration > 0 || fail(error, "the time must be more than 0"));
}

bool set_tick(void *field, const char *value, failure *error)
{
    oledsim_time *tick = field;
    return (parse_time(value, tick) && *tick > 0) ||
           fail(error, "\"%s\" is not a time of 1ps or more, such as 5ns", value);
}

bool set_frequency(void *field, const char *value, failure *error)
{
    return parse_hertz(value, field) ||
           fail(error, "\"%s\" is not a frequency, such as 16MHz", value);
}

bool set_speed(void *field, const char *value, failure *error)
{
    double *speed = field;
    char *end = NULL;
    *speed = strtod(value, &end);
    bool is_number = *end == '\0' || strcmp(end, "x") == 0;
    return (is_number && *speed >= 1e-6 && *speed <= 1000) ||
           fail(error, "\"%s\" is not a number from 0.000001 to 1000", value);
}

bool set_vdd(void *field, const char *value, failure *error)
{
    double volts = 0;
    if (!parse_volts(value, &volts) || volts < 0.5 || volts > 10) {
        return fail(error, "\"%s\" is not a voltage from 0.5 V to 10 V", value);
    }
    *(double *)field = volts;
    return true;
}

bool add_waivers(void *field, const char *value, failure *error)
{
    return policy_waive(field, value, error);
}

bool set_fail_on(void *field, const char *value, failure *error)
{
    return policy_set_fail_on(field, value, error);
}

/* A later picture for the same time replaces the earlier one. */
bool add_timed_picture(void *field, const char *value, failure *error)
{
    timed_picture_list *list = field;
    size_t length = strcspn(value, "=");
    if (value[length] == '\0' || value[length + 1] == '\0') {
        fail(error, "\"%s\" is not TIME=IMAGE", value);
        return fail_hint(error, "a time with its unit, and a picture, as in 1.5s=menu.png");
    }
    char time[64];
    snprintf(time, sizeof time, "%.*s", (int)length, value);
    timed_picture added = {.path = value + length + 1};
    if (!set_time(&added.at, time, error)) {
        return false;
    }
    size_t slot = 0;
    while (slot < list->count && list->pictures[slot].at < added.at) {
        slot++;
    }
    if (slot == list->count || list->pictures[slot].at != added.at) {
        if (list->count == MAX_TIMED_PICTURES) {
            return fail(error, "it is given more than %d times", MAX_TIMED_PICTURES);
        }
        memmove(&list->pictures[slot + 1], &list->pictures[slot],
                (list->count++ - slot) * sizeof added);
    }
    list->pictures[slot] = added;
    return true;
}

bool set_bus(void *field, const char *value, failure *error)
{
    source_options *input = field;
    int index = 0;
    bool known = parse_choice(value, "spi4|spi3|i2c|6800|8080", &index, error);
    if (!known && strcasecmp(value, "spi") == 0) {
        return fail_hint(error, "spi4 if the module has a D/C# pin, as most do");
    }
    input->config.bus = known ? (oledsim_bus)index : input->config.bus;
    input->bus_given |= known;
    return known;
}

bool set_resolution(void *field, const char *value, failure *error)
{
    source_options *input = field;
    oledsim_time period = 0;
    if (parse_time(value, &period) && period >= 0 && period <= OLEDSIM_S) {
        input->config.resolution = period;
        input->resolution_given = true;
        return true;
    }
    fail(error, "\"%s\" is not a time from 0 to 1 s", value);
    double rate = 0;
    if (strcasestr(value, "Hz") != NULL && parse_hertz(value, &rate) && rate >= 1) {
        return fail_hint(error, "the sample period, not the rate: %.0fps",
                         (double)OLEDSIM_S / rate);
    }
    return fail_hint(error, "one sample period with its unit, such as 10ns, or 0 for exact times");
}

/* A later signal for a role replaces the earlier one, so the command line wins over settings. */
bool add_pin(void *field, const char *value, failure *error)
{
    role_option added;
    if (!role_parse(value, &added, error)) {
        return false;
    }
    source_options *input = field;
    size_t slot = 0;
    role_option old;
    while (slot < input->pin_count && role_parse(input->pins[slot], &old, error) &&
           old.role != added.role) {
        slot++;
    }
    _Static_assert(ROLE_COUNT <= SOURCE_MAX_PIN_OPTIONS, "every role has a slot");
    input->pins[slot] = value;
    input->pin_count += slot == input->pin_count;
    return true;
}

bool set_address(void *field, const char *value, failure *error)
{
    oledsim_config *config = field;
    char *end = NULL;
    unsigned long address = strtoul(value, &end, 16);
    bool is_number = *end == '\0' || strcasecmp(end, "h") == 0;
    if (is_number && (address == 0x3C || address == 0x3D)) {
        config->address = (unsigned)address;
        return true;
    }
    fail(error, "\"%s\" is neither 3C nor 3D", value);
    if (is_number && (address == 0x78 || address == 0x7A)) {
        fail_hint(error, "%02lXh is the 8-bit form: use %02lX", address, address / 2);
    }
    return false;
}

bool set_vcc(void *field, const char *value, failure *error)
{
    oledsim_config *config = field;
    int index = 0;
    bool known = parse_choice(value, "pump|external", &index, error);
    config->vcc = index == 0 ? OLEDSIM_VCC_PUMP : OLEDSIM_VCC_EXTERNAL;
    return known;
}

bool set_limits(void *field, const char *value, failure *error)
{
    oledsim_config *config = field;
    int index = 0;
    bool known = parse_choice(value, "module|chip", &index, error);
    config->limits = index == 0 ? OLEDSIM_LIMITS_MODULE : OLEDSIM_LIMITS_CHIP;
    return known;
}

bool set_fosc(void *field, const char *value, failure *error)
{
    oledsim_config *config = field;
    static const oledsim_fosc corners[] = {OLEDSIM_FOSC_MIN, OLEDSIM_FOSC_TYP, OLEDSIM_FOSC_MAX};
    int index = 0;
    double hertz = 0;
    if (parse_choice(value, "min|typ|max", &index, error)) {
        config->fosc = corners[index];
    } else if (!parse_hertz(value, &hertz) || hertz < 1e4 || hertz > 1e7) {
        return fail(error, "\"%s\" is not min, typ, max or a frequency from 10 kHz to 10 MHz",
                    value);
    }
    config->fosc_hz = (uint32_t)(hertz + 0.5);
    return true;
}

bool set_seed(void *field, const char *value, failure *error)
{
    oledsim_config *config = field;
    long long seed = 0;
    bool good = parse_whole(value, 0, UINT32_MAX, &seed, error);
    config->seed = (uint32_t)seed;
    return good;
}
