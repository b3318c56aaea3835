"""The window on a file, a pipe and a simulation."""

import os
import re
import struct

import harness
from window_case import SDL_LEAKS, WindowCase, wait_for

# The top left 8 x 8 dots light at once and the next 8 x 8 at 100 s; at 200 s comes a bad opcode.
SCRIPT = """bus spi4 1MHz
cmd 20 00 A1 C8 8D 14
data FF*8 00*1016
cmd AF
wait 100s
data FF*16
wait 100s
cmd FF
wait 100s
"""


def lit_block(width):
    return "P1 128 64\n" + ("1" * width + "0" * (128 - width)) * 8 + "0" * 128 * 56


class NoDisplay(harness.TestCase):
    def test_says_so_and_points_to_render(self):
        script = self.write("a.oled", SCRIPT)
        for display in ("", "no display"):
            env = {"DISPLAY": display, "SDL_VIDEODRIVER": "", **SDL_LEAKS}
            result = self.oledsim("view", script, status=2, env=env)
            self.assertIn("display", result.err)
            self.assertIn("oledsim render", result.err)

    def test_a_driver_that_the_user_names_counts_as_one(self):
        leaks = self.write("leaks.txt", "leak:libdbus")
        env = {"SDL_VIDEODRIVER": "dummy", "SDL_RENDER_DRIVER": "software",
               "SDL_FRAMEBUFFER_ACCELERATION": "0", "LSAN_OPTIONS": f"suppressions={leaks}"}
        self.oledsim("view", self.write("a.oled", SCRIPT), "--for", "50s", "--speed", "100",
                     "--expect", self.write("block.pbm", lit_block(8)), env=env)


class Window(WindowCase):
    def assert_shows(self, width):
        """Judges a screenshot against a script that draws the same block."""
        script = f"bus spi4 1MHz\ncmd 20 00 A1 C8 8D 14\ndata FF*{width} 00*{1024 - width}\ncmd AF\n"
        reference = self.write("reference.oled", script)
        self.oledsim("check", reference, "--expect", self.write("block.pbm", lit_block(width)))
        self.oledsim("check", reference, "--expect", self.screenshot())

    def view(self, *options):
        self.start(harness.OLEDSIM, "view", self.write("a.oled", SCRIPT), *options)
        self.focus("a.oled")
        self.expect("playing, 1x")
        self.press("space", "Home")
        self.expect("paused at 0 ")

    def test_steps_seeks_and_speeds(self):
        self.view()
        # 48 bits, then 8192 more, at 1 MHz.
        first = self.time_after("key", "period")
        self.assertAlmostEqual(first, 48e-6, delta=5e-6)
        self.assertAlmostEqual(self.time_after("key", "period") - first, 8192e-6, delta=5e-6)
        self.assertEqual(self.time_after("key", "comma"), first)
        # The SSD1306 scans 64 rows of 54 clocks at 370 kHz.
        frame = self.time_after("key", "Right") - first
        self.assertAlmostEqual(frame, 64 * 54 / 370e3, delta=1e-6)
        self.assertAlmostEqual(self.time_after("key", "shift+Left"), first + frame * 63 / 64)

        self.assertAlmostEqual(self.time_after("key", "n"), 200, delta=0.1)
        self.assert_shows(16)
        end = self.time_after("key", "End")
        self.assertAlmostEqual(end, 300, delta=0.3)
        self.assertAlmostEqual(self.time_after("key", "Prior"), 0.9 * end, delta=0.001)

        geometry = self.xdotool("getwindowgeometry", self.window)
        width, height = map(int, re.search(r"(\d+)x(\d+)", geometry).groups())
        clicked = self.time_after("mousemove", "--window", self.window, width // 4, height - 38,
                                  "click", 1)
        self.assertTrue(30 < clicked < 90, clicked)
        self.assert_shows(8)

        self.press("Down", "Down")
        self.expect("1/4x")
        self.press("1", *["Up"] * 4, "space")
        self.expect("input ended, 100x")
        self.assertIn("command.unknown", self.quit())

    def test_shows_the_glass_and_follows_the_mouse_and_the_size(self):
        def glass():
            return self.pixels(lambda red, green, blue: red > 170 and green > 130 and blue < 62)

        def ring():
            return self.pixels(lambda *rgb: rgb == (0xFF, 0x6A, 0x62))

        self.xdotool("mousemove", 0, 0)
        self.view("--module", "ssd1306-096-yb")
        self.time_after("key", "End")
        block = wait_for(glass, lambda: "yellow dots")
        self.assertEqual(ring(), [])
        x, y = block[len(block) // 2]
        self.xdotool("mousemove", x, y)
        marked = wait_for(ring, lambda: "a ring round the dot")
        self.assertTrue(any(abs(x - px) < 8 and abs(y - py) < 8 for px, py in marked))
        self.assertTrue(any(px > 500 for px, _ in marked), "its bit is marked in GDDRAM")

        self.press("i")
        wait_for(lambda: len(glass()) > 1.3 * len(block), lambda: "the glass to grow")
        self.xdotool("windowsize", self.window, 400, 320)
        wait_for(lambda: 0 < len(glass()) < 0.7 * len(block), lambda: "the glass to shrink")
        size = struct.unpack(">II", self.screenshot("shift+s").read_bytes()[16:24])
        self.assertEqual(size, (400, 320))
        self.quit("Escape")

    def test_shows_two_panels_side_by_side(self):
        def coloured(test):
            return wait_for(lambda: self.pixels(test), lambda: "the glass to light")

        script = "bus i2c 400kHz\n" + "".join(
            f"i2c {address} 00 20 00 A1 C8 8D 14\ni2c {address} 40 FF*{width} 00*{1024 - width}\n"
            f"i2c {address} 00 AF\n"
            for address, width in (("3C", 64), ("3D", 16)))
        self.start(harness.OLEDSIM, "view", self.write("a.oled", script),
                   "--panel", "left", "--address", "3C", "--module", "ssd1306-096-yb",
                   "--panel", "right", "--address", "3D", "--module", "ssd1306-096-blue")
        self.focus("a.oled")
        self.expect("input ended")
        self.press("i")
        wait_for(lambda: len(coloured(lambda red, green, blue: red > 170 and green > 130 and blue < 62)) > 200
                 and not self.pixels(lambda *rgb: rgb == (0x15, 0x18, 0x1E)), lambda: "the inspector to go")
        yellow = coloured(lambda red, green, blue: red > 170 and green > 130 and blue < 62)
        blue = [(x, y) for x, y in coloured(lambda red, green, blue: red < 60 and blue > 170)
                if y in {row for _, row in yellow}]
        self.assertGreater(min(x for x, _ in blue), max(x for x, _ in yellow))
        self.press("o")
        self.assert_shows(16)
        self.quit()

    def test_follows_a_pipe(self):
        def send(text):
            self.process.stdin.write(text)
            self.process.stdin.flush()

        def white():
            return len(self.pixels(lambda *rgb: min(rgb) > 150))

        self.start(harness.OLEDSIM, "view", "-")
        send("bus spi4 1MHz\ncmd 20 00 A1 C8 8D 14\ndata 00*1024\ncmd AF\n")
        self.focus("standard input")
        self.expect("waiting")
        dark = white()
        send("cmd A7\n")
        wait_for(lambda: white() > dark + 10000, lambda: "the glass to light")
        self.press("space", "Home")
        self.expect("paused at 0 ")
        wait_for(lambda: white() < dark + 10000, lambda: "the glass as it began")
        self.quit()

    def test_on_panels_that_a_simulation_feeds(self):
        self.start(os.environ["FED_PANEL"])
        self.focus("second")
        self.expect("live")
        self.press("space")
        paused = self.paused_time()
        # It makes a transfer every millisecond, and a frame takes a little over nine.
        self.assertAlmostEqual(self.time_after("key", "period") - paused, 0.001)
        self.assertAlmostEqual(self.time_after("key", "Right") - paused, 0.011)
        self.press("q")
        self.focus("first")
        self.expect("input ended")
        self.quit()


if __name__ == "__main__":
    harness.main()
