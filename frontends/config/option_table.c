#include "config/option_table.h"

#include <string.h>

#include "base/append.h"
#include "config/parse_value.h"
#include "config/run_board.h"

#define AT(member) offsetof(option_values, member)
#define IN_PANEL(member) offsetof(panel_options, member)

/* Help lists them in this order. */
const option option_table[] = {
    {"output", "FILE", FOR_PANELS & ~FOR_CHECK, OPTION_IS_PATH | OPTION_NOT_A_SETTING, set_text,
     AT(output), "where the result goes; for view and run, the last picture"},
    {"output-format", "png|pbm|pgm|ppm|gif|vcd|oled", FOR_RENDER | FOR_CONVERT | FOR_VIEW | FOR_RUN,
     OPTION_IS_CHOICE | OPTION_NOT_A_SETTING, set_text, AT(output_format),
     "the format of -o, where its name does not tell"},
    {"at", "TIME", FOR_RENDER, OPTION_NOT_A_SETTING, set_time, AT(at),
     "show the glass at this time, each row as it was last driven; a GIF ends there"},
    {"from", "TIME", FOR_RENDER, OPTION_NOT_A_SETTING, set_time, AT(from),
     "begin a GIF at this time"},
    {"fps", "N", FOR_RENDER, OPTION_NOT_A_SETTING, set_frame_rate, AT(frame_rate),
     "a GIF's frames a second, up to 50; the default is 25"},
    {"scale", "N", FOR_RENDER | FOR_VIEW | FOR_RUN | FOR_RTL, 0, set_scale, AT(scale),
     "pixels to a dot, up to 64; 1 gives just the dots"},
    {"transfers", NULL, FOR_DECODE, 0, set_switch, AT(transfers),
     "also list where transfers begin and end, and I2C control bytes"},
    {"picture", "FILE", FOR_RTL, OPTION_IS_PATH, set_text, AT(output), "the last picture"},
    {"view", NULL, FOR_RTL, 0, set_switch, AT(view), "open the live window"},

    {"headless", NULL, FOR_RUN, 0, set_switch, AT(run.headless), "open no window"},
    {"for", "TIME", FOR_VIEW | FOR_RUN, 0, set_duration, AT(duration), "stop after this long"},
    {"board", "NAME|FILE", FOR_RUN, OPTION_IS_BOARD, set_text, AT(run.board_name),
     "the processor, its clock, wiring and buttons at once; `oledsim boards` lists them"},
    {"mcu", "NAME", FOR_RUN, 0, set_text, AT(run.mcu),
     "the processor (default: the board's, the file's own, or atmega328p)"},
    {"freq", "HZ", FOR_RUN, 0, set_frequency, AT(run.frequency_hz),
     "its clock (default: the board's; 16MHz for an AVR)"},
    {"button", "NAME=PIN", FOR_RUN, OPTION_REPEATS, add_to_list, AT(run.buttons),
     "a button that pulls PIN low, ~PIN high, or PIN@VOLTS to a voltage; repeatable. up, down, "
     "left, right, a and b have keys in the window"},
    {"press", "NAME@TIME[+LENGTH]", FOR_RUN, OPTION_REPEATS, add_press, AT(run.presses),
     "press a button at that time, for 200ms by default; repeatable"},
    {"save-presses", "FILE", FOR_RUN, OPTION_IS_PATH | OPTION_NOT_A_SETTING, set_text,
     AT(run.save_presses), "write every press of the run as --press options, to play it again"},
    {"input", "PIN=LEVEL", FOR_RUN, OPTION_REPEATS, add_to_list, AT(run.inputs),
     "high, low, pull-up, pull-down or a voltage for the ADC; repeatable"},
    {"device", "ADDRESS[:REGISTER=HEX]...", FOR_RUN, OPTION_REPEATS, add_to_list, AT(run.devices),
     "an I2C device with 256 registers, such as 76:D0=60; repeatable"},
    {"serial-in", "FILE", FOR_RUN, OPTION_IS_PATH, set_text, AT(run.serial_in),
     "what the serial port receives; - is standard input"},
    {"eeprom", "FILE", FOR_RUN, OPTION_IS_PATH, set_text, AT(run.eeprom),
     "keep the EEPROM in this file between runs"},
    {"library", "DIR", FOR_RUN, OPTION_IS_PATH | OPTION_REPEATS, add_to_list, AT(run.libraries),
     "for a sketch: one library, or a folder of them; repeatable"},
    {"speed", "FACTOR", FOR_VIEW | FOR_RUN, 0, set_speed, AT(speed),
     "play at this many times real time"},
    {"paused", NULL, FOR_VIEW | FOR_RUN, 0, set_switch, AT(paused), "open the window paused"},
    {"record", "FILE", FOR_VERDICTS, OPTION_IS_PATH | OPTION_NOT_A_SETTING, set_text, AT(record),
     "save the traffic as a .oled script or a .vcd"},

    {"json", "FILE", FOR_VERDICTS | FOR_RTL, OPTION_IS_PATH, set_text, AT(json),
     "write a JSON object for each input and panel, one a line"},
    {"junit", "FILE", FOR_VERDICTS | FOR_RTL, OPTION_IS_PATH, set_text, AT(junit),
     "write JUnit XML"},
    {"html", "FILE", FOR_VERDICTS | FOR_RTL, OPTION_IS_PATH, set_text, AT(html),
     "write one page with the panel, the margins and a waveform of each violation"},
    {"expect", "IMAGE", FOR_VERDICTS | FOR_RTL, OPTION_IS_PATH | OPTION_OF_PANEL, set_text,
     IN_PANEL(expect),
     "fail unless the glass ends as in this picture; or a folder of them, named after the inputs"},
    {"expect-at", "TIME=IMAGE", FOR_VERDICTS | FOR_RTL,
     OPTION_ENDS_IN_PATH | OPTION_REPEATS | OPTION_OF_PANEL, add_timed_picture, IN_PANEL(expect_at),
     "fail unless the glass is as in this picture at that time; repeatable"},
    {"diff", "FILE", FOR_VERDICTS | FOR_RTL, OPTION_IS_PATH, set_text, AT(diff),
     "the PNG or folder for a difference from --expect (default: INPUT.diff.png, here)"},
    {"fail-on", "error|warning|never", FOR_VERDICTS | FOR_RTL, 0, set_fail_on, AT(policy),
     "the least severity that fails (default error); never leaves the exit status alone"},
    {"waive", "RULE", FOR_VERDICTS | FOR_RTL, OPTION_IS_RULE | OPTION_REPEATS, add_waivers,
     AT(policy), "report this rule, or this glob's rules, without failing; repeatable"},
    {"quiet", NULL, FOR_VERDICTS | FOR_RTL, 0, set_switch, AT(quiet),
     "print only the findings and the verdict"},
    {"jobs", "N", FOR_CHECK, 0, set_jobs, AT(jobs),
     "check this many inputs at once (default: one for each core)"},

    {"verilator", NULL, FOR_CONFIG, OPTION_NOT_A_SETTING, set_switch, AT(verilator),
     "for Verilator"},
    {"iverilog", NULL, FOR_CONFIG, OPTION_NOT_A_SETTING, set_switch, AT(iverilog),
     "for Icarus Verilog's compiler"},
    {"vvp", NULL, FOR_CONFIG, OPTION_NOT_A_SETTING, set_switch, AT(vvp),
     "for Icarus Verilog's simulator"},
    {"ghdl", NULL, FOR_CONFIG, OPTION_NOT_A_SETTING, set_switch, AT(ghdl),
     "the VHDL files for GHDL to analyse"},
    {"python", NULL, FOR_CONFIG, OPTION_NOT_A_SETTING, set_switch, AT(python),
     "the folder for PYTHONPATH"},
    {"verilog-2001", NULL, FOR_CONFIG, OPTION_NOT_A_SETTING, set_switch, AT(verilog_2001),
     "with --verilator or --iverilog: the bench uses words such as byte and bit as names"},

    {"panel", "NAME", FOR_PANELS, OPTION_REPEATS, NULL, 0,
     "one of several displays: the module, pin, address and --expect options that follow are its "
     "own. In a file name, %p stands for NAME"},
    {"module", "ID", FOR_PANELS | FOR_RTL, OPTION_IS_MODULE | OPTION_OF_PANEL, set_text,
     IN_PANEL(module_name),
     "a module's id, a chip's name, a module file, or auto (default ssd1306-096-white)"},
    {"rotate", ROTATIONS, FOR_PANELS | FOR_RTL, OPTION_IS_CHOICE | OPTION_OF_PANEL, set_text,
     IN_PANEL(rotate), "how the module is mounted, in degrees clockwise; it turns every picture"},
    {"bus", "spi4|spi3|i2c|6800|8080", FOR_PANELS, OPTION_OF_PANEL, set_bus, IN_PANEL(input),
     "default: worked out from the input"},
    {"pin", "ROLE=SIGNAL", FOR_PANELS, OPTION_REPEATS | OPTION_OF_PANEL, add_pin, IN_PANEL(input),
     "repeatable. SIGNAL is a name, a dotted path, name[3], low or high. Roles: sclk sdin scl sda "
     "cs dc res wr rd e rw d d0..d7 vdd vbat vcc"},
    {"address", "3C|3D", FOR_PANELS | FOR_RTL, OPTION_OF_PANEL, set_address, IN_PANEL(input.config),
     "the I2C strap (default: whichever is addressed first)"},
    {"vcc", "pump|external", FOR_PANELS | FOR_RTL, OPTION_OF_PANEL, set_vcc, IN_PANEL(input.config),
     "the panel's supply (default: the pump, if the chip has one)"},
    {"limits", "module|chip", FOR_PANELS | FOR_MODULES | FOR_RTL, OPTION_OF_PANEL, set_limits,
     IN_PANEL(input.config), "whose AC table (default module)"},
    {"resolution", "TIME", FOR_PANELS, OPTION_OF_INPUT, set_resolution, IN_PANEL(input),
     "the sample period, or 0 for exact times (default: worked out from the input)"},
    {"tick", "TIME", (FOR_PANELS & ~FOR_RUN) | FOR_RTL, OPTION_OF_INPUT, set_tick,
     IN_PANEL(input.tick), "what one step of a VCD or FST stands for (default: its $timescale)"},
    {"assume-init", NULL, FOR_PANELS | FOR_RTL, OPTION_OF_PANEL, set_switch,
     IN_PANEL(input.config.assume_init),
     "begin initialised and on, for a capture that starts late"},
    {"vdd", "VOLTS", FOR_PANELS | FOR_RTL, OPTION_OF_PANEL, set_vdd, IN_PANEL(input.config.vdd),
     "the logic supply, which sets the thresholds of analog inputs (default 3.3V)"},
    {"fosc", "min|typ|max|HZ", FOR_PANELS | FOR_RTL, OPTION_OF_PANEL, set_fosc,
     IN_PANEL(input.config), "the chip's oscillator, which sets the frame rate (default typ)"},
    {"seed", "N", FOR_PANELS | FOR_RTL, OPTION_OF_PANEL, set_seed, IN_PANEL(input.config),
     "chooses the noise in RAM at power-on"},
    {"settings", "FILE", FOR_PANELS, OPTION_IS_PATH | OPTION_NOT_A_SETTING, set_text, AT(settings),
     "default: oledsim.ini or .oledsim.ini, in this folder or one above"},
    {"no-settings", NULL, FOR_PANELS, OPTION_NOT_A_SETTING, set_switch, AT(no_settings),
     "read no settings file"},
};

const size_t option_count = sizeof option_table / sizeof option_table[0];

static const struct {
    const char *name;
    unsigned bit;
} command_bits[] = {{"check", FOR_CHECK},   {"render", FOR_RENDER},   {"view", FOR_VIEW},
                    {"decode", FOR_DECODE}, {"convert", FOR_CONVERT}, {"signals", FOR_SIGNALS},
                    {"run", FOR_RUN},       {"config", FOR_CONFIG},   {"modules", FOR_MODULES},
                    {"rules", FOR_RULES},   {"boards", FOR_BOARDS}};
enum { COMMAND_BIT_COUNT = sizeof command_bits / sizeof command_bits[0] };

unsigned option_user_named(const char *name)
{
    for (size_t i = 0; i < COMMAND_BIT_COUNT; i++) {
        if (strcmp(command_bits[i].name, name) == 0) {
            return command_bits[i].bit;
        }
    }
    return 0;
}

typedef struct {
    char text[128];
} name_list;

static name_list names_of_commands(unsigned users)
{
    name_list names = {""};
    for (size_t i = 0; i < COMMAND_BIT_COUNT; i++) {
        if (users & command_bits[i].bit) {
            append(names.text, sizeof names.text, ", ", "%s", command_bits[i].name);
        }
    }
    return names;
}

char option_letter(const option *which)
{
    bool has_letter = strcmp(which->name, "output") == 0 || strcmp(which->name, "module") == 0 ||
                      strcmp(which->name, "jobs") == 0 || strcmp(which->name, "quiet") == 0;
    return (char)(has_letter ? which->name[0] : '\0');
}

const option *option_named(const char *name, unsigned users)
{
    for (const option *which = option_table; which < option_table + option_count; which++) {
        if ((which->users & users) != 0 && strcmp(which->name, name) == 0) {
            return which;
        }
    }
    return NULL;
}

static void refuse_unknown(const char *name, unsigned users, const char *dashes, failure *error)
{
    suggestion similar = {.typed = name};
    for (size_t i = 0; i < option_count; i++) {
        if (option_table[i].users & users) {
            suggestion_offer(&similar, option_table[i].name);
        }
    }
    char fallback[192];
    snprintf(fallback, sizeof fallback, "`oledsim %s --help` lists the options",
             names_of_commands(users == FOR_COMMANDS ? FOR_CHECK : users).text);
    fail(error, "unknown option");
    suggestion_hint(&similar, dashes, fallback, error);
}

const option *option_find(const char *name, unsigned users, const char *dashes, failure *error)
{
    const option *which = option_named(name, users);
    const option *of_other_command = option_named(name, FOR_COMMANDS);
    if (which == NULL && of_other_command != NULL) {
        fail(error, "not an option of %s", names_of_commands(users).text);
        fail_hint(error, "it goes with %s", names_of_commands(of_other_command->users).text);
    } else if (which == NULL) {
        refuse_unknown(name, users, dashes, error);
    }
    return which;
}
