"""The grey, colour and 128-row chips, from the command line."""

import re

import case_index
import harness

TRACES = harness.ROOT / "traces"
PICTURES = {"ssd1331-095-rgb": "ppm", "ssd1351-150-rgb": "ppm", "ssd1322-312-white": "pgm",
            "ssd1327-150-white": "pgm", "ssd1325-270-yellow": "pgm", "sh1107-150-white": "pbm"}
BUSES = {"ssd1331": "spi4 6800 8080", "ssd1351": "spi4 spi3 6800 8080",
         "ssd1322": "spi4 spi3 6800 8080", "ssd1327": "spi4 spi3 i2c 6800 8080",
         "ssd1325": "spi4 6800 8080", "sh1107": "spi4 spi3 i2c 6800 8080"}


class Examples(harness.TestCase):
    """The pictures in traces/ were drawn apart from oledsim, from the same design as the scripts."""

    def changed(self, module, pattern, replacement):
        """The report on an example with one thing changed."""
        script, count = re.subn(pattern, replacement, (TRACES / f"{module}.oled").read_text())
        self.assertGreater(count, 0, pattern)
        return self.check(self.write("changed.oled", script), "--module", module)

    def test_each_example_gives_its_picture_on_every_bus_of_its_chip(self):
        for module, kind in PICTURES.items():
            # Without its bus line, a script runs at the fastest legal clock.
            script = re.sub(r"(?m)^bus .*", "", (TRACES / f"{module}.oled").read_text())
            for bus in BUSES[module.split("-")[0]].split():
                with self.subTest(f"{module} {bus}"):
                    report = self.check(self.write("example.oled", script), "--module", module,
                                        "--bus", bus, "--expect", TRACES / f"{module}.{kind}", status=0)
                    self.assertEqual(harness.rules(report, "warning", "error"), set())

    def test_each_example_is_recognised_in_a_waveform(self):
        for module, kind in PICTURES.items():
            with self.subTest(module):
                self.oledsim("convert", TRACES / f"{module}.oled", "--module", module, "-o", "bus.vcd")
                report = self.check("bus.vcd", "--module", "auto", "--expect",
                                    TRACES / f"{module}.{kind}", status=0)
                self.assertEqual((report["module"], report["findings"]), (module, []))

    def test_each_mistake_raises_its_rule_with_its_cure(self):
        mistakes = [
            ("ssd1351-150-rgb", r"(cmd (?:FD|A0|A2|CA))\ndata", r"\1", "command.argument-level", "D/C# high"),
            ("ssd1351-150-rgb", r"cmd FD\ndata B1\n", "", "command.locked", "Send FD B1"),
            ("ssd1351-150-rgb", r"cmd A2\ndata 00\n", "", "picture.com-layout", "FD B1 and then A2 00"),
            ("ssd1351-150-rgb", r"cmd 5C\n", "", "command.stray-data", "send 5C"),
            ("ssd1351-150-rgb", r"data C8 80 C8", "data C8", "command.unfinished", "it takes 3"),
            ("ssd1351-150-rgb", r"cmd A6", "cmd A4", "picture.dark", "Send A6"),
            ("ssd1351-150-rgb", r"cmd A6", "cmd A5", "picture.all-on", "Send A6"),
            ("ssd1351-150-rgb", r"4MHz", "8MHz", "timing.tcycle", "early SSD1351 manual allowed 20 MHz"),
            ("ssd1331-095-rgb", r"A0 ([37])2", r"A0 12", "picture.com-layout", "split on.*A0 72"),
            ("ssd1331-095-rgb", r"AD 8E ", "", "command.missing", "Send AD 8E before AF"),
            ("ssd1331-095-rgb", r"A2 00 A4", "A2 00 A6", "picture.dark", "Send A4"),
            ("ssd1331-095-rgb", r"(?m)^(data .*|cmd AF)\n", "", "picture.never-on", "AF"),
            ("ssd1331-095-rgb", r"25 00 00 5F", "25 00 00 60", "command.beyond-ram", "columns 0 to 95"),
            ("ssd1331-095-rgb", r"cmd 26 01", "cmd 26\ndata 01\ncmd 01", "command.data-in-arguments", "D/C# low"),
            ("ssd1322-312-white", r"data (1[45]) 11", r"data \1 01", "picture.com-layout", "Send 11"),
            ("ssd1322-312-white", r"cmd C1", "cmd 81", "command.unknown", "Send C1"),
            ("ssd1322-312-white", r"data 1C 5B", "data 00 3F", "picture.off-glass", "1C"),
            ("ssd1322-312-white", r"reset 100us", "reset 10us", "reset.pulse-width", "100 us"),
            ("ssd1327-150-white", r"D5 62", "D5 62 B8 01*15", "command.bad-argument", "15 rising"),
            ("ssd1325-270-yellow", r"A2 4C", "A2 00", "picture.com-layout", "A8 3F and A2 4C"),
            ("ssd1325-270-yellow", r"B2 51", "B2 25", "command.bad-argument", "Send B2 4C"),
            ("sh1107-150-white", r"A8 7F", "A8 3F", "picture.com-layout", "A8 7F and D3 00"),
        ]
        for module, pattern, replacement, rule, cure in mistakes:
            with self.subTest(f"{module} {replacement or pattern}"):
                findings = self.changed(module, pattern, replacement)["findings"]
                hints = {finding["rule"]: finding["hint"] for finding in findings}
                self.assertRegex(hints.get(rule, str(list(hints))), cure)

    def test_a_picture_that_is_never_shown_fails(self):
        report = self.changed("ssd1351-150-rgb", "cmd A6", "cmd A4")
        self.assertIn("picture.spoiled", harness.rules(report, "error"))

    def test_the_listing_keeps_arguments_with_their_command(self):
        listing = self.oledsim("decode", TRACES / "ssd1351-150-rgb.oled", "--module", "ssd1351").out
        self.assertRegex(listing, r"cmd +C1 C8 80 C8 +# contrasts 200 128 200\n")
        self.assertRegex(listing, r"data .*# row 8, column 2\n")

    def test_a_converted_table_keeps_a_modules_own_limits(self):
        module = self.write("slow.ini", "based-on = ssd1306-096-white\n"
                                        "[limits i2c]\ntcycle = 20us\ntHSTART = 9us\ntSSTOP = 8us\n")
        rows = "".join(f"{(n + 1) / 1000},0,0x3C,0x{byte:02X},Write,ACK\n"
                       for n, byte in enumerate([0x00, 0x8D, 0x14, 0xA5, 0xAF]))
        table = self.write("bytes.csv", "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n" + rows)
        self.oledsim("convert", table, "--module", module, "-o", "bus.vcd")
        report = self.check("bus.vcd", "--module", module, status=0)
        statuses = {row["symbol"]: row["status"] for row in report["timing"]}
        self.assertEqual([statuses[symbol] for symbol in ("tcycle", "tHSTART", "tSSTOP")], ["met"] * 3)


@harness.needs_cases
class Recordings(harness.TestCase):
    def test_every_driver_gives_its_own_picture_and_no_error(self):
        folder = harness.CASES / "family"
        rows = case_index.read_rows(folder)
        self.assertGreaterEqual(len(rows), 28)
        for row in rows:
            for module in (row["module"], "auto"):
                with self.subTest(f"{row['name']} {module}"):
                    report = self.check(folder / f"{row['name']}.oled", "--module", module,
                                        "--expect", folder / row["picture"], status=0)
                    self.assertEqual(report["module"], row["module"])

    def test_every_fault_is_named(self):
        case_index.assert_holds(self, "family-faults")


if __name__ == "__main__":
    harness.main()
