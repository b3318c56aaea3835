"""Builds the tests' firmware with gcc-arm-none-eabi."""

import pathlib
import shutil
import struct
import subprocess
import unittest

import harness

SOURCES = pathlib.Path(__file__).resolve().parent / "firmware"
# The chip's file, where its vector table goes, and the compiler's flags.
CHIPS = {
    "stm32f103": ("stm32.c", 0x08000000, ["-mcpu=cortex-m3"]),
    "stm32f411": ("stm32.c", 0x08000000,
                  ["-mcpu=cortex-m4", "-mfloat-abi=hard", "-mfpu=fpv4-sp-d16", "-DF4"]),
    "rp2040": ("rp2040.c", 0x10000100, ["-mcpu=cortex-m0plus"]),
}
LINKER_SCRIPT = """SECTIONS {
    .text %#x : { KEEP(*(.vectors)) *(.text* .rodata*) }
    .bss 0x20000000 : { *(.bss*) }
}"""

needed = unittest.skipUnless(
    shutil.which("arm-none-eabi-gcc") and (harness.BUILD / "lib/oledsim/oledsim-arm").exists(),
    "needs gcc-arm-none-eabi, and a build with libunicorn-dev")


def build(folder, mcu, program, *defines):
    """`program` is a file's name under firmware/, or a path."""
    chip_file, vectors, flags = CHIPS[mcu]
    (folder / "link.ld").write_text(LINKER_SCRIPT % vectors)
    subprocess.run(["arm-none-eabi-gcc", "-mthumb", *flags, "-O1", "-Wall", "-Werror",
                    "-ffreestanding", "-nostdlib", "-Wl,-n", "-T", "link.ld", "-o", "firmware.elf",
                    f"-I{SOURCES}", f"-I{harness.ROOT}/frontends/board/tests",
                    *(f"-D{name}" for name in defines),
                    SOURCES / "start.c", SOURCES / chip_file, SOURCES / program, "-lgcc"],
                   cwd=folder, check=True)
    return folder / "firmware.elf"


def snippet(folder, mcu, body):
    """A program that opens the chip and then does `body`."""
    source = folder / "snippet.c"
    source.write_text(f'#include "firmware.h"\nint main(void) {{ chip_open(); {body} return 0; }}\n')
    return build(folder, mcu, source)


def convert(elf, ending):
    """The same program as a .hex, a .bin, or a .uf2 for an RP2040."""
    path = elf.with_suffix(ending)
    subprocess.run(["arm-none-eabi-objcopy", "-O", "ihex" if ending == ".hex" else "binary", elf,
                    path], check=True)
    if ending == ".uf2":
        flash = bytes(256) + path.read_bytes()
        starts = range(0, len(flash), 256)
        path.write_bytes(b"".join(
            struct.pack("<8I476sI", 0x0A324655, 0x9E5D5157, 0x2000, 0x10000000 + start, 256,
                        start // 256, len(starts), 0xE48BFF56, flash[start:start + 256], 0x0AB16F30)
            for start in starts))
    return path
