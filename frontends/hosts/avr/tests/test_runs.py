"""How a run of firmware starts and ends: its files, options, outputs and failures."""

import json
import pathlib
import random
import re
import signal
import subprocess
import xml.etree.ElementTree

import harness
import pattern
import toolchain
from live_case import LiveCase, needs_window

PRINT = "UCSR0B = _BV(TXEN0); for (const char *c = \"%s\"; *c; c++) { " \
        "loop_until_bit_is_set(UCSR0A, UDRE0); UDR0 = *c; }"


@toolchain.needed
class Outputs(LiveCase):
    def test_gives_all_that_check_does(self):
        firmware = toolchain.plain(self.folder, "twi", "BIT_RATE=2")
        golden = self.write("golden.pbm", pattern.PBM)
        self.oledsim("run", "--headless", "--junit", "r.xml", "--html", "r.html", "-o", "r.png",
                     "--expect", golden, firmware, status=1)
        failures = xml.etree.ElementTree.parse(self.folder / "r.xml").findall(".//failure")
        self.assertEqual(len(failures), 1)
        self.assertIn("timing.tcycle", (self.folder / "r.html").read_text())
        self.oledsim("run", "--headless", "--waive", "timing.*", "--expect", "r.png", "-o", "r.gif",
                     firmware)
        self.assertEqual((self.folder / "r.gif").read_bytes()[:6], b"GIF89a")
        blank = self.write("blank.pbm", "P1 128 64\n" + "0" * 128 * 64)
        result = self.run_live("--freq", "8MHz", "--expect", blank, firmware, status=1)
        self.assertEqual(result.errors, {"picture.mismatch"})

    def test_serial_text_keeps_out_of_a_report_on_standard_output(self):
        firmware = toolchain.snippet(self.folder, PRINT % "hello")
        result = self.oledsim("run", "--headless", "--json", "-", firmware, status=1)
        self.assertEqual(harness.rules(json.loads(result.out)), {"bus.no-traffic"})
        self.assertIn("hello\n", result.err)

    @needs_window
    def test_in_the_window(self):
        self.draws("--for", "200ms", toolchain.plain(self.folder, "twi"), window=True)

    def test_without_a_display_points_to_headless(self):
        result = self.oledsim("run", toolchain.plain(self.folder, "twi"), status=2)
        self.assertIn("--headless", result.err)


@toolchain.needed
class Endings(LiveCase):
    def ending(self, body, *options, status=1):
        return self.run_live(*options, toolchain.snippet(self.folder, body), status=status)

    def test_endless_firmware_is_stopped(self):
        sleeps = "sei(); for (;;) sleep_mode();"
        self.assertIn("stopped after 10 s; --for", self.ending(sleeps).err)
        self.assertIn("stopped after 25 ms\n", self.ending(sleeps, "--for", "25ms").err)

    def test_a_crash_is_the_firmware_s_failure(self):
        for body, cause in (('__asm__(".word 0x0001");', "an invalid instruction"),
                            ("((void (*)(void))0x3000)();", "ran off the end")):
            result = self.ending(body, status=2)
            self.assertRegex(result.err, f"snippet.elf crashed .*{cause}")
            self.assertEqual(result.report["verdict"], "error")

    def test_the_watchdog_restarts_it_and_eeprom_is_loaded(self):
        body = ("static uint8_t EEMEM lives = 2; uint8_t left = eeprom_read_byte(&lives);"
                "MCUSR = 0; wdt_disable(); if (left == 0) return 0;"
                "eeprom_write_byte(&lives, left - 1);" + PRINT % "life " +
                "wdt_enable(WDTO_15MS); for (;;);")
        result = self.ending(body, "--for", "1s")
        self.assertTrue(result.out.startswith("life life \n"), result.out)
        self.assertIn("halted", result.err)

    def test_ctrl_c_still_writes_the_outputs(self):
        firmware = toolchain.snippet(self.folder, PRINT % "up\\n" + "sei(); for (;;);")
        with subprocess.Popen([harness.OLEDSIM, "run", "--headless", "--for", "100000s", "--json",
                               "r.json", firmware], cwd=self.folder, text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
            self.assertEqual(process.stdout.readline(), "up\n")
            process.send_signal(signal.SIGINT)
            self.assertIn("was stopped", process.communicate(timeout=120)[1])
        self.assertEqual(json.loads((self.folder / "r.json").read_text())["bus"], "i2c")


@toolchain.needed
class Refusals(LiveCase):
    def setUp(self):
        super().setUp()
        self.elf = toolchain.plain(self.folder, "twi")

    def test_options(self):
        for options, says in (("--mcu z80", "MCU named z80(.|\n)*atmega328"),
                              ("--mcu atmega2560", "built for atmega328p"),
                              ("--freq 16", "give the unit"),
                              ("--pin dc=PE1", "dc=PE1.*no such pin(.|\n)*ports are B C D"),
                              ("--pin dc=20", "Uno, from 0 to 19"),
                              ("--pin dc=9 --pin cs=PB1", "PB1 is already wired"),
                              ("--pin cs=10", "needs to know which pin is dc"),
                              ("--bus 8080", "d=PORTD"),
                              ("--bus i2c --pin wr=3", "no such pin"),
                              ("--record tape.txt", r"\.vcd")):
            with self.subTest(options):
                self.refuses(*options.split(), self.elf, says=says)

    def test_files(self):
        elf = self.elf.read_bytes()
        lines = toolchain.to_hex(self.elf).read_text().splitlines(keepends=True)
        toolchain.gcc(self.folder, "atmega328p", "-c", toolchain.SOURCES / "draw.c")
        for content, says in ((b"", "bad: .*empty"),
                              ("void setup() {}\n", "neither an ELF file nor Intel HEX"),
                              (elf[:30], "cut off"), (elf[:200], "cut off"),
                              (pathlib.Path("/bin/true").read_bytes(), "not for an AVR"),
                              ((self.folder / "draw.o").read_bytes(), "must be linked"),
                              ("".join(lines[:-1]), "no end record"),
                              (lines[0] + lines[1][:20], "bad:2.*cut off"),
                              (lines[0] + ":0100000000FE\n", "bad:2.*checksum"),
                              (":020000040800F2\n" + lines[0], "another processor"),
                              (":00000001FF\n", "holds no program"),
                              (":01900000006F\n:00000001FF\n", "do not fit")):
            with self.subTest(says):
                self.refuses(self.write("bad", content), says=says)
        self.refuses("absent.elf", says="absent.elf.*No such file")

    def test_every_mcu_that_is_offered_runs(self):
        halts = self.write("halts.hex", ":04000000F894FFCFA2\n:00000001FF\n")  # cli; rjmp .-2
        offer = self.oledsim("run", "--headless", "--mcu", "z80", halts, status=2).err
        names = re.findall(r"\bat(?:mega|tiny|90)\w+", offer)
        self.assertGreater(len(names), 20)
        for name in names:
            result = self.oledsim("run", "--headless", "--mcu", name, "--pin", "scl=PB0", "--pin",
                                  "sda=PB1", halts, status=1)
            self.assertIn("halted", result.err, name)

    def test_hex_as_editors_save_it(self):
        text = toolchain.to_hex(self.elf).read_text()
        self.draws(self.write("saved.hex", "\ufeff" + text.lower().replace("\n", "\r\n\r\n")))

    def test_random_code_never_brings_the_helper_down(self):
        generator = random.Random(7)
        for mcu in ("atmega328p", "atmega2560", "atmega32u4", "attiny85") * 3:
            self.write("noise.bin", generator.randbytes(2048))
            subprocess.run(["avr-objcopy", "-I", "binary", "-O", "ihex", "noise.bin", "noise.hex"],
                           cwd=self.folder, check=True)
            result = subprocess.run([harness.OLEDSIM, "run", "--headless", "--for", "5ms", "--mcu",
                                     mcu, "noise.hex"], cwd=self.folder, capture_output=True,
                                    timeout=120, check=False)
            self.assertRegex(result.stderr, rb"noise.hex (crashed|halted|was stopped)")


if __name__ == "__main__":
    harness.main()
