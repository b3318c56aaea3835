#include "cli/options.h"

#include <stdlib.h>
#include <string.h>

#include "base/pin_roles.h"
#include "base/units.h"
#include "config/panel_options.h"
#include "config/parse_value.h"

enum { MAX_JOBS = 256 };

static void *field_of(request *asked, const option *which)
{
    return (char *)asked + which->field;
}

static bool set_text(request *asked, const option *which, const char *value, failure *error)
{
    (void)error;
    *(const char **)field_of(asked, which) = value;
    return true;
}

static bool set_choice(request *asked, const option *which, const char *value, failure *error)
{
    int index = 0;
    return parse_choice(value, which->value, &index, error) && set_text(asked, which, value, error);
}

static bool set_switch(request *asked, const option *which, const char *value, failure *error)
{
    return parse_switch(value, field_of(asked, which), error);
}

static bool set_panel(request *asked, const option *which, const char *value, failure *error)
{
    asked->input.bus_given |= strcmp(which->name, "bus") == 0;
    asked->input.resolution_given |= strcmp(which->name, "resolution") == 0;
    return panel_option_set(&asked->input.config, which->name, value, error);
}

/* A later signal for a role replaces the earlier one, so the command line wins over settings. */
static bool add_pin(request *asked, const option *which, const char *value, failure *error)
{
    (void)which;
    role_option added;
    if (!role_parse(value, &added, error)) {
        return false;
    }
    source_options *input = &asked->input;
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

static bool add_waivers(request *asked, const option *which, const char *value, failure *error)
{
    (void)which;
    return policy_waive(&asked->policy, value, error);
}

static bool set_fail_on(request *asked, const option *which, const char *value, failure *error)
{
    (void)which;
    return policy_set_fail_on(&asked->policy, value, error);
}

static bool set_count(request *asked, const option *which, const char *value, int most,
                      failure *error)
{
    long long count = 0;
    if (!parse_whole(value, 1, most, &count, error)) {
        return false;
    }
    *(int *)field_of(asked, which) = (int)count;
    return true;
}

static bool set_jobs(request *asked, const option *which, const char *value, failure *error)
{
    return set_count(asked, which, value, MAX_JOBS, error);
}

static bool set_scale(request *asked, const option *which, const char *value, failure *error)
{
    return set_count(asked, which, value, OLEDSIM_MAX_SCALE, error);
}

static bool set_time(request *asked, const option *which, const char *value, failure *error)
{
    if (parse_time(value, field_of(asked, which))) {
        return true;
    }
    fail(error, "\"%s\" is not a time within 26 days", value);
    return fail_hint(error, "a number and its unit (ps, ns, us, ms, s, min or h), such as 250ms");
}

static bool set_duration(request *asked, const option *which, const char *value, failure *error)
{
    return set_time(asked, which, value, error) &&
           (asked->duration > 0 || fail(error, "the time must be more than 0"));
}

static bool set_frequency(request *asked, const option *which, const char *value, failure *error)
{
    return parse_hertz(value, field_of(asked, which)) ||
           fail(error, "\"%s\" is not a frequency, such as 16MHz", value);
}

static bool set_speed(request *asked, const option *which, const char *value, failure *error)
{
    (void)which;
    char *end = NULL;
    asked->speed = strtod(value, &end);
    bool is_number = *end == '\0' || strcmp(end, "x") == 0;
    return (is_number && asked->speed >= 1e-6 && asked->speed <= 1000) ||
           fail(error, "\"%s\" is not a number from 0.000001 to 1000", value);
}

#define AT(member) offsetof(request, member)

const option options[] = {
    {"output", "FILE", FOR_PANELS & ~FOR_CHECK, OPTION_IS_PATH | OPTION_NOT_A_SETTING, set_text,
     AT(output), "where the result goes; for view and run, the last picture"},
    {"output-format", "png|pbm|gif|vcd|oled", FOR_RENDER | FOR_CONVERT | FOR_VIEW | FOR_RUN,
     OPTION_NOT_A_SETTING, set_choice, AT(output_format),
     "the format of -o, where its name does not tell"},
    {"at", "TIME", FOR_RENDER, OPTION_NOT_A_SETTING, set_time, AT(at),
     "show the glass at this time, each row as it was last driven"},
    {"scale", "N", FOR_RENDER | FOR_VIEW | FOR_RUN, 0, set_scale, AT(scale),
     "pixels to a dot, up to 64; 1 gives just the dots"},
    {"transfers", NULL, FOR_DECODE, 0, set_switch, AT(transfers),
     "also list where transfers begin and end, and I2C control bytes"},

    {"headless", NULL, FOR_RUN, 0, set_switch, AT(headless), "open no window"},
    {"for", "TIME", FOR_VIEW | FOR_RUN, 0, set_duration, AT(duration), "stop after this long"},
    {"mcu", "NAME", FOR_RUN, 0, set_text, AT(mcu),
     "the AVR device (default: the ELF's own, or atmega328p)"},
    {"freq", "HZ", FOR_RUN, 0, set_frequency, AT(frequency_hz), "its clock (default 16MHz)"},
    {"speed", "FACTOR", FOR_VIEW | FOR_RUN, 0, set_speed, 0, "play at this many times real time"},
    {"paused", NULL, FOR_VIEW | FOR_RUN, 0, set_switch, AT(paused), "open the window paused"},
    {"record", "FILE", FOR_VERDICTS, OPTION_IS_PATH | OPTION_NOT_A_SETTING, set_text, AT(record),
     "save the traffic as a .oled script or a .vcd"},

    {"json", "FILE", FOR_VERDICTS, OPTION_IS_PATH, set_text, AT(json),
     "write a JSON object for each input, one a line"},
    {"junit", "FILE", FOR_VERDICTS, OPTION_IS_PATH, set_text, AT(junit), "write JUnit XML"},
    {"html", "FILE", FOR_VERDICTS, OPTION_IS_PATH, set_text, AT(html),
     "write one page with the panel, the margins and a waveform of each violation"},
    {"expect", "IMAGE", FOR_VERDICTS, OPTION_IS_PATH, set_text, AT(expect),
     "fail unless the glass ends as in this PBM or PNG; or a folder of them, named after the "
     "inputs"},
    {"diff", "FILE", FOR_VERDICTS, OPTION_IS_PATH, set_text, AT(diff),
     "the PNG or folder for a difference from --expect (default: INPUT.diff.png, here)"},
    {"fail-on", "error|warning", FOR_VERDICTS, 0, set_fail_on, 0,
     "the least severity that fails (default error)"},
    {"waive", "RULE", FOR_VERDICTS, OPTION_IS_RULE, add_waivers, 0,
     "report this rule, or this glob's rules, without failing; repeatable"},
    {"quiet", NULL, FOR_VERDICTS, 0, set_switch, AT(quiet),
     "print only the findings and the verdict"},
    {"jobs", "N", FOR_CHECK, 0, set_jobs, AT(jobs),
     "check this many inputs at once (default: one for each core)"},

    {"verilator", NULL, FOR_CONFIG, OPTION_NOT_A_SETTING, set_switch, AT(verilator),
     "for Verilator"},
    {"iverilog", NULL, FOR_CONFIG, OPTION_NOT_A_SETTING, set_switch, AT(iverilog),
     "for Icarus Verilog's compiler"},
    {"vvp", NULL, FOR_CONFIG, OPTION_NOT_A_SETTING, set_switch, AT(vvp),
     "for Icarus Verilog's simulator"},

    {"module", "ID", FOR_PANELS, OPTION_IS_MODULE, set_text, AT(module_name),
     "a module's id, a chip's name or a module file (default ssd1306-096-white)"},
    {"bus", "spi4|spi3|i2c|6800|8080", FOR_PANELS, 0, set_panel, 0,
     "default: worked out from the input"},
    {"pin", "ROLE=SIGNAL", FOR_PANELS, 0, add_pin, 0,
     "repeatable. SIGNAL is a name, a dotted path, name[3], low or high. Roles: sclk sdin scl sda "
     "cs dc res wr rd e rw d d0..d7 vdd vbat vcc"},
    {"address", "3C|3D", FOR_PANELS, 0, set_panel, 0,
     "the I2C strap (default: whichever is addressed first)"},
    {"vcc", "pump|external", FOR_PANELS, 0, set_panel, 0,
     "the panel's supply (default: the pump, if the chip has one)"},
    {"limits", "module|chip", FOR_PANELS | FOR_MODULES, 0, set_panel, 0,
     "whose AC table (default module)"},
    {"resolution", "TIME", FOR_PANELS, 0, set_panel, 0,
     "the sample period, or 0 for exact times (default: worked out from the input)"},
    {"assume-init", NULL, FOR_PANELS, 0, set_panel, 0,
     "begin initialised and on, for a capture that starts late"},
    {"vdd", "VOLTS", FOR_PANELS, 0, set_panel, 0,
     "the logic supply, which sets the thresholds of analog inputs (default 3.3V)"},
    {"fosc", "min|typ|max|HZ", FOR_PANELS, 0, set_panel, 0,
     "the chip's oscillator, which sets the frame rate (default typ)"},
    {"seed", "N", FOR_PANELS, 0, set_panel, 0, "chooses the noise in RAM at power-on"},
    {"settings", "FILE", FOR_PANELS, OPTION_IS_PATH | OPTION_NOT_A_SETTING, set_text,
     AT(settings_option), "default: oledsim.ini or .oledsim.ini, in this folder or one above"},
    {"no-settings", NULL, FOR_PANELS, OPTION_NOT_A_SETTING, set_switch, AT(no_settings),
     "read no settings file"},
};

const size_t option_count = sizeof options / sizeof options[0];

char option_letter(const option *which)
{
    bool has_letter = strcmp(which->name, "output") == 0 || strcmp(which->name, "module") == 0 ||
                      strcmp(which->name, "jobs") == 0 || strcmp(which->name, "quiet") == 0;
    return (char)(has_letter ? which->name[0] : '\0');
}

static void hint_at_commands(const option *which, failure *error)
{
    char names[128] = "";
    for (size_t i = 0; i < command_count; i++) {
        size_t length = strlen(names);
        if (which->commands & commands[i].bit) {
            snprintf(names + length, sizeof names - length, "%s%s", length > 0 ? ", " : "",
                     commands[i].name);
        }
    }
    fail_hint(error, "it goes with %s", names);
}

const option *option_find(const char *name, const command *wanted_for, const char *dashes,
                          failure *error)
{
    suggestion similar = {.typed = name};
    for (const option *which = options; which < options + option_count; which++) {
        bool applies = wanted_for == NULL || (which->commands & wanted_for->bit) != 0;
        if (strcmp(which->name, name) == 0) {
            if (applies) {
                return which;
            }
            fail(error, "not an option of %s", wanted_for->name);
            hint_at_commands(which, error);
            return NULL;
        }
        if (applies) {
            suggestion_offer(&similar, which->name);
        }
    }
    char fallback[64];
    snprintf(fallback, sizeof fallback, "`oledsim %s --help` lists the options",
             wanted_for != NULL ? wanted_for->name : "check");
    fail(error, "unknown option");
    suggestion_hint(&similar, dashes, fallback, error);
    return NULL;
}
