"""Bus scripts: as people type them, as they get them wrong, and as the recorder writes them."""

import csv

import harness
from traces import FRAME, IDLE, PICTURE, PROGRAM, SETUP, Trace, byte_counts

BODY = f"cmd {SETUP.hex(' ')}\ndata {FRAME.hex(' ')}\ncmd AF\n"
RAW = f"i2c 48 01 02\ni2c 3C 00 {SETUP.hex(' ')}\ni2c 3C C0 {FRAME[0]:02X} 40 {FRAME[1:].hex(' ')}\n" \
      "i2c 3C 80 AF\n"


def worst(report, symbol):
    return next(row["worst_ps"] for row in report["timing"] if row["symbol"] == symbol)


class Playing(harness.TestCase):
    def test_the_same_picture_on_every_bus(self):
        for name, body in (("plain", BODY), ("raw", RAW)):
            script = self.write(name, "bus i2c 400kHz\n" + body)
            for bus in IDLE:
                with self.subTest(name, bus=bus):
                    self.assertEqual(self.picture(script, "--bus", bus), PICTURE)

    def test_as_people_type_them(self):
        plain = "bus spi4 1500kHz\nreset 10us\ncmd AE 8D 14 AF\ndata FF*8 00 0A\nwait 1500us\n"
        expected = self.oledsim("decode", self.write("a", plain)).out
        self.assertIn("0A", expected)
        for text in (plain.upper(), plain.replace("\n", "\r\n").encode("utf-16"),
                     "\ufeff" + plain.replace(" ", "\t").rstrip(), plain.replace(" ", "\xa0"),
                     "".join(f"\x1b[0;32m{line}\x1b[0m\n" for line in plain.splitlines()),
                     "// from main.c\nformat 1\nBus SPI, 1,5 MHz\nreset\n"
                     "cmd: { 0xAE, 0x8d, $14, 0AFh };\ndata FFh * 8, \\ # more\n 0, A\nwait 1.5 ms"):
            with self.subTest(text):
                self.assertEqual(self.oledsim("decode", self.write("a", text)).out, expected)

    def test_block_comments_and_leading_zeros(self):
        text = ("/* The set-up,\n   from main.c # 1 */\ncmd 0x0ae, /* off */ 0x08d, /* the\n"
                " pump */ 0x0014 // on /*\ncmd 0x0af")
        self.assertEqual(self.oledsim("decode", self.write("a", text)).out,
                         self.oledsim("decode", self.write("a", "cmd AE 8D 14\ncmd AF\n")).out)

    def test_mixed_number_forms_keep_their_meaning_and_warn(self):
        script = self.write("a", "cmd AE\ncmd {0xA8, 31}\n")
        self.assertIn("A8 31", self.oledsim("decode", script).out)
        self.assertRegex(self.oledsim("check", script).out,
                         r"warning.* script.mixed-numbers(.|\n)*line 2 (.|\n)*0x1F")
        for plain in ("cmd A8 31", "cmd 0xA8, 3F", "cmd 0xD3, 0", "data 80 FFh", "i2c 0x3C 00 40", "data 0xFF*16"):
            self.assertNotIn("script.mixed-numbers", harness.rules(self.check(self.write("a", plain + "\n"))))

    def test_the_bus_and_its_clock(self):
        for text, options, bus, period in (
                ("cmd AE AF", [], "spi4", 100_000),
                ("i2c 3C 00 AF", [], "i2c", 2_500_000),
                ("bus spi4 8MHz\ncmd AE AF", ["--bus=spi3"], "spi3", 125_000),
                ("bus spi4 1MHz mode3\ncmd AE\nbus spi4 20MHz\ncmd AF", [], "spi4", 50_000)):
            report = self.check(self.write("a", text), *options)
            self.assertEqual((report["bus"], worst(report, "tcycle")), (bus, period))

    def test_a_rail_named_anywhere_starts_off(self):
        late = self.write("late", BODY + "wait 200ms\nvdd on\n")
        self.assertEqual(self.check(late)["verdict"], "fail")
        self.oledsim("check", "-", stdin=late.read_bytes(), status=1)
        self.assertEqual(self.picture(self.write("up", BODY + "vdd initially on\nvdd 3.2V\n")), PICTURE)

    def test_the_address(self):
        script = self.write("a", "bus i2c\naddress 3D\n" + BODY)
        self.assertIn("3Dh", self.oledsim("check", script).out)
        self.assertIn("bus.wrong-address", harness.rules(self.check(script, "--address=3C")))

    def test_mistakes_name_the_line_the_word_and_the_cure(self):
        for line, word, cure in (
                ("cmd AE GG", "'GG' is not a byte", "0xAE"), ("data 128", "'128'", "hex"),
                ("sleep 1s", "'sleep' is not a statement", "wait"), ("AE AF", "'AE'", "`cmd`"),
                ("wait 100", "'100'", "100ms"), ("wait -1ms", "'-1ms'", "not negative"),
                ("wait 1s 2s", "'2s' is left over", "one statement"), ("cmd", "needs a byte", "AF"),
                ("data 00*0", "'0'", "decimal"), ("data 0*10000001", "1 to 10000000", "decimal"),
                ("data" + " 00*10000000" * 26, "250000000 bytes", "repeat"),
                ("wait 500h", "20 days", "shorter"), ("i2c F0 00", "7-bit", "R/W"),
                ("bus uart", "'uart'", "spi4"), ("bus i2c", "from spi4 to i2c", "clock"),
                ("bus spi4 fast", "'fast'", "8MHz"), ("vcc maybe", "'maybe'", "12.5V"),
                ("format 2", "'2'", "newer"), ("read status", "no reads", "8080"),
                ("cmd /* AE", "has no end", "*/"), ("cmd 0x1AE", "not a byte", "FF"),
                ("cmd AE 8", "middle of a byte", "cut off"), ("cmd AE \\", "stops after", "cut off")):
            with self.subTest(line):
                script = self.write("bad.oled", f"bus spi4 1MHz\n\n{line}")
                message = self.oledsim("check", script, status=2).err
                for part in ("bad.oled:3:", word, cure):
                    self.assertIn(part, message)

    def test_a_bus_that_the_module_lacks(self):
        script = self.write("a.oled", "# three wires\nbus spi3\ncmd AF\n")
        message = self.oledsim("check", script, "--module=ssd1309", status=2).err
        self.assertRegex(message, "a.oled:2: .* has spi4, i2c, 6800, 8080")


class Recording(harness.TestCase):
    def copies(self, original, *options):
        for name in ("copy.vcd", "copy.oled"):
            self.oledsim("convert", original, "-o", name, *options)
            yield self.folder / name

    def assert_replays(self, original, *options):
        first = self.check(original, *options)
        picture = self.picture(original, *options)
        for copy in self.copies(original, *options):
            with self.subTest(copy.name):
                second = self.check(copy, *options)
                self.assertEqual((second["bus"], second["bytes"], harness.rules(second, "error")),
                                 (first["bus"], first["bytes"], harness.rules(first, "error")))
                self.assertEqual(self.picture(copy, *options), picture)

    def test_every_bus(self):
        for bus in IDLE:
            original = self.write("original.vcd", Trace(bus, res=1).reset().play(PROGRAM).vcd())
            for copy in self.copies(original):
                with self.subTest(copy.name, bus=bus):
                    self.assertEqual(self.picture(copy), PICTURE)

    def test_faults_rails_reads_and_scrolling_survive(self):
        for text in ("bus spi4 20MHz\nreset 1us\n" + BODY,
                     "bus 8080\nvdd on\nwait 1ms\nreset\nvbat 4V\n" + BODY + "read data 3\ndata 55\n",
                     "bus spi3 2MHz\n" + BODY + "cmd 26 00 00 00 07 00 FF 2F\nwait 1s\n"):
            self.assert_replays(self.write("original", text))

    def test_a_rail_that_falls_late(self):
        trace = Trace("spi4", vbat=1).play(PROGRAM).after(200_000_000, vbat=0).after(200_000_000)
        self.assert_replays(self.write("original", trace.vcd()))
        self.assertFalse(any(map(any, self.picture(self.folder / "copy.vcd"))))

    def test_other_devices_stay_in_a_script(self):
        _, script = self.copies(self.write("original", "bus i2c 100kHz\n" + RAW))
        self.assertRegex(script.read_text(), r"(?s)\ni2c 48 01 02\n.*bus i2c 100kHz\n.*i2c 3C 00 AE")

    def test_a_capture_stays_a_capture(self):
        original = self.write("original", Trace("spi4").play(PROGRAM).vcd())
        vcd, _ = self.copies(original, "--resolution=25ns")
        self.assertEqual(self.check(vcd)["resolution_ps"], 25_000)

    def test_bytes_without_edges_are_drawn_legally(self):
        timeless = Trace("i2c").play(PROGRAM).vcd(stamp=lambda time: time // 300)
        for copy in self.copies(self.write("original", timeless.replace("$timescale 1ns $end", ""))):
            report = self.check(copy, "--resolution=0")
            self.assertEqual((report["findings"], report["bytes"]), ([], byte_counts(PROGRAM)))
            self.assertEqual(worst(report, "tcycle"), 2_500_000)

    @harness.needs_cases
    def test_real_captures(self):
        for name in ("hoffmann-init.sr", "wokwi-station.vcd"):
            self.assert_replays(harness.CASES / "captures" / name)


@harness.needs_cases
class RealDrivers(harness.TestCase):
    def test_an_i2c_recording_plays_on_spi(self):
        folder = harness.CASES / "drivers"
        for row in csv.DictReader((folder / "index.csv").read_text().splitlines()):
            if row["name"].endswith("64_i2c") and row["name"].startswith(("u8g2", "luma")):
                with self.subTest(row["name"]):
                    script = folder / f"{row['name']}.oled"
                    self.assertEqual(self.picture(script, "--bus=spi4", "--module", row["module"]),
                                     harness.read_pbm(script.with_suffix(".pbm")))


if __name__ == "__main__":
    harness.main()
