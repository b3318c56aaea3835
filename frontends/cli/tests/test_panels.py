"""Several panels on one input: two I2C addresses, or one SPI bus with two chip selects."""

import json
import xml.etree.ElementTree

import harness
import inputs

LEFT = inputs.pattern()
RIGHT = [row[::-1] for row in inputs.pattern(128, 32)]
SHORT_INIT = inputs.INIT.replace("A8 3F", "A8 1F").replace("DA 12", "DA 02")
ON_I2C = ("--panel", "left", "--address", "3C",
          "--panel", "right", "--address", "3D", "--module", "ssd1306-091-white")
ON_SPI = ("--pin", "sclk=sclk", "--panel", "left", "--pin", "cs=cs0_n",
          "--panel", "right", "--pin", "cs=cs1_n", "--module", "ssd1306-091-white")


def transfers():
    """(panel, is_data, bytes), with the two panels' pages interleaved."""
    yield 0, False, bytes.fromhex(inputs.INIT)
    yield 1, False, bytes.fromhex(SHORT_INIT)
    for page in range(8):
        for panel, picture in enumerate((LEFT, RIGHT)):
            if page < len(picture) // 8:
                yield panel, True, bytes(inputs.pages(picture)[page])
    yield 0, False, b"\xAF"
    yield 1, False, b"\xAF"


def i2c_script():
    lines = [f"i2c {0x3C + panel:02X} {0x40 * is_data:02X} {inputs.hexes(values)}\n"
             for panel, is_data, values in transfers()]
    return "bus i2c 400kHz\n" + "".join(lines)


def spi_dump(half_periods=(100, 100)):
    """Each panel's transfers have their own half period, in ns."""
    lines, now = ["#0", "0k", "0d", "0c", "1a", "1b"], 1000
    for panel, is_data, values in transfers():
        half = half_periods[panel]
        lines += [f"#{now}", f"0{'ab'[panel]}", f"{int(is_data)}c"]
        now += 100
        for bit in "".join(f"{value:08b}" for value in values):
            lines += [f"#{now}", "0k", f"{bit}d", f"#{now + half}", "1k"]
            now += 2 * half
        lines += [f"#{now}", "0k", f"#{now + 100}", f"1{'ab'[panel]}"]
        now += 500
    names = {"k": "sclk", "d": "sdin", "c": "dc", "a": "cs0_n", "b": "cs1_n"}
    header = "".join(f"$var wire 1 {code} {name} $end\n" for code, name in names.items())
    return (f"$version Icarus Verilog $end\n$timescale 1ns $end\n$scope module tb $end\n{header}"
            "$upscope $end\n$enddefinitions $end\n" + "\n".join(lines) + "\n")


class Panels(harness.TestCase):
    def setUp(self):
        super().setUp()
        self.write("two.oled", i2c_script())
        self.write("two.vcd", spi_dump())
        self.write("want-left.pbm", inputs.pbm(LEFT))
        self.write("want-right.pbm", inputs.pbm(RIGHT))

    def reports(self, *arguments, status=0, stdin=b""):
        out = self.oledsim("check", *arguments, "--json", "-", status=status, stdin=stdin).out
        return [json.loads(line) for line in out.splitlines()]

    def test_each_has_its_own_module_and_picture(self):
        for name, panels in (("two.oled", ON_I2C), ("two.vcd", ON_SPI)):
            with self.subTest(name):
                self.oledsim("render", name, *panels, "-o", "%p.pbm")
                self.assertEqual(harness.read_pbm(self.folder / "left.pbm"), LEFT)
                self.assertEqual(harness.read_pbm(self.folder / "right.pbm"), RIGHT)
                reports = self.reports(name, *panels, "--fail-on", "warning")
                self.assertEqual([(each["panel"], each["module"], each["bytes"]["data"])
                                  for each in reports],
                                 [("left", "ssd1306-096-white", 1024),
                                  ("right", "ssd1306-091-white", 512)])

    def test_each_has_its_own_verdict(self):
        self.write("fast.vcd", spi_dump(half_periods=(100, 40)))
        left, right = self.reports("fast.vcd", *ON_SPI, "--junit", "all.xml", status=1)
        self.assertEqual((left["verdict"], harness.rules(right, "error")), ("pass", {"timing.tcycle"}))
        suites = xml.etree.ElementTree.parse(self.folder / "all.xml").getroot()
        self.assertEqual([(suite.get("name"), suite.get("failures")) for suite in suites],
                         [("fast.vcd [left]", "0"), ("fast.vcd [right]", "1")])

    def test_a_pipe_serves_both(self):
        for text, panels in ((i2c_script(), ON_I2C), (spi_dump(), ON_SPI)):
            self.reports("-", *panels, "--expect", "want-%p.pbm", stdin=text.encode())

    def test_a_pattern_or_a_folder_of_pictures_is_for_every_panel(self):
        self.write("want-left.pbm", inputs.pbm(LEFT[::-1]))
        (self.folder / "golden").mkdir()
        self.write("golden/two.left.pbm", inputs.pbm(LEFT[::-1]))
        self.write("golden/two.right.PBM", inputs.pbm(RIGHT))
        for expect in ("want-%p.pbm", "golden"):
            reports = self.reports("two.oled", *ON_I2C, "--expect", expect, status=1)
            self.assertEqual([(each["verdict"], each["difference"]) for each in reports],
                             [("fail", "two.left.diff.png"), ("pass", None)])

    def test_a_plain_picture_is_for_the_panel_that_it_follows(self):
        reports = self.reports("two.oled", *ON_I2C, "--expect", "want-right.pbm")
        self.assertEqual([each["expected"] for each in reports], [None, "want-right.pbm"])

    def test_files_for_each_panel(self):
        self.oledsim("check", "two.vcd", *ON_SPI, "--json", "%p.json", "--record", "%p.oled")
        self.assertEqual(json.loads((self.folder / "right.json").read_text())["panel"], "right")
        self.assertEqual(self.picture("right.oled", "--module", "ssd1306-091-white"), RIGHT)
        self.assertEqual(self.picture("left.oled"), LEFT)

    def test_decode_lists_each_in_turn(self):
        self.assertRegex(self.oledsim("decode", "two.vcd", *ON_SPI).out,
                         r"(?s)# panel: left.*A8 3F.*1024 data.*# panel: right.*A8 1F.*512 data")

    def test_in_a_settings_file(self):
        self.write("oledsim.ini", "expect = want-%p.pbm\n[panel left]\naddress = 3C\n"
                                  "[Panel right]\naddress = 3D\nmodule = ssd1306-091-white\n")
        self.assertEqual([each["panel"] for each in self.reports("two.oled")], ["left", "right"])
        reports = self.reports("two.oled", "--panel", "left", "--module", "ssd1306-096-yb")
        self.assertEqual([each["module"] for each in reports],
                         ["ssd1306-096-yb", "ssd1306-091-white"])

    def test_two_panels_cannot_be_the_same_display(self):
        for line in ("two.oled --panel a --panel b", "two.oled --address 3C --panel a --panel b",
                     "two.vcd --pin cs=cs0_n --panel a --panel b"):
            with self.subTest(line):
                self.assertIn("same display", self.oledsim("check", *line.split(), status=2).err)

    def test_mistakes(self):
        for arguments, message in (
                (("render", "two.oled", *ON_I2C, "-o", "a.png"), "%p"),
                (("check", "two.oled", *ON_I2C, "--record", "a.oled"), "%p"),
                (("check", "two.oled", "--panel", "../a"), "letters, digits"),
                (("check", "two.oled", *(f"--panel=p{n}" for n in range(9))), "at most 8"),
                (("check", "two.vcd", *ON_SPI, "--pin", "cs=gone"), "panel right"),
                (("convert", "two.oled", "--panel", "two", "-o", "%p.oled"), "overwrite an input")):
            with self.subTest(message):
                self.assertIn(message, self.oledsim(*arguments, status=2).err)
        self.write("oledsim.ini", "[panel left]\nwaive = timing.*\n")
        self.assertIn("not an option of one panel", self.oledsim("check", "two.oled", status=2).err)


if __name__ == "__main__":
    harness.main()
