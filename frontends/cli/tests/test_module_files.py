"""Modules that users describe, and those that ship as files."""

import harness
import inputs

# What these drivers send before their first picture, and the first column that they then write.
U8G2_72X40 = ("AE D5 80 A8 27 D3 00 AD 30 8D 14 40 A6 A4 20 00 A1 C8 DA 12 81 AF D9 22 DB 20 2E", 28)
U8G2_64X48 = ("AE D5 80 A8 2F D3 00 40 8D 14 20 00 A1 C8 DA 12 81 CF D9 22 DB 00 2E A4 A6", 32)
LUMA_64X48 = "AE D5 80 A8 2F D3 00 40 8D 14 20 00 A1 C8 DA 12 D9 F1 DB 40 A4 A6 81 CF"


def by_pages(init, column, picture):
    lines = [f"cmd {0x10 | column >> 4:02X} {column & 15:02X} {0xB0 | n:02X}\n"
             f"data {inputs.hexes(page)}\n" for n, page in enumerate(inputs.pages(picture))]
    return f"bus i2c 400kHz\ncmd {init}\n{''.join(lines)}cmd AF\n"


class Shipped(harness.TestCase):
    def assert_shows(self, module, content, picture):
        self.write("a.oled", content)
        self.write("want.pbm", inputs.pbm(picture))
        report = self.check("a.oled", "--module", module, "--expect", "want.pbm", status=0)
        self.assertEqual(report["module"], module)
        self.assertFalse([rule for rule in harness.rules(report) if rule.startswith("picture.")])

    def test_u8g2_upright_and_flipped(self):
        for module, size, (init, column) in (("ssd1306-042-white", (72, 40), U8G2_72X40),
                                             ("ssd1306-066-white", (64, 48), U8G2_64X48)):
            picture = inputs.pattern(*size)
            self.assert_shows(module, by_pages(init, column, picture), picture)
            self.assert_shows(module, by_pages(init + " A0 C0", column, picture),
                              [row[::-1] for row in picture[::-1]])

    def test_luma(self):
        picture = inputs.pattern(64, 48)
        content = inputs.script("i2c 400kHz", LUMA_64X48 + " 21 20 5F 22 00 05", picture)
        self.assert_shows("ssd1306-066-white", content, picture)

    def test_adafruit(self):
        for module, size, init in (("ssd1306-069-white", (96, 16), "A8 0F DA 02 21 00 5F 22 00 01"),
                                   ("ssd1306-049-white", (64, 32), "A8 1F DA 12 21 20 5F 22 00 03")):
            picture = inputs.pattern(*size)
            self.assert_shows(module, inputs.script("i2c 400kHz", f"8D 14 20 00 A1 C8 {init}", picture), picture)

    def test_the_blue_sh1106_and_digilents_glass(self):
        picture = inputs.pattern(128, 64)
        self.assert_shows("sh1106-130-blue", by_pages("A1 C8", 2, picture), picture)
        picture = inputs.pattern(128, 32)
        self.assert_shows("ssd1306-091-digilent", by_pages("8D 14 A0 C0 DA 00", 0, picture), picture)

    def test_the_smaller_grey_and_colour_glass(self):
        # Each fills its glass but for the first dot or two.
        colour = ("cmd FD\ndata B1\ncmd A0\ndata 74\ncmd A1\ndata 60\ncmd A2\ndata 00\ncmd 75\ndata 00 5F\n"
                  "cmd 5C\ndata 00 00 FF*24574\n")
        grey = "cmd A0 51 A8 5F A2 20 15 08 37 75 00 5F\ndata 0F FF*4607\n"
        for module, width, commands in (("ssd1351-127-rgb", 128, colour), ("ssd1327-112-white", 96, grey)):
            picture = [[int((x, y) != (0, 0)) for x in range(width)] for y in range(96)]
            self.assert_shows(module, f"bus spi4 1MHz\n{commands}cmd AF\n", picture)


class Own(harness.TestCase):
    def described(self, text):
        return self.oledsim("modules", self.write("mine.ini", text).name).out

    def test_glass_on_the_larger_chips(self):
        described = self.described("chip = SH1107\nsize = 128 x 80\nrotate = 270\n")
        self.assertRegex(described, r"Rows +SEG24 to SEG103, from the top\nColumns +COM0, .*COM127, from the left")
        self.assertIn("by 270 degrees", described)
        self.assertIn("SA pins light CIE 1931 0.64", self.described("chip = SSD1351\n"))

    def test_wiring_by_set_up_or_by_pins(self):
        picture = inputs.pattern(96, 16)
        self.write("a.oled", by_pages("AE A8 0F DA 02 A1 C8 8D 14", 0, picture))
        for wiring in ("column-offset = 0\ncom-pins = sequential",
                       "first-seg = 127\nseg-step = -1\neven-com = 15\nodd-com = 14\ncom-step = -2"):
            self.write("strip.ini", f"{wiring}\nsize = 96x16\nchip = ssd1306\n")
            self.assertEqual(self.picture("a.oled", "--module", "strip.ini"), picture)

    def test_a_copy_keeps_the_makers_tables(self):
        for base in ("ssd1309-242-white", "ssd1315-096-blue", "ssd1305-223-blue"):
            tables = self.oledsim("modules", base).out.split("\nAC limits")[1:]
            self.assertEqual(self.described(f"based-on = {base}").split("\nAC limits")[1:], tables)

    def test_limits_decide_the_verdict(self):
        self.write("a.oled", inputs.script(bus="spi4 8MHz"))
        self.write("slow.ini", "chip = SSD1306\n[limits spi4]\ntCycle = 0,25 us\ntDW = 20ns\n")
        report = self.check("a.oled", "--module", "slow.ini", status=1)
        limits = {row["symbol"]: row["min_ps"] for row in report["timing"]}
        self.assertEqual((limits["tcycle"], limits["tDW"], limits["tDSW"]), (250000, 20000, 15000))
        self.check("a.oled", "--module", "slow.ini", "--limits", "chip", status=0)

    def test_optics_and_supplies(self):
        out = self.described('chip = SSD1309\nid = panel-7\ndescription = "Ours #7"\n'
                             "buses = i2c, spi4\ncolor = 0.31, 0.62\npitch = 0,5 x 0,25 mm\n"
                             "dot = 0.2\nband-rows = 8\nvcc = 7 12 16 17\nicc-ma = 30\n")
        for expected in ("panel-7: Ours #7", "spi4 i2c\n", "0.31, 0.62; the top 8 rows",
                         "pitch 0.5 x 0.25 mm; dot 0.2 x 0.2 mm", "7 to 16 V", "30 mA"):
            self.assertIn(expected, out)

    def test_mistakes_name_their_line(self):
        chip = "chip = SSD1306\n"
        for text, message in {
            "size = 64x32": "mine.ini: the file does not say which chip",
            "chip = SSD1360": r"mine.ini:1: .*\n.*did you mean SSD1306",
            "based-on = sh1106\n" + chip: "mine.ini:2: chip: .*has an SH1106",
            chip + "pich = 0.2": r"mine.ini:2: .*\n.*did you mean pitch",
            chip + "size = 132x64": "mine.ini:2: size: .*128 x 64",
            chip + "size = 64.5x64": "mine.ini:2: size",
            chip + "size = 64x32": r"mine.ini:2: .*\n.*com-pins",
            chip + "size = 64x64\ncolumn-offset = 65": "mine.ini:3: .*0 to 64",
            chip + "column-offset = 0\nfirst-seg = 3": "mine.ini:3: .*not both",
            chip + "first-seg = 3": "mine.ini: ",
            chip + "colour = mauve": "mine.ini:2: colour",
            chip + "vdd = 3.3": "mine.ini:2: vdd: .*four voltages",
            chip + "dot = 1\ndot = 2": "mine.ini:3: dot: line 2",
            chip + "[glass]\nsize = 1x1": r"mine.ini:3: .*\[glass\]",
            chip + "[limits]\ntcycle = 1us": "mine.ini:3: .*names no bus",
            chip + "[limits i2c]\ntDSW = 1ns": "mine.ini:3: .*no such symbol",
            chip + "[limits i2c]\ntcycle = 2500": "mine.ini:3: .*not a time",
            "chip = SSD1305\nbuses = spi3": "mine.ini:2: .*no spi3",
        }.items():
            with self.subTest(text):
                self.write("mine.ini", text)
                self.assertRegex(self.oledsim("modules", "mine.ini", status=2).err, message)


if __name__ == "__main__":
    harness.main()
