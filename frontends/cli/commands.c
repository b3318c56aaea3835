#include "cli/commands.h"

#include <string.h>

const command commands[] = {
    {"check", FOR_CHECK, "INPUT... [OPTION]...", 1, SIZE_MAX,
     "hold captures to the module's timing and protocol rules",
     "Plays each input into the module and reports every row of its AC table and every rule that "
     "was broken. An input is a capture from a logic analyser, oscilloscope or simulator, or a bus "
     "script; its format, bus, pins and resolution are worked out from it. Exits with 0 if all "
     "passed, 1 if any failed, and 2 if any could not be read.",
     "oledsim check capture.sr\n"
     "oledsim check dump.vcd --module ssd1315-096-yb --html report.html\n"
     "oledsim check traces/*.vcd --expect golden/ --junit results.xml --waive timing.tHD_IN",
     command_check},
    {"render", FOR_RENDER, "INPUT [-o OUT.{png,pbm,gif}] [OPTION]...", 1, 1,
     "draw what the glass shows",
     "Draws the glass as it is once the input has ended and the picture has settled: as a "
     "photograph (.png), as one bit a dot (.pbm), as an animation of the whole input (.gif), or "
     "without -o in the terminal. If the glass is dark or noisy, it says why.",
     "oledsim render capture.sr\n"
     "oledsim render capture.sr -o splash.png --at 250ms",
     command_render},
    {"view", FOR_VIEW, "INPUT [OPTION]...", 1, 1, "play an input in a window",
     "Plays the input in real time in a window, which lists its own keys. Given -, it follows a "
     "bus script as it arrives. When the window closes, it reports and exits as check does.",
     "oledsim view capture.sr --module ssd1306-096-yb\n"
     "./firmware-on-host | oledsim view -",
     command_view},
    {"decode", FOR_DECODE, "INPUT [OPTION]...", 1, 1,
     "list the commands and data, timed and annotated",
     "Prints a line for each command, and for up to 16 bytes of data: the time in microseconds, "
     "the kind, the bytes in hex, and after a # what they mean. Findings stand where they arose.",
     "oledsim decode capture.sr | less\n"
     "oledsim decode capture.sr --transfers",
     command_decode},
    {"convert", FOR_CONVERT, "INPUT -o OUT.{vcd,oled} [OPTION]...", 1, 1,
     "save an input as a VCD or a bus script",
     "Writes the module's pins as a VCD, or its bytes as a bus script. Either replays to the same "
     "picture; only the VCD keeps the timing of each edge.",
     "oledsim convert capture.sal -o capture.oled\n"
     "oledsim convert init.oled --bus i2c -o init.vcd",
     command_convert},
    {"signals", FOR_SIGNALS, "INPUT", 1, 1, "list a capture's signals and their edge counts",
     "Lists the signals of a capture under the names that --pin takes.", "oledsim signals dump.vcd",
     command_signals},
    {"run", FOR_RUN, "[OPTION]... FIRMWARE.elf | -- PROGRAM [ARG]...", 0, 1,
     "run firmware, a sketch or a program against the panel",
     "Runs firmware (.elf, .hex, .uf2 or .bin) on an emulated microcontroller, an Arduino sketch "
     "(.ino) or MicroPython program (.py) in simulated time, or a Linux program with "
     "mock I2C, SPI and GPIO devices, and shows the panel in a window. At the end it reports and "
     "exits as check does; if the program itself failed, it says so and exits with 2.",
     "oledsim run --board arduboy game.hex\n"
     "oledsim run --mcu atmega328p --freq 16MHz sketch.elf\n"
     "oledsim run --button a=2 sketch.ino\n"
     "oledsim run --headless --for 2s -o last.png -- python3 app.py",
     command_run},
    {"config", FOR_CONFIG, "--verilator | --iverilog | --vvp | --ghdl | --python", 0, 0,
     "print the arguments that bring the panel into an RTL simulator",
     "Prints, on one line, what the simulator needs to find the panel's RTL modules and library.",
     "verilator --binary --top-module tb $(oledsim config --verilator) tb.sv", command_config},
    {"modules", FOR_MODULES, "[ID]", 0, 1, "list the modules, or describe one",
     "Lists the modules. Given an id or a module file, shows its wiring, optics, supplies and AC "
     "tables.",
     "oledsim modules ssd1309 --limits chip", command_modules},
    {"boards", FOR_BOARDS, "[NAME]", 0, 1, "list the boards for run, or describe one",
     "Lists the boards that `oledsim run --board` knows. Given a name or a board file, shows its "
     "processor, wiring and buttons.",
     "oledsim boards arduboy", command_boards},
    {"rules", FOR_RULES, "[RULE]", 0, 1, "list the rules, or explain some",
     "Lists the rules. Given a name or a glob, says when each is raised and how to cure it.",
     "oledsim rules power.no-panel-supply\n"
     "oledsim rules 'bus.*'",
     command_rules},
};

const size_t command_count = sizeof commands / sizeof commands[0];

const command *command_named(const char *name)
{
    for (size_t i = 0; i < command_count; i++) {
        if (strcmp(commands[i].name, name) == 0) {
            return &commands[i];
        }
    }
    return NULL;
}
