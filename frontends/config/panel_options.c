#include "config/panel_options.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/units.h"
#include "config/parse_value.h"

static bool set_bus(oledsim_config *config, const char *value, failure *error)
{
    int index = 0;
    bool known = parse_choice(value, "spi4|spi3|i2c|6800|8080", &index, error);
    if (!known && strcasecmp(value, "spi") == 0) {
        return fail_hint(error, "spi4 if the module has a D/C# pin, as most do");
    }
    config->bus = known ? (oledsim_bus)index : config->bus;
    return known;
}

static bool set_address(oledsim_config *config, const char *value, failure *error)
{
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

static bool set_vcc(oledsim_config *config, const char *value, failure *error)
{
    int index = 0;
    bool known = parse_choice(value, "pump|external", &index, error);
    config->vcc = index == 0 ? OLEDSIM_VCC_PUMP : OLEDSIM_VCC_EXTERNAL;
    return known;
}

static bool set_limits(oledsim_config *config, const char *value, failure *error)
{
    int index = 0;
    bool known = parse_choice(value, "module|chip", &index, error);
    config->limits = index == 0 ? OLEDSIM_LIMITS_MODULE : OLEDSIM_LIMITS_CHIP;
    return known;
}

static bool set_resolution(oledsim_config *config, const char *value, failure *error)
{
    oledsim_time period = 0;
    if (parse_time(value, &period) && period >= 0 && period <= OLEDSIM_S) {
        config->resolution = period;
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

static bool set_assume_init(oledsim_config *config, const char *value, failure *error)
{
    return parse_switch(value, &config->assume_init, error);
}

static bool set_vdd(oledsim_config *config, const char *value, failure *error)
{
    double volts = 0;
    if (!parse_volts(value, &volts) || volts < 0.5 || volts > 10) {
        return fail(error, "\"%s\" is not a voltage from 0.5 V to 10 V", value);
    }
    config->vdd = volts;
    return true;
}

static bool set_fosc(oledsim_config *config, const char *value, failure *error)
{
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

static bool set_seed(oledsim_config *config, const char *value, failure *error)
{
    long long seed = 0;
    bool good = parse_whole(value, 0, UINT32_MAX, &seed, error);
    config->seed = (uint32_t)seed;
    return good;
}

bool panel_option_set(oledsim_config *config, const char *name, const char *value, failure *error)
{
    static const struct {
        const char *name;
        bool (*set)(oledsim_config *config, const char *value, failure *error);
    } options[] = {{"bus", set_bus},
                   {"address", set_address},
                   {"vcc", set_vcc},
                   {"limits", set_limits},
                   {"resolution", set_resolution},
                   {"assume-init", set_assume_init},
                   {"vdd", set_vdd},
                   {"fosc", set_fosc},
                   {"seed", set_seed}};
    for (size_t i = 0; i < sizeof options / sizeof options[0]; i++) {
        if (strcmp(name, options[i].name) == 0) {
            return options[i].set(config, value, error);
        }
    }
    return fail(error, "a panel has no such option");
}
