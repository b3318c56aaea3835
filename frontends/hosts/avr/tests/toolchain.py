"""Builds the tests' firmware with gcc-avr."""

import pathlib
import shutil
import subprocess
import unittest

import harness

SOURCES = pathlib.Path(__file__).resolve().parent / "firmware"
ARDUINO = pathlib.Path("/usr/share/arduino/hardware/arduino/avr")
BOARDS = {"uno": ("atmega328p", "standard"), "mega": ("atmega2560", "mega"),
          "leonardo": ("atmega32u4", "leonardo")}

needed = unittest.skipUnless(shutil.which("avr-gcc"), "needs gcc-avr")


def gcc(folder, mcu, *arguments, megahertz=16):
    subprocess.run(["avr-gcc", f"-mmcu={mcu}", f"-DF_CPU={megahertz}000000L", "-Os",
                    f"-I{harness.ROOT}/frontends/board/tests", *map(str, arguments)],
                   cwd=folder, check=True)


def plain(folder, transport, *defines, mcu="atmega328p", megahertz=16):
    """draw.c over one of its transports."""
    gcc(folder, mcu, "-Wall", "-Werror", "-o", "plain.elf", *(f"-D{name}" for name in defines),
        SOURCES / "draw.c", SOURCES / f"{transport}.c", megahertz=megahertz)
    return folder / "plain.elf"


def snippet(folder, body, mcu="atmega328p"):
    """A program whose main function is `body`."""
    headers = ("avr/eeprom", "avr/interrupt", "avr/io", "avr/sleep", "avr/wdt", "util/delay")
    (folder / "snippet.c").write_text("".join(f"#include <{name}.h>\n" for name in headers)
                                      + f"int main(void) {{ {body} }}\n")
    gcc(folder, mcu, "-o", "snippet.elf", "snippet.c")
    return folder / "snippet.elf"


def sketches(folder, board):
    """sketch.cpp on Debian's Arduino core: over Wire, and over SPI."""
    mcu, variant = BOARDS[board]
    core = ARDUINO / "cores/arduino"
    wire, spi = ARDUINO / "libraries/Wire/src", ARDUINO / "libraries/SPI/src"
    flags = ["-w", "-DARDUINO=10819", "-DUSB_VID=0x2341", "-DUSB_PID=0x8036", "-DDECIMAL_DIG=9",
             "-ffunction-sections", "-fdata-sections", "-Wl,--gc-sections",
             *(f"-I{path}" for path in (core, wire, spi, ARDUINO / "variants" / variant))]
    cxx = ["-std=gnu++11", "-fno-exceptions", "-fno-threadsafe-statics"]
    gcc(folder, mcu, "-c", *flags, wire / "utility/twi.c",
        *(core / f"{name}.c" for name in ("hooks", "wiring", "wiring_digital")))
    gcc(folder, mcu, "-c", *flags, *cxx, wire / "Wire.cpp", spi / "SPI.cpp",
        *(core / f"{name}.cpp" for name in ("abi", "CDC", "HardwareSerial", "HardwareSerial0",
                                            "main", "PluggableUSB", "Print", "USBCore")))
    for name, defines in (("wire", []), ("spi", ["-DON_SPI"])):
        gcc(folder, mcu, *flags, *cxx, *defines, "-o", f"{name}.elf", SOURCES / "sketch.cpp",
            *sorted(folder.glob("*.o")))
    return folder / "wire.elf", folder / "spi.elf"


def to_hex(elf):
    path = elf.with_suffix(".hex")
    subprocess.run(["avr-objcopy", "-O", "ihex", "-R", ".eeprom", elf, path], check=True)
    return path
