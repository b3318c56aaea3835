"""Pictures of grey, colour and rotated glass, from the command line."""

import harness
import inputs

# Four dots in the top left corner: red, green, blue and a dim yellow.
COLOUR = """bus spi4 1MHz
cmd A0 72 AD 8E
data F8 00 07 E0 00 1F 42 00 00*12280
cmd AF
"""
COLOUR_LEVELS = bytes([62, 0, 0, 0, 63, 0, 0, 0, 62, 16, 16, 0]) + bytes(3 * (96 * 64 - 4))
# The sixteen greys in the top left corner.
GREY = """bus spi4 1MHz
cmd A0 51
data 01 23 45 67 89 AB CD EF 00*8184
cmd AF
"""
GREY_LEVELS = bytes(range(16)) + bytes(128 * 128 - 16)


class Levels(harness.TestCase):
    def setUp(self):
        super().setUp()
        self.colour = self.write("colour.oled", COLOUR), "--module", "ssd1331"
        self.grey = self.write("grey.oled", GREY), "--module", "ssd1327"

    def rendered(self, name, *arguments):
        self.oledsim("render", *arguments, "-o", name)
        return (self.folder / name).read_bytes()

    def mismatch(self, arguments, picture):
        report = self.check(*arguments, "--expect", self.write("want", picture))
        return "".join(finding["message"] for finding in report["findings"]
                       if finding["rule"] == "picture.mismatch")

    def test_pgm_and_ppm_hold_the_levels(self):
        self.assertEqual(self.rendered("a.pgm", *self.grey), b"P5\n128 128\n15\n" + GREY_LEVELS)
        self.assertEqual(self.rendered("a.ppm", *self.colour), b"P6\n96 64\n63\n" + COLOUR_LEVELS)
        self.assertIn(".ppm", self.oledsim("render", *self.colour, "-o", "b.pgm", status=2).err)

    def test_whatever_is_written_can_be_expected(self):
        for arguments, endings in ((self.grey, "pbm pgm ppm png"), (self.colour, "pbm ppm png")):
            for ending in endings.split():
                picture = self.rendered(f"a.{ending}", *arguments, "--scale", 2)
                self.assertEqual(self.mismatch(arguments, picture), "", ending)

    def test_one_level_off_fails(self):
        grey = bytearray(GREY_LEVELS)
        grey[7] = 8
        self.assertIn("x = 7, y = 0", self.mismatch(self.grey, b"P5 128 128 15\n" + grey))
        photograph = self.rendered("a.png", *self.colour, "--scale", 2)
        self.write("colour.oled", COLOUR.replace("42 00", "42 20"))
        self.assertIn("x = 3, y = 0", self.mismatch(self.colour, photograph))

    def test_eight_bits_at_twice_the_size(self):
        row = b"".join(bytes(dot) * 2 for dot in ((255, 0, 0), (0, 255, 0), (0, 0, 255), (66, 65, 0)))
        row += bytes(3 * 192 - len(row))
        self.assertEqual(self.mismatch(self.colour, b"P6 192 128 255\n" + row * 2 + bytes(3 * 192 * 126)), "")

    def test_swapped_colours_are_named(self):
        self.write("colour.oled", COLOUR.replace("A0 72", "A0 76"))
        self.assertIn("red and blue swapped", self.mismatch(self.colour, b"P6 96 64 63\n" + COLOUR_LEVELS))

    def test_a_file_gets_dithered_text(self):
        top = self.oledsim("render", *self.grey).out.splitlines()[1]
        self.assertEqual(top[1:17], "  ▀ ▀ ▀ ▀▀▀▀▀▀▀▀")


class OneBit(harness.TestCase):
    def setUp(self):
        super().setUp()
        self.dots = inputs.pattern(128, 64)
        self.write("a.oled", inputs.script("i2c 400kHz", "20 00 A1 C8 8D 14", self.dots))

    def test_inverted_and_mirrored_are_said_and_fail(self):
        for word, dots in (("inverted", [[1 - dot for dot in row] for row in self.dots]),
                           ("mirrored", [row[::-1] for row in self.dots])):
            result = self.oledsim("check", "a.oled", "--expect", self.write("want.pbm", inputs.pbm(dots)), status=1)
            self.assertRegex(result.out, f"picture.mismatch\n.*{word}")

    def test_a_folder_is_searched_in_any_letter_case(self):
        (self.folder / "golden").mkdir()
        self.oledsim("render", "a.oled", "-o", "golden/a.PNG", "--scale", 1)
        self.oledsim("check", "a.oled", "--expect", "golden")

    def test_rotation_is_clockwise_and_overrules_the_module_file(self):
        self.assertEqual(self.picture("a.oled", "--rotate", 90), [list(column) for column in zip(*self.dots[::-1])])
        self.write("turned.ini", "chip = SSD1306\nrotate = 180\n")
        self.assertEqual(self.picture("a.oled", "--module", "turned.ini"), [row[::-1] for row in self.dots[::-1]])
        self.assertEqual(self.picture("a.oled", "--module", "turned.ini", "--rotate", 0), self.dots)
        self.assertIn("270", self.oledsim("render", "a.oled", "--rotate", 45, status=2).err)


if __name__ == "__main__":
    harness.main()
