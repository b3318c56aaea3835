"""render, decode, convert, signals, modules, rules, and what view and run do without a display."""

import re
import struct

import harness
import inputs


def png_size(content):
    return struct.unpack(">II", content[16:24])


class Render(harness.TestCase):
    def setUp(self):
        super().setUp()
        self.write("a.oled", inputs.script())

    def test_every_bus_gives_the_picture(self):
        for bus in ("spi4", "spi3", "i2c", "6800", "8080"):
            self.assertEqual(self.picture("a.oled", "--bus", bus), inputs.pattern(), bus)

    def test_formats(self):
        self.oledsim("render", "a.oled", "-o", "dots.png", "--scale=1")
        self.assertEqual(png_size((self.folder / "dots.png").read_bytes()), (128, 64))
        self.assertGreater(png_size(self.oledsim("render", "a.oled", "-o-").stdout)[0], 512)
        self.assertEqual(self.oledsim("render", "a.oled", "-o", "-", "--output-format=pbm").stdout,
                         inputs.pbm(inputs.pattern()))
        self.oledsim("render", "a.oled", "-o", "a.gif", "--scale", "1")
        self.assertEqual((self.folder / "a.gif").read_bytes()[:10], b"GIF89a\x80\0\x40\0")
        self.assertGreaterEqual(len(self.oledsim("render", "a.oled").out.splitlines()), 32)

    def gif_delays(self, *options):
        """Hundredths of a second for each frame of a glass that is inverted every 100 ms."""
        self.write("b.oled", inputs.script(after="wait 100ms\ncmd A7\nwait 100ms\ncmd A6\n" * 15))
        self.oledsim("render", "b.oled", "-o", "b.gif", "--scale", "1", *options)
        controls = re.findall(rb"\x21\xF9\x04\x05(..)\xFF\0\x2C",
                              (self.folder / "b.gif").read_bytes(), re.S)
        return [int.from_bytes(delay, "little") for delay in controls]

    def test_an_animation_takes_a_time_range_and_a_frame_rate(self):
        delays = self.gif_delays("--from", "1050ms", "--at", "2050ms", "--fps", "10")
        self.assertEqual(delays, [10] * 10 + [100])
        self.assertEqual(self.gif_delays("--from", "1min", "--at", "61s"), [200])

    def test_animation_options_that_make_no_sense_are_refused(self):
        for options, cause in ((["-o", "x.gif", "--from", "1h"], "is after its end"),
                               (["-o", "x.gif", "--from", "2s", "--at", "1s"], "must be earlier"),
                               (["-o", "x.gif", "--fps", "51"], "50"),
                               (["-o", "x.png", "--fps", "5"], "for an animation")):
            self.assertIn(cause, self.oledsim("render", "a.oled", *options, status=2).err)
        self.assertFalse((self.folder / "x.gif").exists())

    def test_at(self):
        self.write("b.oled", inputs.script(after="wait 1s\ncmd A7\n"))
        inverse = [[1 - dot for dot in row] for row in inputs.pattern()]
        self.assertEqual(self.picture("b.oled", "--at", "50ms"), [[0] * 128] * 64)
        self.assertEqual(self.picture("b.oled", "--at", "0.5s"), inputs.pattern())
        self.assertEqual(self.picture("b.oled", "--at", "1h"), inverse)
        self.assertEqual(self.picture("b.oled"), inverse)

    def test_it_says_why_the_glass_is_dark_or_noisy_and_still_succeeds(self):
        self.write("dark.oled", inputs.script(init=inputs.INIT.replace("8D 14 ", "")))
        self.assertRegex(self.oledsim("render", "dark.oled", "-o", "x.png").err, r"(?s)dark.*8D 14")
        self.write("noisy.oled", f"bus spi4 1MHz\ncmd {inputs.INIT} AF\n")
        self.assertIn("picture.unwritten-ram", self.oledsim("render", "noisy.oled").err)
        self.assertEqual(self.oledsim("render", "a.oled", "-o", "x.png").err, "")

    def test_the_seed_chooses_the_noise(self):
        self.write("noisy.oled", f"bus spi4 1MHz\ncmd {inputs.INIT} AF\n")
        first, again, other = (self.picture("noisy.oled", "--seed", seed) for seed in (1, 1, 2))
        self.assertEqual(first, again)
        self.assertNotEqual(first, other)


class PanelOptions(harness.TestCase):
    def test_each_reaches_the_panel(self):
        self.write("a.oled", inputs.script(bus="spi4 8MHz"))
        self.write("late.oled", "bus i2c 400kHz\ni2c 3D 40 FF\n")
        rules = lambda *arguments: harness.rules(self.check(*arguments), "error")
        self.assertIn("timing.tcycle", rules("a.oled", "-m", "ssd1309"))
        self.assertNotIn("timing.tcycle", rules("a.oled", "-m", "ssd1309", "--limits", "chip"))
        self.assertIn("bus.wrong-address", rules("late.oled", "--address", "0x3c"))
        self.assertEqual(self.check("late.oled", "--assume-init")["glass"]["lit_dots"], 8)

        self.write("no-pump.oled", inputs.script(init=inputs.INIT.replace("8D 14", "8D 10")))
        self.assertEqual(self.picture("no-pump.oled", "--vcc", "external"), inputs.pattern())

        rate = lambda fosc: self.check("a.oled", "--fosc", fosc)["glass"]["frame_hz"]
        self.assertLess(rate("min"), rate("max"))
        self.assertAlmostEqual(rate("540kHz"), 540e3 / 54 / 64, delta=0.1)

    def test_vdd_sets_the_thresholds_of_an_analog_pin(self):
        self.write("slow.vcd", inputs.SLOW_EDGE)
        for options, rise_ns in (((), 60), (("--vdd", "1.65"), 30)):
            rows = {row["symbol"]: row for row in self.check("slow.vcd", *options)["timing"]}
            self.assertAlmostEqual(rows["tR"]["worst_ps"], 1000 * rise_ns, delta=100)


class Decode(harness.TestCase):
    def lines(self, content, *options, name="a.oled"):
        out = self.oledsim("decode", self.write(name, content), *options).out
        return [(*code.split(None, 2), note.strip()) for code, _, note in
                (line.partition("#") for line in out.splitlines()) if code.strip()]

    def test_every_byte_is_listed(self):
        for bus in ("spi4 4MHz", "i2c 400kHz"):
            lines = self.lines(inputs.script(bus=bus))
            sent = {kind: " ".join(line[2].strip() for line in lines if line[1] == kind)
                    for kind in ("cmd", "data")}
            self.assertEqual(sent["cmd"], inputs.INIT + " AF")
            self.assertEqual(sent["data"], inputs.hexes(sum(inputs.pages(inputs.pattern()), [])))
            times = [float(line[0]) for line in lines]
            self.assertEqual(times, sorted(times))
            self.assertIn("page 7, column 112", [line[-1] for line in lines])

    def test_a_finding_stands_where_it_arose(self):
        lines = self.lines(inputs.SHORT_SETUP, name="a.vcd")
        self.assertEqual([(time, kind, what.strip()) for time, kind, what, _ in lines],
                         [("2.600", "cmd", "AE"), ("2.800", "error", "timing.tDSW"),
                          ("4.200", "cmd", "81 7F")])
        self.assertIn("contrast", lines[2][-1])

    def test_split_and_unfinished_commands(self):
        lines = self.lines("bus i2c 400kHz\ncmd 81\ncmd 10\ncmd 21 00\n")
        self.assertEqual([line[2].strip() for line in lines if line[1] == "cmd"], ["81 10", "21 00"])

    def test_transfers_and_other_devices(self):
        content = "bus i2c 400kHz\ni2c 76 F4 27\ni2c 3C 80 AF 40 01 02\n"
        shown = [" ".join(line[1:-1]).strip() for line in self.lines(content, "--transfers")
                 if line[1] not in ("error", "warning")]
        self.assertEqual(shown, ["begin 76 write", "other F4 27", "end", "begin 3C write",
                                 "control 80", "cmd AF", "control 40", "data 01 02", "end"])

    def test_repeats_are_counted_not_listed(self):
        out = self.oledsim("decode", self.write("a.oled", inputs.TOO_FAST)).out
        self.assertEqual(len(re.findall(r"error +timing.tcycle", out)), 10)
        self.assertRegex(out, r"# total: \d{4} of timing.tcycle")


class Convert(harness.TestCase):
    def test_there_and_back(self):
        self.write("a.oled", inputs.TOO_FAST)
        self.oledsim("convert", "a.oled", "-o", "b.vcd")
        self.assertEqual(harness.rules(self.check("b.vcd")), {"timing.tcycle"})
        self.write("c.oled", self.oledsim("convert", "b.vcd", "-o", "-").stdout)
        self.assertEqual(self.picture("c.oled"), inputs.pattern())
        piped = self.oledsim("convert", "c.oled", "-o", "-", "--output-format", "vcd").out
        self.assertIn("$enddefinitions", piped)

    def test_check_records_too(self):
        self.oledsim("check", "-", "--record", "b.oled", stdin=inputs.script().encode())
        self.assertEqual(self.picture("b.oled"), inputs.pattern())


class Queries(harness.TestCase):
    def test_signals(self):
        out = self.oledsim("signals", self.write("a.vcd", inputs.SHORT_SETUP)).out
        self.assertRegex(out, r"(?m)^(?=.*\bsclk\b).*\b48\b")

    def test_modules(self):
        listed = re.findall(r"(?m)^(s\w+-\d{3}-\w+) ", self.oledsim("modules").out)
        shipped = {path.stem for path in (harness.ROOT / "modules").glob("*.ini")}
        self.assertLessEqual(shipped | {"ssd1306-096-white", "ssd1351-150-rgb"}, set(listed))
        for name in listed:
            self.assertIn("tcycle", self.oledsim("modules", name).out)
        self.assertRegex(self.oledsim("modules", "SSD1309").out, r"spi4\n +tcycle +>= 250 ns")
        self.assertRegex(self.oledsim("modules", "SSD1309", "--limits", "chip").out,
                         r"spi4.*\n +tcycle +>= 100 ns")

    def test_rules(self):
        listed = re.findall(r"(?m)^(\w+\.[\w-]+) ", self.oledsim("rules").out)
        self.assertLessEqual({"bus.no-traffic", "timing.tDSW", "picture.mismatch"}, set(listed))
        self.assertEqual(self.oledsim("rules", "*").out.count("\n  Cure "), len(listed))
        self.assertRegex(self.oledsim("rules", "timing.tcycle").out, r"i2c.*\n +SSD1306 >= 2.5 us")


class NoDisplay(harness.TestCase):
    def test_view_points_to_render(self):
        self.write("a.oled", inputs.script())
        self.assertIn("render", self.oledsim("view", "a.oled", status=2).err)

    def test_run_points_to_headless_and_starts_nothing(self):
        self.assertIn("--headless", self.oledsim("run", "--", "touch", "started", status=2).err)
        self.assertFalse((self.folder / "started").exists())


if __name__ == "__main__":
    harness.main()
