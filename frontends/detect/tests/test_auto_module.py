"""`--module auto` picks the module that the traffic suits, and says why."""

import csv

import case_index
import harness
from traces import FRAME, PICTURE, PROGRAM, SETUP, Trace

SHORT_GLASS = bytes.fromhex("AE D5 80 A8 1F D3 00 40 8D 14 20 00 A1 C8 DA 02 81 8F A4 A6 22 00 03")
# From the manuals: the SSD1331 takes arguments as commands, and the SSD1351 as data.
SSD1331 = [(False, bytes.fromhex("AE A0 72 A1 00 A2 00 A4 A8 3F AD 8E B0 0B B1 31 B3 F0 8A 64 8B 78 "
                                 "8C 64 BB 3A BE 3E 87 06 15 00 5F 75 00 3F AF")), (True, FRAME[:192])]
SSD1351 = [(index > 0, bytes([byte]))
           for command in "FD12 FDB1 AE B3F1 CA7F A074 A200 B500 AB01 B132 BE05 A6 C70F B601 AF 15007F "
                          "75007F 5C".split()
           for index, byte in enumerate(bytes.fromhex(command))] + [(True, FRAME[:256])]


def script(program):
    return "".join(f"{'data' if is_data else 'cmd'} {sent.hex(' ')}\n" for is_data, sent in program)


def by_pages(column):
    return [(False, SETUP + b"\xAF")] + [step for page in range(8) for step in (
        (False, bytes([0xB0 + page, column, 0x10])), (True, FRAME[128 * page:128 * page + 128]))]


class Choice(harness.TestCase):
    def chosen(self, program, *options):
        return self.check(self.write("a.oled", script(program)), *options)["module"]

    def test_the_glass_and_the_chip(self):
        no_pump = [(False, SETUP.replace(b"\x8D\x14", b""))] + PROGRAM[1:]
        for program, module in ((PROGRAM, "ssd1306-096-white"), (by_pages(0), "ssd1306-096-white"),
                                (by_pages(2), "sh1106-130-white"), (no_pump, "ssd1309-242-white"),
                                ([(False, SHORT_GLASS + b"\xAF"), (True, FRAME[:512])], "ssd1306-091-white")):
            with self.subTest(module):
                self.assertEqual(self.chosen(program, "--module", "auto"), module)
                self.assertEqual(self.chosen(program), "ssd1306-096-white")

    def test_a_pump_that_is_switched_off_is_not_excused_by_a_chip_without_one(self):
        report = self.check(harness.ROOT / "examples/capture/blank.sr", "-m", "auto", status=1)
        self.assertEqual(report["module"], "ssd1306-096-white")
        self.assertIn("power.no-panel-supply", harness.rules(report))

    def test_a_pass_that_rests_on_a_chip_without_a_pump_says_so(self):
        for pump, is_assumed in (("", True), ("8D 14", False)):
            script = self.write("setup.oled", f"cmd AE {pump} 20 00 A1 C8 AF\ndata {'55 ' * 1024}\n")
            report = self.check(script, "-m", "auto", status=0)
            hints = [each["hint"] for each in report["findings"]
                     if each["rule"] == "power.supply-assumed" and each["severity"] == "warning"]
            self.assertEqual(["8D 14" in hint for hint in hints], [True] * is_assumed)

    def test_a_newer_chip_needs_no_option_but_yields_to_one(self):
        for program, module in ((SSD1331, "ssd1331-095-rgb"), (SSD1351, "ssd1351-150-rgb")):
            with self.subTest(module):
                self.assertEqual(self.chosen(program), module)
                self.assertEqual(self.chosen(program, "--module", "ssd1306"), "ssd1306-096-white")

    def test_a_newer_chip_with_the_shortest_setup_that_works(self):
        program = [(index > 0, bytes([byte])) for command in "FD12 FDB1 A074 A200 15007F 75007F AF 5C".split()
                   for index, byte in enumerate(bytes.fromhex(command))]
        self.assertEqual(self.chosen(program + [(True, FRAME)] * 32), "ssd1351-150-rgb")

    def test_unnamed_channels_of_a_newer_chip(self):
        for program, module in ((SSD1331, "ssd1331-095-rgb"), (SSD1351, "ssd1351-150-rgb")):
            trace = Trace("spi4", half=200).play(program)
            report = self.check(self.write("a.vcd", trace.vcd(trace.shuffled(2))))
            self.assertEqual((report["module"], report["bytes"]["data"]), (module, len(program[-1][1])))

    def test_pipes_lose_nothing_and_say_why(self):
        for text in (script(by_pages(2)), Trace("spi4", half=300).play(by_pages(2)).vcd()):
            result = self.oledsim("render", "-", "-m", "auto", "-o", "a.pbm", stdin=text.encode())
            self.assertRegex(result.err, "sh1106-130-white was chosen.*would wrap round")
            self.assertEqual(harness.read_pbm(self.folder / "a.pbm"), PICTURE)

    def test_a_script_with_no_clock_keeps_the_chosen_module_s_limits(self):
        report = self.check(self.write("a.oled", script(SSD1351)))
        self.assertEqual([rule for rule in harness.rules(report) if rule.startswith("timing.")], [])

    def test_a_fast_clock_does_not_choose_a_faster_chip(self):
        path = self.write("a.oled", "bus spi4 10MHz\n" + script(by_pages(2)))
        report = self.check(path, "-m", "auto", status=1)
        self.assertEqual(report["module"], "sh1106-130-white")
        self.assertIn("timing.tcycle", harness.rules(report))

    def test_a_bad_line_is_still_an_error(self):
        text = Trace("spi4").play(PROGRAM).vcd() + "#5\n1%\n#99999999\n"
        self.oledsim("check", self.write("a.vcd", text), "-m", "auto", status=2)


@harness.needs_cases
class Recordings(harness.TestCase):
    def assert_draws(self, folder, *options):
        with open(harness.CASES / folder / "index.csv", encoding="utf-8") as file:
            rows = list(csv.DictReader(file))
        for row in rows:
            with self.subTest(row["name"]):
                expected = harness.CASES / folder / row.get("picture", row["name"] + ".pbm")
                drawn = self.folder / f"drawn{expected.suffix}"
                self.oledsim("render", expected.with_suffix(".oled"), *options, "-o", drawn)
                self.assertEqual(case_index.read_netpbm(drawn), case_index.read_netpbm(expected))

    def test_drivers_with_auto(self):
        self.assert_draws("drivers", "--module", "auto")

    def test_the_newer_chips_with_no_option(self):
        self.assert_draws("family")


if __name__ == "__main__":
    harness.main()
